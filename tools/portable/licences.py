"""Prints the versions, sources and licences of the libraries that a static link took in.

Usage: licences.py LINKER_MAP

The facts come from the package manager, so they are those of the very files that were linked.
"""

import hashlib
import platform
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import NamedTuple

from elf import output_of

COMMON_LICENCES = Path("/usr/share/common-licenses")
OUR_LICENCE = Path(__file__).resolve().parents[2] / "LICENSE"


class Package(NamedTuple):
    name: str
    version: str
    source: str  # the package that it was built from
    source_version: str
    homepage: str

    def copyright(self) -> str:
        return Path("/usr/share/doc", self.name, "copyright").read_text(encoding="utf-8")


def linked_archives(linker_map: Path) -> list[Path]:
    """The map names each member that was taken, as in /usr/lib/libz.a(inflate.o)."""
    names = re.findall(r"(\S+\.a)\(\S+\)", linker_map.read_text(encoding="utf-8"))
    return sorted({Path(name).resolve() for name in set(names)})


def packages_of(files: list[Path]) -> dict[Path, Package]:
    """Leaves out the files that no Debian package installed."""
    if not shutil.which("dpkg-query"):
        return {}
    # Where /lib is a link to /usr/lib, a package may have recorded either.
    spellings = {spelling: file for file in files
                 for spelling in (str(file), str(file).removeprefix("/usr"))}
    search = subprocess.run(["dpkg-query", "--search", *spellings], capture_output=True, text=True)
    owners = {spellings[path]: owner
              for owner, path in re.findall(r"^(\S+): (/.*)", search.stdout, re.M)}
    if not owners:
        return {}
    columns = ("binary:Package", "Package", "Version", "source:Package", "source:Version",
               "Homepage")
    row_format = "\t".join("${" + column + "}" for column in columns) + "\n"
    listing = output_of("dpkg-query", "--show", "--showformat", row_format, *set(owners.values()))
    rows = [line.split("\t") for line in listing.splitlines()]
    packages = {owner: Package(*facts) for owner, *facts in rows}
    return {file: packages[owner] for file, owner in owners.items()}


def section(title: str, text: str) -> str:
    return f"{title}\n{'=' * len(title)}\n\n{text.strip()}\n\n\n"


def describe_file(file: Path, package: Package | None) -> str:
    if package is None:
        print(f"warning: no Debian package holds {file}. Add its version, source and licence "
              "yourself before you pass this build on.", file=sys.stderr)
        return (f"{file.name}\n    from no package; version and licence are not recorded\n"
                f"    SHA-256: {hashlib.sha256(file.read_bytes()).hexdigest()}")
    lines = [file.name, f"package: {package.name} {package.version}",
             f"source: apt-get source {package.source}={package.source_version}"]
    if package.homepage:
        lines.append(f"upstream: {package.homepage}")
    return "\n    ".join(lines)


def licences_of(files: list[Path]) -> str:
    packages = packages_of(files)
    system = platform.freedesktop_os_release()["PRETTY_NAME"]
    introduction = textwrap.fill(
        "subdeg is free software under the GPL, version 3 or later. Its source is the archive that "
        "`make dist` writes, of the version that `subdeg --version` prints. This build also holds "
        f"the libraries below, as {system} ships them. The command beside each fetches its exact "
        "source on that system; the distribution's archive of snapshots keeps versions that it has "
        "since replaced.", 96)
    inventory = "\n".join(describe_file(file, packages.get(file)) for file in files)
    text = section("What this build of subdeg carries", f"{introduction}\n\n{inventory}")
    text += section("subdeg", OUR_LICENCE.read_text(encoding="utf-8"))

    # Packages from one source mostly share their copyright file.
    users: dict[str, list[str]] = {}
    for package in sorted(set(packages.values())):
        users.setdefault(package.copyright(), []).append(package.name)
    for copyright_text, names in users.items():
        text += section(", ".join(names), copyright_text)

    # For the common licences, a copyright file only names a path.
    cited = re.findall(rf"{COMMON_LICENCES}/([\w.-]*\w)", "\n".join(users))
    for licence in sorted({(COMMON_LICENCES / name).resolve() for name in cited}):
        if licence.exists():
            text += section(str(licence), licence.read_text(encoding="utf-8"))
    return text


if __name__ == "__main__":
    sys.stdout.buffer.write(licences_of(linked_archives(Path(sys.argv[1]))).encode())
