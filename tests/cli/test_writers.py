"""Known graphs, written as programs and people write them, are read rightly or not at all."""

import itertools
import os
import random

from graph_reading import Reading, neighbours


def graphs(seed):
    """Trees, cycles and regular graphs give the files that look most like other kinds."""
    chance = random.Random(seed)
    size = chance.randrange(8, 16, 2)
    tree = [(chance.randrange(v), v) for v in range(1, size)]
    cycle = [(v, (v + 1) % size) for v in range(size)]
    cubic = cycle + [(v, v + size // 2) for v in range(size // 2)]
    dense = tree + [pair for pair in itertools.combinations(range(size), 2)
                    if chance.random() < 0.3]
    namings = itertools.islice(itertools.cycle([range(size), range(1, size + 1),
                                                [f"K{v}" for v in range(size)]]), seed, None)
    for edges, names in zip((tree, cycle, cubic, dense), namings):
        place = chance.sample(range(size), size)
        pairs = sorted({tuple(sorted((place[u], place[v]))) for u, v in edges})
        yield list(names), [(names[u], names[v]) for u, v in pairs]


def table(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def numbered(rows):
    return [(number, *row) for number, row in enumerate(rows)]


def with_totals(rows, names, titles):
    rows = [[*row, sum(row)] for row in rows]
    rows.append([sum(column) for column in zip(*rows)])
    return [("", *titles, "Sum"), *((name, *row) for name, row in zip([*names, "Sum"], rows))]


def readable(vertices, edges):
    """Kinds of file that must be read, or have the right reading offered first."""
    near = {v: [u for u in vertices if u in neighbours(edges)[v]] for v in vertices}
    matrix = [[int(u in near[v]) for u in vertices] for v in vertices]
    marks = [[int(v in edge) for v in vertices] for edge in edges]
    students = [f"s{number}" for number in range(len(edges))]
    enrolments = [(student, v) for student, edge in zip(students, edges) for v in edge]
    counts = (len(vertices), len(edges))
    return {
        "weights": table((*edge, 1 + 3 * i % 4) for i, edge in enumerate(edges)),
        "both counts": table([counts, *edges]),
        "one count": table([counts[:1], *edges]),
        "counts, and edges on one line": table([counts, itertools.chain(*edges)]),
        "links": table((u, "--", v) for u, v in edges),
        "neighbours": table(near.values()),
        "a count and neighbours": table([counts[:1], *near.values()]),
        "a vertex and neighbours": table((v, *near[v]) for v in vertices),
        "a vertex and later neighbours": table((v, *(w for u, w in edges if u == v))
                                               for v in vertices),
        "a colon": table((f"{v}:", *near[v]) for v in vertices),
        "a colon apart": table((v, ":", *near[v]) for v in vertices),
        "a colon and commas": "".join(f"{v}: {table([near[v]], ', ')}" for v in vertices),
        "numbered edges": table(numbered(edges), ","),
        "numbered enrolments": table(numbered(enrolments), ","),
        "a matrix with names beside": table(((v, *row) for v, row in zip(vertices, matrix)), ","),
        "a matrix with totals": table(with_totals(matrix, vertices, vertices), ","),
        "bare marks": table(marks, ","),
        "marks without a header": table(((s, *row) for s, row in zip(students, marks)), ","),
        "marks without students": table([vertices, *marks], ","),
        "marks with totals": table(with_totals(marks, students, vertices), ","),
        "printed lists": "student,course\n" + table(
            ((s, f'"{list(edge)}"') for s, edge in zip(students, edges)), ","),
    }


def unreadable(vertices, edges):
    """Kinds of file for which any reading would be bad advice."""
    later = {v: [w for u, w in edges if u == v] for v in vertices}
    return {
        "printed edges": f"{edges}\n",
        "printed neighbours": f"{later}\n",
        "a list a line": table([list(edge)] for edge in edges),
        "a line for each neighbour": "".join(
            table([(v, len(later[v])), *((w, "{}") for w in later[v])]) for v in vertices),
        "DOT": "/* a drawing */\ngraph {\n" + table((u, "--", f"{v};") for u, v in edges) + "}\n",
        "Pajek": f"*Vertices {len(vertices)}\n*Edges\n" + table(edges),
        "LEDA": "LEDA.GRAPH\nvoid\nvoid\n-2\n" + table((*edge, 0) for edge in edges),
        "LGL": "".join(table([("#", v), *((w, 2.5) for w in later[v])])
                       for v in vertices if later[v]),
        "TGF": table(enumerate(f"v{v}" for v in vertices)) + "#\n" + table(
            map(vertices.index, edge) for edge in edges),
        "nauty": f"Graph 1, order {len(vertices)}.\n" + table(edges),
    }


class Writers(Reading):
    def expect(self, kinds, outcomes):
        for seed in range(1 if os.environ.get("SUBDEG_SANITIZED") else 3):
            for vertices, edges in graphs(seed):
                for kind, text in kinds(vertices, edges).items():
                    with self.subTest(seed=seed, kind=kind):
                        self.assertIn(self.outcome("g.txt", text, edges), outcomes, text)

    def test_the_right_reading_is_taken_or_comes_first(self):
        self.expect(readable, ("read", "offered"))

    def test_no_wrong_reading_is_offered_for_other_kinds_of_file(self):
        self.expect(unreadable, ("offered", "refused"))
