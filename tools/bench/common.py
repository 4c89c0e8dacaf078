"""What the measuring scripts share."""

import csv
import json
import os
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SUBDEG = Path(os.environ.get("SUBDEG", ROOT / "build" / "subdeg"))
EXIT_LIMIT = 3

Row = dict[str, Any]


def subdeg(*arguments: object) -> str:
    """Returns the standard output. Meeting a limit is a result, not a failure."""
    done = subprocess.run([SUBDEG, *map(str, arguments)], stdout=subprocess.PIPE, text=True)
    if done.returncode != EXIT_LIMIT:
        done.check_returncode()
    return done.stdout


def subdeg_rows(*arguments: object) -> list[Row]:
    return [json.loads(line) for line in subdeg(*arguments, "--json", "-q").splitlines()]


def paper_rows() -> list[dict[str, str]]:
    with (ROOT / "instances" / "paper.tsv").open(encoding="utf-8") as lines:
        return list(csv.DictReader(lines, delimiter="\t"))


def find_instance(data: Path, stem: str) -> Path | None:
    for suffix in (".ctt", ".ectt", ".tim", ".ctt.gz", ".ectt.gz", ".tim.gz"):
        for path in sorted(data.rglob(stem + suffix)):
            return path
    return None


def markdown_table(head: list[str], rows: list[list[object]]) -> str:
    lines: list[list[object]] = [[*head], ["---"] * len(head), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def update_page(name: str, section: str, text: str) -> None:
    """Replaces what stands between the two marks of a section in a page under docs/."""
    page = ROOT / "docs" / name
    begin, end = f"<!-- {section} -->\n", f"<!-- end {section} -->\n"
    before, rest = page.read_text(encoding="utf-8").split(begin)
    draft = page.with_suffix(".new")
    draft.write_text(before + begin + text + end + rest.split(end)[1], encoding="utf-8")
    draft.replace(page)
