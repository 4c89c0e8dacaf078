"""Loads libsubdeg, and converts strings and arrays between Python and C."""

import os
import re
from array import array
from collections.abc import Iterable
from typing import Any

from .errors import InputError

FilePath = str | os.PathLike[str]

_PACKAGE = os.path.dirname(__file__)
_DEBIAN_PACKAGES = {"libglpk": "libglpk40", "libjansson": "libjansson4", "libnettle": "libnettle8",
                    "libutf8proc": "libutf8proc2", "libz": "zlib1g", "libstdc++": "libstdc++6"}


def _load() -> tuple[Any, Any]:
    try:
        from ._declarations import ffi
    except ModuleNotFoundError as error:
        raise ImportError("subdeg needs cffi: apt install python3-cffi, or pip install cffi"
                          if error.name == "_cffi_backend" else
                          "this is subdeg's source folder; install it with pip first") from None
    try:
        return ffi, ffi.dlopen(os.path.join(_PACKAGE, "libsubdeg.so"))
    except OSError as error:
        missing = re.search(r"((?!libsubdeg)lib[\w+-]+)\.so[.\d]*(?=: cannot open)", str(error))
        if not missing:
            raise ImportError(f"subdeg cannot load its C library: {error}") from None
        package = _DEBIAN_PACKAGES.get(missing[1], " ".join(_DEBIAN_PACKAGES.values()))
        raise ImportError(f"subdeg needs the system library {missing[0]}, which is missing. On "
                          f"Debian 12: apt install {package}. On another system, install subdeg "
                          "from its source, which links to the libraries there.") from None


ffi, lib = _load()
NULL = ffi.NULL


def c_string(string: FilePath | bytes) -> bytes:
    """A path or a word, as a `const char *`."""
    if not isinstance(string, (str, bytes, os.PathLike)):
        raise InputError(f"expected a path or a string, found {type(string).__name__}")
    encoded = os.fsencode(string)
    if b"\0" in encoded:
        raise InputError(f"{string!r} holds a zero byte")
    return encoded


def c_ints(numbers: Iterable[int]) -> Any:
    """An `int[]`, whose `len` is the length to pass with it."""
    try:
        return ffi.from_buffer("int[]", array("i", numbers))
    except OverflowError:
        raise InputError("a number is too large") from None


def text(pointer: Any) -> str:
    string: str = ffi.string(pointer).decode("utf-8", "replace")
    return string


def optional_text(pointer: Any) -> str | None:
    return text(pointer) if pointer else None


def texts(strings: Any) -> list[str]:
    """Unpacks a subdeg_strings."""
    joined: str = ffi.unpack(strings.at, strings.size).decode("utf-8", "replace")
    return joined.split("\0")[:-1]


def ints(pointer: Any, count: int) -> list[int]:
    numbers: list[int] = ffi.unpack(pointer, count) if count else []
    return numbers


def listed(numbers: Any) -> list[int]:
    """Unpacks a subdeg_list."""
    return ints(numbers.at, numbers.count)


def library_version() -> str:
    return text(lib.subdeg_version())
