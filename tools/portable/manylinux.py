"""Decides which manylinux tag some binaries have earned (PEP 600).

The tag manylinux_2_34 promises that a wheel loads on any Linux with glibc 2.34 or later. So it may
ask the system only for libraries that all of those have, and only for symbols that old.
"""

import re
import sysconfig
from pathlib import Path

from elf import needed_libraries, needed_versions

Version = tuple[int, ...]

# glibc and gcc's runtime. The standard allows a few more, but a minimal system may lack those.
SYSTEM_LIBRARY = re.compile(r"(lib(c|m|dl|rt|pthread|gcc_s)|ld(-linux.*|64))\.so\.\d+")
# No older tag is claimed. Every system with this glibc has gcc's runtime in the version below.
OLDEST_GLIBC = (2, 28)
NEWEST_GCC_RUNTIME = (7, 0, 0)
# Versions of glibc that name a feature, with the release that brought it.
GLIBC_FEATURES = {"GLIBC_ABI_DT_RELR": (2, 36)}


class NotPortable(Exception):
    """A binary needs something that no manylinux tag promises."""


def is_system_library(name: str) -> bool:
    return SYSTEM_LIBRARY.fullmatch(name) is not None


def glibc_for(symbol_version: str) -> Version:
    """The oldest glibc whose systems all have this version of a system library's symbols."""
    if symbol_version in GLIBC_FEATURES:
        return GLIBC_FEATURES[symbol_version]
    if numbered := re.fullmatch(r"(GLIBC|GCC)_([\d.]+)", symbol_version):
        number = tuple(map(int, numbered[2].split(".")))
        if numbered[1] == "GLIBC":
            return number[:2]
        if number <= NEWEST_GCC_RUNTIME:
            return OLDEST_GLIBC
    raise NotPortable(f"symbols of version {symbol_version} are needed")


def platform_tag(binaries: list[Path]) -> str:
    """The binaries may also need each other."""
    carried = {binary.name for binary in binaries}
    glibc: Version = OLDEST_GLIBC
    for binary in binaries:
        for name in needed_libraries(binary):
            if name not in carried and not is_system_library(name):
                raise NotPortable(f"{binary.name} needs {name}, which is not carried")
        for name, symbol_version in needed_versions(binary):
            if name not in carried:
                glibc = max(glibc, glibc_for(symbol_version))
    architecture = sysconfig.get_platform().removeprefix("linux-")
    return f"manylinux_{glibc[0]}_{glibc[1]}_{architecture}"
