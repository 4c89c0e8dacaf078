"""Loads libsubdeg and calls it: options in, exceptions out, and Ctrl-C in between."""

import atexit
import errno
import os
import re
import sys
import threading
import warnings
import weakref
from array import array
from collections.abc import Iterable, Mapping
from typing import Any

from .errors import CheckError, InputError, LimitError, ReadWarning, SolverError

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
_ERROR = ffi.typeof("subdeg_error *")
_EXCEPTIONS = {lib.SUBDEG_BAD_INPUT: InputError, lib.SUBDEG_CHECK_FAILED: CheckError,
               lib.SUBDEG_LIMIT: LimitError, lib.SUBDEG_NO_MEMORY: MemoryError}
_SECONDS_TO_WIND_UP = 0.5
_winding_up: weakref.WeakSet[threading.Thread] = weakref.WeakSet()


def _exception(error: Any) -> Exception:
    message = text(error.message)
    if error.status == lib.SUBDEG_IO_ERROR:
        code = next((code for code in errno.errorcode if message.endswith(os.strerror(code))), 0)
        return OSError(code, message) if code else OSError(message)
    if re.search(r"\s--[a-z]", message):
        message += "\nIn Python, an option such as --skip-lines 2 is the keyword skip_lines=2."
    exception: Exception = _EXCEPTIONS.get(error.status, SolverError)(message)
    return exception


def call(function: Any, *arguments: object) -> None:
    """For a call that is soon over. cffi releases the interpreter's lock."""
    error = ffi.new(_ERROR)
    if function(*arguments, error):
        raise _exception(error)


def make(kind: str, free: Any, function: Any, *arguments: object) -> Any:
    """Calls a function whose last argument but the error is its result, of type `kind`."""
    made, error = ffi.new(kind + " **"), ffi.new(_ERROR)
    if function(*arguments, made, error):
        raise _exception(error)
    return ffi.gc(made[0], free) if made[0] else None


def patiently(options: Any, work: Any, *arguments: object) -> Any:
    """Runs `call` or `make` so that Ctrl-C, or any signal handler that raises, cancels it.

    Python handles signals only in its main thread, and only between bytecodes. So the work gets a
    thread of its own. If it is slow to notice that it was cancelled, it ends in the background,
    and keeps its options and arguments alive until then.
    """
    if threading.current_thread() is not threading.main_thread():
        return work(*arguments)
    outcome: list[Any] = []
    done = threading.Event()

    def run(_options: object) -> None:
        try:
            outcome.append(work(*arguments))
        except BaseException as exception:
            outcome.append(exception)
        done.set()

    thread = threading.Thread(target=run, args=[options], name="subdeg", daemon=True)
    try:
        thread.start()
        while not done.wait(0.1):  # the signal may have gone to another thread
            pass
    except BaseException:
        if options != NULL:
            lib.subdeg_cancel(options)
        _winding_up.add(thread)
        done.wait(_SECONDS_TO_WIND_UP)
        raise
    if isinstance(outcome[0], BaseException):
        raise outcome.pop()
    return outcome.pop()


@atexit.register
def _let_cancelled_work_end() -> None:
    """An export still has its temporary file to remove."""
    for thread in _winding_up:
        if thread.is_alive():
            thread.join(4 * _SECONDS_TO_WIND_UP)


def _word(name: str, value: object) -> bytes:
    if isinstance(value, bool):
        value = "yes" if value else "no"
    elif isinstance(value, (list, tuple)):
        if any("," in str(item) for item in value):
            raise InputError(f"{name}: an entry of the list holds a comma")
        value = ",".join(map(str, value))
    return c_string(value if isinstance(value, os.PathLike) else str(value))


def new_options(keywords: Mapping[str, object]) -> Any:
    """None leaves an option at its default."""
    options = make("subdeg_options", lib.subdeg_options_free, lib.subdeg_options_new)
    for name, value in keywords.items():
        if value is not None:
            call(lib.subdeg_options_set, options, c_string(name.replace("_", "-")),
                 _word(name, value))
    return options


def c_string(string: FilePath) -> bytes:
    encoded = os.fsencode(string)
    if b"\0" in encoded:
        raise InputError(f"{string!r} holds a zero byte")
    return encoded


def c_ints(numbers: Iterable[int]) -> Any:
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
    joined: str = ffi.unpack(strings.at, strings.size).decode("utf-8", "replace")
    return joined.split("\0")[:-1]


def ints(pointer: Any, count: int) -> list[int]:
    numbers: list[int] = ffi.unpack(pointer, count) if count else []
    return numbers


def warn(message: str) -> None:
    """Blames the first caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == _PACKAGE:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ReadWarning, stacklevel=level)


def pass_on_warnings(handle: Any, prefix: str = "") -> None:
    for line in text(lib.subdeg_instance_warnings(handle)).split("\n")[:-1]:
        warn(prefix + line)


def library_version() -> str:
    return text(lib.subdeg_version())
