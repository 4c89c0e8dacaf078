"""No file is read as another graph."""

import io
import itertools
import json
import random
import re
import shlex
import zipfile

from harness import DATA, Case, dimacs, needs_data

SIZE = 19
CHANCE = random.Random(5)
EDGES = [pair for pair in itertools.combinations(range(1, SIZE + 1), 2) if CHANCE.random() < 0.3]
VERTICES = range(1, SIZE + 1)


def lines(template):
    return "".join(template.format(u=u, v=v, s=s) + "\n" for s, (u, v) in enumerate(EDGES))


def adjacent(u, v):
    return int((min(u, v), max(u, v)) in EDGES)


def matrix(separator, label=""):
    return "".join(label.format(u) + separator.join(str(adjacent(u, v)) for v in VERTICES) + "\n"
                   for u in VERTICES)


def packed(bits, width):
    bits += [0] * (-len(bits) % width)
    return [int("".join(map(str, bits[i:i + width])), 2) for i in range(0, len(bits), width)]


def students_of(exam):
    return [s for s, pair in enumerate(EDGES) if exam in pair]


def every_format():
    counts = f"{SIZE} {len(EDGES)}\n"
    upper = [adjacent(u, v) for v in VERTICES for u in range(1, v)]
    return {
        "g.edges": lines("{u} {v}"),
        "g.csv": "target,source\n" + lines("v{u},v{v}"),
        "g.col": dimacs(SIZE, EDGES),
        "core.col": f"p {counts}" + lines("e {u} {v}"),
        "g.col.b": f"{len(counts) + 7}\np edge {counts}".encode() + bytes(
            byte for u in VERTICES for byte in packed([adjacent(u, v + 1) for v in range(u)], 8)),
        "g.gr": f"p tw {counts}" + lines("{u} {v}"),
        "g.mtx": f"%%MatrixMarket matrix coordinate real symmetric\n{SIZE} {counts}"
                 + lines("{v} {u} 0.5"),
        "g.graph": counts + "".join(" ".join(str(v) for v in VERTICES if adjacent(u, v)) + "\n"
                                    for u in VERTICES),
        "g.g6": "".join(chr(63 + code) for code in [SIZE, *packed(upper, 6)]),
        "matrix.txt": matrix(" "),
        "matrix.csv": "".join(f",v{v}" for v in VERTICES) + "\n" + matrix(",", "v{},"),
        "enrolments.csv": "student,course\n" + lines("{s},{u}\n{s},{v}"),
        "g.stu": lines("{u:04} {v:04}"),
        "pairs.stu": lines("s{s} {u:04}\ns{s} {v:04}"),
        "g.tim": f"{SIZE} 0 0 {len(EDGES)}\n" + "".join(
            f"{int(v in pair)}\n" for pair in EDGES for v in VERTICES),
        "g.exam": f"[Exams:{SIZE}]\n" + "".join(
            ", ".join(map(str, [60, *students_of(v)])) + "\n" for v in VERTICES)
        + "[Periods:1]\n1:1:2026, 9:00:00, 60, 0\n[Rooms:0]\n[PeriodHardConstraints]\n"
          "[RoomHardConstraints]\n",
        "g.ctt": f"Name: g\nCourses: {SIZE}\nRooms: 0\nDays: 1\nPeriods_per_day: 9\nCurricula: "
                 f"{len(EDGES)}\nConstraints: 0\nCOURSES:\n"
                 + "".join(f"c{v} t{v} 1 1 1\n" for v in VERTICES)
                 + "CURRICULA:\n" + lines("q{s} 2 c{u} c{v}") + "END.\n",
    }


def figures(row):
    return row["events"], row["conflicts"], row["degeneracy"]


class Detection(Case):
    def test_one_graph_in_every_format_with_and_without_its_extension(self):
        files = every_format()
        rows = self.rows("compare", *(self.write(name, text) for name, text in files.items()),
                         "--solver", "linear")
        self.assertEqual([figures(row) for row in rows],
                         [(SIZE, len(EDGES), rows[0]["degeneracy"])] * len(files))
        self.refuses("fit two formats", "solve", "-", stdin=files.pop("pairs.stu"))
        bare = self.rows("compare", *(self.write(f"bare/{number}", text)
                                      for number, text in enumerate(files.values())),
                         "--solver", "linear")
        self.assertEqual([figures(row) for row in bare], [figures(rows[0])] * len(files))

    def test_a_large_file_is_judged_by_its_start(self):
        size = 20000
        path = f"{size} {size - 1}\n2\n" + "".join(f"{v - 1} {v + 1}\n" for v in range(2, size))
        descending = "".join(f"{v} {v - 1}\n" for v in range(size, 1, -1))
        for text in (f"{path}{size - 1}\n", descending):
            self.assertEqual(figures(self.row("compare", "-", "--solver", "linear", stdin=text)),
                             (size, size - 1, 1))
        ring = "".join(",".join("01"[(u - v) % 300 in (1, 299)] for v in range(300)) + "\n"
                       for u in range(300))
        self.assertEqual(figures(self.row("compare", "-", "--solver", "linear", stdin=ring)),
                         (300, 300, 2))

    def test_headers_and_titles_of_edge_lists(self):
        triangle = "A,B\nB,C\nA,C\n"
        for text in ("course2,course1\n" + triangle, "Exam_A,Exam_B\n" + triangle,
                     "gene1,gene2\n" + triangle, "left,right\n" + triangle,
                     "Conflicts, spring\n\nfrom,to,,\n" + triangle.replace("\n", ",,\n"),
                     "From exam to exam\nto,from\n" + triangle,
                     "source,target\nA,B\nsource,target\nB,C\nA,C\n".replace("t\n", "t,w\n"),
                     "0,1\n" + triangle, "V1,V2\n" + triangle,
                     '"from" "to"\n"1" 4 5\n"2" 5 6\n"3" 4 6\n',
                     "\tsource\ttarget\n0\tA\tB\n1\tB\tC\n2\tA\tC\n"):
            self.assertEqual(figures(self.row("compare", "-", "--solver", "linear", stdin=text)),
                             (3, 3, 2), text)

    def test_true_edge_lists_are_still_read(self):
        for text, wanted in [("a x\na y\nb x\n", (4, 3, 1)),
                             ("student course\ncourse teacher\n", (3, 2, 1)),
                             ("a b\nfrom to\nb c\n", (5, 3, 1)),
                             ("class1 class2\nclass3 class4\n", (4, 2, 1)),
                             ("exam1,exam2,5\nexam2,exam3,1\n", (3, 2, 1)),
                             ("id,course1,course2\n1,A,B\n2,B,C\n", (3, 2, 1)),
                             ("graph theory\n<a> <b>\n", (4, 2, 1)),
                             ("source,target,weight\nsource,target,3\n", (2, 1, 1)),
                             ("a b\nb c\nstudent course\nx y\n", (7, 4, 1)),
                             ("a,b\n0,2\n0,3\n1,2\n", (4, 3, 1)),
                             ("source,target\nann,art\nann,law\nbo,art\n", (4, 3, 1)),
                             ("from,to\nNL,NA\nNO,NL\n", (3, 2, 1)),
                             ("(0, 0) (0, 1) {}\n(0, 0) (1, 0) {}\n", (3, 2, 1)),
                             ("a\tb\nb  c\n\tc\t\td\n", (4, 3, 1)),
                             ("p 3 3\nq 3 1\n", (3, 2, 1))]:
            self.assertEqual(figures(self.row("compare", "-", "--solver", "linear", stdin=text)),
                             wanted, text)
        for name, text in (("b.edges", "a x\na y\nb x\n"), ("t.csv", "1,2,5\n2,3,1\n1,3,2\n")):
            self.assertNotIn("warning", self.subdeg("solve", self.write(name, text)).stderr)

    def test_a_doubtful_table_is_refused_with_readings_that_pass_the_checks(self):
        for cause, text in [
            ("could be a header", "Fach,Kollision\nA,B\nB,C\n"),
            ("could be a header", "9 2\n1 2\n2 3\n"),
            ("hold different things", "Wer,Was,Nr\nu1,A,1\nu1,B,2\nu2,A,3\n"),
            ("hold different things", "Wer,Was\n1,1\n1,2\n2,2\n2,3\n3,1\n"),
            ("hold different things", "".join(f"u{i // 2},{'ABC'[i % 3]}\n" for i in range(20))),
            ("hold the same names", "A,B,C\nA,C,D\n"),
            ("rows differ in length", "A,B,C\nA,D\n"),
            ("hold different things", "Nr,Wer,Was\n1,1,7\n2,2,8\n3,3,7\n4,3,9\n5,4,9\n"),
            ("could be one name or a list", "A,B;C\nB,C\nC,A\nD,A\n"),
            ("starts with a tag", "e 1 2\ne 2 3\n"),
            ("zeros and ones", "x,A,B,C\ns1,0,1,1\ns2,1,0,1\ns3,1,1,0\n"),
            ("size line of a sparse matrix", "5 5 2\n2 1 1.5\n3 1 1.5\n"),
            ("could be a weight, or mean no conflict", "Eins,Zwei,Zahl\nA,B,2\nB,C,0\nC,A,1\n"),
            ("holds the same courses", "Wer,exam A,exam B,exam C\nu1,X,Y,Z\nu2,Z,W,X\n"),
            ("students of a course", "course,student1,student2\nA,u1,u2\nB,u2,u3\n"),
            ("not just the name of a vertex", "s1,M1;P1\ns2,P1;C1\ns3,C1;M1\n"),
            ("could be a header", "0,1\n5,6\n6,7\n7,5\n"),
            ("zeros and ones", "A,B,C,D\n1,1,0,0\n0,1,1,0\n1,0,1,0\n1,0,0,1\n"),
            ("could number the rows", "Nr,Wer,Was\n1,2,3\n2,3,4\n3,4,2\n4,1,2\n"),
            ("as row names do", "from to\n1 4 5\n2 5 6\n3 4 6\n"),
        ]:
            message = self.subdeg("solve", self.write("t.csv", text), status=2).stderr
            self.assertIn(cause, message)
            self.assertRegex(message, r"\n  \(1\) +\| \(2\)")
            offers = re.findall(r"^  (--.*)  \((\d+) events?, (\d+) conflicts?\)$", message, re.M)
            self.assertTrue(offers, message)
            for options, events, conflicts in offers:
                self.assertHas(self.row("compare", "t.csv", "--solver", "linear",
                                        *shlex.split(options)),
                               events=int(events), conflicts=int(conflicts))
        self.refuses("looks like a timetable", "solve", "-", stdin="event,slot\nA,0\nB,1\n")

    def test_a_clash_count_of_zero_is_no_conflict_but_a_weight_is_only_questioned(self):
        rows = "A,B,4\nA,C,0\nB,D,2\n"
        for text, conflicts, *options in [("exam1,exam2,shared\n" + rows, 2), (rows, 3),
                                          ("source,target,weight\n" + rows, 3),
                                          (rows, 2, "--count-column", 3)]:
            done = self.subdeg("compare", "-", "--solver", "linear", "--json", *options, stdin=text)
            self.assertHas(json.loads(done.stdout), events=4, conflicts=conflicts)
            self.assertEqual("--count-column 3" in done.stderr, conflicts == 3)

    def test_foreign_files_are_refused_by_name(self):
        def archive(member):
            content = io.BytesIO()
            with zipfile.ZipFile(content, "w") as file:
                file.writestr(member, "1 2\n")
            return content.getvalue()
        xml = '<?xml version="1.0"?>\n'
        for name, text in [
            ("GML", 'Creator "x"\ngraph\n[\n node [ id 1 ]\n]\n'),
            ("Pajek", "% net\n*Vertices 2\n*Edges\n1 2\n"),
            ("GraphML", xml + "<graphml>\n"), ("ITC2019", xml + '<problem name="x">\n'),
            ("XHSTT", "<HighSchoolTimetableArchive>\n"), ("Graphviz", "graph G {\na -- b\n}\n"),
            ("JSON", '{"nodes": [1, 2]}'), ("xlsx", archive("xl/workbook.xml")),
            ("zip archive", archive("g.edges")), ("xz -dc", b"\xfd7zXZ\0\0\4"),
        ]:
            self.assertRegex(self.subdeg("solve", self.write("f.csv", text), status=2).stderr,
                             f"f.csv:1: this is .*{name}")

    def test_counts_that_are_off_can_be_overridden(self):
        self.write("off.crs", "0001 3\n0002 1\n0003 0\n")
        for name, text in (("off.stu", "0001 0002\n0001\n"), ("off.col", "p edge 3 3\ne 1 2\n")):
            self.refuses("--ignore-counts", "solve", self.write(name, text))
            self.refuses("warning", "solve", name, "--ignore-counts", status=0)
            self.assertEqual(figures(self.row("compare", name, "--ignore-counts", "--solver",
                                              "linear")), (3, 1, 1))

    @needs_data
    def test_the_public_graphs(self):
        rows = self.rows("compare", DATA / "graphs", "--solver", "linear")
        self.assertEqual({row["instance"]: figures(row) for row in rows}, {
            "karate": (34, 78, 4), "lesmis": (77, 254, 9), "chesapeake": (39, 170, 6),
            "GD01_b": (18, 26, 2), "ex001": (262, 648, 3), "myciel3": (11, 20, 3),
            "DSJC125.1": (125, 736, 8)})
