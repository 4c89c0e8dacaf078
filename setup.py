"""Builds libsubdeg with make, and puts it into the package with its header's declarations.

SUBDEG_LIBRARY names a library that is built already, and SUBDEG_BUILD the folder to build in.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path

from cffi import FFI
from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from wheel.bdist_wheel import bdist_wheel

HEADER = Path("include/subdeg.h").read_text(encoding="utf-8")
BUILD = os.environ.get("SUBDEG_BUILD", "build")
CANNOT_BUILD = """libsubdeg could not be built. It needs make, a C compiler, and the development
files of CaDiCaL, GLPK, Jansson, Nettle, utf8proc and zlib. In a checkout, `make deps python`
installs them; on Debian or Ubuntu, so does
    apt install make g++ libcadical-dev libglpk-dev libjansson-dev nettle-dev libutf8proc-dev \\
        zlib1g-dev"""


def build_library() -> str:
    library = f"{BUILD}/libsubdeg.so"
    make = ["make", "-s", f"-j{os.cpu_count() or 1}", f"BUILD={BUILD}", library]
    if not shutil.which("make") or subprocess.run(make).returncode:
        raise SystemExit(CANNOT_BUILD)
    return library


def write_declarations(path: Path) -> None:
    """cffi reads plain C, without the preprocessor."""
    text = re.sub(r"#ifdef __cplusplus.*?#endif", "", HEADER, flags=re.S)
    ffi = FFI()
    ffi.cdef(re.sub(r"^#.*|SUBDEG_API", "", text, flags=re.M))
    ffi.set_source("subdeg._declarations", None)
    ffi.emit_python_code(str(path))


class BuildWithLibrary(build_py):  # type: ignore[misc]
    def run(self) -> None:
        library = os.environ.get("SUBDEG_LIBRARY") or build_library()
        super().run()
        package = Path("python" if self.editable_mode else self.build_lib) / "subdeg"
        shutil.copy(library, package / "libsubdeg.so")
        write_declarations(package / "_declarations.py")


class WithMachineCode(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    """The library does not link to Python."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(version=re.findall(r'#define SUBDEG_VERSION "(.*)"', HEADER)[0], distclass=WithMachineCode,
      cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForAnyPython},
      options={"build": {"build_base": f"{BUILD}/setuptools"}})
