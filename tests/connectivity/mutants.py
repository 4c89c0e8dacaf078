"""Weakens one side condition of a rule at a time, in a copy of the source. A test must then fail.

Each mutant is listed under the test that catches it, and only that test is run. A mutant that does
not build, or makes its test run out of time, is not caught.

Arguments pick mutants by their source file or by a part of their test's name: anchor.c, pin.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]

# Far more than any of these tests takes, so that only an endless loop meets it.
SECONDS_A_TEST = 120

# A test with this prefix is one of the command's, in tests/cli/. The others are below this folder.
FORGED = "test_checked_spaces.Forged."

# By test: the source file, its text, and the weakened text. Spacing does not matter.
MUTANTS = {
    # Rules that only count
    "accepted_steps_keep_the_number_of_components": [
        ("conditions.c", "course) == remainder->lectures[course]",
         "course) <= remainder->lectures[course] + 1"),
        ("conditions.c", "!has_slot(&remainder->allowed, course, slots->at[i]) ||", ""),
        ("conditions.c", "slots->at[i] <= slots->at[i - 1]", "false"),
        ("conditions.c", "taken < remainder->lectures[other]", "taken < 1"),
        ("conditions.c", "slots) >= slots_needed(remainder, course)", "slots) >= 1"),
        ("conditions.c", "sizeof(uint64_t)) == 0", "0) == 0"),
        ("conditions.c", "adjacent, course, other) >= 0", "adjacent, course, other) >= -1"),
        ("conditions.c", "has_links_of(remainder, course, other) &&", ""),
        ("conditions.c", "&& has_links_of(remainder, other, course)", ""),
        ("conditions.c", "remainder->lectures[course] + 1;", "remainder->lectures[course];"),
        ("remainder.c", "take_slot(remainder, other, slot);", "(void)other;"),
    ],
    "removing_a_dominated_course_keeps_the_number_of_components": [
        ("conditions.c", "clique->at[i] == course ||", ""),
        ("conditions.c", "if (!has_slot(&remainder->allowed, course, slot))", "if (false)"),
        ("conditions.c", "spare = -slots_needed(remainder, course)", "spare = -1"),
        ("conditions.c", "spare = -slots_needed(remainder, course)",
         "spare = -remainder->lectures[course]"),
        ("conditions.c", "min_int(shared, remainder->lectures[other])", "min_int(shared, 1)"),
        ("conditions.c", "&& is_clique(remainder, clique)", ""),
    ],
    "only_an_infeasible_instance_has_overfull_courses": [
        ("conditions.c", "courses->at[j]) < 0", "courses->at[j]) < -1"),
        ("conditions.c", "courses) < 0;", "courses) <= 0;"),
    ],
    # Anchors and tightening
    "every_accepted_anchor_keeps_the_components": [
        ("anchor.c", "& ~slots_of(allowed, part.at[i])[word]", "& 0"),
        ("anchor.c", "slots_of(allowed, first_course), allowed->words",
         "slots_of(allowed, first_course), 0"),
        ("anchor.c", "lecture.course, other.course) < 0", "lecture.course, other.course) < -1"),
        ("anchor.c", "j != i && other.slot == lecture.slot", "false"),
        ("anchor.c", "of_its_course != remainder->lectures[lecture.course] ||", ""),
        ("anchor.c", "|| !has_slot(allowed, lecture.course, lecture.slot)", ""),
    ],
    "a_tighten_step_is_accepted_exactly_if_no_timetable_uses_its_pairs": [
        ("timetable_formula.c", "|| !is_clique(remainder, clique)", ""),
        ("timetable_formula.c", "(int)surplus_slots(remainder, clique)",
         "(int)surplus_slots(remainder, clique) - 1"),
        ("timetable_formula.c", "i < dropped->count", "i < 1"),
    ],
    "tightening_drops_just_the_pairs_that_no_timetable_uses": [
        ("tighten.c", "*answer == ANSWER_UNSATISFIABLE) {", "*answer != ANSWER_UNKNOWN) {"),
    ],
    # Pins
    "the_formula_admits_every_timetable_without_a_built_in_way": [
        ("pin_formula.c", "& pin->below[rival]", ""),
        ("pin_formula.c", "window->can_enter[pin->slot] & pin->below", "pin->below"),
        ("pin_formula.c", ": window->can_enter[target];", ": ~(CourseSet)0;"),
        ("pin_formula.c", "holds_variable(window, rival, target)", "0"),
        ("pin_formula.c", "window->adjacent[course] | only(course), slot",
         "window->adjacent[course], slot"),
        ("pin_formula.c", "window_equal_slots(window, pin->slot)",
         "window_equal_slots(window, -1)"),
        ("pin_formula.c", "distance - 2; nearer", "distance - 1; nearer"),
        ("pin_formula.c", "window->can_enter[pin->slot]", "window->can_use[pin->slot]"),
        ("pin_formula.c", "window->can_enter[target]", "window->can_use[target]"),
        ("pin_formula.c", "distance >= window->longest_chain", "false"),
        ("pin_formula.c", "distance == 2 && window->longest_chain == 2", "false"),
        ("pin_counting.h", "slot != pin->slot &&", "pin &&"),
        ("pin_counting.h", "window->can_enter[slot]", "window->can_use[slot]"),
        ("pin_counting.c", "count, surplus, trapped", "count, surplus - 1, trapped"),
        ("pin_counting.c", "needed = 1 - window->lectures[rival]", "needed = 0"),
        ("window.c", "window->can_use[earlier] == window->can_use[slot]",
         "size_of(window->can_use[earlier]) == size_of(window->can_use[slot])"),
        ("window.c", "&& window->can_enter[earlier] == window->can_enter[slot]", ""),
    ],
    "a_way_works_wherever_its_clause_excludes_a_timetable": [
        ("pin_formula.c", "& ~window_neighbours(window, held)",
         "& window_neighbours(window, held)"),
        ("way.c", "|| exchange_violators(window, exchange)", ""),
        ("way.c", "| window_neighbours(window, exchange.entering)", ""),
        ("way.c", "| window_neighbours(window, exchange.leaving)", ""),
        ("way.c", "& scope & known)", "& 0)"),
        ("way.c", "pin_is_nearer(pin, before, after);", "before != after;"),
        ("way.c", "|| is_too_long(window, exchange)", ""),
        ("window.c", "window->can_enter[slot] &= ~only(member);", ";"),
        ("window.h", "~window->can_enter[exchange.to]", "~window->can_use[exchange.to]"),
        ("window.h", "~window->can_enter[exchange.from]", "~window->can_use[exchange.from]"),
    ],
    "a_pin_needs_all_its_rivals_in_the_window": [
        ("way.c", "|| !(window->can_enter[slot] & only(course))", ""),
    ],
    # Enumeration and closed classes
    "enumeration_counts_each_timetable_once_up_to_symmetry": [
        ("enumerate.c", "orbit.reached.count != all.count", "false"),
        ("listing.c", "is_open - was_open", "-change"),
    ],
    "a_search_on_some_events_agrees_with_the_subgraph_that_they_induce": [
        ("subgraph.c", "slot < graph->slots && differences == 2", "false"),
        ("subgraph.c", "return differences == 2;", "return differences <= 3;"),
        ("subgraph.c", "earlier >= 0 && compare_bits(", "earlier >= 0 && 0 < compare_bits("),
        ("subgraph_moves.c",
         "&& graph->first_equal[move->from] == graph->first_equal[move->to]", ""),
        ("subgraph_moves.c", "is_available(graph, move) &&", ""),
        ("orbit.c", "next < orbit->reached.count &&", "next < 2 && next < orbit->reached.count &&"),
    ],
    # Whole verdicts
    "small_instances_get_the_true_verdict_and_moves_where_they_exist": [
        ("remainder.c", "& slots_of(&remainder->allowed, other)[word]",
         "== slots_of(&remainder->allowed, other)[word]"),
    ],
    "every_connected_verdict_is_true_and_yields_moves": [
        ("pin_search.c", "&& search->remainder->step_count == search->steps_before_part", ""),
        ("lift.c", "can_join[side] && is_open_after[!side]", "can_join[side]"),
    ],
    "a_split_after_anchors_and_tightening_is_true_on_its_separating_events": [
        ("separating.c", "is_needed.at[step->course] |= matters;", ";"),
        ("separating.c", "step->kind == STEP_TIGHTEN && matters", "false"),
    ],
    "fixed_vertices_never_move": [
        ("placements.c", "graph->equal_before[slot];", "slot - 1;"),
        ("placements.c", "slot != slots[i]", "false"),
    ],
    # Single moves and swaps
    "verdicts_under_single_moves_match_full_enumeration": [
        ("subgraph_moves.c", "length <= NEIGHBOURHOODS[graph->space.neighbourhood].longest_chain",
         "true"),
        ("subgraph_moves.c", "is_papers_space(graph->space) &&", ""),
        ("subgraph.c", "return graph->course[course] == graph->course[other];", "return true;"),
    ],
    "verdicts_under_swaps_with_rooms_match_full_enumeration": [
        ("subgraph_moves.c", "(graph->space.rooms || cursor->lists_all_swaps)", "false"),
    ],
    "no_certificate_passes_for_a_search_space_where_it_is_false": [
        ("verdict.c", "proved.rooms == asked.rooms &&", ""),
        ("verdict.c", "&& is_subspace(proved, asked)", ""),
        ("verdict.c", "return is_subspace(asked, proved);", "return true;"),
        ("verdict.c", "&& asked.rooms >= proved.rooms", ""),
        ("neighbourhood.c", "&& (!own->has_swaps || other->has_swaps || !outer.rooms)", ""),
    ],
    FORGED + "test_rules_in_their_neighbourhoods": [
        ("rule_table.c", ".shortest_chain = 2", ".shortest_chain = 1"),
        ("rule_table.c", ".shortest_chain = INT_MAX", ".shortest_chain = 2"),
        ("replay.c", "value + spare_slot(instance)", "value"),
    ],
    FORGED + "test_a_closed_class_takes_whole_courses": [
        ("replay_split.c", "if (i == events->count || events->at[i++] != event)",
         "if (++i > events->count + 9)"),
    ],
    # Rooms
    "verdicts_under_single_moves_with_rooms_match_full_enumeration": [
        ("subgraph_moves.c", "&& obeys_rooms(graph, state, move->to)", ""),
        ("subgraph.c", "!seating_add(graph->seating, 0, course) ||", ""),
        ("subgraph.c", "has_precedences(rooms) &&", "false &&"),
    ],
    "home_rooms_are_accepted_only_where_every_clash_free_timetable_is_valid": [
        ("spare_rooms.c", "if (has_precedences(&instance->rooms))", "if (false)"),
        ("spare_rooms.c", "|| !room_suits(&instance->rooms, room, course)", ""),
        ("spare_rooms.c", "!never_meet(remainder, course, other)", "false"),
    ],
    "removing_a_roomy_course_never_hides_a_component": [
        ("roomy.c", "- remainder->lectures[course], 1)", "- remainder->lectures[course] + 1, 1)"),
        ("roomy.c", "unblocked < slots_needed(remainder, course)",
         "unblocked < remainder->lectures[course]"),
        ("roomy.c", "is_in_precedence(&remainder->instance->rooms, course) ||", ""),
        ("roomy.c", "count_either(suitable, course, other) + 1",
         "remainder->instance->rooms.count + 1"),
        ("full_slots.c", "if (!is_clique(remainder, &clique))", "if (false)"),
        ("full_slots.c", ">= count->limit[bound]", "> count->limit[bound]"),
    ],
    "a_yielding_group_can_always_make_way": [
        ("full_slots.c", "slots + count->barred - slack", "slots - slack"),
        ("yielding.c", "if (!are_rooms_alike(remainder))", "if (!instance->rooms.count)"),
        ("yielding.c", "|| is_in_precedence(&instance->rooms, group->at[i])", ""),
        ("yielding.c", "slack -= remainder->lectures[other];", ";"),
    ],
    FORGED + "test_yielding": [
        ("yielding.c", "== MOVES_SINGLE ? 1 : 2", "== MOVES_SINGLE ? 1 : 1"),
        ("yielding.c", "limit_by_load(&count, &load, &sorted);", ";"),
    ],
    FORGED + "test_rules_without_rooms_wait_for_spare_ones": [
        ("rule_table.c", "rule->rooms == IF_EITHER", "true"),
    ],
    FORGED + "test_a_closed_class_under_rooms": [
        ("replay_split.c", "(int)events->count < graph->vertices", "false"),
    ],
    FORGED + "test_disconnected_under_rooms_takes_valid_timetables_and_no_one_way_step": [
        ("rule_table.c", 'a room", .version = 3, .rooms = IF_BINDING, .is_one_way = true',
         'a room", .version = 3, .rooms = IF_BINDING'),
        ("replay_split.c", "valid_timetable_from_json(asked,",
         "valid_timetable_from_json(remainder->instance,"),
    ],
}


class Mutant(NamedTuple):
    test: str
    file: str
    text: str
    weakened: str


def source_of(root: Path, mutant: Mutant) -> Path:
    (path,) = [*(root / "connectivity").rglob(mutant.file)] or (root / "model").rglob(mutant.file)
    return path


def weaken(source: str, mutant: Mutant) -> str:
    pattern = r"\s*".join(map(re.escape, re.findall(r"\w+|\S", mutant.text)))
    mutated, count = re.subn(pattern, lambda _: mutant.weakened, source)
    if count != 1:
        raise SystemExit(f"{mutant.file} holds '{mutant.text}' {count} times")
    return mutated


def build(copy: Path, test: str) -> bool:
    """Builds only what the test needs, with flags that compile and link quickly."""
    sources = [str(path.relative_to(copy)) for folder in ("connectivity", "support")
               for path in sorted((copy / "tests" / folder).rglob("*.c"))]
    jobs = [] if "-j" in os.environ.get("MAKEFLAGS", "") else [f"-j{os.cpu_count()}"]
    program = "build/subdeg" if test.startswith(FORGED) else "build/unit-tests"
    command = ["make", "-s", *jobs, "BUILD=build", "WARNINGS=-w", "CFLAGS=-O1",
               "TEST_SOURCES=" + " ".join(sources), program]
    return subprocess.run(command, cwd=copy).returncode == 0


def run_test(copy: Path, test: str) -> str:
    """Returns passed, failed, timeout or unbuilt."""
    if not build(copy, test):
        return "unbuilt"
    if test.startswith(FORGED):
        command = [sys.executable, "-B", "-m", "unittest", "--failfast", test]
    else:
        command = [str(copy / "build" / "unit-tests")]
    # Without a fork, Check has no time limit of its own, which it would report as a failure.
    environment = {**os.environ, "SUBDEG": str(copy / "build" / "subdeg"), "SUBDEG_TEST": test,
                   "CK_FORK": "no"}
    try:
        run = subprocess.run(command, cwd=copy / "tests" / "cli", env=environment,
                             capture_output=True, timeout=SECONDS_A_TEST)
    except subprocess.TimeoutExpired:
        return "timeout"
    if b"TimeoutExpired" in run.stderr:  # a test of the command gave up waiting for it
        return "timeout"
    return "passed" if run.returncode == 0 else "failed"


def is_caught(copy: Path, mutant: Mutant) -> bool:
    path = source_of(copy, mutant)
    source = path.read_text()
    path.write_text(weaken(source, mutant))
    outcome = run_test(copy, mutant.test)
    path.write_text(source)
    word = {"failed": "caught", "passed": "SURVIVED"}.get(outcome, outcome.upper())
    print(f"{word:<9}{mutant.file}: {mutant.text}", flush=True)
    return outcome == "failed"


def pick(wanted: tuple[str, ...]) -> list[Mutant]:
    """Those of one file come together, so that each compiles only that file again."""
    mutants = [Mutant(test, *change) for test, changes in MUTANTS.items() for change in changes]
    picked = [mutant for mutant in mutants
              if not wanted or any(word == mutant.file or word in mutant.test for word in wanted)]
    return sorted(picked, key=lambda mutant: mutant.file)


def main(*wanted: str) -> int:
    mutants = pick(wanted)
    if not mutants:
        raise SystemExit("no mutant has such a file or test")
    for mutant in mutants:  # one that no longer applies stops the run before the long build
        weaken(source_of(ROOT, mutant).read_text(), mutant)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "source"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns("build", ".git"))
        for test in sorted({mutant.test for mutant in mutants}):
            if (outcome := run_test(copy, test)) != "passed":
                raise SystemExit(f"before any change, {test}: {outcome}")
        caught = sum(is_caught(copy, mutant) for mutant in mutants)
    print(f"{caught} of {len(mutants)} weakened rules were caught")
    return int(caught < len(mutants))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
