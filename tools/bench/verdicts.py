"""The tables of docs/verdicts.md. Usage: verdicts.py JOBS DATA"""

import sys
import tempfile
from pathlib import Path

from common import Row, find_instance, markdown_table, paper_rows, subdeg_rows, update_page

TIME_LIMIT = 120


def papers_verdict(printed: dict[str, str], slots: int) -> str:
    """The first table has availability, so there only the bound decides."""
    figure = printed["bound" if printed["table"] == "1" else "degeneracy"]
    return "connected" if int(figure) < slots else "open"


def describe(printed: dict[str, str], row: Row) -> list[object]:
    enough = row.get("enough") or {}
    pins = row.get("step_counts", {}).get("pin")
    lifts = f" or {len(enough['lift'])} lifts" if enough.get("lift") else ""
    argument = {"none": "", "pins": f"pins: {pins}"}.get(row["argument"], row["argument"])
    return [printed["instance"], row["timeslots"], row["subdegeneracy"],
            papers_verdict(printed, row["timeslots"]),
            row["verdict"] if row["verdict"] == "unknown" else f"**{row['verdict']}**", argument,
            len(row.get("remaining", [])) or "",
            f"{enough['extra_timeslots']} slots{lifts}" if enough.get("extra_timeslots") else "",
            f"{row['seconds']:.1f}"]


def main(jobs: str, data: str) -> None:
    printed = paper_rows()
    paths = [find_instance(Path(data), row["file"]) for row in printed] if data else [None]
    if None in paths:
        raise SystemExit("Give a folder with the paper's instances: make verdicts DATA=folder")
    with tempfile.TemporaryDirectory() as proofs:
        rows = subdeg_rows("connectivity", *paths, "--time-limit", TIME_LIMIT, "--jobs", jobs,
                           "--certificate", proofs)
        for path, row in zip(paths, rows):
            (check,) = subdeg_rows("verify", path, row["certificate"], "--time-limit", 0)
            if not check["valid"] or check["verdict"] != row["verdict"]:
                raise SystemExit(f"the certificate of {path} does not verify")
    head = ["Instance", "p", "subdeg", "Paper", "Verdict", "Argument", "Courses left", "Enough",
            "Seconds"]
    for table in "123":
        lines = [describe(*pair) for pair in zip(printed, rows) if pair[0]["table"] == table]
        ours = sum(line[4] == "**connected**" for line in lines)
        theirs = sum(line[3] == "connected" for line in lines)
        text = (f"{ours} of {len(lines)} are certified here, and {theirs} in the paper.\n\n"
                + markdown_table(head, lines))
        update_page("verdicts.md", f"table {table}", text)
        print(text)


if __name__ == "__main__":
    main(*sys.argv[1:])
