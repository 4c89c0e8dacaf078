"""Instances from who takes which course."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from ._arguments import flat_pairs, is_frame
from ._builder import Builder, SlotLists, Timeslots
from ._cells import Column, columns_of, is_list, titles_in_file
from ._labels import Labels, distinct
from ._messages import warn
from ._tables import Table, check_table_options, position_of
from .errors import InputError
from .instance import Instance
from .results import Label

_ONE_PAIR_EACH = "give each student and course a row of their own, as DataFrame.explode does"
# Columns as the reading options have them, such as "2", "2-" or "2+3".
_COLUMN_NUMBERS = re.compile(r"none|\d[\d,+-]*")


def from_enrolments(pairs: Any, student_column: Label = None, course_column: Label = None, *,
                    timeslots: Timeslots = None, lectures: Mapping[Label, int] | None = None,
                    fixed: Iterable[Label] = (), lists: SlotLists = None,
                    unavailable: SlotLists = None, name: str = "enrolments",
                    **options: object) -> Instance:
    """Takes (student, course) pairs, or a DataFrame. Courses that share a student conflict.

    The cells are read as those of a CSV file are, with the same warnings and refusals: "Ada" and
    "Ada " are one student, 7.0 is 7, and "-" is empty. Known titles need no `student_column` and
    `course_column`. Either takes a title or a list of titles. Further keywords are the reading
    options for cells, such as `course_separator=";"`, `empty_cells` and `input_format`.

    If `lectures` gives any course several, the events are (course, 1), (course, 2) and so on. The
    other keywords are those of `from_networkx`.

    >>> pairs = [("Ada", "Logic"), ("Ada", "Algebra"), ("Bo", "Logic"), ("Bo", "Music")]
    >>> from_enrolments(pairs, timeslots=["Mon", "Tue"]).edges()
    [('Logic', 'Algebra'), ('Logic', 'Music')]
    """
    check_table_options(options)
    if is_frame(pairs):
        columns = columns_of(pairs)
    elif student_column is None and course_column is None:
        cells = flat_pairs(pairs, "row")
        columns = [Column("student", cells[::2]), Column("course", cells[1::2])]
    else:
        raise InputError("student_column and course_column apply to a DataFrame only; is that "
                         "meant as timeslots=?")
    if columns and not columns[0].cells:
        return Builder(Labels("course", []), timeslots, name, lectures=lectures).finish(
            fixed, lists, unavailable)
    table = _read(columns, dict(student=student_column, course=course_column), options)
    for warning in table.warnings:
        warn(warning)
    builder = Builder(Labels("course", table.labels, aliases=table.aliases), timeslots, name,
                      lectures=lectures, names=table.names)
    builder.add_conflicts_of(table)
    return builder.finish(fixed, lists, unavailable)


def _read(columns: list[Column], choices: dict[str, Label], options: dict[str, object]) -> Table:
    """`choices` has the user's choice of columns for each role, or None."""
    titles = [column.title for column in columns]
    advice = f"give student_column and course_column: two of the DataFrame's columns {titles}"
    for role, choice in choices.items():
        if choice is not None:
            options[f"{role}_column"] = _column_option(choice, columns, advice)
    places = {role: _place_for(role, choice, columns) for role, choice in choices.items()}
    _check_collections(columns, places, options)
    if choices["course"] is not None and places["course"] is not None:
        _warn_of_namesakes(places["course"], titles)
    try:
        table = Table(columns, options)
    except InputError as error:
        message = str(error).replace("fill them down", "fill them down: use ffill on the "
                                     "students' column alone")
        are_columns_known = None not in places.values() or None not in choices.values()
        raise InputError(message if are_columns_known else f"{message}\nOr {advice}") from None
    if not re.match("enrolments|student-rows|course-rows|marks", table.reading):
        raise InputError(advice)  # as a file, it would be taken for a graph
    return table


def _column_option(choice: Label, columns: list[Column], advice: str) -> str:
    """The columns by their numbers, as the reader takes them."""
    if isinstance(choice, list):
        return ",".join(_column_option(title, columns, advice) for title in choice)
    place = position_of(choice, columns)
    if place is not None:
        return str(place + 1)
    if isinstance(choice, str) and _COLUMN_NUMBERS.fullmatch(choice):
        return choice
    raise InputError(f"{choice!r} is not the title of one column; {advice}")


def _place_for(role: str, choice: Label, columns: list[Column]) -> int | None:
    """The column of the students or of the courses, if that is plain without the reader."""
    if choice is not None:
        return position_of(choice, columns)
    return position_of(role, [Column(str(title).lower(), cells) for title, cells in columns])


def _warn_of_namesakes(chosen: int, titles: list[Label]) -> None:
    """In the file, "course" and "course.1" had one title, and without a choice both count."""
    in_file = titles_in_file(titles)
    namesakes = [title for title, word in zip(titles, in_file) if word == in_file[chosen]]
    if in_file[chosen] and len(namesakes) > 1:
        warn(f"read only the column {titles[chosen]!r}; course_column={namesakes} reads them all")


def _is_compound(cell: object) -> bool:
    return isinstance(cell, (tuple, frozenset))


def _check_collections(columns: list[Column], places: dict[str, int | None],
                       options: dict[str, object]) -> None:
    """A list in a cell has no place in a file. A tuple may be one label, such as ("CS", 101)."""
    role_at = {place: role for role, place in places.items() if place is not None}
    are_both_known = len(role_at) == 2
    for place, (title, cells) in enumerate(columns):
        one_of_each_type = dict(zip(map(type, cells), cells)).values()
        collections = [cell for cell in one_of_each_type if is_list(cell) or _is_compound(cell)]
        is_unused = (are_both_known and place not in role_at
                     and not re.search("student|course", str(title), re.IGNORECASE))
        if not collections or is_unused:
            continue
        if any(map(is_list, collections)) or place not in role_at or not are_both_known:
            raise InputError(f"the cell {collections[0]!r} holds several values; {_ONE_PAIR_EACH}")
        role = role_at[place]
        (partners,) = [columns[other].cells for other in role_at if other != place]
        separator = options.get(f"{role}_separator")
        if separator != "none" and (separator or _could_be_lists(cells, partners, role)):
            raise InputError(f"{collections[0]!r} could be one {role} or a list; {_ONE_PAIR_EACH}, "
                             f"or keep it whole with {role}_separator='none'")
        if str(title).lower() != role or len(collections) == len(one_of_each_type):
            options[f"{role}_separator"] = "none"  # else the commas in it would look like a list


def _could_be_lists(cells: list[Any], partners: list[Any], role: str) -> bool:
    """Whether the tuples in a column look like lists, as in the `items()` of a dict.

    They do if an item is also a cell of its own, or if each row has its own partner in the other
    column and splitting them would make a difference.
    """
    labels = distinct(cells)
    items = Counter(item for label in filter(_is_compound, labels) for item in label)
    if any(label in items for label in labels if not _is_compound(label)):
        return True
    splitting_matters = role == "course" or max(items.values(), default=0) > 1
    return splitting_matters and len(distinct(partners)) == len(partners)
