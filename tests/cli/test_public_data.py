"""Checks against the public benchmark files, where they are at hand."""

import sys

from harness import DATA, ROOT, Case, expected_rows, needs_data, plain_build_only


@needs_data
class PublicData(Case):
    def test_every_reference_value(self):
        wanted = expected_rows()
        rows = self.rows("compare", *(DATA / row["file"] for row in wanted), "--solver", "linear")
        self.assertEqual(len(rows), len(wanted))
        for row, reference in zip(rows, wanted):
            for key in ("events", "conflicts", "timeslots", "degeneracy", "elimination",
                        "subdegeneracy"):
                self.assertEqual("-" if row[key] is None else str(row[key]), reference[key], row)

    @plain_build_only
    def test_the_papers_tables(self):
        lines = self.execute(sys.executable, "-B", ROOT / "tools/bench/reproduce.py",
                             DATA).stdout.splitlines()
        self.assertIn("78 of 122 rows equal, 44 different (*), 0 missing.", lines)
        for line in lines:
            if line.endswith("different"):
                self.assertRegex(line, r"^(med_|big_|erl\.)")

    def test_cadical_proves_the_comp_instances_on_order(self):
        rows = self.rows("compare", *sorted(DATA.glob("cbctt/comp*.ctt")), "--solver", "sat",
                         "--encoding", "order", "--time-limit", 0)
        self.assertEqual([row["gap"] for row in rows], [0] * 21)
