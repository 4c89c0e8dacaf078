"""Holds tools/check_connectivity.py against `subdeg verify`, and both against brute force."""

import contextlib
import copy
import io
import itertools
import json
import random
import runpy
import shlex
import sys
from collections import Counter
from typing import NamedTuple

from harness import DATA, INSTANCES, ROOT, TOY, Case, ctt, dimacs, needs_data, plain_build_only

CHECKER = ROOT / "tools/check_connectivity.py"
checker_main = runpy.run_path(str(CHECKER))["main"]


def run_checker(*arguments):
    """In this process, since starting Python takes longer than most checks."""
    said = io.StringIO()
    with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
        status = checker_main(list(map(str, arguments)))
    return status, said.getvalue()


class Tiny(NamedTuple):
    """An instance for brute force. Events are counted from 1, and a timetable is a tuple."""
    lists: list
    edges: list
    fixed: list

    def text(self):
        lines = [f"f {v} {' '.join(map(str, slots))}\n" for v, slots in enumerate(self.lists, 1)]
        lines += [f"c subdeg-fixed {v}\n" for v in self.fixed]
        return dimacs(len(self.lists), self.edges, "".join(lines))

    def near(self, event):
        return [sum(edge) - event for edge in self.edges if event in edge]

    def timetables(self):
        found = [()]
        for event, slots in enumerate(self.lists, 1):
            earlier = [other for other in self.near(event) if other < event]
            found = [(*start, slot) for start in found for slot in slots
                     if all(start[other - 1] != slot for other in earlier)]
        return found

    def chain(self, timetable, event, target, among):
        chain = [event]
        for member in chain:
            chain += [other for other in self.near(member) if other in among and other not in chain
                      and timetable[other - 1] in (timetable[event - 1], target)]
        return chain

    def verdict(self):
        unseen, starts = set(self.timetables()), []
        events = range(1, len(self.lists) + 1)
        while unseen:
            queue = [unseen.pop()]
            starts.append(tuple(queue[0][v - 1] for v in self.fixed))
            for timetable, event in ((t, v) for t in queue for v in events):
                for target in self.lists[event - 1]:
                    chain = self.chain(timetable, event, target, events)
                    after = tuple(timetable[event - 1] + target - slot if v in chain else slot
                                  for v, slot in enumerate(timetable, 1))
                    if after in unseen and set(chain).isdisjoint(self.fixed):
                        unseen.remove(after)
                        queue.append(after)
        if not starts:
            return "infeasible"
        return "connected" if len(set(starts)) == len(starts) else "disconnected"

    def part_around(self, event):
        part = [event]
        for member in part:
            part += [other for other in self.near(member) if other not in part
                     and set(self.lists[member - 1]) & set(self.lists[other - 1])]
        return part

    def has_stuck_timetable(self, pinned, slot, ranking):
        """Conditions 1, 3 and 4 of docs/proofs/pins.md, one timetable of the window at a time."""
        enters = {v: set(self.lists[v - 1]).difference(
            *(self.lists[other - 1] for other in self.near(v) if other not in ranking))
            for v in ranking}

        def is_stuck(timetable):
            trapped = [v for v in ranking if enters[v] <= {
                slot, *(timetable[other - 1] for other in [v, *self.near(v)])}]
            there = [v for v in ranking if timetable[v - 1] == slot]
            rivals = [v for v in there if v in self.near(pinned)]
            return rivals and set(there) <= set(trapped) and all(
                any(target not in enters[v] if v in there else
                    slot not in enters[v] or ranking.index(v) > ranking.index(rival)
                    for v in self.chain(timetable, rival, target, trapped))
                for rival in rivals for target in enters[rival] - {slot})

        # Each event outside the window waits in a slot of its own.
        lists = [slots if v in ranking else [-v] for v, slots in enumerate(self.lists, 1)]
        return any(map(is_stuck, self._replace(lists=lists).timetables()))


def tiny(lists, edges, fixed=""):
    """tiny("12 23", "12") has the lists {1, 2} and {2, 3}, and one edge."""
    return Tiny([list(map(int, word)) for word in lists.split()],
                [tuple(map(int, word)) for word in edges.split()], list(map(int, fixed)))


def random_tiny(chance, fixed_share=0.0):
    events, slots = range(1, chance.randint(5, 7) + 1), range(1, chance.randint(3, 4) + 1)
    density, shortest = chance.uniform(0.4, 0.7), chance.randint(2, len(slots))
    return Tiny([sorted(chance.sample(slots, chance.randint(shortest, len(slots))))
                 for _ in events],
                [pair for pair in itertools.combinations(events, 2) if chance.random() < density],
                [v for v in events if chance.random() < fixed_share])


def table(slots):
    return {str(event): int(slot) for event, slot in enumerate(slots, 1)}


def step(rule, course="1", **keys):
    return {"rule": rule, "course": course, **keys}


def pin(ranking, *ways, slot=1):
    return step("pin", slot=slot, ranking=list(ranking), ways=list(ways))


def unknown(remaining, *steps):
    """A claim that stands or falls with its steps."""
    return {"verdict": "unknown", "argument": "none", "steps": list(steps),
            "remaining": list(remaining)}


def kinds_in(claim):
    kinds = {claim["verdict"] + " by " + claim["argument"]} | claim.keys() & {"held"}
    for taken in claim.get("steps", []):
        kinds |= {taken["rule"]} | {key for key in ("ways", "cliques") if taken.get(key)}
    return kinds.union(*map(kinds_in, claim.get("cases", [])))


PATH = tiny("123 123 123", "12 23")
PRISM = tiny("123 " * 6, "12 13 23 45 46 56 14 25 36")
NET = tiny("123 " * 6, "12 13 23 14 25 36", fixed="456")
ENDS_FIXED = tiny("12 " * 5, "12 23 34 45", fixed="15")
ODD_CYCLE = tiny("12 " * 5, "12 23 34 45 15")


class CheckerCase(Case):
    loaded = None

    def load(self, instance, *options):
        previous, self.loaded = self.loaded, instance
        if isinstance(instance, Tiny):
            if instance == previous:
                return
            instance = self.write("tiny.col", instance.text())
        self.input = [instance, *options]
        graph = self.subdeg("export", *self.input, "--to", "col").stdout
        self.write("h.col", graph)
        self.digest = graph.split("\n")[0].split()[-1]

    def prove(self, *options):
        self.subdeg("connectivity", *self.input, *options, "--certificate", "p.json", status=None)
        claim = json.loads(self.read("p.json"))
        self.assertEqual(claim.pop("digest"), self.digest)
        return claim

    def store(self, claim):
        self.write("c.json", json.dumps({"format": "subdeg-connectivity", "version": 2,
                                         "instance": "test", "digest": self.digest, **claim}))

    def second(self, *options):
        return run_checker(self.folder / "h.col", self.folder / "c.json", *options)

    def both(self, claim):
        self.store(claim)
        first = self.subdeg("verify", *self.input, "c.json", status=None)
        self.assertIn(first.returncode, (0, 1, 2), first.stderr)
        return (first.returncode, first.stderr), self.second()

    def accepted(self, claim):
        first, second = self.both(claim)
        self.assertEqual((first[0], second[0]), (0, 0), (first, second, claim))
        self.assertIn(f"valid: {claim['verdict']} (", second[1])

    def refused(self, reason, claim, place=""):
        with self.subTest(reason=reason, claim=claim):
            first, second = self.both(claim)
            self.assertEqual((first[0], second[0]), (1, 1), (first, second))
            self.assertIn(reason, second[1])
            self.assertIn(place, first[1])
            self.assertIn(place, second[1])


@plain_build_only
class Genuine(CheckerCase):
    def test_each_verdict_and_argument(self):
        seen = set()
        too_many_cases = Tiny([[1, 2]] * 40, list(itertools.pairwise(range(1, 41))),
                              list(range(1, 41, 3)))
        for instance in [TOY, PATH, PRISM, NET, ENDS_FIXED, ODD_CYCLE, INSTANCES / "pinned.ctt",
                         tiny("12 12 12", "12 13 23"), too_many_cases]:
            self.load(instance)
            claim = self.prove()
            self.accepted(claim)
            seen |= kinds_in(claim)
        self.assertLessEqual({
            "connected by degeneracy", "connected by subdegeneracy", "connected by rules",
            "connected by pins", "connected by cases", "disconnected by enumeration", "held",
            "infeasible by overfull", "infeasible by sat", "unknown by none"}, seen)

    def search_generated(self, name, family, wanted):
        """Tries one seed after another, until each wanted kind has been accepted."""
        for seed in range(1, 200):
            self.subdeg("generate", *family.split(), "--seed", seed, "-o", name)
            self.load(name)
            claim = self.prove("--max-states", 1)
            if found := wanted & kinds_in(claim):
                self.accepted(claim)
                if not (wanted := wanted - found):
                    return
        self.fail(f"no certificate had {wanted}")

    def test_each_step_on_events(self):
        self.search_generated(
            "g.col", "lists --vertices 12 --colours 4 --density 0.4 --unavailable 0.1",
            {"forced", "unblockable", "merge", "anchor", "tighten", "cliques", "pin", "ways",
             "enumerated", "dominated", "connected by enumeration", "connected by tightening"})

    def test_each_step_on_courses(self):
        self.search_generated(
            "g.ctt", "curriculum --courses 12 --days 3 --periods 5 --unavailable 0.3",
            {"forced", "unblockable", "anchor", "pin", "ways", "enumerated"})

    def test_a_closed_class(self):
        self.search_generated(
            "g.col", "lists --vertices 16 --colours 3 --density 0.2 --unavailable 0.15",
            {"disconnected by closed-class"})

    def test_a_window_smaller_than_its_part(self):
        """All lists on the ring meet, so before the first step it is one part."""
        chance, size = random.Random(3), 140
        ring = [(v + 1, (v + ahead) % size + 1) for v in range(size) for ahead in (1, 2, 3)]
        for _ in range(10):
            self.load(Tiny([chance.sample(range(1, 8), 6) for _ in range(size)], ring, []))
            claim = self.prove()
            if any(0 < len(first.get("ranking", [])) < size for first in claim["steps"][:1]):
                return self.accepted(claim)
        self.fail("no proof began with a pin on a window")

    def test_version_1(self):
        for name, instance in [("corollary", TOY), ("disconnected", INSTANCES / "prism.col"),
                               ("pins", INSTANCES / "pinned.ctt")]:
            self.load(instance)
            self.accepted(json.loads((ROOT / f"tests/cli/version-1/{name}.json").read_text()))

    def test_names_that_look_like_lectures_or_slots(self):
        for names in (["a#1", "a#2", "b#1", "c#1"], ["a#1", "b#1", "a#2", "b#2"],
                      ["slot@0", "slot@@1", "#", "x y"]):
            rows = [f'"{one}","{other}"\n' for one, other in itertools.pairwise(names)]
            self.load(self.write("path.csv", "".join(rows)), "--timeslots", 2, "--header", "no")
            self.accepted(unknown(names))
            self.refused("remaining", unknown("a"))
        self.load(self.write("twins.csv", '"a#1","a#2"\n'), "--timeslots", 2, "--header", "no")
        self.accepted(unknown([], step("merge", "a#1", twin="a#2"), step("forced", "a#1")))

    @needs_data
    def test_public_instances(self):
        for name, kind in [("cbctt/comp10.ctt", "pin"), ("lewis/small_19.tim.gz", "anchor")]:
            self.load(DATA / name)
            claim = self.prove("--time-limit", 0)
            self.assertIn(kind, kinds_in(claim))
            self.accepted(claim)


class Forged(CheckerCase):
    """Each forgery breaks one condition of a claim that both checkers accept."""

    def forge_step(self, instance, remaining, genuine, *forgeries):
        """A forgery is a reason, and then changes to the step or another instance."""
        self.load(instance)
        self.accepted(unknown(remaining, genuine))
        for reason, change in forgeries:
            self.load(change if isinstance(change, Tiny) else instance)
            forged = genuine if isinstance(change, Tiny) else {**genuine, **change}
            self.refused(reason, unknown(remaining, forged), place="step 1")

    def forge_claim(self, instance, genuine, *forgeries):
        self.load(instance)
        self.accepted(genuine)
        for reason, change in forgeries:
            self.load(change if isinstance(change, Tiny) else instance)
            self.refused(reason, genuine if isinstance(change, Tiny) else {**genuine, **change})

    def test_forced(self):
        self.forge_step(tiny("1 12", "12"), "2", step("forced"),
                        ("as many slots", tiny("12 12", "12")))
        self.load(tiny("1 12", "12"))
        self.refused("not a remaining course", unknown("2", step("forced"), step("forced")))
        self.load(self.write("short.ctt", ctt({"a": 3}, periods=2)))
        self.refused("as many slots", unknown("", step("forced", "a")))

    def test_dominated(self):
        self.load(tiny("12 12 12 12 123", "12 23 14 34 45"))
        self.accepted(unknown("2345", step("dominated", clique=["3"])))
        for course, clique in [("1", "1"), ("1", "2"), ("1", "35"), ("4", "2"), ("2", "5")]:
            self.refused("step 1", unknown(sorted(set("12345") - {course}),
                                           step("dominated", course, clique=list(clique))))

    def test_unblockable(self):
        self.forge_step(
            tiny("123 12 12 4", "12 13"), "234", step("unblockable", slots=[1, 2, 3]),
            ("too few", {"slots": [1, 2]}), ("too few", {"slots": []}),
            ("too few", tiny("123 12 12 34", "12 13 14")),
            ("not in its list", {"slots": [1, 2, 4]}), ("twice", {"slots": [1, 1, 2]}),
            ("increasing", {"slots": [3, 2, 1]}))
        for lectures in ({"a": 2, "b": 3}, {"a": 3, "b": 2}):
            self.load(self.write("two.ctt", ctt(lectures, [["a", "b"]])))
            self.refused("too few", unknown("b", step("unblockable", "a", slots=[0, 1, 2, 3])))

    def test_merge(self):
        self.forge_step(
            tiny("12 12 123 3", "12 13 23 14"), "134", step("merge", twin="2"),
            ("twice", {"twin": "1"}), ("do not conflict", tiny("12 12 123 3", "13 23")),
            ("lists differ", tiny("12 123 123 3", "12 13 23")),
            ("linked courses differ", tiny("12 12 123 3", "12 13")),
            ("linked courses differ", tiny("12 12 123 3", "12 23")))

    def test_anchor(self):
        self.forge_step(
            tiny("123 123 1234 12", "12 23"), "1234", step("anchor", clique={"1": [1], "2": [2]}),
            ("do not conflict", tiny("123 123 123 4", "13 23")),
            ("lists differ", tiny("123 1234 1234 12", "12 23")),
            ("not equal", tiny("123 123 1234 12", "12 23 34")),
            ("twice", {"clique": {"1": [1], "2": [1]}}),
            ("not in the clique's list", {"clique": {"1": [1], "2": [4]}}),
            ("one slot", {"clique": {"1": [1, 3], "2": [2]}}),
            ("one slot", {"clique": {"1": [], "2": [2]}}),
            ("not in the clique", {"clique": {"2": [2]}}))

    def test_tighten(self):
        self.forge_step(
            tiny("123 12 12 34 45", "12 13 23 14"), "12345",
            step("tighten", dropped={"1": [1, 2], "4": [3]}, cliques=[["1", "2", "3"]]),
            ("uses a dropped slot", {"dropped": {"1": [1, 2], "4": [4]}}),
            ("uses a dropped slot", {"dropped": {"1": [1], "2": [1]}}),
            ("drops no slot", {"dropped": {"1": [], "4": [3]}}),
            ("not in the part", {"dropped": {"1": [1], "5": [4]}}),
            ("not in the list", {"dropped": {"1": [1, 4]}}),
            ("do not conflict", {"cliques": [["2", "3", "4"]]}),
            ("twice", {"cliques": [["2", "3", "3"]]}),
            ("not among", {"cliques": [["5"]]}))

    def test_pin(self):
        self.forge_step(
            tiny("123 123 123 4", "12 23"), "234", pin("132"),
            ("stuck", pin("12")), ("cannot enter", pin("1")),
            ("cannot enter", pin("23")), ("cannot enter", pin("132", slot=4)),
            ("twice", pin("1322")))
        self.forge_step(tiny("123 123 123", "12 13 23"), "23", pin("123"),
                        ("stuck", tiny("12 13 23", "12 13 23")))

    def test_a_spoiler_beyond_the_steps_that_verify_spells_out(self):
        path, claim = "12 23 34 45 56 67 78 89", unknown("23456789", pin("134567892"))
        self.load(tiny("12 " * 8 + "2", path))
        self.refused("stuck", claim, "step 1")
        self.load(tiny("12 " * 9, path))
        self.assertEqual(self.both(claim)[1][0], 0)

    def test_ways(self):
        self.forge_step(
            tiny("1235 12345 123 4 235", "12 23 24 15"), "2345",
            pin("1253", [[1, 2, ["2"], []]]),
            ("cannot enter", pin("1253", [[1, 4, ["2"], []]])),
            ("cannot enter", pin("1523", [[1, 2, ["2"], ["5"]]])),
            ("no progress", pin("1253", [[1, 2, ["2"], ["3"]]])),
            ("no progress", pin("1253", [[2, 3, ["2"], []]])),
            ("no progress", pin("1253", [[1, 2, ["2"], []], [2, 1, ["2"], []]])),
            ("no progress", pin("1253", [])),
            ("more than 8", pin("1253", [[1, 2, ["2"], []], [2, 1, ["2"], []]] * 4
                                + [[1, 2, ["2"], []]])),
            ("contradict", pin("1253", [[1, 2, ["2"], []], [1, 3, ["2"], []]])),
            ("contradict", pin("1253", [[3, 2, ["3"], []], [1, 2, ["2"], []]])),
            ("both ways", pin("1253", [[1, 2, ["2"], ["2"]]])),
            ("twice", pin("1253", [[1, 1, ["2"], []]])),
            ("not in the window", pin("1253", [[1, 4, ["2"], ["4"]]])))

    def test_enumerated(self):
        self.forge_step(
            tiny("123 " * 6, "12 13 23 34 45 46 56"), "", step("enumerated", timetables=4),
            ("not exactly", {"timetables": 3}), ("not exactly", {"timetables": 5}))
        self.load(PRISM)
        self.refused("not connected", unknown("", step("enumerated", timetables=2)), "step 1")

    def test_ordering(self):
        slots = ["slot@1", "slot@2"]
        self.forge_claim(
            tiny("12 12 12", "12 23"), {"verdict": "connected", "argument": "subdegeneracy",
                                        "ordering": [*slots, *"123"], "timetable": table("121")},
            ("too many earlier", {"ordering": [*slots, *"132"]}),
            ("not all its fixed", tiny("12 12 1", "12 23")),
            ("not all its fixed", tiny("12 12 12", "12 23", fixed="3")),
            ("lacks a vertex", {"ordering": [*slots, *"12"]}),
            ("twice", {"ordering": [*slots, *"122"]}),
            ("clashes", {"timetable": table("112")}),
            ("cannot use", tiny("2 12 12", "12 23")),
            ("exactly the events", {"timetable": table("12")}),
            ("digest", {"digest": "sha256:" + "0" * 64}))
        self.forge_claim(
            tiny("12 12 12", "12 23", fixed="13"),
            {"verdict": "connected", "argument": "subdegeneracy", "ordering": [*"213", *slots],
             "timetable": table("121")})
        self.forge_claim(
            PRISM._replace(fixed=[1, 2, 3, 4, 5, 6]),
            {"verdict": "connected", "argument": "subdegeneracy",
             "ordering": [*slots, "slot@3", *"123456"], "timetable": table("123231")},
            ("too many earlier", {"version": 1}))

    def test_connected_by_steps(self):
        steps = [step("unblockable", course, slots=[1, 2, 3]) for course in "123"]
        self.forge_claim(
            PATH, {"verdict": "connected", "argument": "rules", "steps": steps,
                   "timetable": table("121")},
            ("remains", {"steps": steps[:2]}), ("clashes", {"timetable": table("122")}),
            ("make the argument", {"argument": "pins"}),
            ("need an ordering or cases", PATH._replace(fixed=[1])))

    def test_disconnected_by_enumeration(self):
        one, other = table("1232314"), table("1233124")
        anchor = step("anchor", clique={"1": [1], "2": [2]})
        genuine = {"verdict": "disconnected", "argument": "enumeration", "part": "1",
                   "steps": [step("forced", "7")], "separating": list("1234567"),
                   "timetables": [one, other]}
        instance = tiny("1234 " + "123 " * 5 + "4", "12 13 23 45 46 56 14 25 36 17")
        self.forge_claim(
            instance, genuine,
            ("join", {"timetables": [one, one]}), ("join", {"timetables": [one, table("2131324")]}),
            ("clashes", {"timetables": [one, table("1233114")]}),
            ("'separating' lacks", {"separating": list("123456")}),
            ("'separating' lacks", {"separating": list("234567")}),
            ("not a remaining course", {"part": "7"}),
            ("never supports", {"steps": [step("forced", "7"), pin("156234")], "part": "2"}),
            ("need 'held'", instance._replace(fixed=[1])))
        self.forge_claim(
            instance, {**genuine, "steps": [step("forced", "7"), anchor]},
            ("not anchored", {"timetables": [one, table("2131324")]}))

    def test_separating_is_exact(self):
        """The prism, beside an event that nothing depends on and one that a tightening sees."""
        timetables = [table("12323144"), table("12331244")]
        genuine = {"verdict": "disconnected", "argument": "enumeration", "part": "1", "steps": [],
                   "separating": list("123456"), "timetables": timetables}
        prism = "12 13 23 45 46 56 14 25 36"
        self.forge_claim(tiny("123 " * 6 + "4 45", prism), genuine,
                         ("does not need", {"separating": list("1234567")}))
        tightening = step("tighten", dropped={"1": [4]}, cliques=[])
        self.forge_claim(
            tiny("1234 " + "123 " * 5 + "4 45", prism + " 17"),
            {**genuine, "steps": [tightening], "separating": list("12345678")},
            ("lacks an event", {"separating": list("1234567")}))

    def test_closed_class(self):
        one, other = table("123231"), table("123312")
        self.forge_claim(
            PRISM, {"verdict": "disconnected", "argument": "closed-class", "steps": [], "states": 1,
                    "separating": list("123456"), "timetables": [one, other]},
            ("not exactly", {"states": 2}), ("join", {"timetables": [one, table("213132")]}),
            ("join", {"separating": list("123")}),
            ("not exactly", PRISM._replace(edges=PRISM.edges[:-1])))

    def test_held(self):
        genuine = {"verdict": "disconnected", "argument": "enumeration", "part": "1", "steps": [],
                   "held": {"4": 1, "5": 2, "6": 3}, "separating": list("123456"),
                   "timetables": [table("231123"), table("312123")]}
        self.forge_claim(
            NET, genuine, ("not the fixed set", NET._replace(fixed=[4, 5])),
            ("not the fixed set", NET._replace(fixed=[])),
            ("not the fixed set", {"held": {"4": 1, "5": 2}}),
            ("cannot use", {"timetables": [table("231123"), table("312223")]}),
            ("unusable", NET._replace(lists=[[1, 2, 3]] * 5 + [[1, 2]])),
            ("version 2", {"version": 1}))
        self.load(ENDS_FIXED)
        for case in self.prove()["cases"]:
            self.refused("one placement", case)

    def test_cases(self):
        self.load(ENDS_FIXED)
        genuine = self.prove()
        alike, unlike = genuine["cases"]
        self.forge_claim(
            ENDS_FIXED, genuine, ("not the placements", {"cases": [alike]}),
            ("not the placements", {"cases": []}),
            ("not the placements", {"cases": [unlike, alike]}),
            ("not the placements", {"cases": [alike, unlike, unlike]}),
            ("not the placements", ENDS_FIXED._replace(lists=[[1, 2]] * 4 + [[1, 2, 3]])),
            ("not the fixed set", ENDS_FIXED._replace(fixed=[1, 3, 5])),
            ("not settled", {"cases": [alike, {**unknown("12345"), "held": unlike["held"]}]}),
            ("case 1", {"cases": [{**unlike, "held": alike["held"]}, unlike]}),
            ("case 2", {"cases": [alike, {**alike, "held": unlike["held"]}]}),
            ("clashes", {"timetable": table("11111")}))

    def test_infeasible_and_unknown(self):
        self.forge_claim(
            tiny("12 12 12", "12 13 23"),
            {"verdict": "infeasible", "argument": "overfull", "steps": [], "overfull": list("123")},
            ("do not conflict", tiny("12 12 12", "12 23")), ("twice", {"overfull": list("122")}),
            ("enough slots", tiny("12 12 13", "12 13 23")), ("enough slots", {"overfull": []}))
        self.forge_claim(ODD_CYCLE, {"verdict": "infeasible", "argument": "sat", "steps": []},
                         ("there is a timetable", ODD_CYCLE._replace(edges=ODD_CYCLE.edges[1:])))
        self.forge_claim(PATH, unknown("123"), ("'remaining'", {"remaining": list("12")}))

    def test_evidence_of_the_wrong_shape(self):
        def with_argument(claim):
            return {**claim, "argument": "rules"}

        def with_one_timetable(claim):
            return {**claim, "timetables": claim["timetables"][:1]}

        def with_nested_cases(claim):
            return {**claim, "cases": [{**claim, "held": case["held"]} for case in claim["cases"]]}

        for instance, change, reason in [
            (PRISM, with_argument, "does not fit"), (ODD_CYCLE, with_argument, "does not fit"),
            (PATH, lambda _: with_argument(unknown("123")), "does not fit"),
            (PRISM, with_one_timetable, "two timetables"), (ENDS_FIXED, with_nested_cases, "nest"),
        ]:
            self.load(instance)
            first, second = self.both(change(self.prove()))
            self.assertNotEqual(first[0], 0, reason)
            self.assertIn(reason, second[1])


def mutated_claim(claim, chance):
    """Changes one value somewhere in the steps, the timetables or the other evidence."""
    def places(owner):
        for key in owner if isinstance(owner, dict) else range(len(owner)):
            if key not in ("format", "version", "instance", "verdict", "argument", "rule"):
                yield owner, key
                if isinstance(owner[key], (dict, list)):
                    yield from places(owner[key])

    claim = copy.deepcopy(claim)
    owner, key = chance.choice(list(places(claim)))
    if isinstance(owner, list) and chance.random() < 0.5:
        moved = owner.pop(key)
        if chance.random() < 0.5:
            owner.insert(chance.randint(0, len(owner)), moved)
    elif isinstance(owner[key], int):
        owner[key] += chance.choice([-1, 1])
    elif isinstance(owner[key], str):
        owner[key] = str(chance.randint(1, 6))
    elif isinstance(owner[key], list):
        chance.shuffle(owner[key])
    return claim


def mutated_instance(instance, chance):
    """Toggles one edge or one slot. Unlike a changed claim, this can make the verdict false."""
    events = range(1, len(instance.lists) + 1)
    if chance.random() < 0.5:
        edge = tuple(sorted(chance.sample(events, 2)))
        return instance._replace(edges=sorted(set(instance.edges) ^ {edge}))
    event, slot = chance.choice(events), chance.randint(1, 3)
    return instance._replace(lists=[sorted(set(slots) ^ {slot}) or slots if v == event else slots
                                    for v, slots in enumerate(instance.lists, 1)])


@plain_build_only
class Random(CheckerCase):
    def test_mutations_get_the_same_answer_and_never_a_false_verdict(self):
        chance, outcomes = random.Random(1), Counter()
        for original in [PRISM, NET, ENDS_FIXED, ODD_CYCLE] + [
                random_tiny(chance, share) for share in (0, 0, 0.3) * 5]:
            self.load(original)
            genuine = self.prove(*chance.choice([[], ["--max-states", 1]]))
            trials = [(original, mutated_claim(genuine, chance)) for _ in range(3)]
            trials += [(mutated_instance(original, chance), genuine) for _ in range(3)]
            for instance, claim in trials:
                self.load(instance)
                first, second = self.both(claim)
                story = first, second, instance, claim
                self.assertEqual(first[0] == 0, second[0] == 0, story)
                false = claim["verdict"] not in ("unknown", instance.verdict())
                self.assertFalse(false and second[0] == 0, story)
                outcomes["false" if false else "refused" if second[0] else "accepted"] += 1
        self.assertGreater(min(outcomes[key] for key in ("false", "refused", "accepted")), 3)

    def test_a_pin_is_accepted_exactly_if_no_timetable_is_stuck(self):
        chance, outcomes = random.Random(2), Counter()
        for _ in range(45):
            instance = random_tiny(chance)
            part, slot = instance.part_around(1), chance.choice(instance.lists[0])
            ranking = [v for v in part if v in (1, *instance.near(1)) or chance.random() < 0.8]
            chance.shuffle(ranking)
            self.load(instance)
            first, second = self.both(unknown(map(str, range(2, len(instance.lists) + 1)),
                                              pin(map(str, ranking), slot=slot)))
            stuck = instance.has_stuck_timetable(1, slot, ranking)
            self.assertEqual((first[0], second[0]), (stuck, stuck), (instance, slot, ranking))
            outcomes[stuck] += 1
        self.assertGreater(min(outcomes[True], outcomes[False]), 5)

    def test_pins_among_courses_get_the_same_answer(self):
        """Here the counting constraints bite, and the two checkers count in different ways."""
        chance, outcomes = random.Random(3), Counter()
        for _ in range(30):
            lectures = {name: chance.randint(2, 3) for name in "12345"}
            pairs = [pair for pair in itertools.combinations(lectures, 2) if chance.random() < 0.6]
            barred = [(name, t) for name in lectures for t in range(1, 8) if chance.random() < 0.2]
            self.load(self.write("r.ctt", ctt(lectures, pairs, barred, periods=8)))
            first, second = self.both(unknown(lectures, pin(chance.sample("12345", 5), slot=0)))
            self.assertEqual(first[0], second[0], self.read("r.ctt"))
            outcomes[first[0]] += 1
        self.assertGreater(min(outcomes[0], outcomes[1]), 3)


@plain_build_only
class Interface(CheckerCase):
    def setUp(self):
        super().setUp()
        self.load(PATH)
        self.store(unknown("23", pin("132")))

    def test_as_a_program(self):
        command = [sys.executable, "-B", CHECKER, "h.col", "c.json"]
        self.assertEqual(self.execute(*command).stdout, "valid: unknown (none)\n")
        self.store(unknown("23", pin("12")))
        self.assertEqual(self.execute(*command, status=1).stderr,
                         "invalid: step 1: pin '1': a timetable is stuck\n")

    def test_several_solvers(self):
        for solver in ("cadical -q", "minisat", "picosat", "cryptominisat5 --verb 0"):
            for ranking, status in ("132", 0), ("12", 1):
                self.store(unknown("23", pin(ranking)))
                self.assertEqual(self.second("--solver", solver)[0], status, solver)

    def test_only_a_clear_answer_counts(self):
        for script, status in [
            ("echo s UNSATISFIABLE", 0), ("exit 20", 0), ("echo s SATISFIABLE", 1), ("exit 10", 1),
            ("true", 2), ("exit 1", 2), ("echo s UNKNOWN", 2), ("echo c not UNSATISFIABLE", 2),
            (r"printf '\377\376rubbish'", 2), ("echo s UNSATISFIABLE; kill -KILL $$", 2),
            ("echo s UNSATISFIABLE; exit 1", 2), ("echo s UNSATISFIABLE; exit 10", 2),
            ("echo s SATISFIABLE; exit 20", 2), ("echo s SATISFIABLE; echo s UNSATISFIABLE", 2),
        ]:
            solver = shlex.join(["sh", "-c", script])
            self.assertEqual(self.second("--solver", solver)[0], status, script)

    def test_a_solver_is_needed_only_for_formulas(self):
        absent = shlex.quote(str(self.folder / "no-solver"))
        self.assertEqual(self.second("--solver", absent)[0], 2)
        self.load(PRISM)
        self.store(self.prove())
        self.assertEqual(self.second("--solver", absent)[0], 0)

    def test_version_1_lacks_the_later_rules(self):
        self.store({**unknown("123", step("anchor", clique={"1": [1]})), "version": 1})
        self.assertEqual(self.second(), (1, "invalid: that needs version 2\n"))

    def test_malformed_certificates(self):
        good = self.read("c.json")
        for text in [
            "", "[]", "[" * 100000, b"\xff", good[:-1], good.replace("connectivity", "moves"),
            good.replace('"version": 2', '"version": 4'), good.replace("unknown", "likely"),
            good.replace('"pin"', '"guess"'), good.replace('"slot": 1', '"slot": true'),
            good.replace('"slot": 1', '"slot": 2, "slot": 1'), good.replace('"ways"', '"w"'),
            good.replace('"ways": []', '"ways": [[[1, 2]]]'), good.replace('"3"', '["3"]'),
        ]:
            self.write("c.json", text)
            self.assertEqual(self.second()[0], 2, text[:300])

    def test_malformed_graphs(self):
        good = self.read("h.col")
        for text in ["", PATH.text(), good.removesuffix("e 5 6\n"), good + "x\n",
                     good.replace("e 1 2", "e 1 9"), good.replace("e 5 6", "e 1 3"),
                     good.replace('"2"', '"1"'), good.replace('"2"', "2"),
                     good.replace("c subdeg-fixed 4\n", ""),
                     good.replace("subdeg-graph 2", "subdeg-graph 3"),
                     good.replace('c course 2 1 "2"\n', ""),
                     good.replace('c course 2 1 "2"', 'c course 2 1 "1"'),
                     good.replace('c course 2 1 "2"', f'c course 2 {10 ** 30} "2"'),
                     good.replace('c course 1 1 "1"\nc course 2 1 "2"', 'c course 1 2 "1"')]:
            self.write("h.col", text)
            self.assertEqual(self.second()[0], 2, text)
        (self.folder / "h.col").unlink()
        self.assertEqual(self.second()[0], 2)
