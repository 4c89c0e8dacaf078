"""The chart and the tables of docs/results/verdicts.md. Usage: verdicts.py BUILD JOBS DATA

It fails if a verdict of docs/results/verdicts.tsv is lost, and otherwise adds the new ones there.
"""

import csv
import hashlib
import statistics
import sys
from collections import Counter
from pathlib import Path

from common import ROOT, SUBDEG, Row, find_instance, markdown_table, paper_rows, update_page
from verdict_cells import RECHECK_LIMIT, SPACES, WORK_LIMIT, Space, decide_all, recheck
from verdict_chart import OUTCOMES, draw

PAGE = "results/verdicts.md"
RECORD = ROOT / "docs/results/verdicts.tsv"
SIGNS = dict(zip(OUTCOMES, ("**C**", "**D**", "j", "s", "-"), strict=True))

Cells = dict[str, dict[Space, Row]]
RowByCell = dict[tuple[str, Space], Row]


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


def read_record() -> dict[tuple[str, Space], str]:
    spaces = {(space.moves, "yes" if space.rooms else "no"): space for space in SPACES}
    with RECORD.open(encoding="utf-8") as lines:
        return {(line["instance"], spaces[line["moves"], line["rooms"]]): line["verdict"]
                for line in csv.DictReader(lines, delimiter="\t")}


def write_record(rows: RowByCell) -> None:
    """The work is "-" for a verdict that another search space lends."""
    lines = [["instance", "moves", "rooms", "verdict", "work"]]
    lines += [[name, space.moves, "yes" if space.rooms else "no", row["verdict"],
               "-" if row["work"] is None else str(row["work"])]
              for (name, space), row in rows.items() if row["verdict"] != "unknown"]
    draft = RECORD.with_suffix(".new")
    draft.write_text("".join("\t".join(line) + "\n" for line in lines), encoding="utf-8")
    draft.replace(RECORD)


def guard_record(cells: Cells, paths: dict[str, Path], folder: Path) -> RowByCell:
    """Returns the recorded verdicts that came back only with the larger limit."""
    recorded = read_record()
    rechecked = {(name, space): recheck(paths[name], space, folder / "rechecked" / name)
                 for name, space in recorded if cells[name][space]["verdict"] == "unknown"}
    rows = {(name, space): row for name in cells for space, row in cells[name].items()} | rechecked
    if lost := [f"{name}, {space.title}: {verdict}" for (name, space), verdict in recorded.items()
                if rows[name, space]["verdict"] != verdict]:
        raise SystemExit("Published verdicts were lost:\n" + "\n".join(lost))
    write_record(rows)
    return rechecked


def beyond_the_table(rechecked: RowByCell) -> str:
    verdicts = [f"- {name}, {space.title.lower()}: {row['verdict']} after {row['work']:,} units\n"
                for (name, space), row in rechecked.items()]
    heading = f"\nThese recorded verdicts came back only with `--work-limit {RECHECK_LIMIT}`:\n\n"
    return heading + "".join(verdicts) if verdicts else ""


def summary(cells: Cells, by_paper: int) -> str:
    rows = [row for instance in cells.values() for row in instance.values()]
    decided = [row for row in rows if row["verdict"] != "unknown"]
    shared = sum(row["work"] is None for row in decided)
    still_open = sum(row.get("more_could_help", False) for row in rows)
    return (f"\n{len(decided)} of the {len(rows)} cells are decided, {shared} of them by a shared "
            f"proof. In {still_open} others a search was still open.\n"
            f"The paper's figures decide {by_paper}, for Kempe exchanges without rooms.\n")


def cost(cells: Cells) -> str:
    searched = [row for instance in cells.values() for row in instance.values() if row["work"]]
    minutes = sum(row["seconds"] for row in searched) / 60
    paces = [1000 * row["seconds"] / row["work"] for row in searched if row["work"] >= 1000]
    twentieths = statistics.quantiles(paces, n=20)
    return (f"With `--work-limit {WORK_LIMIT}`, the searches took {minutes:.0f} minutes, "
            "summed over the jobs.\n"
            f"In the {len(paces)} runs of 1,000 units or more, a unit took "
            f"{statistics.median(paces):.2f} ms at the median.\n"
            f"In nine of ten it took between {twentieths[0]:.2f} and {twentieths[-1]:.2f} ms.\n")


def main(build: str, jobs: str, data: str) -> None:
    printed = paper_rows()
    paths = {row["instance"]: path for row in printed
             if data and (path := find_instance(Path(data), row["file"]))}
    if len(paths) < len(printed):
        raise SystemExit("Give a folder with the paper's instances: make verdicts DATA=folder")
    # Only the same program may go on from an earlier run.
    program = hashlib.sha256(SUBDEG.read_bytes()).hexdigest()[:12]
    folder = Path(build) / "verdicts" / program
    cells = decide_all(paths, folder, int(jobs))
    rechecked = guard_record(cells, paths, folder)
    names = list(cells)
    columns = {space.title: [outcome(rows[space]) for rows in cells.values()] for space in SPACES}
    by_paper = sum(paper_decides(line, cells[line["instance"]][SPACES[0]]["timeslots"])
                   for line in printed)
    (ROOT / "docs/results/figures/verdicts.svg").write_text(draw(names, columns), encoding="utf-8")
    update_page(PAGE, "counts",
                counts_table(columns) + summary(cells, by_paper) + beyond_the_table(rechecked))
    update_page(PAGE, "cost", cost(cells))
    update_page(PAGE, "instances", instances_table(names, columns))
    print(f"see docs/{PAGE}")


if __name__ == "__main__":
    main(*sys.argv[1:])
