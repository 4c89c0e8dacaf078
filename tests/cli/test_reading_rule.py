"""The rule for tables: a reading explains every cell, and may prove itself or be named."""

import itertools

from graph_reading import Reading

PAW = [("A", "B"), ("B", "C"), ("A", "C"), ("C", "D")]
PATH = [("A", "B"), ("B", "C"), ("C", "D")]


class Rule(Reading):
    def expect(self, outcome, text, edges, vertices=(), name="t.txt"):
        self.assertEqual(self.outcome(name, text, edges, vertices), outcome, text)

    def test_marks_need_no_header_and_no_students(self):
        for text in ("1,1,1,0\n0,0,1,1\n0,1,0,0\n1,0,1,0\n0,0,0,1\n",
                     "1,1,1,0\n0,0,1,1\n0,1,0,0\n1,0,1,0\n",  # square, but not symmetric
                     "Spring term\nWer,A,B,C,D\nKim,x,x,x\nLee,,,x,x\nMo,x\nJo,,x\n",
                     "Wer,A,B,C,D\nKim,1,1,1,0\nLee,0,0,1,1\nMo,ok,0,0,0\nJo,0,1,0,0\n",
                     "Kim,x,x,x,\nLee,,,x,x\nMo,x,,,\n",
                     "Name,Year,Group,A,B,C,D\n,Y9,9a,yes,yes,yes,\n,Y9,9b,,,yes,yes\n"
                     ",Y9,9a,yes,,,\n,Y9,9b,,yes,,\n"):
            self.expect("offered", text, PAW, name="t.csv")
        self.write("t.csv", "1,1,1,0\n0,0,1,1\n0,1,0,0\n")
        self.assertHas(self.row("inspect", "t.csv", "--input-format", "marks"),
                       courses=["1", "2", "3", "4"], conflicts=4)

    def test_the_header_below_a_title_is_no_student_who_takes_every_course(self):
        marks = "Kim,1,1,1,0\nLee,0,0,1,1\nMo,1,0,0,0\n"
        for title in ("Spring term,,,,\n", "Spring term\n", "Term,1,,,\n"):
            for header in ("Wer,A,B,C,D\n", "Wer,101,102,103,104\n"):
                self.write("t.csv", title + header + marks)
                self.refuses("t.csv:1: this row could be a title above the header",
                             "solve", "t.csv", "--input-format", "marks")
                self.assertHas(self.row("inspect", "t.csv", "--input-format", "marks",
                                        "--skip-lines", 1), conflicts=4)
        self.write("t.csv", "Spring term\nWer,A,B,C,C\n" + marks)
        self.refuses("could be a title above the header", "solve", "t.csv", "--input-format",
                     "marks")
        self.write("t.csv", "Jo,,,,\nKim,x,x,x,\nLee,,,x,x\n")
        self.assertHas(self.row("inspect", "t.csv", "--input-format", "marks"), conflicts=4)
        self.write("t.csv", "Jo,,,,\nKim,70,55,61,\nLee,,,48,90\n")
        self.assertHas(self.row("inspect", "t.csv", "--input-format", "marks", "--header", "no"),
                       conflicts=4)

    def test_columns_of_yes_and_no_do_not_make_an_export_a_table_of_marks(self):
        rows = [(f"u{i}", course) for i, edge in enumerate(PAW * 2) for course in edge]
        self.expect("offered", "Wer,Was,p,q,r\n" + "".join(
            f"{student},Fach {course},{i % 2},{i // 3 % 2},1\n"
            for i, (student, course) in enumerate(rows)), PAW)

    def test_numbers_that_agree_by_chance_are_no_ends_of_edges(self):
        self.expect("offered", "Wer,Jahr,Was,Punkte\n" + "".join(
            f"{student},{student % 3 + 1},Fach {course},{5 + 5 * (course == 'A')}\n"
            for student, edge in enumerate(PAW * 4, start=2) for course in edge), PAW)

    def test_totals_show_by_adding_up(self):
        marks = "id,A,B,C,D,Alle\nu1,1,1,1,0,3\nu2,0,0,1,1,2\nu3,1,1,0,0,2\nAlle,2,2,2,1,7\n"
        self.expect("offered", marks, PAW)
        self.assertHas(self.row("inspect", "t.txt", "--input-format", "marks"),
                       courses=["A", "B", "C", "D"], conflicts=4)
        rows = [",A,B,C,D", "A,0,1,1,0", "B,1,0,1,0", "C,1,1,0,1", "D,0,0,1,0", "n,2,2,3,1"]
        beside = [f"{row},{total}" for row, total in zip(rows, ["n", 2, 2, 3, 1, 8])]
        for lines in (rows, beside[:-1], beside):
            self.expect("read", "\n".join(lines), PAW)

    def test_a_matrix_with_remarks_is_not_offered_as_marks(self):
        self.expect("refused", ",A,B,C,D,note\nA,0,1,1,0,ok\nB,1,0,1,0,ok\nC,1,1,0,1,new\n"
                    "D,0,0,1,0,ok\n", PAW)

    def test_a_course_that_all_take_beside_one_other_is_no_total(self):
        self.expect("read", ",A,B,Z\nA,4,0,4\nB,0,3,3\nZ,4,3,7\n", [("A", "Z"), ("B", "Z")])

    def test_a_marker_keeps_the_sides_of_a_bipartite_graph_apart(self):
        self.expect("read", "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n", PATH)
        self.assertHas(self.row("inspect", "t.txt"), courses=["L1", "L2", "R1", "R2"], warnings=[])
        self.expect("read", "% bip posweighted\n1 3 5 900\n1 4 1 901\n2 4 2 902\n", PATH)
        self.assertHas(self.row("inspect", "t.txt"), courses=["1", "2", "3", "4"])
        self.expect("read", "% sym unweighted\n1 2\n2 3\n3 4\n", PATH)

    def test_a_line_of_counts_is_taken_unless_it_could_be_an_edge(self):
        clique = list(itertools.combinations(range(1, 5), 2))
        for counts in ("4 6", "6 4", "4"):
            self.expect("read", f"{counts}\n" + "".join(f"{u} {v}\n" for u, v in clique), clique)
        self.expect("offered", "4 3\n1 2\n2 3\n1 4\n", PATH)
        self.expect("offered", "6 3\n1 2\n2 3\n3 4\n", PATH, vertices="EF")
        self.assertHas(self.row("inspect", "-", "--input-format", "counted-edges", stdin="0\n"),
                       events=0)
        self.refuses("declares 4 edges but there are 3", "solve", "-", "--input-format",
                     "counted-edges", stdin="5 4\n1 2\n2 3\n3 4\n")
        self.refuses("declares 2 vertices, but the edges name 4", "solve", "-", "--input-format",
                     "counted-edges", stdin="2 3\n1 2\n2 3\n3 4\n")

    def test_a_blank_row_of_neighbours_is_an_isolated_vertex(self):
        self.expect("offered", "2\n1 4\n\n2 5\n4\n", PATH, vertices="E")
        self.refuses("from both ends", "solve", "-", "--input-format", "neighbour-rows",
                     stdin="2\n1 3\n1\n")

    def test_a_large_file_is_stopped_by_the_same_proofs(self):
        size = 20000
        ring = "".join(f"{(v - 1) % size} {(v + 1) % size}\n" for v in range(size))
        self.refuses(f"neighbour-rows  ({size} events, {size} conflicts)", "solve",
                     self.write("ring", ring))
        edges = "".join(f"{v} {(v + step) % size}\n" for v in range(size) for step in (1, 2))
        self.assertHas(self.row("compare", "-", "--solver", "linear",
                                stdin=f"{size} {2 * size}\n{edges}"),
                       events=size, conflicts=2 * size)

    def test_edge_lists_that_only_resemble_other_kinds_are_read(self):
        self.expect("read", "2 3\n1 3\n1 2\n", PAW[:3])
        self.expect("read", "1 2 3\n2 3 1\n3 4 2\n4 5 2\n", [*PATH, ("D", "E")])
        self.expect("read", "0,1,5\n1,2,3\n2,3,1\n3,4,2\n", [*PATH, ("D", "E")])
        self.expect("read", "2 0 1\n3 0 1\n3 1 1\n4 1 1\n", [*PATH, ("D", "E")])
        self.expect("read", "1 2 3\n2 3 1\n3 4 1\n4 1 2\n", [*PATH, ("D", "A")])
        self.expect("read", "003 002\n002 001\n001 000\n", PATH)
        self.expect("read", "4 2\n4 1\n3 1\n", PATH)
        self.expect("read", "0 0\n1 1\n0 1\n", PATH[:1])
        self.expect("read", "a) b)\nb) c)\nc) d)\n", PATH)
        self.expect("read", "{1} {2}\n{2} {3}\n{3} {4}\n", PATH)
        self.expect("read", "ann art\nbo art\nbo law\n", PATH)
        self.refuses("read as a bipartite graph", "solve", "t.txt", status=0)

    def test_a_chain_of_links_is_no_single_edge(self):
        self.refuses("stdin:2: expected one edge", "solve", "-", stdin="a -- b\nb -- c -- d\n")

    def test_a_colon_parts_a_name_from_its_courses(self):
        self.expect("offered", "Kim Li:EN1,MA2,PH3\nJo Ng:BI4,PH3\nMo Wu:MA2,EN1\n", PAW)
        self.expect("offered", "Kim: Art, Law\nJo: Law, Maths\nMo: Maths, Music\n", PATH)

    def test_no_name_is_split_while_a_reading_does_without(self):
        self.expect("offered", "vak,leraar\nA,Lk_1\nB,Lk_1\nC,Lk_1\nD,Lk_2\nE,Lk_2\n",
                    [*PAW[:3], ("D", "E")], name="t.csv")

    def test_a_reading_without_conflicts_comes_last(self):
        readings = self.row("inspect", "-", stdin="Wer,Was\nu1,K1\nu2,K1\nu3,K2\n")["readings"]
        self.assertEqual([reading["conflicts"] > 0 for reading in readings],
                         sorted((reading["conflicts"] > 0 for reading in readings), reverse=True))
        self.assertIn((2, 0), [(reading["events"], reading["conflicts"]) for reading in readings])

    def test_each_reading_comes_with_its_fact(self):
        text = "1: 2 3\n2: 1\n3: 1\n"
        fact = "each edge is listed from both ends"
        self.assertIn(fact, self.row("inspect", "-", stdin=text)["readings"][0]["fact"])
        self.assertIn(fact, self.subdeg("inspect", "-", stdin=text).stdout)
        self.refuses(fact, "solve", "-", stdin=text)

    def test_without_a_reading_the_columns_are_shown_with_a_question(self):
        text = "0 2\n1 {}\n2 {}\n1 1\n2 {}\n2 0\n"
        self.assertRegex(self.subdeg("solve", "-", stdin=text, status=2).stderr,
                         r"(?s)\(1\) \| \(2\).*Which columns")
        self.assertIn("Which columns", self.subdeg("inspect", "-", stdin=text, status=2).stdout)

    def test_a_missing_clash_count_is_an_error(self):
        for missing in ("NaN", "NA", "-", ""):
            text = f"exam 1,exam 2,clashes\nA,B,2\nB,C,{missing}\nA,C,1\n"
            self.refuses("stdin:3: expected a clash count", "solve", "-", stdin=text)
            self.assertHas(self.row("inspect", "-", stdin=text, status=2), readings=[])

    def test_the_graphs_in_a_file_are_counted(self):
        self.write("g.g6", "Bw\nBg\nA_\nCh\n")
        self.assertHas(self.row("inspect", "g.g6"), graphs=4, events=3)
        self.assertIn("holds 4 graphs", self.subdeg("inspect", "g.g6").stdout)
        self.refuses("holds 4 graphs. 'subdeg compare'", "solve", "g.g6")
