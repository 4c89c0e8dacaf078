"""What commit 121a7a8 offered, and what users stored with it, still works.

That commit wrote the files in stored/; never write them again.
"""

import dataclasses
import inspect
import pickle
import pkgutil
from pathlib import Path

from harness import TOY, Case

import subdeg

STORED = Path(__file__).parent / "stored"


def released_signature(arguments):
    scope = {}
    exec(f"def released({arguments}: pass", scope)
    return inspect.signature(scope["released"])


def load(name):
    return pickle.loads((STORED / name).read_bytes())


class Interface(Case):
    def assertExtends(self, current, released):
        """Each argument keeps its name, kind, default and any position. New ones are optional."""
        places = list(current.parameters)
        for place, (name, old) in enumerate(released.parameters.items()):
            new = current.parameters[name]
            self.assertEqual((new.kind, new.default), (old.kind, old.default), name)
            if old.kind is old.POSITIONAL_OR_KEYWORD:
                self.assertEqual(places.index(name), place, name)
        for name, new in current.parameters.items():
            if name not in released.parameters and new.kind is not new.VAR_KEYWORD:
                self.assertIsNot(new.default, new.empty, name)

    def test_each_name_and_argument_is_still_there(self):
        lines = (STORED / "interface-121a7a8.txt").read_text().splitlines()
        self.assertGreater(len(lines), 50)
        for line in lines:
            path, _, arguments = line.partition("(")
            with self.subTest(path):
                current, exported = pkgutil.resolve_name(path), path.split(".")[2]
                self.assertIn(exported, subdeg.__all__)
                self.assertIs(pkgutil.resolve_name("subdeg." + path.split(".", 2)[2]), current)
                if arguments:
                    self.assertExtends(inspect.signature(current), released_signature(arguments))

    def test_the_exceptions_keep_their_bases(self):
        for error in (subdeg.InputError, subdeg.CheckError, subdeg.LimitError, subdeg.SolverError):
            self.assertTrue(issubclass(error, subdeg.Error))
        self.assertTrue(issubclass(subdeg.InputError, ValueError))
        self.assertTrue(issubclass(subdeg.ReadWarning, UserWarning))


class Stored(Case):
    def test_pickled_instances_take_their_pickled_certificates(self):
        stored = load("all-121a7a8.pickle")
        for name, instance in stored["instances"].items():
            self.assertEqual(instance.digest, stored["digests"][name])
            for result in stored["certified"][name]:
                verified = instance.verify(result)
                self.assertEqual(verified.verdict, getattr(result, "verdict", verified.verdict))
        enrolments = stored["instances"]["enrolments"]
        self.assertEqual((enrolments.courses, enrolments.slots),
                         ([17, 204, "Logic", ("Art", 1)], ["Mon", "Tue", "Wed", "Thu"]))
        timetable = enrolments.sample(rooms=True)
        self.assertLess(*(enrolments.slots.index(timetable[course, 1]) for course in (17, 204)))

    def test_each_kind_of_pickled_result_has_all_of_todays_fields(self):
        stored = load("all-121a7a8.pickle")
        results = [*stored["others"], *sum(stored["certified"].values(), [])]
        results = list(filter(dataclasses.is_dataclass, results))
        self.assertEqual({type(result).__name__ for result in results},
                         {"Value", "Score", "Feasibility", "Decoded", "Proof", "Evidence", "Route",
                          "Verified", "Reading"})
        for result in results:
            self.assertEqual(dataclasses.replace(result), result)

    def test_a_pickle_of_an_instance_a_value_and_a_proof(self):
        instance, value, proof = load("version-1.pickle")
        self.assertEqual(instance.verify(proof.certificate).verdict, proof.verdict)
        self.assertIsNone(proof.work)
        self.assertEqual(instance.score(value.ordering).value, value.subdegeneracy)

    def test_saved_instances(self):
        digests = load("all-121a7a8.pickle")["digests"]
        for name in ("enrolments", "spaces"):
            self.assertEqual(subdeg.read(STORED / f"{name}-121a7a8.subdeg").digest, digests[name])
        self.assertEqual(subdeg.read(STORED / "version-1.subdeg").digest, subdeg.read(TOY).digest)

    def test_the_same_input_still_builds_the_instance_that_was_stored(self):
        pairs = [("s1", "Logic"), ("s1", 204), ("s2", "Logic"), ("s2", ("Art", 1)), ("s3", 17),
                 ("s3", 204)]
        built = subdeg.from_enrolments(pairs, timeslots=["Mon", "Tue", "Wed", "Thu"],
                                       lectures={"Logic": 2}, unavailable={"Logic": ["Mon"]})
        self.assertEqual(built.with_rooms([10, 50], {17: 40}, features=[["piano"], []],
                                          needs={204: ["piano"]}, before=[(17, 204)]),
                         load("all-121a7a8.pickle")["instances"]["enrolments"])
