"""Puts libsubdeg, its header's declarations and the command into the Python package.

By itself, this has make build both against the system's libraries. `make python` instead names in
SUBDEG_BUNDLE a folder from tools/portable/bundle.py, whose machine code runs on other systems too.
SUBDEG_BUILD is the folder to build in.
"""

import functools
import os
import re
import shutil
import subprocess
from pathlib import Path

from cffi import FFI
from setuptools import Command, Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1, as in Debian 12
    from wheel.bdist_wheel import bdist_wheel

HEADER = Path("include/subdeg.h").read_text(encoding="utf-8")
BUILD = Path(os.environ.get("SUBDEG_BUILD", "build"))
BUNDLE = Path(os.environ["SUBDEG_BUNDLE"]) if "SUBDEG_BUNDLE" in os.environ else None
CANNOT_BUILD = """libsubdeg could not be built. It needs make, a C compiler, and the development
files of CaDiCaL, GLPK, Jansson, Nettle, utf8proc and zlib. In a checkout, `make deps python`
installs them; on Debian or Ubuntu, so does
    apt install make g++ libcadical-dev libglpk-dev libjansson-dev nettle-dev libutf8proc-dev \\
        zlib1g-dev
Without root, install the wheel that `make python` builds on another machine."""


@functools.cache
def compile_sources() -> Path:
    """Returns the folder that holds the library and the command."""
    make = ["make", "-s", f"-j{os.cpu_count() or 1}", f"BUILD={BUILD}",
            f"{BUILD}/libsubdeg.so", f"{BUILD}/subdeg"]
    if not shutil.which("make") or subprocess.run(make).returncode:
        raise SystemExit(CANNOT_BUILD)
    return BUILD


def write_declarations(path: Path) -> None:
    """cffi reads plain C, without the preprocessor."""
    text = re.sub(r"#ifdef __cplusplus.*?#endif", "", HEADER, flags=re.S)
    ffi = FFI()
    ffi.cdef(re.sub(r"^#.*|SUBDEG_API", "", text, flags=re.M))
    ffi.set_source("subdeg._declarations", None)
    ffi.emit_python_code(str(path))


class BuildWithLibrary(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        package = Path("python" if self.editable_mode else self.build_lib) / "subdeg"
        if BUNDLE:
            shutil.copytree(BUNDLE / "package", package, dirs_exist_ok=True)
        else:
            shutil.copy(compile_sources() / "libsubdeg.so", package)
        write_declarations(package / "_declarations.py")


class BuildCommand(Command):  # type: ignore[misc]
    """Replaces build_scripts, which takes only text. So the command itself gets onto the PATH, and
    starts without Python."""

    user_options: list[tuple[str, str, str]] = []

    def initialize_options(self) -> None:
        self.build_dir = None

    def finalize_options(self) -> None:
        self.set_undefined_options("build", ("build_scripts", "build_dir"))

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        folder = Path(str(self.build_dir))
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copy((BUNDLE or compile_sources()) / "subdeg", folder)


class SourceWithC(sdist):  # type: ignore[misc]
    """Holds all that `make dist` ships."""

    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        shipped = subprocess.run(["make", "-s", "--no-print-directory", "list-shipped"],
                                 check=True, stdout=subprocess.PIPE, text=True).stdout
        super().make_release_tree(base_dir, sorted({*files, *shipped.splitlines()}))


class WithMachineCode(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    """The library does not link to Python."""

    def get_tag(self) -> tuple[str, str, str]:
        if BUNDLE:
            return "py3", "none", (BUNDLE / "platform-tag").read_text(encoding="ascii")
        return "py3", "none", super().get_tag()[2]


setup(
    version=re.findall(r'#define SUBDEG_VERSION "(.*)"', HEADER)[0],
    # Not in pyproject.toml, where setuptools 66 takes only a table and new ones only a string.
    license="GPL-3.0-or-later",
    scripts=["subdeg"],
    distclass=WithMachineCode,
    cmdclass={"build_py": BuildWithLibrary, "build_scripts": BuildCommand, "sdist": SourceWithC,
              "bdist_wheel": WheelForAnyPython},
    # Two folders, so that one kind of wheel never packs what the other has left.
    options={"build": {"build_base": f"{BUNDLE or BUILD}/setuptools"}},
)
