"""Between the user's labels and the library's numbers and names."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._library import ffi
from .errors import InputError
from .results import Label

_LONGEST_NAME = 1000  # bytes


class Labels:
    """Distinct labels, numbered in order. Those from a file are text, and also answer to 7 for "7".
    """

    __slots__ = ("kind", "labels", "are_text", "_numbers")

    def __init__(self, kind: str, labels: Sequence[Label], are_text: bool = False) -> None:
        self.kind, self.labels, self.are_text = kind, labels, are_text
        self._numbers: dict[Label, int] | None = None

    @property
    def numbers(self) -> dict[Label, int]:
        if self._numbers is None:
            self._numbers = dict(zip(self.labels, range(len(self.labels))))
        return self._numbers

    def number(self, label: Label) -> int:
        try:
            number = self.numbers.get(label)
        except TypeError:
            number = None
        if number is None and self.are_text:
            number = self.numbers.get(str(label))
        if number is None:
            raise InputError(f"{label!r} is no {self.kind} of this instance")
        return number

    def encode(self, labels: Iterable[Label]) -> list[int]:
        given = list(not_text(labels, f"{self.kind} labels"))
        try:
            return list(map(self.numbers.__getitem__, given))
        except (KeyError, TypeError):
            return list(map(self.number, given))

    def decode(self, numbers: Iterable[int]) -> list[Label]:
        labels = self.labels
        return [labels[number] for number in numbers]


def not_text(items: Iterable[Any], wanted: str) -> Iterable[Any]:
    """A string would pass as a list of its letters."""
    if isinstance(items, (str, bytes)):
        raise InputError(f"expected a list of {wanted}, found the string {items!r}")
    if not hasattr(items, "__iter__"):
        raise InputError(f"expected a list of {wanted}, found {items!r}")
    return items


def flat_pairs(pairs: Iterable[Iterable[Label]], what: str) -> list[Label]:
    flat: list[Label] = []
    for place, pair in enumerate(not_text(pairs, "pairs"), 1):
        try:
            first, second = () if isinstance(pair, (str, bytes, Mapping)) else pair
        except (TypeError, ValueError):
            raise InputError(f"{what} {place} is {pair!r}, which is no pair") from None
        flat += first, second
    return flat


def _are_names(words: list[str]) -> bool:
    joined = "".join(words)
    if not joined.isascii():
        if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in set(joined)):
            return False
        if max(len(word.encode()) for word in words) > _LONGEST_NAME:
            return False
        words = [unicodedata.normalize("NFC", word) for word in words]
    elif not joined.isprintable() or max(map(len, words), default=0) > _LONGEST_NAME:
        return False
    return all(words) and len(set(words)) == len(words)


def c_names(labels: Sequence[Label]) -> tuple[Any, object]:
    """A subdeg_strings of str(label), and what it points to.

    Where those are not all distinct and printable, as for 1 and "1", each gets its position too.
    """
    words = list(map(str, labels))
    if not _are_names(words):
        words = ["".join(letter if letter.isprintable() else "?" for letter in word[:100])
                 + f"~{place}" for place, word in enumerate(words)]
    joined = ffi.from_buffer("\0".join([*words, ""]).encode())
    return ffi.new("subdeg_strings *", (joined, len(joined))), joined
