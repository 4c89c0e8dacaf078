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

    def test_a_row_that_starts_like_a_comment_may_span_lines(self):
        rows = 'student,course\n{0},"Set\ntheory"\n{0},Logic\n13,"Set theory"\n13,Art\n'
        plain = self.summary(rows.format("12"))
        self.assertHas(plain, events=3, conflicts=2)
        for text in [rows.format("#12"), rows.format("12") + '# see also,"Set\n']:
            self.assertEqual(self.summary(text)["digest"], plain["digest"], text)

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
            ["Wer,Was\nu1,A and B and C\nu2,A and D\n", "--student-column", "Wer",
             "--course-column", "Was", "--course-separator", " and "],
            ['student,course\nu1,"A\nB\nC"\nu2,"A\nD"\n', "--course-separator", "newline"],
            ["student,courses\nu1,\"['A', 'B', 'C']\"\nu2,\"['A', 'D']\"\n"],
            ["Wer,a,b,x,c\nu1,A,B,9,C\nu2,A,-,9,D\n", "--student-column", "Wer",
             "--course-column", "a,b,c"],
            ["A:u1:u2\nB:u1\nC:u1\nD:u2\n", "--input-format", "course-rows", "--separator", ":"],
            ["Liste\nid,A,B,C,D,Total\nu1,T,T,T,F,3\nu2,T,F,F,T,2\nTotal,2,1,1,1,5\n",
             "--input-format", "marks", "--skip-lines", 1],
            ["A: B C D\nB: C\n", "--input-format", "adjacency"],
            ['"student" "course"\n' + "".join(f'"{i + 1}" "{s}" "{c}"\n'
                                              for i, (s, c) in enumerate(PAIRS))],
        ])
        self.assertHas(self.row("compare", self.write("n.stu", table("", "{s} {c}")), "--solver",
                                "linear"), events=4, conflicts=4)

    def test_na_is_an_empty_cell_unless_the_user_says_otherwise(self):
        text = "student,course1,course2,course3\nu1,A,B,NA\nu2,C,-,NA\n"
        self.assertHas(self.summary(text), events=3, conflicts=1)
        self.assertHas(self.summary(text, "--empty-cells", "-"), events=4, conflicts=4)

    def test_a_subject_and_its_number_are_one_course_only_if_the_user_says_so(self):
        text = "Student,Subject,Nbr\ns1,MA,1\ns1,MA,2\ns2,MA,2\ns2,PH,1\n"
        self.refuses("--course-column 2+3  (3 events, 2 conflicts)", "solve", "-", stdin=text)
        self.assertHas(self.summary(text, "--course-column", "Subject+Nbr"), events=3, conflicts=2)
        self.assertHas(self.summary(text, "--course-column", "Subject"), events=2, conflicts=1)
        text = "Student,Dept,Course\ns1,MA,101\ns1,PH,101\ns2,MA,101\ns2,MA,102\n"
        self.refuses("reading:\n  --header yes --student-column 1 --course-column 2+3", "solve",
                     "-", stdin=text)

    def test_column_options_leave_other_formats_alone(self):
        self.assertHas(self.summary("p edge 3 1\ne 1 2\n", "--student-column", 1), events=3)

    def test_what_is_unclear_is_refused(self):
        for cause, text, *options in [
            ("stdin:1: the courses could be in", table("student,course,module\n", "{s},x,{c}")),
            ("stdin:1: 'students' could hold counts", "course,students\nA,30\n"),
            ("stdin:3: the row has a course but no student", "student,course\nu1,A\n,B\n"),
            ("stdin:2: the row has 3 cells", "student,course\nLi, Jo,A\n"),
            ("stdin:2: a quote opens here", 'student,course\nu1,"A\nu2,B\n'),
            ("stdin:3: the row has 4 cells", 'student,course\nu1,"A\nu2,x,"B\n'),
            ("stdin:2: the cells hold ticks", "student,exam1,exam2\nu1,1,0\nu2,1,1\n"),
            ("stdin:3: 'A;B' could be one course or a list", "student,course\nu1,A\nu2,A;B\n"),
            ("could be courses or marks", "student,exam1,exam2\nu1,71,80\nu2,64,64\n"),
            ("in 'class' or in 'Ders'", "student,class,Ders\n" + "".join(
                f"u{i // 2},{i // 4}B,{'XZ'[i % 2]}\n" for i in range(8))),
            ("no title says which column holds the students", "Wer,exam1,exam2,exam3\nu1,A,B,C\n"),
            ("stdin:1: this row could be a header", table("Wer,Was\n", "{s},{c}"),
             "--student-column", 1, "--course-column", 2),
            ("whose courses", "Wer,Was\nu1,A B\nu2,B C\n", "--course-separator", "space"),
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
             "--course-column", 2, "--header", "no"),
            ("'CS 1' and 'cs-1' count as two courses", "student,course\nu1,CS 1\nu1,cs-1\n"),
            ("'Öl' and 'öl.' count as two courses", "student,course\nu1,Öl\nu1,öl.\n"),
            ("no neighbour has a row", "u1 A B\nu2 B C\n", "--input-format", "adjacency"),
            ("column 2 holds only ticks", "x,A,B\ns1,0,1\ns2,1,1\ns3,1,0\n", "--header", "yes",
             "--student-column", 1, "--course-column", 2),
            ("has little in common", table("Wer,Was,Wie\n", "{s},{c},Lab"), "--header",
             "yes", "--input-format", "student-rows", "--student-column", 1),
            ("looks like --input-format enrolments", table("student,course\n", "{s},{c}"),
             "--input-format", "edges"),
        ]:
            self.refuses(cause, "solve", "-", *options, stdin=text, status=0)

    def test_courses_named_x_and_y_are_no_ticks(self):
        rows = "student,course\nann,{0}\nann,{1}\nbob,{0}\ncy,{1}\n"
        self.assertNotIn("ticks", self.subdeg("solve", "-", stdin=rows.format("X", "Y")).stderr)
        for ticks in ["YN", "10"]:
            self.refuses("holds only ticks", "solve", "-", stdin=rows.format(*ticks), status=0)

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
