"""Takes numbers, lists, dicts and pairs from a caller, and refuses what only looks like them.

Python iterates a string, a dict, a Series and a graph without complaint, but gives letters, keys,
values or vertices where the caller may have meant something else. That would build another
instance than the caller's. None of the libraries behind these types is imported here.
"""

import operator
from collections.abc import Container, Iterable, Mapping, Set
from numbers import Real
from typing import Any

from .errors import InputError
from .results import Label

LARGEST_INT = 2**31 - 1


def is_truth_value(value: object) -> bool:
    """Python's or numpy's. They are equal to 0 and 1, and so would pass as labels or numbers."""
    return type(value).__name__ in ("bool", "bool_")


def is_missing(value: Any) -> bool:
    """None, NaN, and pandas' NaT and NA."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # NA has no truth value
        return True


def is_dict(value: object) -> bool:
    """NetworkX's `graph.nodes` and `graph.edges` are mappings too, but first of all sets."""
    return isinstance(value, Mapping) and not isinstance(value, Set)


def is_series(value: object) -> bool:
    return hasattr(type(value), "iloc") and not is_frame(value)


def is_frame(value: object) -> bool:
    return hasattr(type(value), "columns")


def is_graph(value: object) -> bool:
    """One of NetworkX, one of igraph, or an Instance."""
    return any(hasattr(type(value), method) for method in ("adjacency", "get_edgelist", "edges"))


def is_collection(value: object) -> bool:
    """Can be iterated, and is neither text nor a number in a numpy array of no dimensions."""
    return (hasattr(value, "__iter__") and not isinstance(value, (str, bytes))
            and getattr(value, "ndim", 1) != 0)


def as_int(value: Any) -> int | None:
    """The int for 2, 2.0 and numpy's numbers; None for anything else, such as 2.5 or True."""
    if is_truth_value(value):
        return None
    try:
        return operator.index(value)
    except TypeError:
        return int(value) if isinstance(value, Real) and float(value).is_integer() else None


def whole_number(value: object, what: str, low: int = 0, high: int = LARGEST_INT) -> int:
    number = as_int(value)
    if number is None or not low <= number <= high:
        raise InputError(f"{what} is {value!r}; expected a whole number from {low} to {high}")
    return number


def stands_for_its_keys(mapping: Mapping[Any, Any]) -> bool:
    """Its values say nothing, as after `dict.fromkeys`, or are attributes, as in `graph[v]`."""
    return all(value is None or isinstance(value, Mapping) for value in mapping.values())


def is_indexed_by(series: Any, labels: Container[Label]) -> bool:
    """Could the Series give a value for each of some labels, rather than be a plain column?

    The index 0, 1, 2, ... that pandas makes up says nothing by itself. It counts if values repeat,
    as slots would, or are just those numbers again, as positions would be.
    """
    index = series.index
    if not all(label in labels for label in index):
        return False
    is_made_up = type(index).__name__ == "RangeIndex" and (index.start, index.step) == (0, 1)
    return not is_made_up or not series.is_unique or set(series) == set(index)


def as_list(items: Any, wanted: str) -> list[Any]:
    """The entries of a list, set, array, Series or iterator. `wanted` names them, in the plural."""
    if isinstance(items, (list, tuple, range)):
        return list(items)
    if isinstance(items, (str, bytes)):
        found = f"the string {items!r}"
    elif is_dict(items) and not stands_for_its_keys(items):
        found = "a dict; pass a list of its keys or of its values"
    elif is_frame(items):
        found = "a DataFrame; pass one of its columns"
    elif is_graph(items):
        found = "a graph; pass a list of its vertices or of its edges"
    elif not is_collection(items):
        found = repr(items)
    else:
        return list(items)
    raise InputError(f"expected a list of {wanted}, found {found}")


def as_dict(given: Any, name: str, wanted: str) -> dict[Any, Any]:
    """Takes a dict, a Series, or pairs. `name` is the argument, and `wanted` says what it maps."""
    if given is None:
        return {}
    if is_collection(given) and not is_frame(given) and not is_graph(given):
        pairs = list(given.items() if hasattr(given, "items") else given)
        if all(isinstance(pair, (tuple, list)) and len(pair) == 2 for pair in pairs):
            mapping = dict(pairs)
            if len(mapping) < len(pairs):
                raise InputError(f"{name} has two entries with the same key")
            return mapping
    raise InputError(f"{name}: expected a dict from {wanted}, found {type(given).__name__}")


def _is_weight(value: object) -> bool:
    return isinstance(value, Real) and value != 0 and not is_missing(value)


def _check_holds_pairs(pairs: Any) -> None:
    """Vertices can be pairs themselves, as in a grid or a line graph, and so can a dict's keys."""
    if is_graph(pairs):
        raise InputError("expected a list of pairs, found a graph; pass its edges, or see "
                         "from_networkx and from_igraph")
    if is_frame(pairs):
        raise InputError("expected a list of pairs, found a DataFrame; zip two of its columns")
    if is_dict(pairs) and not all(isinstance(key, tuple) and (value is None or _is_weight(value))
                                  for key, value in pairs.items()):
        raise InputError("expected a list of pairs, found a dict; for a dict of lists, pass "
                         "[(key, item) for key, items in it.items() for item in items]")


def flat_pairs(pairs: Any, what: str, are_ordered: bool = True) -> list[Label]:
    """Both entries of each pair in turn. `what` names one pair in a message."""
    _check_holds_pairs(pairs)
    no_pairs = (str, bytes, Mapping, Set) if are_ordered else (str, bytes, Mapping)
    rows: Iterable[Any] = pairs if is_collection(pairs) else as_list(pairs, "pairs")
    flat: list[Label] = []
    for place, pair in enumerate(rows, 1):
        try:
            first, second = () if type(pair) is not tuple and isinstance(pair, no_pairs) else pair
        except (TypeError, ValueError):
            raise InputError(f"{what} {place} is {pair!r}, which is no pair") from None
        flat += first, second
    return flat
