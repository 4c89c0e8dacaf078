"""The study behind docs/results/heuristics.md. Usage: study.py WORK_FOLDER JOBS [DATA]"""

import shutil
import sys
from pathlib import Path

from common import ROOT, subdeg, update_page

FAMILIES = [
    "gnp --vertices 24 --density 0.2 --fixed-share 0:0.9:0.1 --count 40",
    "lists --vertices 24 --density 0.15 --colours 12 --unavailable 0:0.7:0.1 --count 40",
    "curriculum --unavailable 0:0.6:0.1 --count 30",
    "star --leaves 2:40:2",
]


def generate(work: Path) -> Path:
    folder = work / "generated"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for family in FAMILIES:
        subdeg("generate", *family.split(), "--seed", 1, "-q", "-o", folder)
    return folder


def command(inputs: list[Path]) -> list[object]:
    return ["compare", *inputs, "--heuristics", "all", "--time-limit", 120, "--json"]


def publish(work: Path, name: str, rows: str, plots: list[str]) -> None:
    results = work / f"{name}.jsonl"
    results.write_text(rows, encoding="utf-8")
    summary = subdeg("report", results, "--format", "markdown", "-q", "-o", f"{work / name}-plots/")
    subdeg("report", results, "-o", work / f"{name}.html")
    for plot in plots:
        shutil.copy(work / f"{name}-plots" / f"{plot}.svg",
                    ROOT / "docs" / "results" / "figures" / f"{name}-{plot}.svg")
    update_page("results/heuristics.md", name, summary.split("\n\n")[1] + "\n")
    print(f"{summary}\nThe whole report is {work / name}.html\n")


def public_files(data: Path) -> list[Path]:
    """The timetabling and colouring instances, without the .ectt twin of a .ctt."""
    endings = (".ctt", ".ectt", ".tim", ".tim.gz", ".stu", ".col", ".clq")
    return [path for path in sorted(data.rglob("*")) if path.name.endswith(endings)
            and not (path.suffix == ".ectt" and path.with_suffix(".ctt").exists())]


def main(work: Path, jobs: int, data: str) -> None:
    (ROOT / "docs" / "results" / "figures").mkdir(exist_ok=True)
    publish(work, "generated", subdeg(*command([generate(work)]), "--jobs", jobs),
            ["gaps", "sweep-gnp-fixed-share", "sweep-lists-unavailable",
             "sweep-curriculum-unavailable", "sweep-star-leaves"])
    if data:
        publish(work, "public", subdeg(*command(public_files(Path(data))), "--jobs", jobs),
                ["gaps", "timeslots"])


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), sys.argv[3] if len(sys.argv) > 3 else "")
