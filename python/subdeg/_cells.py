"""Writes the columns of a DataFrame as the CSV file that they could have come from.

What the cells mean is for the library's reader to say. This only undoes what pandas does to a
file: blanks become NaN, the numbers beside them floats, and repeated titles get a suffix.
"""

import re
from collections.abc import Iterable
from numbers import Number
from typing import Any, NamedTuple

from ._arguments import as_int, is_collection, is_missing, is_truth_value
from ._labels import LONGEST_NAME, numbered_name
from .errors import InputError
from .results import Label

# From here on, different whole numbers are the same float.
_FIRST_INEXACT_FLOAT = 2**53
# What CSV itself needs quoted, and what would start a comment or a cell in brackets.
_NEEDS_QUOTES = re.compile(r'[",\r\n]|^\s*([#%/(]|sep=)')


class Column(NamedTuple):
    title: Label
    cells: list[Any]


def columns_of(frame: Any) -> list[Column]:
    """An index that has a name counts too, since `set_index` or `groupby` has moved it there."""
    if not hasattr(frame, "iloc"):  # a DataFrame of another library than pandas
        return [Column(title, frame[title].to_list()) for title in frame.columns]
    titles = list(frame.columns)
    index = [Column(title, frame.index.get_level_values(level).to_list())
             for level, title in enumerate(frame.index.names)
             if title is not None and title not in titles]
    return index + [Column(title, frame.iloc[:, place].to_list())
                    for place, title in enumerate(titles)]


def titles_in_file(titles: list[Label]) -> list[str]:
    """pandas names an empty title "Unnamed: 2", and the second "course" "course.1"."""
    words = [" ".join(map(str, title)) if isinstance(title, tuple) else str(title)
             for title in titles]
    for place, word in enumerate(words):
        repeated = re.fullmatch(r"(.*\D)\.\d+", word)
        if repeated and repeated[1] in words[:place]:
            words[place] = repeated[1]
        elif re.fullmatch(r"Unnamed: \d+", word):
            words[place] = ""
    return words


def is_list(cell: object) -> bool:
    """A collection that cannot be a label, such as a list, a set or an array."""
    return is_collection(cell) and type(cell).__hash__ is None


class CellWriter:
    """Gives each cell its text. Objects that are not equal never get the same one."""

    def __init__(self) -> None:
        self._text_of: dict[Label, str] = {}
        self._taken: set[str] = set()

    def texts(self, cells: list[Any]) -> list[str]:
        if set(map(type, cells)) in ({str}, {int}):
            return list(map(str, cells))
        return list(map(self.text, cells))

    def text(self, cell: Any) -> str:
        if isinstance(cell, str):
            return str.__str__(cell)
        if is_list(cell):  # in a column that does not count; the callers refuse any other
            return ""
        if is_missing(cell):
            return ""
        if isinstance(cell, Number) or is_truth_value(cell):
            return self._text_of_number(cell)
        try:
            return self._text_of.get(cell) or self._text_of_new_object(cell)
        except TypeError as error:
            raise InputError(f"a label must be hashable: {error}") from None

    @staticmethod
    def _text_of_number(number: Any) -> str:
        whole = as_int(number)
        if whole is None:
            return str(number)
        if isinstance(number, float) and abs(whole) >= _FIRST_INEXACT_FLOAT:
            raise InputError(f"the float {number!r} is too large to be exact, so different codes "
                             "may have become one; read the table with dtype=str")
        return str(whole)

    def _text_of_new_object(self, cell: Label) -> str:
        text = str(cell)
        is_name = text.strip() and text.isprintable() and len(text.encode()) <= LONGEST_NAME
        if text in self._taken or not is_name:
            text = numbered_name(text, len(self._taken))
        self._text_of[cell] = text
        self._taken.add(text)
        return text


def _quoted(texts: list[str]) -> list[str]:
    changed = {text: '"' + text.replace('"', '""') + '"'
               for text in filter(_NEEDS_QUOTES.search, set(texts))}
    return [changed.get(text, text) for text in texts] if changed else texts


def csv_rows(titles: list[str], columns: Iterable[list[str]]) -> list[str]:
    """The header and then each row, without line ends."""
    return [",".join(_quoted(titles)), *map(",".join, zip(*map(_quoted, columns)))]
