"""The static command works with no other file around it."""

import json
import shutil
from pathlib import Path

from harness import INSTANCES, SUBDEG, TOY, Case, plain_build_only, random_graph

STATIC = Path(SUBDEG).parent / "static/subdeg"


@plain_build_only
class EmptyRoot(Case):
    """The test's folder is the whole file system: no libraries, no /dev, /proc or /tmp."""

    def setUp(self):
        super().setUp()
        shutil.copy(STATIC, self.folder)
        for unshare in ["unshare"], ["unshare", "--map-root-user"]:
            if shutil.which("unshare") and not self.execute(*unshare, "--root=/", "true",
                                                            status=None).returncode:
                self.enter = [*unshare, f"--root={self.folder}"]
                return
        self.skipTest("may not change root here")

    def subdeg(self, *arguments, **options):
        return self.execute(*self.enter, "/subdeg", *arguments, **options)

    def test_compare_connectivity_and_verify(self):
        for name in "toy.ctt", "pinned.ctt", "prism.col":
            shutil.copy(INSTANCES / name, self.folder)
        self.refuses("No such file", "compare", TOY)
        row = self.row("compare", "toy.ctt", "--solver", "sat,ilp")
        self.assertEqual([(entry["status"], entry["upper"]) for entry in row["exact"]],
                         [("optimal", 11)] * 2)
        rows = self.rows("connectivity", "pinned.ctt", "prism.col", "--jobs", 2,
                         "--certificate", "proofs")
        self.assertEqual([row["verdict"] for row in rows], ["connected", "disconnected"])
        for row in rows:
            self.assertHas(self.row("verify", row["file"], row["certificate"]), valid=True,
                           verdict=row["verdict"])

    def test_limits(self):
        self.write("hard.col", random_graph(60, 0.5))
        for limit, status in ("--time-limit=0.2", "timeout"), ("--memory-limit=1", "too-large"):
            row = self.row("compare", "hard.col", "--solver", "sat", "--encoding", "order",
                           "--cold", limit, status=3)
            self.assertEqual(row["exact"][0]["status"], status)

    def test_other_encodings(self):
        text = "\u0160koda \u0153uvre\n\u0153uvre caf\u00e9\n"
        for encoding in "utf-8", "utf-16", "utf-32", "cp1252":
            self.write("names.edges", text.encode(encoding))
            self.assertEqual(set(self.row("solve", "names.edges")["ordering"]), set(text.split()))


@plain_build_only
class OnThisMachine(Case):
    def test_outside_solvers(self):
        done = self.execute(STATIC, "compare", TOY, "--solver", "cadical,glpsol", "--json")
        self.assertEqual([(entry["solver"], entry["status"], entry["upper"])
                          for entry in json.loads(done.stdout)["exact"]],
                         [("cadical", "optimal", 11), ("glpsol", "optimal", 11)])

    def test_the_file_holds_the_licences_of_what_it_carries(self):
        licences = STATIC.with_name("LICENSES.txt").read_bytes()
        self.assertTrue(licences in STATIC.read_bytes())
        for library in "cadical", "glpk", "jansson", "nettle", "utf8proc", "z", "c", r"stdc\+\+":
            self.assertRegex(licences.decode(), rf"(?m)^lib{library}\.a\n    (package|from no)")
