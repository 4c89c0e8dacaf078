"""The two promises: what a release offered keeps working, and what it wrote keeps opening."""

import json
import re
import sys
from collections import Counter
from pathlib import Path

from harness import INSTANCES, ROOT, SUBDEG, TOY, Case, plain_build_only
from test_second_checker import run_checker

STORED = ROOT / "tests/cli/version-1"
SECOND = ROOT / "tests/cli/release-8533b35"
THIRD = ROOT / "tests/cli/release-121a7a8"
SEARCH_SPACES = {(moves, rooms) for moves in ("single", "swap", "kempe") for rooms in (False, True)}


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


def space_of(document):
    return document.get("neighbourhood", "kempe"), document.get("rooms", False)


class ReleaseCase(Case):
    """Runs in a folder like the one in which the release wrote its files."""

    stored = STORED

    def setUp(self):
        super().setUp()
        (self.folder / "instances").symlink_to(INSTANCES)
        (self.folder / "stored").symlink_to(self.stored)


class Interface(ReleaseCase):
    def setUp(self):
        super().setUp()
        self.released = json.loads((self.stored / "interface.json").read_text())

    def test_flags(self):
        for command, words in self.released["flags"].items():
            self.assertEqual(set(words) - words_of(self.subdeg(command, "--help").stdout), set())

    def test_json_keys_and_exit_codes(self):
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


class InterfaceAddedByThirdRelease(Interface):
    stored = THIRD


@plain_build_only
class HeaderOfThirdRelease(ReleaseCase):
    """A program keeps working, whether or not it is compiled again."""

    stored = THIRD

    def setUp(self):
        super().setUp()
        (self.folder / "libsubdeg.so.0").symlink_to(Path(SUBDEG).parent / "libsubdeg.so")
        self.header = re.sub(r"/\*.*?\*/", "", (THIRD / "subdeg.h").read_text(), flags=re.S)

    def output_of(self, source, header_folder):
        self.execute("cc", "-std=c11", "-Wall", "-Werror", f"-I{header_folder}", source,
                     "libsubdeg.so.0", f"-Wl,-rpath,{self.folder}")
        return self.execute("./a.out").stdout

    def test_a_program_that_calls_every_function(self):
        program = THIRD / "program.c"
        functions = set(re.findall(r"\b(subdeg_\w+)\(", self.header))
        self.assertEqual(functions - set(re.findall(r"\w+", program.read_text())), set())
        for header_folder in THIRD, ROOT / "include":
            self.assertEqual(self.output_of(program, header_folder),
                             (THIRD / "program.out").read_text())

    def test_prototypes_fields_and_constants_stay(self):
        """Results may grow at their end, so the size of a struct counts only if users make one."""
        numbers = ["sizeof(subdeg_error)", "sizeof(subdeg_list)", "sizeof(subdeg_strings)",
                   "sizeof(subdeg_move)", "sizeof(subdeg_reading)", "sizeof(subdeg_rooms)"]
        for name, body in re.findall(r"typedef struct (\w+) {(.*?)}", self.header, re.S):
            for member in re.findall(r"(\w+)(?:\[\d+\])?[,;]", body):
                numbers += [f"offsetof({name}, {member})", f"sizeof((({name} *)0)->{member})"]
        for body in re.findall(r"typedef enum \w+ {(.*?)}", self.header, re.S):
            numbers += re.findall(r"SUBDEG_\w+", body)
        source = self.write("numbers.c", "\n".join([
            "#include <stdio.h>", "#include <subdeg.h>",
            *re.findall(r"^SUBDEG_API [^;]*;", self.header, re.M), "int main(void) {",
            *(f'printf("{number} is %zu\\n", (size_t){number});' for number in numbers), "}"]))
        self.assertGreater(len(numbers), 200)
        self.assertEqual(self.output_of(source, ROOT / "include"), self.output_of(source, THIRD))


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


class StoredByThirdRelease(ReleaseCase):
    stored = THIRD

    def stored_files(self, pattern):
        paths = sorted(THIRD.glob(pattern))
        self.assertTrue(paths, pattern)
        return [(path, json.loads(path.read_text())) for path in paths]

    def verdicts(self):
        """Each is named INSTANCE.SPACE.json. The instance is a bundled one, or is stored too."""
        for path, claim in self.stored_files("verdicts/*.json"):
            name = path.name.split(".")[0]
            (instance,) = [*INSTANCES.glob(f"{name}.*"), *THIRD.glob(f"instances/{name}.*")]
            yield instance, path, claim

    def test_verdicts_of_each_search_space(self):
        spaces = set()
        for instance, path, claim in self.verdicts():
            row = self.row("verify", instance, path)
            self.assertEqual((row["valid"], row["verdict"], space_of(row)),
                             (True, claim["verdict"], space_of(claim)), path)
            spaces.add(space_of(claim))
        self.assertEqual(spaces, SEARCH_SPACES)

    @plain_build_only
    def test_the_second_checker_takes_them_with_old_exports_and_new(self):
        """An old export does not state the courses, which only single moves can need."""
        outcomes = Counter()
        for instance, path, claim in self.verdicts():
            old, new = THIRD / f"graphs/{instance.stem}.col", self.folder / f"{instance.stem}.col"
            if not new.exists():
                self.subdeg("export", instance, "--to", "col", "-o", new)
            self.assertEqual(run_checker(new, path)[0], 0, path)
            may_matter = space_of(claim)[0] == "single" and '#2"' in old.read_text()
            status, said = run_checker(old, path)
            self.assertIn(status, (0, 2) if may_matter else (0,), (path, said))
            outcomes[status] += 1
        self.assertGreater(outcomes[0], outcomes[2])

    def test_exported_graphs(self):
        self.assertHas(self.row("solve", "stored/graphs/toy.col"), subdegeneracy=11)
        self.execute(sys.executable, ROOT / "docs/check_certificate.py", "stored/graphs/toy.col",
                     "stored/saved/toy.json")

    def test_move_lists_of_each_search_space(self):
        spaces = set()
        for path, stored in self.stored_files("moves/*.json"):
            row = self.row("verify", TOY, path)
            self.assertEqual((row["valid"], row["moves"], space_of(row)),
                             (True, len(stored["moves"]), space_of(stored)), path)
            spaces.add(space_of(stored))
        self.assertEqual(spaces, SEARCH_SPACES)

    def test_evidence(self):
        for path, stored in self.stored_files("evidence/*.json"):
            self.assertHas(self.row("verify", "instances/precedences.tim", path), valid=True,
                           timetables=2, neighbourhood=stored["neighbourhood"], rooms=True)

    def test_rows_are_reported(self):
        self.assertHas(self.row("report", "stored/rows/values.jsonl"), instances=2, unsolved=0)
        self.subdeg("report", "stored/rows/verdicts.jsonl", "stored/rows/verdicts-rooms.jsonl",
                    "-o", "all.jsonl")
        self.assertCountEqual(
            map(json.loads, self.read("all.jsonl").splitlines()),
            [json.loads(line) for path in THIRD.glob("rows/verdicts*.jsonl")
             for line in path.read_text().splitlines()])

    def test_runs_resume(self):
        """The last row is cut off, as if the run had been stopped before it."""
        for name, command in [
            ("verdicts", "connectivity instances/prism.col instances/toy.ctt --moves all"),
            ("verdicts-rooms", "connectivity instances/toy.ctt instances/availability.tim "
                               "--rooms --moves single,swap"),
            ("values", "compare instances/toy.ctt instances/star.col --solver sat,clasp "
                       "--encoding order,core"),
        ]:
            *kept, lost = (THIRD / f"rows/{name}.jsonl").read_text().splitlines(keepends=True)
            self.write("run.jsonl", "".join(kept))
            *old, new = self.rows(*command.split(), "--resume", "run.jsonl")
            self.assertEqual(old, list(map(json.loads, kept)))
            self.assertHas(new, **{key: value for key, value in json.loads(lost).items()
                                   if key in ("instance", "verdict", "subdegeneracy")})

    def test_opb_models_and_their_answers(self):
        for name, wanted in [("at", dict(upper=11)), ("at-2024", dict(upper=11)),
                             ("below", dict(claimed_lower=11)), ("core", dict(lower=11)),
                             ("value", dict(upper=11, claimed_lower=11))]:
            model = f"stored/models/{name}.opb"
            self.assertHas(self.row("decode", TOY, model, f"{model}.answer"), **wanted)

    def test_saved_instances(self):
        """The digest in a certificate covers all but the rooms and the names of slots."""
        for path, _ in self.stored_files("saved/*.subdeg"):
            self.assertHas(self.row("verify", path, path.with_suffix(".json")), valid=True)
        self.assertHas(self.row("connectivity", "stored/saved/students.subdeg"),
                       slot_names=["Mon", "Tue", "Wed", "Thu"])
        exported = self.subdeg("export", "stored/saved/precedences.subdeg", "--to", "col").stdout
        self.assertLessEqual(set((THIRD / "graphs/precedences.col").read_text().splitlines()),
                             set(exported.splitlines()))
