"""A quick sample of docs/results/verdicts.tsv. `make verdicts` goes through all of it."""

from harness import DATA, ROOT, Case, needs_data, plain_build_only, tsv_rows
from test_second_checker import run_checker

MOST_WORK = 1000
SEARCH_SPACES = [(moves, rooms) for rooms in ("no", "yes") for moves in ("single", "swap", "kempe")]


def hardest_quick_cells(moves, rooms):
    """The two of each verdict that take the most work within MOST_WORK."""
    quick = sorted((cell for cell in tsv_rows(ROOT / "docs/results/verdicts.tsv")
                    if (cell["moves"], cell["rooms"]) == (moves, rooms)
                    and cell["work"] != "-" and int(cell["work"]) <= MOST_WORK),
                   key=lambda cell: -int(cell["work"]))
    return [cell for verdict in ("connected", "disconnected")
            for cell in [cell for cell in quick if cell["verdict"] == verdict][:2]]


def find_file(name):
    (stem,) = [row["file"] for row in tsv_rows(ROOT / "instances/paper.tsv")
               if row["instance"] == name]
    return next(path for suffix in (".ctt", ".ectt", ".tim")
                for path in sorted(DATA.rglob(f"{stem}{suffix}*")))


@needs_data
@plain_build_only
class PublishedVerdicts(Case):
    def test_a_sample_from_each_search_space_comes_back_and_passes_both_checkers(self):
        for moves, rooms in SEARCH_SPACES:
            cells = hardest_quick_cells(moves, rooms)
            self.assertGreaterEqual(len(cells), 2)
            for cell in cells:
                with self.subTest(**cell):
                    path = find_file(cell["instance"])
                    row = self.row("connectivity", path, "--moves", moves, "--time-limit", 0,
                                   *["--rooms"] * (rooms == "yes"), "--work-limit", 60000,
                                   "--certificate", "proof.json")
                    self.assertHas(row, verdict=cell["verdict"])
                    self.assertHas(self.row("verify", path, "proof.json"), valid=True)
                    self.subdeg("export", path, "--to", "col", "-o", "instance.col")
                    status, said = run_checker(self.folder / "instance.col",
                                               self.folder / "proof.json")
                    self.assertEqual(status, 0, said)
