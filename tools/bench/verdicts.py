"""The chart and the tables of docs/verdicts.md. Usage: verdicts.py JOBS DATA"""

import sys
import tempfile
from pathlib import Path

from common import ROOT, Row, find_instance, markdown_table, paper_rows, subdeg_rows, update_page
from verdict_chart import Entry, draw

PROOF_LIMIT = 20
EVIDENCE = ["--samples", 4, "--proof-time", 0.5, "--time-limit", 10]
STEP_KINDS = ["forced", "unblockable", "dominated", "merge", "anchor", "tighten", "pin",
              "enumerated"]


def papers_verdict(printed: dict[str, str], slots: int) -> str:
    """The first table has availability, so there only the bound decides."""
    figure = printed["bound" if printed["table"] == "1" else "degeneracy"]
    return "connected" if int(figure) < slots else "unknown"


def checked_rows(paths: list[Path], *options: object) -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        wants_evidence = "--proof-time" in options
        rows = subdeg_rows("connectivity", *paths, *options, "--certificate", f"{folder}/proofs/",
                           *(["--evidence", f"{folder}/evidence/"] if wants_evidence else []))
        for path, row in zip(paths, rows, strict=True):
            for key in {"certificate", "evidence_file"} & set(row):
                (check,) = subdeg_rows("verify", path, row[key], "--time-limit", 0)
                if not check["valid"]:
                    raise SystemExit(f"the {key} of {path} does not verify")
    return rows


def decided_line(printed: dict[str, str], row: Row) -> list[object]:
    counts = row["step_counts"]
    steps = ", ".join(f"{kind} {counts[kind]}" for kind in STEP_KINDS if counts[kind])
    return [printed["instance"], row["timeslots"], row["subdegeneracy"],
            papers_verdict(printed, row["timeslots"]), f"**{row['verdict']}**", row["argument"],
            steps, f"{row['seconds']:.1f}"]


def evidence_cell(row: Row) -> str:
    if row["verdict"] != "unknown":
        return f"**{row['verdict']}**"
    evidence = row.get("evidence") or {}
    return f"{evidence['groups']} of {evidence['sampled']}" if evidence.get("sampled") else "none"


def open_line(printed: dict[str, str], row: Row, plain: Row, with_rooms: Row) -> list[object]:
    enough = row.get("enough") or {}
    lifts = f" or {len(enough['lift'])} lifts" if enough.get("lift") else ""
    return [printed["instance"], row["timeslots"], row["subdegeneracy"],
            len(row.get("remaining", [])) or "",
            f"{enough['extra_timeslots']} slots{lifts}" if enough.get("extra_timeslots") else "",
            evidence_cell(plain), evidence_cell(with_rooms)]


def summary(label: str, rows: list[Row]) -> list[object]:
    cells = [evidence_cell(row) for row in rows]
    kinds = [sum(cell.startswith("1 of") and cell != "1 of 1" for cell in cells),
             sum(cell.startswith("**") for cell in cells),
             sum(cell in ("none", "1 of 1") for cell in cells)]
    return [label, kinds[0], len(cells) - sum(kinds), *kinds[1:]]


def main(jobs: str, data: str) -> None:
    printed = paper_rows()
    paths = [path for row in printed if data and (path := find_instance(Path(data), row["file"]))]
    if len(paths) < len(printed):
        raise SystemExit("Give a folder with the paper's instances: make verdicts DATA=folder")
    rows = checked_rows(paths, "--samples", 0, "--time-limit", PROOF_LIMIT, "--jobs", jobs)
    (ROOT / "docs/figures/verdicts.svg").write_text(draw(
        [Entry(line["instance"], papers_verdict(line, row["timeslots"]), row["verdict"])
         for line, row in zip(printed, rows)]), encoding="utf-8")
    update_page("verdicts.md", "decided", markdown_table(
        ["Instance", "p", "subdeg", "Paper", "Verdict", "Argument", "Steps", "Seconds"],
        [decided_line(*pair) for pair in zip(printed, rows) if pair[1]["verdict"] != "unknown"]))
    unknown = [index for index, row in enumerate(rows) if row["verdict"] == "unknown"]
    open_paths = [paths[index] for index in unknown]
    plain = checked_rows(open_paths, *EVIDENCE, "--jobs", jobs)
    with_rooms = checked_rows(open_paths, *EVIDENCE, "--jobs", jobs, "--rooms")
    update_page("verdicts.md", "unknown", markdown_table(
        ["Model", "All samples joined", "Several groups", "Proved", "Fewer than two samples"],
        [summary("without rooms", plain), summary("with rooms", with_rooms)]) + "\n"
        + markdown_table(["Instance", "p", "subdeg", "Courses left", "Enough", "Groups",
                          "Groups with rooms"],
                         [open_line(printed[index], rows[index], free, seated)
                          for index, free, seated in zip(unknown, plain, with_rooms)]))
    print(f"{len(rows) - len(unknown)} of {len(rows)} are decided; see docs/verdicts.md")


if __name__ == "__main__":
    main(*sys.argv[1:])
