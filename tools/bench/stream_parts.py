"""Benchmarks of many small instances."""

import csv
import os
import subprocess

import study
from common import SUBDEG, markdown_table
from measure import Setup, measure, ratio_row

PAGE = "results/benchmarks.md"
ROUNDS = 9
COLUMNS = ["Measure", "First", "Second", "Ratio", "Target"]
# The vertices, the command, and the column that the library loop prints too.
STREAMS = [(8, ["connectivity", "--timeslots", "4"], "verdict"),
           (7, ["compare", "--fixed", "0,1"], "subdegeneracy")]


def alternate(*commands: list[object]) -> list[list[float]]:
    rounds = [[measure(*command).seconds for command in commands] for _ in range(ROUNDS)]
    return [list(seconds) for seconds in zip(*rounds)]


def streams(setup: Setup) -> str:
    rows = []
    for vertices, words, column in STREAMS:
        graphs = setup.work / f"{vertices}.g6"
        subprocess.run(["nauty-geng", "-q", str(vertices), graphs], check=True)
        ours: list[object] = [SUBDEG, *words, graphs, "--format", "csv", "-q"]
        loop: list[object] = [setup.peer.with_name("library-loop"), words[0], graphs]
        answers = [row[column] for row in csv.DictReader(measure(*ours).output.splitlines())]
        if answers != measure(*loop).output.split():
            raise SystemExit(f"{words[0]} and the library loop disagree")
        command, library = alternate(ours, loop)
        rows.append(ratio_row(f"`{' '.join(words)}` against the loop, {len(answers):,} graphs",
                              command, library, "s", "≤ 3"))
    return markdown_table(COLUMNS, rows)


def jobs(setup: Setup) -> str:
    command = study.command([study.generate(setup.work)])
    one: list[object] = [SUBDEG, *command]
    free, pinned, two = alternate(one, ["taskset", "-c", min(os.sched_getaffinity(0)), *one],
                                  [*one, "--jobs", 2])
    return markdown_table(COLUMNS, [ratio_row("one job against two", free, two, "s", "≥ 1.6"),
                                    ratio_row("the one held to one core", pinned, two, "s", "")])


PARTS = {"streams": streams, "jobs": jobs}
