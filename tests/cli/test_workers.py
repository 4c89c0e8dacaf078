"""Workers that die, overrun or are interrupted, and runs that are split or resumed."""

import json
import os
import signal
import subprocess
from pathlib import Path

from harness import (INSTANCES, SUBDEG, TOY, Case, memory_cap, plain_build_only, random_graph,
                     without_times)
from processes import is_running, wait_for

STUCK = ["--solver", "ilp", "--encoding", "order", "--cold"]  # on hard.col, for hours


def workers_of(process):
    listing = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text()
    return [int(word) for word in listing.split()]


class Workers(Case):
    def setUp(self):
        super().setUp()
        self.write("hard.col", random_graph(50, 0.5))

    def start(self, *arguments):
        process = subprocess.Popen([SUBDEG, "compare", "--json", *map(str, arguments)],
                                   cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                   start_new_session=True)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status):
        output, errors = process.communicate(timeout=120)
        self.assertEqual(process.returncode, status, errors)
        return [json.loads(line) for line in output.splitlines()]

    def test_a_killed_worker_costs_one_result(self):
        for number in (signal.SIGKILL, signal.SIGSEGV):
            process = self.start("hard.col", TOY, *STUCK)
            worker = wait_for(lambda: workers_of(process))[0]
            os.kill(worker, number)
            hard, toy = self.finish(process, 3)
            self.assertHas(hard, subdegeneracy=None, gap=None)
            self.assertHas(hard["exact"][0], status="crashed")
            self.assertHas(toy, subdegeneracy=11)

    def test_a_worker_that_never_answers_is_timed_out(self):
        process = self.start("hard.col", TOY, *STUCK, "--time-limit", 1.5)
        os.kill(wait_for(lambda: workers_of(process))[0], signal.SIGSTOP)
        hard, toy = self.finish(process, 3)
        self.assertEqual((hard["exact"][0]["status"], toy["subdegeneracy"]), ("timeout", 11))

    @plain_build_only
    def test_exhausted_memory_costs_one_result(self):
        self.write("big.col", random_graph(200, 0.5))
        big, toy = self.rows("compare", "big.col", TOY, "--encoding", "order", "--cold",
                             status=3, preexec_fn=memory_cap(120))
        self.assertEqual([entry["status"] for entry in big["exact"]], ["memory", "memory"])
        self.assertHas(toy, subdegeneracy=11)

    def test_an_interrupt_keeps_finished_rows_and_leaves_no_worker(self):
        inputs = [TOY, "hard.col", INSTANCES / "star.col", *STUCK, "--jobs", 2]
        process = self.start(*inputs, "--resume", "r.jsonl")
        journal = self.folder / "r.jsonl"
        wait_for(lambda: journal.exists() and journal.read_text().count("\n") == 2)
        workers = workers_of(process)
        os.killpg(process.pid, signal.SIGINT)
        kept = self.finish(process, -signal.SIGINT)
        self.assertEqual([row["instance"] for row in kept], ["toy", "star"])
        self.assertTrue(workers and not any(map(is_running, workers)))
        rows = self.rows("compare", *inputs, "--resume", "r.jsonl", "--time-limit", 0.2, status=3)
        self.assertEqual([rows[0], rows[2]], kept)
        self.assertEqual([json.loads(line) for line in self.read("r.jsonl").splitlines()], rows)

    def test_workers_die_with_their_parent(self):
        process = self.start("hard.col", *STUCK)
        (worker,) = wait_for(lambda: workers_of(process))
        process.kill()
        self.assertEqual(self.finish(process, -signal.SIGKILL), [])
        wait_for(lambda: not is_running(worker))

    def test_progress_shows_the_time_left(self):
        self.refuses(" left; at hard", "compare", TOY, "hard.col", *STUCK, "--time-limit", 1.5,
                     "--progress", status=3)


class Streams(Case):
    """Enough small graphs for the batches to grow."""

    COMMAND = ["compare", "graphs.g6", *STUCK]

    def setUp(self):
        super().setUp()
        self.small = self.execute("nauty-geng", "-q", 5).stdout * 12
        self.count = self.small.count("\n")
        hard = self.execute("nauty-genrang", "-q", "-g", "-S1", "-P1/2", 50, 1).stdout
        self.write("graphs.g6", self.small + hard + self.small)

    def start(self, *options):
        with (self.folder / "out").open("wb") as out:
            process = subprocess.Popen([SUBDEG, *self.COMMAND, "--json", *options], cwd=self.folder,
                                       stdout=out, stderr=subprocess.DEVNULL,
                                       start_new_session=True)
        self.addCleanup(process.kill)
        return process

    def assertOnlyTheHardOneIs(self, status, text):
        rows = [json.loads(line) for line in text.splitlines()]
        self.assertEqual([(row["index"], row["exact"][0]["status"]) for row in rows],
                         [(index, status if index == self.count else "optimal")
                          for index in range(2 * self.count + 1)])

    def test_a_killed_worker_costs_one_result(self):
        process = self.start()
        wait_for(lambda: self.read("out").count("\n") == self.count)
        os.kill(wait_for(lambda: workers_of(process))[0], signal.SIGKILL)
        self.assertEqual(process.wait(), 3)
        self.assertOnlyTheHardOneIs("crashed", self.read("out"))

    def test_an_interrupt_keeps_the_rows_behind_a_slow_one(self):
        journal = self.write("r.jsonl", "")
        process = self.start("--jobs", "2", "--resume", "r.jsonl")
        wait_for(lambda: journal.read_text().count("\n") == 2 * self.count)
        os.killpg(process.pid, signal.SIGINT)
        self.assertEqual(process.wait(), -signal.SIGINT)
        kept = self.read("r.jsonl").splitlines()
        self.assertEqual(self.read("out").splitlines(), kept)
        self.subdeg(*self.COMMAND, "--resume", "r.jsonl", "--time-limit", 0.1, status=3)
        self.assertOnlyTheHardOneIs("timeout", self.read("r.jsonl"))
        self.assertLess(set(kept), set(self.read("r.jsonl").splitlines()))

    @plain_build_only
    def test_memory_does_not_grow_with_the_stream(self):
        rows = self.subdeg("connectivity", "-", "--timeslots", 5, "--resume", "r.jsonl", "--format",
                           "csv", "--jobs", 2, stdin=self.small * 50, preexec_fn=memory_cap(60))
        self.assertEqual(rows.stdout.count(",connected,"), 50 * self.count)


class SplitRuns(Case):
    def setUp(self):
        super().setUp()
        self.subdeg("generate", "gnp", "--vertices", "6:9", "--count", 3, "-o", "graphs")
        self.command = ["compare", "graphs", TOY, "--heuristics", "all"]
        self.plain = without_times(self.rows(*self.command))

    def stored(self, name):
        return without_times([json.loads(line) for line in self.read(name).splitlines()])

    def test_jobs_keep_the_input_order(self):
        self.assertEqual(without_times(self.rows(*self.command, "-j4")), self.plain)

    def test_a_torn_results_file_resumes_to_the_plain_rows(self):
        text = self.subdeg(*self.command, "--json").stdout
        self.write("r.jsonl", text[:len(text) // 2])
        self.assertEqual(without_times(self.rows(*self.command, "--resume", "r.jsonl")), self.plain)
        self.assertEqual(self.stored("r.jsonl"), self.plain)
        self.assertEqual(self.read("r.jsonl").splitlines()[:5], text.splitlines()[:5])

    def test_resume_refuses_another_study_and_loses_nothing(self):
        self.subdeg(*self.command, "--resume", "r.jsonl")
        self.refuses("another instance", "compare", TOY, "--resume", "r.jsonl")
        self.refuses("other solvers", *self.command, "--solver", "sat", "--resume", "r.jsonl")
        self.assertEqual(self.stored("r.jsonl"), self.plain)
        self.write("notes", "my notes\n")
        self.refuses("notes:1: not a row", "compare", TOY, "--resume", "notes")
        self.assertEqual(self.read("notes"), "my notes\n")

    def test_the_gnu_parallel_recipe_gives_the_plain_rows(self):
        self.execute("parallel", "--will-cite", "--quote", SUBDEG, *self.command, "--shard", "{}/3",
                     "--resume", "shard-{}.jsonl", ":::", 1, 2, 3,
                     env={**os.environ, "PARALLEL_HOME": str(self.folder)})
        self.subdeg("report", "shard-3.jsonl", "shard-1.jsonl", "shard-2.jsonl", "shard-1.jsonl",
                    "-o", "all.jsonl")
        self.assertEqual(self.stored("all.jsonl"), self.plain)
        self.refuses("4 rows missing", "report", "shard-1.jsonl", "shard-2.jsonl", status=0)
