"""Decides the cells of the table of verdicts, shares proofs between them, and checks each one."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from common import ROOT, Row, subdeg, subdeg_rows

# The table's limit keeps the whole run near an hour. A recorded verdict that it does not reach gets
# the larger one, which is about what the default time limit allows.
WORK_LIMIT, RECHECK_LIMIT = 15000, 45000
SAMPLES = 3


class Space(NamedTuple):
    title: str
    moves: str
    rooms: bool


SPACES = [Space(title + ", rooms" * rooms, moves, rooms) for rooms in (False, True)
          for title, moves in (("Single moves", "single"), ("With swaps", "swap"),
                               ("Kempe exchanges", "kempe"))]


def has_all_moves_of(larger: Space, smaller: Space) -> bool:
    """With rooms, a swap can do what no Kempe exchange can."""
    return larger.rooms == smaller.rooms and (
        smaller.moves == "single"
        or (smaller.moves, larger.moves, larger.rooms) == ("swap", "kempe", False))


def carries_over(verdict: str, proved: Space, asked: Space) -> bool:
    return ((verdict == "connected" and has_all_moves_of(asked, proved))
            or (verdict == "disconnected" and has_all_moves_of(proved, asked)))


class Instance:
    """Its files lie in a folder of its own, so that an interrupted run goes on from them."""

    def __init__(self, path: Path, folder: Path, work_limit: int) -> None:
        self.path, self.folder, self.work_limit = path, folder, work_limit
        self.rows: dict[Space, Row] = {}
        folder.mkdir(parents=True, exist_ok=True)

    def file(self, space: Space, kind: str) -> Path:
        return self.folder / f"{space.moves}{'-rooms' * space.rooms}.{kind}"

    def search(self, space: Space) -> Row:
        (row,) = subdeg_rows(
            "connectivity", self.path, "--moves", space.moves, *["--rooms"] * space.rooms,
            "--work-limit", self.work_limit, "--time-limit", 0, "--samples", SAMPLES,
            "--certificate", self.file(space, "json"),
            "--evidence", self.file(space, "evidence.json"),
            "--resume", self.file(space, "jsonl"))
        if row["status"] != "finished":
            raise SystemExit(f"{self.path}, {space.title}: {row['reason']}")
        return row

    def borrow(self, space: Space) -> Row | None:
        """A row for the space from the proof of another, if one carries over."""
        for proved, row in self.rows.items():
            if carries_over(row["verdict"], proved, space):
                certificate = json.loads(Path(row["certificate"]).read_text(encoding="utf-8"))
                certificate.setdefault("proved_for",
                                       {"neighbourhood": proved.moves, "rooms": proved.rooms})
                certificate.update(version=3, neighbourhood=space.moves)
                target = self.file(space, "shared.json")
                target.write_text(json.dumps(certificate), encoding="utf-8")
                return {**row, "certificate": str(target), "work": None}
        return None

    def verify(self, file: str) -> None:
        (check,) = subdeg_rows("verify", self.path, file, "--time-limit", 0)
        if not check["valid"]:
            raise SystemExit(f"{file} does not verify")

    def check(self, space: Space) -> None:
        row, mark = self.rows[space], self.file(space, "checked")
        if mark.exists():
            return
        self.verify(row["certificate"])
        if row["verdict"] != "unknown":
            graph = self.folder / "instance.col"
            subdeg("export", self.path, "--to", "col", "-o", graph, "-q")
            subprocess.run([sys.executable, ROOT / "tools/check_connectivity.py", graph,
                            row["certificate"]], check=True, stdout=subprocess.DEVNULL)
        elif "evidence_file" in row:
            self.verify(row["evidence_file"])
            Path(row["evidence_file"]).unlink()  # they would add up to gigabytes
        mark.touch()

    def decide(self) -> dict[Space, Row]:
        for space in SPACES:
            self.rows[space] = self.borrow(space) or self.search(space)
        for space in SPACES:
            if self.rows[space]["verdict"] == "unknown":
                self.rows[space] = self.borrow(space) or self.rows[space]
            self.check(space)
        print(self.folder.name, *(self.rows[space]["verdict"] for space in SPACES), flush=True)
        return self.rows


def decide_all(paths: dict[str, Path], folder: Path, jobs: int) -> dict[str, dict[Space, Row]]:
    instances = [Instance(path, folder / name, WORK_LIMIT) for name, path in paths.items()]
    with ThreadPoolExecutor(jobs) as pool:
        return dict(zip(paths, pool.map(Instance.decide, instances)))


def recheck(path: Path, space: Space, folder: Path) -> Row:
    instance = Instance(path, folder, RECHECK_LIMIT)
    instance.rows[space] = instance.search(space)
    instance.check(space)
    return instance.rows[space]
