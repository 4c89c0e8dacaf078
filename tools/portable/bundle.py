"""Gathers the machine code of a wheel that needs nothing but glibc, for setup.py to pack.

Usage: bundle.py FOLDER LIBRARY STATIC_COMMAND LINKER_MAP...

FOLDER/package/       libsubdeg.so, the libraries that it needs, and their licences
FOLDER/subdeg         the command
FOLDER/platform-tag   the tag that these have earned
"""

import hashlib
import shutil
import subprocess
import sys
from pathlib import Path

from elf import needed_libraries, resolved_libraries
from licences import licences_of, linked_archives
from manylinux import NotPortable, is_system_library, platform_tag


def private_name(name: str, file: Path) -> str:
    """A process loads only one library of each name, and other wheels bring their own GLPK."""
    stem, _, ending = name.partition(".")
    return f"{stem}-subdeg-{hashlib.sha256(file.read_bytes()).hexdigest()[:8]}.{ending}"


def patchelf(binary: Path, *options: str) -> None:
    """Give it one change at a time: version 0.14 can damage a file if it gets several."""
    subprocess.run(["patchelf", *options, binary], check=True)


def link_to_carried(binary: Path, private_names: dict[str, str], search_path: str) -> None:
    needed = [name for name in needed_libraries(binary) if name in private_names]
    for name in needed:
        patchelf(binary, "--replace-needed", name, private_names[name])
    if needed:
        patchelf(binary, "--set-rpath", search_path)


def carry_libraries(library: Path) -> list[Path]:
    """Copies what the library needs into libs/ beside it, and makes it load those copies. Returns
    the files that were copied."""
    originals = {name: file.resolve() for name, file in resolved_libraries(library).items()
                 if not is_system_library(Path(name).name)}
    private_names = {name: private_name(name, file) for name, file in originals.items()}
    folder = library.parent / "libs"
    folder.mkdir()
    for name, original in originals.items():
        copy = folder / private_names[name]
        shutil.copyfile(original, copy)
        patchelf(copy, "--set-soname", copy.name)
        link_to_carried(copy, private_names, "$ORIGIN")
    link_to_carried(library, private_names, "$ORIGIN/libs")
    return sorted(originals.values())


def main(folder: Path, library: Path, command: Path, *linker_maps: Path) -> None:
    package = folder / "package"
    package.mkdir(parents=True)
    shutil.copy(command, folder / "subdeg")
    shutil.copy(library, package / "libsubdeg.so")
    shared = carry_libraries(package / "libsubdeg.so")
    archives = sorted({archive for path in linker_maps for archive in linked_archives(path)})
    (package / "LICENSES.txt").write_text(licences_of(shared + archives), encoding="utf-8")
    try:
        tag = platform_tag([folder / "subdeg", *package.rglob("*.so*")])
    except NotPortable as obstacle:
        raise SystemExit(f"No manylinux wheel can be built here: {obstacle}. `pip wheel .` builds "
                         "one for this system alone.") from None
    (folder / "platform-tag").write_text(tag, encoding="ascii")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
