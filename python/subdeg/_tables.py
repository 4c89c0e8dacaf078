"""Hands columns to the library's reader of CSV files, and finds the user's label for each course.

So there is one set of rules for cells, and a DataFrame gives the instance that its file gives.
"""

import re
from bisect import bisect_left
from collections.abc import Mapping
from itertools import accumulate
from typing import Any

from ._arguments import as_int
from ._calls import QUICK_SIZE, call, make_instance, new_reading_options, run_cancellably
from ._cells import CellWriter, Column, csv_rows, titles_in_file
from ._library import ffi, lib
from ._messages import warnings_of
from ._numbering import describe
from .errors import InputError
from .results import Label

_FILE_NAME = "table.csv"
# The reading options that have a meaning for cells in memory.
_OPTIONS = ("input_format", "row_names", "count_column", "edge_columns", "student_separator",
            "course_separator", "empty_cells")
# Readings in a refusal name these, so they are accepted; but the first row is always the header.
_SETTLED_OPTIONS = {"header": ("yes", True), "separator": (",",)}


def check_table_options(options: Mapping[str, object]) -> None:
    for keyword, value in options.items():
        if keyword in _SETTLED_OPTIONS and value not in _SETTLED_OPTIONS[keyword]:
            raise InputError(f"{keyword}={value!r} is for files; give pandas.read_csv its own "
                             "header=None or sep, or give the file to subdeg.read")
        if keyword not in _SETTLED_OPTIONS and keyword not in _OPTIONS:
            raise InputError(f"'{keyword}' is no option for cells; those are {', '.join(_OPTIONS)}")


def position_of(title: Label, columns: list[Column]) -> int | None:
    """The place of the one column with that title, from 0."""
    titles = [column.title for column in columns]
    return titles.index(title) if titles.count(title) == 1 else None


class Table:
    """What the reader made of some columns: courses, with the user's labels, and their conflicts.

    `options` are reading options, with columns by number from 1.
    """

    def __init__(self, columns: list[Column], options: Mapping[str, object]) -> None:
        self._writer = CellWriter()
        titles = titles_in_file([column.title for column in columns])
        texts = [self._writer.texts(column.cells) for column in columns]
        rows = csv_rows(titles, texts)
        try:
            self.handle = _read(rows, options)
        except InputError as error:
            raise InputError(_by_rows(str(error), rows)) from None
        description = describe(self.handle, is_quick=len(rows) < QUICK_SIZE)
        self.names, self.conflicts = description.course_names, description.conflicts
        self.reading = description.reading
        self.warnings = [_by_rows(warning, rows) for warning in warnings_of(self.handle)]
        self._number_of = {name: number for number, name in enumerate(self.names)}
        self.labels: list[Label] = list(self.names)
        self.aliases: dict[Label, int] = dict(self._number_of)
        self._find_labels([*zip(texts, (column.cells for column in columns)),
                           (titles, [column.title for column in columns])])

    def text_of(self, cell: Label) -> str:
        return self._writer.text(cell)

    def course_of(self, text: str) -> int | None:
        """The course that a cell with this text names."""
        is_plain = text.isascii() and text.isprintable() and text == text.strip()
        if is_plain or text in self._number_of:  # the reader would leave it as it is
            return self._number_of.get(text)
        course = ffi.new("int *")
        try:
            call(lib.subdeg_course_of_cell, self.handle, text.encode(), course)
        except (InputError, UnicodeEncodeError):  # no name could look like that
            return None
        return None if course[0] < 0 else int(course[0])

    def _find_labels(self, columns: list[tuple[list[str], list[Any]]]) -> None:
        """A course's label is a cell that names it. One that was cut from a list keeps its name."""
        candidates = []
        for texts, cells in columns:
            first_cells = dict(reversed(list(zip(texts, cells))))
            found = [(course, text, first_cells[text]) for text in dict.fromkeys(texts)
                     if (course := self.course_of(text)) is not None]
            # A student's number may also be that of a course. In a column of courses, all are.
            others = len(first_cells) - len(found) - ("" in first_cells)
            candidates += [((others, text != self.names[course]), course, cell)
                           for course, text, cell in found]
        label_of: dict[int, Label] = {}
        for _, course, cell in sorted(candidates, key=lambda candidate: candidate[0]):
            whole = as_int(cell) if isinstance(cell, float) else None
            label_of.setdefault(course, cell if whole is None else whole)
            self.aliases.setdefault(cell, course)
        labels = [label_of.get(course, name) for course, name in enumerate(self.names)]
        if len(set(labels)) == len(labels):  # True and 1 are two names, but one key
            self.labels = labels


def _read(rows: list[str], options: Mapping[str, object]) -> Any:
    try:
        contents = "\n".join([*rows, ""]).encode()
    except UnicodeEncodeError as error:
        raise InputError(f"a cell holds {error.object[error.start]!r}, which is no character; was "
                         "the file read in the wrong encoding?") from None
    chosen = new_reading_options({**options, "header": True, "separator": ","})
    return run_cancellably(chosen, make_instance, lib.subdeg_read_bytes, _FILE_NAME.encode(),
                           contents, len(contents), chosen)


def _by_rows(message: str, rows: list[str]) -> str:
    """The user knows no file and no lines, but rows, which count from 1 below the header."""
    last_lines = list(accumulate(1 + len(re.findall(r"\r\n?|\n", row)) for row in rows))

    def row_of(match: re.Match[str]) -> str:
        row = min(bisect_left(last_lines, int(match[1])), len(rows) - 1)
        return f"row {row}" if row else "the titles"

    message = re.sub(rf"^{re.escape(_FILE_NAME)}:(\d+)", row_of, message)
    message = re.sub(r"\bline (\d+)", row_of, message)
    message = re.sub(r"header='yes', |separator=',', (?=header)", "", message)
    # `inspect` takes only files.
    return re.sub(r"(\n|; )subdeg\.inspect shows (more\.|other readings)", "", message)
