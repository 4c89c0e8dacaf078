"""Drops one side condition of a rule at a time, in a copy of the source. A test must then fail.

Arguments, such as pin or anchor.c, pick the mutants of those tests or source files.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

FORGERIES = "test_checked_spaces.py"

# The test file that must notice, the source file, its text, and the weakened text.
MUTANTS = [
    ("rules", "conditions.c", "course) == remainder->lectures[course]",
     "course) <= remainder->lectures[course] + 1"),
    ("rules", "conditions.c", "!has_slot(&remainder->allowed, course, slots->at[i]) ||", ""),
    ("rules", "conditions.c", "slots->at[i] <= slots->at[i - 1]", "false"),
    ("rules", "conditions.c", "taken < remainder->lectures[other]", "taken < 1"),
    ("rules", "conditions.c", "slots) >= slots_needed(remainder, course)", "slots) >= 1"),
    ("rules", "conditions.c", "sizeof(uint64_t)) == 0", "0) == 0"),
    ("rules", "conditions.c", "adjacent, course, other) >= 0", "adjacent, course, other) >= -1"),
    ("rules", "conditions.c", "has_links_of(remainder, course, other) &&", ""),
    ("rules", "conditions.c", "&& has_links_of(remainder, other, course)", ""),
    ("rules", "conditions.c", "clique->at[i] == course ||", ""),
    ("rules", "conditions.c", "if (!has_slot(&remainder->allowed, course, slot))", "if (false)"),
    ("rules", "conditions.c", "spare = -slots_needed(remainder, course)", "spare = -1"),
    ("rules", "conditions.c", "min_int(shared, remainder->lectures[other])", "min_int(shared, 1)"),
    ("rules", "conditions.c", "&& is_clique(remainder, clique)", ""),
    ("rules", "remainder.c", "take_slot(remainder, other, slot);", "(void)other;"),
    ("rules", "overfull.c", "courses->at[j]) < 0", "courses->at[j]) < -1"),
    ("rules", "overfull.c", "courses) < 0;", "courses) <= 0;"),
    ("connectivity", "remainder.c", "& slots_of(&remainder->allowed, other)[word]",
     "== slots_of(&remainder->allowed, other)[word]"),
    ("pin", "pin_formula.c", "& pin->below[rival]", ""),
    ("pin", "pin_formula.c", "window->can_enter[pin->slot] & pin->below", "pin->below"),
    ("pin", "pin_formula.c", ": window->can_enter[target]);", ": ~(CourseSet)0);"),
    ("pin", "pin_formula.c", "holds_variable(window, rival, target)", "0"),
    ("pin", "pin_formula.c", "window->adjacent[course] | only(course), slot",
     "window->adjacent[course], slot"),
    ("pin", "pin_formula.c", "window_equal_slots(window, pin->slot)",
     "window_equal_slots(window, -1)"),
    ("pin", "pin_formula.c", "distance - 2; nearer", "distance - 1; nearer"),
    ("pin", "pin_formula.c", "& ~window_neighbours(window, held)",
     "& window_neighbours(window, held)"),
    ("pin", "pin_counting.h", "slot != pin->slot &&", "pin &&"),
    ("pin", "pin_counting.c", "count, surplus, trapped", "count, surplus - 1, trapped"),
    ("pin", "pin_counting.c", "needed = 1 - window->lectures[rival]", "needed = 0"),
    ("pin", "way.c", "|| exchange_violators(window, exchange)", ""),
    ("pin", "way.c", "| window_neighbours(window, exchange.entering)", ""),
    ("pin", "way.c", "| window_neighbours(window, exchange.leaving)", ""),
    ("pin", "way.c", "& scope & known)", "& 0)"),
    ("pin", "way.c", "pin_is_nearer(pin, before, after);", "before != after;"),
    ("pin", "window.c", "window->can_use[earlier] == window->can_use[slot]",
     "size_of(window->can_use[earlier]) == size_of(window->can_use[slot])"),
    ("closed_class", "enumerate.c", "orbit.reached.count != all.count", "false"),
    ("connectivity", "settle.c", "&& attempt->remainder->step_count == attempt->steps_at_start",
     ""),
    ("connectivity", "lift.c", "can_join[side] && is_open_after[!side]", "can_join[side]"),
    ("connectivity", "separating.c", "is_needed.at[step->course] |= matters;", ";"),
    ("connectivity", "separating.c", "step->kind == STEP_TIGHTEN && matters", "false"),
    ("pin", "window.c", "window->can_enter[slot] &= ~only(member);", ";"),
    ("pin", "window.c", "&& window->can_enter[earlier] == window->can_enter[slot]", ""),
    ("pin", "window.h", "~window->can_enter[exchange.to]", "~window->can_use[exchange.to]"),
    ("pin", "window.h", "~window->can_enter[exchange.from]", "~window->can_use[exchange.from]"),
    ("pin", "pin_counting.h", "window->can_enter[slot]", "window->can_use[slot]"),
    ("pin", "pin_formula.c", "window->can_enter[pin->slot]", "window->can_use[pin->slot]"),
    ("pin", "pin_formula.c", "window->can_enter[target]", "window->can_use[target]"),
    ("pin", "way.c", "|| !(window->can_enter[slot] & only(course))", ""),
    ("narrow", "anchor.c", "& ~slots_of(allowed, part.at[i])[word]", "& 0"),
    ("narrow", "anchor.c", "slots_of(allowed, pairs->at[0]), allowed->words",
     "slots_of(allowed, pairs->at[0]), 0"),
    ("narrow", "anchor.c", "pair[0], other[0]) < 0", "pair[0], other[0]) < -1"),
    ("narrow", "anchor.c", "other != pair && other[1] == pair[1]", "false"),
    ("narrow", "anchor.c", "lectures != remainder->lectures[pair[0]] ||", ""),
    ("narrow", "anchor.c", "|| !has_slot(allowed, pair[0], pair[1])", ""),
    ("narrow", "timetable_formula.c", "|| !is_clique(remainder, clique)", ""),
    ("narrow", "timetable_formula.c", "(int)spare_slots(remainder, clique)",
     "(int)spare_slots(remainder, clique) - 1"),
    ("narrow", "timetable_formula.c", "i < pair_ints; i += 2", "i < 2; i += 2"),
    ("narrow", "tighten.c", "*answer == ANSWER_UNSATISFIABLE) {", "*answer != ANSWER_UNKNOWN) {"),
    ("closed_class", "subgraph.c", "slot < graph->slots && differences == 2", "false"),
    ("closed_class", "subgraph.c", "return differences == 2;", "return differences <= 3;"),
    ("closed_class", "subgraph.c", "earlier >= 0 && compare_bits(",
     "earlier >= 0 && 0 < compare_bits("),
    ("closed_class", "swaps.c",
     "&& graph->first_equal[swap->from] == graph->first_equal[swap->to]", ""),
    ("closed_class", "swaps.c", "is_available(graph, swap) &&", ""),
    ("closed_class", "orbit.c", "next < orbit->reached.count &&",
     "next < 2 && next < orbit->reached.count &&"),
    ("closed_class", "listing.c", "blockers[other] == (change > 0) ?", "true ?"),
    ("connectivity", "placements.c", "graph->equal_before[slot];", "slot - 1;"),
    ("connectivity", "placements.c", "slot != slots[i]", "false"),
    # Single moves and swaps
    ("rules", "conditions.c", "remainder->lectures[course] + 1;", "remainder->lectures[course];"),
    ("rules", "conditions.c", "spare = -slots_needed(remainder, course)",
     "spare = -remainder->lectures[course]"),
    ("pin", "way.c", "|| is_too_long(window, exchange)", ""),
    ("pin", "pin_formula.c", "distance >= window->longest_chain", "false"),
    ("pin", "pin_formula.c", "distance == 2 && window->longest_chain == 2", "false"),
    ("spaces", "swaps.c", "length <= NEIGHBOURHOODS[graph->space.neighbourhood].longest_chain",
     "true"),
    ("spaces", "swaps.c", "(graph->space.rooms || cursor->lists_all_trades)", "false"),
    ("spaces", "swaps.c", "is_papers_space(graph->space) &&", ""),
    ("spaces", "subgraph.c", "return graph->owner[course] == graph->owner[other];", "return true;"),
    ("spaces", "verdict.c", "proved.rooms == asked.rooms &&", ""),
    ("spaces", "verdict.c", "&& is_subspace(proved, asked)", ""),
    ("spaces", "verdict.c", "return is_subspace(asked, proved);", "return true;"),
    ("spaces", "verdict.c", "&& asked.rooms >= proved.rooms", ""),
    ("spaces", "neighbourhood.c", "&& (!own->has_swaps || other->has_swaps || !outer.rooms)", ""),
    (FORGERIES, "rule_table.c", 'twin%s", 2', 'twin%s", 1'),
    (FORGERIES, "rule_table.c", 'clique%s", INT_MAX', 'clique%s", 2'),
    (FORGERIES, "replay.c", "value + spare_slot(instance)", "value"),
    (FORGERIES, "replay_split.c", "if (i == events->count || events->at[i++] != event)",
     "if (++i > events->count + 9)"),
    # Rooms
    (FORGERIES, "rule_table.c", "rule->rooms == IF_EITHER", "true"),
    (FORGERIES, "rule_table.c", 'a room", 1, IF_BINDING, false', 'a room", 1, IF_BINDING, true'),
    (FORGERIES, "replay_split.c", "(int)events->count < graph->vertices", "false"),
    (FORGERIES, "replay_split.c", "valid_timetable_from_json(asked,",
     "valid_timetable_from_json(remainder->instance,"),
    ("spaces", "swaps.c", "&& obeys_rooms(graph, state, swap->to)", ""),
    ("spaces", "subgraph.c", "!seating_add(graph->seating, 0, course) ||", ""),
    ("spaces", "subgraph.c", "has_precedences(rooms) &&", "false &&"),
    ("room_rules", "spare_rooms.c", "if (has_precedences(&instance->rooms))", "if (false)"),
    ("room_rules", "spare_rooms.c", "|| !room_suits(&instance->rooms, room, course)", ""),
    ("room_rules", "spare_rooms.c", "!never_meet(remainder, course, other)", "false"),
    ("room_rules", "roomy.c", "- remainder->lectures[course], 1)",
     "- remainder->lectures[course] + 1, 1)"),
    ("room_rules", "roomy.c", "unblocked < slots_needed(remainder, course)",
     "unblocked < remainder->lectures[course]"),
    ("room_rules", "roomy.c", "is_in_precedence(&remainder->instance->rooms, course) ||", ""),
    ("room_rules", "roomy.c", "count_either(suitable, course, other) + 1",
     "remainder->instance->rooms.count + 1"),
    ("room_rules", "full_slots.c", "if (!is_clique(remainder, &clique))", "if (false)"),
    ("room_rules", "full_slots.c", ">= count->limit[bound]", "> count->limit[bound]"),
    ("room_rules", "full_slots.c", "slots + count->barred - slack", "slots - slack"),
    ("room_rules", "yielding.c", "if (!are_rooms_alike(remainder))",
     "if (!instance->rooms.count)"),
    ("room_rules", "yielding.c", "|| is_in_precedence(&instance->rooms, group->at[i])", ""),
    ("room_rules", "yielding.c", "slack -= remainder->lectures[other];", ";"),
    (FORGERIES, "yielding.c", "== MOVES_SINGLE ? 1 : 2", "== MOVES_SINGLE ? 1 : 1"),
    (FORGERIES, "yielding.c", "limit_by_load(&count, &load, &sorted);", ";"),
]


def tests_pass(copy: Path, suite: str) -> bool:
    program = "build/subdeg" if suite == FORGERIES else "build/unit-tests"
    subprocess.run(["make", "-s", f"-j{os.cpu_count()}", "WARNINGS=-w", program], cwd=copy,
                   check=True)
    command = [sys.executable, "tests/cli/run.py", suite] if suite == FORGERIES else [program]
    environment = {**os.environ, "CK_RUN_CASE": f"tests/connectivity/{suite}_test.c",
                   "CK_FORK": "no"}
    return subprocess.run(["timeout", "120", *command], cwd=copy, env=environment,
                          capture_output=True).returncode == 0


def survives(copy: Path, suite: str, name: str, text: str, weakened: str) -> bool:
    (path,) = [*(copy / "connectivity").rglob(name)] or (copy / "model").rglob(name)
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


def main(*wanted: str) -> int:
    mutants = [mutant for mutant in MUTANTS if not wanted or {*mutant[:2]} & {*wanted}]
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "source"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns("build", ".git"))
        if not all(tests_pass(copy, suite) for suite in {mutant[0] for mutant in mutants}):
            raise SystemExit("the tests fail before any change")
        survivors = sum(survives(copy, *mutant) for mutant in mutants)
    print(f"{len(mutants) - survivors} of {len(mutants)} weakened rules were caught")
    return int(survivors > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
