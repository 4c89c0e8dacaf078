"""Measures the tables of docs/benchmarks.md. Usage: bench.py BUILD DATA [PART...]"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import study
from common import SUBDEG, Row, find_instance, markdown_table, subdeg, subdeg_rows, update_page

ROUNDS = 5
PLAIN_LIMIT = 30
METHOD_LIMIT = 5
REACH_LIMIT = 20


class Setup(NamedTuple):
    peer: Path
    work: Path
    data: Path | None


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def measure(*command: object) -> Run:
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE, text=True)
    output = process.stdout.read() if process.stdout else ""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 10, 20):
        raise SystemExit(f"{command} ended with status {process.returncode}")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024, output)


def ratio_row(label: str, theirs: list[float], ours: list[float], unit: str,
              target: str) -> list[object]:
    first, second = statistics.median(theirs), statistics.median(ours)
    return [label, f"{first:.3g} {unit}", f"{second:.3g} {unit}", f"**{first / second:.1f}**",
            target]


def large_graph(setup: Setup) -> str:
    small, large = setup.work / "small.edges", setup.work / "large.edges"
    for path, vertices in ((small, 10**5), (large, 10**6)):
        with path.open("w") as file:
            subprocess.run([setup.peer, "edges", str(vertices), str(10 * vertices)], stdout=file,
                           check=True)
    commands: list[list[object]] = [
        [setup.peer, "igraph", large], [setup.peer, "eliminate", large],
        *([SUBDEG, "compare", path, "--solver", "linear", "--format", "csv"]
          for path in (large, small))]
    igraph, alone, ours, tenth = zip(*([measure(*command) for command in commands]
                                       for _ in range(ROUNDS)))
    if igraph[0].output.split()[0] != ours[0].output.splitlines()[1].split(",")[4]:
        raise SystemExit("igraph finds another degeneracy")

    def both(label: str, first: tuple[Run, ...], second: tuple[Run, ...],
             targets: list[str]) -> list[list[object]]:
        return [ratio_row(f"{label}, time", [run.seconds for run in first],
                          [run.seconds for run in second], "s", targets[0]),
                ratio_row(f"{label}, peak memory", [run.megabytes for run in first],
                          [run.megabytes for run in second], "MiB", targets[1])]
    return markdown_table(["Measure", "First", "Second", "Ratio", "Target"], [
        *both("igraph against subdeg, file to answer", igraph, ours, ["≥ 6", "≥ 2"]),
        ratio_row("`igraph_coreness` against the elimination alone",
                  [float(run.output.split()[1]) for run in igraph],
                  [float(run.output.split()[1]) for run in alone], "s", "≥ 1.5"),
        *both("subdeg at full against a tenth of the size", ours, tenth, ["≤ 15", "≤ 12"])])


def plain_models(setup: Setup) -> str:
    rows: list[list[object]] = []
    for name in ("comp01", "comp11", "comp18"):
        instance = setup.data and find_instance(setup.data, name)
        if not instance:
            return ""
        ours = measure(SUBDEG, "compare", instance, "--solver", "sat", "--encoding", "order")
        value = subdeg_rows("solve", instance)[0]["subdegeneracy"]
        runs = []
        for bound in (value, value - 1):
            formula = setup.work / "plain.cnf"
            subdeg("export", instance, "--plain", "--bound", bound, "-o", formula)
            runs.append(measure("cadical", "-q", "-n", "-t", PLAIN_LIMIT, formula))
        finished = ["SATISFIABLE" in run.output for run in runs]
        rows.append([name, *(f"{run.seconds:.1f} s" if done else "limit"
                             for run, done in zip(runs, finished)), f"{ours.seconds:.3f} s",
                     f"**{'' if all(finished) else '> '}"
                     f"{sum(run.seconds for run in runs) / ours.seconds:.0f}**"])
    return markdown_table(["Instance", "cadical, optimum", "cadical, one below", "subdeg, both",
                           "Ratio (target ≥ 10)"], rows)


def median_time(entries: list[Row]) -> str:
    middle = sorted(entries, key=lambda entry: (entry["status"] != "optimal", entry["seconds"]))[1]
    return f"{1000 * middle['seconds']:.1f}" if middle["status"] == "optimal" else "limit"


def methods(setup: Setup) -> str:
    rows: list[list[object]] = []
    for recipe in [f"gnp --vertices {count}" for count in (8, 14, 20, 30, 60, 120, 400)] + [
            f"curriculum --courses {count}" for count in (6, 12, 40, 120, 400)]:
        path = setup.work / "sized"
        path.write_text(subdeg("generate", *recipe.split(), "--count", 3))
        runs = {encoding: subdeg_rows("compare", path, "--encoding", encoding, "--time-limit",
                                      METHOD_LIMIT) for encoding in ("order", "core", "auto")}
        cells = [median_time([row["exact"][solver] for row in runs[encoding]])
                 for solver in (0, 1) for encoding in ("order", "core")]
        chosen = ["/".join(sorted({row["exact"][solver]["encoding"] for row in runs["auto"]}))
                  for solver in (0, 1)]
        rows.append([f"`{recipe}`", *cells, *chosen])
    return markdown_table(["Instances", "SAT order", "SAT core", "ILP order", "ILP core",
                           "auto, SAT", "auto, ILP"], rows)


def reach(setup: Setup) -> str:
    rows: list[list[object]] = []
    for name, pattern in (("comp01 to comp21", "comp[0-9][0-9].ctt"), ("Erlangen", "erlangen*"),
                          ("PE-CTT", "comp-2007-2-*.tim*")):
        files = sorted(setup.data.rglob(pattern)) if setup.data else []
        if not files:
            return ""
        for encoding in ("order", "core"):
            entries = [row["exact"][0] for row in subdeg_rows(
                "compare", *files, "--solver", "sat", "--encoding", encoding, "--time-limit",
                REACH_LIMIT, "--jobs", 2)]
            statuses = [entry["status"] for entry in entries]
            times = [entry["seconds"] for entry in entries if entry["status"] == "optimal"]
            rows.append([name, encoding, f"{len(times)} of {len(entries)}",
                         f"{max(times):.2f} s" if times else "-", statuses.count("timeout"),
                         statuses.count("too-large") + statuses.count("memory")])
    return markdown_table(["Set", "Encoding", "Proved", "Longest proof", "Timeout", "Too large"],
                          rows)


def jobs(setup: Setup) -> str:
    folder = study.generate(setup.work)
    seconds: dict[int, list[float]] = {1: [], 2: []}
    for count in (1, 2) * 3:
        start = time.perf_counter()
        study.compare([folder], count)
        seconds[count].append(time.perf_counter() - start)
    return markdown_table(["Study", "One job", "Two jobs", "Ratio", "Target"],
                          [ratio_row("generated families", seconds[1], seconds[2], "s", "≥ 1.7")])


PARTS: dict[str, Callable[[Setup], str]] = {
    "large": large_graph, "plain": plain_models, "methods": methods, "reach": reach, "jobs": jobs}


def main(build: str, data: str, *wanted: str) -> None:
    with tempfile.TemporaryDirectory() as work:
        setup = Setup(Path(build).resolve() / "peer", Path(work), Path(data) if data else None)
        for name in wanted or PARTS:
            table = PARTS[name](setup)
            print(f"{name}\n\n{table or 'skipped: needs DATA=folder'}", flush=True)
            if table:
                update_page("benchmarks.md", name, table)


if __name__ == "__main__":
    main(*sys.argv[1:])
