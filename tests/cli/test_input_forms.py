"""A file as people save it gives the same result as the clean one."""

import gzip

from harness import INSTANCES, TOY, Case, ctt

FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 big-endian, unmarked": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "wide spacing": lambda text: text.replace(" ", "   ").replace("\n", " \n  ").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}
ACCENTED = ctt({"Théorie": 2, "Übung": 1}, [["Théorie", "Übung"]], [("Übung", 0)])


class Forms(Case):
    def digest(self, path, *options, **keywords):
        return self.row("compare", path, "--solver", "linear", *options, **keywords)["digest"]

    def expect_forms_agree(self, name, text, result):
        self.write(name, text)
        clean = result()
        for form, encode in FORMS.items():
            self.write(name, encode(text))
            self.assertEqual(result(), clean, f"{name}: {form}")

    def test_every_instance_format(self):
        samples = {name: (INSTANCES / name).read_text() for name in (
            "guest.ectt", "availability.tim", "enrolment.tim", "lists.col", "exams.stu",
            "subjects.edges", "petersen.g6", "students.csv", "session.exam")}
        samples.update({"accents.ctt": ACCENTED, "accents.edges": "é ü\nü ß\n", "s.s6": ":Fa@x^\n"})
        for name, text in samples.items():
            self.expect_forms_agree(name, text, lambda: self.digest(name))
            clean = self.digest(self.write(name, text))
            self.assertEqual(self.digest(self.write(name.upper(), text)), clean)
            self.assertEqual(self.digest(self.write("bare", text)), clean)
            self.assertEqual(self.digest("-", stdin=gzip.compress(text.encode())), clean)

    def test_the_files_that_go_with_an_instance(self):
        self.write("i.ctt", ACCENTED)
        self.write("g.edges", "é ü\nü ß\n")
        self.write("exams.stu", (INSTANCES / "exams.stu").read_text())
        self.write("target", "Théorie#1 2\nThéorie#2 3\nÜbung#1 1\n")
        self.subdeg("export", "i.ctt", "--bound", 3, "-o", "m.cnf")
        answer = self.execute("cadical", "-q", "m.cnf", status=10).stdout
        self.write("answer", answer)
        certificate = self.subdeg("solve", "i.ctt", "--certificate", "-").stdout
        for name, text, command in [
            ("exams.crs", (INSTANCES / "exams.crs").read_text(), "feasible exams.stu"),
            ("sol", "Théorie r 0 0\nThéorie r 0 1\nÜbung r 0 2\n", "reconfigure i.ctt sol target"),
            ("sol", "Théorie 0\nThéorie 1\nÜbung 2\n", "reconfigure i.ctt sol target"),
            ("order", "Übung#1 Théorie#1\nThéorie#2\n", "score i.ctt order"),
            ("fixed", "é ß\n", "feasible g.edges --fixed-file fixed"),
            ("before", "ß é\nü:é\n", "feasible g.edges --before-file before"),
            ("c.json", certificate, "verify i.ctt c.json"),
            ("answer", answer, "decode i.ctt m.cnf answer"),
            ("m.cnf", self.read("m.cnf"), "decode i.ctt m.cnf answer"),
        ]:
            self.expect_forms_agree(name, text, lambda: self.row(*command.split()))

    def test_edge_lists(self):
        clean = self.digest("-", stdin="1 2\n2 3\n1 3\n3 4\n")
        for text in ("# graph\n% too\n1 2\n2 3 # why\n1 3\n3 4\n",
                     "source,target\n1,2\n2,3\n1,3\n3,4\n",
                     'sep=;\nExam A;Exam B;Shared\n"1";"2";0,5\n2;3;1\n;;\n1;3;2\n3;4;1\n',
                     "1, 2, 0.5\n2, 3, 1e3\n1, 3, 2\n3, 4, 7\n",
                     ",weight,target,source\n0,5,1,2\n1,5,2,3\n2,5,1,3\n3,5,3,4\n",
                     "1 2 9\n2 3 9\n1 3 9\n3 4 9\n",
                     "1 2 {'weight': 1, 'x': 2}\n2 3 {}\n1 3 {}\n3 4 {}\n",
                     "4 3\n3 4\n1 2\n2 1\n3 2\n2 3\n3 1\n1 3\n2 2\n"):
            self.assertEqual(self.digest("-", stdin=text), clean, text)

    def test_labels_bring_no_phantom_vertex(self):
        for labels in ([0, 1, 2, 3], [1, 2, 3, 4], [7, 999999999, 10**12, 10**30], [-1, 5, 70, 6],
                       ["a", "b c", 3, "d,e"]):
            a, b, c, d = (f'"{label}"' if isinstance(label, str) else label for label in labels)
            text = f"From To\n{a} {b}\n{b} {c}\n{a} {c}\n{c} {d}\n"
            self.assertEqual(sorted(self.row("solve", "-", stdin=text)["ordering"]),
                             sorted(map(str, labels)))

    def test_labels_that_look_alike_get_a_warning(self):
        self.refuses("'Art' and 'art' count as two", "solve", "-", stdin="art b\nb Art\n", status=0)
        self.refuses("'1' and '1.0' count as two", "solve", "-", stdin="1 2\n2 1.0\n", status=0)

    def test_a_guessed_format_gets_a_warning(self):
        self.refuses("read as an edge list", "solve", self.write("a.log", "no errors\n"), status=0)

    def test_a_line_end_may_fall_between_two_blocks(self):
        for padding in range(65528, 65545):
            self.refuses("stdin:4: an edge needs two", "solve", "-", "--input-format", "edges",
                         stdin="#" * padding + "\r\n1 2\r\n2 3\r\n4")

    def test_an_ambiguous_file_names_the_option_that_settles_it(self):
        for text, option, choices in [("u v\nx y\n", "--header", {"yes": 2, "no": 4}),
                                      ("1 2 3 4\n2 5\n", "--input-format",
                                       {"edges": 3, "toronto": 5})]:
            self.refuses(option, "compare", "-", stdin=text)
            for choice, events in choices.items():
                self.assertHas(self.row("compare", "-", option, choice, stdin=text), events=events)

    def test_no_truncation_passes_as_a_smaller_instance(self):
        self.write("cut.crs", (INSTANCES / "exams.crs").read_text())
        for source in (TOY, INSTANCES / "prism.col", INSTANCES / "enrolment.tim",
                       INSTANCES / "exams.stu"):
            lines = [line for line in source.read_text().splitlines(True) if line[:2] != "f "]
            for count in range(len(lines)):
                cut = self.write("cut" + source.suffix, "".join(lines[:count]))
                self.assertRegex(self.subdeg("solve", cut, status=2).stderr, r"cut\.\w+:\d+: ")
        self.refuses("gzip data is truncated", "solve", "-",
                     stdin=gzip.compress(b"1 2\n" * 99999)[:-9])
        self.refuses("UTF-16LE text is damaged", "solve", "-", stdin="1 2\n".encode("utf-16")[:-1])

    def test_only_padding_or_another_member_may_follow_gzip_data(self):
        first, second = gzip.compress(b"1 2\n2 3\n"), gzip.compress(b"1 3\n")
        self.assertEqual(self.digest("-", stdin=first + bytes(20000) + second + bytes(9)),
                         self.digest("-", stdin="1 2\n2 3\n1 3\n"))
        for tail in (b"1 3\n", b"\x1f", bytes(20000) + b"x"):
            self.refuses("other data follows the gzip data", "solve", "-", stdin=first + tail)

    def test_names_that_differ_in_normal_form_are_one(self):
        composed, decomposed = "G\u00e9o", "Ge\u0301o"
        self.assertHas(self.row("compare", "-", "--solver", "linear",
                                stdin=f"{composed} A\n{decomposed} B\nA B\n"),
                       events=3, conflicts=3)
        for name, other in ((composed, decomposed), (decomposed, composed)):
            text = f"{name} A\n{name} B\nA B\n"
            self.assertHas(self.row("solve", "-", "--fixed", other, stdin=text), fixed=[name])
            self.assertEqual(self.digest("-", stdin=ctt({name: 1, "B": 1}, [[other, "B"]])),
                             self.digest("-", stdin=ctt({name: 1, "B": 1}, [[name, "B"]])))

    def test_a_file_name_need_not_be_utf8(self):
        name = b"caf\xe9.ctt".decode(errors="surrogateescape")
        self.write(name, TOY.read_text())
        self.assertHas(self.row("compare", "."), instance="café")
