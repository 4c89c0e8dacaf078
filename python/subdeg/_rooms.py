"""Turns the arguments of `Instance.with_rooms` into a subdeg_rooms."""

from typing import Any

from ._arguments import (as_dict, as_list, flat_pairs, is_collection, is_dict, is_series,
                         is_truth_value, whole_number)
from ._calls import call
from ._labels import Labels, distinct, is_mask_by_key
from ._library import c_ints, ffi, lib
from .errors import InputError
from .results import Label

_MOST_ROOMS = 100_000_000


def _rooms_and_seats(seats: Any) -> tuple[list[Label], list[int]]:
    """Rooms have the labels of a dict or a Series, and else count from 0."""
    if not is_collection(seats):
        count = whole_number(seats, "the number of rooms", high=_MOST_ROOMS)
        return list(range(count)), [0] * count
    entries = (list(seats.items()) if is_dict(seats) or is_series(seats) else
               list(enumerate(as_list(seats, "numbers of seats"))))
    return ([room for room, _ in entries],
            [whole_number(size, f"the number of seats in room {room!r}") for room, size in entries])


def _feature_set(features: Any) -> set[Label]:
    """Takes a list of features, or a dict that says for each whether it is there."""
    if is_dict(features) and is_mask_by_key(features):
        return {feature for feature, is_there in features.items() if is_there}
    listed = distinct(as_list(features, "features"))
    if any(map(is_truth_value, listed)):
        raise InputError("expected a list of features, found a mask; pass the features' names")
    return set(listed)


def _offers(features: Any, rooms: list[Label]) -> list[set[Label]]:
    """The features of each room, from a list in the rooms' order or from a dict by room."""
    if is_dict(features) or (is_series(features) and set(features.index) <= set(rooms)):
        by_room = as_dict(features, "features", "rooms to lists of features")
        for room in by_room.keys() - set(rooms):
            raise InputError(f"features names the room {room!r}, which seats does not have")
        return [_feature_set(by_room.get(room, ())) for room in rooms]
    offers = list(map(_feature_set, as_list(features, "lists of features")))
    if offers and len(offers) != len(rooms):
        raise InputError(f"features has {len(offers)} entries for {len(rooms)} rooms")
    return offers or [set()] * len(rooms)


def _flags(rows: list[set[Label]], features: list[Label]) -> Any:
    return ffi.new("unsigned char[]", [feature in row for row in rows for feature in features])


def set_rooms(handle: Any, courses: Labels, seats: Any, students: Any, features: Any, needs: Any,
              before: Any) -> None:
    rooms, sizes = _rooms_and_seats(seats)
    attending = [0] * len(courses)
    for course, count in as_dict(students, "students", "courses to numbers").items():
        attending[courses.number(course)] = whole_number(
            count, f"the number of students of {course!r}")
    demands: list[set[Label]] = [set()] * len(courses)
    for course, demand in as_dict(needs, "needs", "courses to lists of features").items():
        demands[courses.number(course)] = _feature_set(demand)
    needed = sorted(set().union(*demands), key=repr)  # no other feature matters
    precedences = courses.encode(flat_pairs(before, "precedence"))
    arrays = dict(seats=c_ints(sizes), students=c_ints(attending),
                  offered=_flags(_offers(features, rooms), needed), needed=_flags(demands, needed),
                  precedences=c_ints(precedences))
    counts = dict(count=len(rooms), features=len(needed), precedence_count=len(precedences) // 2)
    call(lib.subdeg_instance_set_rooms_sized, handle, ffi.new("subdeg_rooms *", arrays | counts),
         ffi.new("subdeg_room_lengths *", {name: len(array) for name, array in arrays.items()}))
