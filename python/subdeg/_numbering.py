"""The labels of one instance: of its courses, events, slots, and the vertices of H_G."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from ._arguments import as_dict, is_frame
from ._calls import make, run_without_options
from ._labels import Labels
from ._library import c_ints, ints, lib, listed, text, texts
from .errors import InputError
from .results import Label, Timetable


class Description(NamedTuple):
    """A subdeg_description."""

    name: str
    digest: str
    reading: str
    conflicts: int
    vertex_names: list[str]
    course_names: list[str]
    slot_names: list[str]
    first_slot: int
    lectures: list[int]
    fixed: list[int]


def describe(handle: Any, is_quick: bool) -> Description:
    found = run_without_options(is_quick, make, "subdeg_description", lib.subdeg_result_free,
                                lib.subdeg_describe, handle)
    return Description(
        name=text(found.name), digest=text(found.digest), reading=text(found.reading),
        conflicts=found.conflicts, vertex_names=texts(found.vertex_names),
        course_names=texts(found.course_names), slot_names=texts(found.slot_names),
        first_slot=found.first_slot, lectures=listed(found.lectures), fixed=listed(found.fixed))


class Numbering:
    """Each part is worked out when it is first needed, since most calls need only one.

    `own_courses` and `own_slots` are the user's labels. An instance from a file has none, and goes
    by the library's names.
    """

    def __init__(self, handle: Any, own_courses: Sequence[Label] | None = None,
                 own_slots: Sequence[Label] | None = None, is_small: bool = False) -> None:
        self._handle, self._is_small = handle, is_small
        self.own_courses, self.own_slots = own_courses, own_slots

    @cached_property
    def description(self) -> Description:
        return describe(self._handle, self._is_small)

    @cached_property
    def courses(self) -> Labels:
        if self.own_courses is None:
            return Labels("course", self.description.course_names, are_text=True)
        return Labels("course", self.own_courses)

    @cached_property
    def events(self) -> Labels:
        return self._event_labels("event")

    @cached_property
    def vertices(self) -> Labels:
        """Of H_G: the events, and then the slots under names such as "slot@0"."""
        if not lib.subdeg_instance_timeslots(self._handle):
            return self._event_labels("vertex")
        events = self.events
        slots = self.description.vertex_names[len(events):]
        return Labels("vertex", [*events.labels, *slots], events.are_text)

    @cached_property
    def slots(self) -> Labels:
        if self.own_slots is not None:
            return Labels("slot", self.own_slots)
        first, names = self.description.first_slot, self.description.slot_names
        if names:
            return Labels("slot", names, are_text=True)
        return Labels("slot", range(first, first + lib.subdeg_instance_timeslots(self._handle)))

    def _event_labels(self, kind: str) -> Labels:
        courses, count = self.own_courses, lib.subdeg_instance_events(self._handle)
        if courses is None:
            return Labels(kind, self.description.vertex_names[:count], are_text=True)
        if len(courses) == count:
            return Labels(kind, courses)
        return Labels(kind, [(course, lecture + 1)
                             for course, lectures in zip(courses, self.description.lectures)
                             for lecture in range(lectures)])

    def encode_timetable(self, timetable: Any) -> Any:
        """The C array with the slot of each event."""
        if not hasattr(timetable, "items") or is_frame(timetable):
            raise InputError("a timetable is a dict from events to slots, or the path of a file")
        if not self.slots:
            raise InputError("the instance has no timeslots")
        slots = c_ints([-1] * len(self.events))
        for event, slot in as_dict(timetable, "the timetable", "events to slots").items():
            slots[self.events.number(event)] = self.slots.number(slot)
        for event, slot in zip(self.events.labels, slots):
            if slot < 0:
                raise InputError(f"the timetable gives {event!r} no slot")
        return slots

    def decode_timetable(self, slots: Any) -> Timetable:
        events = self.events.labels
        return dict(zip(events, self.slots.decode(ints(slots, len(events)))))
