"""Solvers that are programs of their own: the real ones, and mocks that misbehave."""

import csv
import io
import json
import os
import signal
import subprocess

from harness import INSTANCES, ROOT, SUBDEG, TOY, Case, dimacs, random_graph, without_times
from processes import is_running, wait_for

DEBIAN_SOLVERS = ["cadical", "minisat", "cryptominisat", "picosat", "clasp", "glpsol", "cbc"]
STAR = INSTANCES / "star.col"

# Leaves a file, a child, and a child in a session of its own, then names its processes.
HANG = """trap '' TERM INT HUP
mktemp
sleep 600 & child=$!
setsid sleep 600 &
echo $$ $child $! > pids.new; mv pids.new pids
wait"""


class OutsideCase(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "tmp").mkdir()
        self.environment = {**os.environ, "TMPDIR": str(self.folder / "tmp")}

    def tearDown(self):
        self.assertEqual(os.listdir(self.folder / "tmp"), [])

    def subdeg(self, *arguments, **options):
        return super().subdeg(*arguments, **{"env": self.environment, **options})

    def mock(self, script, arguments="{cnf}", name="mock"):
        """Returns the options that run the script as a solver."""
        self.write(name, f"#!/bin/sh\n{script}\n").chmod(0o755)
        return ["--command", f"{name}=./{name} {arguments}", "--solver", name]


class RealSolvers(OutsideCase):
    def test_each_equals_the_dynamic_program_in_both_encodings(self):
        self.write("in/empty.col", dimacs(0, []))
        self.write("in/fixed.col", random_graph(9, 0.5) + "c subdeg-fixed 1 2 3\n")
        self.subdeg("generate", "lists", "--vertices", 7, "--colours", 4, "--seed", 3, "-o", "in")
        for row in self.rows("compare", "in", "--solver", ",".join(["subsets", *DEBIAN_SOLVERS]),
                             "--encoding", "order,core", "--jobs", 2):
            reference, *entries = row["exact"]
            self.assertEqual([(entry["solver"], entry["encoding"]) for entry in entries],
                             [(name, encoding) for name in DEBIAN_SOLVERS
                              for encoding in ("order", "core")])
            for entry in entries:
                self.assertHas(entry, status="optimal", lower=reference["upper"],
                               upper=reference["upper"], warm_start=False)

    def test_the_dialects_of_three_more(self):
        self.write("in/empty.col", dimacs(0, []))
        self.write("in/fixed.col", random_graph(9, 0.5) + "c subdeg-fixed 1 2 3\n")
        for row in self.rows("compare", "in", TOY, "--command", "a=minisat+ {opb}", "--command",
                             "b=z3 -dimacs {cnf}", "--command", "c=lp_solve -S3 -fmps {mps}",
                             "--solver", "a,b,c", "--encoding", "order,core"):
            self.assertEqual([(entry["status"], entry["upper"]) for entry in row["exact"]],
                             [("optimal", row["heuristic"])] * 6)

    def test_each_way_to_say_out_of_memory(self):
        self.write("big.col", random_graph(100, 0.5))
        for command, mark in [("glpsol --lp $1", "{lp}"), ("clasp $1", "{opb}"),
                              ("minisat -verb=0 $1 $2", "{cnf} {answer}")]:
            with self.subTest(command):
                tight = self.mock(f"ulimit -v 17000; exec {command}", mark)
                (entry,) = self.row("compare", "big.col", *tight, "--encoding", "order",
                                    status=3)["exact"]
                self.assertHas(entry, status="memory")

    def test_tables_tell_the_encodings_apart(self):
        command = ["compare", TOY, "--solver", "minisat,sat", "--encoding", "core,order"]
        (row,) = csv.DictReader(io.StringIO(self.subdeg(*command, "--format", "csv").stdout))
        self.assertHas(row, sat_order_upper="11", minisat_core_status="optimal", warm_start="no")
        self.assertRegex(self.subdeg(*command).stdout,
                         "sat/order +time +sat/core +time +minisat/order +time +minisat/core")

    def test_solve_takes_their_ordering_and_witness(self):
        text = self.subdeg("solve", TOY, "--solver", "clasp", "--encoding", "order,core",
                           "--certificate", "c.json").stdout
        self.assertEqual(text.count("(from clasp, checked)"), 2)
        self.subdeg("verify", TOY, "c.json")

    def test_a_command_may_take_any_format(self):
        entries = self.row("compare", TOY, "--command", "a=glpsol --freemps {mps} -o {answer}",
                           "--command", "b=clasp --file={cnf}")["exact"]
        self.assertEqual([(entry["method"], entry["upper"]) for entry in entries],
                         [(name, 11) for name in ("sat auto (cold)", "ilp auto (cold)", "a auto",
                                                  "b auto")])

    def test_programs_come_from_the_path_and_a_missing_one_is_named_first(self):
        self.mock('exec /usr/bin/cadical "$@"', name="bin/kissat")
        self.environment["PATH"] = f"/nonexistent:{self.folder}/bin"
        self.assertHas(self.row("compare", TOY, "--solver", "kissat"), subdegeneracy=11)
        for options, cause in [(["--solver", "sat,cbc"], "'cbc' is not on the PATH"),
                               (["--command", "x=./absent {lp}"], "'./absent' is missing")]:
            done = self.subdeg("compare", TOY, *options, "--resume", "r.jsonl", status=2)
            self.assertIn(cause, done.stderr)
            self.assertEqual((done.stdout, (self.folder / "r.jsonl").exists()), ("", False))

    def test_shards_resume_to_the_plain_rows(self):
        counted = self.mock('echo >> calls; exec cadical -q "$1"')
        command = ["compare", TOY, STAR, *counted]
        first = self.rows(*command, "--shard", "1/2", "--resume", "r.jsonl")
        both = self.rows(*command, "--resume", "r.jsonl")
        self.assertEqual((both[:1], len(self.read("calls"))), (first, 3))
        self.assertEqual(without_times(both), without_times(self.rows(*command)))
        for other in (["--warm", *counted], ["--command", "mock=cadical {cnf}", *counted[2:]]):
            self.refuses("other solvers", "compare", TOY, *other, "--resume", "r.jsonl")


class Fairness(OutsideCase):
    MIXED = ["--solver", "sat,ilp,cadical,clasp,glpsol"]

    def test_a_mixed_run_has_one_start_and_one_encoding_for_each_kind(self):
        self.write("medium.col", random_graph(16, 0.5))
        self.write("large.col", random_graph(40, 0.5))
        rows = self.rows("compare", TOY, "medium.col", "large.col", *self.MIXED)
        for row, (for_sat, for_ilp) in zip(rows, [("order", "order"), ("order", "core"),
                                                  ("core", "core")], strict=True):
            self.assertEqual([(entry["warm_start"], entry["encoding"]) for entry in row["exact"]],
                             [(False, encoding)
                              for encoding in (for_sat, for_ilp, for_sat, for_sat, for_ilp)])

    def test_warm_is_asked_for_and_explained(self):
        entries = self.row("compare", TOY, *self.MIXED, "--warm")["exact"]
        self.assertEqual([entry["warm_start"] for entry in entries], [True] * 2 + [False] * 3)
        words = "confirms the heuristic's two certificates"
        self.assertIn(words, self.subdeg("compare", TOY, *self.MIXED, "--warm").stdout)
        self.assertIn(words, self.subdeg("compare", TOY, "--format", "latex").stderr)
        self.assertIn(words, self.subdeg("solve", TOY, "--solver", "sat").stdout)
        self.assertNotIn("warm", self.subdeg("compare", TOY, *self.MIXED).stdout)
        self.refuses("--warm and --cold", "compare", TOY, "--warm", "--cold")


class LastRelease(OutsideCase):
    """Files that commit 8533b35 wrote; never regenerate them."""

    STORED = ROOT / "tests/cli/release-8533b35"

    def test_a_mixed_run_continues_warm(self):
        stored = (self.STORED / "mixed.jsonl").read_text()
        command = ["compare", TOY, STAR, "--solver", "sat,cadical", "--resume", "r.jsonl"]
        for flags in ([], ["--warm"]):
            self.write("r.jsonl", stored)
            first, second = self.rows(*command, *flags)
            self.assertEqual(first, json.loads(stored))
            self.assertEqual([entry["warm_start"] for entry in second["exact"]], [True, False])
        self.refuses("other solvers", *command, "--cold")

    def test_exported_models_decode(self):
        for name, wanted in [("below.opb", dict(claimed_lower=4)), ("value.opb", dict(upper=11)),
                             *((f"at.{kind}", dict(upper=11)) for kind in ("cnf", "lp", "mps"))]:
            self.assertHas(self.row("decode", TOY, self.STORED / name,
                                    self.STORED / f"{name}.answer"), **wanted)


class Commands(OutsideCase):
    def test_words_reach_the_program_as_typed(self):
        script = 'model=$1; shift; printf "[%s]" "$@" > words; exec cadical -q "$model"'
        words = r"""{cnf} 'a b' "c\"d" e\ f $HOME * '' >x"""
        self.subdeg("compare", STAR, *self.mock(script, words))
        self.assertEqual(self.read("words"), '[a b][c"d][e f][$HOME][*][][>x]')

    def test_bad_definitions(self):
        for definition, cause in [("cadical {cnf}", "expected 'NAME="), ("a,b=x {cnf}", "NAME="),
                                  ("a=", "exactly one"), ("a=cadical", "exactly one"),
                                  ("a=cadical {cnf} {lp}", "exactly one"),
                                  ("a=cadical '{cnf}", "never closed"),
                                  ("sat=cadical {cnf}", "'sat' is taken")]:
            self.refuses(cause, "compare", TOY, "--command", definition)
        self.refuses("did you mean 'minisat'", "compare", TOY, "--solver", "minsat")
        self.refuses("not one of", "export", TOY, "--to", "lp", "--encoding", "order,core")
        many = [f"--command=s{i}=cadical {{cnf}}" for i in range(30)]
        self.refuses("use --json", "compare", TOY, *many, "--format", "csv")


class Mocks(OutsideCase):
    def test_a_lie_is_wrong(self):
        for script in ("echo s UNSATISFIABLE", "echo s SATISFIABLE; echo v -1 0"):
            row = self.row("compare", TOY, *self.mock(script), "--solver", "sat", "--encoding",
                           "auto,order,core", status=1)
            self.assertHas(row, subdegeneracy=None, certified=None)
            self.assertEqual([entry["status"] for entry in row["exact"]],
                             ["optimal"] * 3 + ["wrong"] * 3)

    def test_a_failure_costs_one_result(self):
        for script, status, message in [
            ("kill -SEGV $$", "crashed", "Segmentation fault"),
            ("echo no licence >&2; exit 4", "crashed", "status 4 and no answer: no licence"),
            ("echo std::bad_alloc >&2; kill -ABRT $$", "memory", "bad_alloc"),
            ("echo kissat: fatal error: out-of-memory allocating 64 bytes >&2; kill -ABRT $$",
             "memory", "out-of-memory"),
            ("echo INDETERMINATE", "timeout", "no answer"),
            ("echo lorem ipsum", "error", "output:1: found no status line"),
            (r"printf '\377\0\1'", "error", "output"),
            ("exit 20", "error", "no status line"),
            ("echo s SATISFIABLE; echo v 1 2", "error", "truncated"),
            ("echo v 99999 0", "error", "no variable 99999"),
            ("echo Infeasible - objective value 0", "error", "an ILP solver"),
            ('cadical -n "$1"', "error", "prints no values"),
            ("echo s UNKNOWN", "timeout", "no answer"),
        ]:
            with self.subTest(script):
                row = self.row("compare", TOY, *self.mock(script), "--solver", "sat", status=3)
                self.assertHas(row, subdegeneracy=11)
                self.assertHas(row["exact"][1], status=status, upper=None)
                self.assertIn(message, row["exact"][1]["message"])

    def test_endless_output_is_cut_off(self):
        (entry,) = self.row("compare", TOY, *self.mock("yes c"), status=3)["exact"]
        self.assertIn("printed more than", entry["message"])

    def test_the_memory_limit_holds_for_the_program(self):
        self.subdeg("compare", STAR, *self.mock('ulimit -v > limit; cadical "$1"'),
                    "--memory-limit", "300M")
        self.assertEqual(int(self.read("limit")), 300 << 10)

    def test_an_unusable_temporary_folder(self):
        self.refuses("cannot make the folder /nonexistent/", "compare", TOY, "--solver", "cadical",
                     status=3, env={**os.environ, "TMPDIR": "/nonexistent"})

    def survivors(self):
        return [pid for pid in self.read("pids").split() if is_running(pid)]

    def test_a_hang_is_timed_out_and_leaves_nothing(self):
        (entry,) = self.row("compare", TOY, *self.mock(HANG), "--encoding", "core", "--time-limit",
                            1.5, status=3)["exact"]
        self.assertEqual((entry["status"], self.survivors()), ("timeout", []))

    def test_the_limit_holds_while_the_command_is_stopped(self):
        with subprocess.Popen([SUBDEG, "compare", TOY, "--json", *self.mock(HANG), "--time-limit",
                               "1"], cwd=self.folder, env=self.environment, stdout=subprocess.PIPE,
                              start_new_session=True) as process:
            wait_for((self.folder / "pids").exists)
            os.killpg(process.pid, signal.SIGSTOP)
            try:
                wait_for(lambda: not self.survivors())
            finally:
                os.killpg(process.pid, signal.SIGCONT)
            self.assertHas(json.load(process.stdout)["exact"][0], status="timeout")

    def test_children_go_when_the_program_ends(self):
        script = HANG.replace("wait", 'cadical "$1"').replace("mktemp", "")
        self.subdeg("compare", STAR, *self.mock(script))
        self.assertEqual(self.survivors(), [])

    def test_nothing_outlives_an_interrupt_or_a_kill(self):
        for command, number in [("compare", signal.SIGINT), ("solve", signal.SIGTERM),
                                ("compare", signal.SIGKILL)]:
            (self.folder / "pids").unlink(missing_ok=True)
            with subprocess.Popen([SUBDEG, command, TOY, "-q", *self.mock(HANG)], cwd=self.folder,
                                  env=self.environment, start_new_session=True) as process:
                wait_for((self.folder / "pids").exists)
                os.killpg(process.pid, number)
            if number == signal.SIGKILL:
                wait_for(lambda: not os.listdir(self.folder / "tmp"))
            self.assertEqual((process.returncode, self.survivors()), (-number, []))
            self.tearDown()
