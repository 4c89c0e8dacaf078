"""Sets our figures beside the three tables of the paper, and marks each difference."""

import sys
from pathlib import Path

from common import find_instance, paper_rows, subdeg_rows

KEYS = {"timeslots": "timeslots", "degeneracy": "degeneracy", "bound": "heuristic"}


def report_row(data: Path, printed: dict[str, str]) -> str:
    """Prints one row and returns "equal", "different" or "missing"."""
    path = find_instance(data, printed["file"])
    if path is None:
        print(f"{printed['instance']:<12} no file named {printed['file']}")
        return "missing"
    (ours,) = subdeg_rows("compare", path, "--solver", "linear")
    cells = []
    for column, key in KEYS.items():
        differs = printed[column] not in ("-", str(ours[key]))
        cells.append(f"{printed[column]:>7} {ours[key]:>5}{'*' if differs else ' '}")
    outcome = "different" if "*" in "".join(cells) else "equal"
    print(f"{printed['instance']:<12}{'   '.join(cells)}  {outcome}")
    return outcome


def main(data: str) -> int:
    if not data or not Path(data).is_dir():
        print("Give the folder of benchmark files: make reproduce DATA=folder", file=sys.stderr)
        return 2
    outcomes = []
    shown = ""
    for printed in paper_rows():
        if printed["table"] != shown:
            shown = printed["table"]
            print(f"\nTable {shown:<6}{'p':>10}{'deg(G)':>20}{'heuristic':>18}")
            print(" " * 12 + "   ".join([f"{'paper':>7} {'ours':>5} "] * 3))
        outcomes.append(report_row(Path(data), printed))
    print(f"\n{outcomes.count('equal')} of {len(outcomes)} rows equal, "
          f"{outcomes.count('different')} different (*), {outcomes.count('missing')} missing.")
    print("docs/results/paper.md discusses the differences.")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
