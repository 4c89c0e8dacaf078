/* The rules for rooms that bind, against full enumeration, whoever proposes the step. */
#include "connectivity/connectivity.h"
#include "connectivity/paths/join.h"
#include "connectivity/paths/yielding_moves.h"
#include "connectivity/rules/rooms/roomy.h"
#include "connectivity/rules/rooms/spare_rooms.h"
#include "connectivity/rules/rooms/yielding.h"
#include "connectivity/search/find_timetable.h"
#include "model/draft.h"
#include "tests/connectivity/decide.h"
#include "tests/connectivity/world.h"
#include "tests/support/test.h"

typedef struct {
  World world;
  Remainder remainder;
  Random random;
} Scene;

static void scene_free(Scene *scene) {
  remainder_free(&scene->remainder);
  world_free(&scene->world);
}

/* Few rooms, and lists from very short to whole, so that the counts are often just met. */
static bool scene_start(Scene *scene, int seed, size_t max_timetables) {
  *scene = (Scene){.random = {(uint64_t)seed}};
  Random *random = &scene->random;
  int slots = 3 + random_below(random, 3), rooms = 1 + random_below(random, 3),
      events = 3 + random_below(random, 4);
  double density = 0.15 * random_below(random, 4);
  SCOPED(draft_free) Draft draft = {.instance = {.slots = slots, .has_lectures = true}};
  for (int course = 0; draft.events < events; course++) {
    double gaps = course ? 0.25 * random_below(random, 4) : 0.1;
    OK(draft_add_course(&draft, NULL, 1 + random_chance(random, 0.2), &error));
    for (int other = 0; other < course; other++)
      if (random_chance(random, density))
        ints_push_pair(&draft.conflicts, course, other);
    for (int slot = 0, kept = random_below(random, 2); slot < slots; slot++)
      if (slot != kept && random_chance(random, gaps))
        ints_push_pair(&draft.unavailable, course, slot);
  }
  OK(draft_finish(&draft, &scene->world.instance, &error));
  bool fits = world_finish(&scene->world, seed,
                           (SearchSpace){(Neighbourhood)(seed % NEIGHBOURHOOD_COUNT), true}, rooms,
                           max_timetables);
  OK(remainder_init(&scene->remainder, &scene->world.instance, 0, &error));
  return fits;
}

/* Any courses, which need not conflict or be distinct. */
static void propose_cliques(Scene *scene, Cliques *cliques) {
  for (int left = random_below(&scene->random, 3); left > 0; left--) {
    for (int size = 2 + random_chance(&scene->random, 0.2); size > 0; size--)
      ints_push(&cliques->courses, random_below(&scene->random, scene->remainder.courses));
    end_clique(cliques);
  }
}

/* The rule's claim is stronger than its use: the whole has no more components than the rest. */
static void expect_no_more_components(Scene *scene, const Step *step, int seed) {
  SCOPED(space_free) Space rest = {0};
  OK(remainder_repeat(&scene->remainder, step, &error));
  EXPECT(space_build(&rest, tiny_from_remainder(&scene->remainder), SIZE_MAX));
  int whole = scene->world.space.components;
  REQUIRE(step->kind == STEP_YIELDING ? rest.components > 1 || whole == 1
                                      : whole <= rest.components && !whole == !rest.components,
          "seed %d", seed);
  remainder_undo(&scene->remainder);
}

TEST(removing_a_roomy_course_never_hides_a_component) {
  int accepted[NEIGHBOURHOOD_COUNT] = {0}, with_cliques = 0, unequal = 0, ordered = 0,
      disconnected = 0;
  for (int seed = 0; seed < 24000; seed++) {
    SCOPED(scene_free) Scene scene;
    for (int round = scene_start(&scene, seed, 250) ? 0 : 6; round < 6; round++) {
      int course = round < 3 ? 0 : random_below(&scene.random, scene.remainder.courses);
      SCOPED(step_free) Step step = {.kind = STEP_ROOMY, .course = course};
      for (int slot = 0; slot < scene.remainder.slots; slot++)
        if (has_slot(&scene.remainder.allowed, course, slot) ==
            !random_chance(&scene.random, round ? 0.1 : 0))
          ints_push(&step.roomy.slots, slot);
      if (round)
        propose_cliques(&scene, &step.roomy.cliques);
      if (check_roomy(&scene.remainder, &step, NULL) != SUBDEG_OK)
        continue;
      expect_no_more_components(&scene, &step, seed);
      accepted[seed % NEIGHBOURHOOD_COUNT]++;
      with_cliques += count_cliques(&step.roomy.cliques) > 0;
      unequal += scene.world.instance.rooms.features;
      ordered += has_precedences(&scene.world.instance.rooms);
      disconnected += scene.world.space.components > 1;
      break;
    }
  }
  for (int moves = 0; moves < NEIGHBOURHOOD_COUNT; moves++)
    REQUIRE(accepted[moves] > 500, "%d", accepted[moves]);
  REQUIRE(with_cliques > 20 && unequal > 200 && ordered > 200 && disconnected > 50,
          "%d, %d, %d, %d", with_cliques, unequal, ordered, disconnected);
}

static bool is_valid(const Scene *scene, const SlotSets *sets) {
  const Tiny *tiny = &scene->world.space.tiny;
  int slot_of[TINY_MAX] = {0};
  for (int event = 0; event < tiny->events; event++) {
    int course = tiny->course[event];
    slot_of[event] =
        next_bit(slots_of(sets, course), 1,
                 event && tiny->course[event - 1] == course ? slot_of[event - 1] + 1 : 0);
  }
  return tiny_allows(tiny, slot_of);
}

/* The proof promises more than the verdict: from any timetable, the group can clear the way for
 * any move of the rest, and reach the goal once the rest is there. */
static void expect_group_makes_way(Scene *scene, const Step *step, const int *goal, int seed) {
  const Space *space = &scene->world.space;
  const Instance *instance = &scene->world.instance;
  SCOPED(slot_sets_free) SlotSets target = {0};
  SCOPED(chain_free) Chain chain = {0};
  OK(sets_from_slots(instance, goal, &target, &error));
  OK(chain_init(&chain, &scene->remainder, &error));
  OK(remainder_repeat(&scene->remainder, step, &error));
  Tiny rest = tiny_from_remainder(&scene->remainder);
  remainder_undo(&scene->remainder);
  for (size_t number = 0; number < space->count; number++) {
    SCOPED(slot_sets_free) SlotSets sets = {0};
    SCOPED(moves_free) Moves moves = {0};
    int slot_of[TINY_MAX] = {0}, rest_at[TINY_MAX] = {0}, count = 0;
    bool is_at_goal = true;
    space_timetable(space, number, slot_of);
    for (int event = 0; event < space->tiny.events && count < rest.events; event++)
      if (space->tiny.course[event] == rest.course[count]) {
        rest_at[count++] = slot_of[event];
        is_at_goal &= slot_of[event] == goal[event];
      }
    OK(sets_from_slots(instance, slot_of, &sets, &error));
    YieldingGroup yielding = {&scene->remainder, step->yielding.group, &sets, &moves};
    if (is_at_goal) {
      REQUIRE(yield_to_goal(&yielding, &target, NULL) == SUBDEG_OK, "seed %d", seed);
      OK(name_moved_events(instance, slot_of, &moves, &error));
      tiny_replay(&space->tiny, slot_of, goal, &moves);
      continue;
    }
    int event = random_below(&scene->random, rest.events),
        other = random_below(&scene->random, rest.events);
    bool is_swap = instance->neighbourhood == MOVES_SWAP && number % 2;
    Move move = {event, rest_at[event],
                 is_swap ? rest_at[other] : random_below(&scene->random, rest.slots),
                 is_swap ? other : NO_PARTNER};
    if (has_slot(&sets, rest.course[event], move.to) || !tiny_move(&rest, rest_at, move))
      continue;
    OK(remainder_repeat(&scene->remainder, step, &error));
    find_chain(
        &chain, &scene->remainder, &sets,
        (Move){rest.course[event], move.from, move.to, is_swap ? rest.course[other] : NO_PARTNER});
    remainder_undo(&scene->remainder);
    REQUIRE(yield_to_chain(&yielding, &chain, NULL) == SUBDEG_OK && is_valid(scene, &sets),
            "seed %d", seed);
    exchange_chain(&chain, &sets);
    REQUIRE(is_valid(scene, &sets), "seed %d", seed);
  }
}

static void expect_lifted_over_group(Scene *scene, Step *step, const int *goal) {
  SCOPED(enumeration_free) Enumeration rest = {.verdict = PART_CONNECTED};
  SCOPED(joiner_free) Joiner joiner = {0};
  SCOPED(moves_free) Moves moves = {0};
  SCOPED(ints_free) Ints left = {0};
  Remainder *proof = &scene->remainder;
  int from[TINY_MAX] = {0}, to[TINY_MAX] = {0};
  OK(remainder_apply(proof, step, &error));
  OK(remainder_part(proof, 0, &left, &error));
  if (left.count)
    OK(enumerate_part(proof, left.at[0], (EnumerationOptions){.limits = {1000, UNLIMITED}}, &rest,
                      &error));
  if (rest.verdict != PART_CONNECTED)
    return;
  if (left.count)
    OK(remove_enumerated(proof, &rest, &error));
  space_pick(&scene->world.space, &scene->random, from);
  space_pick(&scene->world.space, &scene->random, to);
  OK(joiner_init(&joiner, &scene->world.instance, to, &error));
  OK(join_by_proof(&joiner, proof, goal, (JoinRequest){from, to, 10000}, UNLIMITED, &moves,
                   &error));
  tiny_replay(&scene->world.space.tiny, from, to, &moves);
}

TEST(a_yielding_group_can_always_make_way) {
  int accepted[NEIGHBOURHOOD_COUNT] = {0}, several = 0;
  for (int seed = 0; seed < 12000; seed++) {
    SCOPED(scene_free) Scene scene;
    for (int round = scene_start(&scene, seed, 300) && scene.world.space.count ? 0 : 8; round < 8;
         round++) {
      SCOPED(step_free) Step step = {.kind = STEP_YIELDING};
      Ints *group = &step.yielding.group;
      int goal[TINY_MAX] = {0};
      for (int course = 0; course < scene.remainder.courses; course++)
        if (random_chance(&scene.random,
                          slack_of(&scene.remainder, course) > round % 3 ? 0.9 : 0.05))
          ints_push(group, course);
      size_t courses = group->count;
      propose_cliques(&scene, &step.yielding.cliques);
      space_pick(&scene.world.space, &scene.random, goal);
      step.course = courses ? group->at[0] : NO_COURSE;
      if (!courses || check_yielding(&scene.remainder, &step, goal, NULL) != SUBDEG_OK)
        continue;
      expect_no_more_components(&scene, &step, seed);
      expect_group_makes_way(&scene, &step, goal, seed);
      expect_lifted_over_group(&scene, &step, goal);
      accepted[seed % NEIGHBOURHOOD_COUNT]++;
      several += courses > 1;
      break;
    }
  }
  for (int moves = 0; moves < NEIGHBOURHOOD_COUNT; moves++)
    REQUIRE(accepted[moves] > 200, "%d", accepted[moves]);
  REQUIRE(several > 200, "%d", several);
}

TEST(home_rooms_are_accepted_only_where_every_clash_free_timetable_is_valid) {
  int accepted = 0;
  for (int seed = 0; seed < 6000; seed++) {
    SCOPED(scene_free) Scene scene;
    SCOPED(space_free) Space plain = {0};
    int home[TINY_MAX];
    bool is_accepted = false;
    for (int round = scene_start(&scene, seed, 100) ? 0 : 30; round < 30 && !is_accepted; round++) {
      for (int course = 0; course < scene.remainder.courses; course++)
        home[course] = random_below(&scene.random, scene.world.instance.rooms.count + 1);
      is_accepted = check_home_rooms(&scene.remainder, &(Ints){.at = home}, NULL) == SUBDEG_OK;
    }
    Instance roomless = without_rooms(&scene.world.instance);
    REQUIRE(!is_accepted ||
                space_build(&plain, tiny_from_instance(&roomless), scene.world.space.count),
            "seed %d", seed);
    accepted += is_accepted;
  }
  REQUIRE(accepted > 200, "%d", accepted);
}

TEST(a_proof_by_the_rules_for_rooms_is_true_and_yields_moves) {
  int steps[STEP_KINDS] = {0};
  for (int seed = 0; seed < 4500; seed++) {
    SCOPED(scene_free) Scene scene;
    SCOPED(connectivity_free) Connectivity proof = {0};
    SCOPED(joiner_free) Joiner joiner = {0};
    int from[TINY_MAX] = {0}, to[TINY_MAX] = {0};
    if (!scene_start(&scene, seed, 500) || !scene.world.space.count)
      continue;
    space_pick(&scene.world.space, &scene.random, to);
    OK(prove_connected(&scene.world.instance, to, seed % 2 ? 1 : 12, &proof, &error));
    if (proof.verdict != SUBDEG_CONNECTED)
      continue;
    REQUIRE(scene.world.space.components == 1, "seed %d", seed);
    OK(joiner_init(&joiner, &scene.world.instance, to, &error));
    for (int round = 0; round < 4; round++) {
      SCOPED(moves_free) Moves moves = {0};
      space_pick(&scene.world.space, &scene.random, from);
      OK(join_by_proof(&joiner, &proof.remainder, proof.timetables[0].at,
                       (JoinRequest){from, to, 10000}, UNLIMITED, &moves, &error));
      tiny_replay(&scene.world.space.tiny, from, to, &moves);
    }
    for (StepKind kind = 0; kind < STEP_KINDS; kind++)
      steps[kind] += count_steps(&proof.remainder, kind) > 0;
  }
  REQUIRE(steps[STEP_ROOMY] > 300 && steps[STEP_SPARE_ROOMS] > 100, "%d, %d", steps[STEP_ROOMY],
          steps[STEP_SPARE_ROOMS]);
}

TEST(the_advised_rooms_are_enough) {
  int advised = 0;
  for (int seed = 0; seed < 1500; seed++) {
    SCOPED(scene_free) Scene scene;
    SCOPED(space_free) Space plain = {0};
    SCOPED(space_free) Space larger = {0};
    int extra;
    scene_start(&scene, seed, 0);
    Instance instance = without_rooms(&scene.world.instance);
    if (has_precedences(&instance.rooms) ||
        !space_build(&plain, tiny_from_instance(&instance), 300) || plain.components != 1)
      continue;
    OK(find_extra_rooms(&scene.world.instance, &(Ints){0}, UNLIMITED, &extra, &error));
    instance = scene.world.instance;
    instance.rooms.count += extra;
    REQUIRE(extra > 0 && space_build(&larger, tiny_from_instance(&instance), 300) &&
                larger.components == 1,
            "seed %d", seed);
    advised++;
  }
  REQUIRE(advised > 300, "%d", advised);
}
