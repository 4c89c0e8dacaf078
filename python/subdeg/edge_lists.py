"""Instances from lists of edges: pairs, or two columns of a DataFrame."""

import unicodedata
from array import array
from collections.abc import Iterable
from itertools import chain
from numbers import Number
from typing import Any

from ._arguments import as_list, flat_pairs, is_frame, is_graph, is_missing, is_truth_value
from ._builder import Builder, SlotLists, Timeslots
from ._cells import Column, columns_of, is_list
from ._labels import Labels, distinct, in_file_order, names_for
from ._messages import warn
from ._tables import Table, check_table_options, position_of
from .errors import InputError
from .instance import Instance
from .results import Label


def from_edges(edges: Any, source: Label = None, target: Label = None, *,
               vertices: Iterable[Label] = (), timeslots: Timeslots = None,
               fixed: Iterable[Label] = (), lists: SlotLists = None, unavailable: SlotLists = None,
               name: str = "graph", **options: object) -> Instance:
    """As `from_networkx`, for pairs, or a DataFrame and the titles of two of its columns.

    `vertices` adds those that have no edge. The labels in pairs count as they are. The cells of a
    DataFrame are read as those of a CSV file, and take its options `count_column` and
    `empty_cells`.

    >>> from_edges([("a", "b")], vertices=["c"]).events
    ['a', 'b', 'c']
    """
    check_table_options(options)
    if is_graph(vertices) and hasattr(vertices, "nodes"):
        vertices = vertices.nodes
    isolated = as_list(vertices, "vertices")
    if len(isolated) > 2 and all(map(is_truth_value, isolated)):
        raise InputError("expected a list of vertices, found a mask")
    if is_frame(edges):
        builder = _start_from_frame(edges, source, target, isolated, timeslots, name, options)
    elif source is None and target is None and not options:
        builder = _start_from_ends(flat_pairs(edges, "row", are_ordered=False), isolated,
                                   timeslots, name)
    else:
        raise InputError("source, target and reading options apply to a DataFrame only; is that "
                         "meant as timeslots=?")
    return builder.finish(fixed, lists, unavailable)


def _start_from_ends(ends: list[Label], isolated: list[Label], timeslots: Timeslots,
                     name: str) -> Builder:
    """`ends` has both labels of each edge in turn."""
    mentioned = ends + isolated if isolated else ends
    vertices = _natural_numbers(mentioned)
    if vertices is None:
        vertices = in_file_order(distinct(mentioned))
        _refuse_blanks(vertices, ends)
        _warn_of_lookalikes(vertices)
    builder = Builder(Labels("vertex", vertices), timeslots, name)
    builder.add_edges(builder.numbers(ends))
    return builder


def _natural_numbers(labels: list[Label]) -> list[Label] | None:
    """The distinct ones in order, or None if there is anything else.

    The array makes new objects, which lie together in memory while the caller's are scattered.
    """
    if set(map(type, labels)) != {int}:
        return None
    try:
        return sorted(set(array("Q", labels)))
    except OverflowError:
        return None


def _refuse_blanks(vertices: list[Label], ends: list[Label]) -> None:
    """All the empty cells of a table would pass as one vertex."""
    for label in vertices:
        if is_missing(label) or (isinstance(label, str) and not label.strip()):
            rows = [place // 2 + 1 for place, end in enumerate(ends) if end is label]
            raise InputError(f"row {rows[0]} has the empty cell {label!r}; if cells were merged, "
                             "fill them down, and pass a vertex without edges in vertices=" if rows
                             else f"vertices holds the empty label {label!r}")


def _warn_of_lookalikes(vertices: list[Label]) -> None:
    """7 and "7", or "A" and "A ", are two vertices here, and would be one in a file."""
    seen: dict[str, Label] = {}
    for label in vertices:
        other = seen.setdefault(unicodedata.normalize("NFC", str(label).strip()), label)
        if other is not label and (isinstance(label, str) or isinstance(other, str)):
            warn(f"{other!r} and {label!r} count as two")
            return


def _places_of_ends(frame: Any, columns: list[Column], source: Label,
                    target: Label) -> tuple[int, int]:
    if source is None and target is None and len(frame.columns) == 2:
        source, target = frame.columns
    first, second = position_of(source, columns), position_of(target, columns)
    if first is None or second is None or first == second:
        raise InputError("give source and target: two of the DataFrame's columns "
                         f"{[column.title for column in columns]}")
    return first, second


def _may_count_clashes(column: Column) -> bool:
    """The reader looks for such a column, in which 0 is no edge. Other attributes do not count."""
    return any(issubclass(kind, (Number, str)) for kind in set(map(type, column.cells)))


def _start_from_frame(frame: Any, source: Label, target: Label, isolated: list[Label],
                      timeslots: Timeslots, name: str, options: dict[str, object]) -> Builder:
    columns = columns_of(frame)
    first, second = _places_of_ends(frame, columns, source, target)
    ends = list(chain.from_iterable(zip(columns[first].cells, columns[second].cells)))
    one_of_each_type = dict(zip(map(type, ends), ends))
    if not ends or (len(columns) == 2 and not options and set(one_of_each_type) == {int}):
        return _start_from_ends(ends, isolated, timeslots, name)  # the reader would do no more
    for cell in filter(is_list, one_of_each_type.values()):
        raise InputError(f"the cell {cell!r} holds several values; give each edge a row of its "
                         "own, as DataFrame.explode does")
    if any(issubclass(kind, (tuple, frozenset)) for kind in one_of_each_type):
        options.setdefault("course_separator", "none")  # the commas in them are no list
    if (counts := position_of(options.get("count_column"), columns)) is not None:
        options["count_column"] = counts + 1
    options.update(input_format="edges", edge_columns=f"{first + 1},{second + 1}")
    # The others are left empty, so that the numbers of columns in messages stay true.
    columns = [column if place in (first, second) or _may_count_clashes(column) else
               Column(column.title, [""] * len(column.cells))
               for place, column in enumerate(columns)]
    return _start_from_table(Table(columns, options), isolated, timeslots, name)


def _start_from_table(table: Table, isolated: list[Label], timeslots: Timeslots,
                      name: str) -> Builder:
    for warning in table.warnings:
        warn(warning)
    _refuse_blanks(isolated, [])
    label_of = dict(zip(table.names, table.labels))
    for label in isolated:
        if table.course_of(table.text_of(label)) is None:
            label_of.setdefault(table.text_of(label), label)
    names = in_file_order(list(label_of))
    number_of = {name: number for number, name in enumerate(names)}
    aliases = {alias: number_of[table.names[course]] for alias, course in table.aliases.items()}
    builder = Builder(Labels("vertex", [label_of[name] for name in names], aliases=aliases),
                      timeslots, name, names=names_for(names) if isolated else names)
    builder.add_conflicts_of(table)
    return builder
