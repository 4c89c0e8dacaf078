"""Instances from files."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ._library import (FilePath, c_string, call, lib, make, new_options, pass_on_warnings,
                       patiently, text, texts)
from .errors import InputError
from .instance import Instance
from .results import Label, Reading


def _reading_options(keywords: Mapping[str, object]) -> Any:
    known, number = set(), 0
    while name := lib.subdeg_reading_option_name(number):
        known.add(text(name).replace("-", "_"))
        number += 1
    for keyword in keywords.keys() - known:
        raise InputError(f"'{keyword}' is no reading option; those are {', '.join(sorted(known))}")
    return new_options(keywords)


def _complete(handle: Any, path: FilePath, fixed: Iterable[Label],
              options: Mapping[str, object]) -> Instance:
    pass_on_warnings(handle, f"{os.fspath(path)}: ")
    if not isinstance(fixed, tuple) or fixed:
        for event in Instance(handle)._events.encode(fixed):
            call(lib.subdeg_instance_fix, handle, event)
    paths = [path, *map(options.get, ("lectures", "unavailable", "slot_names", "crs"))]
    return Instance(handle, inputs=[os.path.realpath(path) for path in paths
                                    if isinstance(path, (str, os.PathLike))])


def read(path: FilePath, *, fixed: Iterable[Label] = (), **options: object) -> Instance:
    """Reads a file in any format that the command takes.

    The keywords are the command's reading options, as in `timeslots=20, course_column="Module",
    header=True`. `fixed` lists vertices of F. Events get the names that the command shows.
    """
    chosen = _reading_options(options)
    handle = patiently(chosen, make, "subdeg_instance", lib.subdeg_instance_free, lib.subdeg_read,
                       c_string(path), chosen)
    return _complete(handle, path, fixed, options)


def read_all(path: FilePath, **options: object) -> Iterator[Instance]:
    """Gives each instance of a file that holds many, such as graph6 or `subdeg generate`'s."""
    chosen = _reading_options(options)
    reader = patiently(chosen, make, "subdeg_reader", lib.subdeg_reader_free,
                       lib.subdeg_reader_open, c_string(path), chosen)
    while handle := patiently(chosen, make, "subdeg_instance", lib.subdeg_instance_free,
                              lib.subdeg_reader_next, reader):
        yield _complete(handle, path, (), options)


def inspect(path: FilePath, **options: object) -> list[Reading]:
    """The ways in which a file can be read, the likeliest first. Takes the keywords of `read`."""
    chosen = _reading_options(options)
    found = patiently(chosen, make, "subdeg_inspection", lib.subdeg_result_free,
                      lib.subdeg_inspect, c_string(path), chosen)
    readings = []
    for reading in found.readings[0:found.reading_count]:
        words = texts(reading.options)
        keywords = {name.lstrip("-").replace("-", "_"): value
                    for name, value in zip(words[::2], words[1::2])}
        readings.append(Reading(keywords, reading.events, reading.conflicts,
                                text(reading.description)))
    return readings
