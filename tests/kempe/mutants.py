"""Drops one side condition of a rule at a time, in a copy of the source. A test must then fail."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# The test file that must notice, the source file under kempe/, its text, and the weakened text.
MUTANTS = [
    ("rules", "conditions.c", "course) == remainder->lectures[course]",
     "course) <= remainder->lectures[course] + 1"),
    ("rules", "conditions.c", "!has_slot(&remainder->allowed, course, slots->at[i]) ||", ""),
    ("rules", "conditions.c", "slots->at[i] <= slots->at[i - 1]", "false"),
    ("rules", "conditions.c", "taken < remainder->lectures[other]", "taken < 1"),
    ("rules", "conditions.c", "left >= remainder->lectures[course]", "left >= 1"),
    ("rules", "conditions.c", "sizeof(uint64_t)) == 0", "0) == 0"),
    ("rules", "conditions.c", "adjacent, course, other) >= 0", "adjacent, course, other) >= -1"),
    ("rules", "conditions.c", "has_links_of(remainder, course, other) &&", ""),
    ("rules", "conditions.c", "&& has_links_of(remainder, other, course)", ""),
    ("rules", "remainder.c", "take_slot(remainder, other, slot);", "(void)other;"),
    ("rules", "overfull.c", "courses->at[j]) < 0", "courses->at[j]) < -1"),
    ("rules", "overfull.c", "spare < 0", "spare <= 0"),
    ("connectivity", "remainder.c", "& slots_of(&remainder->allowed, other)[word]",
     "== slots_of(&remainder->allowed, other)[word]"),
    ("pin", "pin_formula.c", "& pin->below[rival]", ""),
    ("pin", "pin_formula.c", "part->can_use[pin->slot] & pin->below", "pin->below"),
    ("pin", "pin_formula.c", ": part->can_use[target]);", ": ~0ULL);"),
    ("pin", "pin_formula.c", "holds_variable(part, rival, target)", "0"),
    ("pin", "pin_formula.c", "part->adjacent[course] | only(course), slot",
     "part->adjacent[course], slot"),
    ("pin", "pin_formula.c", "part_equal_slots(part, pin->slot)", "part_equal_slots(part, -1)"),
    ("pin", "pin_formula.c", "distance - 2; nearer", "distance - 1; nearer"),
    ("pin", "pin_formula.c", "& ~part_neighbours(part, held)", "& part_neighbours(part, held)"),
    ("pin", "pin_counting.h", "slot != pin->slot &&", "pin &&"),
    ("pin", "pin_counting.c", "count, surplus, trapped", "count, surplus - 1, trapped"),
    ("pin", "pin_counting.c", "needed = 1 - part->lectures[rival]", "needed = 0"),
    ("pin", "way.c", "|| exchange_violators(part, exchange)", ""),
    ("pin", "way.c", "| part_neighbours(part, exchange.entering)", ""),
    ("pin", "way.c", "| part_neighbours(part, exchange.leaving)", ""),
    ("pin", "way.c", "& scope & known)", "& 0)"),
    ("pin", "way.c", "pin_is_nearer(pin, before, after);", "before != after;"),
    ("connectivity", "part.c", "part->can_use[earlier] == part->can_use[slot]",
     "size_of(part->can_use[earlier]) == size_of(part->can_use[slot])"),
    ("connectivity", "enumerate.c", "orbit.reached.count == all.count ||", "true ||"),
    ("connectivity", "settle.c", "&& attempt->remainder->step_count == attempt->steps_at_start",
     ""),
    ("connectivity", "lift.c", "can_join &= lift->chain.is_member[other];", ""),
    ("connectivity", "separating.c", "step->kind == STEP_FORCED &&", "false &&"),
]


def tests_pass(copy: Path, suite: str) -> bool:
    subprocess.run(["make", "-s", f"-j{os.cpu_count()}", "WARNINGS=-w", "build/unit-tests"],
                   cwd=copy, check=True)
    environment = {**os.environ, "CK_RUN_CASE": f"tests/kempe/{suite}_test.c", "CK_FORK": "no"}
    return subprocess.run(["timeout", "300", "build/unit-tests"], cwd=copy, env=environment,
                          capture_output=True).returncode == 0


def survives(copy: Path, suite: str, name: str, text: str, weakened: str) -> bool:
    (path,) = (copy / "kempe").rglob(name)
    source = path.read_text()
    pattern = r"\s*".join(map(re.escape, re.findall(r"\w+|\S", text)))
    mutated, count = re.subn(pattern, lambda _: weakened, source)
    if count != 1:
        raise SystemExit(f"{name} holds '{text}' {count} times")
    path.write_text(mutated)
    survived = tests_pass(copy, suite)
    path.write_text(source)
    print(f"{'SURVIVED' if survived else 'caught':<9}{name}: {text}", flush=True)
    return survived


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "source"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns("build", ".git"))
        if not all(tests_pass(copy, suite) for suite in {mutant[0] for mutant in MUTANTS}):
            raise SystemExit("the tests fail before any change")
        survivors = sum(survives(copy, *mutant) for mutant in MUTANTS)
    print(f"{len(MUTANTS) - survivors} of {len(MUTANTS)} weakened rules were caught")
    return int(survivors > 0)


if __name__ == "__main__":
    sys.exit(main())
