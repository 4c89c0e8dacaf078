"""The steps that all `from_` functions share: courses and slots first, then the restrictions."""

from array import array
from collections.abc import Iterable, Mapping, Sequence

from ._arguments import as_dict, as_int, as_list, is_collection, is_truth_value, whole_number
from ._calls import QUICK_SIZE, call, make, make_instance, run_without_options
from ._fixed import parse_fixed
from ._labels import Labels, c_strings, distinct, names_for
from ._library import NULL, c_ints, ffi, lib
from ._messages import warn, warnings_of
from ._tables import Table
from .errors import InputError
from .instance import Instance
from .results import Label

Timeslots = int | Iterable[Label] | None
SlotLists = Mapping[Label, Iterable[Label]] | None

_MOST_SLOTS = 1_000_000


def _slot_labels(timeslots: Timeslots) -> Sequence[Label]:
    if timeslots is None:
        return range(0)
    if is_collection(timeslots) or isinstance(timeslots, (str, bytes)):
        labels = as_list(timeslots, "slots")
        if len(distinct(labels)) < len(labels):
            raise InputError("timeslots lists a slot twice")
        if any(map(is_truth_value, labels)):
            raise InputError("expected a list of slots, found a mask")
        return labels
    count = as_int(timeslots)
    if count is None or not 0 <= count <= _MOST_SLOTS:
        raise InputError(f"timeslots is {timeslots!r}; expected a whole number from 0 to "
                         f"{_MOST_SLOTS}, or a list of slots")
    return range(count)


def _lectures_by_number(lectures: Mapping[Label, int], courses: Labels) -> dict[int, int]:
    return {courses.number(course): whole_number(count, f"the number of lectures of {course!r}", 1)
            for course, count in as_dict(lectures, "lectures", "courses to numbers").items()}


class Builder:
    """An instance under construction. The caller adds the conflicts, and then calls `finish`.

    `names` are those that the library knows the courses by; by default, each label's `str`.
    """

    def __init__(self, courses: Labels, timeslots: Timeslots, name: str, *,
                 lectures: Mapping[Label, int] | None = None,
                 names: list[str] | None = None) -> None:
        count, slots = len(courses.labels), _slot_labels(timeslots)
        self._courses, self._slots = courses, Labels("slot", slots)
        self._handle = make("subdeg_builder", lib.subdeg_builder_free, lib.subdeg_builder_new,
                            len(slots))
        self._are_numbers = names is None and courses.labels == list(range(count))
        self._lectures = {} if lectures is None else _lectures_by_number(lectures, courses)
        self._size = count * (1 + len(slots)) + sum(self._lectures.values())**2  # roughly, of H_G
        self._add_courses(count, names)
        self._name_instance_and_slots(name)

    def _add_courses(self, count: int, names: list[str] | None) -> None:
        counts, strings = NULL, NULL
        if self._lectures:
            counts = c_ints(self._lectures.get(course, 1) for course in range(count))
        if not self._are_numbers:
            strings, _kept = c_strings(names or names_for(self._courses.labels))
        call(lib.subdeg_add_courses, self._handle, count, strings, counts)

    def _name_instance_and_slots(self, name: str) -> None:
        """Slots that count from 0 or from 1 need no names."""
        slots, first, strings = self._slots.labels, 0, NULL
        if isinstance(slots, list):
            first = int(slots == list(range(1, len(slots) + 1)))
            if slots != list(range(first, first + len(slots))):
                strings, _kept = c_strings(names_for(slots))
        if not (isinstance(name, str) and name and name.isprintable()):
            name = "".join(filter(str.isprintable, str(name))) or "instance"
        call(lib.subdeg_builder_name, self._handle, name[:200].encode(), first, strings)

    def numbers(self, labels: list[Label]) -> "array[int]":
        """The numbers of these courses."""
        if self._are_numbers:
            try:
                return array("i", labels)
            except TypeError:  # 1.0 is the same key as 1
                pass
        return array("i", self._courses.encode(labels))

    def add_edges(self, ends: "array[int]") -> None:
        """`ends` has the two numbers of each edge in turn."""
        self._size += len(ends)
        call(lib.subdeg_add_conflicts, self._handle, ffi.from_buffer("int[]", ends), len(ends) // 2)

    def add_adjacency(self, degrees: list[int], neighbours: "array[int]") -> None:
        """Each course in turn conflicts with as many of the next neighbours as its degree says."""
        self._size += len(neighbours)
        call(lib.subdeg_add_adjacency_sized, self._handle, degrees, len(degrees),
             ffi.from_buffer("int[]", neighbours), len(neighbours))

    def add_conflicts_of(self, table: Table) -> None:
        """Takes over the conflicts that the reader found between the courses of a table."""
        self._size += table.conflicts
        courses = c_ints(self._courses.encode(table.labels))
        call(lib.subdeg_add_conflicts_of, self._handle, table.handle, courses, len(courses))

    def _close_slots(self, course: int, slots: Iterable[int]) -> None:
        for slot in slots:
            call(lib.subdeg_add_unavailable, self._handle, course, slot)

    def _close_other_slots(self, course: int, open_slots: Iterable[int]) -> None:
        self._close_slots(course, set(range(len(self._slots))).difference(open_slots))

    def _slots_by_course(self, lists: SlotLists, name: str) -> list[tuple[int, list[int]]]:
        by_label = as_dict(lists, name, "vertices to lists of slots")
        if by_label and not self._slots:
            raise InputError("lists of slots need timeslots")
        return [(self._courses.number(label), self._slots.encode_subset(slots, "slots"))
                for label, slots in by_label.items()]

    def _precolour(self, slot_of: dict[int, int]) -> None:
        for course, slot in slot_of.items():
            if self._lectures.get(course, 1) > 1:
                raise InputError(f"fixed gives one slot to the several lectures of "
                                 f"{self._courses.labels[course]!r}; see lists=")
            self._close_other_slots(course, [slot])

    def finish(self, fixed: Iterable[Label], lists: SlotLists, unavailable: SlotLists) -> Instance:
        """The arguments are those of `from_networkx`."""
        chosen, precolouring = parse_fixed(fixed, self._courses, self._slots)
        if precolouring:
            self._precolour(precolouring)
        if lists is not None:
            for course, slots in self._slots_by_course(lists, "lists"):
                self._close_other_slots(course, slots)
        if unavailable is not None:
            for course, slots in self._slots_by_course(unavailable, "unavailable"):
                self._close_slots(course, slots)
        handle = run_without_options(self._size < QUICK_SIZE, make_instance,
                                     lib.subdeg_builder_finish, self._handle)
        for vertex in chosen:
            call(lib.subdeg_instance_fix, handle, vertex)
        for warning in warnings_of(handle):
            warn(warning)
        return Instance(handle, self._courses.labels, self._slots.labels, size=self._size)
