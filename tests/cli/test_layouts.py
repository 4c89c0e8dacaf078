"""One instance in every layout, under titles that mean nothing."""

import csv
import io
import itertools
import os
import random

from graph_reading import Reading

WORDS = ("Algebra Logic Optics Poetry Ethics Botany Latin Drama Music Finance Geology Anatomy "
         "Sculpture Rhetoric").split()


class School:
    """Seeded enrolments, in which each course has a student and a conflict."""

    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        count = chance.randint(7, len(WORDS))
        self.courses = [[f"{'MPC'[i % 3]}{101 + i}" for i in range(count)], WORDS[:count],
                        [f"{WORDS[i % 3][:4].upper()} {101 + i // 3}" for i in range(count)],
                        [str(301 + i) for i in range(count)]][seed % 4]
        student = ["s{}", "2026{:03}", "{}"][seed % 3]
        self.takes = {student.format(i + 1): [self.courses[i % count]] + chance.sample(
            [name for name in self.courses if name != self.courses[i % count]],
            1 + (i % 7 == 0) + (i == 3)) for i in range(chance.randint(2 * count, 3 * count))}
        self.pairs = [(name, course) for name, taken in self.takes.items() for course in taken]
        self.edges = sorted({tuple(sorted(pair)) for taken in self.takes.values()
                             for pair in itertools.combinations(taken, 2)})
        self.separator = chance.choice(",;\t")

    def title(self):
        letters = self.chance.choice(["bdgkqvwxz", "жзклмфцчш", "学籍番号科目名称"])
        return "".join(self.chance.choices(letters, k=self.chance.randint(4, 8)))

    def table(self, rows, header=None, **style):
        rows = [list(row) for row in rows]
        text = io.StringIO()
        csv.writer(text, delimiter=style.pop("delimiter", self.separator), **style).writerows(
            [header or [self.title() for _ in max(rows, key=len)], *rows])
        return text.getvalue()

    def students_of(self, course):
        return [name for name, taken in self.takes.items() if course in taken]

    def shared(self, *courses):
        return sum(set(courses) <= set(taken) for taken in self.takes.values())

    def marks(self, yes, no):
        return self.table(([name, *(yes() if course in taken else no for course in self.courses)]
                           for name, taken in self.takes.items()), [self.title(), *self.courses])

    def layouts(self):
        pick, table, takes, courses = self.chance.choice, self.table, self.takes, self.courses
        mark = pick([";", "|", ", ", "/", " + "] + [" "] * (" " not in courses[0]))
        shuffled = self.chance.sample(self.pairs, len(self.pairs))
        matrix = [[int(u != v and self.shared(u, v) > 0) for v in courses] for u in courses]
        quoted = {"quoting": csv.QUOTE_ALL, "delimiter": " "}
        yield "pairs", table(self.pairs)
        yield "pairs, the course first", table(pair[::-1] for pair in shuffled)
        yield "an export", table(
            (i + 1, "2026-0%d-11" % pick([8, 9]), s, "Name of " + s[::-1], pick("ABCD"), c,
             pick(["day", "evening"])) for i, (s, c) in enumerate(shuffled))
        yield "below a title", f"{self.title()} 2026\n\n" + table(self.pairs)
        yield "courses in a cell", table((s, mark.join(taken)) for s, taken in takes.items())
        yield "courses in a few cells", table(
            row for s, taken in takes.items()
            for row in ([(s, ";".join(taken))] if len(taken) > 3 else [(s, c) for c in taken]))
        yield "students in a cell", table((c, mark.join(self.students_of(c))) for c in courses)
        yield "student rows", table([s, *taken] for s, taken in takes.items())
        yield "student rows with NA", table([s, *taken, "NA", "-"][:5]
                                            for s, taken in takes.items())
        yield "rows of courses alone", table(takes.values())
        yield "course rows", table([c, *self.students_of(c)] for c in courses)
        yield "a course in two columns", table(
            (s, "AB"[courses.index(c) % 2] + "RT", 210 + courses.index(c) // 2)
            for s, c in shuffled)
        yield "zeros and ones", self.marks(lambda: 1, 0)
        yield "ticks", self.marks(lambda: "x", "")
        yield "grades", self.marks(lambda: self.chance.randint(40, 99), "NA")
        yield "foreign ticks", self.marks(lambda: "evet", "hayır")
        yield "marks by course", table(([c, *(int(c in taken) for taken in takes.values())]
                                        for c in courses), [self.title(), *takes])
        yield "edges", table(self.edges)
        yield "clash counts", table((*pair, self.shared(*pair))
                                    for pair in itertools.combinations(courses, 2))
        yield "neighbours", table([u, *(v for v, cell in zip(courses, row) if cell)]
                                  for u, row in zip(courses, matrix))
        yield "neighbours in a cell", table((u, ";".join(v for v, x in zip(courses, row) if x))
                                            for u, row in zip(courses, matrix))
        yield "a matrix", table(([u, *row] for u, row in zip(courses, matrix)), ["", *courses])
        yield "R's matrix", table(([i + 1, *row] for i, row in enumerate(matrix)),
                                  ["", *(f"V{i + 1}" for i in range(len(courses)))])
        yield "R's marks", table(([s, *(int(c in taken) for c in courses)]
                                  for s, taken in takes.items()), courses, **quoted)
        for name, rows in (("edges", self.edges), ("pairs", self.pairs)):
            numbered = [(i, *row) for i, row in enumerate(rows)]
            yield f"R's {name}", table([(i + 1, *row) for i, *row in numbered],
                                       [self.title(), self.title()], **quoted)
            yield f"pandas's {name}", table(numbered, ["", 0, 1])
            yield f"pandas's {name} without an index", table(rows, [0, 1])


class Layouts(Reading):
    def test_each_is_read_rightly_or_refused_with_the_right_reading_first(self):
        for seed in range(1 if os.environ.get("SUBDEG_SANITIZED") else 4):
            school = School(seed)
            for layout, text in school.layouts():
                with self.subTest(seed=seed, layout=layout):
                    self.assertIn(self.outcome("t.csv", text, school.edges), ("read", "offered"),
                                  text[:200])
