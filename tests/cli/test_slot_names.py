"""Slots by name, and timetables that count from 1."""

from harness import INSTANCES, TOY, Case

DATES = "2026-06-01 09:00,2026-06-01 14:00,2026-06-02 09:00"


class SlotNames(Case):
    def setUp(self):
        super().setUp()
        self.write("g.csv", "student,course\ns1,Art\ns1,Set theory\ns2,Set theory\ns2,Law\n")
        self.write("plain.json", '{"Art": 0, "Set theory": 1, "Law": 2}')

    def command(self, text, *options):
        return ["reconfigure", "g.csv", "plain.json", self.write("t.csv", text), *options]

    def test_a_timetable_may_name_its_slots(self):
        self.write("days.csv", "Day;Time\nMon;09:00\nMon;14:00\nTue;09:00\n")
        self.write("numbered.csv", "slot,name\n1,Mon am\n2,Mon pm\n3,Tue am\n")
        for names, text in [
            ("numbered.csv", "Art,Mon am\nSet theory,Mon pm\nLaw,Tue am\n"),
            ("days.csv", "Art Mon 09:00\nSet theory Mon 14:00\nLaw Tue 09:00\n"),
            ("days.csv", 'Ders,Zaman\nArt,mon 9:00\n"Set theory","Mon, 14:00"\nLaw,Tue 9.00\n'),
            ("days.csv", "slot,course\nMon 09:00,Art\n1,Set theory\nTue 09:00,Law\n"),
            (DATES, "Exam,Date,Start Time,Room\nArt,2026-06-01,09:00:00,a\n"
                    "Set theory,2026-06-01,14:00:00,b\nLaw,2026-06-02,09:00:00,a\n"),
            (DATES, "Art,2026-06-01,09:00\nSet theory,2026-06-01,14:00\nLaw,2026-06-02,09:00\n"),
            ("1 1,1 2,2 1", "Course,Size,Day,Slot\nArt,9,1,1\nSet theory,9,1,2\nLaw,9,2,1\n"),
            ("9,11,2", "Art,9\nSet theory,11\nLaw,2\n"),
        ]:
            self.assertHas(self.row(*self.command(text, "--slot-names", names)), moves=[])

    def test_what_does_not_fit_the_names_is_refused(self):
        for cause, text, *options in [
            ("t.csv:1: the instance has no dates or times; list its slots with --slot-names",
             "Exam,Date,Time\nArt,2026-06-01,09:00\n", "--timeslots", 3),
            ("t.csv:1: expected a whole number for the slot, found 'Mon'; see --slot-names",
             "Art Mon\n", "--timeslots", 3),
            ("t.csv:2: no slot is named '2026-06-03 09:00'",
             "Exam,Date,Time\nArt,2026-06-03,09:00\n", "--slot-names", DATES),
            ("t.csv:2: no slot is named '2 1'", "Exam,Day,Slot\nArt,2,1\n",
             "--slot-names", "1,2,3"),
            ("t.csv:1: no slot is named '0'", "Art,0\n", "--slot-names", "1,2,3"),
            ("lists 3 names for 4 timeslots", "", "--slot-names", DATES, "--timeslots", 4),
            ("'Mon 9' and 'mon 09' name the same slot", "", "--slot-names", "Mon 9,mon 09"),
            ("missing.txt", "", "--slot-names", "missing.txt"),
        ]:
            self.refuses(cause, *self.command(text, *options))

    def test_a_day_beside_slots_that_count_straight_through(self):
        for text in ("course,day,slot,time\nArt,Mon,0,9:00\nSet theory,Mon,1,2:00\nLaw,Tue,2,9:00",
                     "course,day,period,slot\nArt,1,1,0\nSet theory,1,2,1\nLaw,2,1,2\n"):
            self.assertHas(self.row(*self.command(text, "--timeslots", 3)), moves=[])
        for cause, law in [("t.csv:4: slot 0 lies on the days 'Mon' and 'Tue'", "Law,Tue,0"),
                           ("t.csv:4: a slot of 'Tue' lies between two of 'Mon'", "Law,Mon,2")]:
            text = f"course,day,slot\nArt,Mon,0\nSet theory,Tue,1\n{law}\n"
            self.refuses(cause, *self.command(text, "--timeslots", 3))

    def test_timetables_may_count_from_one(self):
        command = self.command("Art,1\nSet theory,2\nLaw,3\n", "--timeslots", 3)
        self.refuses("t.csv:3: slot 3 is out of range 0..2; if the file counts from 1, give "
                     "--first-slot 1", *command)
        self.assertHas(self.row(*command, "--first-slot", 1), moves=[])

    def test_samples_are_written_as_they_are_read(self):
        for instance, *options in [("g.csv", "--slot-names", DATES), (TOY, "--first-slot", 1),
                                   (INSTANCES / "session.exam", "--first-slot", 1),
                                   (INSTANCES / "prism.col", "--first-slot", 0)]:
            plain = ["--timeslots", 3] if instance == "g.csv" else []
            texts = [self.subdeg("sample", instance, *words).stdout for words in (plain, options)]
            self.assertNotEqual(*texts)
            starts = [self.row("reconfigure", instance, self.write("t", text), "t", *words)["start"]
                      for text, words in zip(texts, (plain, options))]
            self.assertEqual(*starts)

    def digest(self, closed, *options):
        return self.row("solve", "g.csv", "--unavailable", self.write("u.csv", closed),
                        *options)["digest"]

    def test_closed_slots_go_by_name_and_keep_the_digest(self):
        clean = self.digest("Art,0\nArt,2\nLaw,1\n", "--timeslots", 3)
        self.assertEqual(self.digest("Art,1 3\nLaw,2\n", "--timeslots", 3, "--first-slot", 1),
                         clean)
        for text in ("course,slot\nArt,2026-06-01 09:00; 2026-06-02 09:00\nLaw,1\n",
                     "time,date,exam\n9:00,2026-06-01,Art\n9:00,2026-06-02,Art\n"
                     "14:00,2026-06-01,Law\n",
                     "Art,2026-06-01,09:00\nArt,2026-06-02,09:00\nLaw,2026-06-01,14:00\n"):
            self.assertEqual(self.digest(text, "--slot-names", DATES), clean, text)

    def test_a_table_that_closes_nothing_says_so(self):
        for cause, text in [("u.csv:2: a course without a slot", "course,slot\nArt,\n"),
                            ("u.csv:2:", "Law,1\nArt,NA\n"), ("u.csv is empty", "")]:
            self.refuses(cause, "solve", "g.csv", "--timeslots", 3, "--unavailable",
                         self.write("u.csv", text), status=0)
