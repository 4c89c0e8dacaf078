"""The ITC2007 examination format, and timetables under a header."""

from harness import DATA, INSTANCES, TOY, Case, needs_data

SESSION = INSTANCES / "session.exam"
PERIODS = [0, 0, 1, 2, 3, 4]


class Exams(Case):
    def changed(self, rule):
        return self.write("i.exam", SESSION.read_text().replace("[RoomH", f"{rule}\n[RoomH"))

    def test_durations_exclusions_and_coincidences(self):
        self.assertHas(self.row("compare", SESSION, "--solver", "linear"),
                       events=5, conflicts=5, timeslots=5)
        for periods, cause in [([0, 1, 3, 2, 3, 4], "sol:2: exam 1 must coincide with the exam in"),
                               ([0, 0, 1, 3, 2, 4], "sol:4: '3' is in slot 3, which is unavail"),
                               ([0, 0, 2, 2, 3, 4], "'2' and '3' clash"),
                               (PERIODS[:-1], "'5' is not placed")]:
            self.write("sol", "".join(f"{period}, 0\n" for period in periods))
            self.refuses(cause, "reconfigure", SESSION, "sol", "sol")

    def test_a_solution_lists_periods_and_rooms_or_names_its_exams(self):
        self.write("a", "".join(f"{period}, 1\r\n" for period in PERIODS))
        self.write("b", "room;period;exam\n" + "".join(
            f"R1;{period};{exam}\n" for exam, period in reversed(list(enumerate(PERIODS)))))
        self.assertHas(self.row("reconfigure", SESSION, "a", "b"), moves=[])

    def test_coinciding_exams_that_conflict_leave_no_timetable(self):
        for rule in ("1, EXCLUSION, 0", "1, EXAM_COINCIDENCE, 4"):
            self.assertHas(self.row("compare", self.changed(rule), "--solver", "linear"),
                           infeasible=True)
        self.refuses("exams 0 and 4 must coincide, yet", "solve", "i.exam", status=0)

    def test_what_is_left_out_is_said(self):
        self.refuses("left out of the model: 1 AFTER constraint,", "solve",
                     self.changed("5, AFTER, 0"), status=0)

    def test_a_truncated_file_is_refused(self):
        lines = SESSION.read_text().splitlines(True)
        for count in range(lines.index("[RoomHardConstraints]\n") + 1):
            self.refuses("cut.exam:", "solve", self.write("cut.exam", "".join(lines[:count])))

    @needs_data
    def test_the_public_sets_and_their_solutions(self):
        for number in range(1, 5):
            path = DATA / f"exam/exam_comp_set{number}.exam"
            for solution in sorted(DATA.glob(f"solutions/exam_comp_set{number}.*")) or [None]:
                self.assertHas(self.row("reconfigure", path, solution, solution), moves=[])


class Headers(Case):
    def test_columns_in_any_order(self):
        self.write("g.edges", 'A B\nB "C, 2"\nA "C, 2"\n')
        self.write("plain", 'A 0\nB 1\n"C, 2" 2\n')
        for text in ('slot,event\n0,A\n1,B\n2,"C, 2"\n',
                     'event,slot,room\nA,0,r1\nB,1,\n"C, 2",2,r1\n',
                     'Exam period\n;;\n;Note;Time slot;Course code\n;"x\ny";0;A\n;;1;B\n;;2;C, 2\n',
                     '\tcolour\tvertex\n\t0\tA\n\t1\tB\n\t2\tC, 2\n'):
            self.assertHas(self.row("reconfigure", "g.edges", "plain", self.write("t.csv", text),
                                    "--timeslots", 4), moves=[])
        for cause, text in [("t.csv:1: the instance has no days", "event,day,period\nA,0,0\n"),
                            ("t.csv:2: the row has more cells", "slot,event\n2,C, 2\n"),
                            ("t.csv:1: the header has no column 'event'", "room,slot\nr,0\n")]:
            self.refuses(cause, "reconfigure", "g.edges", "plain", self.write("t.csv", text),
                         "--timeslots", 4)

    def test_days_and_periods(self):
        rows = [line.split() for line in (INSTANCES / "toy-a.sol").read_text().splitlines()]
        self.write("t.csv", "Period,Day,Course\n" + "".join(
            f"{period},{day},{course}\n" for course, _, day, period in rows))
        self.assertHas(self.row("reconfigure", TOY, INSTANCES / "toy-a.sol", "t.csv"), moves=[])
