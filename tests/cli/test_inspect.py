"""`subdeg inspect`, and the line that says how a table was read."""

from harness import INSTANCES, TOY, Case

STUDENTS = INSTANCES / "students.csv"
EXPORT = "Öğrenci,Ad,Ders\n1,Ada,MAT\n1,Ada,FIZ\n2,Bo,FIZ\n2,Bo,KIM\n3,Cy,KIM\n3,Cy,MAT\n4,Di,MAT\n"


class Inspect(Case):
    def test_a_table_that_is_read_shows_roles_counts_and_names(self):
        row = self.row("inspect", STUDENTS)
        self.assertHas(row, input_format="enrolments", refusal=None, events=6, conflicts=9)
        self.assertEqual([(column["title"], column["role"]) for column in row["columns"]],
                         [("student", "student"), ("name", None), ("course", "course")])
        self.assertRegex(self.subdeg("inspect", STUDENTS).stdout,
                         r"(?s)\[student\] \| +\| \[course\].*s01 +\| Ada +\| Algebra.*"
                         r"6 events, 9 conflicts\nCourses: Algebra, Logic.*Other readings")

    def test_the_first_reading_reproduces_the_instance(self):
        for text in ("Spring\n\nid;Course;Student\n1;A;u\n2;B;u\n", "# student course\nu A\nu B\n",
                     "student,courses\nu1,A;B\nu2,B,C\n", '"from" "to"\n"1" 4 5\n"2" 5 6\n',
                     "a,b\nb,c\n", "exam1,exam2,shared\nA,B,0\nB,C,1\n", TOY.read_text()):
            first = self.row("inspect", "-", stdin=text)["readings"][0]
            self.assertEqual(self.row("solve", "-", *first["options"], stdin=text)["digest"],
                             self.row("solve", "-", stdin=text)["digest"], text)

    def test_a_refused_table_gets_its_readings_and_the_options_choose_one(self):
        row = self.row("inspect", "-", stdin=EXPORT)
        self.assertIn("stdin:1: ", row["refusal"])
        self.assertHas(row["readings"][0], events=3, conflicts=3)
        options = row["readings"][0]["options"]
        self.assertHas(self.row("inspect", "-", *options, stdin=EXPORT), refusal=None,
                       courses=["MAT", "FIZ", "KIM"])
        self.assertHas(self.row("connectivity", "-", "--timeslots", 2, *options, stdin=EXPORT),
                       verdict="infeasible")
        self.refuses("no way to read it", "inspect", "-", stdin="<html>\n")

    def test_readings_rest_on_the_whole_of_a_file_that_is_sorted_by_course(self):
        self.write("t.csv", "Ders,Kim\n" + "".join(f"{course},u{student}\n" for course in "ABC"
                                                   for student in range(20000)))
        self.refuses("--student-column 2 --course-column 1  (3 events, 3 conflicts)", "solve",
                     "t.csv")

    def test_each_command_says_how_it_read_a_table_unless_quiet(self):
        line = "read as enrolments: students in 'student', courses in 'course'; header in line 1"
        for command in ("solve", "compare", "connectivity", "sample", "feasible"):
            words = command, STUDENTS, "--timeslots", 4
            self.assertEqual(self.subdeg(*words).stderr.count(line), 1)
            self.assertEqual(self.subdeg(*words, "-q").stderr, "")
        self.assertNotIn("read as", self.subdeg("solve", TOY).stderr)
