"""Measures the benchmark tables in docs/. Usage: bench.py BUILD DATA [PART...]

Each *_parts.py names its PAGE and its PARTS: functions from a Setup to a table.
"""

import importlib
import sys
import tempfile
from pathlib import Path

from common import update_page
from measure import Setup


def main(build: str, data: str, *wanted: str) -> None:
    modules = [importlib.import_module(path.stem)
               for path in sorted(Path(__file__).parent.glob("*_parts.py"))]
    module_of = {name: module for module in modules for name in module.PARTS}
    if set(wanted) - set(module_of):
        raise SystemExit(f"the parts are: {' '.join(module_of)}")
    with tempfile.TemporaryDirectory() as work:
        setup = Setup(Path(build).resolve() / "peer", Path(work), Path(data) if data else None)
        for name in wanted or module_of:
            table = module_of[name].PARTS[name](setup)
            print(f"{name}\n\n{table or 'skipped: needs DATA=folder'}", flush=True)
            if table:
                update_page(module_of[name].PAGE, name, table)


if __name__ == "__main__":
    main(*sys.argv[1:])
