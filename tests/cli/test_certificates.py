import hashlib
import json
import re
import struct
import sys

from harness import (DATA, INSTANCES, ROOT, TOY, Case, expected_rows, needs_data, plain_build_only,
                     random_graph)


class Certificates(Case):
    def certificate(self, *arguments):
        self.subdeg("solve", *arguments, "--certificate", "c.json")
        return json.loads(self.read("c.json"))

    def outside_checker(self, instance, status=0):
        self.subdeg("export", instance, "-o", "h.col")
        self.execute(sys.executable, ROOT / "docs/check_certificate.py", "h.col", "c.json",
                     status=status)

    def test_every_solvers_certificate_verifies(self):
        for instance in (INSTANCES / "guest.ectt", INSTANCES / "star.col", INSTANCES / "exams.stu"):
            for method in ("linear", "subsets", "sat --encoding order", "ilp --encoding core"):
                value = self.certificate(instance, "--solver", *method.split())["subdegeneracy"]
                self.assertHas(self.row("verify", instance, "c.json"), valid=True,
                               subdegeneracy=value)
                self.outside_checker(instance)

    @needs_data
    @plain_build_only
    def test_certificates_verify_for_the_public_files(self):
        for row in expected_rows():
            self.certificate(DATA / row["file"])
            self.assertHas(self.row("verify", DATA / row["file"], "c.json"), valid=True,
                           subdegeneracy=int(row["subdegeneracy"]))

    def test_each_kind_of_tampering_is_rejected(self):
        good = self.certificate(TOY)
        ordering, witness = good["ordering"], good["witness"]
        late_slot = [name for name in ordering if name != "slot@8"] + ["slot@8"]
        for key, value, cause in [
            ("subdegeneracy", 10, "has 11 earlier neighbours, more than the claimed 10"),
            ("subdegeneracy", 12, "has 11 neighbours in the witness and F, but needs 12"),
            ("ordering", ordering[:-1], f"the ordering lacks '{ordering[-1]}'"),
            ("ordering", ordering + ordering[:1], f"lists '{ordering[0]}' twice"),
            ("ordering", late_slot, "precedes its fixed neighbour 'slot@8'"),
            ("witness", [], "the witness is empty"),
            ("witness", witness[1:], "but needs 11"),
            ("witness", witness[:1], "has no neighbour in the witness"),
            ("witness", witness + ["slot@0"], "'slot@0', which is fixed"),
            ("witness", witness + ["Nobody#1"], "'Nobody#1', which the instance lacks"),
        ]:
            self.write("c.json", json.dumps({**good, key: value}))
            self.refuses(cause, "verify", TOY, "c.json", status=1)
            self.outside_checker(TOY, status=1)
        for key, value, cause, status in [
            ("fixed", good["fixed"] + ["Geotec#1"], "'Geotec#1', which is free", 1),
            ("digest", "sha256:00", "digest does not match", 1),
            ("version", 2, "format version 2 is unknown", 2),
            ("format", "other", "not a certificate", 2),
            ("subdegeneracy", "11", "not a whole number", 2),
            ("subdegeneracy", 2**32 + 11, "not a whole number", 2),
            ("witness", None, "not an array", 2),
        ]:
            self.write("c.json", json.dumps({**good, key: value}))
            self.refuses(cause, "verify", TOY, "c.json", status=status)
        self.write("c.json", json.dumps(good, indent=1)[:200])
        self.assertRegex(self.subdeg("verify", TOY, "c.json", status=2).stderr,
                         r"c.json:\d+: not valid JSON")

    def test_a_certificate_belongs_to_one_instance_and_one_fixed_set(self):
        petersen = INSTANCES / "petersen.g6"
        self.certificate(petersen, "--fixed", "0,1")
        self.subdeg("verify", petersen, "c.json", "--fixed", "1,0")
        self.assertHas(self.row("verify", petersen, "c.json", status=1), valid=False)
        self.refuses("another instance", "verify", TOY, "c.json", status=1)

    def test_the_digest_is_the_documented_one(self):
        def course(name, conflicts, unavailable):
            numbers = [1, 0, *conflicts, -1, *unavailable, -1]
            return struct.pack(f"<i1s{len(numbers)}i", 1, name, *numbers)
        data = struct.pack("<2i", 2, 3) + course(b"1", [], [1, 2]) + course(b"2", [0], [])
        self.write("g.col", "p edge 2 1\ne 1 2\nf 1 3\n")
        self.assertEqual(self.certificate("g.col")["digest"],
                         "sha256:" + hashlib.sha256(data).hexdigest())

    def test_no_certificate_without_an_answer(self):
        self.write("g.col", random_graph(30, 0.5))
        row = self.row("solve", "g.col", "--solver", "subsets", "--certificate", "c.json", status=3)
        self.assertIsNone(row["subdegeneracy"])
        self.assertFalse((self.folder / "c.json").exists())


class Explain(Case):
    def test_toy_holds_the_papers_table(self):
        text = re.sub(" +", " ", self.subdeg("solve", TOY, "--explain").stdout)
        names = {"T": "TecCos", "A": "ArcTec", "S": "SceCosC", "G": "Geotec"}
        for order, counts in [("TASG", "8 11 10 9"), ("TSAG", "8 14 7 9"), ("ATSG", "11 6 10 9"),
                              ("STAG", "11 14 2 9"), ("ASTG", "14 6 5 9"), ("SATG", "14 9 2 9")]:
            self.assertIn(f"\n{', '.join(names[letter] for letter in order)} {counts} ", text)
        self.assertIn("Why 10 is impossible", text)
        self.assertTrue(text.endswith("Hence the subdegeneracy is 11.\n"))

    def test_the_class_table_reaches_the_optimum_of_any_small_instance(self):
        for seed in range(40):
            row = self.row("solve", "-", "--explain", "--fixed", "1,2,3",
                           stdin=random_graph(8, 0.15 + seed / 60, seed))
            self.assertIn(f"last column is {row['subdegeneracy']}.", row["explanation"])


class Feasible(Case):
    def test_yes_no_and_the_cyclic_case(self):
        self.write("g.edges", "u1 v1\nv1 w1\nu2 v2\nv2 w2\n")
        base = ["feasible", "g.edges", "--fixed", "w1,w2"]
        row = self.row(*base, "--before", "v1:w1")
        self.assertHas(row, feasible=True, stage="2sat")
        self.assertLess(row["ordering"].index("v1"), row["ordering"].index("u1"))
        self.assertHas(self.row(*base, "--before", "v1:w1", "--before", "u2:v2", "--before=u1:v1"),
                       feasible=False, stage="2sat", conflict=[["v1", "w1"], ["u1", "v1"]])
        self.write("before", "u1:v1\nu2 v2\nv1 < w2\nv2,w1\n")
        self.assertHas(self.row(*base, "--before-file", "before"), feasible=False, stage="sat",
                       checked=True)
        self.assertIn("v1 before w2", self.subdeg(*base, "--before-file", "before").stdout)
        self.refuses("unknown vertex 'x'", *base, "--before", "x:u1")
        self.refuses("two vertices", *base, "--before", "u1")
        self.refuses("name a lecture", "feasible", TOY, "--before", "TecCos:Geotec#1")
