"""What a person reads on a terminal."""

import json
import re

from harness import INSTANCES, ROOT, TOY, Case, ctt, dimacs

PRISM = INSTANCES / "prism.col"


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
        self.assertRegex(self.subdeg("connectivity", PRISM, "-v").stdout,
                         r"The first timetable:\nslot +events\n( +\d +\d \d\n){3}The second:")

    def test_runs_are_folded_unless_verbose(self):
        self.assertIn("slot@0..slot@19", self.subdeg("solve", TOY).stdout)
        self.assertIn("slot@0 slot@1 slot@2", self.subdeg("solve", TOY, "-v").stdout)
        names = ["a8", "a9", "a10", "a12", "b13", "c08", "c9", "c10"]
        self.write("star.edges", "".join(f"hub {name}\n" for name in names))
        said = self.subdeg("score", "star.edges", "-", stdin=" ".join(["hub", *names])).stdout
        self.assertIn("set by: a8..a10 a12 b13 c08 c9 c10\n", said)

    def test_plurals(self):
        self.assertIn("1 of 1 instance solved", self.subdeg("compare", TOY).stdout)
        self.assertIn("2 of 2 instances solved", self.subdeg("compare", TOY, TOY).stdout)


def cells(line):
    return re.split(" {2,}", line.strip())


class Verdicts(Case):
    def said(self, *arguments):
        return self.subdeg("connectivity", *arguments, status=None).stdout

    def test_the_meaning_comes_first_and_the_reason_later(self):
        undecided = (INSTANCES / "precedences.tim", "--rooms", "--max-states", 10)
        self.write("edge.col", dimacs(2, [(1, 2)]))
        for arguments, meaning in [
                ((TOY,), "Kempe exchanges can get from any timetable to any other."),
                (("edge.col", "--timeslots", 3, "--fixed", 1), "any other that has the fixed"),
                ((PRISM, "--moves", "single"), "single moves cannot reach every timetable"),
                (("edge.col", "--timeslots", 1), "No search can succeed"),
                (undecided, "may or may not reach every timetable")]:
            said = self.said(*arguments)
            self.assertIn(meaning, said.splitlines()[1])
            reason = self.row("connectivity", *arguments, status=None)["reason"]
            self.assertIn(f"Reason: {reason}", " ".join(said.split()))

    def test_disconnected_shows_the_separating_events_alone(self):
        """Two conflicting courses fill three slots, beside a course that plays no part."""
        text = ctt({"maths": 2, "art": 1, "free": 1}, [["maths", "art"]], periods=3)
        in_days = text.replace("Days: 1", "Days: 3").replace("per_day: 3", "per_day: 1")
        for content, title, form in (text, "slot", "{}"), (in_days, "day/period", "{}/0"):
            arguments = (self.write("i.ctt", content), "--moves", "single")
            row, lines = self.row("connectivity", *arguments), self.said(*arguments).splitlines()

            def placed(course, timetable):
                return ", ".join(sorted(form.format(slot) for event, slot in timetable.items()
                                        if event.startswith(course)))
            self.assertEqual([cells(line) for line in lines[3:6]], [
                ["course", f"{title} in the first", "in the second"],
                *([course, *(placed(course, timetable) for timetable in row["timetables"])]
                  for course in ("maths", "art"))])
            self.assertEqual(lines[6], "They block each other, so none of them can ever move.")
            self.assertNotIn("free", "".join(lines))
            self.assertEqual(self.said(*arguments, "-v").count("free"), 2)

    def test_a_long_separation_is_cut_short_with_the_differences_first(self):
        names = [f"c{number}" for number in range(15)]
        arguments = (self.write("i.ctt", ctt(dict.fromkeys(names, 1), [names], periods=15)),
                     "--moves", "single")
        self.assertIn("... and 3 more rows (-v shows all)", self.said(*arguments))
        rows = [cells(line) for line in self.said(*arguments, "-v").splitlines()[4:19]]
        self.assertEqual(sorted(row[0] for row in rows), sorted(names))
        alike = [first == second for _, first, second in rows]
        self.assertEqual((alike[0], alike), (False, sorted(alike)))

    def test_the_table_leads_with_the_verdict_and_csv_keeps_its_columns(self):
        arguments = (INSTANCES / "lists.col", "--moves", "all")
        head, first = map(cells, self.said(*arguments).splitlines()[:2])
        self.assertEqual(first[:3], ["lists", "single", "disconnected"])
        self.assertHas(dict(zip(head, first)), slots="4", **{"or-slots-to-allow": "1"})
        self.assertEqual(self.said(*arguments, "--format", "csv").split(",time,")[0],
                         "instance,events,p,deg,subdeg,moves,verdict,argument,pins,remaining,"
                         "slots-to-add,or-lifts")

    def test_the_glossary_has_each_column_and_argument(self):
        tables = [self.said(TOY, "--rooms", "--moves", "all"), self.said(PRISM, PRISM, "--explore"),
                  self.said(TOY, "--format", "csv"), self.subdeg("compare", TOY).stdout]
        words = {word for table in tables for word in re.split("[ ,]+", table.splitlines()[0])}
        words |= {json.loads(path.read_text())["argument"]
                  for path in ROOT.glob("tests/cli/release-*/verdicts/*.json")}
        glossary = (ROOT / "docs/reference/glossary.md").read_text()
        self.assertIn("closed-class", words)
        self.assertEqual({word for word in words if f"`{word}`" not in glossary}, set())


class Help(Case):
    def groups(self, command):
        """From each heading to its options."""
        blocks = self.subdeg(command, "--help").stdout.split("brackets.\n\n")[1].split("\n\n")
        return {block.split(":\n")[0]: re.findall(r"^  (?:-\w, )?(--[\w-]+)", block, re.M)
                for block in blocks}

    def commands(self):
        return re.findall(r"^  (\w+)  ", self.subdeg("--help").stdout, re.M)

    def test_each_option_stands_once_under_a_heading(self):
        for command in self.commands():
            groups = self.groups(command)
            options = [option for group in groups.values() for option in group]
            self.assertEqual(next(iter(groups)), "Common options")
            self.assertEqual(len(options), len(set(options)), command)
            self.assertNotIn("Other options", groups, "name them in cli/help_groups.c")
        self.assertEqual(self.groups("connectivity")["Common options"][:2], ["--moves", "--rooms"])

    def test_the_man_page_has_the_same_groups(self):
        page = self.subdeg("--man-page").stdout.replace("\\-", "-")
        commands, input_options = page.split(".SH INPUT OPTIONS")
        for command in self.commands():
            section = commands.split(f".SS subdeg {command}\n")[1].split(".SS")[0]
            groups = {}
            for block in section.split(".PP\n.B ")[1:]:
                described = re.findall(r"^\.TP\n\\&(?:-\w, )?(--[\w-]+)", block, re.M)
                named = [] if described else re.findall(r"--[\w-]+", block)
                groups[block.split("\n")[0]] = described + named
                for option in named:
                    self.assertIn(f".TP\n\\&{option}", input_options)
            self.assertEqual(list(groups.items()), list(self.groups(command).items()))
