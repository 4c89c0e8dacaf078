"""Benchmarks of `reconfigure`: the pairs joined and the lengths, beside the last release's."""

import itertools
import json
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from common import EXIT_LIMIT, SUBDEG, find_instance, markdown_table, paper_rows, subdeg_rows
from measure import LAST_RELEASE, Setup, released_command

PAGE = "moves.md"
SECONDS, SHORT_SECONDS, SAMPLING_SECONDS, PUBLISHED_SECONDS = 20, 5, 60, 30
FAMILIES = {"ITC2007 track 2": ("comp-2007",), "Lewis, small": ("small",),
            "Lewis, medium": ("med_",), "Lewis, big": ("big",),
            "Metaheuristics Network": ("easy", "medium", "hard")}
TORONTO_SLOTS = {"car-s-91": 35, "hec-s-92": 18, "lse-f-91": 18, "pur-s-93": 42, "sta-f-83": 13,
                 "tre-s-92": 23, "ute-s-92": 10}
EXIT_BAD_INPUT = 2


class Outcome(NamedTuple):
    answered: bool  # joined, or proved apart
    moves: int | None
    seconds: float
    obeys_rooms: bool


def run(*command: object) -> subprocess.CompletedProcess[str]:
    return subprocess.run([str(word) for word in command], capture_output=True, text=True)


def reconfigure(setup: Setup, command: Path, instance: list[object], ends: tuple[Path, ...],
                seconds: int, *options: object) -> Outcome | None:
    """None if the input is refused. Today's `verify` checks whatever is written."""
    written = setup.work / "moves.json"
    written.unlink(missing_ok=True)
    start = time.perf_counter()
    done = run(command, "reconfigure", *instance, *ends, *options, "--time-limit", seconds,
               "-o", written, "--json")
    elapsed = time.perf_counter() - start
    if done.returncode == EXIT_BAD_INPUT:
        return None
    if done.returncode not in (0, EXIT_LIMIT) or (
            written.exists() and run(SUBDEG, "verify", *instance, written).returncode):
        raise SystemExit(f"{command} fails on {ends}: {done.stderr}")
    moves = json.loads(done.stdout)["moves"]
    obeys_rooms = Path(str(instance[0])).suffix == ".ctt" and not run(
        SUBDEG, "verify", *instance, written, "--rooms").returncode
    return Outcome(done.returncode == 0 and elapsed <= seconds,
                   None if moves is None else len(moves), elapsed, obeys_rooms)


def lengths(outcomes: list[Outcome]) -> str:
    counts = [outcome.moves for outcome in outcomes if outcome.moves is not None]
    return f"{statistics.median_low(counts):,} / {max(counts):,}" if counts else "-"


def sampled_pair(setup: Setup, path: Path) -> tuple[Outcome, Outcome] | None:
    rows = subdeg_rows("sample", path, "--count", 2, "--seed", 1, "-o", setup.work / "samples",
                       "--time-limit", SAMPLING_SECONDS)
    if len(rows) < 2:
        return None
    ends = tuple(Path(row["file"]) for row in rows)
    ours = reconfigure(setup, SUBDEG, [path], ends, SECONDS)
    theirs = reconfigure(setup, released_command(setup), [path], ends, SHORT_SECONDS)
    if not ours or not theirs:
        raise SystemExit(f"the samples of {path} are refused")
    print(path.name, ours, theirs, file=sys.stderr)
    return ours, theirs


def family_row(label: str, results: list[tuple[Outcome, Outcome] | None]) -> list[object]:
    pairs = [pair for pair in results if pair]
    both = [pair for pair in pairs if None not in (pair[0].moves, pair[1].moves)]
    return [label, len(results), len(pairs), sum(ours.answered for ours, _ in pairs),
            sum(ours.answered and ours.seconds <= SHORT_SECONDS for ours, _ in pairs),
            sum(theirs.answered for _, theirs in pairs), lengths([ours for ours, _ in pairs]),
            lengths([ours for ours, _ in both]), lengths([theirs for _, theirs in both])]


def sampled_pairs(setup: Setup) -> str:
    if not setup.data:
        return ""
    paths = [find_instance(setup.data, row["file"]) for row in paper_rows()]
    results = {label: [sampled_pair(setup, path) for path in paths
                       if path and path.name.startswith(prefixes)]
               for label, prefixes in FAMILIES.items()}
    results["**All**"] = list(itertools.chain(*results.values()))
    return markdown_table(
        ["Set", "Instances", "Sampled", f"Answered in {SECONDS} s", f"in {SHORT_SECONDS} s",
         f"{LAST_RELEASE} in {SHORT_SECONDS} s", "Moves", "Moves where both join",
         f"{LAST_RELEASE} there"],
        [family_row(label, found) for label, found in results.items()])


def published_row(setup: Setup, path: Path, solutions: list[Path]) -> list[object]:
    instance: list[object] = [path]
    if path.stem in TORONTO_SLOTS:
        instance += ["--timeslots", TORONTO_SLOTS[path.stem]]
    pairs = list(itertools.permutations(solutions, 2))

    def outcomes(command: Path, seconds: int, *options: object) -> list[Outcome]:
        found = [reconfigure(setup, command, instance, ends, seconds, *options) for ends in pairs]
        return [outcome for outcome in found if outcome]

    def cell(found: list[Outcome]) -> str:
        counts = [run.moves for run in found if run.answered and run.moves is not None]
        longest = f", {max(counts):,}" if counts else ""
        return f"{len(counts)} of {len(found)}{longest}" if found else "-"
    ours = outcomes(SUBDEG, PUBLISHED_SECONDS)
    with_rooms = outcomes(SUBDEG, PUBLISHED_SECONDS, "--rooms")
    theirs = outcomes(released_command(setup), SHORT_SECONDS)
    (row,) = subdeg_rows("compare", *instance, "--solver", "linear")
    return [path.stem, row["events"], cell(ours), cell(with_rooms),
            f"{max(run.seconds for run in ours + with_rooms):.2f} s", cell(theirs),
            sum(run.obeys_rooms for run in theirs) if with_rooms else "-"]


def published_pairs(setup: Setup) -> str:
    if not setup.data:
        return ""
    rows = []
    for pattern in ("*.stu", "*.exam", "comp*.ctt"):
        for path in sorted(setup.data.rglob(pattern)):
            solutions = sorted(setup.data.glob(f"solutions/{path.stem}.*"))
            if len(solutions) > 1:
                rows.append(published_row(setup, path, solutions))
    return markdown_table(["Instance", "Events", "Joined, longest", "With `--rooms`", "Slowest",
                           LAST_RELEASE, "Of those, obey the rooms"], rows)


PARTS = {"sampled": sampled_pairs, "published": published_pairs}
