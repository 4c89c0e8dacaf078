"""Calls into libsubdeg: keywords become options, statuses exceptions, and long calls can be
cancelled."""

import atexit
import os
import threading
import weakref
from collections.abc import Mapping
from typing import Any, Protocol

from ._arguments import as_int, as_list, is_collection, is_truth_value
from ._library import NULL, c_string, ffi, lib, text
from ._messages import exception_of
from .errors import CancelledError, InputError

# Below this many vertices and edges, a call of linear time is over before Ctrl-C could matter, and
# is not worth a thread of its own.
QUICK_SIZE = 200_000

# A shorter wait notices `cancel`, or a signal that went to another thread, sooner but costs time.
_SECONDS_BETWEEN_LOOKS = 0.05
# How long a cancelled call waits for its work to end, before it leaves that in the background.
_SECONDS_TO_WIND_UP = 0.5

_ERROR = ffi.typeof("subdeg_error *")
_winding_up: weakref.WeakSet[threading.Thread] = weakref.WeakSet()


class Event(Protocol):
    """What `cancel` takes: a `threading.Event`, or anything else with `is_set`."""

    def is_set(self) -> bool:
        """True once the call should stop."""


def call(function: Any, *arguments: object) -> None:
    """Calls a function whose last argument is the error. cffi releases the interpreter's lock."""
    error = ffi.new(_ERROR)
    if function(*arguments, error):
        raise exception_of(error)


def make(kind: str, free: Any, function: Any, *arguments: object) -> Any:
    """Calls a function whose last argument but the error is its result, of the C type `kind`."""
    made, error = ffi.new(kind + " **"), ffi.new(_ERROR)
    if function(*arguments, made, error):
        raise exception_of(error)
    return ffi.gc(made[0], free) if made[0] else None


def make_instance(function: Any, *arguments: object) -> Any:
    """`make` for the handle of an instance."""
    return make("subdeg_instance", lib.subdeg_instance_free, function, *arguments)


def _check_not_cancelled(cancel: Event | None) -> None:
    if cancel is None:
        return
    if not hasattr(cancel, "is_set"):
        raise InputError(f"cancel is {cancel!r}; expected a threading.Event")
    if cancel.is_set():
        raise CancelledError("cancelled")


def run_cancellably(options: Any, work: Any, *arguments: object,
                    cancel: Event | None = None) -> Any:
    """Runs `call` or `make` so that `cancel`, Ctrl-C, or any signal handler that raises stops it.

    Python handles signals only in its main thread, and only between bytecodes. So the work gets a
    thread of its own, and this one watches. If the work is slow to notice that its options were
    cancelled, it ends in the background, and keeps them and its arguments alive until then.
    """
    _check_not_cancelled(cancel)
    if cancel is None and threading.current_thread() is not threading.main_thread():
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
        if not _start(thread):
            return work(*arguments)
        while not done.wait(_SECONDS_BETWEEN_LOOKS):
            _check_not_cancelled(cancel)
    except BaseException:
        lib.subdeg_cancel(options)
        _winding_up.add(thread)
        if thread.is_alive():
            done.wait(_SECONDS_TO_WIND_UP)
        raise
    if isinstance(outcome[0], BaseException):
        raise outcome.pop()
    return outcome.pop()


def _start(thread: threading.Thread) -> bool:
    """False if no thread can start, as in an `atexit` handler from Python 3.12 on."""
    try:
        thread.start()
    except RuntimeError:
        return False
    return True


def run_without_options(is_quick: bool, work: Any, *arguments: object) -> Any:
    """For work in linear time that cannot be cancelled. If it is long, Ctrl-C leaves it behind."""
    return work(*arguments) if is_quick else run_cancellably(NULL, work, *arguments)


@atexit.register
def _let_cancelled_work_end() -> None:
    """An export still has its temporary file to remove."""
    for thread in _winding_up:
        if thread.is_alive():
            thread.join(4 * _SECONDS_TO_WIND_UP)


def _option_text(keyword: str, value: Any) -> bytes:
    """The value as one would write it for the command."""
    if isinstance(value, (str, bytes, os.PathLike)):
        return c_string(value)
    if is_truth_value(value):
        return b"yes" if value else b"no"
    if is_collection(value):
        words = list(map(str, as_list(value, f"values for {keyword}")))
        if any("," in word for word in words):
            raise InputError(f"{keyword}: an entry of the list holds a comma")
        return c_string(",".join(words))
    number = as_int(value)
    return c_string(str(value if number is None else number))


def new_options(keywords: Mapping[str, object]) -> Any:
    """A subdeg_options. None leaves an option at its default."""
    options = make("subdeg_options", lib.subdeg_options_free, lib.subdeg_options_new)
    for keyword, value in keywords.items():
        if value is None:
            continue
        name, word = keyword.replace("_", "-"), _option_text(keyword, value)
        try:
            call(lib.subdeg_options_set, options, c_string(name), word)
        except InputError as error:
            raise InputError(f"{keyword}: {str(error).removeprefix(name + ': ')}") from None
    return options


def new_reading_options(keywords: Mapping[str, object]) -> Any:
    """The same, but only the options that say how to read a file are allowed."""
    known, number = set(), 0
    while name := lib.subdeg_reading_option_name(number):
        known.add(text(name).replace("-", "_"))
        number += 1
    for keyword in keywords.keys() - known:
        raise InputError(f"'{keyword}' is no reading option; those are {', '.join(sorted(known))}")
    return new_options(keywords)
