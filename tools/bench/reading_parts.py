"""Benchmarks of reading large files."""

import subprocess

from common import SUBDEG, markdown_table
from measure import Run, Setup, measure, ratio_row

PAGE = "benchmarks.md"
ROUNDS = 5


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


PARTS = {"large": large_graph}
