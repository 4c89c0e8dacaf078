/* Verdicts, advice and moves under Kempe exchanges, against full enumeration. */
#include "connectivity/paths/lift.h"
#include "connectivity/reconfigure.h"
#include "connectivity/rules/pins/way.h"
#include "connectivity/rules/separating.h"
#include "connectivity/search/anchor_and_tighten.h"
#include "connectivity/search/explore.h"
#include "formats/json/space_json.h"
#include "tests/connectivity/decide.h"
#include "tests/connectivity/oracle.h"
#include "tests/support/allocation.h"
#include "tests/support/test.h"

static void expect_separation(const Connectivity *result, const Space *space, int seed) {
  REQUIRE(is_apart_on(&space->tiny, &result->separating, result->timetables[0].at,
                      result->timetables[1].at),
          "seed %d", seed);
}

static void expect_advice_is_enough(const Instance *instance, const Advice *advice) {
  Tiny widened = tiny_from_instance(instance), lifted = widened;
  widened.slots += advice->extra_slots;
  for (int event = 0; event < widened.events; event++) {
    widened.list[event] |= (1U << widened.slots) - (1U << instance->slots);
    for (size_t i = 0; i < advice->slots_to_allow.count; i += 2)
      lifted.list[event] |= (unsigned)(advice->slots_to_allow.at[i] == lifted.course[event])
                            << advice->slots_to_allow.at[i + 1];
  }
  EXPECT(advice->extra_slots > 0);
  for (int change = 0; change < (advice->slots_to_allow.count ? 2 : 1); change++) {
    SCOPED(space_free) Space space = {0};
    EXPECT(!space_build(&space, change ? lifted : widened, 1500) || space.components == 1);
  }
}

static void pick_two(const Space *space, Random *random, int *from, int *to) {
  space_pick(space, random, from);
  space_pick(space, random, to);
}

TEST(small_instances_get_the_true_verdict_and_moves_where_they_exist) {
  int verdicts[SUBDEG_INFEASIBLE + 1] = {0};
  for (int seed = 0; seed < 6000; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(space_free) Space space = {0};
    SCOPED(connectivity_free) Connectivity result = {0};
    SCOPED(path_free) Path path = {0};
    int from[TINY_MAX], to[TINY_MAX];
    tight_instance(seed, 9, &instance);
    EXPECT(space_build(&space, tiny_from_instance(&instance), SIZE_MAX));
    OK(decide(&instance, AMPLE_STATES, &result, NULL, &error));
    REQUIRE(result.verdict == space_verdict(&space), "seed %d", seed);
    verdicts[result.verdict]++;
    if (result.verdict == SUBDEG_DISCONNECTED) {
      expect_separation(&result, &space, seed);
      SCOPED(finding_free) Finding finding = {0};
      OK(inquire_and_verify((Inquiry){.instance = &instance}, &finding, &error));
      expect_advice_is_enough(&instance, &finding.advice);
    }
    if (result.verdict == SUBDEG_INFEASIBLE || seed % 3)
      continue;
    pick_two(&space, &(Random){(uint64_t)seed}, from, to);
    OK(find_path(&instance, from, to, &(PathOptions){AMPLE, .max_moves = 1000}, &path, &error));
    EXPECT(!path.separation ==
           (space_component_of(&space, from) == space_component_of(&space, to)));
    if (!path.separation)
      tiny_replay(&space.tiny, from, to, &path.moves);
  }
  REQUIRE(verdicts[SUBDEG_DISCONNECTED] > 300, "%d disconnected", verdicts[SUBDEG_DISCONNECTED]);
}

/* With hardly any enumeration allowed, pins have to do the work. */
TEST(every_connected_verdict_is_true_and_yields_moves) {
  int steps[STEP_DOMINATED + 1] = {0}, with_learned_ways = 0;
  for (int seed = 0; seed < 4500; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(space_free) Space space = {0};
    SCOPED(connectivity_free) Connectivity result = {0};
    Random random = {(uint64_t)seed};
    (seed % 3 ? tight_instance : symmetric_instance)(seed, 10, &instance);
    if (!space_build(&space, tiny_from_instance(&instance), 3000))
      continue;
    OK(decide(&instance, seed % 2 ? 1 : 30, &result, NULL, &error));
    REQUIRE(result.verdict == SUBDEG_UNKNOWN || result.verdict == space_verdict(&space), "seed %d",
            seed);
    if (result.verdict != SUBDEG_CONNECTED || !result.remainder.step_count)
      continue;
    for (const Step *step = result.remainder.steps;
         step < result.remainder.steps + result.remainder.step_count; step++) {
      steps[step->kind]++;
      with_learned_ways += step->kind == STEP_PIN && step->pin.ways.count > 0;
    }
    for (int round = 0; round < 8; round++) {
      SCOPED(moves_free) Moves moves = {0};
      int from[TINY_MAX], to[TINY_MAX];
      pick_two(&space, &random, from, to);
      OK(lift_moves(&result.remainder, from, to,
                    &(LiftOptions){.max_moves = 10000, .budget = UNLIMITED}, &moves, &error));
      OK(name_moved_events(&instance, from, &moves, &error));
      tiny_replay(&space.tiny, from, to, &moves);
    }
  }
  for (int kind = 0; kind <= STEP_DOMINATED; kind++)
    REQUIRE(steps[kind] > 30, "%d steps of kind %d", steps[kind], kind);
  REQUIRE(with_learned_ways > 30, "%d", with_learned_ways);
}

/* Closed classes decide most of these first, so the steps are also taken without them. */
TEST(a_split_after_anchors_and_tightening_is_true_on_its_separating_events) {
  int after[STEP_TIGHTEN + 1] = {0};
  for (int seed = 0; seed < 9000; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(space_free) Space space = {0};
    SCOPED(remainder_free) Remainder remainder = {0};
    SCOPED(enumeration_free) Enumeration split = {0};
    SCOPED(ints_free) Ints events = {0};
    int sides[2][TINY_MAX];
    (seed % 8 ? tight_instance : symmetric_instance)(seed, 9, &instance);
    if (!space_build(&space, tiny_from_instance(&instance), 200) || space.components < 2)
      continue;
    OK(remainder_init(&remainder, &instance, 0, &error));
    OK(anchor_and_tighten(&(AnchorTrials){0}, &remainder, AMPLE, &split, &error));
    if (split.verdict != PART_SPLIT)
      continue;
    OK(list_separating_events(&remainder, split.course, &events, &error));
    space_timetable(&space, 0, sides[0]);
    for (int side = 1; side >= 0; side--) {
      SCOPED(ints_free) Ints whole = {0};
      OK(complete_side(&remainder, &split, side, sides[0], &whole, &error));
      memcpy(sides[side], whole.at, whole.count * sizeof(int));
    }
    REQUIRE(is_apart_on(&space.tiny, &events, sides[0], sides[1]), "seed %d", seed);
    after[STEP_ANCHOR] += count_steps(&remainder, STEP_ANCHOR) > 0;
    after[STEP_TIGHTEN] += count_steps(&remainder, STEP_TIGHTEN) > 0;
  }
  REQUIRE(after[STEP_ANCHOR] > 200 && after[STEP_TIGHTEN] > 200, "%d anchored, %d tightened",
          after[STEP_ANCHOR], after[STEP_TIGHTEN]);
}

/* Disconnected if some placement of the first `fixed` events is. */
static subdeg_verdict verdict_with_fixed(Tiny tiny, int fixed) {
  SCOPED(space_free) Space space = {0};
  if (!fixed--)
    return space_build(&space, tiny, SIZE_MAX) ? space_verdict(&space) : SUBDEG_UNKNOWN;
  subdeg_verdict verdict = SUBDEG_INFEASIBLE;
  for (unsigned list = tiny.list[fixed]; list && verdict != SUBDEG_DISCONNECTED; list &= list - 1) {
    tiny.list[fixed] = list & -list;
    subdeg_verdict placed = verdict_with_fixed(tiny, fixed);
    verdict = placed == SUBDEG_INFEASIBLE ? verdict : placed;
  }
  return verdict;
}

TEST(fixed_vertices_never_move) {
  int arguments[ARGUMENT_CASES + 1] = {0}, disconnected = 0;
  for (int seed = 0; seed < 2500; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(finding_free) Finding result = {0};
    int fixed = 1 + seed % 3;
    (seed % 2 ? tight_instance : symmetric_instance)(seed, 7, &instance);
    instance.has_lectures = instance.conflicts.nodes < instance_events(&instance);
    if (instance.has_lectures)
      continue;
    for (int event = 0; event < fixed; event++)
      OK(instance_fix(&instance, event, &error));
    OK(inquire_and_verify((Inquiry){.instance = &instance}, &result, &error));
    REQUIRE(result.verdict == verdict_with_fixed(tiny_from_instance(&instance), fixed), "seed %d",
            seed);
    SCOPED(exploration_free) Exploration all = {0};
    OK(explore(&instance, &(ExploreOptions){.limits = AMPLE}, &all, &error));
    EXPECT((all.components > all.placements) == (result.verdict == SUBDEG_DISCONNECTED));
    int argument;
    OK(document_choice(result.certificate, "argument", ARGUMENT_NAMES, &argument, &error));
    arguments[argument]++;
    disconnected += result.verdict == SUBDEG_DISCONNECTED;
  }
  REQUIRE(arguments[ARGUMENT_CASES] > 100 && arguments[ARGUMENT_SUBDEGENERACY] > 100 &&
              disconnected > 200,
          "%d by cases, %d disconnected", arguments[ARGUMENT_CASES], disconnected);
}

/* The paper's Theorems 2 and 3. The second fails for one or two events, where its factor is 0. */
TEST(exploration_matches_the_oracle_and_the_list_graph) {
  int counterexamples = 0, disconnected = 0;
  for (int seed = 0; seed < 1500; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(space_free) Space space = {0};
    SCOPED(exploration_free) Exploration own = {0};
    SCOPED(exploration_free) Exploration list_graph = {0};
    tight_instance(seed, 4 + seed % 4, &instance);
    if (instance.slots > 4 || !space_build(&space, tiny_from_instance(&instance), 60))
      continue;
    OK(explore(&instance, &(ExploreOptions){.limits = AMPLE}, &own, &error));
    OK(explore(&instance, &(ExploreOptions){.of_list_graph = true, .limits = AMPLE}, &list_graph,
               &error));
    EXPECT(own.states.count == (int)space.count && own.components == space.components);
    EXPECT(list_graph.components == own.components);
    disconnected += own.components > 1;
    bool holds =
        own.components != 1 || own.diameter <= (space.tiny.events - 1) / 2 * list_graph.diameter;
    REQUIRE(holds || space.tiny.events <= 2, "seed %d breaks the diameter bound", seed);
    counterexamples += !holds;
  }
  EXPECT(counterexamples > 0 && disconnected > 5);
}

static subdeg_status decide_and_move(const void *argument, subdeg_error *error) {
  const Space *space = ((const void *const *)argument)[1];
  const Instance *instance = ((const void *const *)argument)[0];
  SCOPED(connectivity_free) Connectivity result = {0};
  SCOPED(moves_free) Moves moves = {0};
  SCOPED(exploration_free) Exploration all = {0};
  int from[TINY_MAX], to[TINY_MAX];
  TRY(decide(instance, 8, &result, NULL, error));
  EXPECT(result.verdict == space_verdict(space));
  space_timetable(space, 0, from);
  space_timetable(space, space->count - 1, to);
  if (result.verdict == SUBDEG_CONNECTED)
    TRY(lift_moves(&result.remainder, from, to,
                   &(LiftOptions){.max_moves = 10000, .budget = UNLIMITED}, &moves, error));
  SCOPED(path_free) Path found = {0};
  TRY(find_path(instance, from, to, &(PathOptions){AMPLE, .max_moves = 1000}, &found, error));
  return explore(instance, &(ExploreOptions){.limits = AMPLE}, &all, error);
}

TEST(verdicts_and_moves_survive_allocation_failures) {
  bool seen[SUBDEG_INFEASIBLE + 1] = {false};
  for (int seed = 0; !seen[SUBDEG_CONNECTED] || !seen[SUBDEG_DISCONNECTED]; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(space_free) Space space = {0};
    SCOPED(connectivity_free) Connectivity result = {0};
    tight_instance(seed, 7, &instance);
    OK(decide(&instance, 8, &result, NULL, &error));
    if (seen[result.verdict] ||
        (result.argument != ARGUMENT_PINS && result.verdict != SUBDEG_DISCONNECTED) ||
        !space_build(&space, tiny_from_instance(&instance), 60))
      continue;
    seen[result.verdict] = true;
    survive_allocation_failures(decide_and_move, (const void *[]){&instance, &space});
  }
}
