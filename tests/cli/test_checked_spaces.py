"""Both checkers on single moves, swaps and rooms: what they accept, and what they refuse."""

import itertools
import random
from collections import Counter

from harness import DATA, ctt, needs_data, plain_build_only, tim, with_rooms
from test_second_checker import (NET, PATH, PRISM, CheckerCase, kinds_in, mutated_claim, pin,
                                 random_tiny, step, table, tiny, unknown)

MOVES = ("single", "swap", "kempe")


def under(moves, claim, rooms=False):
    return {**claim, "version": 3, "neighbourhood": moves, "rooms": rooms}


def random_courses(chance):
    lectures = {name: chance.choice([1, 1, 2]) for name in "123456"[:chance.randint(3, 6)]}
    periods, density = chance.randint(3, 9), chance.choice([0.1, 0.3, 0.6])
    pairs = [pair for pair in itertools.combinations(lectures, 2) if chance.random() < density]
    barred = [(name, t) for name in lectures for t in range(periods) if chance.random() < 0.15]
    return "r.ctt", with_rooms(ctt(lectures, pairs, barred, periods), chance.randint(1, 3))


def random_enrolment(chance):
    events, rooms = range(chance.randint(3, 6)), range(chance.randint(2, 3))
    precedences = [pair for pair in itertools.combinations(events, 2) if chance.random() < 0.06]
    return "r.tim", tim([2, *(chance.randint(1, 2) for _ in rooms[1:])],
                        [chance.randint(1, 2) for _ in events],
                        [int(chance.random() < 0.3) for _ in events],
                        [1, *(chance.randint(0, 1) for _ in rooms[1:])], precedences,
                        chance.randint(2, 4))


@plain_build_only
class Agreement(CheckerCase):
    def compare_on(self, genuine, chance, outcomes):
        self.accepted(genuine)
        others = [mutated_claim(genuine, chance), under(chance.choice(MOVES), genuine,
                                                        genuine.get("rooms", False))]
        for claim in others:
            first, second = self.both(claim)
            self.assertEqual(first[0] == 0, second[0] == 0, (first, second, claim, self.loaded))
            outcomes["refused" if second[0] else "accepted"] += 1
        outcomes.update(kinds_in(genuine))

    def test_single_moves_and_swaps(self):
        chance, outcomes = random.Random(1), Counter()
        for _ in range(40):
            self.load(random_tiny(chance, chance.choice([0, 0, 0.2])))
            self.compare_on(self.prove("--moves", chance.choice(MOVES[:2]), "--max-states",
                                       chance.choice([1, 1000])), chance, outcomes)
        self.assertLessEqual({"refused", "accepted", "tighten", "unblockable", "enumerated",
                              "disconnected by closed-class"}, outcomes.keys())

    def test_rooms(self):
        chance, outcomes = random.Random(2), Counter()
        for _ in range(60):
            self.load(self.write(*chance.choice([random_courses, random_enrolment])(chance)))
            self.compare_on(self.prove("--rooms", "--moves", chance.choice(MOVES), "--samples", 0,
                                       "--max-states", chance.choice([1, 1000])), chance, outcomes)
        self.assertLessEqual({"refused", "accepted", "roomy", "spare-rooms", "enumerated",
                              "infeasible by too-few-rooms", "disconnected by closed-class"},
                             outcomes.keys())

    def test_pins(self):
        chance, outcomes = random.Random(3), Counter()
        for _ in range(40):
            instance, moves = random_tiny(chance), chance.choice(MOVES[:2])
            ranking = instance.part_around(1)
            chance.shuffle(ranking)
            self.load(instance)
            first, second = self.both(under(moves, unknown(
                map(str, range(2, len(instance.lists) + 1)),
                pin(map(str, ranking), slot=chance.choice(instance.lists[0])))))
            self.assertEqual(first[0], second[0], (instance, moves, ranking))
            outcomes[moves, first[0]] += 1
        self.assertEqual(len(outcomes), 4)

    @needs_data
    def test_public_instances(self):
        for name, options, kind in [
            ("cbctt/comp08.ctt", ["--rooms"], "yielding"),
            ("cbctt/comp04.ctt", ["--moves", "single"], "pin"),
            ("pectt/comp-2007-2-17.tim.gz", ["--moves", "single"], "disconnected by closed-class"),
        ]:
            self.load(DATA / name)
            claim = self.prove(*options, "--time-limit", 0)
            self.assertIn(kind, kinds_in(claim))
            self.accepted(claim)


class Forged(CheckerCase):
    def load_courses(self, rooms, lectures, pairs=(), barred=(), periods=4):
        self.load(self.write("r.ctt", with_rooms(ctt(lectures, pairs, barred, periods), rooms)))

    def holds_only_for(self, allowed, reason, claim, rooms=False):
        for moves in MOVES:
            if moves in allowed:
                self.accepted(under(moves, claim, rooms))
            else:
                self.refused(reason, under(moves, claim, rooms))

    def test_rules_in_their_neighbourhoods(self):
        self.load(tiny("12 12", "12"))
        self.holds_only_for(["kempe"], "too few", unknown("2", step("unblockable", slots=[1, 2])))
        self.holds_only_for(["swap", "kempe"], "not hold", unknown("1", step("merge", twin="2")))
        self.holds_only_for(["kempe"], "not hold", unknown("12", step("anchor", clique={"1": [1]})))
        self.holds_only_for(["swap", "kempe"], "stuck", unknown("2", pin("12")))
        self.holds_only_for(["kempe"], "too many earlier", {
            "verdict": "connected", "argument": "subdegeneracy", "timetable": table("12"),
            "ordering": ["slot@1", "slot@2", "1", "2"]})
        self.load(tiny("12 12 12", "12 23"))
        self.holds_only_for(["kempe"], "too few", unknown("23", step("dominated", clique=["3"])))
        self.holds_only_for(["kempe"], "stuck", unknown("23", pin("132")))

    def test_a_way_is_made_of_allowed_moves(self):
        self.load(tiny("1234 1234 1234", "12 23"))
        self.holds_only_for(["swap", "kempe"], "too many",
                            unknown("23", pin("132", [[1, 2, ["2"], ["1"]]])))
        self.load(tiny("1234 1234 1234", "12 23"))
        self.refused("too many", under("swap", unknown("23", pin("132", [[1, 2, ["2"],
                                                                          ["1", "3"]]]))))

    def test_two_courses_may_go_the_same_way_under_swaps(self):
        self.load(tiny("12 13 13", "12 13"))
        self.holds_only_for(["swap", "kempe"], "too many",
                            unknown("23", pin("123", [[1, 3, ["2", "3"], []]])))

    def test_older_versions_have_only_kempe_exchanges(self):
        self.load(PATH)
        self.refused("version 3", {**under("single", unknown("123")), "version": 2})
        self.refused("version 2", {**unknown("23", step("dominated", clique=["3"])), "version": 1})

    def test_version_1_says_nothing_of_vertices_that_stay(self):
        self.load(NET._replace(fixed=[]))
        claim = self.prove()
        self.load(NET)
        first, second = self.both({**claim, "version": 1, "argument": "subdegeneracy"})
        self.assertEqual((first[0], second[0]), (0, 0))
        self.assertIn("valid: unknown (version 1 shows 'connected' only if", second[1])
        self.assertHas(self.row("verify", *self.input, "c.json"), verdict="unknown",
                       verdict_if_fixed_vertices_move="connected")

    def test_the_old_format_for_rooms_lets_no_fixed_vertex_move_either(self):
        """The net is connected only while its fixed vertices move, as they did in version 1."""
        self.load(NET._replace(fixed=[]))
        inner = {**self.prove(), "version": 1, "argument": "subdegeneracy"}

        def wrapped():
            return {"format": "subdeg-connectivity-with-rooms", "version": 1, "rooms": True,
                    "verdict": "connected", "argument": "spare-rooms",
                    "home_rooms": {event: int(event) - 1 for event in "123456"},
                    "without_rooms": {**inner, "digest": self.digest}}

        self.load(self.write("free.col", NET._replace(fixed=[]).text()), "--room-count", 6)
        self.accepted(wrapped())
        self.load(self.write("fixed.col", NET.text()), "--room-count", 6)
        self.refused("neighbour", wrapped())

    def test_verdicts_carry_over_one_way(self):
        for instance, allowed in (PATH, ["swap", "kempe"]), (PRISM, ["single", "swap"]):
            self.load(instance)
            claim = {**self.prove("--moves", "swap"), "proved_for": {"neighbourhood": "swap"}}
            self.holds_only_for(allowed, "carry over", claim)
        self.load_courses(1, {"1": 1, "2": 1}, periods=2)
        claim = {**self.prove(), "proved_for": {}, "argument": "without-rooms"}
        self.refused("carry over", under("kempe", claim, rooms=True))
        claim = self.prove("--rooms", "--moves", "swap")
        claim["proved_for"] = {"neighbourhood": "swap", "rooms": True}
        self.holds_only_for(["swap"], "carry over", claim, rooms=True)

    def test_rules_without_rooms_wait_for_spare_ones(self):
        homes = {"rule": "spare-rooms", "home_rooms": {"1": 0, "2": 1}}
        removal = step("unblockable", slots=[0])
        self.load_courses(2, {"1": 1, "2": 1})
        self.accepted(under("kempe", unknown("2", homes, removal), rooms=True))
        self.refused("not hold", under("kempe", unknown("2", removal), rooms=True))
        self.refused("not hold", under("kempe", unknown("12", homes)))
        for reason, rooms in ("can meet", {"1": 0, "2": 0}), ("not suit", {"1": 0, "2": 2}):
            claim = unknown("12", {**homes, "home_rooms": rooms})
            self.refused(reason, under("kempe", claim, rooms=True))
        self.load(self.write("p.tim", tim([1, 1], [1, 1], [0, 0], [0, 0], [(0, 1)])))
        self.refused("precedences", under("kempe", unknown("01", {
            **homes, "home_rooms": {"0": 0, "1": 1}}), rooms=True))

    def test_roomy(self):
        def removal(slots, *cliques):
            return unknown("23", step("roomy", slots=list(range(slots)), cliques=list(cliques)))

        self.load_courses(2, dict.fromkeys("123", 1))
        self.holds_only_for(MOVES, "", removal(3), rooms=True)
        self.holds_only_for([], "could fill", removal(2), rooms=True)
        self.holds_only_for([], "do not conflict", removal(2, ["2", "3"]), rooms=True)
        self.load_courses(2, dict.fromkeys("123", 1), ["23"])
        self.holds_only_for(MOVES, "", removal(2, ["2", "3"]), rooms=True)
        self.load(self.write("p.tim", tim([1] * 3, [1] * 3, [0] * 3, [0] * 3, [(0, 1)])))
        self.refused("precedence", under("kempe", unknown(
            "02", step("roomy", slots=[0, 1, 2], cliques=[])), rooms=True))

    def test_yielding(self):
        def removal(*slots):
            return {**unknown("", step("yielding", courses=list("1234"[:len(slots)]), cliques=[])),
                    "timetable": {f"{n}#1": slot for n, slot in zip("1234", slots)}}

        self.load_courses(2, dict.fromkeys("1234", 1))
        self.holds_only_for(MOVES, "", removal(0, 1, 2, 3), rooms=True)
        self.holds_only_for([], "lacks a room", removal(0, 0, 0, 3), rooms=True)
        self.load_courses(1, dict.fromkeys("1234", 1))
        self.holds_only_for([], "could fill", removal(0, 1, 2, 3), rooms=True)
        self.load_courses(3, dict.fromkeys("123", 1), barred=[("1", 1)], periods=3)
        self.holds_only_for(["single"], "could fill", removal(0, 0, 1), rooms=True)
        self.load_courses(2, dict.fromkeys("123", 1), barred=[("1", 0), ("1", 3)])
        self.holds_only_for([], "on the way", removal(1, 3, 3), rooms=True)

    def test_a_closed_class_under_rooms(self):
        self.load_courses(1, {"1": 1, "2": 1}, periods=2)
        claim = under("kempe", {
            "verdict": "disconnected", "argument": "closed-class", "steps": [], "states": 1,
            "separating": ["1#1", "2#1"],
            "timetables": [{"1#1": 0, "2#1": 1}, {"1#1": 1, "2#1": 0}]}, rooms=True)
        self.holds_only_for(["single", "kempe"], "not exactly", claim, rooms=True)
        self.refused("under rooms", {**claim, "separating": ["1#1"]}, place="all events")
        self.load_courses(2, {"1": 1, "2": 1}, periods=2)
        self.refused("not exactly", claim)

    def test_a_closed_class_takes_whole_courses(self):
        self.load_courses(3, {"1": 2, "2": 1}, ["12"], periods=3)
        claim = self.prove("--moves", "single")
        self.accepted(claim)
        self.refused("or none", {**claim, "separating": ["1#2", "2#1"]}, place="all lectures")

    def test_disconnected_under_rooms_takes_valid_timetables_and_no_one_way_step(self):
        self.load_courses(2, dict.fromkeys("123", 1), ["12"], [("1", 2), ("2", 2)], periods=3)
        one, other = {"1#1": 0, "2#1": 1, "3#1": 2}, {"1#1": 1, "2#1": 0, "3#1": 2}
        claim = under("single", {
            "verdict": "disconnected", "argument": "closed-class", "steps": [], "states": 1,
            "separating": ["1#1", "2#1"], "timetables": [one, other]}, rooms=True)
        self.accepted(claim)
        self.refused("never supports", {**claim, "argument": "room-rules", "steps": [
            step("roomy", "3", slots=[0, 1, 2], cliques=[["1", "2"]])]}, place="step 1")
        self.load_courses(1, dict.fromkeys("123", 1), ["12"], [("1", 2), ("2", 2)], periods=3)
        claim |= {"argument": "without-rooms", "proved_for": {"neighbourhood": "single"}}
        self.accepted(claim)
        self.refused("lacks a room", {**claim, "timetables": [one, {**other, "3#1": 0}]})
