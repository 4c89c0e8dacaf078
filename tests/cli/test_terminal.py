"""What a person reads on a terminal."""

import re

from harness import INSTANCES, TOY, Case, ctt


class Terminal(Case):
    def test_a_timetable_is_a_grid_by_day_and_period(self):
        lines = self.subdeg("connectivity", TOY, "-v").stdout.split("A timetable:\n")[1].split("\n")
        starts = [found.start() for found in re.finditer("day ", lines[0])] + [None]
        shown = []
        for line in lines[1:]:
            if not line.startswith(" "):
                break
            period = int(line[:6]) if line[:6].strip() else shown[-1][2]
            shown += [(name, day, period) for day in range(5)
                      for name in line[starts[day]:starts[day + 1]].split()]
        timetable = self.row("connectivity", TOY)["timetable"]
        self.assertEqual(sorted(cell for cell in shown if cell[0] != "-"),
                         sorted((event.split("#")[0], *divmod(slot, 4))
                                for event, slot in timetable.items()))

    def test_without_days_each_slot_is_a_row(self):
        self.assertRegex(self.subdeg("connectivity", INSTANCES / "prism.col").stdout,
                         r"One timetable:\nslot +events\n( +\d +\d \d\n){3}The other:")

    def test_runs_are_folded_unless_verbose(self):
        self.assertIn("slot@0..slot@19", self.subdeg("solve", TOY).stdout)
        self.assertIn("slot@0 slot@1 slot@2", self.subdeg("solve", TOY, "-v").stdout)
        names = ["a8", "a9", "a10", "a12", "b13", "c08", "c9", "c10"]
        apart = list(zip(names, range(7)))
        self.write("full.ctt", ctt(dict.fromkeys(names, 1), [names], apart, periods=7))
        self.assertIn("Courses: a8..a10 a12 b13 c08 c9 c10\n",
                      self.subdeg("connectivity", "full.ctt").stdout)

    def test_plurals(self):
        self.assertIn("1 of 1 instance solved", self.subdeg("compare", TOY).stdout)
        self.assertIn("2 of 2 instances solved", self.subdeg("compare", TOY, TOY).stdout)
