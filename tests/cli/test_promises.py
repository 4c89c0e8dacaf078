"""The two promises: what a release offered keeps working, and what it wrote keeps opening."""

import json
import re
from pathlib import Path

from harness import INSTANCES, ROOT, SUBDEG, TOY, Case, plain_build_only
from test_second_checker import run_checker

STORED = ROOT / "tests/cli/version-1"
SECOND = ROOT / "tests/cli/release-8533b35"


def key_paths(value, path=""):
    """Such as exact.solver. The keys of a timetable are names, and are left out."""
    if isinstance(value, list):
        return {found for item in value for found in key_paths(item, path)}
    if not isinstance(value, dict) or re.search(r"(timetables?|start|target)\.$", path):
        return set()
    return {found for key, item in value.items()
            for found in {path + key} | key_paths(item, f"{path}{key}.")}


def words_of(help_text):
    """Each flag, and each choice as flag=choice."""
    words = set()
    for short, flag, choices in re.findall(r"^  (?:(-\w), )?(--[\w-]+)(?: ([a-z0-9|,-]+))?",
                                           help_text, re.M):
        words |= {short, flag, *(f"{flag}={word}" for word in re.findall("[^|,]+", choices))}
    return words - {""}


class Interface(Case):
    stored = STORED

    def setUp(self):
        super().setUp()
        self.released = json.loads((self.stored / "interface.json").read_text())

    def test_flags(self):
        for command, words in self.released["flags"].items():
            self.assertEqual(set(words) - words_of(self.subdeg(command, "--help").stdout), set())

    def test_json_keys_and_exit_codes(self):
        (self.folder / "instances").symlink_to(INSTANCES)
        (self.folder / "stored").symlink_to(self.stored)
        for line, released in self.released["runs"].items():
            with self.subTest(line):
                rows = self.rows(*line.split(), status=released["status"])
                self.assertEqual(set(released["keys"]) - key_paths(rows), set())

    @plain_build_only
    def test_symbols(self):
        library = Path(SUBDEG).parent / "libsubdeg.so"
        listing = self.execute("nm", "-D", "--defined-only", library).stdout
        self.assertEqual(set(self.released["symbols"]) - set(listing.split()), set())

    def test_make_targets(self):
        listing = self.execute("make", "-s", "-C", ROOT, "help").stdout
        self.assertEqual(set(self.released["targets"])
                         - set(re.findall(r"^  (\S+)", listing, re.M)), set())


class InterfaceAddedBySecondRelease(Interface):
    stored = SECOND


class StoredFiles(Case):
    """What users kept from a release must open in every later one."""

    def test_version_1(self):
        for instance, name in [(TOY, "value"), (TOY, "moves"), (TOY, "corollary"),
                               (INSTANCES / "pinned.ctt", "pins"),
                               (INSTANCES / "prism.col", "disconnected")]:
            self.assertHas(self.row("verify", instance, STORED / f"{name}.json"), valid=True)
        self.assertHas(self.row("report", STORED / "results.jsonl"), instances=2, unsolved=0)

    def test_version_1_models_and_their_answers(self):
        for kind in ("cnf", "lp", "mps"):
            self.assertHas(self.row("decode", INSTANCES / "star.col", STORED / f"model.{kind}",
                                    STORED / f"model.{kind}.answer"), checked=True)

    def test_verdicts_of_the_second_release(self):
        """Each has its instance beside it. Both checkers must accept it."""
        instances = sorted(SECOND.glob("verdicts/*.c*"))
        self.assertEqual(len(instances), len(list(SECOND.glob("verdicts/*.json"))))
        for instance in instances:
            stored = instance.with_suffix(".json")
            self.assertHas(self.row("verify", instance, stored), valid=True,
                           verdict=json.loads(stored.read_text())["verdict"])
            self.subdeg("export", instance, "--to", "col", "-o", "h.col")
            self.assertEqual(run_checker(self.folder / "h.col", stored)[0], 0, stored)

    def test_moves_evidence_and_rows_of_the_second_release(self):
        self.assertHas(self.row("verify", TOY, SECOND / "moves.json"), valid=True, rooms=True)
        self.assertHas(self.row("verify", INSTANCES / "enrolment.tim", SECOND / "evidence.json"),
                       valid=True, timetables=2)
        self.assertHas(self.row("report", SECOND / "verdicts.jsonl"), instances=3, with_rooms=1)
