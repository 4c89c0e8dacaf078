"""--moves and --room-count, as a user meets them."""

import json

from harness import (DATA, INSTANCES, TOY, Case, ctt, dimacs, needs_data, plain_build_only,
                     with_rooms)

PRISM = INSTANCES / "prism.col"


class Moves(Case):
    def path(self, vertices):
        """With two slots, only a move of the whole path changes its timetable."""
        edges = [(v, v + 1) for v in range(1, vertices)]
        return [self.write(f"path{vertices}.col", dimacs(vertices, edges)), "--timeslots", 2]

    def test_a_list_gives_a_row_each_and_says_what_is_needed(self):
        for vertices, verdicts, need in [
            (1, "CCC", "single moves are enough"), (2, "DCC", "swaps"), (3, "DDC", "Kempe"),
        ]:
            command = ["connectivity", *self.path(vertices), "--moves", "single,swap,kempe"]
            self.assertEqual([(row["neighbourhood"], row["verdict"][0].upper())
                              for row in self.rows(*command)],
                             list(zip(["single", "swap", "kempe"], verdicts)))
            self.assertIn(need, self.subdeg(*command).stdout.splitlines()[-1])
        self.refuses("--moves", "connectivity", PRISM, "--moves", "single,chain")

    def test_each_row_has_a_certificate_that_names_its_moves(self):
        rows = self.rows("connectivity", INSTANCES / "pinned.ctt", "--moves", "all",
                         "--certificate", "proofs")
        self.assertEqual(len(rows), 3)
        for row in rows:
            self.assertHas(json.loads(self.read(row["certificate"])), version=3)
            self.assertHas(self.row("verify", INSTANCES / "pinned.ctt", row["certificate"]),
                           verdict="connected", neighbourhood=row["neighbourhood"])

    def test_what_is_stuck_is_said_in_words(self):
        self.write("i.ctt", ctt({"maths": 2, "art": 1, "free": 1}, [("maths", "art")], periods=3))
        said = self.row("connectivity", "i.ctt", "--moves", "single")["stuck"]
        self.assertRegex(said, r"What is stuck: 3 lectures of 2 courses\. .*maths in .*; art in")
        self.assertNotIn("free", said)

    def test_move_lists_hold_only_the_moves_asked_for(self):
        self.write("a", "1 1\n2 2\n")
        self.write("b", "1 2\n2 1\n")
        command = ["reconfigure", *self.path(2), "a", "b", "-o", "m.json", "--moves"]
        self.assertIsNone(self.row(*command, "single")["moves"])
        self.assertHas(self.row("verify", *self.path(2), "m.json"), verdict="disconnected")
        (move,) = self.row(*command, "swap")["moves"]
        self.assertEqual({move["event"], move["with"]}, {"1", "2"})
        saved = json.loads(self.read("m.json"))
        self.assertHas(saved, version=3, neighbourhood="swap")
        self.subdeg("verify", *self.path(2), "m.json")
        self.write("m.json", json.dumps({**saved, "neighbourhood": "single"}))
        self.subdeg("verify", *self.path(2), "m.json", status=1)

    def test_evidence_records_its_moves(self):
        ordered = INSTANCES / "precedences.tim"
        self.subdeg("connectivity", ordered, "--rooms", "--moves", "single", "--max-states", 10,
                    "--samples", 2, "--evidence", "e.json", status=3)
        self.assertHas(json.loads(self.read("e.json")), version=2, neighbourhood="single")
        self.assertHas(self.row("verify", ordered, "e.json"), groups=1, neighbourhood="single")

    def test_report_keeps_the_neighbourhoods_apart(self):
        self.write("r.jsonl", self.subdeg("connectivity", *self.path(3), "--moves", "all",
                                          "--json").stdout)
        self.assertHas(self.row("report", "r.jsonl")["verdicts"], connected=1, disconnected=2)
        self.assertEqual([self.row("connectivity", *self.path(3), "--moves", moves)["version"]
                          for moves in ("single", "kempe")], [2, 1])


class Rooms(Case):
    def test_a_number_of_rooms_for_any_format(self):
        table = [INSTANCES / "students.csv", "--timeslots", 6]
        row = self.row("connectivity", *table, "--room-count", 3, "--certificate", "c.json")
        self.assertHas(row, verdict="connected", rooms=True)
        self.subdeg("verify", *table, "c.json", "--room-count", 3)
        self.refuses("--room-count", "verify", *table, "c.json", status=1)
        self.subdeg("verify", *table, "c.json", "--room-count", 1, status=1)
        self.refuses("share", "connectivity", INSTANCES / "session.exam", "--room-count", 3)
        self.refuses("--room-count", "connectivity", TOY, "--room-count", 0)

    def test_the_rooms_that_are_said_to_be_enough_are(self):
        self.write("i.ctt", with_rooms(ctt(dict.fromkeys("abcdefgh", 2), periods=8), 2))
        row = self.row("connectivity", "i.ctt", "--rooms", "--max-states", 1, "--samples", 0,
                       status=None)
        self.assertNotEqual(row["verdict"], "connected")
        self.assertHas(self.row("connectivity", "i.ctt", "--max-states", 1, "--room-count",
                                2 + row["enough"]["extra_rooms"]), verdict="connected")

    @needs_data
    @plain_build_only
    def test_public_instances_with_their_rooms(self):
        paths = [*(DATA / f"cbctt/comp{number:02}.ctt" for number in (4, 9, 11, 18)),
                 *DATA.glob("mn/easy0*")]
        rows = self.rows("connectivity", *paths, "--rooms", "--time-limit", 0)
        self.assertEqual([row["verdict"] for row in rows], ["connected"] * 9)
