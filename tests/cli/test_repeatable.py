"""Counted work decides a result. Limits, jobs and suspensions can only stop or delay it."""

import json
import os
import signal
import subprocess
import time
from pathlib import Path

from harness import SUBDEG, TOY, Case, random_graph, without_times
from processes import wait_for

# Limits that no run here meets.
AMPLE_LIMITS = [["--time-limit", 0], ["--time-limit", 200, "--work-limit", 10 ** 6]]


def workers_have_computed(process):
    """True once a worker has used a tick of CPU time, and so is in the midst of its tasks."""
    assert process.poll() is None, f"it ended too soon to be suspended: {process.args}"
    try:
        workers = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        return any(int(Path(f"/proc/{pid}/stat").read_text().split()[13]) for pid in workers)
    except OSError:
        return False


def enter_own_group():
    """As a shell starts a job. In a session of its own, it would ignore SIGTSTP."""
    os.setpgrp()
    signal.signal(signal.SIGTSTP, signal.SIG_DFL)


class RepeatableCase(Case):
    def lists(self, vertices, colours, seed=1):
        name = f"lists-{vertices}-{colours}-{seed}.col"
        self.subdeg("generate", "lists", "--vertices", vertices, "--colours", colours,
                    "--density", 0.35, "--seed", seed, "-o", name)
        return name

    def searched_verdicts(self):
        """Arguments for a "connected" and a "disconnected" that each take several rounds."""
        return ["connectivity", self.lists(20, 7), self.lists(45, 8), "--moves", "swap"]

    def hard_verdict(self):
        """Arguments for a verdict that stays open for far longer than any test runs."""
        self.write("hard.col", random_graph(200, 0.5))
        return ["connectivity", "hard.col", "--timeslots", 22]

    def take_files(self, folder):
        """The contents by name. The files are removed, so that the next run has to write them."""
        contents = {path.name: path.read_bytes() for path in (self.folder / folder).iterdir()}
        for name in contents:
            (self.folder / folder / name).unlink()
        return contents

    def start(self, *arguments):
        process = subprocess.Popen([SUBDEG, *map(str, arguments), "--json"], cwd=self.folder,
                                   stdout=subprocess.PIPE, preexec_fn=enter_own_group)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def rows_of(self, process, status=0):
        rows = [json.loads(line) for line in process.communicate(timeout=600)[0].splitlines()]
        self.assertEqual(process.returncode, status, rows)
        return rows


class SameResults(RepeatableCase):
    def test_verdicts_under_other_limits_jobs_and_a_suspension(self):
        command = [*self.searched_verdicts(), "--certificate", "proofs/"]
        rows = without_times(self.rows(*command, *AMPLE_LIMITS[0]))
        certificates = self.take_files("proofs")
        self.assertEqual([row["verdict"] for row in rows], ["connected", "disconnected"])
        self.assertGreater(min(row["work"] for row in rows), 10)
        self.assertEqual(len(certificates), 2)

        process = self.start(*command, "--time-limit", 200, "--jobs", 2)
        wait_for(lambda: workers_have_computed(process))
        os.killpg(process.pid, signal.SIGSTOP)
        time.sleep(0.2)
        os.killpg(process.pid, signal.SIGCONT)
        self.assertEqual(without_times(self.rows_of(process)), rows)
        self.assertEqual(self.take_files("proofs"), certificates)

    def test_samples_and_move_lists_under_other_limits(self):
        instance = self.lists(45, 8)
        results = []
        for limits in AMPLE_LIMITS:
            rows = self.rows("sample", instance, "--count", 2, "-o", "samples", *limits)
            moves = self.subdeg("reconfigure", instance, *(row["file"] for row in rows), "-o", "-",
                                *limits).stdout
            results.append((rows, moves, self.take_files("samples")))
        self.assertEqual(results[0], results[1])
        self.assertEqual(len(set(results[0][2].values())), 2)
        self.assertTrue(json.loads(moves)["moves"] and json.loads(moves)["work"])

    def test_the_work_of_an_unknown_repeats_it_where_the_clock_stopped(self):
        command = self.hard_verdict()
        # On a very busy machine, the worker may be killed before it has reported its work.
        for seconds in (0.2, 1, 5):
            stopped = self.row(*command, "--time-limit", seconds, status=3)
            if stopped.get("work"):
                break
        repeated = self.row(*command, "--time-limit", 0, "--work-limit", stopped["work"], status=3)
        self.assertIn("The time limit was met", stopped["reason"])
        stopped["reason"] = stopped["reason"].replace("time limit", "work limit")
        stopped["settings"]["work_limit"] = stopped["work"]
        self.assertEqual(without_times([repeated]), without_times([stopped]))


class WorkLimit(RepeatableCase):
    def test_the_work_of_a_verdict_repeats_it_and_a_larger_limit_keeps_it(self):
        for instance, moves in [(self.lists(20, 7), "swap"), (self.lists(45, 8), "single")]:
            command = ["connectivity", instance, "--moves", moves, "--time-limit", 0,
                       "--certificate", "proof.json"]
            (whole,) = without_times([self.row(*command)])
            certificate = self.read("proof.json")
            for limit in (whole["work"], whole["work"] + 1, 3 * whole["work"]):
                (row,) = without_times([self.row(*command, "--work-limit", limit)])
                self.assertEqual(row["settings"].pop("work_limit"), limit)
                self.assertEqual((row, self.read("proof.json")), (whole, certificate))

    def test_once_a_limit_gives_the_verdict_every_larger_one_does(self):
        instance = self.lists(45, 8)
        verdicts = [self.row("connectivity", instance, "--moves", "single", "--work-limit", 2 ** n,
                             status=None)["verdict"] for n in range(10)]
        unknown = verdicts.count("unknown")
        self.assertEqual(verdicts, ["unknown"] * unknown + ["disconnected"] * (10 - unknown))
        self.assertTrue(0 < unknown < 10, verdicts)

    def test_bad_values(self):
        for command in (["connectivity", TOY], ["sample", TOY], ["reconfigure", TOY, "a", "b"]):
            for value in ("-1", "1.5", "1e3", "10s", "many", ""):
                self.refuses(f"--work-limit: expected a whole number of units of work, found "
                             f"'{value}'", *command, "--work-limit", value)
        self.refuses("--work-limit needs a value", "connectivity", TOY, "--work-limit")
        self.refuses("does not apply to compare", "compare", TOY, "--work-limit", 5)


class Unknown(RepeatableCase):
    def test_at_a_limit_it_names_the_limit_and_what_is_open(self):
        row = self.row(*self.hard_verdict(), "--work-limit", 30, status=3)
        self.assertHas(row, verdict="unknown", status="finished", more_could_help=True, work=30)
        for words in ("The work limit was met", "A larger limit could help.", "Still open: "):
            self.assertIn(words, row["reason"])

    def test_when_every_search_has_ended_no_limit_could_help(self):
        row = self.row("connectivity", self.lists(20, 5), "--max-states", 1, "--time-limit", 0,
                       "--work-limit", 10 ** 5, status=3)
        self.assertHas(row, verdict="unknown", more_could_help=False)
        self.assertLess(row["work"], 10 ** 5)
        for words in ("would not help.", "Ended: enumeration (what remains has too many"):
            self.assertIn(words, row["reason"])
        self.assertNotRegex(row["reason"], "was met|Still open")

    def test_groups_that_no_walk_had_time_for_are_untried(self):
        instance = self.lists(45, 8)
        given = [word for row in self.rows("sample", instance, "--count", 3, "-o", "samples")
                 for word in ("--solution", row["file"])]
        row = self.row("connectivity", instance, *given, "--samples", 0, "--work-limit", 1,
                       status=3)
        self.assertHas(row["evidence"], groups=3, resisted=0, untried=2)

    def test_groups_that_a_walk_could_not_join_have_resisted(self):
        # Under single moves it is disconnected. These limits keep every proof of that away.
        row = self.row("connectivity", self.lists(20, 5, seed=2), "--moves", "single", "--samples",
                       3, "--max-states", 1, "--proof-time", 1e-9, "--work-limit", 100, status=3)
        self.assertHas(row["evidence"], sampled=3, groups=2, resisted=1, untried=0)


class Suspension(RepeatableCase):
    """The time limit is ample for the work, and shorter than the suspension."""

    LIMIT = 2
    # Past the limit, a worker has a quarter of a second, and its parent waits as long again.
    SUSPENSION = LIMIT + 0.7

    def test_a_long_one_gives_no_timeout(self):
        # Each task is brief, but a batch must last until a busy machine gets round to stopping it.
        self.subdeg("generate", "gnp", "--vertices", 20, "--count", 800, "-o", "sat/")
        self.subdeg("generate", "gnp", "--vertices", 14, "--count", 500, "-o", "ilp/")
        self.write("mock", "#!/bin/sh\ntouch started\nuntil [ -e go ]; do sleep 0.05; done\n"
                           'exec cadical -q "$1"\n').chmod(0o755)
        verdicts = ["connectivity", *[self.lists(45, 8)] * 30, "--moves", "single"]
        solvers = ["compare", "--cold", "--encoding", "order"]
        outside = ["compare", TOY, "--encoding", "core", "--command", "mock=./mock {cnf}"]
        runs = [(verdicts, signal.SIGSTOP), (verdicts, signal.SIGTSTP),
                ([*solvers, "sat/", "--solver", "sat"], signal.SIGTSTP),
                ([*solvers, "ilp/", "--solver", "ilp"], signal.SIGSTOP),
                ([*outside, "--solver", "mock"], signal.SIGTSTP)]

        suspended = []
        for number, (arguments, stop) in enumerate(runs):
            command = [*arguments, "--time-limit", self.LIMIT, "--resume", f"{number}.jsonl"]
            process = self.start(*command)
            wait_for((self.folder / "started").exists if "mock" in arguments
                     else lambda: workers_have_computed(process))
            os.killpg(process.pid, stop)
            self.assertTrue(os.WIFSTOPPED(os.waitpid(process.pid, os.WUNTRACED)[1]), command)
            suspended.append((command, process))
        self.write("go", "")
        time.sleep(self.SUSPENSION)

        for command, process in suspended:
            os.killpg(process.pid, signal.SIGCONT)
            rows = self.rows_of(process)
            results = [result for row in rows for result in row.get("exact", [row])]
            self.assertIn({result["status"] for result in results}, [{"finished"}, {"optimal"}])
            self.assertLess(max(result["seconds"] for result in results), self.LIMIT)
            self.assertEqual(self.rows(*command), rows, "--resume has kept other rows")

    def test_many_short_ones_give_no_timeout(self):
        """As when a scheduler lets jobs take turns."""
        process = self.start(*self.hard_verdict(), "--time-limit", 1, "--work-limit", 300)
        wait_for(lambda: workers_have_computed(process))
        for _ in range(15):
            os.killpg(process.pid, signal.SIGSTOP)
            time.sleep(0.12)
            os.killpg(process.pid, signal.SIGCONT)
            time.sleep(0.005)
        (row,) = self.rows_of(process, status=3)
        self.assertHas(row, status="finished")
