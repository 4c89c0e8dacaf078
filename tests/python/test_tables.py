"""A DataFrame, or a list of pairs, is read as the CSV file with the same cells."""

import ast
import csv
import io
import random
import re
import warnings

import pandas
from harness import Case

import subdeg

STUDENTS = ["Ada", "Ada ", " Ada", "ada", "Zo\u00e9", "Zoe\u0301", "7", "8", "Bo Li", "Bo\u00a0Li",
            "\u200bCy", "Cy", "Li, Bo", "Total"]
COURSES = ["Art", "Art ", "art", "101", "102", "7", "Set theory", "Set\u00a0theory", "Set\ntheory",
           "Caf\u00e9", "Cafe\u0301", 'The "Iliad"', "Law, civil", "A\tB", "\ufeffArt"]
ODD_CELLS = ["", " ", "-", "NA", "Art;101", "Art|Law"]
HEADERS = [("student", "course"), ("student", "course", "course"), ("Student ID", "Module"),
           ("student", "course 1", "course 2"), ("student", "courses")]


def outcome(load):
    """The digest and the warnings, or the complaint; without the place in the file or frame."""
    def cause(message):
        first_line = re.sub(r"^(\S+csv(:\d+)?|row \d+|the titles): ", "", message.split("\n")[0])
        return re.sub(r"(line|row) \d+|; subdeg.inspect .*|: use ffill.*", "", first_line)

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            return load().digest, [cause(str(warning.message)) for warning in caught]
        except subdeg.InputError as error:
            return None, cause(str(error))


def quietly(load, *arguments, **keywords):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", subdeg.ReadWarning)
        return load(*arguments, **keywords)


def edge_set(instance):
    return set(map(frozenset, instance.edges()))


class AsTheFile(Case):
    def write_rows(self, rows):
        text = io.StringIO()
        csv.writer(text).writerows(rows)
        return self.write("table.csv", text.getvalue())

    def test_untidy_enrolments(self):
        draw, accepted = random.Random(1), 0
        for _ in range(300):
            header = draw.choice(HEADERS)
            numbers_only = draw.random() < 0.2  # then a blank makes floats of a column
            students = draw.sample(range(50, 60) if numbers_only else STUDENTS, 5)
            courses = draw.sample(range(100, 110) if numbers_only else COURSES, 5)
            rows = [[draw.choice(students), *draw.choices(courses, k=len(header) - 1)]
                    for _ in range(draw.randrange(4, 14))]
            for row in draw.sample(rows, draw.randrange(3)):
                row[draw.randrange(len(row))] = "" if numbers_only else draw.choice(ODD_CELLS)
            path = self.write_rows([header, *rows])
            frame = pandas.read_csv(path, keep_default_na=False, na_values=[""])
            expected = outcome(lambda: subdeg.read(path))
            self.assertEqual(outcome(lambda: subdeg.from_enrolments(frame)), expected, rows)
            if header == ("student", "course"):
                self.assertEqual(outcome(lambda: subdeg.from_enrolments(rows)), expected, rows)
            accepted += expected[0] is not None
        self.assertTrue(100 < accepted < 290, accepted)

    def test_untidy_edges(self):
        draw, accepted = random.Random(2), 0
        for _ in range(100):
            ends = draw.sample(COURSES, 6) + draw.choice([[], [""], ["-"]])
            rows = [[*draw.choices(ends, k=2), draw.choice([0, 1, 12])] for _ in range(8)]
            path = self.write_rows([("source", "target", "clashes"), *rows])
            frame = pandas.read_csv(path, keep_default_na=False, na_values=[""])
            expected = outcome(lambda: subdeg.read(path, input_format="edges", edge_columns="1,2"))
            self.assertEqual(outcome(lambda: subdeg.from_edges(frame, "source", "target")),
                             expected, rows)
            accepted += expected[0] is not None
        self.assertGreater(accepted, 30)

    def test_a_table_of_marks_and_a_named_index(self):
        frame = pandas.DataFrame({"student": ["a", "a", "b", "b"], "course": [11, 12, 12, 13]})
        expected = subdeg.from_enrolments(frame)
        self.assertEqual(expected.edges(), [(11, 12), (12, 13)])
        self.assertEqual(subdeg.from_enrolments(frame.set_index("student")), expected)
        marks = pandas.crosstab(frame.student, frame.course)
        self.assertEqual(subdeg.from_enrolments(marks, input_format="marks"), expected)


class Labels(Case):
    def test_spellings_of_one_student(self):
        for one, other in [("Ada", "Ada "), ("Zo\u00e9", "Zoe\u0301"), (7.0, "7")]:
            self.assertEqual(subdeg.from_enrolments([(one, "Art"), (other, "Law")]).edges(),
                             [("Art", "Law")])

    def test_answers_are_in_the_users_labels(self):
        day = pandas.Timestamp("2026-06-01")
        courses = [101.0, "Art ", "Set\u00a0theory", ("CS", 1), day, "7"]
        pairs = [(7, course) for course in courses] + [(8, "101"), (8, "Set theory ")]
        instance = subdeg.from_enrolments(pairs, timeslots=6, fixed={"101": 5, "Art": 0})
        timetable = instance.sample()
        self.assertEqual((set(timetable), timetable[101], timetable["Art "]), (set(courses), 5, 0))

    def test_objects_that_print_alike_stay_apart(self):
        class Anonymous:
            def __str__(self):
                return "someone"

        pairs = [(student, course) for student, courses in
                 [(Anonymous(), "AB"), (Anonymous(), "CD")] for course in courses]
        self.assertEqual(subdeg.from_enrolments(pairs).edges(), [("A", "B"), ("C", "D")])

    def test_a_frame_of_edges_keeps_tuples_and_takes_more_vertices(self):
        frame = pandas.DataFrame({"u": [(0, 0), (0, 1)], "v": [(0, 1), (1, 1)]})
        instance = quietly(subdeg.from_edges, frame, vertices=[(1, 1), 5, (1, 0)], fixed=[(0, 0)])
        self.assertEqual(instance, subdeg.from_edges(frame.values.tolist(), vertices=[5, (1, 0)],
                                                     fixed=[(0, 0)]))

    def test_floats_that_have_lost_digits_are_refused(self):
        with self.assertRaisesRegex(subdeg.InputError, "dtype=str"):
            subdeg.from_enrolments([(1e17, "Art"), (1e17 + 1, "Law")])


class Advice(Case):
    def test_merged_cells_are_to_be_filled_down(self):
        frame = pandas.DataFrame({"student": ["Ada", None, "Bo"], "course": ["Art", "Law", "Art"]})
        for load in (subdeg.from_enrolments, subdeg.from_edges):
            with self.assertRaisesRegex(subdeg.InputError, "^row 2: ") as caught:
                load(frame)
            self.assertNotIn("drop", str(caught.exception))
        self.assertRaisesRegex(subdeg.InputError, "fill them down", subdeg.from_enrolments, frame)
        filled = frame.assign(student=frame.student.ffill())
        self.assertEqual(subdeg.from_enrolments(filled).edges(), [("Art", "Law")])

    def test_a_reading_on_offer_can_be_pasted_as_keywords(self):
        frame = pandas.DataFrame({"student": ["Ada", "Bo", "Cy"], "course": ["P;Q", "Q", "Q;R"]})
        path = self.write("table.csv", frame.to_csv(index=False))
        for load, given in ((subdeg.from_enrolments, frame), (subdeg.read, path)):
            with self.assertRaisesRegex(subdeg.InputError, "course_separator=") as caught:
                load(given)
            self.assertNotRegex(str(caught.exception), "--|`")
            offer = re.search(r"^ +(\w+=.*?)(  |$)", str(caught.exception), re.M)[1]
            keywords = {keyword.arg: keyword.value.value
                        for keyword in ast.parse(f"f({offer})", mode="eval").body.keywords}
            self.assertEqual(edge_set(load(given, **keywords)), {frozenset("PQ"), frozenset("QR")})

    def test_the_column_of_counts_on_offer_is_the_one_meant(self):
        frame = pandas.DataFrame({"note": [{}, [], ()], "u": [1, 2, 3], "v": [2, 3, 4],
                                  "weight": [0, 1.5, 2]})
        with self.assertWarnsRegex(subdeg.ReadWarning, "count_column='4'"):
            self.assertEqual(subdeg.from_edges(frame, "u", "v").conflicts, 3)
        for column in ("4", "weight"):
            self.assertEqual(subdeg.from_edges(frame, "u", "v", count_column=column).edges(),
                             [(2, 3), (3, 4)])

    def test_lists_in_cells_never_become_a_label(self):
        for taken in ({"Ada": ("P", "Q")}, {"Ada": ("P", "Q"), "Bo": ("Q", "R")},
                      {"Ada": ["P", "Q"]}, {"Ada": {"P", "Q"}}, {"Ada": ("P", "Q"), "Bo": "P"}):
            frame = pandas.DataFrame(taken.items(), columns=["student", "course"])
            for given in (taken.items(), frame, frame.rename(columns={"course": "courses"})):
                self.assertRaisesRegex(subdeg.InputError, "explode", subdeg.from_enrolments, given)
            self.assertRaisesRegex(subdeg.InputError, "a dict", subdeg.from_enrolments, taken)
            exploded = subdeg.from_enrolments(frame.explode("course"))
            self.assertIn(frozenset("PQ"), edge_set(exploded))

    def test_a_repeated_title_is_not_dropped_in_silence(self):
        frame = pandas.read_csv(io.StringIO("student,course,course\nAda,Art,Law\nAda,Maths,\n"))
        self.assertEqual(subdeg.from_enrolments(frame).conflicts, 3)
        with self.assertWarnsRegex(subdeg.ReadWarning, r"course_column=\['course', 'course.1'\]"):
            subdeg.from_enrolments(frame, "student", "course")
        self.assertEqual(
            subdeg.from_enrolments(frame, "student", ["course", "course.1"]).conflicts, 3)
