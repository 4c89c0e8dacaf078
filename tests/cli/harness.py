"""What the command-line tests share."""

import csv
import itertools
import json
import os
import random
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INSTANCES = ROOT / "instances"
TOY = INSTANCES / "toy.ctt"
SUBDEG = os.environ.get("SUBDEG", str(ROOT / "build" / "subdeg"))
DATA = Path(os.environ.get("SUBDEG_DATA") or "/nonexistent").resolve()

plain_build_only = unittest.skipIf(os.environ.get("SUBDEG_SANITIZED"),
                                   "runs in the build without sanitizers")
needs_data = unittest.skipUnless((DATA / "expected.tsv").exists(),
                                 "needs the public benchmark files: make test DATA=folder")


def tsv_rows(path):
    with path.open(encoding="utf-8") as lines:
        return list(csv.DictReader(lines, delimiter="\t"))


def expected_rows():
    return tsv_rows(DATA / "expected.tsv")


def limited(kind, amount):
    """A preexec_fn that sets a resource limit."""
    return lambda: resource.setrlimit(kind, (amount, amount))


def memory_cap(megabytes):
    return limited(resource.RLIMIT_AS, megabytes << 20)


def dimacs(vertices, edges, extra=""):
    return f"p edge {vertices} {len(edges)}\n" + "".join(f"e {u} {v}\n" for u, v in edges) + extra


def random_graph(vertices, density, seed=1):
    chance = random.Random(seed)
    pairs = itertools.combinations(range(1, vertices + 1), 2)
    return dimacs(vertices, [pair for pair in pairs if chance.random() < density])


def ctt(courses, curricula=(), unavailable=(), periods=4):
    """One day. `courses` maps names to lectures; `unavailable` holds (course, period)."""
    return "\n".join([
        "Name: test", f"Courses: {len(courses)}", "Rooms: 0", "Days: 1",
        f"Periods_per_day: {periods}", f"Curricula: {len(curricula)}",
        f"Constraints: {len(unavailable)}", "COURSES:",
        *(f"{name} t{i} {count} 1 1" for i, (name, count) in enumerate(courses.items())),
        "ROOMS:", "CURRICULA:",
        *(f"q{i} {len(group)} {' '.join(group)}" for i, group in enumerate(curricula)),
        "UNAVAILABILITY_CONSTRAINTS:", *(f"{name} 0 {period}" for name, period in unavailable),
        "END.", ""])


def with_rooms(text, count):
    return text.replace("Rooms: 0", f"Rooms: {count}").replace(
        "ROOMS:", "ROOMS:" + "".join(f"\nr{room} 9" for room in range(count)))


def tim(seats, students, needs, offers, precedences=(), slots=3):
    """Each event has students of its own, and can use the first slots. There is one feature."""
    events = range(len(students))
    order = {**{pair: 1 for pair in precedences}, **{pair[::-1]: -1 for pair in precedences}}
    return "\n".join(map(str, [
        f"{len(students)} {len(seats)} 1 {sum(students)}", *seats,
        *(int(event == own) for own in events for _ in range(students[own]) for event in events),
        *offers, *needs, *(int(slot < slots) for _ in events for slot in range(45)),
        *(order.get((row, column), 0) for row in events for column in events)]))


def without_times(rows):
    for row in rows:
        row.pop("seconds", None)
        for entry in row.get("exact", []):
            del entry["seconds"]
    return rows


class Case(unittest.TestCase):
    """Each test runs in a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def execute(self, *command, status=0, stdin=b"", **options):
        """`status` None accepts any exit status."""
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([str(word) for word in command], cwd=self.folder, timeout=600,
                              input=stdin if isinstance(stdin, bytes) else stdin.encode(),
                              stderr=subprocess.PIPE, **options)
        done.stdout, done.stderr = (done.stdout or b"").decode(), done.stderr.decode()
        if status is not None:
            self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}\n{done.stderr}")
        return done

    def subdeg(self, *arguments, **options):
        return self.execute(SUBDEG, *arguments, **options)

    def rows(self, *arguments, **options):
        lines = self.subdeg(*arguments, "--json", **options).stdout.split("\n")
        return [json.loads(line) for line in lines if line]

    def row(self, *arguments, **options):
        (only,) = self.rows(*arguments, **options)
        return only

    def refuses(self, cause, *arguments, status=2, **options):
        self.assertIn(cause, self.subdeg(*arguments, status=status, **options).stderr)

    def assertHas(self, row, **wanted):
        self.assertEqual({key: row[key] for key in wanted}, wanted)
