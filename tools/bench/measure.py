"""What the parts of `make bench` share."""

import os
import statistics
import subprocess
import time
from pathlib import Path
from typing import NamedTuple


class Setup(NamedTuple):
    peer: Path
    work: Path
    data: Path | None


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def measure(*command: object) -> Run:
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE, text=True)
    output = process.stdout.read() if process.stdout else ""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 10, 20):
        raise SystemExit(f"{command} ended with status {process.returncode}")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024, output)


def ratio_row(label: str, theirs: list[float], ours: list[float], unit: str,
              target: str) -> list[object]:
    first, second = statistics.median(theirs), statistics.median(ours)
    ratio = f"{first / second:.1f}" if first > 2 * second else f"{first / second:.2f}"
    return [label, f"{first:.3g} {unit}", f"{second:.3g} {unit}", f"**{ratio}**", target]
