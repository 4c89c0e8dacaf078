"""Verdicts beyond the combinatorial rules: dense graphs, many slots and large parts."""

import itertools
import json
import random

from harness import DATA, INSTANCES, ROOT, Case, ctt, dimacs, needs_data, plain_build_only


def queens(side):
    squares = list(itertools.product(range(side), repeat=2))
    return dimacs(len(squares), [
        (i + 1, j + 1) for (i, (a, b)), (j, (c, d)) in itertools.combinations(enumerate(squares), 2)
        if a == c or b == d or abs(a - c) == abs(b - d)])


class DenseCase(Case):
    def decided(self, instance, verdict, *options):
        """Returns the certificate, which both checkers have accepted."""
        row = self.row("connectivity", instance, *options, "--certificate", "c.json",
                       "--time-limit", 0)
        self.assertHas(row, verdict=verdict)
        self.assertHas(self.row("verify", instance, "c.json", *options), verdict=verdict)
        self.subdeg("export", instance, *options, "--to", "col", "-o", "h.col")
        self.execute("python3", "-B", ROOT / "tools/check_connectivity.py", "h.col", "c.json")
        return json.loads(self.read("c.json"))

    def pins(self, instance, *options):
        steps = self.decided(instance, "connected", *options)["steps"]
        return [step for step in steps if step["rule"] == "pin"]


class Generated(DenseCase):
    def test_queen_graphs_are_disconnected(self):
        for side, colours in [(5, 5), (6, 7), (7, 7)]:
            self.write("queens.col", queens(side))
            self.decided("queens.col", "disconnected", "--timeslots", colours)

    def test_a_pin_in_a_part_of_200_courses(self):
        rungs = range(1, 101)
        self.write("ladder.col", dimacs(200, [(v, v + 100) for v in rungs] + [
            (v + rail, v % 100 + 1 + rail) for v in rungs for rail in (0, 100)]))
        self.assertLess(len(self.pins("ladder.col", "--timeslots", 3)[0]["ranking"]), 198)

    def test_pins_among_90_slots(self):
        """A wheel of courses, each rim course with one slot of its own and 89 to share."""
        rim = [f"c{number}" for number in range(5)]
        curricula = [["hub", course, rim[number - 1]] for number, course in enumerate(rim)]
        closed = [(course, slot) for slot, owner in enumerate(rim)
                  for course in ["hub", *rim] if course != owner]
        self.write("wheel.ctt", ctt({"hub": 27, **dict.fromkeys(rim, 20)}, curricula, closed, 90))
        self.assertTrue(self.pins("wheel.ctt"))

    def test_a_given_solution_is_never_overwritten(self):
        solution = (INSTANCES / "toy-a.sol").read_text()
        self.write("mine.sol", solution)
        self.refuses("mine.sol", "connectivity", INSTANCES / "toy.ctt", "--solution", "mine.sol",
                     "--certificate", "mine.sol")
        self.assertEqual(self.read("mine.sol"), solution)

    def test_the_argument_must_fit_the_steps(self):
        good = self.decided(INSTANCES / "pinned.ctt", "connected")
        for argument in ("degeneracy", "subdegeneracy", "rules", "enumeration", "none"):
            self.write("bad.json", json.dumps({**good, "argument": argument}))
            self.refuses('argues by "pins"', "verify", INSTANCES / "pinned.ctt", "bad.json",
                         status=1)

    def test_fixed_vertices_stay_in_the_verdict_and_in_the_moves(self):
        net = dimacs(6, [(1, 2), (2, 3), (1, 3), (1, 4), (2, 5), (3, 6)])
        self.write("free.col", net)
        self.decided("free.col", "connected", "--timeslots", 3)
        self.write("net.col", net + "c subdeg-fixed 4 5 6\n")
        for name, timetable in zip("ab", self.decided("net.col", "disconnected", "--timeslots",
                                                      3)["timetables"]):
            self.write(name, json.dumps(timetable))
        self.assertHas(self.row("reconfigure", "net.col", "a", "b", "--timeslots", 3),
                       status="no path exists")
        for command in (["connectivity", "net.col"], ["connectivity", "net.col", "--explore"],
                        ["verify", "net.col", "c.json"]):
            words = " ".join(self.subdeg(*command, "--timeslots", 3).stdout.split())
            self.assertRegex(words, "disconnected.*Fixed vertices never move")


@needs_data
@plain_build_only
class Public(DenseCase):
    def renumbered(self, name, seed):
        """As DIMACS. These instances have no unavailability, so the slots are left out of H_G."""
        (path,) = DATA.glob(f"lewis/{name}.tim*")
        lines = [line.split() for line in
                 self.subdeg("export", path, "--to", "col").stdout.splitlines()]
        events = next(int(words[2]) for words in lines if words[0] == "p") - 45
        number = random.Random(seed).sample(range(1, events + 1), events)
        return self.write("renumbered.col", dimacs(events, [
            (number[int(words[1]) - 1], number[int(words[2]) - 1]) for words in lines
            if words[0] == "e" and max(map(int, words[1:])) <= events]))

    def test_the_dense_lewis_instances_in_another_order(self):
        for name in ("small_7", "small_10", "small_13", "small_17", "small_19", "med_18", "med_20"):
            self.decided(self.renumbered(name, 1), "connected", "--timeslots", 45)

    def test_med_19_is_disconnected_with_no_solver(self):
        self.assertHas(self.decided(self.renumbered("med_19", 7), "disconnected", "--timeslots",
                                    45), argument="closed-class", steps=[])

    def test_sta_and_school1(self):
        self.decided(DATA / "toronto/sta-f-83.stu", "connected", "--timeslots", 13)
        self.decided(DATA / "dimacs/school1.col", "connected", "--timeslots", 14)
