"""Instances from files."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import IO, Any

from ._calls import Event, call, make, make_instance, new_reading_options, run_cancellably
from ._fixed import parse_fixed
from ._library import FilePath, c_string, lib, text, texts
from ._messages import warn, warnings_of
from ._numbering import Numbering
from ._saved import from_saved, to_saved
from .errors import InputError
from .instance import Instance
from .results import Label, Reading

# The options that may name a file, which no output may then replace.
_SIDE_FILES = ("lectures", "unavailable", "slot_names", "crs")


def read(path: FilePath | IO[str] | IO[bytes], *, fixed: Iterable[Label] = (),
         cancel: Event | None = None, **options: object) -> Instance:
    """Reads a file in any format that the command takes. `path` may also be an open file.

    The keywords are the command's reading options, as in `timeslots=20, course_column="Module",
    header=True`. `fixed` is as for `from_networkx`. Events get the names that the command shows.

    >>> import io
    >>> read(io.StringIO("p edge 3 2\\ne 1 2\\ne 2 3\\n")).edges()
    [('1', '2'), ('2', '3')]
    """
    chosen = new_reading_options(options)
    if isinstance(path, (str, bytes, os.PathLike)):
        handle = run_cancellably(chosen, make_instance, lib.subdeg_read, c_string(path), chosen,
                                 cancel=cancel)
        return _complete(handle, path, fixed, options)
    name, contents = _name_of(path), _contents_of(path)
    handle = run_cancellably(chosen, make_instance, lib.subdeg_read_bytes, c_string(name), contents,
                             len(contents), chosen, cancel=cancel)
    return _complete(handle, name, fixed, options)


def read_all(path: FilePath, *, cancel: Event | None = None,
             **options: object) -> Iterator[Instance]:
    """Gives each instance of a file that holds many, such as graph6 or `subdeg generate`'s."""
    chosen = new_reading_options(options)
    reader = run_cancellably(chosen, make, "subdeg_reader", lib.subdeg_reader_free,
                             lib.subdeg_reader_open, c_string(path), chosen, cancel=cancel)
    while handle := run_cancellably(chosen, make_instance, lib.subdeg_reader_next, reader,
                                    cancel=cancel):
        yield _complete(handle, path, (), options)


def inspect(path: FilePath, *, cancel: Event | None = None, **options: object) -> list[Reading]:
    """The ways to read a file, the best supported first. Takes the keywords of `read`."""
    chosen = new_reading_options(options)
    found = run_cancellably(chosen, make, "subdeg_inspection", lib.subdeg_result_free,
                            lib.subdeg_inspect, c_string(path), chosen, cancel=cancel)
    readings = []
    for reading in found.readings[0:found.reading_count]:
        words = texts(reading.options)
        keywords = {name.lstrip("-").replace("-", "_"): value
                    for name, value in zip(words[::2], words[1::2])}
        readings.append(Reading(keywords, reading.events, reading.conflicts,
                                text(reading.description)))
    return readings


def _name_of(file: IO[Any]) -> str:
    """Its extension may tell the format. A pipe or a buffer has no name, or a number for one."""
    name = getattr(file, "name", None)
    return os.fsdecode(name) if name and isinstance(name, (str, bytes, os.PathLike)) else "input"


def _contents_of(file: IO[Any]) -> bytes:
    if not hasattr(file, "read"):
        raise InputError(f"expected a path or an open file, found {type(file).__name__}")
    contents = file.read()
    return (contents.encode("utf-8", "surrogateescape") if isinstance(contents, str) else
            bytes(contents))


def _complete(handle: Any, path: FilePath, fixed: Iterable[Label],
              options: Mapping[str, object]) -> Instance:
    for warning in warnings_of(handle):
        warn(f"{os.fsdecode(path)}: {warning}")
    if not isinstance(fixed, tuple) or fixed:
        handle = _with_fixed(handle, fixed)
    paths = [path, *map(options.get, _SIDE_FILES)]
    return Instance(handle, inputs=[os.path.realpath(path) for path in paths
                                    if isinstance(path, (str, os.PathLike))])


def _with_fixed(handle: Any, fixed: Iterable[Label]) -> Any:
    numbering = Numbering(handle)
    chosen, precolouring = parse_fixed(fixed, numbering.events, numbering.slots)
    for event in chosen:
        call(lib.subdeg_instance_fix, handle, event)
    return _precoloured(handle, numbering, precolouring) if precolouring else handle


def _precoloured(handle: Any, numbering: Numbering, slot_of: dict[int, int]) -> Any:
    """A copy in which these events have no other slot. No call closes a slot of a finished
    instance, so this edits its saved form."""
    saved, lectures = json.loads(to_saved(handle)), numbering.description.lectures
    course_of = [course for course, count in enumerate(lectures) for _ in range(count)]
    closed = saved["unavailable"] = saved["unavailable"] or [[] for _ in lectures]
    for event, slot in slot_of.items():
        course = course_of[event]
        if lectures[course] > 1:
            raise InputError(f"fixed cannot give {numbering.events.labels[event]!r} a slot of its "
                             "own, since the lectures of a course have the same slots")
        closed[course] += [other for other in range(len(numbering.slots)) if other != slot]
    return from_saved(json.dumps(saved))
