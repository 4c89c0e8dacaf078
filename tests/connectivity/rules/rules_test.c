/* Each combinatorial step that `verify` would accept must keep the verdict. */
#include "connectivity/rules/conditions.h"
#include "connectivity/rules/rule_table.h"
#include "connectivity/search/find_overfull.h"
#include "connectivity/search/reduce.h"
#include "tests/connectivity/oracle.h"
#include "tests/support/test.h"

static void expect_step_keeps(Remainder *remainder, StepKind kind, int course, int other,
                              const Space *before, int seed) {
  SCOPED(space_free) Space after = {0};
  Step step = {.kind = kind, .course = course};
  if (kind == STEP_MERGE)
    step.merge.twin = other;
  OK(remainder_apply(remainder, &step, &error));
  EXPECT(space_build(&after, tiny_from_remainder(remainder), SIZE_MAX));
  REQUIRE(after.components == before->components, "seed %d: step %d on course %d", seed, kind,
          course);
  remainder_undo(remainder);
}

static Ints courses_in(unsigned set, int members[TINY_MAX]) {
  Ints courses = {.at = members};
  for (; set; set &= set - 1)
    members[courses.count++] = __builtin_ctz(set);
  return courses;
}

/* Tries the increasing lists of slots, and one with a repeat. */
static bool some_list_is_accepted(const Remainder *remainder, int course) {
  int slots[TINY_MAX + 1];
  for (unsigned set = 1; set < 1U << remainder->slots; set++) {
    Ints list = {.at = slots, .count = 1};
    slots[0] = __builtin_ctz(set);
    for (unsigned rest = set; rest; rest &= rest - 1)
      slots[list.count++] = __builtin_ctz(rest);
    if (is_unblockable(remainder, course, &list) ||
        is_unblockable(remainder, course, &(Ints){.at = slots + 1, .count = list.count - 1}))
      return true;
  }
  return false;
}

TEST(accepted_steps_keep_the_number_of_components) {
  int tried[3] = {0};
  for (int seed = 0; seed < 6000; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(remainder_free) Remainder remainder = {0};
    SCOPED(space_free) Space space = {0};
    tight_instance(seed, 6, &instance);
    instance.neighbourhood = (Neighbourhood)(seed / 60 % NEIGHBOURHOOD_COUNT);
    OK(remainder_init(&remainder, &instance, 0, &error));
    if (!space_build(&space, tiny_from_instance(&instance), 150))
      continue;
    for (int course = 0; course < remainder.courses; course++)
      for (int other = 0; other < remainder.courses + 2; other++) {
        StepKind kind = other < remainder.courses    ? STEP_MERGE
                        : other == remainder.courses ? STEP_FORCED
                                                     : STEP_UNBLOCKABLE;
        if (!rule_holds(&remainder, kind))
          continue;
        if (kind == STEP_MERGE    ? !are_twin_courses(&remainder, course, other)
            : kind == STEP_FORCED ? !is_forced(&remainder, course)
                                  : !some_list_is_accepted(&remainder, course))
          continue;
        expect_step_keeps(&remainder, kind, course, other, &space, seed);
        tried[kind]++;
      }
  }
  EXPECT(tried[STEP_FORCED] > 300 && tried[STEP_UNBLOCKABLE] > 300 && tried[STEP_MERGE] > 300);
}

TEST(removing_a_dominated_course_keeps_the_number_of_components) {
  int beyond_counting = 0, disconnected = 0;
  for (int seed = 0; seed < 9000; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(remainder_free) Remainder remainder = {0};
    SCOPED(space_free) Space space = {0};
    (seed % 3 ? tight_instance : symmetric_instance)(seed, 8, &instance);
    instance.neighbourhood = (Neighbourhood)(seed / 60 % NEIGHBOURHOOD_COUNT);
    OK(remainder_init(&remainder, &instance, 0, &error));
    if (!space_build(&space, tiny_from_instance(&instance), 150))
      continue;
    for (int course = 0; course < remainder.courses; course++) {
      bool is_accepted = false;
      for (unsigned set = 1; set < 1U << remainder.courses && !is_accepted; set++) {
        int members[TINY_MAX];
        Ints clique = courses_in(set, members);
        is_accepted = clique.count <= 3 && is_dominated(&remainder, course, &clique);
      }
      if (is_accepted)
        expect_step_keeps(&remainder, STEP_DOMINATED, course, 0, &space, seed);
      beyond_counting += is_accepted && !some_list_is_accepted(&remainder, course);
      disconnected += is_accepted && space.components > 1;
    }
  }
  REQUIRE(beyond_counting > 300 && disconnected > 200, "%d, %d", beyond_counting, disconnected);
}

TEST(the_rules_stop_only_when_none_applies) {
  for (int seed = 0; seed < 3000; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(remainder_free) Remainder remainder = {0};
    tight_instance(seed, 10, &instance);
    instance.neighbourhood = (Neighbourhood)(seed / 60 % NEIGHBOURHOOD_COUNT);
    OK(remainder_init(&remainder, &instance, 0, &error));
    OK(apply_rules(&remainder, true, UNLIMITED, &error));
    for (int course = 0; course < remainder.courses && remainder_starved_course(&remainder) < 0;
         course++)
      EXPECT(!remainder.lectures[course] ||
             !(is_forced(&remainder, course) || some_list_is_accepted(&remainder, course)));
  }
}

TEST(only_an_infeasible_instance_has_overfull_courses) {
  int accepted = 0;
  for (int seed = 0; seed < 1500; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(remainder_free) Remainder remainder = {0};
    SCOPED(space_free) Space space = {0};
    tight_instance(seed, 7, &instance);
    OK(remainder_init(&remainder, &instance, 0, &error));
    space_build(&space, tiny_from_instance(&instance), 0);
    for (unsigned set = 0; set < 1U << remainder.courses; set++) {
      int members[TINY_MAX];
      Ints courses = courses_in(set, members);
      EXPECT(!is_overfull(&remainder, &courses) || space.count == 0);
      accepted += is_overfull(&remainder, &courses);
    }
  }
  EXPECT(accepted > 100);
}
