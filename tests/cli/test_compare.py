import csv
import io

from harness import INSTANCES, TOY, Case, ctt, dimacs, memory_cap, plain_build_only, random_graph


class Compare(Case):
    def test_both_solvers_prove_toy_on_order(self):
        row = self.row("compare", TOY)
        self.assertHas(row, instance="toy", events=16, conflicts=90, timeslots=20, degeneracy=10,
                       elimination=11, heuristic=11, subdegeneracy=11, gap=0, certified=True)
        self.assertEqual([entry["solver"] for entry in row["exact"]], ["sat", "ilp"])
        for entry in row["exact"]:
            self.assertHas(entry, encoding="order", status="optimal", lower=11, upper=11)

    def test_a_row_says_whether_it_started_warm(self):
        for flags, warm in ([], True), (["--cold"], False):
            entries = self.row("compare", TOY, "--solver", "sat,ilp,linear", *flags)["exact"]
            self.assertEqual([(entry["warm_start"], entry["upper"]) for entry in entries],
                             [(warm, 11), (warm, 11), (False, 11)])

    def test_lopsided_inputs_need_no_large_formula(self):
        size = 4000
        spokes = [(size + 1, vertex) for vertex in range(1, size + 1)]
        rim = [(vertex, vertex % size + 1) for vertex in range(1, size + 1)]
        self.write("in/1.col", dimacs(size + 1, spokes))
        self.write("in/2.col", dimacs(size + 1, spokes + rim))
        self.write("in/3.col", dimacs(2, [(1, 2)], "f 1 1 2\nf 2 150000\n"))
        rows = [row for encoding in ("order", "core") for row in self.rows(
            "compare", "in", "--encoding", encoding, "--memory-limit", "40M")]
        self.assertEqual([row["subdegeneracy"] for row in rows], [1, 3, 0] * 2)

    def test_no_row_slips_under_heavy_weights(self):
        self.write("heavy.ctt", ctt(dict.fromkeys("abc", 120000), ["ab", "bc"]))
        for flags in [], ["--cold", "--solver", "ilp"]:
            for encoding in "order", "core":
                self.assertHas(self.row("compare", "heavy.ctt", "--encoding", encoding, *flags),
                               subdegeneracy=239999)

    def test_a_folder_gives_an_aligned_table_and_a_summary(self):
        table, summary = self.subdeg("compare", INSTANCES).stdout.split("\n\n")
        head, *lines = table.split("\n")
        self.assertEqual({line.rindex(" ") for line in lines}, {head.rindex(" ")})
        self.assertIn(f"{len(lines)} of {len(lines)} instances solved", summary)

    def test_lambda_has_a_gap_on_the_star(self):
        self.assertHas(self.row("compare", INSTANCES / "star.col"), elimination=5, subdegeneracy=0,
                       gap=0, elimination_gap=5, timeslots=None, certified=None)

    def test_the_fixed_set_goes_by_the_inputs_names(self):
        path = self.write("path.edges", 'w u\nu v\nv "w 2"\n')
        self.assertHas(self.row("compare", path), subdegeneracy=1)
        self.assertHas(self.row("compare", path, "--fixed", "w,w 2"), subdegeneracy=2)
        self.write("fixed", "# F\nw\nw 2\n")
        self.assertHas(self.row("compare", path, "--fixed-file", "fixed"), subdegeneracy=2)
        self.write("fixed", "w\nx\n")
        self.refuses("fixed:2: unknown vertex 'x'", "compare", path, "--fixed-file", "fixed")
        self.refuses("takes F from its availability", "compare", TOY, "--fixed", "TecCos#1")

    def test_a_chosen_fixed_set_certifies_nothing(self):
        row = self.row("compare", INSTANCES / "prism.col", "--fixed", "1,2,3,4")
        self.assertHas(row, timeslots=3, certified=None)

    def test_timeslots(self):
        petersen = INSTANCES / "petersen.g6"
        self.assertHas(self.row("compare", petersen, "--timeslots", 3), certified=False)
        self.assertHas(self.row("compare", petersen, "--timeslots", 4), certified=True)
        self.refuses("can only add", "compare", TOY, "--timeslots", 10)
        self.refuses("colour 3 is out of range 1..2", "compare", INSTANCES / "lists.col",
                     "--timeslots", 2)

    def test_an_instance_without_a_timetable_is_never_certified(self):
        no_slot = ctt({"a": 1}, unavailable=[("a", slot) for slot in range(4)])
        forced_clash = "p edge 2 1\ne 1 2\nf 1 2\nf 2 2\n"
        for text in (no_slot, forced_clash):
            self.assertHas(self.row("compare", "-", stdin=text), certified=False, infeasible=True)
        self.refuses("'a' has no available slot", "compare", "-", stdin=no_slot, status=0)

    def test_one_bad_file_leaves_the_others_running(self):
        self.write("bad.col", "p edge 2 1\ne 1 3\n")
        done = self.subdeg("compare", "bad.col", "absent.ctt", TOY, status=2)
        self.assertIn("bad.col:2: vertex 3 is out of range", done.stderr)
        self.assertIn("absent.ctt: cannot open", done.stderr)
        self.assertIn("toy", done.stdout)

    def test_a_timeout_reports_its_status_and_no_gap(self):
        self.write("hard.col", random_graph(60, 0.5))
        row = self.row("compare", "hard.col", "--solver", "ilp", "--encoding", "order", "--cold",
                       "--time-limit", 0.3, status=3)
        self.assertHas(row, subdegeneracy=None, gap=None)
        self.assertHas(row["exact"][0], status="timeout", encoding="order")

    @plain_build_only
    def test_a_model_too_large_is_refused_before_its_memory_is_taken(self):
        self.write("dense.col", random_graph(700, 0.5))
        row = self.row("compare", "dense.col", "--solver", "sat,ilp,subsets", "--encoding", "order",
                       "--cold", status=3, preexec_fn=memory_cap(80))
        self.assertEqual([entry["status"] for entry in row["exact"]], ["too-large"] * 3)

    def test_table_formats(self):
        (row,) = csv.DictReader(io.StringIO(self.subdeg("compare", TOY, "--format", "csv").stdout))
        self.assertHas(row, instance="toy", subdegeneracy="11", sat_status="optimal",
                       ilp_encoding="order", certified="yes")
        markdown = self.subdeg("compare", TOY, "--format", "markdown").stdout.splitlines()
        self.assertEqual(len({line.count("|") for line in markdown}), 1)
        self.assertTrue(markdown[2].startswith("| toy | 16 | 90 |"))
        latex = self.subdeg("compare", TOY, "--format", "latex").stdout
        self.assertRegex(latex, r"(?s)^\\begin\{tabular\}.*\ntoy & 16 & 90 .*\\end\{tabular\}\n$")

    def test_bad_usage(self):
        self.refuses("Usage:")
        self.refuses("usage: subdeg compare INPUT", "compare")
        self.refuses("did you mean 'compare'", "comprae")
        self.refuses("did you mean '--solver'", "compare", TOY, "--sovler", "sat")
        self.refuses("did you mean 'linear'", "compare", TOY, "--solver=liner")
        self.refuses("needs a value", "compare", TOY, "--solver")
        for option, value in [("--time-limit", "-1"), ("--time-limit", "nan"), ("--jobs", "0"),
                              ("--memory-limit", "lots"), ("--timeslots", "2.5")]:
            self.refuses(f"{option}: expected", "compare", TOY, option, value)
