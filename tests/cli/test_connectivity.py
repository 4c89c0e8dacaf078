import copy
import itertools
import json
import random

from harness import (DATA, INSTANCES, TOY, Case, ctt, dimacs, needs_data, plain_build_only,
                     random_graph)

PRISM = INSTANCES / "prism.col"
TOY_A, TOY_B = INSTANCES / "toy-a.sol", INSTANCES / "toy-b.sol"


class KempeCase(Case):
    def certified(self, instance, *options, status=0):
        row = self.row("connectivity", instance, *options, "--certificate", "c.json", status=status)
        self.assertHas(self.row("verify", instance, "c.json"), valid=True, verdict=row["verdict"])
        return row

    def moves(self, instance, start, target, *options):
        moves = self.row("reconfigure", instance, start, target, "-o", "m.json", *options)["moves"]
        self.assertHas(self.row("verify", instance, "m.json", *options), moves=len(moves))
        return moves

    def rejects(self, instance, document, cause, status=1):
        self.write("bad.json", json.dumps(document))
        self.refuses(cause, "verify", instance, "bad.json", status=status)

    def scrambled(self, instance, timetable, seed):
        """Another timetable, by many random exchanges on H_G that leave the slots alone."""
        name, near = {}, {}
        for line in self.subdeg("export", instance, "--to", "col").stdout.splitlines():
            words = line.split(maxsplit=3)
            if words[:2] == ["c", "vertex"]:
                name[words[2]] = json.loads(words[3])
            elif words[0] == "e":
                near.setdefault(name[words[1]], []).append(name[words[2]])
                near.setdefault(name[words[2]], []).append(name[words[1]])
        slots = {vertex: int(vertex[5:]) for vertex in name.values() if vertex.startswith("slot@")}
        colour, chance = {**timetable, **slots}, random.Random(seed)
        events, targets = list(timetable), list(slots.values())
        for _ in range(60 * len(events)):
            chain = [chance.choice(events)]
            pair = {colour[chain[0]], chance.choice(targets)}
            for member in chain:
                chain += [other for other in near.get(member, [])
                          if colour[other] in pair and other not in chain]
            if len(pair) == 2 and not slots.keys() & chain:
                colour.update({member: sum(pair) - colour[member] for member in chain})
        return {event: colour[event] for event in events}


class Verdicts(KempeCase):
    def test_each_verdict_with_its_argument(self):
        self.assertHas(self.certified(TOY), verdict="connected", argument="subdegeneracy")
        self.assertHas(self.row("connectivity", INSTANCES / "petersen.g6", "--timeslots", 4),
                       verdict="connected", argument="degeneracy")
        row = self.certified(PRISM)
        self.assertHas(row, verdict="disconnected", separating=list("123456"))
        self.assertEqual(row["enough"]["extra_timeslots"], 1)
        self.write("full.ctt", ctt({"a": 3, "b": 2}, [["a", "b"]]))
        self.assertHas(self.certified("full.ctt"), verdict="infeasible", argument="overfull")
        self.write("odd.col", dimacs(5, [(i, i % 5 + 1) for i in range(1, 6)], "f 1 1 2\n"))
        self.assertHas(self.certified("odd.col"), verdict="infeasible", argument="sat")
        self.refuses("--timeslots", "connectivity", INSTANCES / "petersen.g6")
        self.assertIn("Rooms and precedences", self.subdeg("connectivity", TOY).stdout)

    def test_infeasible_names_merged_twins_and_blames_no_forced_event(self):
        five = ["Algebra", "Biology", "Chemistry", "Dance", "English"]
        self.write("five.ctt", ctt(dict.fromkeys([*five, "Greek"], 1), [five, ["Dance", "Greek"]]))
        row = self.certified("five.ctt")
        self.assertGreater(row["step_counts"]["merge"], 0)
        self.assertEqual(row["overfull"], five)
        said = " ".join(self.subdeg("connectivity", "five.ctt").stdout.split())
        self.assertIn("no two of Algebra, Biology, Chemistry, Dance and English can share a slot, "
                      "so they need 5 slots, but can use only 4.", said)

    def test_infeasible_names_twins_that_the_proof_removes_as_forced(self):
        row = self.row("connectivity", INSTANCES / "students.csv", "--timeslots", 2)
        self.assertHas(row["step_counts"], merge=1, forced=1)
        self.assertEqual(row["overfull"], ["Algebra", "Logic", "Physics"])
        self.assertIn("they need 3 slots, but can use only 2.", row["reason"])

    def test_infeasible_blames_forced_events_only_if_they_take_the_slots(self):
        only_slot_0 = [("f", 1), ("f", 2), ("f", 3)]
        self.write("i.ctt", ctt({"f": 1, "a": 5}, ["af"], only_slot_0))
        self.assertIn("a needs 5 slots, but can use only 4.", self.certified("i.ctt")["reason"])
        # 4 and 5 are forced into slot 3, and neither conflicts with the whole triangle.
        self.write("i.col", dimacs(5, [(1, 2), (1, 3), (2, 3), (1, 4), (2, 4), (3, 5)],
                                   "f 1 1 2 3\nf 2 1 2 3\nf 3 1 2 3\nf 4 3\nf 5 3\n"))
        row = self.certified("i.col")
        self.assertEqual(row["overfull"], list("123"))
        self.assertIn("they need 3 slots, but forced events leave them fewer.", row["reason"])

    def test_unknown_lists_what_remains_and_what_would_be_enough(self):
        self.write("big.col", random_graph(90, 0.2) + "f 1 1 9\n")
        row = self.certified("big.col", status=3)
        self.assertHas(row, verdict="unknown")
        self.assertGreater(len(row["remaining"]), 64)
        slots = row["timeslots"] + row["enough"]["extra_timeslots"]
        self.assertHas(self.row("connectivity", "big.col", "--timeslots", slots),
                       verdict="connected")

    def test_a_batch_writes_a_folder_of_certificates(self):
        done = self.subdeg("connectivity", TOY, PRISM, "--certificate", "proofs", "--jobs", 2)
        self.assertIn("1 connected (1 by the paper's corollaries), 1 disconnected", done.stdout)
        self.subdeg("verify", PRISM, "proofs/1-prism.json")

    def test_pins_are_solved_again_and_exported(self):
        instance = INSTANCES / "pinned.ctt"
        pins = self.certified(instance)["step_counts"]["pin"]
        self.assertRegex(self.subdeg("verify", instance, "c.json", "--write-cnf", "cnf").stdout,
                         f"{pins} formulas? rebuilt, solved again")
        formulas = list((self.folder / "cnf").iterdir())
        self.assertEqual(len(formulas), pins)
        for formula in formulas:
            self.execute("minisat", formula, status=20)

    def test_false_certificates_are_rejected(self):
        self.certified(PRISM)
        good = json.loads(self.read("c.json"))
        one, other = good["timetables"]
        claim = {**good, "verdict": "connected", "timetable": one}
        pin = {"rule": "pin", "course": "1", "slot": 1, "ranking": list("156234"), "ways": []}
        for document, cause in [
            (claim, "'1' remains after the last step"),
            ({**claim, "ordering": ["slot@1", "slot@2", "slot@3", *"123456"]}, "has value"),
            ({**claim, "steps": [{"rule": "forced", "course": "1"}]}, "step 1: forced '1'"),
            ({**claim, "steps": [{"rule": "unblockable", "course": "1", "slots": [1, 2, 3]}]},
             "too few"),
            ({**claim, "steps": [{"rule": "merge", "course": "1", "twin": "2"}]}, "not twins"),
            ({**claim, "steps": [{"rule": "enumerated", "course": "1", "timetables": 1}]},
             "all connected"),
            ({**claim, "steps": [{**pin, "ranking": list("112345")}]}, "each course of the part"),
            ({**claim, "steps": [{**pin, "ranking": []}]}, "the ranking must list the course"),
            ({**claim, "steps": [{**pin, "ways": [[[1, 2, ["2"], ["2"]]]]}]}, "a way is illegal"),
            ({**claim, "steps": [pin, {**pin, "course": "2", "slot": 2, "ranking": list("26435")},
                                 {**pin, "course": "4", "slot": 2, "ranking": list("3456")}]},
             "step 3: pin '4': the formula is satisfiable"),
            ({**good, "steps": [pin]}, "does not preserve disconnectedness"),
            ({**good, "timetables": [one, one]}, "do join"),
            ({**good, "timetables": [one, {**other, "1": other["2"]}]}, "clash"),
            ({**good, "separating": list("123")}, "separating"),
            ({**good, "verdict": "infeasible"}, "there is a timetable"),
            ({**good, "verdict": "infeasible", "overfull": list("1234")}, "do not all conflict"),
        ]:
            self.rejects(PRISM, document, cause)

    def test_a_chosen_fixed_set_proves_no_verdict(self):
        self.subdeg("solve", PRISM, "--fixed", "1,2,3,4,5,6", "--certificate", "s.json")
        forged = {**json.loads(self.read("s.json")), "format": "subdeg-connectivity",
                  "verdict": "connected", "timetable": dict(zip("123456", [1, 2, 3, 2, 3, 1]))}
        self.write("bad.json", json.dumps(forged))
        self.refuses("has value", "verify", PRISM, "bad.json", "--fixed", "1,2,3,4,5,6", status=1)


class Explore(Case):
    def test_the_papers_figure(self):
        command = ["connectivity", "-", "--timeslots", 3, "--explore"]
        kempe = self.row(*command, "-o", "k2.dot", stdin="u v\nv u")["exploration"]
        self.assertHas(kempe, timetables=6, moves=9, components=1, diameter=2)
        single = self.row(*command, "--moves", "single", stdin="u v\nv u")["exploration"]
        self.assertHas(single, timetables=6, moves=6, components=1, diameter=3)
        edges = json.loads(self.execute("dot", "-Tjson0", "k2.dot").stdout)["edges"]
        self.assertEqual(sorted(edge.get("style", "") for edge in edges), [""] * 6 + ["dashed"] * 3)
        self.assertIn("COUNTEREXAMPLE", self.subdeg(*command, stdin="u v\nv u").stdout)

    def test_the_prism_and_its_list_graph_are_split_alike(self):
        figures = self.row("connectivity", PRISM, "--explore")["exploration"]
        self.assertEqual((figures["components"], figures["list_graph"]["components"]), (2, 2))
        self.assertIn("too many timetables",
                      self.subdeg("connectivity", TOY, "--explore", status=3).stdout)


class Reconfigure(KempeCase):
    def test_moves_replay_and_tampering_is_caught(self):
        self.assertLessEqual(len(self.moves(TOY, TOY_A, TOY_B)), 16)
        good = json.loads(self.read("m.json"))
        self.rejects(TOY, {**good, "moves": good["moves"][:-1]}, "after the last move")
        for change, cause in [({"to": 8}, "unavailable"), ({"from": 19}, "is in slot"),
                              ({"to": 20}, "no slot 20"), ({"event": "slot@0"}, "no event")]:
            document = copy.deepcopy(good)
            document["moves"][0] = {"event": "TecCos#1", "from": 0, "to": 1, **change}
            self.rejects(TOY, document, cause)

    def test_lectures_are_interchangeable(self):
        self.write("reversed", "".join(reversed(TOY_A.read_text().splitlines(keepends=True))))
        self.assertEqual(self.moves(TOY, TOY_A, "reversed"), [])

    def test_a_verdicts_timetable_is_a_solution_file(self):
        instance = INSTANCES / "pinned.ctt"
        other = self.scrambled(instance, self.certified(instance)["timetable"], 1)
        self.write("other", "".join(f"{event} {slot}\n" for event, slot in other.items()))
        self.assertTrue(self.moves(instance, "c.json", "other"))

    def test_no_path_and_the_cap(self):
        for name, timetable in zip("ab", self.row("connectivity", PRISM)["timetables"]):
            self.write(name, json.dumps(timetable))
        self.assertIn("no path found", self.subdeg("reconfigure", PRISM, "a", "b").stdout)
        self.assertHas(self.row("reconfigure", TOY, TOY_A, TOY_B, "--max-moves", 3, status=3),
                       moves=None, status="no path found")

    def test_f_is_never_recoloured(self):
        self.write("g.col", dimacs(3, [(1, 2), (2, 3)], "f 1 1 2 3\n"))
        self.write("a", "1 1\n2 2\n3 1\n")
        self.write("b", "1 1\n2 3\n3 2\n")
        moves = self.moves("g.col", "a", "b", "--fixed=1")
        self.assertNotIn("1", [move["event"] for move in moves])
        self.refuses("differ on '2', which is fixed", "reconfigure", "g.col", "a", "b", "--fixed=2")

    def test_an_invalid_timetable_is_explained_by_name(self):
        text = TOY_A.read_text()
        for bad, cause in [
            (text.replace("ArcTec r1 1 1", "ArcTec r1 0 0"), "'TecCos#1' and 'ArcTec#1' clash"),
            (text.replace("TecCos r1 0 0", "TecCos r1 2 0"), "bad:1: 'TecCos#1' is in slot 8, "),
            (text.replace("TecCos r1 0 0\n", ""), "'TecCos#5' is not placed"),
            (text + "TecCos r1 4 3\n", "bad:17: 'TecCos' has only 5"),
            (text + "Nobody r1 0 0\n", "unknown course 'Nobody'"),
            ("TecCos r1 5 0\n", "bad:1: day 5 is out of range"),
        ]:
            self.write("bad", bad)
            self.refuses(cause, "reconfigure", TOY, "bad", TOY_B)

    def test_two_numbers_a_line_for_a_tim(self):
        instance = INSTANCES / "enrolment.tim"
        self.write("rooms", "7 0\n8 0\n9 1\n8 1\n7 1\n")
        self.write("either", "0 7\n1 8\n2 9\n3 8\n4 7\n")
        self.write("titled", "event slot\n" + self.read("either"))
        self.assertEqual(self.moves(instance, "rooms", "titled"), [])
        self.refuses("--solution-format", "reconfigure", instance, "rooms", "either")
        self.assertHas(self.row("reconfigure", instance, "either", "titled", "--solution-format",
                                "event-slot"), moves=[])


@needs_data
class PublicData(KempeCase):
    @plain_build_only
    def test_the_comp_instances_are_certified_and_yield_moves(self):
        for number in sorted(set(range(1, 22)) - {2, 12}):
            instance = DATA / f"cbctt/comp{number:02}.ctt"
            row = self.certified(instance, "--time-limit", 0)
            self.assertHas(row, verdict="connected")
            self.write("other", json.dumps(self.scrambled(instance, row["timetable"], number)))
            self.assertGreater(len(self.moves(instance, "c.json", "other")), 50)

    def test_moves_between_the_comp01_solutions(self):
        solutions = list(DATA.glob("solutions/comp01.*"))
        self.assertEqual(len(solutions), 5)
        for start, target in itertools.permutations(solutions, 2):
            self.assertLessEqual(len(self.moves(DATA / "cbctt/comp01.ctt", start, target)), 160)

    def test_the_invalid_solutions(self):
        for instance, solution, cause in [
            ("cbctt/toy.ctt", "toy.soh-solution.out", "clash"),
            ("pectt/comp-2007-2-17.tim.gz", "comp-2007-2-17.erlbe.sln", "unavailable"),
            ("mn/easy01.tim", "easy01.nastos-gurobi_208.sol", "clash"),
            ("mn/easy02.tim", "easy02.nastos-gurobi_5.sol", "is not placed"),
        ]:
            path = DATA / "solutions" / solution
            self.refuses(cause, "reconfigure", DATA / instance, path, path)
