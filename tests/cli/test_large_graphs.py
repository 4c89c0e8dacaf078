"""Graphs large enough for two threads give what small ones would."""

import hashlib
import os
import random
import struct

from harness import Case

VERTICES = 40000


def digest_of(earlier):
    """As docs/reference/certificates.md defines it."""
    parts = [struct.pack("<ii", len(earlier), 0)]
    for vertex, others in enumerate(earlier):
        name = str(vertex).encode()
        parts += [struct.pack("<i", len(name)), name,
                  struct.pack(f"<{len(others) + 4}i", 1, 0, *sorted(others), -1, -1)]
    return "sha256:" + hashlib.sha256(b"".join(parts)).hexdigest()


def on_one_core():
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})


class LargeGraphs(Case):
    @classmethod
    def setUpClass(cls):
        ends = random.Random(1).choices(range(VERTICES), k=30 * VERTICES)
        cls.edges = list(zip(ends[::2], ends[1::2]))  # with loops and repeats
        cls.lines = [f"{u} {v}\n" for u, v in cls.edges]

    def test_one_core_or_two_give_the_defined_digest_and_one_certificate(self):
        earlier = [set() for _ in range(VERTICES)]
        for u, v in self.edges:
            if u != v:
                earlier[max(u, v)].add(min(u, v))
        self.write("g.edges", "".join([*self.lines[:400000], "# half way\n", *self.lines[400000:]]))
        done = self.subdeg("solve", "g.edges", "--certificate", "two")
        self.assertIn(f"dropped {sum(u == v for u, v in self.edges)} self-loops", done.stderr)
        self.subdeg("solve", "g.edges", "--certificate", "one", preexec_fn=on_one_core)
        self.assertTrue(self.read("one") == self.read("two"))
        row = self.row("compare", "g.edges", "--solver", "linear", "--heuristics", "elimination")
        self.assertHas(row, digest=digest_of(earlier), degeneracy=row["heuristics"][0]["value"])

    def test_a_bad_line_is_found_in_either_half(self):
        for line in (190001, 260001, 330001):
            text = "".join([*self.lines[:line - 1], "7\n", *self.lines[line:]])
            self.refuses(f"stdin:{line}: an edge needs two", "solve", "-", stdin=text)

    def test_numbers_of_every_length(self):
        labels = ["1234567890123"[:length] for length in range(1, 13)] + ["0", "01", "00000000"]
        text = "0 1\n" + "".join(f"{u} {v}\r\n" for u, v in zip(labels, labels[1:]))
        self.assertEqual(sorted(self.row("solve", "-", stdin=text)["ordering"]), sorted(labels))
