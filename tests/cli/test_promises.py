"""The two promises: what a release offered keeps working, and what it wrote keeps opening."""

import json
import re
from pathlib import Path

from harness import INSTANCES, ROOT, SUBDEG, TOY, Case, plain_build_only

STORED = ROOT / "tests/cli/version-1"
RELEASED = json.loads((STORED / "interface.json").read_text())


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
    def test_flags(self):
        for command, words in RELEASED["flags"].items():
            self.assertEqual(set(words) - words_of(self.subdeg(command, "--help").stdout), set())

    def test_json_keys_and_exit_codes(self):
        (self.folder / "instances").symlink_to(INSTANCES)
        (self.folder / "stored").symlink_to(STORED)
        for line, released in RELEASED["runs"].items():
            with self.subTest(line):
                rows = self.rows(*line.split(), status=released["status"])
                self.assertEqual(set(released["keys"]) - key_paths(rows), set())

    @plain_build_only
    def test_symbols(self):
        library = Path(SUBDEG).parent / "libsubdeg.so"
        listing = self.execute("nm", "-D", "--defined-only", library).stdout
        self.assertEqual(set(RELEASED["symbols"]) - set(listing.split()), set())

    def test_make_targets(self):
        listing = self.execute("make", "-s", "-C", ROOT, "help").stdout
        self.assertEqual(set(RELEASED["targets"]) - set(re.findall(r"^  (\S+)", listing, re.M)),
                         set())


class StoredFiles(Case):
    """What users kept from format version 1 must open in every later release."""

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
