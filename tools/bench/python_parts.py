"""The benchmark of the Python package, which runs in the interpreter that it was built for."""

import json
import os
import subprocess
from pathlib import Path

from common import markdown_table
from measure import Setup, ratio_row

PAGE = "guides/python.md"


def python_package(setup: Setup) -> str:
    build = setup.peer.parent
    timings = json.loads(subprocess.run(
        [os.environ.get("PYTHON", "/usr/bin/python3"), "-B",
         Path(__file__).with_name("python_calls.py"), build / "small-call"],
        env={**os.environ, "PYTHONPATH": str(build / "python")}, stdout=subprocess.PIPE,
        check=True).stdout)
    return markdown_table(["Measure", "First", "Second", "Ratio", "Target"],
                          [ratio_row(*row) for row in timings])


PARTS = {"python": python_package}
