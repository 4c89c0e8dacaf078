"""Tables of students and courses, and the files that go with them."""

from harness import Case

PAIRS = [("u1", "A"), ("u1", "B"), ("u1", "C"), ("u2", "A"), ("u2", "D")]


def table(header, row):
    return header + "".join(row.format(s=student, c=course) + "\n" for student, course in PAIRS)


class Enrolments(Case):
    def summary(self, text, *options):
        return self.row("compare", "-", "--solver", "linear", *options, stdin=text)

    def expect_the_graph(self, cases):
        clean = self.summary("C A\nA B\nB C\nA D\n")["digest"]
        for text, *options in cases:
            self.assertEqual(self.summary(text, *options)["digest"], clean, text)

    def test_common_headers_are_recognised(self):
        self.expect_the_graph([text] for text in [
            table("student,course\n", "{s},{c}"),
            table("Course Code\tGrade\tStudent ID\n", "{c}\t\t{s}"),
            table("\t\tstudent\tmodule\n", "\t\t{s}\t{c}"),
            table("Student course list\nTerm:;1\n;;\n;Student name;Matrikelnummer;;Exam;\n",
                  ";Li, Jo;{s};;{c};"),
            table("course_name,course_id,note,student_no\n", 'x,{c},"a, ""b""\nc",{s}'),
            table("# student course\n", "{s} {c}"),
            table("#,student,course\n", "1,#{s},{c}\n# a remark"),
            table("student|course\n", "{s}|{c}\nstudent|course") + "u3|\nTotal|5\n",
            table("user_id,course_id,role\n", "{s},{c},student"),
            "student,course 1,course 2,course 3\nu1,A,B,C\nu2,A,,D\n",
            "course1,course2,course3\nA,B,C\nA,D\n",
            'Student,Courses\nu1,"A, B, C"\nu2,A;D\n',
            "student,courses\nu1,A,B,C\nu2,A,D\n",
        ])

    def test_quotes_inside_a_name_are_part_of_it(self):
        self.assertHas(self.summary('student,course\nu1,"Logic" I\nu1,"Logic" II\nu1,5" disks\n'),
                       events=3, conflicts=3)

    def test_options_name_the_rest(self):
        by_number = ["--student-column", 3, "--course-column", 1]
        self.expect_the_graph([
            [table("Liste\nCo,x,Wer?\n", "{c},x,{s}"), "--student-column", "wer",
             "--course-column", "Co"],
            [table("student,course,module\n", "{s},BSc,{c}"), "--course-column", "module"],
            [table("", "{c},x,{s}"), *by_number],
            [table("course,x,student\n", "{c},x,{s}"), *by_number],
            [table("Liste\nCo,x,Wer\n", "{c},x,{s}"), *by_number, "--header", "yes"],
            [table("", "{s} {c}"), "--input-format", "enrolments"],
            ["A,B,C\nA,D\n", "--input-format", "student-rows"],
            ["7,A,B,C\n8,A,D\n", "--input-format", "student-rows", "--student-column", 1],
            ["Wer,Was\n7,A,B,C\n8,A,D\n", "--input-format", "student-rows", "--student-column", 1,
             "--header", "yes"],
        ])
        self.assertHas(self.row("compare", self.write("n.stu", table("", "{s} {c}")), "--solver",
                                "linear"), events=4, conflicts=4)

    def test_what_is_unclear_is_refused(self):
        for cause, text, *options in [
            ("stdin:1: the courses could be in", table("student,course,module\n", "{s},x,{c}")),
            ("stdin:1: 'students' could hold counts", "course,students\nA,30\n"),
            ("stdin:3: the row has a course but no student", "student,course\nu1,A\n,B\n"),
            ("stdin:2: the row has 3 cells", "student,course\nLi, Jo,A\n"),
            ("stdin:2: a quote opens here", 'student,course\nu1,"A\nu2,B\n'),
            ("stdin:3: the row has 4 cells", 'student,course\nu1,"A\nu2,x,"B\n'),
            ("stdin:2: the cells hold ticks", "student,exam1,exam2\nu1,1,0\nu2,1,1\n"),
            ("holds no enrolment", "student,course\n"),
            ("has a student column 'who'", "student,course\nu1,A\n", "--student-column", "who"),
            ("stdin:1: the row has 3 cells", "A,B,C\nA,D\n", "--input-format", "enrolments"),
            ("--student-column 1 or none", "7,A,B\n8,A,D\n", "--input-format", "student-rows"),
        ]:
            self.refuses(cause, "solve", "-", *options, stdin=text)

    def test_what_is_doubtful_gets_a_warning(self):
        for cause, text, *options in [
            ("no student takes two courses", "id,course\n1,A\n2,B\n"),
            ("told students apart by 'name'", table("name,course\n", "{s},{c}")),
            ("'u1' and 'U1' count as two students", "student,course\nu1,A\nU1,B\n"),
            ("skipped 1 row without a course, the first in line 3", "student,course\nu1,A\nu2\n"),
            ("--header yes skips it", table("Wer,Was\n", "{s},{c}"), "--student-column", 1,
             "--course-column", 2),
            ("looks like --input-format enrolments", table("student,course\n", "{s},{c}"),
             "--input-format", "edges"),
        ]:
            self.refuses(cause, "solve", "-", *options, stdin=text, status=0)

    def test_side_files_give_lectures_and_unavailable_slots(self):
        self.write("in/e.tsv", table("student\tcourse\n", "{s}\t{c}"))
        self.write("in/l.csv", "Lectures;Course\n2.0;A\n3;D\n")
        self.write("in/u.csv", 'A,0\nD,"1, 2"\n')
        options = ["--timeslots", 6, "--lectures", "in/l.csv", "--unavailable", "in/u.csv"]
        self.assertHas(self.row("compare", "in", "--solver", "linear", *options),
                       events=7, conflicts=15, timeslots=6)
        self.subdeg("connectivity", "in/e.tsv", *options, "--certificate", "c.json")
        self.subdeg("verify", "in/e.tsv", "c.json", *options)
        self.refuses("digest does not match", "verify", "in/e.tsv", "c.json", *options[:4],
                     status=1)
        self.write("sol", "A 1\nA 2\nB 0\nC 3\nD 0\nD 3\nD 2\n")
        self.refuses("'D#3' is in slot 2, which is unavailable", "reconfigure", "in/e.tsv", "sol",
                     "sol", *options)
        self.refuses("a table for --lectures", "solve", "in/l.csv")
        for cause, option, text in [
            ("side:2: unknown course 'E'", "--lectures", "A,1\nE,2\n"),
            ("side:2: an earlier line gives this course 1", "--lectures", "A,1\nA,2\n"),
            ("side:1: expected the header 'course,lectures'", "--lectures", "course,students\n"),
            ("side:1: slot 6 is out of range 0..5", "--unavailable", "A,6\n"),
            ("side:1: the row has 3 cells", "--unavailable", "A,0,1\n"),
            ("side:1: the instance has no days", "--unavailable", "course,day,period\nA,0,1\n"),
        ]:
            self.refuses(cause, "solve", "in/e.tsv", "--timeslots", 6, option,
                         self.write("side", text))
