"""Checks a connectedness certificate, sharing no code and no formula with subdeg.

It follows docs/proofs/ and docs/certificates.md. GRAPH.col is H_G, from
`subdeg export INPUT --to col`. Exit status: 0 valid, 1 invalid, 2 malformed or no solver answer.
"""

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
Timetable = dict[str, int]
Grouping = dict[str, list[str]]  # the events of each course
State = tuple[int, ...]  # for each slot, its holders as a bit set

TRUE = 1  # the variable that every formula sets
LARGEST_OPTIONAL_COUNTER = 4000  # in variables; a larger one costs more time than it saves
VERSIONS = {"subdeg-connectivity": 3, "subdeg-connectivity-with-rooms": 1}
NEWEST_EXPORT = 2  # the version of GRAPH.col
LONGEST_WAY = 8  # in exchanges
LONGEST_CHAIN = {"single": 1, "swap": 2, "kempe": sys.maxsize}


class Invalid(Exception):
    """The certificate does not prove its verdict."""


class Unchecked(Exception):
    """A file is malformed, or the solver gave no answer."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Invalid(reason)


@contextmanager
def located(place: str) -> Iterator[None]:
    try:
        yield
    except (Invalid, Unchecked) as error:
        raise type(error)(f"{place}: {error}") from None


def typed(value: object, kind: type[Item]) -> Item:
    if not isinstance(value, kind) or isinstance(value, bool):
        raise Unchecked(f"expected {kind.__name__}, found {json.dumps(value):.40}")
    return value


def listed(value: object, kind: type[Item]) -> list[Item]:
    return [typed(item, kind) for item in typed(value, list)]


def field(owner: Json, key: str, kind: type[Item]) -> Item:
    with located(f"'{key}'"):
        return typed(owner.get(key), kind)


def distinct(value: object, kind: type[Item], among: Iterable[Item], what: str) -> list[Item]:
    items, allowed = listed(value, kind), set(among)
    for item, times in Counter(items).items():
        require(item in allowed, f"{item!r} is not {what}")
        require(times == 1, f"{item!r} is listed twice")
    return items


# ---- Instances

@dataclass(frozen=True)
class Search:
    moves: str = "kempe"
    rooms: bool = False

    @property
    def spare_slot(self) -> int:
        return int(self.moves != "kempe")

    def lies_within(self, other: "Search") -> bool:
        """Each of its moves is a series of the other's."""
        return (self.rooms >= other.rooms
                and LONGEST_CHAIN[self.moves] <= LONGEST_CHAIN[other.moves]
                and not (other.rooms and (self.moves, other.moves) == ("swap", "kempe")))


PAPER = Search()


def search_of(owner: Json) -> Search:
    moves, rooms = owner.get("neighbourhood", "kempe"), owner.get("rooms", False)
    if typed(moves, str) not in LONGEST_CHAIN or not isinstance(rooms, bool):
        raise Unchecked("there is no such search space")
    return Search(moves, rooms)


def can_seat(choices: list[frozenset[int]]) -> bool:
    """Whether each can have a room of its own."""
    sitting: dict[int, int] = {}

    def seat(guest: int, tried: set[int]) -> bool:
        for room in sorted(choices[guest], key=sitting.__contains__):
            if room not in tried:
                tried.add(room)
                if room not in sitting or seat(sitting[room], tried):
                    sitting[room] = guest
                    return True
        return False
    return all(seat(guest, set()) for guest in range(len(choices)))


@dataclass
class Course:
    lectures: int
    slots: set[int]
    conflicts: set[str]  # may name courses that are gone
    events: set[str]
    support: set[str]  # its events, and those on which its list depends
    rooms: frozenset[int]
    precedes: set[str]


Courses = dict[str, Course]  # in the instance's order


@dataclass
class Instance:
    digest: str
    slot_vertices: dict[str, int]
    lists: dict[str, set[int]]
    conflicts: dict[str, set[str]]
    fixed: set[str]  # the events in F
    room_count: int | None
    rooms: dict[str, frozenset[int]]  # those that suit each event
    precedes: dict[str, set[str]]
    export_version: int
    grouping: Grouping
    grouping_is_in_doubt: bool = False  # an old export, whose events may or may not be lectures
    search: Search = PAPER

    def within(self, search: Search) -> "Instance":
        if search.rooms and self.room_count is None and self.export_version == 1:
            raise Unchecked("this older export says nothing of rooms; export the instance again")
        require(self.room_count is not None or not search.rooms, "the instance has no rooms")
        return replace(self, search=search)

    def events_in_precedences(self) -> set[str]:
        return union({event, *later} for event, later in self.precedes.items() if later)

    def held_by_hand(self) -> set[str]:
        return {event for event in self.fixed if len(self.lists[event]) > 1}

    def holding(self, held: Timetable) -> "Instance":
        require(self.held_by_hand() <= held.keys() <= self.fixed, "'held' is not the fixed set")
        require(all(held[event] in self.lists[event] for event in held), "a held slot is unusable")
        return replace(self, lists=self.lists | {event: {slot} for event, slot in held.items()})

    def timetable(self, value: object) -> Timetable:
        slot_of = placement(value)
        require(slot_of.keys() == self.lists.keys(), "a timetable must place exactly the events")
        for event, slot in slot_of.items():
            require(slot in self.lists[event], f"{event!r} cannot use slot {slot}")
            require(all(slot_of[other] != slot for other in self.conflicts[event]),
                    f"{event!r} clashes in slot {slot}")
            require(not self.search.rooms or all(slot < slot_of[e] for e in self.precedes[event]),
                    f"{event!r} comes too late")
        for slot in set(slot_of.values()) if self.search.rooms else []:
            require(can_seat([self.rooms[event] for event in slot_of if slot_of[event] == slot]),
                    f"slot {slot} lacks a room")
        return slot_of

    def courses(self, groups: Grouping) -> Courses:
        """The events of each group must be twins. Events in no group are left out."""
        owner = {event: name for name, group in groups.items() for event in group}
        return {name: Course(len(group), set(self.lists[group[0]]),
                             {owner[e] for e in self.conflicts[group[0]] if e in owner} - {name},
                             set(group), set(group), self.rooms[group[0]],
                             {owner[e] for e in self.precedes[group[0]] if e in owner})
                for name, group in groups.items()}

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
        return self.events_in_precedences() | self.held_by_hand()


def placement(value: object) -> Timetable:
    return {event: typed(slot, int) for event, slot in typed(value, dict).items()}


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


def linked(courses: Courses, name: str) -> list[str]:
    return sorted(other for other in courses[name].conflicts
                  if other in courses and not courses[other].slots.isdisjoint(courses[name].slots))


def part_around(courses: Courses, name: str) -> Courses:
    require(name in courses, f"{name!r} is not a remaining course")
    found, queue = {name}, [name]
    for member in queue:
        fresh = set(linked(courses, member)) - found
        found |= fresh
        queue += fresh
    return {member: course for member, course in courses.items() if member in found}


def clique_in(courses: Courses, value: object) -> list[Course]:
    names = distinct(value, str, courses, "among the courses in question")
    for one, other in combinations(names, 2):
        require(other in courses[one].conflicts, f"{one!r} and {other!r} do not conflict")
    return [courses[name] for name in names]


def union(sets: Iterable[set[Item]]) -> set[Item]:
    return set[Item]().union(*sets)


def equal_slots(lists: list[set[int]]) -> list[list[int]]:
    """The slots that some list has, grouped by the lists that have them, and increasing."""
    groups: dict[tuple[bool, ...], list[int]] = {}
    for slot in sorted(union(lists)):
        groups.setdefault(tuple(slot in slots for slots in lists), []).append(slot)
    return list(groups.values())


# ---- Searches

def bits(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


class Space:
    """The timetables of some courses. Courses and slots are numbered anew."""

    def __init__(self, courses: Courses, search: Search, up_to_equal_slots: bool) -> None:
        self.courses, self.search = list(courses.values()), search
        number = {name: i for i, name in enumerate(courses)}
        self.near = [sum(1 << number[other] for other in linked(courses, name)) for name in courses]
        self.slots: list[int] = []
        self.spans: list[slice] = []
        groups = equal_slots([course.slots for course in self.courses])
        for group in groups if up_to_equal_slots else [[slot] for g in groups for slot in g]:
            self.spans.append(slice(len(self.slots), len(self.slots) + len(group)))
            self.slots += group
        self.users = [sum(1 << i for i, course in enumerate(self.courses) if slot in course.slots)
                      for slot in self.slots]
        self.group_of = [span.start for span in self.spans for _ in self.slots[span]]
        self.ordered = [(number[name], number[later]) for name, course in courses.items()
                        for later in course.precedes if later in number]
        self.legal_chains = functools.lru_cache(1 << 18)(self.find_legal_chains)
        self.fits = functools.lru_cache(1 << 18)(
            lambda held: can_seat([self.courses[i].rooms for i in bits(held)]))

    def obeys_rooms(self, holders: list[int]) -> bool:
        """Also for a timetable that lacks some courses."""
        if not self.search.rooms:
            return True
        slot_of = {i: slot for slot, held in zip(self.slots, holders) for i in bits(held)}
        return all(map(self.fits, holders)) and all(
            slot_of[i] < slot_of[j] for i, j in self.ordered if i in slot_of and j in slot_of)

    def canonical(self, holders: list[int]) -> State:
        return tuple(held for span in self.spans for held in sorted(holders[span]))

    def state(self, timetable: Timetable) -> State:
        return self.canonical([sum(1 << i for i, course in enumerate(self.courses)
                                   if any(timetable[event] == slot for event in course.events))
                               for slot in self.slots])

    def find_legal_chains(self, movers: int, stuck: int) -> list[int]:
        chains = []
        while seeds := movers & ~stuck:
            chain, front = 0, seeds & -seeds
            while front:
                chain |= front
                movers &= ~front
                front = functools.reduce(int.__or__, (self.near[i] for i in bits(front))) & movers
            if not chain & stuck and chain.bit_count() <= LONGEST_CHAIN[self.search.moves]:
                chains.append(chain)
        return chains

    def moves_between(self, first: int, second: int, stuck: int) -> list[int]:
        """The sets of courses that may change sides, given the holders of two slots."""
        # A course in both slots is a chain by itself, and exchanging it changes nothing.
        chains = self.legal_chains(first ^ second, stuck)
        if self.search.moves != "swap":
            return chains
        sides = ([chain for chain in chains if not chain & other] for other in (first, second))
        return chains + [one | other for one, other in product(*sides)]

    def reached(self, start: State) -> Iterator[State]:
        seen, queue = {start}, [start]
        for state in queue:
            yield state
            for s, t in combinations(range(len(state)), 2):
                stuck = state[s] & ~self.users[t] | state[t] & ~self.users[s]
                for chain in self.moves_between(state[s], state[t], stuck):
                    holders = list(state)
                    holders[s] ^= chain
                    holders[t] ^= chain
                    if (after := self.canonical(holders)) not in seen and self.obeys_rooms(holders):
                        seen.add(after)
                        queue.append(after)

    def all_states(self) -> Iterator[State]:
        """Each once. A node has the holders so far, and the open slots of each waiting course."""
        lists = {i: sum(1 << s for s, users in enumerate(self.users) if users >> i & 1)
                 for i in range(len(self.courses))}
        lectures = [course.lectures for course in self.courses]
        stack = [([0] * len(self.slots), lists)]
        while stack:
            holders, waiting = stack.pop()
            if not self.obeys_rooms(holders):
                continue
            if not waiting:
                yield self.canonical(holders)
                continue
            i = min(waiting, key=lambda j: (waiting[j].bit_count() - lectures[j],
                                            -self.near[j].bit_count()))
            # Equal slots with the same holders so far are interchangeable: take the first ones.
            choices, last_alike = [0], dict[tuple[int, int], int]()
            for s in bits(waiting.pop(i)):
                before = last_alike.get((self.group_of[s], holders[s]), 0)
                choices += [taken | 1 << s for taken in choices
                            if taken & before == before and taken.bit_count() < lectures[i]]
                last_alike[self.group_of[s], holders[s]] = 1 << s
            stack += [([held | (taken >> s & 1) << i for s, held in enumerate(holders)],
                       {j: slots & ~taken if self.near[i] >> j & 1 else slots
                        for j, slots in waiting.items()})
                      for taken in choices if taken.bit_count() == lectures[i]]


# ---- Formulas

class Formula:
    """Starts with the timetables of some courses as its models."""

    def __init__(self, courses: Courses) -> None:
        self.courses = courses
        self.near = {name: linked(courses, name) for name in courses}
        self.variables = TRUE
        self.clauses = [f"{TRUE} 0\n"]
        self.placed = {(name, slot): self.fresh()
                       for name, course in courses.items() for slot in sorted(course.slots)}
        for name, course in courses.items():
            at_least = self.count([self.holds(name, slot) for slot in sorted(course.slots)],
                                  course.lectures + 1)
            self.add(at_least[-2])
            self.add(-at_least[-1])
            for other in self.near[name]:
                for slot in sorted(course.slots & courses[other].slots) if name < other else []:
                    self.add(-self.holds(name, slot), -self.holds(other, slot))

    def fresh(self) -> int:
        self.variables += 1
        return self.variables

    def holds(self, name: str, slot: int) -> int:
        return self.placed.get((name, slot), -TRUE)

    def add(self, *literals: int) -> None:
        if TRUE not in literals:
            kept = [literal for literal in literals if literal != -TRUE] or [-TRUE]
            self.clauses.append(" ".join(map(str, kept)) + " 0\n")

    def any_of(self, literals: Iterable[int]) -> int:
        """A literal that is equivalent to their disjunction."""
        kept = [literal for literal in literals if literal != -TRUE]
        if len(kept) < 2:
            return kept[0] if kept else -TRUE
        result = self.fresh()
        self.add(-result, *kept)
        for literal in kept:
            self.add(-literal, result)
        return result

    def count(self, literals: list[int], limit: int) -> list[int]:
        """For k = 0 to the limit, a literal that is true exactly if at least k of these are."""
        row = [TRUE] + [-TRUE] * limit
        for seen, literal in enumerate(literals, 1):
            for k in range(min(seen, limit), 0, -1):
                before, row[k] = row[k], self.fresh()
                self.add(-before, row[k])
                self.add(-literal, -row[k - 1], row[k])
                self.add(-row[k], before, literal)
                self.add(-row[k], row[k - 1])
        return row

    def hint_at_most(self, condition: int, literals: list[int], most: int) -> None:
        """For a bound that follows from the other clauses, and so may be left out."""
        if most < 0:
            self.add(-condition)
        elif most < len(literals) and most * len(literals) <= LARGEST_OPTIONAL_COUNTER:
            self.add(-condition, -self.count(literals, most + 1)[-1])

    def count_empty_slots(self, clique: list[str]) -> None:
        slots = sorted(union(self.courses[name].slots for name in clique))
        empty = [-self.any_of(self.holds(name, slot) for name in clique) for slot in slots]
        lectures = sum(self.courses[name].lectures for name in clique)
        self.hint_at_most(TRUE, empty, len(slots) - lectures)

    def sort_slots(self, groups: list[list[int]]) -> None:
        """In each group, holders never grow as a binary number whose top bit is the last course."""
        for earlier, later in (pair for group in groups for pair in pairwise(group)):
            tied = TRUE
            for name in reversed(self.courses):
                if earlier in self.courses[name].slots:
                    one, other = self.holds(name, earlier), self.holds(name, later)
                    still_tied = self.fresh()
                    self.add(-tied, one, -other)
                    self.add(-tied, one, still_tied)
                    self.add(-tied, -other, still_tied)
                    tied = still_tied

    def refute(self, solver: list[str], otherwise: str) -> None:
        try:
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, "formula.cnf")
                path.write_text(f"p cnf {self.variables} {len(self.clauses)}\n"
                                + "".join(self.clauses), encoding="ascii")
                done = subprocess.run([*solver, str(path)], stdin=subprocess.DEVNULL,
                                      capture_output=True, check=False)
        except OSError as error:
            raise Unchecked(f"cannot run the solver: {error}") from None
        answers = {line[2:].strip() for line in done.stdout.splitlines() if line[:2] == b"s "}
        if done.returncode:
            answers.add({10: b"SATISFIABLE", 20: b"UNSATISFIABLE"}.get(done.returncode, b"failed"))
        require(answers != {b"SATISFIABLE"}, otherwise)
        if answers != {b"UNSATISFIABLE"}:
            raise Unchecked(f"the solver gave no clear answer (exit status {done.returncode})")


class StuckFormula(Formula):
    """Its models are the stuck timetables of a window. Numbers follow docs/proofs/pins.md."""

    def __init__(self, left: Courses, ranking: list[str], pinned: str, slot: int,
                 longest_chain: int) -> None:
        self.longest_chain = longest_chain
        self.rank = {name: rank for rank, name in enumerate(ranking)}
        super().__init__({name: left[name] for name in left if name in self.rank})  # 1
        self.pinned, self.slot = pinned, slot
        self.enters = {name: course.slots.difference(*(
            left[other].slots for other in linked(left, name) if other not in self.rank))
            for name, course in self.courses.items()}
        require(slot in self.enters.get(pinned, ()), f"it cannot enter slot {slot} in the window")
        rivals = [name for name in self.near[pinned] if slot in left[name].slots]
        self.add(*(self.holds(rival, slot) for rival in rivals))
        lists = [course.slots for course in self.courses.values()] + list(self.enters.values())
        self.sort_slots(equal_slots([slots - {slot} for slots in lists]))  # 2
        self.trapped = {name: self.trap(name) for name in self.courses}
        for name in self.courses:
            self.add(-self.holds(name, slot), self.trapped[name])  # 3
        for rival in rivals:
            self.spoil_exchanges(rival)  # 4

    def trap(self, name: str) -> int:
        """A literal that implies that the course is trapped."""
        trapped, group = self.fresh(), [name, *self.near[name]]
        to_cover = self.enters[name] - {self.slot}
        wasted = []  # lectures that cover no further slot
        for slot in sorted(union(self.courses[member].slots for member in group)):
            users = [member for member in group if slot in self.courses[member].slots]
            if slot in to_cover:
                self.add(-trapped, *(self.holds(user, slot) for user in users))
            taken = [self.any_of(self.holds(user, slot) for user in clique)
                     for clique in self.cliques_covering(users)]
            wasted += self.count(taken, len(taken))[2:] if slot in to_cover else taken
        surplus = sum(self.courses[member].lectures for member in group) - len(to_cover)
        self.hint_at_most(trapped, wasted, surplus)
        return trapped

    def cliques_covering(self, names: list[str]) -> list[set[str]]:
        cliques: list[set[str]] = []
        for name in names:
            fitting = next((c for c in cliques if c <= self.courses[name].conflicts), None)
            if fitting is None:
                cliques.append({name})
            else:
                fitting.add(name)
        return cliques

    def spoil_exchanges(self, rival: str) -> None:
        there = self.holds(rival, self.slot)
        targets = sorted(self.enters[rival] - {self.slot})
        spoil = self.paths_to_spoilers if self.longest_chain > 2 else self.obstacles
        starts = [spoil(rival, target) for target in targets]
        for target, start in zip(targets, starts):
            self.add(-there, self.holds(rival, target), *start.values())
        # Each target that the rival lacks takes a lecture of a neighbour at which a path starts.
        idle = []
        for name in self.near[rival]:
            served = [start[name] for start in starts if name in start]
            idle += [-self.any_of(served)] * min(len(served), self.courses[name].lectures)
        self.hint_at_most(there, idle, len(idle) - len(targets) + self.courses[rival].lectures - 1)

    def obstacles(self, rival: str, target: int) -> dict[str, int]:
        """For neighbours at the target, a literal that implies that they stop a move or a swap."""
        there = {name: self.trapped_at(name, target) for name in self.near[rival]
                 if target in self.courses[name].slots}
        stops = {name: self.fresh() for name in there}
        for name, literal in stops.items():
            self.add(-literal, there[name])
            if (self.longest_chain == 2 and self.slot in self.enters[name]
                    and self.rank[name] < self.rank[rival]):
                self.add(-literal, *(there[other] for other in there if other != name),
                         *(self.holds(other, self.slot) for other in self.near[name]
                           if other != rival))
        return stops

    def paths_to_spoilers(self, rival: str, target: int) -> dict[str, int]:
        """For neighbours at the target, a literal that implies a path from there to a spoiler.

        Paths of every length are spelt out, so this is as tight as any formula for condition 4.
        """
        def spoils(name: str, source: int) -> bool:
            if source == self.slot:
                return target not in self.enters[name]
            return self.slot not in self.enters[name] or self.rank[name] > self.rank[rival]

        # A shortest path leaves the rival's neighbours behind after its first step. Between that
        # and the spoiler it has courses that can use both slots, at most two of any clique.
        far = self.courses.keys() - {rival, *self.near[rival]}
        inner = [name for name in sorted(far) if {self.slot, target} <= self.courses[name].slots]
        longest = 2 + sum(min(2, len(clique)) for clique in self.cliques_covering(inner))
        ends: dict[Hashable, int] = {}
        onward: dict[str, int] = {}
        for step in range(longest, 0, -1):
            source, layer = target if step % 2 else self.slot, {}
            for name in sorted(far) if step > 1 else self.near[rival]:
                if source not in self.courses[name].slots:
                    continue
                if spoils(name, source):
                    if (name, source) not in ends:
                        ends[name, source] = self.trapped_at(name, source)
                    layer[name] = ends[name, source]
                elif following := [onward[other] for other in self.near[name] if other in onward]:
                    layer[name] = self.trapped_at(name, source)
                    self.add(-layer[name], *following)
            onward = layer
        return onward

    def trapped_at(self, name: str, slot: int) -> int:
        literal = self.fresh()
        self.add(-literal, self.holds(name, slot))
        self.add(-literal, self.trapped[name])
        return literal

    def exclude_way(self, way: list[Any]) -> None:
        """Condition 5. `first` has the demands on the first timetable, `now` what came of them."""
        first: dict[tuple[str, int], bool] = {}
        now: dict[tuple[str, int], bool] = {}
        usable = union(course.slots for course in self.courses.values())
        require(len(way) <= LONGEST_WAY, f"it has more than {LONGEST_WAY} exchanges")
        for exchange in listed(way, list):
            if len(exchange) != 4:
                raise Unchecked("an exchange is [from, to, leaving, entering]")
            source, target = distinct(exchange[:2], int, usable, "a slot of the window")
            leaving, entering = (distinct(sorted(set(listed(names, str))), str, self.courses,
                                          "in the window") for names in exchange[2:])
            require(len(leaving + entering) <= self.longest_chain,
                    "an exchange moves too many courses")
            sides = (source, leaving, entering), (target, entering, leaving)
            for slot, going, coming in sides:
                require(all(slot in self.enters[name] for name in coming),
                        f"a mover cannot enter slot {slot}")
                for name in going + coming + [n for mover in coming for n in self.near[mover]]:
                    if (name, slot) not in now:
                        first[name, slot] = now[name, slot] = name in going
                    require(now[name, slot] == (name in going), "its demands contradict each other")
            require(set(leaving).isdisjoint(entering), "a course moves both ways")
            for slot, going, coming in sides:
                now.update({(name, slot): name in coming for name in going + coming})
        changed = [key for key in now if key[1] == self.slot and now[key] != first[key]]
        lowered = changed and first[max(changed, key=lambda key: self.rank[key[0]])]
        require(lowered or now.get((self.pinned, self.slot)), "it makes no progress")
        self.add(*(-self.holds(*key) if held else self.holds(*key) for key, held in first.items()))


# ---- Steps

ROOM_RULES = {"spare-rooms", "roomy", "yielding"}
ONE_WAY_RULES = {"pin", "roomy", "yielding"}
SHORTEST_CHAIN = {"merge": LONGEST_CHAIN["swap"], "anchor": LONGEST_CHAIN["kempe"]}


class Remainder:
    """What the steps so far leave of an instance. Each rule is a method of its name."""

    def __init__(self, instance: Instance, courses: Courses, claim: Json, solver: list[str],
                 timetables: list[Timetable]) -> None:
        self.instance, self.courses, self.claim, self.solver = instance, courses, claim, solver
        self.timetables = timetables  # those of a disconnected verdict
        self.search = instance.search  # it loses its rooms once they are spare

    def apply(self, step: Json) -> None:
        rules = {"forced": self.forced, "unblockable": self.unblockable, "merge": self.merge,
                 "anchor": self.anchor, "tighten": self.tighten, "pin": self.pin,
                 "enumerated": self.enumerated, "dominated": self.dominated, "roomy": self.roomy,
                 "yielding": self.yielding}
        rule = step["rule"]
        if rule not in (*rules, "spare-rooms"):
            raise Unchecked("there is no such rule")
        require(rule == "enumerated" or (rule in ROOM_RULES) == self.search.rooms,
                "the rule does not hold with the rooms as they are")
        require(LONGEST_CHAIN[self.search.moves] >= SHORTEST_CHAIN.get(rule, 1),
                "the rule does not hold in this neighbourhood")
        require(not self.timetables or rule not in ONE_WAY_RULES,
                "the rule never supports 'disconnected'")
        if rule == "spare-rooms":
            return self.spare_rooms(field(step, "home_rooms", dict))
        name = field(step, "course", str)
        require(name in self.courses, "it is not a remaining course")
        return rules[rule](name, self.courses[name], step)

    def part(self, name: str) -> Courses:
        """Rooms tie all courses together."""
        around = part_around(self.courses, name)
        return dict(self.courses) if self.search.rooms else around

    def space(self, part: Courses) -> Space:
        return Space(part, self.search, self.search == PAPER)

    def require_open_slots(self, name: str, count: int) -> None:
        spare = self.search.spare_slot if linked(self.courses, name) else 0
        require(count >= self.courses[name].lectures + spare,
                "its neighbours can leave too few slots")

    def unblocked(self, name: str, step: Json) -> int:
        """How many of the step's slots its neighbours always leave. Those must be enough."""
        slots = distinct(field(step, "slots", list), int, self.courses[name].slots, "in its list")
        require(slots == sorted(slots), "the slots are not increasing")
        neighbours = [self.courses[other] for other in linked(self.courses, name)]
        left = len(slots) - sum(min(d.lectures, len(d.slots & set(slots))) for d in neighbours)
        self.require_open_slots(name, left)
        return left

    def forced(self, name: str, course: Course, _: Json) -> None:
        require(len(course.slots) == course.lectures, "it has not as many slots as lectures")
        for other in linked(self.courses, name):
            self.courses[other].slots -= course.slots
            self.courses[other].support |= course.support
        del self.courses[name]

    def unblockable(self, name: str, _: Course, step: Json) -> None:
        self.unblocked(name, step)
        del self.courses[name]

    def dominated(self, name: str, course: Course, step: Json) -> None:
        names = field(step, "clique", list)
        clique, neighbours = clique_in(self.courses, names), linked(self.courses, name)
        require({name, *neighbours}.isdisjoint(names), "it is in the clique, or conflicts with it")
        require(all(member.slots <= course.slots for member in clique),
                "it cannot use all the clique's slots")
        left = sum(member.lectures for member in clique)
        for other in neighbours:
            blocker, apart = self.courses[other], linked(self.courses, other)
            left -= min(blocker.lectures, sum(
                member.lectures for member_name, member in zip(names, clique)
                if member_name not in apart and member.slots & blocker.slots))
        self.require_open_slots(name, left)
        del self.courses[name]

    def merge(self, name: str, course: Course, step: Json) -> None:
        other = field(step, "twin", str)
        twin = clique_in(self.courses, [name, other])[1]
        require(twin.slots == course.slots, "the lists differ")
        require({name, other}.union(linked(self.courses, name))
                == {name, other}.union(linked(self.courses, other)), "the linked courses differ")
        course.lectures += twin.lectures
        course.events |= twin.events
        course.support |= twin.support
        del self.courses[other]

    def anchor(self, name: str, course: Course, step: Json) -> None:
        part, given = part_around(self.courses, name), field(step, "clique", dict)
        clique, equal = clique_in(part, list(given)), course.slots
        require(name in given, "it is not in the clique")
        require(all(member.slots == equal for member in clique), "the clique's lists differ")
        require(all(equal <= d.slots or equal.isdisjoint(d.slots) for d in part.values()),
                "the slots are not equal on the part")
        shares = [listed(slots, int) for slots in given.values()]
        distinct([slot for share in shares for slot in share], int, equal, "in the clique's list")
        for member, share in zip(clique, shares):
            require(len(share) == member.lectures, "each lecture must get one slot")
            member.slots = set(share)
            require(all({timetable[event] for event in member.events} == member.slots
                        for timetable in self.timetables), "a timetable is not anchored")

    def tighten(self, name: str, _: Course, step: Json) -> None:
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

    def pin(self, name: str, course: Course, step: Json) -> None:
        slot = field(step, "slot", int)
        ranking = distinct(field(step, "ranking", list), str, self.courses, "a remaining course")
        formula = StuckFormula(self.courses, ranking, name, slot, LONGEST_CHAIN[self.search.moves])
        for number, way in enumerate(field(step, "ways", list), 1):
            with located(f"way {number}"):
                formula.exclude_way(typed(way, list))
        formula.refute(self.solver, "a timetable is stuck")
        for other in [name, *linked(self.courses, name)]:
            self.courses[other].slots.discard(slot)
        course.lectures -= 1
        if not course.lectures:
            del self.courses[name]

    def enumerated(self, name: str, _: Course, step: Json) -> None:
        part, claimed = self.part(name), field(step, "timetables", int)
        space = self.space(part)
        states = up_to(claimed, space.all_states())
        require(len(states) == claimed > 0, f"the part has not exactly {claimed} timetables")
        require(set(space.reached(states[0])) == set(states), "the part is not connected")
        for member in part:
            del self.courses[member]

    def spare_rooms(self, homes: Json) -> None:
        require(not self.instance.events_in_precedences(), "precedences can bind")
        require(homes.keys() == self.courses.keys(), "exactly the remaining courses need a room")
        guests: dict[int, list[str]] = {}
        for name, course in self.courses.items():
            require(typed(homes[name], int) in course.rooms, f"its room does not suit {name!r}")
            for other in guests.setdefault(homes[name], []):
                require(other in course.conflicts or not course.slots & self.courses[other].slots,
                        f"{other!r} and {name!r} can meet in their room")
            guests[homes[name]].append(name)
        self.search = replace(self.search, rooms=False)

    def cover(self, step: Json) -> list[list[str]]:
        """The step's cliques, and each other course alone."""
        cliques = listed(field(step, "cliques", list), list)
        names = distinct([name for clique in cliques for name in clique], str, self.courses,
                         "a remaining course")
        for clique in cliques:
            clique_in(self.courses, clique)
        return cliques + [[name] for name in self.courses.keys() - names]

    def roomy(self, name: str, course: Course, step: Json) -> None:
        require(course.rooms and course.events.isdisjoint(self.instance.events_in_precedences()),
                "it has a precedence, or no room")
        full, slots = max(self.unblocked(name, step) - course.lectures, 1), set(step["slots"])
        shares = {other: [Fraction(1, len(course.rooms | d.rooms))]
                  * min(d.lectures, len(d.slots & slots)) for other, d in self.courses.items()
                  if other != name and other not in course.conflicts}
        weight = sum(sum(sorted(share for d in clique for share in shares.get(d, []))[-full:])
                     for clique in self.cover(step))
        require(weight < full, "the other courses could fill too many slots")
        del self.courses[name]

    def yielding(self, name: str, _: Course, step: Json) -> None:
        group = distinct(field(step, "courses", list), str, self.courses, "a remaining course")
        rooms, cliques = self.instance.room_count or 0, self.cover(step)
        lectures = {other: d.lectures for other, d in self.courses.items()}
        require(group[:1] == [name], "it is not the first of 'courses'")
        require(all(len(d.rooms) == rooms for d in self.courses.values()), "the rooms differ")
        slack = {w: len(self.courses[w].slots) - lectures[w]
                 - sum(lectures.get(other, 0) for other in self.courses[w].conflicts)
                 for w in group}
        ordered = self.instance.events_in_precedences()
        require(all(slack[w] > 0 and ordered.isdisjoint(self.courses[w].events) for w in group),
                "a course has no slack, or has a precedence")
        goal = self.instance.timetable(field(self.claim, "timetable", dict))

        def most_in(full: int, barred: int, movers: list[str], rest: set[str]) -> int:
            """The lectures that so many slots can hold, if no mover can leave them."""
            cap = {w: full + barred - slack[w] for w in movers if full + barred > slack[w]}
            return sum(min(full, max(
                sum(lectures[d] for d in clique if d in rest),
                min(max(cap.get(d, 0) for d in clique),
                    sum(lectures[d] for d in clique if d in rest or d in cap))))
                for clique in cliques if clique)

        rest = self.courses.keys() - group
        fullest = min(len(self.instance.slot_vertices), sum(lectures.values()) // rooms)
        for full in range(min(slack.values()), fullest + 1):
            require(most_in(full, 1 + (self.search.moves != "single"), group, rest) < full * rooms,
                    "the courses could fill too many slots")
            load = Counter(goal[event] for d in rest for event in self.courses[d].events)
            for place, mover in enumerate(group):
                load.update(goal[event] for event in self.courses[mover].events)
                require(sum(count for _, count in load.most_common(full))
                        + most_in(full, 1, group[place:], set()) < full * rooms,
                        "the courses could fill too many slots on the way to the timetable")
        for member in group:
            del self.courses[member]


def up_to(expected: int, items: Iterator[Item]) -> list[Item]:
    """Stops at one more than expected, so that a false count cannot start an endless search."""
    return list(islice(items, max(0, min(expected + 1, sys.maxsize))))


def replay(instance: Instance, claim: Json, solver: list[str],
           timetables: list[Timetable]) -> Remainder:
    steps = listed(field(claim, "steps", list), dict)
    courses = instance.courses(instance.grouping)
    remainder = Remainder(instance, courses, claim, solver, timetables)
    for number, step in enumerate(steps, 1):
        with located(f"step {number}: {field(step, 'rule', str)} {step.get('course', '')!r}"):
            remainder.apply(step)
    return remainder


# ---- Verdicts

def rules_used(claim: Json) -> set[str]:
    return {field(step, "rule", str) for step in listed(claim.get("steps", []), dict)}


def check_ordering(instance: Instance, value: object) -> None:
    vertices = instance.lists.keys() | instance.slot_vertices.keys()
    ordering = distinct(value, str, vertices, "a vertex of H_G")
    require(len(ordering) == len(vertices), "the ordering lacks a vertex")
    free = {event for event, slots in instance.lists.items() if len(slots) != 1} - instance.fixed
    seen: set[str] = set()
    for vertex in ordering:
        if vertex in free:
            near = instance.conflicts[vertex] | {name for name, t in instance.slot_vertices.items()
                                                 if t not in instance.lists[vertex]}
            require(len(near & seen) + instance.search.spare_slot < len(instance.slot_vertices),
                    f"{vertex!r} has too many earlier neighbours")
            require(not near & seen & free or near - free <= seen,
                    f"{vertex!r} follows a free neighbour but not all its fixed ones")
        seen.add(vertex)


def placements(instance: Instance, events: list[str]) -> Iterator[Timetable]:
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
        stack += [held | {event: slot} for slot in sorted(instance.lists[event] - clashing)[::-1]
                  if slot not in equal_before or equal_before[slot] in held.values()]


def check_cases(instance: Instance, cases: list[Json], solver: list[str]) -> None:
    claimed = [placement(field(case, "held", dict)) for case in cases]
    # H_G does not tell whether an event with one slot was also fixed by hand.
    events = [event for event in instance.lists if claimed and event in claimed[0]]
    require(claimed == up_to(len(claimed), placements(instance, events)),
            "the cases are not the placements of the fixed vertices, in order")
    for number, (case, held) in enumerate(zip(cases, claimed), 1):
        with located(f"case {number}"):
            require(case.get("verdict") in ("connected", "infeasible"), "it is not settled")
            require(case.get("argument") != "cases", "cases do not nest")
            check_claim(instance.holding(held), case, solver)


# Each of these returns the argument that the claim bears out, apart from any rooms.

def check_connected(instance: Instance, claim: Json, solver: list[str]) -> str:
    instance.timetable(field(claim, "timetable", dict))
    if "ordering" in claim:
        if instance.search.rooms or claim.get("steps"):
            replay(instance, claim, solver, [])
            require(rules_used(claim) == {"spare-rooms"}, "an ordering takes only spare rooms")
        check_ordering(instance, field(claim, "ordering", list))
        is_plain = all(len(slots) == len(instance.slot_vertices)
                       for slots in instance.lists.values()) and not instance.held_by_hand()
        return "degeneracy" if is_plain and claim["argument"] == "degeneracy" else "subdegeneracy"
    if claim["argument"] == "cases":
        require(not instance.search.rooms, "under rooms there are no cases")
        check_cases(instance, listed(field(claim, "cases", list), dict), solver)
        return "cases"
    require(not instance.held_by_hand(), "fixed vertices need an ordering or cases")
    left = replay(instance, claim, solver, []).courses
    require(not left, f"{next(iter(left), '')!r} remains after the last step")
    arguments = {"pin": "pins", "enumerated": "enumeration", "tighten": "tightening"}
    return next((arguments[rule] for rule in arguments if rule in rules_used(claim)), "rules")


def twin_classes(instance: Instance, events: list[str]) -> Courses:
    singles = instance.courses({event: [event] for event in events})
    classes: dict[Hashable, list[str]] = {}
    for event, course in singles.items():
        key = frozenset(course.slots), frozenset([event, *linked(singles, event)])
        classes.setdefault(key, []).append(event)
    return instance.courses({group[0]: group for group in classes.values()})


def projection(instance: Instance, events: list[str]) -> Space:
    """The search space that some events have on their own."""
    if instance.search == PAPER:
        return Space(twin_classes(instance, events), PAPER, True)
    require(instance.search.moves != "kempe" or len(events) == len(instance.lists),
            "under rooms, a closed class of Kempe exchanges needs all events")
    chosen = set(events)
    groups = {name: lectures for name, lectures in instance.grouping.items()
              if not chosen.isdisjoint(lectures)}
    require(sum(map(len, groups.values())) == len(events),
            "'separating' must list all lectures of a course, or none")
    return Space(instance.courses(groups), instance.search, False)


def check_disconnected(instance: Instance, claim: Json, solver: list[str]) -> str:
    require(not instance.held_by_hand(), "fixed vertices need 'held'")
    timetables = [instance.timetable(value) for value in field(claim, "timetables", list)]
    require(len(timetables) == 2, "it takes two timetables")
    separating = distinct(field(claim, "separating", list), str, instance.lists, "an event")
    remainder = replay(instance, claim, solver, timetables)
    if "part" not in claim:
        space = projection(instance.within(remainder.search), separating)
        claimed = field(claim, "states", int)
        states = up_to(claimed, space.reached(space.state(timetables[0])))
        require(len(states) == claimed > 0, f"the class has not exactly {claimed} states")
        require(space.state(timetables[1]) not in states, "moves join the two timetables")
        return "closed-class"
    part = remainder.part(field(claim, "part", str))
    needed = union(course.support for course in part.values())
    require(needed <= set(separating), "'separating' lacks an event on which the part depends")
    require(needed >= set(separating), "'separating' has an event that the part does not need")
    space = remainder.space(part)
    require(space.state(timetables[1]) not in space.reached(space.state(timetables[0])),
            "moves join the two timetables")
    return "enumeration"


def check_infeasible(instance: Instance, claim: Json, solver: list[str]) -> str:
    remainder = replay(instance, claim, solver, [])
    left = remainder.courses
    if remainder.search.rooms and claim["argument"] == "too-few-rooms":
        places = (instance.room_count or 0) * len(instance.slot_vertices)
        require(not all(instance.rooms.values()) or len(instance.lists) > places,
                "each event has a room that suits it, and there are places for all")
        return "too-few-rooms"
    if remainder.search.rooms and claim["argument"] == "enumeration":
        require(not up_to(0, remainder.space(left).all_states()), "there is a timetable")
        return "enumeration"
    if "overfull" in claim:
        clique = clique_in(left, field(claim, "overfull", list))
        require(sum(c.lectures for c in clique) > len(union(c.slots for c in clique)),
                "the overfull courses have enough slots")
        return "overfull"
    formula = Formula(left)
    formula.sort_slots(equal_slots([course.slots for course in left.values()]))
    formula.refute(solver, "there is a timetable")
    return "sat"


def check_unknown(instance: Instance, claim: Json, solver: list[str]) -> str:
    left = replay(instance, claim, solver, []).courses
    require(sorted(listed(field(claim, "remaining", list), str)) == sorted(left),
            "'remaining' is not what the steps leave")
    return "none"


def check_carried_over(instance: Instance, claim: Json, proved: Search) -> None:
    asked = instance.search
    carries = {"connected": proved.rooms == asked.rooms and proved.lies_within(asked),
               "disconnected": asked.lies_within(proved), "infeasible": asked.rooms >= proved.rooms}
    require(carries.get(claim["verdict"]), "the verdict does not carry over from 'proved_for'")
    for value in field(claim, "timetables", list) if claim["verdict"] == "disconnected" else []:
        instance.timetable(value)


def depends_on_grouping(claim: Json, asked: Search, proved: Search) -> bool:
    """Whether the claim could hold if twin events are lectures and fail if they are courses, or
    the reverse. A swap or a Kempe exchange can trade two twins, so that both readings have the same
    components. Whether a timetable exists, and an ordering of H_G, speak of no courses."""
    by_ordering = claim["verdict"] == "connected" and "ordering" in claim
    return (asked.moves == proved.moves == "single"
            and claim["verdict"] in ("connected", "disconnected") and not by_ordering)


def check_claim(instance: Instance, claim: Json, solver: list[str]) -> None:
    checks = {"connected": check_connected, "disconnected": check_disconnected,
              "infeasible": check_infeasible, "unknown": check_unknown}
    field(claim, "argument", str)
    if field(claim, "verdict", str) not in checks:
        raise Unchecked("there is no such verdict")
    proved = instance.search
    if "proved_for" in claim:
        proved = search_of(field(claim, "proved_for", dict))
        check_carried_over(instance, claim, proved)
    if instance.grouping_is_in_doubt and depends_on_grouping(claim, instance.search, proved):
        raise Unchecked("this older export does not say which events are lectures of one course, "
                        "and under single moves that matters; export the instance again")
    argument = checks[claim["verdict"]](instance.within(proved), claim, solver)
    if instance.search.rooms and argument != "none":
        first = next((step["rule"] for step in claim.get("steps", [])), None)
        by_rooms = {"spare-rooms": "spare-rooms", "roomy": "room-rules", "yielding": "room-rules"}
        argument = by_rooms.get(first or "", argument) if proved.rooms else "without-rooms"
    require(claim["argument"] == argument,
            f"the argument does not fit: the steps make the argument '{argument}'")


def check_version(claim: Json, version: int) -> None:
    later_rules = {"anchor", "tighten", "dominated"} & rules_used(claim)
    require(version > 1 or not (later_rules or claim.keys() & {"held", "cases", "states"}),
            "that needs version 2")
    require(version > 2 or search_of(claim) == PAPER and "proved_for" not in claim,
            "that needs version 3")
    for case in listed(claim.get("cases", []), dict):
        check_version(case, version)


def check_with_rooms(instance: Instance, claim: Json, solver: list[str]) -> None:
    """The format `subdeg-connectivity-with-rooms`, which is for Kempe exchanges."""
    seated = instance.within(Search(rooms=True))
    verdict, argument = field(claim, "verdict", str), field(claim, "argument", str)
    if argument in ("spare-rooms", "without-rooms"):
        inner = field(claim, "without_rooms", dict)
        require(inner.get("verdict") == verdict and search_of(inner) == PAPER,
                "'without_rooms' has another verdict")
        check_certificate(instance, inner, solver)
        if argument == "without-rooms":
            return check_carried_over(seated, inner, PAPER)
        step = {"rule": "spare-rooms", "home_rooms": field(claim, "home_rooms", dict)}
        replay(seated, {"steps": [step]}, solver, [])
        return None
    names = list(instance.grouping)
    claim = {**claim, "steps": [], "remaining": names, "separating": list(instance.lists)}
    if verdict == "connected":
        claim["steps"] = [{"rule": "enumerated", "course": name, "timetables": claim.get("states")}
                          for name in names[:1]]
    if verdict == "disconnected":
        first = placement(next(iter(field(claim, "timetables", list)), None))
        seated = seated.holding({event: first.get(event, -1) for event in seated.held_by_hand()})
        claim["argument"] = "closed-class"
    return check_claim(seated, claim, solver)


def check_certificate(instance: Instance, claim: Json, solver: list[str]) -> str:
    """Returns what it proves."""
    kind, version = claim.get("format"), field(claim, "version", int)
    if not 1 <= version <= VERSIONS.get(str(kind), 0):
        raise Unchecked("not a connectedness certificate of a version that this checker knows")
    require(field(claim, "digest", str) == instance.digest, "the digest is another instance's")
    if kind != "subdeg-connectivity":
        check_with_rooms(instance, claim, solver)
        return f"{claim['verdict']} ({claim['argument']}; with rooms)"
    check_version(claim, version)
    instance = instance.within(search_of(claim))
    scope = "; fixed vertices never move" if instance.held_by_hand() else ""
    if scope and version == 1:
        freed = replace(instance, fixed=instance.fixed - instance.held_by_hand())
        check_claim(freed, claim, solver)
        if claim["verdict"] != "infeasible":
            return f"unknown (version 1 shows '{claim['verdict']}' only if fixed vertices move)"
        return f"infeasible ({claim['argument']})"
    if "held" in claim:
        require(claim.get("verdict") == "disconnected", "one placement proves only 'disconnected'")
        instance = instance.holding(placement(claim["held"]))
    check_claim(instance, claim, solver)
    scope += {"single": "; single moves", "swap": "; single moves and swaps"}.get(
        instance.search.moves, "") + "; with rooms" * instance.search.rooms
    return f"{claim['verdict']} ({claim['argument']}{scope})"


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


def without_repeated_keys(pairs: list[tuple[str, Any]]) -> Json:
    if len(dict(pairs)) < len(pairs):
        raise Unchecked("an object repeats a key")
    return dict(pairs)


@contextmanager
def text_of(path: Path) -> Iterator[str]:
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
