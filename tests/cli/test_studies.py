import hashlib
import json
import os
import re
from xml.etree import ElementTree

from harness import INSTANCES, ROOT, TOY, Case, dimacs, memory_cap, plain_build_only, random_graph

STAR = INSTANCES / "star.col"


class Graph6(Case):
    def test_both_solvers_agree_on_every_small_graph(self):
        graphs = self.execute("nauty-geng", 6).stdout
        rows = self.rows("compare", "-", "--input-format", "graph6", "--fixed", "0,1", "--jobs", 2,
                         stdin=graphs)
        self.assertEqual([row["parameters"]["graph6"] for row in rows], graphs.split())
        self.assertEqual({row["gap"] for row in rows}, {0})
        self.assertGreater(max(row["elimination_gap"] for row in rows), 0)

    def test_both_encodings_match_nautys_edge_lists(self):
        for vertices in (2, 4, 8, 16, 70):
            dense = self.execute("nauty-genrang", "-g", "-S1", vertices, 5).stdout
            sparse = self.execute("nauty-copyg", "-s", "-h", stdin=dense).stdout
            numbers = iter(map(int, self.execute("nauty-listg", "-eq", stdin=dense).stdout.split()))
            wanted = []
            for count in numbers:
                edges = [(next(numbers), next(numbers)) for _ in range(next(numbers))]
                loops = [(vertex, vertex) for vertex in range(count)]
                listing = "".join(f"{u} {v}\n" for u, v in loops + edges)
                wanted.append(self.row("solve", "-", "--header", "no", stdin=listing)["digest"])
            for text in (dense, sparse):
                rows = self.rows("compare", "-", "--solver", "linear", stdin=text)
                self.assertEqual([row["digest"] for row in rows], wanted)

    @plain_build_only
    def test_a_stream_takes_constant_memory(self):
        done = self.subdeg("compare", "-", "--solver", "linear", stdin="IheA@GUAo\n" * 60000,
                           preexec_fn=memory_cap(40))
        self.assertIn("60000 of 60000", done.stdout)


class Generate(Case):
    def test_a_seed_fixes_the_bytes(self):
        text = "".join(self.subdeg("generate", family, "--seed", 7).stdout
                       for family in ("gnp", "lists", "curriculum", "star"))
        self.assertEqual(hashlib.sha256(text.encode()).hexdigest()[:16], "812f9b26f54c0001")
        self.assertNotEqual(self.subdeg("generate", "gnp", "--seed", 8).stdout[100:],
                            self.subdeg("generate", "gnp", "--seed", 7).stdout[100:])

    def test_parameters_travel_through_pipes_and_folders(self):
        for family, key in dict(gnp="density", lists="density", curriculum="unavailable").items():
            command = ["generate", family, f"--{key}", "0.1:0.3:0.1", "--count", 2, "--seed", 5]
            piped = self.rows("compare", "-", "--solver", "linear",
                              stdin=self.subdeg(*command).stdout)
            self.assertEqual([(row["parameters"][key], row["parameters"]["seed"]) for row in piped],
                             [(value, seed) for value in (0.1, 0.2, 0.3) for seed in (5, 6)])
            self.subdeg(*command, "-o", family)
            filed = self.rows("compare", family, "--solver", "linear")
            self.assertEqual([(row["instance"], row["digest"]) for row in filed],
                             [(row["instance"], row["digest"]) for row in piped])

    def test_the_stars_gap_is_its_size(self):
        stars = self.subdeg("generate", "star", "--leaves", "1,10,100").stdout
        self.assertEqual([row["elimination_gap"] for row in self.rows("compare", "-", stdin=stars)],
                         [1, 10, 100])

    def test_extreme_parameters_give_valid_files(self):
        for words in ("curriculum --courses 1,13 --days 1,5 --periods 1,3 --unavailable 0,1",
                      "lists --vertices 1,3 --colours 1,4 --unavailable 0,1 --density 0,1"):
            rows = self.rows("compare", "-", "--solver", "linear",
                             stdin=self.subdeg("generate", *words.split()).stdout)
            self.assertEqual(len(rows), 16)

    def test_bad_parameters(self):
        self.refuses("unknown family", "generate", "trees")
        self.refuses("it takes --leaves", "generate", "star", "--density", 0.5)
        for value in ("2", "-0.1", "0.5:0.1", "0:1:0", "x", ""):
            self.refuses("--density: expected", "generate", "gnp", "--density", value)


class Score(Case):
    def test_value_gap_and_critical_vertices(self):
        self.assertHas(self.row("score", STAR, "-", stdin="2 3 1\n4,5,6"), in_s_prime=True, value=2,
                       gap=2, critical=["1"], with_prefix=0)
        self.assertHas(self.row("score", STAR, "-", stdin="1"), value=5)
        self.subdeg("solve", TOY, "--certificate", "c.json")
        self.assertHas(self.row("score", TOY, "c.json"), value=11, gap=0, critical=["ArcTec#3"])

    def test_an_ordering_outside_s_prime_says_where(self):
        self.write("g.edges", "u v\nv w\n")
        row = self.row("score", "g.edges", "-", "--fixed", "w", stdin="u v w")
        self.assertHas(row, in_s_prime=False, value=None, gap=None)
        self.assertIn("'v' follows its free neighbour 'u'", row["violation"])

    def test_bad_orderings(self):
        self.refuses("stdin:2: the ordering lists '1' twice", "score", STAR, "-", stdin="1\n1\n")
        self.refuses("lacks the free vertex '1'", "score", STAR, "-", stdin="2\n")
        self.refuses("stdin:1: unknown vertex '0'", "score", STAR, "-", stdin="0\n")


class Report(Case):
    def test_the_summary_counts_timeouts_apart(self):
        self.write("hard.col", random_graph(50, 0.5))
        self.write("small.col", dimacs(2, [(1, 2)], "c subdeg-fixed 2\n"))
        rows = self.subdeg("compare", STAR, "small.col", TOY, "hard.col", "--solver", "ilp",
                           "--encoding", "order", "--cold", "--time-limit", 1, "--json",
                           status=3).stdout
        summary = self.row("report", "-", stdin=rows)
        self.assertHas(summary["heuristics"][0], name="elimination", solved=3, unsolved=1,
                       optimal=1, mean_gap=2, largest_gap=5, smallest_with_gap="small")
        self.assertHas(summary["solvers"][0], name="ilp order (cold)", runs=4, solved=3, timeouts=1)
        second = self.subdeg("compare", "hard.col", "--encoding", "core", "--json").stdout
        self.assertHas(self.row("report", "-", stdin=rows + second), instances=4, unsolved=0)

    def test_a_self_contained_page_and_svg_files(self):
        graphs = self.subdeg("generate", "lists", "--vertices", 8, "--colours", "3:6").stdout
        self.write("r", self.subdeg("compare", "-", "--heuristics", "all", "--json",
                                    stdin=graphs).stdout)
        self.assertIn("mcs+prefix", self.subdeg("report", "r", "-o", "page.html").stdout)
        plots = ["gaps", "sweep-lists-colours", "cactus", "scatter", "timeslots"]
        self.assertEqual(re.findall('<figure id="(.*?)">\n<svg', self.read("page.html")), plots)
        self.assertNotRegex(self.read("page.html"), r"""<script|src=|href=["'][^#]""")
        self.subdeg("report", "r", "-o", "plots")
        for plot in plots:
            root = ElementTree.parse(self.folder / "plots" / f"{plot}.svg").getroot()
            self.assertTrue(root.tag.endswith("svg"))

    def timed_rows(self, **methods):
        """Each method has an entry an instance: seconds, or a status under a limit of 10."""
        row = self.row("compare", TOY, "--solver", "sat")
        lines = []
        for index, outcomes in enumerate(zip(*methods.values())):
            entries = [{**row["exact"][0], "method": f"{name} core", "time_limit": 10,
                        "status" if isinstance(outcome, str) else "seconds": outcome}
                       for name, outcome in zip(methods, outcomes)]
            lines.append(json.dumps({**row, "index": index, "instance": f"i{index}",
                                     "exact": entries}))
        return "\n".join(lines)

    def test_methods_rank_by_instances_solved_and_then_par_2(self):
        rows = self.timed_rows(a=[2, "timeout", "crashed"], b=[1, 3, "memory"], c=[9, 9, 9],
                               d=[1, "timeout", 0])
        self.assertEqual([(method["rank"], method["name"], method["solved"], method["par2_seconds"])
                          for method in self.row("report", "-", stdin=rows)["solvers"]],
                         [(1, "c core", 3, 9), (2, "d core", 2, 7), (3, "b core", 2, 8),
                          (4, "a core", 1, 14)])
        unlimited = rows.replace('"time_limit": 10', '"time_limit": null')
        methods = self.row("report", "-", stdin=unlimited)["solvers"]
        self.assertEqual([method["par2_seconds"] for method in methods], [9, None, None, None])

    def test_an_answer_after_the_limit_ranks_as_a_timeout(self):
        (method,) = self.row("report", "-", stdin=self.timed_rows(a=[10, 10.2]))["solvers"]
        self.assertHas(method, solved=1, timeouts=1, par2_seconds=15)

    def test_warm_and_cold_runs_are_ranked_and_drawn_apart(self):
        command = ["compare", TOY, STAR, "--encoding", "order,core", "--json"]
        self.write("r", self.subdeg(*command).stdout + self.subdeg(*command, "--cold").stdout)
        methods = self.row("report", "r", "-o", "plots")["solvers"]
        self.assertEqual([(method["start"], "(cold)" in method["name"], method["rank"])
                          for method in methods],
                         [(start, start == "cold", rank) for start in ("cold", "warm")
                          for rank in (1, 2, 3, 4)])
        self.assertEqual(re.findall(r">(\w+, (?:cold|warm))", self.read("plots/cactus.svg")),
                         ["core, cold", "order, cold", "core, warm", "order, warm"])
        self.assertRegex(self.read("plots/scatter.svg"), r"\(cold\) against .* \(cold\)")
        *_, cold, warm, note = self.subdeg("report", "r").stdout.split("\n\n")
        self.assertEqual((cold.count(" cold"), warm.count(" warm")), (4, 4))
        self.assertIn("confirms the heuristic's two certificates", note)

    def test_the_scatter_plot_takes_the_best_two_or_a_named_pair(self):
        rows = self.timed_rows(a=["timeout", "timeout"], b=[1, 3], c=[2, "timeout"])
        for options, title in [([], "b core against c core"),
                               (["--pair", "a,b core"], "a core against b core")]:
            done = self.subdeg("report", "-", "-q", "-o", "plots", *options, stdin=rows)
            self.assertEqual(done.stderr, "")
            self.assertIn(title, self.read("plots/scatter.svg"))
        self.refuses("'e' names no method; the methods are 'b core'", "report", "-", "--pair",
                     "a,e", stdin=rows)
        self.refuses("expected two methods", "report", "-", "--pair", "a", stdin=rows)

    def test_auto_is_one_method_in_new_rows_and_in_old_ones(self):
        self.write("dense.col", random_graph(30, 0.5))
        rows = self.rows("compare", TOY, "dense.col", "--solver", "ilp", "--cold")
        self.assertEqual([row["exact"][0]["encoding"] for row in rows], ["order", "core"])
        for name in ("ilp auto (cold)", "ilp auto"):
            summary = self.row("report", "-", "-o", "plots", stdin="\n".join(map(json.dumps, rows)))
            self.assertEqual([(method["name"], method["solved"]) for method in summary["solvers"]],
                             [(name, 2)])
            self.assertNotRegex(self.read("plots/cactus.svg"), "ilp (order|core)")
            for row in rows:
                row["exact"][0].pop("method", None)

    def test_rows_of_format_version_1_resume(self):
        stored = (ROOT / "tests/cli/version-1/results.jsonl").read_text().splitlines()
        self.write("r.jsonl", stored[0] + "\n")
        table = self.subdeg("compare", TOY, STAR, "--heuristics", "mcs",
                            "--resume", "r.jsonl").stdout
        self.assertRegex(table, "toy .* cold\nstar .* warm\n")
        self.assertEqual([(method["start"], method["runs"])
                          for method in self.row("report", "r.jsonl")["solvers"]],
                         [("cold", 1)] * 2 + [("warm", 1)] * 2)

    def test_rows_of_verdicts_are_reported_but_not_beside_others(self):
        self.write("v", self.subdeg("connectivity", TOY, INSTANCES / "prism.col", "--json").stdout)
        verdicts = self.row("report", "-", "v", stdin=self.read("v"))["verdicts"]
        self.assertHas(verdicts, connected=1, disconnected=1)
        self.refuses("v:1:", "report", "-", "v", stdin=self.subdeg("compare", TOY, "--json").stdout)

    def test_a_single_row_plots_without_warnings(self):
        row = self.subdeg("compare", TOY, "--json").stdout
        self.assertEqual(self.subdeg("report", "-", "-o", "page.html", stdin=row).stderr, "")
        self.refuses("need gnuplot", "report", "-", "-o", "none.html", stdin=row, env={"PATH": "."})
        self.assertEqual(os.listdir(self.folder), ["page.html"])

    def test_bad_results(self):
        row = self.row("compare", TOY)
        self.refuses("no rows", "report", "-")
        self.refuses("stdin:2: not a row", "report", "-", stdin=json.dumps(row) + '\n{"inst')
        self.refuses("version 7", "report", "-", stdin=json.dumps({**row, "version": 7}))
        self.refuses("damaged", "report", "-", stdin=json.dumps({**row, "heuristic": 3}))
        other = json.dumps({**row, "subdegeneracy": 10})
        self.refuses("DISAGREE", "report", "-", stdin=f"{json.dumps(row)}\n{other}", status=1)
