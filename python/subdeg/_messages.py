"""Turns the library's errors and warnings into Python's, with options written as keywords."""

import errno
import os
import re
import shlex
import sys
import warnings
from typing import Any

from ._library import lib, text
from .errors import CancelledError, CheckError, InputError, LimitError, ReadWarning, SolverError

_PACKAGE = os.path.dirname(__file__)
_EXCEPTIONS = {lib.SUBDEG_BAD_INPUT: InputError, lib.SUBDEG_CHECK_FAILED: CheckError,
               lib.SUBDEG_LIMIT: LimitError, lib.SUBDEG_NO_MEMORY: MemoryError,
               lib.SUBDEG_CANCELLED: CancelledError}

# The library writes an option as `first-slot`, and its value, if it gives one, as the next word.
_OPTION = r"(?<![^\s(])`([a-z-]+)`"
# In a list of readings each option has a value, quoted as for a shell.
_OPTION_IN_READING = re.compile(_OPTION + r" ((?:'[^']*'|\\'|[^\s'])+)( (?=`))?")
# In a sentence the next word may just go on with that sentence.
_OPTION_IN_SENTENCE = re.compile(_OPTION + r"(?: (?!overrides)([\w+-]+)(?: or ([\w-]+))?)?")
_USUAL_VALUE = re.compile(r"\d.*|yes|no|none")
_OPTIONS_OF_WORDS = ("input-format", "to")
_FUNCTIONS = {"'subdeg_inspect'": "subdeg.inspect", "'subdeg_reader'": "subdeg.read_all"}


def _python_value(option: str, word: str) -> str:
    """A column's number stays a string, since a DataFrame may have numbers for titles."""
    is_number = word.isascii() and word.isdigit() and not re.search("column|cells|names", option)
    return word if is_number else repr(word)


def _keyword_in_reading(match: re.Match[str]) -> str:
    option, quoted, has_next = match.groups()
    value = _python_value(option, shlex.split(quoted)[0])
    return f"{option.replace('-', '_')}={value}{', ' if has_next else ''}"


def _keyword_in_sentence(match: re.Match[str]) -> str:
    option, *words = filter(None, match.groups())
    keyword = option.replace("-", "_") + "="
    if words and (option in _OPTIONS_OF_WORDS or _USUAL_VALUE.fullmatch(words[0])):
        return keyword + " or ".join(_python_value(option, word) for word in words)
    return keyword + match[0].removeprefix(f"`{option}`")


def with_keywords(message: str) -> str:
    """Rewrites "give `first-slot` 1" as "give first_slot=1"."""
    for in_c, in_python in _FUNCTIONS.items():
        message = message.replace(in_c, in_python)
    return "\n".join(
        _OPTION_IN_READING.sub(_keyword_in_reading, line) if re.match(r" +`", line) else
        _OPTION_IN_SENTENCE.sub(_keyword_in_sentence, line)
        for line in message.split("\n"))


def exception_of(error: Any) -> Exception:
    """The exception for a subdeg_error."""
    message = text(error.message)
    if error.status == lib.SUBDEG_IO_ERROR:
        code = next((code for code in errno.errorcode if message.endswith(os.strerror(code))), 0)
        return OSError(code, message) if code else OSError(message)
    exception: Exception = _EXCEPTIONS.get(error.status, SolverError)(with_keywords(message))
    return exception


def warn(message: str) -> None:
    """Issues a ReadWarning, and blames the first caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == _PACKAGE:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ReadWarning, stacklevel=level)


def warnings_of(handle: Any) -> list[str]:
    """What the reader or the builder doubted about an instance."""
    lines = text(lib.subdeg_instance_warnings(handle))
    return with_keywords(lines).split("\n")[:-1] if lines else []
