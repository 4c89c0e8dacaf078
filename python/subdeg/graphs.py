"""Instances from graphs, pairs and DataFrames. Their libraries are never imported."""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any

from ._labels import Labels, c_names, flat_pairs, not_text
from ._library import NULL, c_ints, call, ffi, lib, make, pass_on_warnings, patiently, warn
from .errors import InputError
from .instance import QUICK_SIZE, Instance
from .results import Label

Timeslots = int | Iterable[Label] | None
SlotLists = Mapping[Label, Iterable[Label]] | None

_MOST_SLOTS = 1_000_000
_ROWS_AT_ONCE = 128  # their labels stay in the cache from being listed until they are numbered


def _slot_labels(timeslots: Timeslots) -> Sequence[Label]:
    if timeslots is None:
        return range(0)
    if isinstance(timeslots, Iterable):
        labels = list(not_text(timeslots, "slots"))
        if len(set(labels)) < len(labels):
            raise InputError("timeslots lists a slot twice")
        return labels
    if not hasattr(timeslots, "__index__") or not 0 <= timeslots <= _MOST_SLOTS:
        raise InputError(f"timeslots is {timeslots!r}; expected a whole number from 0 to "
                         f"{_MOST_SLOTS}, or a list of slots")
    return range(timeslots)


class _Builder:
    def __init__(self, courses: list[Label], timeslots: Timeslots, name: str,
                 lectures: Mapping[Label, int] | None = None) -> None:
        self.courses = Labels("vertex", courses)
        self.slots = slots = _slot_labels(timeslots)
        self.handle = make("subdeg_builder", lib.subdeg_builder_free, lib.subdeg_builder_new,
                           len(slots))
        self.are_numbers = courses == list(range(len(courses)))
        counts = NULL
        self.has_lectures = lectures is not None and len(lectures) > 0
        if lectures is not None:
            counts = c_ints([1] * len(courses))
            for course, count in lectures.items():
                if not hasattr(count, "__index__") or not 0 < count < 2**31:
                    raise InputError(f"{course!r} has {count!r} lectures; expected 1 or more")
                counts[self.courses.number(course)] = count
        names, _kept = (NULL, None) if self.are_numbers else c_names(courses)
        call(lib.subdeg_add_courses, self.handle, len(courses), names, counts)
        first, names = 0, NULL
        if isinstance(slots, list):
            first = int(slots == list(range(1, len(slots) + 1)))
            if slots != list(range(first, first + len(slots))):
                names, _kept = c_names(slots)
        if not (isinstance(name, str) and name and name.isprintable()):
            name = "".join(filter(str.isprintable, str(name))) or "instance"
        call(lib.subdeg_builder_name, self.handle, name[:200].encode(), first, names)

    def numbers(self, labels: list[Label]) -> "array[int]":
        if self.are_numbers:
            try:
                return array("i", labels)
            except TypeError:  # 1.0 is the same key as 1
                pass
        return array("i", self.courses.encode(labels))

    def close_slots(self, lists: Mapping[Label, Iterable[Label]], are_open: bool) -> None:
        if len(lists) and not self.slots:
            raise InputError("lists of slots need timeslots")
        slots = Labels("slot", self.slots)
        for label, listed in lists.items():
            course, given = self.courses.number(label), set(slots.encode(listed))
            for slot in set(range(len(self.slots))) - given if are_open else given:
                call(lib.subdeg_add_unavailable, self.handle, course, slot)

    def finish(self, size: int, fixed: Iterable[Label], lists: SlotLists,
               unavailable: SlotLists) -> Instance:
        if lists is not None:
            self.close_slots(lists, are_open=True)
        if unavailable is not None:
            self.close_slots(unavailable, are_open=False)
        size += len(self.courses.labels) * (1 + len(self.slots))
        arguments = "subdeg_instance", lib.subdeg_instance_free, lib.subdeg_builder_finish
        handle = (make(*arguments, self.handle) if size < QUICK_SIZE else
                  patiently(NULL, make, *arguments, self.handle))
        for label in not_text(fixed, "fixed vertices"):
            call(lib.subdeg_instance_fix, handle, self.courses.number(label))
        pass_on_warnings(handle)
        instance = Instance(handle, self.courses.labels, self.slots, size=size)
        if not self.slots and not self.has_lectures:  # then H_G is the graph, whose labels are here
            instance._vertices = self.courses
        return instance


def _distinct(labels: Iterable[Label]) -> list[Label]:
    try:
        return list(dict.fromkeys(labels))
    except TypeError as error:
        raise InputError(f"a label must be hashable: {error}") from None


def _in_file_order(distinct: list[Label]) -> list[Label]:
    """Numbers by size and then the rest as they come, as the command numbers those of a table.

    The order is part of an instance's digest, so certificates then pass between the two.
    """
    kinds = set(map(type, distinct))
    if kinds == {int} and min(distinct) >= 0:
        return sorted(distinct)
    if kinds == {tuple} or (kinds == {str} and not any(map(str.isdigit, distinct))):
        return distinct

    def place(label: Label) -> int:
        word = str(label)
        is_number = word.isascii() and word.isdigit() and len(word) < 10
        return int(word) if is_number and word == str(int(word)) else 10**9

    return sorted(distinct, key=place)


def from_networkx(graph: Any, timeslots: Timeslots = None, fixed: Iterable[Label] = (),
                  lists: SlotLists = None, *, unavailable: SlotLists = None,
                  name: str | None = None) -> Instance:
    """Takes a conflict graph with any hashable labels. Directions and weights do not count.

    `timeslots` is their number, and then they count from 0; or a list of their labels. `fixed` is
    the set F. `lists` gives some vertices the only slots that they may take, and `unavailable`
    those that they may not. Loops are dropped with a warning.

    >>> import networkx
    >>> from_networkx(networkx.petersen_graph(), timeslots=4).connectivity().verdict
    'connected'
    """
    if not hasattr(graph, "adjacency"):
        raise InputError(f"expected a NetworkX graph, found {type(graph).__name__}; see also "
                         "from_igraph and from_edges")
    adjacency = dict(graph.adjacency())
    builder = _Builder(_in_file_order(list(adjacency)), timeslots,
                       name or str(graph.name or "graph"))
    rows = list(map(adjacency.__getitem__, builder.courses.labels))
    neighbours = builder.numbers(list(chain.from_iterable(rows[:_ROWS_AT_ONCE])))
    for start in range(_ROWS_AT_ONCE, len(rows), _ROWS_AT_ONCE):
        some = rows[start:start + _ROWS_AT_ONCE]
        neighbours += builder.numbers(list(chain.from_iterable(some)))
    call(lib.subdeg_add_adjacency, builder.handle, list(map(len, rows)),
         ffi.from_buffer("int[]", neighbours))
    return builder.finish(len(neighbours), fixed, lists, unavailable)


def from_igraph(graph: Any, timeslots: Timeslots = None, fixed: Iterable[Label] = (),
                lists: SlotLists = None, *, unavailable: SlotLists = None,
                name: str = "graph") -> Instance:
    """As `from_networkx`. A vertex's label is its attribute "name", or else its index."""
    if not hasattr(graph, "get_edgelist"):
        raise InputError(f"expected an igraph graph, found {type(graph).__name__}")
    ends = list(chain.from_iterable(graph.get_edgelist()))
    vertices = list(range(graph.vcount()))
    if "name" in graph.vertex_attributes():
        names = graph.vs["name"]
        vertices, ends = _in_file_order(_distinct(names)), [names[end] for end in ends]
        if len(vertices) < len(names):
            raise InputError('two vertices have the same "name"')
    return _from_ends(_Builder(vertices, timeslots, name), ends, fixed, lists, unavailable)


def _from_ends(builder: _Builder, ends: list[Label], fixed: Iterable[Label], lists: SlotLists,
               unavailable: SlotLists) -> Instance:
    call(lib.subdeg_add_conflicts, builder.handle,
         ffi.from_buffer("int[]", builder.numbers(ends)), len(ends) // 2)
    return builder.finish(len(ends), fixed, lists, unavailable)


def _is_missing(label: Label) -> bool:
    try:
        is_blank = isinstance(label, str) and not label.strip()
        return is_blank or label is None or bool(label != label)
    except TypeError:  # pandas.NA
        return True


def _check_cells(cells: list[Label], distinct: Sequence[Label]) -> None:
    """Empty cells would pass as one vertex or student, and 7 and "7" as two."""
    for label in filter(_is_missing, distinct):
        place = next(place for place, cell in enumerate(cells) if cell is label)
        raise InputError(f"row {place // 2 + 1} has the empty cell {label!r}; drop such rows "
                         "first, as with DataFrame.dropna")
    words = {label for label in distinct if isinstance(label, str)}
    for label in distinct if words else ():
        if not isinstance(label, str) and str(label) in words:
            warn(f"{label!r} and {str(label)!r} count as two")
            break


def _cells(pairs: Any, first: Label, second: Label, keywords: str) -> list[Label]:
    """Both cells of each row in turn."""
    if not hasattr(pairs, "columns"):
        if first is not None or second is not None:
            raise InputError(f"{keywords} apply to a DataFrame only; is that meant as timeslots=?")
        return flat_pairs(pairs, "row")
    titles = list(pairs.columns)
    if first == second or titles.count(first) != 1 or titles.count(second) != 1:
        raise InputError(f"give {keywords}: two of the DataFrame's columns {titles}")
    cells: list[Label] = [None] * (2 * len(pairs))
    cells[::2], cells[1::2] = pairs[first].to_list(), pairs[second].to_list()
    return cells


def _natural_numbers(cells: list[Label]) -> list[Label] | None:
    """The distinct ones in order, or None if there is anything else.

    The array makes new objects, which lie together in memory while the caller's are scattered.
    """
    if set(map(type, cells)) != {int}:
        return None
    try:
        return sorted(set(array("Q", cells)))
    except OverflowError:
        return None


def from_edges(edges: Any, source: Label = None, target: Label = None, *,
               vertices: Iterable[Label] = (), timeslots: Timeslots = None,
               fixed: Iterable[Label] = (), lists: SlotLists = None, unavailable: SlotLists = None,
               name: str = "graph") -> Instance:
    """As `from_networkx`, for pairs, or a DataFrame and the names of two of its columns.

    `vertices` adds those that have no edge.
    """
    if source is None and target is None and len(getattr(edges, "columns", ())) == 2:
        source, target = edges.columns
    ends = _cells(edges, source, target, "source and target")
    lonely = list(not_text(vertices, "vertices"))
    cells = ends + lonely if lonely else ends
    labels = _natural_numbers(cells)
    if labels is None:
        labels = _in_file_order(_distinct(cells))
        _check_cells(cells, labels)
    return _from_ends(_Builder(labels, timeslots, name), ends, fixed, lists, unavailable)


def from_enrolments(pairs: Any, student_column: Label = None, course_column: Label = None, *,
                    timeslots: Timeslots = None, lectures: Mapping[Label, int] | None = None,
                    fixed: Iterable[Label] = (), lists: SlotLists = None,
                    unavailable: SlotLists = None, name: str = "enrolments") -> Instance:
    """Takes (student, course) pairs, or a DataFrame and the names of two of its columns.

    Courses that share a student conflict. If `lectures` gives any course several, the events are
    (course, 1), (course, 2) and so on. The other keywords are those of `from_networkx`.

    >>> pairs = [("Ada", "Logic"), ("Ada", "Algebra"), ("Bo", "Logic"), ("Bo", "Music")]
    >>> from_enrolments(pairs, timeslots=["Mon", "Tue"]).edges()
    [('Logic', 'Algebra'), ('Logic', 'Music')]
    """
    if student_column is None and course_column is None and hasattr(pairs, "columns"):
        titled = {str(title).lower(): title for title in pairs.columns}
        student_column, course_column = titled.get("student"), titled.get("course")
    cells = _cells(pairs, student_column, course_column, "student_column and course_column")
    students = Labels("student", _distinct(cells[::2]))
    courses = _in_file_order(_distinct(cells[1::2]))
    _check_cells(cells, students.labels)
    _check_cells(cells, courses)
    builder = _Builder(courses, timeslots, name, lectures)
    cells[::2], cells[1::2] = students.encode(cells[::2]), builder.courses.encode(cells[1::2])
    call(lib.subdeg_add_enrolments, builder.handle, c_ints(cells), len(cells) // 2)
    events = len(courses) + (0 if lectures is None else sum(dict(lectures).values()))
    return builder.finish(len(cells) + events**2, fixed, lists, unavailable)
