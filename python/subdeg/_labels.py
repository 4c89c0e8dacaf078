"""Between the user's labels and the library's numbers and names."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._arguments import (as_int, as_list, is_dict, is_indexed_by, is_series, is_truth_value,
                         stands_for_its_keys)
from ._library import ffi
from .errors import InputError
from .results import Label

LONGEST_NAME = 1000  # bytes


class Labels:
    """Distinct labels of one `kind`, such as "vertex" or "slot", numbered in order.

    Those from a file `are_text`, and then 7 stands for "7". `aliases` gives the numbers of other
    spellings.
    """

    __slots__ = ("kind", "labels", "are_text", "_aliases", "_numbers")

    def __init__(self, kind: str, labels: Sequence[Label], are_text: bool = False,
                 aliases: Mapping[Label, int] | None = None) -> None:
        self.kind, self.labels, self.are_text, self._aliases = kind, labels, are_text, aliases
        self._numbers: dict[Label, int] | None = None

    def __len__(self) -> int:
        return len(self.labels)

    def __contains__(self, label: object) -> bool:
        return self.find(label) is not None

    @property
    def numbers(self) -> dict[Label, int]:
        if self._numbers is None:
            numbers = dict(self._aliases or ())
            numbers.update(zip(self.labels, range(len(self.labels))))
            self._numbers = numbers
        return self._numbers

    def find(self, label: Label) -> int | None:
        try:
            number = self.numbers.get(label)
        except TypeError:  # it cannot be hashed
            number = None
        if number is None and self.are_text:
            number = self.numbers.get(str(label))
            if number is None and (whole := as_int(label)) is not None:
                number = self.numbers.get(str(whole))
        return number

    def number(self, label: Label) -> int:
        number = self.find(label)
        if number is None:
            raise InputError(f"{label!r} is no {self.kind} of this instance")
        return number

    def encode(self, labels: list[Label]) -> list[int]:
        try:
            return list(map(self.numbers.__getitem__, labels))
        except (KeyError, TypeError):
            return list(map(self.number, labels))

    def decode(self, numbers: Iterable[int]) -> list[Label]:
        labels = self.labels
        return [labels[number] for number in numbers]

    def encode_list(self, given: Any, wanted: str) -> list[int]:
        """The numbers for an argument that should list some labels; `wanted` says which."""
        if is_series(given) and len(given) and is_indexed_by(given, self):
            raise InputError(f"expected a list of {wanted}, found a Series whose index could hold "
                             "them too; pass list(series), list(series.index) or dict(series)")
        labels = as_list(given, wanted)
        if self._is_mask(labels):
            raise InputError(f"expected a list of {wanted}, found a mask; pass the labels that it "
                             "selects")
        return self.encode(labels)

    def encode_subset(self, given: Any, wanted: str) -> list[int]:
        """The same where order does not count. A dict of truth values then selects its keys."""
        if is_series(given) and given.dtype == bool and all(key in self for key in given.index):
            given = given.to_dict()
        if is_dict(given) and not stands_for_its_keys(given) and is_mask_by_key(given):
            given = [label for label, is_selected in given.items() if is_selected]
        return self.encode_list(given, wanted)

    def _is_mask(self, given: list[Label]) -> bool:
        """Truth values that are no labels here, or a 0 or 1 for each label, with repeats."""
        one_of_each_type = dict(zip(map(type, given), given)).values()
        if any(map(is_truth_value, one_of_each_type)):
            return not any(map(is_truth_value, self.labels))
        return (len(given) == len(self) and all(as_int(entry) in (0, 1) for entry in given)
                and len(set(given)) < len(given))


def is_mask_by_key(mapping: Mapping[Label, Any]) -> bool:
    return all(map(is_truth_value, mapping.values()))


def distinct(labels: Iterable[Label]) -> list[Label]:
    """Each label once, in the order of first appearance."""
    try:
        return list(dict.fromkeys(labels))
    except TypeError as error:
        raise InputError(f"a label must be hashable: {error}") from None


def in_file_order(labels: list[Label]) -> list[Label]:
    """Numbers by size and then the rest as they come, as the command numbers those of a table.

    The order is part of an instance's digest, so certificates then pass between the two.
    """
    kinds = set(map(type, labels))
    if kinds == {int} and min(labels) >= 0:
        return sorted(labels)
    if kinds == {tuple} or (kinds == {str} and not any(map(str.isdigit, labels))):
        return labels

    def place(label: Label) -> int:
        word = str(label)
        is_number = word.isascii() and word.isdigit() and len(word) < 10
        return int(word) if is_number and word == str(int(word)) else 10**9

    return sorted(labels, key=place)


def _are_names(words: list[str]) -> bool:
    """Whether the library takes them all, and tells them apart."""
    joined = "".join(words)
    if not joined.isascii():
        if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in set(joined)):
            return False
        if max(len(word.encode()) for word in words) > LONGEST_NAME:
            return False
        words = [unicodedata.normalize("NFC", word) for word in words]
    elif not joined.isprintable() or max(map(len, words), default=0) > LONGEST_NAME:
        return False
    return all(words) and len(set(words)) == len(words)


def numbered_name(word: str, number: int) -> str:
    """A name that the library takes, and that differs from those with another number."""
    return "".join(letter if letter.isprintable() else "?" for letter in word[:100]) + f"~{number}"


def names_for(labels: Sequence[Label]) -> list[str]:
    """Each label's `str`. If those will not do, as for 1 and "1", each gets its position too."""
    words = list(map(str, labels))
    if _are_names(words):
        return words
    return [numbered_name(word, place) for place, word in enumerate(words)]


def c_strings(words: list[str]) -> tuple[Any, object]:
    """A subdeg_strings, and what it points to, which the caller must keep alive."""
    joined = ffi.from_buffer("\0".join([*words, ""]).encode())
    return ffi.new("subdeg_strings *", (joined, len(joined))), joined
