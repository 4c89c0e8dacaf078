"""Names prove nothing: both checkers must take the courses from the instance, however it and the
certificate name things."""

import copy
import itertools
import json
import random
import re
from collections import Counter
from typing import NamedTuple

from harness import ctt, plain_build_only, with_rooms
from test_checked_spaces import MOVES, under
from test_second_checker import CheckerCase, step, unknown

ROUNDS = 7  # instances for each search space; more take longer and find rarer faults
# Each list names up to five courses. They look like lectures, slots, numbers or lines of an export.
AWKWARD_NAMES = [
    ["a#1", "a#2", "a#3", "b#1", "b#2"],
    ["a#1", "a#2", "b#1", "b#2", "c#1"],
    ["a", "a#1", "a#1#1", "a#2", "#1"],
    ["slot@0", "slot@1", "slot@@0", "slot@\u0661", "slot"],
    ["2", "1", "01", "0", "-1"],
    ['c course 1 2 "a"', "e 1 2", "x\\y", "Zo\u00eb\u00a0B", "\U0001f4da #2"],
]


class Timetabling(NamedTuple):
    """An instance for brute force. A timetable has a set of slots for each course."""
    names: list
    lectures: list
    lists: list
    conflicts: list
    slots: int
    rooms: int

    def saved(self):
        """A saved instance takes any names. Events are lectures only if some course has two."""
        courses = range(len(self.names))
        return json.dumps({
            "format": "subdeg-instance", "version": 1, "instance": "test", "origin": "other",
            "timeslots": self.slots, "first_slot": 0, "first_slot_shown": 0, "periods_per_day": 0,
            "slot_names": [], "courses": len(courses), "first_course": 0, "names": self.names,
            "lectures": self.lectures if max(self.lectures) > 1 else [], "fixed": [],
            "conflicts": [[one for one, other in self.conflicts if other == course]
                          for course in courses],
            "unavailable": [sorted(set(range(self.slots)) - set(slots)) for slots in self.lists],
            "event_of_exam": [], "rooms": None})

    def timetables(self, rooms_apply):
        choices = [map(frozenset, itertools.combinations(slots, count))
                   for slots, count in zip(self.lists, self.lectures)]
        return {held for held in itertools.product(*choices)
                if not any(held[one] & held[other] for one, other in self.conflicts)
                and (not rooms_apply or self.has_rooms_for(held))}

    def has_rooms_for(self, held):
        return max(Counter(itertools.chain(*held)).values()) <= self.rooms

    def sets_of_movers(self, held, pair, moves):
        """The sets of courses that one move could take from one slot of the pair to the other."""
        movable = [course for course, slots in enumerate(held) if len(slots & pair) == 1]
        if moves != "kempe":
            trades = [{one, other} for one, other in itertools.combinations(movable, 2)
                      if held[one] & pair != held[other] & pair]
            return [{course} for course in movable] + (trades if moves == "swap" else [])
        chains = [[course] for course in movable]
        for chain in chains:
            for member in chain:
                chain += [other for other in movable if other not in chain
                          and tuple(sorted((member, other))) in self.conflicts]
        return chains

    def verdict(self, moves, rooms_apply):
        unseen = self.timetables(rooms_apply)
        if not unseen:
            return "infeasible"
        reached = [unseen.pop()]
        for held in reached:
            for pair in map(frozenset, itertools.combinations(range(self.slots), 2)):
                for movers in self.sets_of_movers(held, pair, moves):
                    after = tuple(slots ^ pair if course in movers else slots
                                  for course, slots in enumerate(held))
                    if after in unseen:
                        unseen.remove(after)
                        reached.append(after)
        return "disconnected" if unseen else "connected"


def random_timetabling(chance):
    """Mostly twins in few slots, since that is where the grouping decides the verdict."""
    courses, slots = range(chance.randint(2, 4)), chance.randint(2, 4)
    density, most_lectures = chance.choice([0.5, 1]), chance.choice([1, 2])
    return Timetabling(
        names=chance.choice(AWKWARD_NAMES)[:len(courses)],
        lectures=[chance.randint(1, most_lectures) for _ in courses],
        lists=[sorted(chance.sample(range(slots), slots - (chance.random() < 0.2)))
               for _ in courses],
        conflicts=[pair for pair in itertools.combinations(courses, 2)
                   if chance.random() < density],
        slots=slots, rooms=chance.randint(1, 3))


def lectures_as_courses(instance):
    """The instance with the same H_G and event names, in which each event is a course."""
    events = [(course, number) for course, count in enumerate(instance.lectures)
              for number in range(1, count + 1)]
    return instance._replace(
        names=[f"{instance.names[course]}#{number}" for course, number in events],
        lectures=[1] * len(events), lists=[instance.lists[course] for course, _ in events],
        conflicts=[(i, j) for (i, (one, _)), (j, (other, _))
                   in itertools.combinations(enumerate(events), 2)
                   if one == other or (one, other) in instance.conflicts])


def with_edited_names(claim, names, chance):
    """Turns one name, or all, into that of a course, a lecture or something else."""
    def names_in(value):
        if isinstance(value, dict):
            for key, item in value.items():
                if key in names:
                    yield value, key, "key"
                yield from [(value, key, "value")] if item in names else names_in(item)
        elif isinstance(value, list):
            for index, item in enumerate(value):
                yield from [(value, index, "value")] if item in names else names_in(item)

    claim = copy.deepcopy(claim)
    places = list(names_in(claim))
    edit = chance.choice([lambda name: name + "#1", lambda name: name.rpartition("#")[0],
                          lambda _: chance.choice(names)])
    if chance.random() < 0.3:
        places = [place for place in places if place[1] in ("course", "part", "twin")]
    else:
        places = chance.sample(places, min(1, len(places)))
    for owner, key, role in places:
        if role == "key":
            owner[edit(key)] = owner.pop(key)
        else:
            owner[key] = edit(owner[key])
    return claim


def as_version_1(export):
    """As the releases before 1.0 wrote it."""
    return re.sub(r"^c (subdeg-graph|course) .*\n", "", export, flags=re.M)


class NamesCase(CheckerCase):
    def second_on_old_export(self, claim):
        self.store(claim)
        current = self.read("h.col")
        self.write("h.col", as_version_1(current))
        answer = self.second()
        self.write("h.col", current)
        return answer


class Grouping(NamesCase):
    """Two conflicting events in two slots. Single moves connect them only if they are lectures."""

    AS_LECTURES = {"verdict": "connected", "argument": "rules", "steps": [step("forced", "x")],
                   "timetable": {"x#1": 0, "x#2": 1}}
    AS_COURSES = {"verdict": "disconnected", "argument": "enumeration", "steps": [], "part": "x#1",
                  "separating": ["x#1", "x#2"],
                  "timetables": [{"x#1": 0, "x#2": 1}, {"x#1": 1, "x#2": 0}]}
    AS_FROZEN_COURSES = {key: value for key, value in AS_COURSES.items() if key != "part"} | {
        "argument": "closed-class", "states": 1}

    def load_lectures(self):
        self.load(self.write("x.ctt", with_rooms(ctt({"x": 2}, periods=2), 1)))

    def load_courses(self, one="x#1", other="x#2"):
        self.load(self.write("x.csv", f'"{one}","{other}"\n'), "--timeslots", 2, "--header", "no")

    def test_lectures_are_not_taken_for_courses(self):
        self.load_lectures()
        self.accepted(under("single", self.AS_LECTURES))
        self.refused("not a remaining course", under("single", self.AS_COURSES))
        self.refused("join", under("single", self.AS_FROZEN_COURSES))

    def test_courses_are_not_taken_for_lectures(self):
        self.load_courses()
        self.accepted(under("single", self.AS_COURSES))
        self.accepted(under("single", self.AS_FROZEN_COURSES))
        self.refused("not a remaining course", under("single", self.AS_LECTURES))

    def test_an_old_export_is_not_enough_where_the_grouping_matters(self):
        for load in self.load_lectures, self.load_courses:
            load()
            for claim in self.AS_LECTURES, self.AS_COURSES, self.AS_FROZEN_COURSES:
                status, said = self.second_on_old_export(under("single", claim))
                self.assertEqual(status, 2)
                self.assertIn("export the instance again", said)

    def test_an_old_export_is_enough_elsewhere(self):
        for load in self.load_lectures, self.load_courses:
            load()
            for moves in "swap", "kempe":
                self.assertEqual(self.second_on_old_export(self.prove("--moves", moves))[0], 0)
            self.assertEqual(self.second_on_old_export(under("single", unknown("y")))[0], 1)
        self.load_courses("x#1", "x#3")
        self.assertEqual(self.second_on_old_export(self.prove("--moves", "single"))[0], 0)


@plain_build_only
class AwkwardNames(NamesCase):
    def load_timetabling(self, instance, rooms_apply):
        options = ["--room-count", instance.rooms] if rooms_apply else []
        self.load(self.write("i.subdeg", instance.saved()), *options)

    def judge(self, claim, truth, outcomes):
        first, second = self.both(claim)
        story = first, second, claim, self.read("i.subdeg")
        self.assertEqual(first[0] == 0, second[0] == 0, story)
        old_status, _ = self.second_on_old_export(claim)
        if second[0] == 0:
            self.assertIn(old_status, (0, 2), story)
        if claim["verdict"] not in (truth, "unknown"):
            self.assertNotIn(0, (second[0], old_status), story)
            outcomes["false"] += 1
        outcomes["refused" if second[0] else claim["verdict"]] += 1

    def check_spaces(self, moves, seed):
        chance, outcomes = random.Random(seed), Counter()
        for rooms in (False, True) * ROUNDS:
            original = random_timetabling(chance)
            pair = [original, lectures_as_courses(original)]
            names = [*pair[0].names, *pair[1].names]
            proofs = []
            for instance in pair:
                self.load_timetabling(instance, rooms)
                proofs.append(self.prove("--moves", moves, "--samples", 0))
            for instance, own, foreign in zip(pair, proofs, reversed(proofs)):
                self.load_timetabling(instance, rooms)
                self.accepted(own)
                self.assertEqual(own.get("rooms", False), rooms)
                truth = instance.verdict(moves, rooms)
                for claim in (own, foreign, with_edited_names(own, names, chance),
                              with_edited_names(foreign, names, chance)):
                    self.judge(claim, truth, outcomes)
        self.assertLessEqual({"refused", "connected", "infeasible"}, outcomes.keys())
        return outcomes

    def test_single_moves(self):
        self.assertLessEqual({"false", "disconnected"}, self.check_spaces(MOVES[0], 1).keys())

    def test_swaps(self):
        self.check_spaces(MOVES[1], 2)

    def test_kempe_exchanges(self):
        self.check_spaces(MOVES[2], 3)
