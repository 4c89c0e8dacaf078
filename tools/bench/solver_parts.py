"""Benchmarks of the exact methods."""

import fnmatch
import resource
import shutil
import statistics
from collections.abc import Callable
from pathlib import Path

import study
from common import (ROOT, SUBDEG, Row, find_instance, markdown_table, paper_rows, subdeg,
                    subdeg_rows)
from measure import Setup, measure

PAGE = "results/solvers.md"
PLAIN_LIMIT = 30
METHOD_LIMIT = 5
REACH_LIMIT = 20
LOPSIDED_LIMIT = 20
LOPSIDED_SIZES = (50_000, 200_000)
RANKING_LIMIT = 1
RANKING_JOBS = 2
ORDER_STRIDE = 5
RANKED_SOLVERS = "sat,ilp,cadical,minisat,cryptominisat,picosat,clasp,glpsol,cbc"


def plain_models(setup: Setup) -> str:
    rows: list[list[object]] = []
    for name in ("comp01", "comp11", "comp18"):
        instance = setup.data and find_instance(setup.data, name)
        if not instance:
            return ""
        ours = measure(SUBDEG, "compare", instance, "--solver", "sat", "--encoding", "order",
                       "--cold")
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
    for recipe in [f"gnp --vertices {count}" for count in (30, 120, 400, 1000)] + [
            f"curriculum --courses {count}" for count in (40, 400, 2000)]:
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
    first_table = [row["file"] for row in paper_rows() if row["table"] == "1"]
    rows: list[list[object]] = []
    for name, pattern in (("comp01 to comp21", "comp??"), ("Erlangen", "erlangen*"), ("toy", "toy"),
                          ("PE-CTT", "comp-*")):
        files = [setup.data and find_instance(setup.data, stem)
                 for stem in fnmatch.filter(first_table, pattern)]
        if not all(files):
            return ""
        results = subdeg_rows("compare", *files, "--encoding", "order", "--time-limit", REACH_LIMIT)
        rows.append([name])
        for entries in zip(*(row["exact"] for row in results)):
            times = [entry["seconds"] for entry in entries if entry["status"] == "optimal"]
            rows[-1] += [f"{len(times)} of {len(entries)}", f"{max(times):.2f} s" if times else "-"]
    return markdown_table(["Set", "CaDiCaL proves", "Longest", "GLPK proves", "Longest"], rows)


def hub(size: int, has_rim: bool) -> str:
    edges = [(size + 1, vertex) for vertex in range(1, size + 1)]
    edges += [(vertex, vertex % size + 1) for vertex in range(1, size + 1) if has_rim]
    return f"p edge {size + 1} {len(edges)}\n" + "".join(f"e {u} {v}\n" for u, v in edges)


def heavy_courses(size: int) -> str:
    return ("Name: heavy\nCourses: 3\nRooms: 0\nDays: 1\nPeriods_per_day: 2\nCurricula: 2\n"
            "Constraints: 0\nCOURSES:\n" + "".join(f"{name} {name} {size} 1 1\n" for name in "abc")
            + "ROOMS:\nCURRICULA:\nq 2 a b\nr 2 b c\nUNAVAILABILITY_CONSTRAINTS:\nEND.\n")


SHAPES: dict[str, Callable[[int], str]] = {
    "a star of n free leaves": lambda size: hub(size, False),
    "a wheel of n spokes": lambda size: hub(size, True),
    "three courses of n lectures": heavy_courses,
    "one edge, n colours": lambda size: f"p edge 2 1\ne 1 2\nf 1 1 2\nf 2 {size}\n",
}


def time_to_proof(path: Path, solver: str) -> float:
    """The median CPU seconds of three runs, workers included."""
    times = []
    for _ in range(3):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        measure(SUBDEG, "compare", path, "-q", "--solver", solver, "--time-limit", LOPSIDED_LIMIT)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    return statistics.median(times)


def lopsided(setup: Setup) -> str:
    paths = [setup.work / f"lopsided-{size}" for size in LOPSIDED_SIZES]
    rows: list[list[object]] = []
    for name, shape in SHAPES.items():
        for path, size in zip(paths, LOPSIDED_SIZES):
            path.write_text(shape(size))
        rows.append([name])
        for solver in ("sat", "ilp"):
            small, large = (time_to_proof(path, solver) for path in paths)
            rows[-1] += [f"{large:.2f} s", f"{large / small:.1f}"]
    return markdown_table(["Input", "SAT", "Growth", "ILP", "Growth"], rows)


def ranking_table(methods: list[Row], start: str) -> str:
    """A row for each solver, in its order on `core`."""
    cells: dict[str, dict[str, list[object]]] = {"core": {}, "order": {}}
    for method in methods:
        solver, encoding = method["name"].split()[:2]
        if method["start"] == start:
            cells[encoding][solver] = [f"{method['solved']} of {method['runs']}",
                                       f"{method['par2_seconds']:.3f} s"]
    return markdown_table([f"Solver, {start}", "Solved on `core`", "PAR-2", "Solved on `order`",
                           "PAR-2"], [[f"`{solver}`", *on_core, *cells["order"][solver]]
                                      for solver, on_core in cells["core"].items()])


def ranking(setup: Setup) -> str:
    if not setup.data:
        return ""
    files = study.public_files(setup.data)
    results = setup.work / "ranking.jsonl"
    results.write_text("".join(
        subdeg("compare", *chosen, "--encoding", encoding, "--solver", solvers, "--time-limit",
               RANKING_LIMIT, "--jobs", RANKING_JOBS, "--json", "-q")
        for encoding, chosen in (("core", files), ("order", files[::ORDER_STRIDE]))
        for solvers in (RANKED_SOLVERS, "sat,ilp")), encoding="utf-8")
    (summary,) = subdeg_rows("report", results, "--pair", "clasp core,cadical core", "-o",
                             f"{setup.work}/ranking/")
    for plot in ("cactus", "scatter"):
        shutil.copy(setup.work / "ranking" / f"{plot}.svg",
                    ROOT / "docs" / "results" / "figures" / f"ranking-{plot}.svg")
    return "\n".join(ranking_table(summary["solvers"], start) for start in ("cold", "warm"))


PARTS = {"ranking": ranking, "reach": reach, "lopsided": lopsided, "methods": methods,
         "plain": plain_models}
