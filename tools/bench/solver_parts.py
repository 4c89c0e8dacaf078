"""Benchmarks of the exact methods."""

import time

import study
from common import SUBDEG, Row, find_instance, markdown_table, subdeg, subdeg_rows
from measure import Setup, measure, ratio_row

PAGE = "solvers.md"
PLAIN_LIMIT = 30
METHOD_LIMIT = 5
REACH_LIMIT = 20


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


PARTS = {"plain": plain_models, "methods": methods, "reach": reach, "jobs": jobs}
