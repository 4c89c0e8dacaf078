"""What we write, we read back exactly, whatever the labels."""

import pickle
import random
import warnings

import networkx
from harness import Case, ctt

import subdeg

PIECES = ["a", "B", "b", "1", "0", "-", "-1", " ", ",", ";", '"', "'", "#", "#1", "%", "//", "{",
          "[", "(", ":", "|", "\\", ".", "slot", "slot@", "event", "room", "NA", "%PDF-", "sep=",
          "\u00a0", "\u202f", "\u3000", "\u200b", "\ufeff", "\u2028", "\u00e9", "e\u0301", "\u4e2d",
          "\U0001f600"]


def random_labels(draw, count):
    """Mostly pieces that mean something to a reader, and some characters from all of Unicode."""
    def piece():
        if draw.random() < 0.8:
            return draw.choice(PIECES)
        return chr(draw.randrange(0x20, draw.choice([0x3000, 0x110000])))

    labels = {}
    while len(labels) < count:
        labels["".join(piece() for _ in range(draw.choice([1, 1, 2, 3])))] = None
    return list(labels)


class RoundTrips(Case):
    def check(self, events, slots):
        instance = subdeg.from_networkx(networkx.path_graph(events), slots)
        timetable, saved, written = instance.sample(), self.folder / "i.subdeg", self.folder / "t"
        instance.save(saved)
        instance.write_timetable(timetable, written)
        copy = subdeg.read(saved)
        self.assertEqual(copy.digest, instance.digest)
        self.assertEqual(instance.read_timetable(written), timetable)
        self.assertEqual(list(map(copy.slots.index, copy.read_timetable(written).values())),
                         list(map(instance.slots.index, timetable.values())))
        self.assertEqual(pickle.loads(pickle.dumps(instance)), instance)
        certificate = self.write("c.json", instance.connectivity(figure=False).certificate)
        self.assertEqual(copy.verify(certificate).verdict, "connected")
        return instance, copy

    def test_random_unicode_labels(self):
        draw = random.Random(1)
        for _ in range(200):
            events, slots = random_labels(draw, draw.randrange(1, 5)), random_labels(draw, 3)
            with self.subTest(events=events, slots=slots):
                self.check(events, slots)

    def test_each_awkward_label_keeps_its_text(self):
        for piece in PIECES:
            with self.subTest(piece):
                instance, copy = self.check([piece, f"x{piece}y"], [piece, "p", "P"])
                self.assertEqual(copy, instance)

    def test_courses_of_a_curriculum_instance_that_look_like_titles(self):
        for name in ("Time,Space", "slot;event", "#1", "period"):
            instance = subdeg.read(self.write("a.ctt", ctt({name: 1, "Art": 2}, [[name, "Art"]])))
            instance.write_timetable(instance.sample(), self.folder / "t")
            self.assertEqual(instance.read_timetable(self.folder / "t"), instance.sample())

    def test_the_command_takes_what_python_wrote(self):
        self.check(["a\u00a0b", "a b", "\ufeff"], ["-", "-1", "1"])
        self.subdeg("verify", "i.subdeg", "c.json")
        self.assertEqual(self.row("reconfigure", "i.subdeg", "t", "t")["moves"], [])

    def test_a_typed_json_timetable_is_tidied_as_its_instance_was(self):
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            instance = subdeg.read(self.write("a.csv", "student,course\ns,A\u00a0B\ns,C\n"),
                                   timeslots=2)
        self.assertEqual(instance.read_timetable(self.write("t.json", '{"A\u00a0B": 1, "C": 0}')),
                         {"A B": 1, "C": 0})
