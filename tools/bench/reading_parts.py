"""Benchmarks of reading large files."""

import json
import os
import random
import subprocess
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from common import SUBDEG, markdown_table
from measure import Run, Setup, measure, ratio_row

PAGE = "results/benchmarks.md"
ROUNDS = 5
COLUMNS = ["Measure", "First", "Second", "Ratio", "Target"]


def answer(path: Path) -> list[object]:
    return [SUBDEG, "compare", path, "--solver", "linear", "--json"]


def both(label: str, first: tuple[Run, ...], second: tuple[Run, ...],
         targets: list[str]) -> list[list[object]]:
    return [ratio_row(f"{label}, time", [run.seconds for run in first],
                      [run.seconds for run in second], "s", targets[0]),
            ratio_row(f"{label}, peak memory", [run.megabytes for run in first],
                      [run.megabytes for run in second], "MiB", targets[1])]


def large_graph(setup: Setup) -> str:
    small, large = setup.work / "small.edges", setup.work / "large.edges"
    for path, vertices in ((small, 10**5), (large, 10**6)):
        with path.open("w") as file:
            subprocess.run([setup.peer, "edges", str(vertices), str(10 * vertices)], stdout=file,
                           check=True)
    one_core = ["taskset", "-c", min(os.sched_getaffinity(0))]
    commands: list[list[object]] = [
        [setup.peer, "igraph", large], [setup.peer, "eliminate", large],
        answer(large), [*one_core, *answer(large)], answer(small)]
    igraph, alone, ours, single, tenth = zip(*([measure(*command) for command in commands]
                                               for _ in range(ROUNDS)))
    rows = [json.loads(run.output) for run in (*ours, *single)]
    if {(row["degeneracy"], row["digest"]) for row in rows} != {
            (int(igraph[0].output.split()[0]), rows[0]["digest"])}:
        raise SystemExit("the runs disagree on the degeneracy or the digest")
    return markdown_table(COLUMNS, [
        *both("igraph against subdeg, file to answer", igraph, ours, ["≥ 8", "≥ 2"]),
        both("subdeg on one core against two", single, ours, ["", ""])[0],
        ratio_row("`igraph_coreness` against VertexElimination alone",
                  [float(run.output.split()[1]) for run in igraph],
                  [float(run.output.split()[1]) for run in alone], "s", "≥ 1.5"),
        *both("subdeg at full against a tenth of the size", ours, tenth, ["≤ 15", "≤ 12"])])


def write_enrolments(path: Path, rows: int) -> None:
    chance = random.Random(1)
    enrolments = [f"s{student:07},Student {student},C{course:05},2026\n"
                  for student in range(rows // 5)
                  for course in chance.sample(range(rows // 100), 5)]
    chance.shuffle(enrolments)
    path.write_text("student_id,name,course_code,year\n" + "".join(enrolments))


def enrolment_export(setup: Setup) -> str:
    paths = {rows: setup.work / f"{rows}.csv" for rows in (10**6, 10**5)}
    # A child starts with the peak memory of its parent, so another process holds the rows.
    with ProcessPoolExecutor(1) as writer:
        list(writer.map(write_enrolments, paths.values(), paths))
    full, tenth = zip(*([measure(*answer(path)) for path in paths.values()]
                        for _ in range(ROUNDS)))
    return markdown_table(COLUMNS, [ratio_row(
        "a million rows against a tenth, time", [run.seconds for run in full],
        [run.seconds for run in tenth], "s", "≤ 15")])


PARTS = {"large": large_graph, "enrolments": enrolment_export}
