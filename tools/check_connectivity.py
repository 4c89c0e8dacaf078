"""Checks a connectedness certificate, sharing no code and no formula with subdeg.

GRAPH.col is the instance, as `subdeg export INPUT --to col` writes it. The exit status is 0 if the
certificate is valid, 1 if it is invalid, and 2 if that could not be decided.
"""

# This file stands alone, so that it can be copied. It follows docs/reference/certificates.md,
# which has the formats, and docs/proofs/, which defines the terms and proves each rule. Its
# sections are:
#
#   Reading JSON     typed access to a certificate that nobody has vouched for
#   Search spaces    which moves are allowed, and whether rooms count
#   Instances        events, their lists of slots, conflicts and courses
#   The export       from GRAPH.col to an instance
#   State spaces     listing timetables, and the moves between them
#   Formulas         the questions for the SAT solver
#   Steps            the reduction rules, a method for each
#   Verdicts         what must hold after the last step
#   Certificates     versions, and the format of an older release
#   The command
#
# To follow a check, start at `check_certificate`.

import argparse
import functools
import json
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, islice, pairwise, product
from pathlib import Path
from typing import Any, TypeVar

Item = TypeVar("Item")
Json = dict[str, Any]
Timetable = dict[str, int]  # the slot of each event
Grouping = dict[str, list[str]]  # the events of each course

NEWEST_CERTIFICATE = {"subdeg-connectivity": 3, "subdeg-connectivity-with-rooms": 1}  # by format
NEWEST_EXPORT = 2  # the version of GRAPH.col


class Invalid(Exception):
    """The certificate does not prove its verdict."""


class Unchecked(Exception):
    """A file is malformed or says too little, or the solver gave no answer."""


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise Invalid(otherwise)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Puts the place in front of any complaint from within."""
    try:
        yield
    except (Invalid, Unchecked) as error:
        raise type(error)(f"{place}: {error}") from None


def union(sets: Iterable[set[Item]]) -> set[Item]:
    return set[Item]().union(*sets)


def up_to(expected: int, items: Iterator[Item]) -> list[Item]:
    """Stops at one more than expected, so that a false count cannot start an endless search."""
    return list(islice(items, max(0, min(expected + 1, sys.maxsize))))


# ---- Reading JSON

def typed(value: object, kind: type[Item]) -> Item:
    """Python counts true and false as integers, and a certificate must not."""
    if not isinstance(value, kind) or isinstance(value, bool):
        raise Unchecked(f"expected {kind.__name__}, found {json.dumps(value):.40}")
    return value


def listed(value: object, kind: type[Item]) -> list[Item]:
    return [typed(item, kind) for item in typed(value, list)]


def field(owner: Json, key: str, kind: type[Item]) -> Item:
    with located(f"'{key}'"):
        return typed(owner.get(key), kind)


def distinct(value: object, kind: type[Item], among: Iterable[Item], what: str) -> list[Item]:
    """A list of items from `among`, without repeats. `what` describes those for a complaint."""
    items, allowed = listed(value, kind), set(among)
    for item, times in Counter(items).items():
        require(item in allowed, f"{item!r} is not {what}")
        require(times == 1, f"{item!r} is listed twice")
    return items


def placement(value: object) -> Timetable:
    """An object from names to slots, of which nothing more is known yet."""
    return {event: typed(slot, int) for event, slot in typed(value, dict).items()}


# ---- Search spaces

# The most courses that one move takes to another slot.
LONGEST_CHAIN = {"single": 1, "swap": 2, "kempe": sys.maxsize}


@dataclass(frozen=True)
class SearchSpace:
    moves: str = "kempe"
    rooms: bool = False  # whether timetables must obey the rooms and precedences

    @property
    def spare_slot(self) -> int:
        """A course that cannot join a Kempe chain needs one more slot, to step aside to."""
        return 0 if self.moves == "kempe" else 1

    def lies_within(self, other: "SearchSpace") -> bool:
        """Whether each of its moves is a series of the other's."""
        if other.rooms and not self.rooms:
            return False
        if other.rooms and (self.moves, other.moves) == ("swap", "kempe"):
            return False  # a swap may be two exchanges, with an overfull slot in between
        return LONGEST_CHAIN[self.moves] <= LONGEST_CHAIN[other.moves]


# Kempe exchanges without rooms. Only here can two equal slots be swapped whole.
PAPERS_SPACE = SearchSpace()


def search_space_of(owner: Json) -> SearchSpace:
    moves, rooms = owner.get("neighbourhood", "kempe"), owner.get("rooms", False)
    if typed(moves, str) not in LONGEST_CHAIN or not isinstance(rooms, bool):
        raise Unchecked("there is no such search space")
    return SearchSpace(moves, rooms)


# ---- Instances

def can_seat(suitable_rooms: list[frozenset[int]]) -> bool:
    """Whether each event can have a room of its own: a matching, by augmenting paths."""
    occupant: dict[int, int] = {}

    def seat(event: int, tried: set[int]) -> bool:
        empty_first = sorted(suitable_rooms[event], key=lambda room: room in occupant)
        for room in empty_first:
            if room not in tried:
                tried.add(room)
                if room not in occupant or seat(occupant[room], tried):
                    occupant[room] = event
                    return True
        return False

    return all(seat(event, set()) for event in range(len(suitable_rooms)))


@dataclass
class Course:
    """Interchangeable lectures. The steps of a proof change it in place."""

    lectures: int
    slots: set[int]  # its list: the slots that it can use
    conflicts: set[str]  # may name courses that are gone
    events: set[str]  # also those of the twins that it has absorbed
    support: set[str]  # its events, and those on which its list depends
    rooms: frozenset[int]  # those that suit it
    precedes: set[str]  # the courses that must come later


Courses = dict[str, Course]  # by name, in the instance's order


@dataclass
class Instance:
    """Its facts are by event, since that is how the export gives them."""

    digest: str
    slot_vertices: dict[str, int]  # the slot that each such vertex of H_G stands for
    lists: dict[str, set[int]]  # the slots that each event can use
    conflicts: dict[str, set[str]]
    fixed: set[str]  # the events in F: those with one slot, and those fixed by hand
    room_count: int | None  # None if the instance says nothing of rooms
    rooms: dict[str, frozenset[int]]  # those that suit each event
    precedes: dict[str, set[str]]
    export_version: int
    grouping: Grouping
    grouping_is_in_doubt: bool = False  # an old export, whose events may or may not be lectures
    search: SearchSpace = PAPERS_SPACE

    def within(self, search: SearchSpace) -> "Instance":
        """The same instance, in another search space."""
        if search.rooms and self.room_count is None and self.export_version == 1:
            raise Unchecked("this older export says nothing of rooms; export the instance again")
        require(self.room_count is not None or not search.rooms, "the instance has no rooms")
        return replace(self, search=search)

    def events_in_precedences(self) -> set[str]:
        return union({event, *later} for event, later in self.precedes.items() if later)

    def fixed_by_hand(self) -> set[str]:
        """The events that must not move, although they have other slots."""
        return {event for event in self.fixed if len(self.lists[event]) > 1}

    def holding(self, held: Timetable) -> "Instance":
        """The instance in which the fixed events can use only these slots."""
        require(self.fixed_by_hand() <= held.keys() <= self.fixed, "'held' is not the fixed set")
        require(all(held[event] in self.lists[event] for event in held), "a held slot is unusable")
        return replace(self, lists=self.lists | {event: {slot} for event, slot in held.items()})

    def valid_timetable(self, value: object) -> Timetable:
        """Reads a timetable, and requires that it is valid in this search space."""
        slot_of = placement(value)
        require(slot_of.keys() == self.lists.keys(), "a timetable must place exactly the events")
        for event, slot in slot_of.items():
            require(slot in self.lists[event], f"{event!r} cannot use slot {slot}")
            require(all(slot_of[other] != slot for other in self.conflicts[event]),
                    f"{event!r} clashes in slot {slot}")
        if not self.search.rooms:
            return slot_of
        for event, slot in slot_of.items():
            require(all(slot < slot_of[later] for later in self.precedes[event]),
                    f"{event!r} comes too late")
        for slot in set(slot_of.values()):
            require(can_seat([self.rooms[event] for event in slot_of if slot_of[event] == slot]),
                    f"slot {slot} lacks a room")
        return slot_of

    def courses(self, grouping: Grouping) -> Courses:
        """The events of each group must be twins, so the first can speak for all. Events in no
        group are left out."""
        course_of = {event: name for name, events in grouping.items() for event in events}

        def courses_of(events: set[str]) -> set[str]:
            return {course_of[event] for event in events if event in course_of}

        return {name: Course(lectures=len(events), slots=set(self.lists[events[0]]),
                             conflicts=courses_of(self.conflicts[events[0]]) - {name},
                             events=set(events), support=set(events), rooms=self.rooms[events[0]],
                             precedes=courses_of(self.precedes[events[0]]))
                for name, events in grouping.items()}

    def may_be_one_course(self, events: list[str]) -> bool:
        """Whether they conflict with each other, and nothing else tells them apart."""
        if len(events) == 1:
            return True
        return self.told_apart.isdisjoint(events) and all(
            self.lists[one] == self.lists[other] and self.rooms[one] == self.rooms[other]
            and self.conflicts[one] | {one} == self.conflicts[other] | {other}
            for one, other in pairwise(events))

    @functools.cached_property
    def told_apart(self) -> set[str]:
        """The events that something holds or orders by name. No lecture is among them."""
        return self.events_in_precedences() | self.fixed_by_hand()


def linked(courses: Courses, name: str) -> list[str]:
    """The neighbours of a course: those that conflict with it, and can use one of its slots."""
    course = courses[name]
    return sorted(other for other in course.conflicts
                  if other in courses and not courses[other].slots.isdisjoint(course.slots))


def part_around(courses: Courses, name: str) -> Courses:
    """The courses that a path of neighbours joins to this one."""
    require(name in courses, f"{name!r} is not a remaining course")
    found, queue = {name}, [name]
    for member in queue:
        fresh = set(linked(courses, member)) - found
        found |= fresh
        queue += fresh
    return {member: course for member, course in courses.items() if member in found}


def clique_in(courses: Courses, value: object) -> list[Course]:
    """Reads a list of names, and requires that these courses all conflict."""
    names = distinct(value, str, courses, "among the courses in question")
    for one, other in combinations(names, 2):
        require(other in courses[one].conflicts, f"{one!r} and {other!r} do not conflict")
    return [courses[name] for name in names]


def equal_slots(lists: list[set[int]]) -> list[list[int]]:
    """The slots that some list has, grouped by the lists that have them, and increasing."""
    groups: dict[tuple[bool, ...], list[int]] = {}
    for slot in sorted(union(lists)):
        groups.setdefault(tuple(slot in slots for slots in lists), []).append(slot)
    return list(groups.values())


# ---- The export

class Export:
    """What the lines of GRAPH.col say. Vertices are still numbers here."""

    def __init__(self, text: str) -> None:
        header = re.match(r"c H_G of the instance with digest (\S+)", text)
        if not header:
            raise Unchecked("not H_G as `subdeg export --to col` writes it; it needs timeslots")
        self.digest = header[1]
        self.version = 1  # which had no line to say so
        self.declared_size: tuple[int, int] | None = None
        self.names: dict[int, str] = {}
        self.courses: list[tuple[str, range]] = []
        self.edges: list[tuple[int, int]] = []
        self.fixed: set[int] = set()
        self.room_count: int | None = None
        self.unsuitable: list[tuple[int, int]] = []  # a vertex and a room
        self.precedences: list[tuple[int, int]] = []
        for number, line in enumerate(text.split("\n"), 1):
            with located(f"line {number}"):
                try:
                    self.read_line(line)
                except ValueError:
                    raise Unchecked(f"cannot read {line!r:.40}") from None

    def read_line(self, line: str) -> None:
        def quoted_name(words_before: int) -> str:
            return typed(json.loads(line.split(maxsplit=words_before)[-1]), str)

        match line.split():
            case ["c", "subdeg-graph", version]:
                self.version = int(version)
                if not 1 <= self.version <= NEWEST_EXPORT:
                    raise Unchecked(f"this checker does not know exports of version {version}")
            case ["c", "vertex", vertex, _, *_]:
                self.names[int(vertex)] = quoted_name(3)
            case ["c", "course", first, count, _, *_]:
                self.courses.append((quoted_name(4), range(int(first), int(first) + int(count))))
            case ["c", "subdeg-fixed", *vertices]:
                self.fixed.update(map(int, vertices))
            case ["c", "rooms", count]:
                self.room_count = int(count)
            case ["c", "unsuitable", vertex, room]:
                self.unsuitable.append((int(vertex), int(room)))
            case ["c", "before", one, other]:
                self.precedences.append((int(one), int(other)))
            case ["p", "edge", vertex_count, edge_count]:
                self.declared_size = int(vertex_count), int(edge_count)
            case ["e", one, other] if int(one) != int(other):
                self.edges.append((int(one), int(other)))
            case [first, *_] if first != "c":
                raise ValueError(line)

    def neighbours(self) -> dict[str, set[str]]:
        """Those of each vertex of H_G, by name."""
        near: dict[str, set[str]] = {name: set() for name in self.names.values()}
        mentioned = self.fixed.union(*self.edges)
        if (self.declared_size != (len(near), len(self.edges)) or len(near) != len(self.names)
                or not mentioned <= self.names.keys()):
            raise Unchecked("the vertices and edges are not those that the p line counts")
        for one, other in self.edges:
            near[self.names[one]].add(self.names[other])
            near[self.names[other]].add(self.names[one])
        return near

    def slot_vertices(self, near: dict[str, set[str]]) -> dict[str, int]:
        """The slot that each stands for. The last vertex is one, and shows how they are named:
        `slot`, more @ signs than any event has there, and a number."""
        stem = re.match("slot@+", next(reversed(near), ""))
        slots = {name: int(name[stem.end():]) for name in near
                 if stem and re.fullmatch(stem[0] + "[0-9]+", name)}
        fixed = {self.names[vertex] for vertex in self.fixed}
        is_fixed_clique = all(name in fixed and slots.keys() - near[name] == {name}
                              for name in slots)
        if not slots or len(set(slots.values())) < len(slots) or not is_fixed_clique:
            raise Unchecked("the slots are not a fixed clique")
        return slots

    def instance(self) -> Instance:
        """With each event as a course of its own."""
        near = self.neighbours()
        slots = self.slot_vertices(near)
        events = [name for name in near if name not in slots]

        def event_at(vertex: int) -> str:
            if vertex not in self.names or self.names[vertex] in slots:
                raise Unchecked("a line about rooms names no event")
            return self.names[vertex]

        rooms = dict.fromkeys(events, frozenset(range(self.room_count or 0)))
        for vertex, room in self.unsuitable:
            rooms[event_at(vertex)] -= {room}
        precedes: dict[str, set[str]] = {event: set() for event in events}
        for one, other in self.precedences:
            precedes[event_at(one)].add(event_at(other))
        return Instance(
            digest=self.digest, slot_vertices=slots,
            lists={event: {slots[name] for name in slots.keys() - near[event]} for event in events},
            conflicts={event: near[event] - slots.keys() for event in events},
            fixed={self.names[vertex] for vertex in self.fixed} - slots.keys(),
            room_count=self.room_count, rooms=rooms, precedes=precedes,
            export_version=self.version, grouping={event: [event] for event in events})

    def stated_grouping(self, instance: Instance) -> Grouping:
        """That of the `c course` lines, which must share out the events in their order."""
        in_courses = (vertex for _, vertices in self.courses for vertex in vertices)
        listed_events = [self.names.get(v) for v in up_to(len(instance.lists), in_courses)]
        if listed_events != list(instance.lists) or len(dict(self.courses)) < len(self.courses):
            raise Unchecked("the courses do not hold each event once")
        grouping = {name: [self.names[vertex] for vertex in vertices]
                    for name, vertices in self.courses if vertices}
        for name, events in grouping.items():
            if not instance.may_be_one_course(events):
                raise Unchecked(f"the lectures of {name!r} are not twins")
        return grouping


def grouping_by_names(instance: Instance) -> Grouping | None:
    """The courses, if all events are named like lectures (a#1, a#2, b#1) and behave like them."""
    grouping: Grouping = {}
    for event in instance.lists:
        grouping.setdefault(event.rpartition("#")[0], []).append(event)
    lecture_names = [f"{course}#{number}" for course, events in grouping.items()
                     for number in range(1, len(events) + 1)]
    fits = (lecture_names == list(instance.lists)
            and all(map(instance.may_be_one_course, grouping.values())))
    return grouping if fits else None


def read_instances(text: str) -> list[Instance]:
    """Each instance that the export can stand for: one, or two if it is of version 1 and its
    events could be either lectures or courses with such names."""
    export = Export(text)
    instance = export.instance()
    if export.version > 1:
        return [replace(instance, grouping=export.stated_grouping(instance))]
    by_names = grouping_by_names(instance)
    if by_names is None:
        return [instance]
    instance = replace(instance, grouping_is_in_doubt=len(by_names) < len(instance.lists))
    return [replace(instance, grouping=by_names), instance]


# ---- State spaces
# For speed, a set of courses or of slots is here an integer with a bit for each member.

State = tuple[int, ...]  # a timetable: for each slot, the set of courses that hold it

CACHED_ANSWERS = 1 << 18  # for each question about one or two slots; more is faster, but larger


def bits(members: int) -> Iterator[int]:
    while members:
        lowest = members & -members
        yield lowest.bit_length() - 1
        members ^= lowest


def bit_set(members: Iterable[int]) -> int:
    return sum(1 << member for member in members)


class StateSpace:
    """The timetables of some courses, and the moves between them.

    Courses and slots are numbered anew from 0, with equal slots side by side. With
    `up_to_equal_slots`, timetables that differ only by a permutation of those are one state.
    """

    def __init__(self, courses: Courses, search: SearchSpace, up_to_equal_slots: bool) -> None:
        self.courses, self.search = list(courses.values()), search
        number = {name: index for index, name in enumerate(courses)}
        self.adjacent = [bit_set(number[other] for other in linked(courses, name))
                         for name in courses]
        self.precedences = [(number[name], number[later]) for name, course in courses.items()
                            for later in course.precedes if later in number]

        groups = equal_slots([course.slots for course in self.courses])
        if not up_to_equal_slots:
            groups = [[slot] for group in groups for slot in group]
        self.slots: list[int] = []  # by new number: the instance's number
        self.spans: list[slice] = []  # the new numbers of each group of interchangeable slots
        for group in groups:
            self.spans.append(slice(len(self.slots), len(self.slots) + len(group)))
            self.slots += group
        self.group_of = [span.start for span in self.spans for _ in self.slots[span]]
        self.users = [bit_set(index for index, course in enumerate(self.courses)
                              if slot in course.slots) for slot in self.slots]

        self.legal_chains = functools.lru_cache(CACHED_ANSWERS)(self.find_legal_chains)
        self.has_rooms_for = functools.lru_cache(CACHED_ANSWERS)(
            lambda held: can_seat([self.courses[course].rooms for course in bits(held)]))

    def obeys_rooms(self, holders: list[int]) -> bool:
        """Also for a timetable that still lacks some courses."""
        if not self.search.rooms:
            return True
        slot_of = {course: slot for slot, held in zip(self.slots, holders) for course in bits(held)}
        in_order = all(slot_of[earlier] < slot_of[later] for earlier, later in self.precedences
                       if earlier in slot_of and later in slot_of)
        return in_order and all(map(self.has_rooms_for, holders))

    def canonical(self, holders: list[int]) -> State:
        """Sorts each group of interchangeable slots by their holders."""
        return tuple(held for span in self.spans for held in sorted(holders[span]))

    def state(self, timetable: Timetable) -> State:
        """What a timetable of the whole instance is on these courses."""
        taken = [{timetable[event] for event in course.events} for course in self.courses]
        return self.canonical([bit_set(course for course, held in enumerate(taken) if slot in held)
                               for slot in self.slots])

    def find_legal_chains(self, movers: int, stuck: int) -> list[int]:
        """The connected sets among `movers` that are short enough, and hold no stuck course."""
        chains = []
        while starts := movers & ~stuck:
            chain, front = 0, starts & -starts  # the lowest of them
            while front:
                chain |= front
                movers &= ~front
                beside_front = 0
                for course in bits(front):
                    beside_front |= self.adjacent[course]
                front = beside_front & movers
            if not chain & stuck and chain.bit_count() <= LONGEST_CHAIN[self.search.moves]:
                chains.append(chain)
        return chains

    def moves_between(self, state: State, one: int, other: int) -> list[int]:
        """The sets of courses that a move may take from either of two slots to the other."""
        stuck = (state[one] & ~self.users[other]) | (state[other] & ~self.users[one])
        # A course in both slots is a chain by itself, and exchanging it changes nothing.
        chains = self.legal_chains(state[one] ^ state[other], stuck)
        if self.search.moves != "swap":
            return chains
        # Two courses that do not conflict may swap too. Rooms can forbid each to go first.
        coming = [chain for chain in chains if not chain & state[one]]
        going = [chain for chain in chains if not chain & state[other]]
        return chains + [first | second for first, second in product(coming, going)]

    def reached(self, start: State) -> Iterator[State]:
        """Each state that moves lead to, once."""
        seen, queue = {start}, [start]
        for state in queue:
            yield state
            for one, other in combinations(range(len(state)), 2):
                for movers in self.moves_between(state, one, other):
                    holders = list(state)
                    holders[one] ^= movers
                    holders[other] ^= movers
                    after = self.canonical(holders)
                    if after not in seen and self.obeys_rooms(holders):
                        seen.add(after)
                        queue.append(after)

    def choices_of_slots(self, holders: list[int], open_slots: int, lectures: int) -> list[int]:
        """The sets of open slots that the next course can take. Equal slots with the same holders
        so far are interchangeable, so it takes one only together with the one before."""
        choices = [0]
        last_alike: dict[tuple[int, int], int] = {}
        for slot in bits(open_slots):
            kind = self.group_of[slot], holders[slot]
            before = last_alike.get(kind, 0)
            choices += [taken | 1 << slot for taken in choices
                        if taken & before == before and taken.bit_count() < lectures]
            last_alike[kind] = 1 << slot
        return [taken for taken in choices if taken.bit_count() == lectures]

    def all_states(self) -> Iterator[State]:
        """Each once, by placing one course after another. An entry of the stack has the holders so
        far, and the open slots of each course that still waits."""
        lectures = [course.lectures for course in self.courses]
        lists = {index: bit_set(new for new, slot in enumerate(self.slots) if slot in course.slots)
                 for index, course in enumerate(self.courses)}
        stack = [([0] * len(self.slots), lists)]
        while stack:
            holders, waiting = stack.pop()
            if not self.obeys_rooms(holders):
                continue
            if not waiting:
                yield self.canonical(holders)
                continue
            # The course with the least choice goes next; on a tie, the one with most neighbours.
            course = min(waiting, key=lambda other: (waiting[other].bit_count() - lectures[other],
                                                     -self.adjacent[other].bit_count()))
            for taken in self.choices_of_slots(holders, waiting.pop(course), lectures[course]):
                placed = list(holders)
                for slot in bits(taken):
                    placed[slot] |= 1 << course
                still_open = dict(waiting)
                for other in bits(self.adjacent[course]):
                    if other in still_open:
                        still_open[other] &= ~taken
                stack.append((placed, still_open))


# ---- Formulas
# As in DIMACS, a variable is a positive number, and a literal is that or its negative.

TRUE = 1  # the variable that every formula sets
FALSE = -TRUE
LARGEST_OPTIONAL_COUNTER = 4000  # in variables; a larger one costs more time than it saves
LONGEST_WAY = 8  # in exchanges, as the format allows
ANSWER_BY_EXIT_STATUS = {10: b"SATISFIABLE", 20: b"UNSATISFIABLE"}


class Formula:
    """A formula in CNF. It starts with the timetables of some courses as its models."""

    def __init__(self, courses: Courses) -> None:
        self.courses = courses
        self.near = {name: linked(courses, name) for name in courses}
        self.variables = TRUE  # the last one in use
        self.clauses = [f"{TRUE} 0\n"]
        self.placed = {(name, slot): self.fresh()
                       for name, course in courses.items() for slot in sorted(course.slots)}
        for name, course in courses.items():
            at_least = self.count([self.holds(name, slot) for slot in sorted(course.slots)],
                                  course.lectures + 1)
            self.add(at_least[course.lectures])
            self.add(-at_least[course.lectures + 1])
            for other in self.near[name]:
                if name < other:
                    for slot in sorted(course.slots & courses[other].slots):
                        self.add(-self.holds(name, slot), -self.holds(other, slot))

    def fresh(self) -> int:
        self.variables += 1
        return self.variables

    def holds(self, name: str, slot: int) -> int:
        """The literal that says that the course holds the slot."""
        return self.placed.get((name, slot), FALSE)

    def add(self, *literals: int) -> None:
        """Adds the clause that one of them is true."""
        if TRUE not in literals:
            kept = [literal for literal in literals if literal != FALSE] or [FALSE]
            self.clauses.append(" ".join(map(str, kept)) + " 0\n")

    def any_of(self, literals: Iterable[int]) -> int:
        """A literal that is true exactly if one of these is."""
        kept = [literal for literal in literals if literal != FALSE]
        if len(kept) < 2:
            return kept[0] if kept else FALSE
        result = self.fresh()
        self.add(-result, *kept)
        for literal in kept:
            self.add(-literal, result)
        return result

    def count(self, literals: list[int], limit: int) -> list[int]:
        """For k = 0 to the limit, a literal that is true exactly if at least k of these are.

        This is a sequential counter. With one more literal, the count is at least k if it was
        before, or if it was at least k - 1 and that literal is true.
        """
        at_least = [TRUE] + [FALSE] * limit
        for seen, literal in enumerate(literals, 1):
            for k in range(min(seen, limit), 0, -1):
                before, at_least[k] = at_least[k], self.fresh()
                self.add(-before, at_least[k])
                self.add(-literal, -at_least[k - 1], at_least[k])
                self.add(-at_least[k], before, literal)
                self.add(-at_least[k], at_least[k - 1])
        return at_least

    def hint_at_most(self, condition: int, literals: list[int], most: int) -> None:
        """If the condition is true, at most so many of the literals are. This is for a bound that
        follows from the other clauses, and so may be left out where it is too large."""
        if most < 0:
            self.add(-condition)
        elif most < len(literals) and most * len(literals) <= LARGEST_OPTIONAL_COUNTER:
            self.add(-condition, -self.count(literals, most + 1)[-1])

    def count_empty_slots(self, clique: list[str]) -> None:
        """A hint: each lecture of a clique takes one of its slots, so only the others are empty."""
        slots = sorted(union(self.courses[name].slots for name in clique))
        empty = [-self.any_of(self.holds(name, slot) for name in clique) for slot in slots]
        lectures = sum(self.courses[name].lectures for name in clique)
        self.hint_at_most(TRUE, empty, len(slots) - lectures)

    def sort_slots(self, groups: list[list[int]]) -> None:
        """In each group, holders never grow as a binary number whose top bit is the last course."""
        for earlier, later in (pair for group in groups for pair in pairwise(group)):
            tied = TRUE  # the two slots agree on all higher bits
            for name in reversed(self.courses):
                if earlier in self.courses[name].slots:
                    in_earlier, in_later = self.holds(name, earlier), self.holds(name, later)
                    still_tied = self.fresh()
                    self.add(-tied, in_earlier, -in_later)
                    self.add(-tied, in_earlier, still_tied)
                    self.add(-tied, -in_later, still_tied)
                    tied = still_tied

    def refute(self, solver: list[str], otherwise: str) -> None:
        """Requires that the formula is unsatisfiable. `otherwise` says what a model would mean."""
        try:
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, "formula.cnf")
                path.write_text(f"p cnf {self.variables} {len(self.clauses)}\n"
                                + "".join(self.clauses), encoding="ascii")
                done = subprocess.run([*solver, str(path)], stdin=subprocess.DEVNULL,
                                      capture_output=True, check=False)
        except OSError as error:
            raise Unchecked(f"cannot run the solver: {error}") from None
        # A solver answers by a line, by its exit status, or by both. All it says must agree.
        answers = {line[2:].strip() for line in done.stdout.splitlines() if line.startswith(b"s ")}
        if done.returncode:
            answers.add(ANSWER_BY_EXIT_STATUS.get(done.returncode, b"failed"))
        require(answers != {b"SATISFIABLE"}, otherwise)
        if answers != {b"UNSATISFIABLE"}:
            raise Unchecked(f"the solver gave no clear answer (exit status {done.returncode})")


class StuckFormula(Formula):
    """If it has no model, every timetable can reach one in which `pinned` holds `slot`.

    Its models are the timetables of a window in which a rival holds the slot, and that meet the
    five conditions of docs/proofs/pins.md. The window is the courses of the ranking.
    """

    def __init__(self, remaining: Courses, ranking: list[str], pinned: str, slot: int,
                 moves: str) -> None:
        self.pinned, self.slot, self.moves = pinned, slot, moves
        self.usable_slots = union(remaining[name].slots for name in ranking)
        self.rank = {name: rank for rank, name in enumerate(ranking)}

        # 1. It is a timetable.
        super().__init__({name: course for name, course in remaining.items() if name in self.rank})

        # A course can enter those of its slots that no neighbour outside the window can use.
        self.enters: dict[str, set[int]] = {}
        for name, course in self.courses.items():
            outside = [other for other in linked(remaining, name) if other not in self.rank]
            contested = union(remaining[other].slots for other in outside)
            self.enters[name] = course.slots - contested
        require(slot in self.enters.get(pinned, ()), f"it cannot enter slot {slot} in the window")
        rivals = [name for name in self.near[pinned] if slot in remaining[name].slots]
        self.add(*(self.holds(rival, slot) for rival in rivals))

        # 2. Interchangeable slots are sorted.
        lists = [course.slots for course in self.courses.values()] + list(self.enters.values())
        self.sort_slots(equal_slots([slots - {slot} for slots in lists]))

        # 3. The courses at the slot are trapped.
        self.trapped = {name: self.encode_trapped(name) for name in self.courses}
        for name in self.courses:
            self.add(-self.holds(name, slot), self.trapped[name])

        # 4. Each exchange of a rival is spoiled. The caller adds 5, with `exclude_way`.
        for rival in rivals:
            self.spoil_exchanges(rival)

    def encode_trapped(self, name: str) -> int:
        """A literal that implies that the course or a neighbour holds each slot that it can enter,
        other than the pin's."""
        trapped, blockers = self.fresh(), [name, *self.near[name]]
        to_cover = self.enters[name] - {self.slot}
        wasted = []  # a literal for each lecture that covers no further slot
        for slot in sorted(union(self.courses[blocker].slots for blocker in blockers)):
            users = [blocker for blocker in blockers if slot in self.courses[blocker].slots]
            if slot in to_cover:
                self.add(-trapped, *(self.holds(user, slot) for user in users))
            # A clique has at most one lecture in the slot, so one literal can count it.
            present = [self.any_of(self.holds(user, slot) for user in clique)
                       for clique in self.split_into_cliques(users)]
            if slot in to_cover:
                wasted += self.count(present, len(present))[2:]  # all but the first
            else:
                wasted += present
        surplus = sum(self.courses[blocker].lectures for blocker in blockers) - len(to_cover)
        self.hint_at_most(trapped, wasted, surplus)
        return trapped

    def split_into_cliques(self, names: list[str]) -> list[list[str]]:
        """Greedily; any split is sound."""
        cliques: list[list[str]] = []
        for name in names:
            for clique in cliques:
                if self.courses[name].conflicts.issuperset(clique):
                    clique.append(name)
                    break
            else:
                cliques.append([name])
        return cliques

    def trapped_at(self, name: str, slot: int) -> int:
        """A literal that implies that the course holds the slot, and is trapped."""
        literal = self.fresh()
        self.add(-literal, self.holds(name, slot))
        self.add(-literal, self.trapped[name])
        return literal

    def spoil_exchanges(self, rival: str) -> None:
        """If the rival is at the pin's slot, then at each slot that it can enter and does not hold,
        some neighbour spoils the exchange."""
        is_at_pin = self.holds(rival, self.slot)
        targets = sorted(self.enters[rival] - {self.slot})
        spoiling = self.spoiling_chains if self.moves == "kempe" else self.spoiling_short_moves
        spoilers_by_target = [spoiling(rival, target) for target in targets]
        for target, spoilers in zip(targets, spoilers_by_target):
            self.add(-is_at_pin, self.holds(rival, target), *spoilers.values())

        # A hint: each such target takes a lecture of a neighbour, so only so many can be idle.
        idle = []  # a literal for each lecture of a neighbour that spoils nothing
        for name in self.near[rival]:
            spoils = [spoilers[name] for spoilers in spoilers_by_target if name in spoilers]
            idle += [-self.any_of(spoils)] * min(len(spoils), self.courses[name].lectures)
        targets_not_held = len(targets) - (self.courses[rival].lectures - 1)
        self.hint_at_most(is_at_pin, idle, len(idle) - targets_not_held)

    def spoiling_short_moves(self, rival: str, target: int) -> dict[str, int]:
        """For neighbours at the target, a literal that implies that they stop a move or a swap."""
        at_target = {name: self.trapped_at(name, target) for name in self.near[rival]
                     if target in self.courses[name].slots}
        spoils = {name: self.fresh() for name in at_target}
        for name, literal in spoils.items():
            self.add(-literal, at_target[name])
            swap_would_help = (self.moves == "swap" and self.slot in self.enters[name]
                               and self.rank[name] < self.rank[rival])
            if swap_would_help:  # then a third course must make the chain too long
                also_at_target = [at_target[other] for other in at_target if other != name]
                also_at_pin = [self.holds(other, self.slot) for other in self.near[name]
                               if other != rival]
                self.add(-literal, *also_at_target, *also_at_pin)
        return spoils

    def spoiling_chains(self, rival: str, target: int) -> dict[str, int]:
        """For neighbours at the target, a literal that implies a path from there to a spoiler.

        Paths of every length are spelt out, so this is as tight as any formula for condition 4.
        """
        def is_spoiler(name: str, held: int) -> bool:
            if held == self.slot:
                return target not in self.enters[name]
            return self.slot not in self.enters[name] or self.rank[name] > self.rank[rival]

        # A shortest path leaves the rival's neighbours behind after its first step. Between that
        # and the spoiler it has courses that can use both slots, at most two of any clique.
        far = sorted(self.courses.keys() - {rival, *self.near[rival]})
        inner = [name for name in far if {self.slot, target} <= self.courses[name].slots]
        longest = 2 + sum(min(2, len(clique)) for clique in self.split_into_cliques(inner))

        # The layers are built from the last step to the first. Each has, for a course, a literal
        # that implies that a path can go on from it at that step.
        path_ends: dict[tuple[str, int], int] = {}  # the same at every step
        next_layer: dict[str, int] = {}
        for step in range(longest, 0, -1):
            held = target if step % 2 else self.slot
            layer = {}
            for name in far if step > 1 else self.near[rival]:
                if held not in self.courses[name].slots:
                    continue
                onward = [next_layer[other] for other in self.near[name] if other in next_layer]
                if is_spoiler(name, held):
                    if (name, held) not in path_ends:
                        path_ends[name, held] = self.trapped_at(name, held)
                    layer[name] = path_ends[name, held]
                elif onward:
                    layer[name] = self.trapped_at(name, held)
                    self.add(-layer[name], *onward)
            next_layer = layer
        return next_layer

    def read_exchange(self, exchange: list[Any]) -> tuple[int, int, list[str], list[str]]:
        if len(exchange) != 4:
            raise Unchecked("an exchange is [from, to, leaving, entering]")
        source, target = distinct(exchange[:2], int, self.usable_slots, "a slot of the window")
        leaving, entering = (sorted(set(listed(names, str))) for names in exchange[2:])
        for name in leaving + entering:
            require(name in self.courses, f"{name!r} is not in the window")
        require(set(leaving).isdisjoint(entering), "a course moves both ways")
        require(len(leaving + entering) <= LONGEST_CHAIN[self.moves],
                "an exchange moves too many courses")
        return source, target, leaving, entering

    def exclude_way(self, way: list[Any]) -> None:
        """Condition 5. Runs the exchanges on a timetable of which nothing is known, and adds the
        clause that one of their demands on it fails."""
        require(len(way) <= LONGEST_WAY, f"it has more than {LONGEST_WAY} exchanges")
        # Both say whether a course holds a slot: in the first timetable, and by now.
        demanded: dict[tuple[str, int], bool] = {}
        current: dict[tuple[str, int], bool] = {}
        for exchange in listed(way, list):
            source, target, leaving, entering = self.read_exchange(exchange)
            sides = (source, leaving, entering), (target, entering, leaving)
            for slot, going, coming in sides:
                require(all(slot in self.enters[name] for name in coming),
                        f"a mover cannot enter slot {slot}")
                could_clash = [other for name in coming for other in self.near[name]]
                for name in going + coming + could_clash:
                    if (name, slot) not in current:
                        demanded[name, slot] = current[name, slot] = name in going
                    require(current[name, slot] == (name in going),
                            "its demands contradict each other")
            for slot, going, coming in sides:
                current.update({(name, slot): name in coming for name in going + coming})

        changed_at_pin = [name for name, slot in current
                          if slot == self.slot and current[name, slot] != demanded[name, slot]]
        highest = max(changed_at_pin, key=lambda name: self.rank[name], default=None)
        highest_has_left = highest is not None and demanded[highest, self.slot]
        require(highest_has_left or current.get((self.pinned, self.slot)), "it makes no progress")
        self.add(*(-self.holds(name, slot) if is_held else self.holds(name, slot)
                   for (name, slot), is_held in demanded.items()))


# ---- Steps

ROOM_RULES = {"spare-rooms", "roomy", "yielding"}  # these hold only while the rooms can bind
ONE_WAY_RULES = {"pin", "roomy", "yielding"}  # these can split a connected instance
NEEDED_CHAIN = {"merge": LONGEST_CHAIN["swap"], "anchor": LONGEST_CHAIN["kempe"]}


class Remainder:
    """What the steps so far leave of an instance.

    Each rule is a method of its name. It gets the step's course by name, and the step. It requires
    the rule's conditions, and then changes the remaining courses as the rule says.
    """

    def __init__(self, instance: Instance, claim: Json, solver: list[str],
                 timetables: list[Timetable]) -> None:
        self.instance, self.claim, self.solver = instance, claim, solver
        self.timetables = timetables  # the two of a disconnected verdict; else none
        self.courses = instance.courses(instance.grouping)
        self.search = instance.search  # it loses its rooms once they are spare

    def apply(self, step: Json) -> None:
        rules = {"forced": self.forced, "unblockable": self.unblockable,
                 "dominated": self.dominated, "merge": self.merge, "anchor": self.anchor,
                 "tighten": self.tighten, "pin": self.pin, "enumerated": self.enumerated,
                 "roomy": self.roomy, "yielding": self.yielding}
        rule = step["rule"]
        if rule not in rules and rule != "spare-rooms":
            raise Unchecked("there is no such rule")
        require(rule == "enumerated" or (rule in ROOM_RULES) == self.search.rooms,
                "the rule does not hold with the rooms as they are")
        require(LONGEST_CHAIN[self.search.moves] >= NEEDED_CHAIN.get(rule, 1),
                "the rule does not hold in this neighbourhood")
        require(not self.timetables or rule not in ONE_WAY_RULES,
                "the rule never supports 'disconnected'")
        if rule == "spare-rooms":  # the only step without a course
            self.spare_rooms(field(step, "home_rooms", dict))
        else:
            name = field(step, "course", str)
            require(name in self.courses, "it is not a remaining course")
            rules[rule](name, step)

    def part(self, name: str) -> Courses:
        """Rooms that can bind tie all courses together."""
        around = part_around(self.courses, name)
        return dict(self.courses) if self.search.rooms else around

    def state_space(self, part: Courses) -> StateSpace:
        return StateSpace(part, self.search, up_to_equal_slots=self.search == PAPERS_SPACE)

    def require_open_slots(self, name: str, open_slots: int) -> None:
        spare = self.search.spare_slot if linked(self.courses, name) else 0
        require(open_slots >= self.courses[name].lectures + spare,
                "its neighbours can leave too few slots")

    def count_open_slots(self, name: str, step: Json) -> int:
        """How many of the step's slots the neighbours leave open, wherever they are."""
        slots = distinct(field(step, "slots", list), int, self.courses[name].slots, "in its list")
        require(slots == sorted(slots), "the slots are not increasing")
        neighbours = [self.courses[other] for other in linked(self.courses, name)]
        return len(slots) - sum(min(neighbour.lectures, len(neighbour.slots.intersection(slots)))
                                for neighbour in neighbours)

    def forced(self, name: str, _: Json) -> None:
        """It needs all its slots, so its neighbours lose them."""
        course = self.courses[name]
        require(len(course.slots) == course.lectures, "it has not as many slots as lectures")
        for other in linked(self.courses, name):
            self.courses[other].slots -= course.slots
            self.courses[other].support |= course.support
        del self.courses[name]

    def unblockable(self, name: str, step: Json) -> None:
        """Its neighbours have too few lectures to keep it out of the step's slots."""
        self.require_open_slots(name, self.count_open_slots(name, step))
        del self.courses[name]

    def dominated(self, name: str, step: Json) -> None:
        """It can always join a clique in enough slots, as few of its neighbours can be there."""
        names = field(step, "clique", list)
        clique = dict(zip(names, clique_in(self.courses, names)))
        neighbours = linked(self.courses, name)
        require({name, *neighbours}.isdisjoint(clique), "it is in the clique, or conflicts with it")
        require(all(member.slots <= self.courses[name].slots for member in clique.values()),
                "it cannot use all the clique's slots")
        open_slots = sum(member.lectures for member in clique.values())
        for neighbour in (self.courses[other] for other in neighbours):
            can_meet = sum(member.lectures for other, member in clique.items()
                           if other not in neighbour.conflicts and member.slots & neighbour.slots)
            open_slots -= min(neighbour.lectures, can_meet)
        self.require_open_slots(name, open_slots)
        del self.courses[name]

    def merge(self, name: str, step: Json) -> None:
        """It absorbs a twin, whose lectures can trade slots with its own."""
        other = field(step, "twin", str)
        course, twin = clique_in(self.courses, [name, other])
        require(twin.slots == course.slots, "the lists differ")
        require({name, other}.union(linked(self.courses, name))
                == {name, other}.union(linked(self.courses, other)), "the linked courses differ")
        course.lectures += twin.lectures
        course.events |= twin.events
        course.support |= twin.support
        del self.courses[other]

    def anchor(self, name: str, step: Json) -> None:
        """A clique whose slots are all equal may as well hold the ones that the step gives it."""
        part, given = part_around(self.courses, name), field(step, "clique", dict)
        clique, equal = clique_in(part, list(given)), self.courses[name].slots
        require(name in given, "it is not in the clique")
        require(all(member.slots == equal for member in clique), "the clique's lists differ")
        require(all(equal <= course.slots or equal.isdisjoint(course.slots)
                    for course in part.values()), "the slots are not equal on the part")
        shares = [listed(slots, int) for slots in given.values()]
        distinct([slot for share in shares for slot in share], int, equal, "in the clique's list")
        for member, share in zip(clique, shares):
            require(len(share) == member.lectures, "each lecture must get one slot")
            member.slots = set(share)
            require(all({timetable[event] for event in member.events} == member.slots
                        for timetable in self.timetables), "a timetable is not anchored")

    def tighten(self, name: str, step: Json) -> None:
        """Courses lose slots that they hold in no timetable of their part."""
        part, dropped = part_around(self.courses, name), field(step, "dropped", dict)
        require(dropped.get(name), "it drops no slot of the step's course")
        formula = Formula(part)
        for clique in field(step, "cliques", list):
            clique_in(part, clique)
            formula.count_empty_slots(clique)
        for other in distinct(list(dropped), str, part, "in the part"):
            distinct(dropped[other], int, part[other].slots, f"in the list of {other!r}")
        formula.add(*(formula.holds(other, slot) for other in dropped for slot in dropped[other]))
        formula.refute(self.solver, "a timetable uses a dropped slot")
        support = union(course.support for course in self.courses.values())
        for other, slots in dropped.items():
            if slots:
                part[other].slots -= set(slots)
                part[other].support |= support

    def pin(self, name: str, step: Json) -> None:
        """Every timetable can bring one of its lectures to the step's slot, so that stays there."""
        slot = field(step, "slot", int)
        ranking = distinct(field(step, "ranking", list), str, self.courses, "a remaining course")
        formula = StuckFormula(self.courses, ranking, name, slot, self.search.moves)
        for number, way in enumerate(field(step, "ways", list), 1):
            with located(f"way {number}"):
                formula.exclude_way(typed(way, list))
        formula.refute(self.solver, "a timetable is stuck")
        for other in [name, *linked(self.courses, name)]:
            self.courses[other].slots.discard(slot)
        self.courses[name].lectures -= 1
        if not self.courses[name].lectures:
            del self.courses[name]

    def enumerated(self, name: str, step: Json) -> None:
        """Its part is connected, as a search of all its timetables shows."""
        part, claimed = self.part(name), field(step, "timetables", int)
        space = self.state_space(part)
        states = up_to(claimed, space.all_states())
        require(len(states) == claimed > 0, f"the part has not exactly {claimed} timetables")
        require(set(space.reached(states[0])) == set(states), "the part is not connected")
        for member in part:
            del self.courses[member]

    def spare_rooms(self, home_rooms: Json) -> None:
        """Each course has a room that is free whenever it needs it, so rooms no longer matter."""
        require(not self.instance.events_in_precedences(), "precedences can bind")
        require(home_rooms.keys() == self.courses.keys(),
                "exactly the remaining courses need a room")
        users: dict[int, list[str]] = {}
        for name, course in self.courses.items():
            room = typed(home_rooms[name], int)
            require(room in course.rooms, f"its room does not suit {name!r}")
            for other in users.setdefault(room, []):
                require(other in course.conflicts or not course.slots & self.courses[other].slots,
                        f"{other!r} and {name!r} can meet in their room")
            users[room].append(name)
        self.search = replace(self.search, rooms=False)

    def split_into_cliques(self, step: Json) -> list[list[str]]:
        """The step's cliques, and each other course alone."""
        cliques = listed(field(step, "cliques", list), list)
        names = distinct([name for clique in cliques for name in clique], str, self.courses,
                         "a remaining course")
        for clique in cliques:
            clique_in(self.courses, clique)
        return cliques + [[name] for name in self.courses.keys() - names]

    def roomy(self, name: str, step: Json) -> None:
        """It is unblockable, and the other courses cannot fill the rooms of too many open slots.
        In docs/proofs/rooms.md, `open_slots` is u and `full` is f."""
        course = self.courses[name]
        require(course.rooms and course.events.isdisjoint(self.instance.events_in_precedences()),
                "it has a precedence, or no room")
        open_slots = self.count_open_slots(name, step)
        self.require_open_slots(name, open_slots)
        full = max(open_slots - course.lectures, 1)

        def shares_of(other: str) -> list[Fraction]:
            """How much of a slot's rooms each of its lectures there can take from the course."""
            if other == name or other in course.conflicts:
                return []
            rival = self.courses[other]
            lectures = min(rival.lectures, len(rival.slots.intersection(step["slots"])))
            return [Fraction(1, len(course.rooms | rival.rooms))] * lectures

        total = Fraction(0)
        for clique in self.split_into_cliques(step):
            shares = [share for other in clique for share in shares_of(other)]
            total += sum(sorted(shares, reverse=True)[:full])
        require(total < full, "the other courses could fill too many slots")
        del self.courses[name]

    def yielding(self, name: str, step: Json) -> None:
        """A group of courses can always make way for the rest, and then reach the goal.
        In docs/proofs/yielding.md, `full` is f, `barred` is beta and `slack` is sigma."""
        group = distinct(field(step, "courses", list), str, self.courses, "a remaining course")
        rooms, cliques = self.instance.room_count or 0, self.split_into_cliques(step)
        require(group[:1] == [name], "it is not the first of 'courses'")
        require(all(len(course.rooms) == rooms for course in self.courses.values()),
                "the rooms differ")
        lectures = {other: course.lectures for other, course in self.courses.items()}
        ordered = self.instance.events_in_precedences()
        slack = {}
        for member in group:
            course = self.courses[member]
            competing = sum(lectures.get(other, 0) for other in course.conflicts)
            slack[member] = len(course.slots) - course.lectures - competing
            require(slack[member] > 0 and ordered.isdisjoint(course.events),
                    "a course has no slack, or has a precedence")
        goal = self.instance.valid_timetable(field(self.claim, "timetable", dict))

        def sum_of_caps(full: int, barred: int, members: list[str], rest: set[str]) -> int:
            """The most lectures that so many slots can hold, if no member can leave them."""
            bound = {member: full + barred - slack[member] for member in members}
            total = 0
            for clique in cliques:
                of_rest = sum(lectures[other] for other in clique if other in rest)
                of_members = sum(lectures[other] for other in clique if bound.get(other, 0) > 0)
                largest_bound = max((bound[other] for other in clique if other in bound), default=0)
                total += min(full, max(of_rest, min(of_rest + of_members, largest_bound)))
            return total

        rest = self.courses.keys() - group
        barred = 1 if self.search.moves == "single" else 2
        most_full = min(len(self.instance.slot_vertices), sum(lectures.values()) // rooms)
        for full in range(min(slack.values()), most_full + 1):
            require(sum_of_caps(full, barred, group, rest) < full * rooms,
                    "the courses could fill too many slots")
            load = Counter(goal[event] for other in rest for event in self.courses[other].events)
            for position, member in enumerate(group):
                load.update(goal[event] for event in self.courses[member].events)
                arrived = sum(count for _, count in load.most_common(full))
                require(arrived + sum_of_caps(full, 1, group[position:], set()) < full * rooms,
                        "the courses could fill too many slots on the way to the timetable")
        for member in group:
            del self.courses[member]


def replay(instance: Instance, claim: Json, solver: list[str],
           timetables: list[Timetable] | None = None) -> Remainder:
    """Checks the claim's steps in order, and returns what they leave."""
    remainder = Remainder(instance, claim, solver, timetables or [])
    for number, step in enumerate(listed(field(claim, "steps", list), dict), 1):
        with located(f"step {number}: {field(step, 'rule', str)} {step.get('course', '')!r}"):
            remainder.apply(step)
    return remainder


# ---- Verdicts
# A claim is a certificate, or one of its cases. The check for each verdict returns the argument
# that the claim bears out, apart from any rooms.

# A proof by steps is named after the first of these rules that it uses.
ARGUMENT_BY_RULE = {"pin": "pins", "enumerated": "enumeration", "tighten": "tightening"}
# Under rooms it is named after its first step instead, if that is one of these.
ARGUMENT_BY_ROOM_RULE = {"spare-rooms": "spare-rooms", "roomy": "room-rules",
                         "yielding": "room-rules"}


def rules_used(claim: Json) -> list[str]:
    return [field(step, "rule", str) for step in listed(claim.get("steps", []), dict)]


def check_ordering(instance: Instance, value: object) -> None:
    """The paper's corollaries: an ordering of H_G that is in S', and in which each free event has
    fewer earlier neighbours than there are slots."""
    vertices = instance.lists.keys() | instance.slot_vertices.keys()
    ordering = distinct(value, str, vertices, "a vertex of H_G")
    require(len(ordering) == len(vertices), "the ordering lacks a vertex")
    free = {event for event, slots in instance.lists.items() if len(slots) != 1} - instance.fixed
    seen: set[str] = set()
    for vertex in ordering:
        if vertex in free:
            unavailable = {name for name, slot in instance.slot_vertices.items()
                           if slot not in instance.lists[vertex]}
            neighbours = instance.conflicts[vertex] | unavailable
            earlier = neighbours & seen
            require(len(earlier) + instance.search.spare_slot < len(instance.slot_vertices),
                    f"{vertex!r} has too many earlier neighbours")
            require(earlier.isdisjoint(free) or neighbours - free <= seen,
                    f"{vertex!r} follows a free neighbour but not all its fixed ones")
        seen.add(vertex)


def placements(instance: Instance, events: list[str]) -> Iterator[Timetable]:
    """All ways to place these events without a clash, up to equal slots, in lexicographic order."""
    groups = equal_slots(list(instance.lists.values()))
    equal_before = {later: earlier for group in groups for earlier, later in pairwise(group)}
    stack: list[Timetable] = [{}]
    while stack:
        held = stack.pop()
        if len(held) == len(events):
            yield held
            continue
        event = events[len(held)]
        clashing = {held[other] for other in instance.conflicts[event] if other in held}
        for slot in sorted(instance.lists[event] - clashing, reverse=True):
            if slot not in equal_before or equal_before[slot] in held.values():
                stack.append(held | {event: slot})


def check_cases(instance: Instance, cases: list[Json], solver: list[str]) -> None:
    """Each placement of the fixed events must be connected, or have no timetable."""
    claimed = [placement(field(case, "held", dict)) for case in cases]
    # H_G does not tell whether an event with one slot was also fixed by hand. So the first case
    # says which events are placed, and `holding` requires that it leaves out none that could move.
    events = [event for event in instance.lists if claimed and event in claimed[0]]
    require(claimed == up_to(len(claimed), placements(instance, events)),
            "the cases are not the placements of the fixed vertices, in order")
    for number, (case, held) in enumerate(zip(cases, claimed), 1):
        with located(f"case {number}"):
            require(case.get("verdict") in ("connected", "infeasible"), "it is not settled")
            require(case.get("argument") != "cases", "cases do not nest")
            check_claim(instance.holding(held), case, solver)


def check_connected(instance: Instance, claim: Json, solver: list[str]) -> str:
    """There is a timetable, and an ordering, cases or steps join it to all others."""
    instance.valid_timetable(field(claim, "timetable", dict))
    if "ordering" in claim:
        if instance.search.rooms or claim.get("steps"):
            replay(instance, claim, solver)
            require(rules_used(claim) == ["spare-rooms"], "an ordering takes only spare rooms")
        check_ordering(instance, field(claim, "ordering", list))
        is_all_free = not instance.fixed_by_hand() and all(
            len(slots) == len(instance.slot_vertices) for slots in instance.lists.values())
        if is_all_free and claim["argument"] == "degeneracy":
            return "degeneracy"
        return "subdegeneracy"
    if claim["argument"] == "cases":
        require(not instance.search.rooms, "under rooms there are no cases")
        check_cases(instance, listed(field(claim, "cases", list), dict), solver)
        return "cases"
    require(not instance.fixed_by_hand(), "fixed vertices need an ordering or cases")
    remaining = replay(instance, claim, solver).courses
    require(not remaining, f"{next(iter(remaining), '')!r} remains after the last step")
    for rule, argument in ARGUMENT_BY_RULE.items():
        if rule in rules_used(claim):
            return argument
    return "rules"


def twin_classes(instance: Instance, events: list[str]) -> Courses:
    """The events as courses, where those that are twins among themselves form one."""
    alone = instance.courses({event: [event] for event in events})
    classes: dict[Hashable, list[str]] = {}
    for event, course in alone.items():
        likeness = frozenset(course.slots), frozenset([event, *linked(alone, event)])
        classes.setdefault(likeness, []).append(event)
    return instance.courses({twins[0]: twins for twins in classes.values()})


def induced_space(instance: Instance, events: list[str]) -> StateSpace:
    """The timetables and moves that some events have on their own."""
    if instance.search == PAPERS_SPACE:
        return StateSpace(twin_classes(instance, events), PAPERS_SPACE, up_to_equal_slots=True)
    require(instance.search.moves != "kempe" or len(events) == len(instance.lists),
            "under rooms, a closed class of Kempe exchanges needs all events")
    chosen = set(events)
    grouping = {name: lectures for name, lectures in instance.grouping.items()
                if not chosen.isdisjoint(lectures)}
    require(all(map(chosen.issuperset, grouping.values())),
            "'separating' must list all lectures of a course, or none")
    return StateSpace(instance.courses(grouping), instance.search, up_to_equal_slots=False)


def check_disconnected(instance: Instance, claim: Json, solver: list[str]) -> str:
    """No moves join two timetables, even on the separating events or on one remaining part."""
    require(not instance.fixed_by_hand(), "fixed vertices need 'held'")
    timetables = [instance.valid_timetable(value) for value in field(claim, "timetables", list)]
    require(len(timetables) == 2, "it takes two timetables")
    first, second = timetables
    separating = distinct(field(claim, "separating", list), str, instance.lists, "an event")
    remainder = replay(instance, claim, solver, timetables)

    if "part" not in claim:
        space = induced_space(instance.within(remainder.search), separating)
        claimed = field(claim, "states", int)
        states = up_to(claimed, space.reached(space.state(first)))
        require(len(states) == claimed > 0, f"the class has not exactly {claimed} states")
        require(space.state(second) not in states, "moves join the two timetables")
        return "closed-class"

    part = remainder.part(field(claim, "part", str))
    needed = union(course.support for course in part.values())
    require(needed <= set(separating), "'separating' lacks an event on which the part depends")
    require(needed >= set(separating), "'separating' has an event that the part does not need")
    space = remainder.state_space(part)
    require(space.state(second) not in space.reached(space.state(first)),
            "moves join the two timetables")
    return "enumeration"


def check_infeasible(instance: Instance, claim: Json, solver: list[str]) -> str:
    """What the steps leave has no timetable: by a count, a full search or the solver."""
    remainder = replay(instance, claim, solver)
    remaining = remainder.courses
    if remainder.search.rooms and claim["argument"] == "too-few-rooms":
        places = (instance.room_count or 0) * len(instance.slot_vertices)
        require(not all(instance.rooms.values()) or len(instance.lists) > places,
                "each event has a room that suits it, and there are places for all")
        return "too-few-rooms"
    if remainder.search.rooms and claim["argument"] == "enumeration":
        timetables = remainder.state_space(remaining).all_states()
        require(next(timetables, None) is None, "there is a timetable")
        return "enumeration"
    if "overfull" in claim:
        clique = clique_in(remaining, field(claim, "overfull", list))
        slots = union(course.slots for course in clique)
        require(sum(course.lectures for course in clique) > len(slots),
                "the overfull courses have enough slots")
        return "overfull"
    formula = Formula(remaining)
    formula.sort_slots(equal_slots([course.slots for course in remaining.values()]))
    formula.refute(solver, "there is a timetable")
    return "sat"


def check_unknown(instance: Instance, claim: Json, solver: list[str]) -> str:
    """It claims only that its steps hold, and what they leave."""
    remaining = replay(instance, claim, solver).courses
    require(sorted(listed(field(claim, "remaining", list), str)) == sorted(remaining),
            "'remaining' is not what the steps leave")
    return "none"


def check_carried_over(instance: Instance, claim: Json, proved: SearchSpace) -> None:
    """Requires that a verdict for the search space `proved` holds in the instance's own."""
    asked, verdict = instance.search, claim["verdict"]
    carries_over = {
        "connected": proved.rooms == asked.rooms and proved.lies_within(asked),
        "disconnected": asked.lies_within(proved),
        "infeasible": asked.rooms or not proved.rooms,
    }
    require(carries_over.get(verdict), "the verdict does not carry over from 'proved_for'")
    if verdict == "disconnected":
        for value in field(claim, "timetables", list):
            instance.valid_timetable(value)


def depends_on_grouping(claim: Json, asked: SearchSpace, proved: SearchSpace) -> bool:
    """Whether the claim could hold if twin events are lectures and fail if they are courses, or
    the reverse. A swap or a Kempe exchange can trade two twins, so that both readings have the same
    components. Whether a timetable exists, and an ordering of H_G, speak of no courses."""
    by_ordering = claim["verdict"] == "connected" and "ordering" in claim
    return (asked.moves == proved.moves == "single"
            and claim["verdict"] in ("connected", "disconnected") and not by_ordering)


def check_claim(instance: Instance, claim: Json, solver: list[str]) -> None:
    """Requires that the verdict is proved, and by the argument that the claim names."""
    checks = {"connected": check_connected, "disconnected": check_disconnected,
              "infeasible": check_infeasible, "unknown": check_unknown}
    claimed_argument, verdict = field(claim, "argument", str), field(claim, "verdict", str)
    if verdict not in checks:
        raise Unchecked("there is no such verdict")
    proved = instance.search
    if "proved_for" in claim:
        proved = search_space_of(field(claim, "proved_for", dict))
        check_carried_over(instance, claim, proved)
    if instance.grouping_is_in_doubt and depends_on_grouping(claim, instance.search, proved):
        raise Unchecked("this older export does not say which events are lectures of one course, "
                        "and under single moves that matters; export the instance again")

    argument = checks[verdict](instance.within(proved), claim, solver)
    if instance.search.rooms and verdict != "unknown":
        if not proved.rooms:
            argument = "without-rooms"
        elif rules := rules_used(claim):
            argument = ARGUMENT_BY_ROOM_RULE.get(rules[0], argument)
    require(claimed_argument == argument,
            f"the argument does not fit: the steps make the argument '{argument}'")


# ---- Certificates

RULES_OF_VERSION_2 = {"anchor", "tighten", "dominated"}
KEYS_OF_VERSION_2 = {"held", "cases", "states"}
MOVES_IN_WORDS = {"single": "single moves", "swap": "single moves and swaps"}


def check_version(claim: Json, version: int) -> None:
    """A certificate may use nothing that came after its version."""
    if version < 2:
        require(RULES_OF_VERSION_2.isdisjoint(rules_used(claim))
                and KEYS_OF_VERSION_2.isdisjoint(claim), "that needs version 2")
    if version < 3:
        require(search_space_of(claim) == PAPERS_SPACE and "proved_for" not in claim,
                "that needs version 3")
    for case in listed(claim.get("cases", []), dict):
        check_version(case, version)


def check_old_rooms_format(instance: Instance, claim: Json, solver: list[str]) -> None:
    """The format `subdeg-connectivity-with-rooms`, which is for Kempe exchanges. It either wraps a
    certificate without rooms, or rests on a search of all events at once."""
    with_rooms = instance.within(SearchSpace(rooms=True))
    verdict, argument = field(claim, "verdict", str), field(claim, "argument", str)
    if argument in ("spare-rooms", "without-rooms"):
        inner = field(claim, "without_rooms", dict)
        require(inner.get("verdict") == verdict and search_space_of(inner) == PAPERS_SPACE,
                "'without_rooms' has another verdict")
        require(inner.get("format") == "subdeg-connectivity" and inner.get("version") in (1, 2),
                "'without_rooms' is no certificate of version 1 or 2")
        # Version 1 would let fixed events move, and this format does not.
        check_certificate(instance, {**inner, "version": 2}, solver)
        if argument == "without-rooms":
            check_carried_over(with_rooms, inner, PAPERS_SPACE)
        else:
            step = {"rule": "spare-rooms", "home_rooms": field(claim, "home_rooms", dict)}
            replay(with_rooms, {"steps": [step]}, solver)
        return

    # Say the same in today's format.
    names = list(instance.grouping)
    claim = {**claim, "steps": [], "remaining": names, "separating": list(instance.lists)}
    if verdict == "connected" and names:
        claim["steps"] = [{"rule": "enumerated", "course": names[0],
                           "timetables": claim.get("states")}]
    if verdict == "disconnected":
        first = placement(next(iter(field(claim, "timetables", list)), None))
        require(instance.fixed_by_hand() <= first.keys(), "a timetable lacks a fixed event")
        with_rooms = with_rooms.holding({event: first[event] for event in instance.fixed_by_hand()})
        claim["argument"] = "closed-class"
    check_claim(with_rooms, claim, solver)


def check_version_1_with_fixed_events(instance: Instance, claim: Json, solver: list[str]) -> str:
    """Version 1 let fixed events move, so only "infeasible" still means what it says."""
    check_claim(replace(instance, fixed=instance.fixed - instance.fixed_by_hand()), claim, solver)
    if claim["verdict"] == "infeasible":
        return f"infeasible ({claim['argument']})"
    return f"unknown (version 1 shows '{claim['verdict']}' only if fixed vertices move)"


def describe_verdict(instance: Instance, claim: Json) -> str:
    """Such as: connected (pins; single moves; with rooms)."""
    remarks = [claim["argument"]]
    if instance.fixed_by_hand():
        remarks.append("fixed vertices never move")
    if instance.search.moves in MOVES_IN_WORDS:
        remarks.append(MOVES_IN_WORDS[instance.search.moves])
    if instance.search.rooms:
        remarks.append("with rooms")
    return f"{claim['verdict']} ({'; '.join(remarks)})"


def check_certificate(instance: Instance, claim: Json, solver: list[str]) -> str:
    """Returns what it proves, in words. Raises Invalid or Unchecked if it proves nothing."""
    kind, version = claim.get("format"), field(claim, "version", int)
    if not 1 <= version <= NEWEST_CERTIFICATE.get(str(kind), 0):
        raise Unchecked("not a connectedness certificate of a version that this checker knows")
    require(field(claim, "digest", str) == instance.digest, "the digest is another instance's")
    if kind == "subdeg-connectivity-with-rooms":
        check_old_rooms_format(instance, claim, solver)
        return f"{claim['verdict']} ({claim['argument']}; with rooms)"
    check_version(claim, version)
    instance = instance.within(search_space_of(claim))
    if version == 1 and instance.fixed_by_hand():
        return check_version_1_with_fixed_events(instance, claim, solver)
    if "held" in claim:
        require(claim.get("verdict") == "disconnected", "one placement proves only 'disconnected'")
        check_claim(instance.holding(placement(claim["held"])), claim, solver)
    else:
        check_claim(instance, claim, solver)
    return describe_verdict(instance, claim)


def check_on_any(instances: list[Instance], claim: Json, solver: list[str]) -> str:
    """A certificate uses the names of one reading of an old export. Whichever that is, its verdict
    holds for both, since `check_claim` stops where the two could differ."""
    objections = []
    for instance in instances:
        try:
            return check_certificate(instance, claim, solver)
        except Invalid as objection:
            objections.append(objection)
    raise objections[0]


# ---- The command

def without_repeated_keys(pairs: list[tuple[str, Any]]) -> Json:
    """Readers of JSON disagree on which of two values counts, so neither does."""
    if len(dict(pairs)) < len(pairs):
        raise Unchecked("an object repeats a key")
    return dict(pairs)


@contextmanager
def text_of(path: Path) -> Iterator[str]:
    """Yields the file's text. Any failure to read or to parse it is a complaint about the file."""
    with located(str(path)):
        try:
            yield path.read_text(encoding="utf-8-sig")
        except (OSError, ValueError, RecursionError) as error:
            raise Unchecked(error) from None


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graph", type=Path, metavar="GRAPH.col")
    parser.add_argument("certificate", type=Path, metavar="CERTIFICATE.json")
    parser.add_argument("--solver", type=shlex.split, default="cadical -q", metavar="COMMAND",
                        help="a SAT solver; it gets a DIMACS file as its last word (%(default)s)")
    options = parser.parse_args(arguments)
    try:
        with text_of(options.graph) as text:
            instances = read_instances(text)
        with text_of(options.certificate) as text:
            claim = typed(json.loads(text, object_pairs_hook=without_repeated_keys), dict)
        print("valid:", check_on_any(instances, claim, options.solver))
    except Invalid as error:
        print("invalid:", error, file=sys.stderr)
        return 1
    except (Unchecked, MemoryError, RecursionError) as error:
        print("not checked:", str(error) or "out of memory", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
