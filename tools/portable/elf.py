"""Reads what an executable or a shared library asks of the system that loads it."""

import os
import re
import subprocess
from pathlib import Path


def output_of(*command: str | Path) -> str:
    """In English, whatever the user's language."""
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True,
                          env={**os.environ, "LC_ALL": "C"}).stdout


def needed_libraries(binary: Path) -> list[str]:
    """The names of those that it loads itself."""
    return re.findall(r"\(NEEDED\).*\[(.*)\]", output_of("readelf", "--dynamic", "--wide", binary))


def resolved_libraries(binary: Path) -> dict[str, Path]:
    """The file that this machine loads for each name, also for those that the libraries need."""
    found = re.findall(r"^\s*(\S+) => (/.*) \(0x", output_of("ldd", binary), re.M)
    return {name: Path(path) for name, path in found}


def needed_versions(binary: Path) -> set[tuple[str, str]]:
    """Pairs of a library and a version of its symbols, such as ("libc.so.6", "GLIBC_2.34")."""
    listing = output_of("readelf", "--version-info", "--wide", binary)
    _, _, needs = listing.partition("Version needs section")
    pairs, library = set(), ""
    for label, word in re.findall(r"\b(File|Name): (\S+)", needs):
        if label == "File":
            library = word
        else:
            pairs.add((library, word))
    return pairs
