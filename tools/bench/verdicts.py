"""The chart and the tables of docs/results/verdicts.md. Usage: verdicts.py JOBS DATA"""

import csv
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from common import (ROOT, Row, find_instance, markdown_table, paper_rows, subdeg, subdeg_rows,
                    update_page)
from verdict_chart import OUTCOMES, draw

PAGE = "results/verdicts.md"
RECORD = ROOT / "docs/results/verdicts.tsv"
SAMPLES = 3
SIGNS = dict(zip(OUTCOMES, ("**C**", "**D**", "j", "s", "-"), strict=True))


class Space(NamedTuple):
    title: str
    options: list[str]
    proof_seconds: float
    seconds: float  # the samples get what the proof leaves


SPACES = [Space("Single moves", ["--moves", "single"], 27, 30),
          Space("With swaps", ["--moves", "swap"], 7, 10),
          Space("Kempe exchanges", ["--moves", "kempe"], 6, 10),
          *(Space(f"{title}, rooms", ["--moves", moves, "--rooms"], 2, 4)
            for title, moves in (("Single moves", "single"), ("With swaps", "swap"),
                                 ("Kempe exchanges", "kempe")))]


def check_files(path: Path, row: Row) -> None:
    for key in {"certificate", "evidence_file"} & set(row):
        (check,) = subdeg_rows("verify", path, row[key], "--time-limit", 0)
        if not check["valid"]:
            raise SystemExit(f"the {key} of {path} does not verify")
    if row["verdict"] != "unknown":
        graph = Path(row["certificate"]).with_suffix(".col")
        subdeg("export", path, "--to", "col", "-o", graph, "-q")
        subprocess.run([sys.executable, ROOT / "tools/check_connectivity.py", graph,
                        row["certificate"]], check=True, stdout=subprocess.DEVNULL)


def checked_rows(paths: list[Path], space: Space, jobs: str) -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        rows = subdeg_rows("connectivity", *paths, *space.options, "--jobs", jobs,
                           "--samples", SAMPLES, "--proof-time", space.proof_seconds,
                           "--time-limit", space.seconds, "--certificate", f"{folder}/proofs/",
                           "--evidence", f"{folder}/evidence/")
        for path, row in zip(paths, rows, strict=True):
            check_files(path, row)
    return rows


def outcome(row: Row) -> str:
    if row["verdict"] != "unknown":
        return str(row["verdict"])
    evidence = row.get("evidence") or {}
    if evidence.get("sampled", 0) < 2:
        return "too few samples"
    return "samples join" if evidence["groups"] == 1 else "samples stay apart"


def paper_decides(printed: dict[str, str], slots: int) -> bool:
    """The first table has availability, so there only the bound decides."""
    return int(printed["bound" if printed["table"] == "1" else "degeneracy"]) < slots


def counts_table(columns: dict[str, list[str]]) -> str:
    return markdown_table(
        ["Search", *(f"{name.capitalize()} ({SIGNS[name]})" for name in OUTCOMES)],
        [[title, *(Counter(column)[name] for name in OUTCOMES)]
         for title, column in columns.items()])


def instances_table(names: list[str], columns: dict[str, list[str]]) -> str:
    alike: dict[tuple[str, str], list[str]] = {}
    for index, name in enumerate(names):
        signs = [SIGNS[column[index]] for column in columns.values()]
        alike.setdefault(("/".join(signs[:3]), "/".join(signs[3:])), []).append(name)
    return markdown_table(["Without rooms", "With rooms", "Instances"],
                          [[*signs, ", ".join(group)] for signs, group in sorted(alike.items())])


def lost_verdicts(names: list[str], rows: list[list[Row]]) -> list[str]:
    """The published verdicts that this run did not reach."""
    found = {(name, row["neighbourhood"], "yes" if row["rooms"] else "no", row["verdict"])
             for column in rows for name, row in zip(names, column)}
    with RECORD.open(encoding="utf-8") as lines:
        return [" ".join(line.values()) for line in csv.DictReader(lines, delimiter="\t")
                if tuple(line.values()) not in found]


def main(jobs: str, data: str) -> None:
    printed = paper_rows()
    paths = [path for row in printed if data and (path := find_instance(Path(data), row["file"]))]
    if len(paths) < len(printed):
        raise SystemExit("Give a folder with the paper's instances: make verdicts DATA=folder")
    rows = [checked_rows(paths, space, jobs) for space in SPACES]
    names = [line["instance"] for line in printed]
    if lost := lost_verdicts(names, rows):
        raise SystemExit("Published verdicts were lost:\n" + "\n".join(lost))
    columns = {space.title: [outcome(row) for row in found] for space, found in zip(SPACES, rows)}
    paper = sum(paper_decides(line, row["timeslots"]) for line, row in zip(printed, rows[0]))
    (ROOT / "docs/results/figures/verdicts.svg").write_text(draw(names, columns), encoding="utf-8")
    update_page(PAGE, "counts", counts_table(columns)
                + f"\nThe paper's figures decide {paper}, for Kempe exchanges without rooms.\n")
    update_page(PAGE, "instances", instances_table(names, columns))
    print(f"see docs/{PAGE}")


if __name__ == "__main__":
    main(*sys.argv[1:])
