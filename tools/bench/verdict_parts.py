"""How the time limit bears on the time of a verdict."""

import json
import os
import statistics
from pathlib import Path

from common import SUBDEG, find_instance, markdown_table
from measure import Setup, measure

PAGE = "results/benchmarks.md"
INSTANCES = ("comp02", "comp19")
TIME_LIMITS = (40, 90, 0)
ROUNDS = 9


def seconds_to_disconnect(command: Path, instance: Path, *options: object) -> float:
    run = measure(command, "connectivity", instance, "--moves", "single", "--json", *options)
    if json.loads(run.output)["verdict"] != "disconnected":
        raise SystemExit(f"{command} does not find {instance} disconnected")
    return run.seconds


def limits_row(instance: Path, earlier: str | None) -> list[object]:
    rounds = [[seconds_to_disconnect(SUBDEG, instance, "--time-limit", limit)
               for limit in TIME_LIMITS] for _ in range(ROUNDS)]
    medians = [statistics.median(seconds) for seconds in zip(*rounds)]
    row: list[object] = [instance.stem, *(f"{seconds:.2f} s" for seconds in medians),
                         f"**{max(medians) / min(medians):.2f}**"]
    if not earlier:
        return [*row, "-", "-"]
    before = seconds_to_disconnect(Path(earlier), instance)
    return [*row, f"{before:.1f} s", f"**{before / max(medians):.1f}**"]


def limits(setup: Setup) -> str:
    """EARLIER in the environment names the command of another version, to run with its defaults."""
    paths = [find_instance(setup.data, name) for name in INSTANCES] if setup.data else []
    if not paths or not all(paths):
        return ""
    return markdown_table(
        ["Instance", *(f"Limit {limit or 'none'}" for limit in TIME_LIMITS),
         "Slowest by fastest", "Earlier version", "That by the slowest"],
        [limits_row(path, os.environ.get("EARLIER")) for path in paths if path])


PARTS = {"limits": limits}
