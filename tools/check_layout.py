"""Checks that includes point down the layout in docs/architecture.md. Usage: check_layout.py [ROOT]

It also refuses modules that include each other, and folders with too many source files.
"""

import graphlib
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

# Top to bottom. A folder that is not listed belongs to its parent.
LAYERS = [
    "cli", "cli/commands", "cli/study", "cli/results", "cli/batch", "cli/workers", "cli/input",
    "cli/output", "cli/options",
    "api", "api/shared", "api/figure",
    "connectivity", "connectivity/paths", "connectivity/search", "connectivity/check",
    "connectivity/rules", "connectivity/schedule",
    "exact", "encode", "heuristic",
    "formats/generate", "formats/writers", "formats", "formats/json",
    "model",
    "base/text", "base",
    "include",
]
# The checker may run a SAT solver on a formula, but no other part of these layers.
SEARCH_LAYERS = {"exact", "heuristic"}
CHECKING_LAYERS = {"connectivity/check", "connectivity/rules"}
SOLVER_HEADERS = {"exact/sat.h", "exact/answer.h"}
MOST_SOURCES_IN_A_FOLDER = 16


def layer_of(path: Path) -> str:
    return next(str(folder) for folder in path.parents if str(folder) in LAYERS)


def include_faults(path: Path, included: str) -> Iterator[str]:
    if included.split("/")[0] not in LAYERS:
        yield f"includes {included}, which is outside the layout"
        return
    own, other = layer_of(path), layer_of(Path(included))
    if LAYERS.index(other) < LAYERS.index(own):
        yield f"includes {included}, which lies above {own}/"
    elif own in CHECKING_LAYERS and other in SEARCH_LAYERS and included not in SOLVER_HEADERS:
        yield f"checking code includes {included}, which searches"


def faults(root: Path) -> Iterator[str]:
    paths = sorted(path.relative_to(root) for top in LAYERS if "/" not in top
                   for path in (root / top).rglob("*.[ch]"))
    uses: dict[str, set[str]] = {}
    for path in paths:
        module = str(path.with_suffix(""))
        for number, line in enumerate((root / path).read_text(encoding="utf-8").split("\n"), 1):
            if found := re.match(r'\s*#\s*include\s*"(.*)"', line):
                yield from (f"{path}:{number}: {fault}" for fault in include_faults(path, found[1]))
                uses.setdefault(module, set()).update({found[1].removesuffix(".h")} - {module})
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield "modules include each other: " + ", ".join(error.args[1])
    for folder, count in Counter(path.parent for path in paths if path.suffix == ".c").items():
        if count > MOST_SOURCES_IN_A_FOLDER:
            yield f"{folder}/ has {count} source files; split it"


def main(root: str = ".") -> int:
    found = list(faults(Path(root)))
    for fault in found:
        print(fault, file=sys.stderr)
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
