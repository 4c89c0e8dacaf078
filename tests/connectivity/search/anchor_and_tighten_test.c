/* Anchors and tightening keep the number of components, whoever proposes them. */
#include "connectivity/rules/anchor.h"
#include "connectivity/rules/timetable_formula.h"
#include "connectivity/rules/timetables.h"
#include "connectivity/search/anchor_and_tighten.h"
#include "connectivity/search/evict.h"
#include "connectivity/search/tighten.h"
#include "exact/sat.h"
#include "tests/connectivity/oracle.h"
#include "tests/support/test.h"

typedef struct {
  Instance instance;
  Remainder remainder;
  Space space;
  Random random;
} Scene;

static void scene_free(Scene *scene) {
  space_free(&scene->space);
  remainder_free(&scene->remainder);
  instance_free(&scene->instance);
}

static bool scene_start(Scene *scene, int seed, bool is_symmetric) {
  *scene = (Scene){.random = {(uint64_t)seed + 7}};
  (is_symmetric ? symmetric_instance : tight_instance)(seed, 8, &scene->instance);
  OK(remainder_init(&scene->remainder, &scene->instance, 0, &error));
  return space_build(&scene->space, tiny_from_instance(&scene->instance), 600);
}

static void expect_same_components(const Scene *scene, int seed) {
  SCOPED(space_free) Space after = {0};
  EXPECT(space_build(&after, tiny_from_remainder(&scene->remainder), SIZE_MAX));
  REQUIRE(after.components == scene->space.components, "seed %d", seed);
}

/* A few courses with random slots, and now and then the wrong number of those. */
static void propose_anchor(Scene *scene, CourseSlots *pairs) {
  const Remainder *remainder = &scene->remainder;
  int first = random_below(&scene->random, remainder->courses),
      size = 1 + random_below(&scene->random, 3);
  for (int course = first; course < min_int(first + size, remainder->courses); course++)
    for (int i = -random_chance(&scene->random, 0.1);
         i < remainder->lectures[course] - random_chance(&scene->random, 0.1); i++)
      push_course_slot(pairs, course, random_below(&scene->random, remainder->slots));
}

static void expect_carried_within_component(const Scene *scene, size_t number) {
  SCOPED(slot_sets_free) SlotSets sets = {0};
  SCOPED(ints_free) Ints carried = {0};
  int slot_of[TINY_MAX];
  space_timetable(&scene->space, number, slot_of);
  OK(carry_through_steps(&scene->remainder, slot_of, &sets, &(bool){0}, &error));
  OK(complete_timetable(&scene->remainder, 1, &sets, &carried, &error));
  EXPECT(space_component_of(&scene->space, carried.at) == scene->space.component[number]);
  for (int event = 0; event < scene->space.tiny.events; event++)
    EXPECT(has_slot(&scene->remainder.allowed, scene->space.tiny.course[event], carried.at[event]));
}

TEST(every_accepted_anchor_keeps_the_components) {
  int accepted = 0, disconnected = 0;
  for (int seed = 0; seed < 2500; seed++) {
    SCOPED(scene_free) Scene scene;
    for (int round = scene_start(&scene, seed, seed % 3) ? 0 : 20; round < 20; round++) {
      SCOPED(step_free) Step step = {.kind = STEP_ANCHOR};
      CourseSlots *lectures = &step.anchor.lectures;
      propose_anchor(&scene, lectures);
      if (!lectures->count || check_anchor(&scene.remainder, lectures, NULL) != SUBDEG_OK)
        continue;
      step.course = lectures->at[0].course;
      OK(remainder_apply(&scene.remainder, &step, &error));
      expect_same_components(&scene, seed);
      if (scene.space.count)
        expect_carried_within_component(
            &scene, (size_t)random_below(&scene.random, (int)scene.space.count));
      remainder_undo(&scene.remainder);
      accepted++;
      disconnected += scene.space.components > 1;
    }
  }
  REQUIRE(accepted > 3000 && disconnected > 500, "%d accepted, %d disconnected", accepted,
          disconnected);
}

static bool is_ever_used(const Space *space, int course, int slot) {
  int slot_of[TINY_MAX] = {0};
  for (size_t number = 0; number < space->count; number++) {
    space_timetable(space, number, slot_of);
    for (int event = 0; event < space->tiny.events; event++)
      if (space->tiny.course[event] == course && slot_of[event] == slot)
        return true;
  }
  return false;
}

TEST(a_tighten_step_is_accepted_exactly_if_no_timetable_uses_its_pairs) {
  int answers[2] = {0};
  for (int seed = 0; seed < 9000; seed++) {
    SCOPED(scene_free) Scene scene;
    SCOPED(step_free) Step step = {.kind = STEP_TIGHTEN};
    SCOPED(timetable_formula_free) TimetableFormula formula = {0};
    SCOPED(sat_close) Sat sat = {0};
    Answer answer;
    bool is_used = false;
    if (!scene_start(&scene, seed, seed % 4 == 0) || !scene.space.count)
      continue;
    int pairs = 1 + seed % 2, courses = scene.remainder.courses;
    for (int i = 0; i < pairs; i++) {
      int course = random_below(&scene.random, courses),
          slot = random_below(&scene.random, scene.remainder.slots);
      push_course_slot(&step.tighten.dropped, course, slot);
      is_used |= is_ever_used(&scene.space, course, slot);
    }
    for (int i = 0, first = random_below(&scene.random, courses); i < 2 + seed % 3 / 2; i++)
      ints_push(&step.tighten.cliques.courses, (first + i) % courses);
    end_clique(&step.tighten.cliques);
    step.course = step.tighten.dropped.at[0].course;
    if (encode_tighten_step(&scene.remainder, &step, &formula, NULL) != SUBDEG_OK)
      continue;
    OK(sat_solve(&sat, &formula.cnf, NULL, &answer, &error));
    REQUIRE((answer == ANSWER_SATISFIABLE) == is_used, "seed %d", seed);
    answers[is_used]++;
  }
  REQUIRE(answers[false] > 30 && answers[true] > 300, "%d unused, %d used", answers[false],
          answers[true]);
}

TEST(tightening_drops_just_the_pairs_that_no_timetable_uses) {
  int disconnected = 0;
  for (int seed = 0; seed < 5000; seed++) {
    SCOPED(scene_free) Scene scene;
    SCOPED(subgraph_free) Subgraph part = {0};
    bool fits;
    if (!scene_start(&scene, seed, seed % 4 == 0) || scene.space.components < (seed % 8 ? 2 : 1))
      continue;
    OK(subgraph_of_part(&scene.remainder, 0, &part, &fits, &error));
    OK(tighten_part(&scene.remainder, &part, NULL, 1000, UNLIMITED, &error));
    for (int i = 0; i < part.courses; i++)
      for (int slot = 0; slot < scene.remainder.slots; slot++)
        REQUIRE(has_slot(&scene.remainder.allowed, part.course[i], slot) ==
                    is_ever_used(&scene.space, part.course[i], slot),
                "seed %d", seed);
    expect_same_components(&scene, seed);
    disconnected += scene.space.components > 1 && scene.remainder.step_count;
  }
  REQUIRE(disconnected > 200, "%d", disconnected);
}

TEST(anchors_and_tightening_keep_the_components) {
  int disconnected = 0;
  for (int seed = 0; seed < 1200; seed++) {
    SCOPED(scene_free) Scene scene;
    SCOPED(enumeration_free) Enumeration split = {0};
    if (!scene_start(&scene, seed, true) || !scene.space.count)
      continue;
    OK(anchor_and_tighten(&(AnchorTrials){0}, &scene.remainder, (SearchLimits){1, UNLIMITED},
                          &split, &error));
    expect_same_components(&scene, seed);
    disconnected += scene.space.components > 1 && count_steps(&scene.remainder, STEP_ANCHOR);
  }
  REQUIRE(disconnected > 200, "%d", disconnected);
}

TEST(eviction_finds_a_timetable_exactly_where_there_is_one) {
  for (int seed = 0; seed < 1500; seed++) {
    SCOPED(scene_free) Scene scene;
    SCOPED(slot_sets_free) SlotSets timetable = {0};
    SCOPED(ints_free) Ints slot_of = {0};
    bool found;
    scene_start(&scene, seed, seed % 2);
    OK(slot_sets_init(&timetable, &scene.instance, &error));
    OK(evict_timetable(&scene.remainder, (EvictOptions){(uint64_t)seed, 3000, UNLIMITED},
                       &timetable, &found, &error));
    REQUIRE(found == (scene.space.count > 0), "seed %d", seed);
    if (found)
      OK(complete_timetable(&scene.remainder, 0, &timetable, &slot_of, &error));
  }
}
