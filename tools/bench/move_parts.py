"""Benchmarks of `reconfigure`: the pairs joined, the lengths, and how the time grows."""

import itertools
import json
import random
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from common import EXIT_LIMIT, SUBDEG, find_instance, markdown_table, paper_rows, subdeg_rows
from measure import Setup

PAGE = "results/moves.md"
SECONDS, SHORT_SECONDS, SAMPLING_SECONDS, PUBLISHED_SECONDS = 20, 5, 60, 30
FAMILIES = {"ITC2007 track 2": ("comp-2007",), "Lewis, small": ("small",),
            "Lewis, medium": ("med_",), "Lewis, big": ("big",),
            "Metaheuristics Network": ("easy", "medium", "hard")}
TORONTO_SLOTS = {"car-s-91": 35, "hec-s-92": 18, "lse-f-91": 18, "pur-s-93": 42, "sta-f-83": 13,
                 "tre-s-92": 23, "ute-s-92": 10}
UNIVERSITY_COURSES, UNIVERSITY_SLOTS, DEPARTMENT, DEFAULT_SECONDS = (2000, 6000, 20000), 32, 50, 60
EXIT_BAD_INPUT = 2


class Outcome(NamedTuple):
    answered: bool  # joined, or proved apart
    moves: int | None
    seconds: float


def run(*command: object) -> subprocess.CompletedProcess[str]:
    return subprocess.run([str(word) for word in command], capture_output=True, text=True)


def reconfigure(setup: Setup, instance: list[object], ends: tuple[Path, ...], seconds: int,
                *options: object) -> Outcome | None:
    """None if the input is refused. `verify` checks whatever is written."""
    written = setup.work / "moves.json"
    written.unlink(missing_ok=True)
    start = time.perf_counter()
    done = run(SUBDEG, "reconfigure", *instance, *ends, *options, "--time-limit", seconds,
               "-o", written, "--json")
    elapsed = time.perf_counter() - start
    if done.returncode == EXIT_BAD_INPUT:
        return None
    if done.returncode not in (0, EXIT_LIMIT) or (
            written.exists() and run(SUBDEG, "verify", *instance, written).returncode):
        raise SystemExit(f"reconfigure fails on {ends}: {done.stderr}")
    moves = json.loads(done.stdout)["moves"]
    return Outcome(done.returncode == 0 and elapsed <= seconds,
                   None if moves is None else len(moves), elapsed)


def lengths(outcomes: list[Outcome]) -> str:
    counts = [outcome.moves for outcome in outcomes if outcome.moves is not None]
    return f"{statistics.median_low(counts):,} / {max(counts):,}" if counts else "-"


def sampled_pair(setup: Setup, instance: list[object], seconds: int) -> Outcome | None:
    rows = subdeg_rows("sample", *instance, "--count", 2, "--seed", 1, "-o", setup.work / "samples",
                       "--time-limit", SAMPLING_SECONDS)
    if len(rows) < 2:
        return None
    outcome = reconfigure(setup, instance, tuple(Path(row["file"]) for row in rows), seconds)
    if not outcome:
        raise SystemExit(f"the samples of {instance[0]} are refused")
    print(instance[0], outcome, file=sys.stderr)
    return outcome


def family_row(label: str, results: list[Outcome | None]) -> list[object]:
    pairs = [pair for pair in results if pair]
    return [label, len(results), len(pairs), sum(pair.answered for pair in pairs),
            sum(pair.answered and pair.seconds <= SHORT_SECONDS for pair in pairs), lengths(pairs)]


def sampled_pairs(setup: Setup) -> str:
    if not setup.data:
        return ""
    paths = [find_instance(setup.data, row["file"]) for row in paper_rows()]
    results = {label: [sampled_pair(setup, [path], SECONDS) for path in paths
                       if path and path.name.startswith(prefixes)]
               for label, prefixes in FAMILIES.items()}
    results["**All**"] = list(itertools.chain(*results.values()))
    return markdown_table(
        ["Set", "Instances", "Sampled", f"Answered in {SECONDS} s", f"in {SHORT_SECONDS} s",
         "Moves"],
        [family_row(label, found) for label, found in results.items()])


def published_row(setup: Setup, path: Path, solutions: list[Path]) -> list[object]:
    instance: list[object] = [path]
    if path.stem in TORONTO_SLOTS:
        instance += ["--timeslots", TORONTO_SLOTS[path.stem]]
    pairs = list(itertools.permutations(solutions, 2))

    def cell(*options: object) -> str:
        tried = [reconfigure(setup, instance, ends, PUBLISHED_SECONDS, *options) for ends in pairs]
        found = [outcome for outcome in tried if outcome]
        counts = [run.moves for run in found if run.answered and run.moves is not None]
        longest = f", {max(counts):,}" if counts else ""
        return f"{len(counts)}/{len(found)}{longest}" if found else "-"
    return [path.stem, cell(), cell("--rooms")]


def published_pairs(setup: Setup) -> str:
    if not setup.data:
        return ""
    rows = []
    for pattern in ("*.stu", "*.exam", "comp*.ctt"):
        for path in sorted(setup.data.rglob(pattern)):
            solutions = sorted(setup.data.glob(f"solutions/{path.stem}.*"))
            if len(solutions) > 1:
                rows.append(published_row(setup, path, solutions))
    return markdown_table(["Instance", "Joined, longest", "With `--rooms`"], rows)


def write_university(path: Path, courses: int) -> None:
    """Fifteen students a course. Each draws four from a department; every other adds any one."""
    dice = random.Random(1)
    with path.open("w", encoding="utf-8") as table:
        table.write("student,course\n")
        for student in range(15 * courses):
            department = dice.randrange(0, courses, DEPARTMENT)
            ranks = [min(DEPARTMENT - 1, int(dice.expovariate(1 / 14))) for _ in range(4)]
            electives = [dice.randrange(courses)] * (student % 2)
            table.writelines(f"s{student},c{course}\n" for course in sorted(
                {*electives, *(department + rank for rank in ranks)}))


def growth(setup: Setup) -> str:
    rows: list[list[object]] = []
    seconds = []
    for courses in UNIVERSITY_COURSES:
        path = setup.work / f"university{courses}.csv"
        write_university(path, courses)
        outcome = sampled_pair(setup, [path, "--timeslots", UNIVERSITY_SLOTS], DEFAULT_SECONDS)
        if not outcome or outcome.moves is None:
            raise SystemExit(f"{courses} courses are not joined")
        seconds.append(outcome.seconds)
        rows.append([f"{courses:,}", f"{outcome.moves:,}", f"{outcome.seconds:.2f}",
                     f"{outcome.seconds / seconds[0]:.1f}"])
    return markdown_table(["Courses", "Moves", "Seconds", "Ratio"], rows)


PARTS = {"sampled": sampled_pairs, "published": published_pairs, "growth": growth}
