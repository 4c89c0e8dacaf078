"""Samples, evidence, rooms and the figure."""

import itertools
import json
import xml.etree.ElementTree as xml

from harness import (DATA, INSTANCES, TOY, Case, ctt, dimacs, needs_data, plain_build_only, tim,
                     with_rooms)

PRISM, ENROLMENT = INSTANCES / "prism.col", INSTANCES / "enrolment.tim"
ORDERED = INSTANCES / "precedences.tim"
OVERFULL = ctt({"a": 1, "b": 1}, [("a", "b")], periods=1)
UNDECIDED = ("--rooms", "--max-states", 10)  # leaves ORDERED unknown at once


class Samples(Case):
    def samples(self, instance, *options, count=2, folder="s"):
        return [row["file"] for row in
                self.rows("sample", instance, "--count", count, "-o", folder, *options)]

    def test_samples_of_every_format_read_back(self):
        self.write("odd.csv", 'from,to\n"a b","c,d"\n"c,d","""e"""\n#x;y,{"z\n')
        self.write("two.tim", tim([1], [1, 1], [0, 0], [0], [(0, 1)], slots=2))
        for instance, *options in [
            [TOY], [INSTANCES / "guest.ectt"], [ENROLMENT], [INSTANCES / "session.exam"],
            [INSTANCES / "lists.col"], ["two.tim", "--rooms"], ["odd.csv", "--timeslots", 3],
            *([INSTANCES / name, "--timeslots", 5] for name in ("exams.stu", "petersen.g6")),
        ]:
            with self.subTest(instance):
                self.subdeg("reconfigure", instance, *self.samples(instance, *options), *options)

    def test_the_seed_decides_and_a_larger_count_keeps_the_first(self):
        def texts(folder, seed, count):
            files = self.samples(TOY, "--seed", seed, count=count, folder=folder)
            return [self.read(name) for name in files]
        first = texts("a", 5, 3)
        self.assertEqual(texts("b", 5, 2), first[:2])
        self.assertEqual(len(set(first + texts("c", 6, 3))), 6)
        done = self.subdeg("sample", TOY, "--seed", 5)
        self.assertEqual(done.stdout, first[0])
        self.assertIn("not uniform", done.stderr)

    def test_samples_agree_on_fixed_vertices(self):
        self.write("g.col", dimacs(4, [(1, 2), (2, 3)]))
        files = self.samples("g.col", "--timeslots", 9, "--fixed", "1,4", count=5)
        for lines in zip(*(self.read(name).splitlines() for name in files)):
            self.assertEqual(len(set(lines)) == 1, lines[0][0] in "14")

    def test_refusals(self):
        self.refuses("need a folder", "sample", TOY, "--count", 2)
        self.refuses("--timeslots", "sample", INSTANCES / "exams.stu")
        self.write("i.ctt", OVERFULL)
        self.refuses("no timetable was found", "sample", "i.ctt", "-o", "s", status=3)
        self.assertFalse((self.folder / "s").exists())


class Rooms(Case):
    def test_one_room_disconnects_two_free_lectures(self):
        self.write("i.ctt", with_rooms(ctt({"a": 1, "b": 1}, periods=2), 1))
        self.write("ab", "a r0 0 0\nb r0 0 1\n")
        self.write("ba", "a r0 0 1\nb r0 0 0\n")
        self.assertHas(self.row("connectivity", "i.ctt", "--certificate", "plain.json"),
                       verdict="connected")
        self.assertHas(self.row("connectivity", "i.ctt", "--rooms", "--certificate", "c.json"),
                       verdict="disconnected", rooms=True)
        self.assertHas(self.row("reconfigure", "i.ctt", "ab", "ba", "--rooms", "-o", "no.json"),
                       status="no path exists")
        for name in ("c.json", "no.json"):
            self.assertHas(self.row("verify", "i.ctt", name), verdict="disconnected", rooms=True)
        self.refuses("without rooms", "verify", "i.ctt", "plain.json", "--rooms", status=1)
        moves = self.row("reconfigure", "i.ctt", "ab", "ba", "-o", "m.json")
        self.assertEqual(moves["version"], 1)
        self.write("forged.json", json.dumps({**moves, "version": 2, "rooms": True}))
        for arguments in (["m.json", "--rooms"], ["forged.json"]):
            self.refuses("move 1: slot", "verify", "i.ctt", *arguments, status=1)
        self.write("i.ctt", with_rooms(ctt({"a": 1, "b": 1}, periods=2), 2))
        self.refuses("do join", "verify", "i.ctt", "c.json", status=1)
        self.assertHas(self.row("connectivity", "i.ctt", "--rooms"), argument="spare-rooms")
        self.assertHas(self.row("reconfigure", "i.ctt", "ab", "ba", "--rooms"), version=2)

    def test_a_home_room_must_suit_its_course(self):
        self.write("i.tim", tim([1, 2], [1, 1], [0, 0], [0, 0], slots=2))
        self.assertHas(self.row("connectivity", "i.tim", "--rooms", "--certificate", "c.json"),
                       verdict="connected", argument="spare-rooms")
        self.write("i.tim", tim([1, 2], [2, 2], [0, 0], [0, 0], slots=2))  # the same digest
        self.refuses("no room 0 suits", "verify", "i.tim", "c.json", status=1)

    def test_an_end_that_breaks_them_is_named(self):
        self.write("i.tim", tim([1, 2, 2], [2, 2, 1, 1], [1, 1, 0, 0], [1, 1, 0], [(2, 3)]))
        for slots, cause in [
            ((0, 0, 0, 1), "bad: slot 0 has only 1 suitable room for the 2 events '1', '0'"),
            ((0, 1, 2, 2), "bad: '2' in slot 2 must come before '3' in slot 2"),
        ]:
            self.write("bad", "".join(f"{slot} 0\n" for slot in slots))
            self.subdeg("reconfigure", "i.tim", "bad", "bad")
            self.refuses(cause, "reconfigure", "i.tim", "bad", "bad", "--rooms")
            self.refuses(cause, "connectivity", "i.tim", "--solution", "bad", "--rooms")

    def test_samples_assign_suitable_rooms(self):
        self.write("i.tim", tim([1, 2, 2], [2, 2, 1, 1], [1, 0, 0, 0], [1, 1, 0], [(2, 3)], 2))
        for row in self.rows("sample", "i.tim", "--rooms", "--count", 9, "-o", "s"):
            places = [tuple(map(int, line.split())) for line in self.read(row["file"]).splitlines()]
            self.assertEqual(len(set(places)), 4)
            self.assertTrue(places[0][1] == 1 and places[1][1] > 0 and places[2][0] < places[3][0])

    def test_formats_without_rooms_refuse_the_option(self):
        for instance in (PRISM, INSTANCES / "session.exam"):
            for command in (["sample"], ["connectivity"], ["reconfigure", "a", "b"]):
                self.refuses("not modelled", command[0], instance, *command[1:], "--rooms")


class Evidence(Case):
    def unknown(self, *options):
        row = self.row("connectivity", ORDERED, *UNDECIDED, *options, status=3)
        self.assertHas(row, verdict="unknown")
        return row

    def test_it_comes_by_default_and_is_not_called_proof(self):
        self.assertHas(self.unknown(), evidence={"sampled": 8, "groups": 1})
        self.assertNotIn("evidence", self.unknown("--samples", 0))
        self.assertNotIn("evidence", self.row("connectivity", TOY, "--samples", 3))
        self.assertIn("Evidence, not proof: 8 sampled timetables form 1 group",
                      self.subdeg("connectivity", ORDERED, *UNDECIDED, status=3).stdout)

    def test_own_solutions_and_the_saved_moves(self):
        self.write("own", self.subdeg("sample", ORDERED, "--rooms", "--seed", 7).stdout)
        row = self.unknown("--samples", 2, "--solution", "own", "--evidence", "e.json")
        self.assertEqual(row["evidence"],
                         {"sampled": 2, "groups": 1, "given": [{"file": "own", "group": 1}]})
        self.assertHas(self.row("verify", ORDERED, "e.json"), timetables=3, groups=1, rooms=True)
        saved = json.loads(self.read("e.json"))
        first, second = saved["links"]
        for links, cause in [([first], "leave 2 groups"), ([first, first], "leave 2 groups"),
                             ([first, {**second, "moves": second["moves"][:-1]}], "link 2: after"),
                             ([first, {**second, "target": 3}], "not among the 3")]:
            self.write("bad.json", json.dumps({**saved, "links": links}))
            self.refuses(cause, "verify", ORDERED, "bad.json", status=1)

    def test_timetables_that_are_provably_apart_settle_the_verdict(self):
        for name, timetable in zip("ab", self.row("connectivity", PRISM)["timetables"]):
            self.write(name, json.dumps(timetable))
        row = self.row("connectivity", PRISM, "--proof-time", "1e-9", "--samples", 0,
                       "--solution", "a", "--solution", "b", "--certificate", "c.json")
        self.assertFalse({"evidence", "remaining"} & set(row))
        self.assertHas(self.row("verify", PRISM, "c.json"), verdict="disconnected")
        self.subdeg("reconfigure", PRISM, "a", "b", "-o", "no.json")
        self.assertHas(self.row("verify", PRISM, "no.json"), verdict="disconnected")

    def test_a_batch_table_shows_it(self):
        lines = self.subdeg("connectivity", TOY, ORDERED, *UNDECIDED, "--format", "csv",
                            status=3).stdout.splitlines()
        self.assertEqual([line.split(",")[-2:] for line in lines],
                         [["sampled", "groups"], ["", ""], ["8", "1"]])

    def test_report_merges_rows_and_keeps_the_models_apart(self):
        def output(*options):
            return self.subdeg("connectivity", ORDERED, "--json", *options, status=None).stdout
        plain = output()
        self.write("r.jsonl", output(*UNDECIDED, "--samples", 0) + output(*UNDECIDED) + plain)
        summary = self.row("report", "r.jsonl", "-o", "r.html")
        self.assertHas(summary, instances=2, with_rooms=1)
        self.assertHas(summary["evidence"], one_group=1, several_groups=0)
        self.assertIn("no proof: 1 with all samples joined", self.read("r.html"))
        self.write("wrong.jsonl", plain.replace('"connected"', '"disconnected"'))
        self.refuses("DISAGREE on precedences", "report", "r.jsonl", "wrong.jsonl", status=1)


class Figure(Case):
    def events(self, instance, *options, status=0):
        """The class and the name of each event drawn."""
        self.subdeg("connectivity", instance, "--figure", "f.svg", *options, status=status)
        return [(group.get("class"), group[0].text)
                for group in xml.parse(self.folder / "f.svg").findall("{*}g[{*}title]")]

    def test_both_timetables_of_a_disconnected_instance(self):
        drawn = self.events(PRISM)
        self.assertEqual(sorted(name for _, name in drawn), sorted("123456" * 2))
        self.assertEqual({role for role, _ in drawn}, {"separating", "apart"})

    def test_roles_and_names_as_text(self):
        name = "<b>&\"é" + "ü" * 20
        self.write("i.ctt", ctt({name: 1, "free": 1}, unavailable=[(name, 0)], periods=2))
        self.assertCountEqual(self.events("i.ctt"), [("forced", name + "#1"), ("other", "free#1")])
        self.assertEqual(len(self.events(ORDERED, *UNDECIDED, status=3)), 5)
        self.assertEqual(self.events(self.write("none.ctt", OVERFULL)), [])


@needs_data
@plain_build_only
class PublishedPairs(Case):
    def test_comp_pairs_under_rooms(self):
        for name, events in [("comp01", 160), ("comp02", 283), ("comp05", 152), ("comp07", 434),
                             ("comp12", 218)]:
            for ends in itertools.combinations(sorted(DATA.glob(f"solutions/{name}.*")), 2):
                row = self.row("reconfigure", DATA / f"cbctt/{name}.ctt", *ends, "--rooms")
                self.assertLessEqual(len(row["moves"]), 5 * events)

    def test_a_dense_sampled_pair_and_a_toronto_pair(self):
        dense = DATA / "pectt/comp-2007-2-1.tim.gz"
        ends = [row["file"] for row in self.rows("sample", dense, "--count", 2, "-o", "s")]
        self.assertTrue(self.row("reconfigure", dense, *ends, "--time-limit", 0)["moves"])
        self.assertTrue(self.row("reconfigure", DATA / "toronto/car-s-91.stu", "--timeslots", 35,
                                 *DATA.glob("solutions/car-s-91.*"), "--time-limit", 0)["moves"])
