/* Frozen sets and both searches for them, against a list of all timetables and all sets. */

#include "connectivity/search/frozen/frozen_formula.h"
#include "connectivity/search/frozen/frozen_search.h"
#include "tests/connectivity/decide.h"
#include "tests/connectivity/world.h"
#include "tests/support/allocation.h"
#include "tests/support/test.h"

static bool build(World *world, int seed, bool with_rooms) {
  return world_build(world, seed,
                     (SearchSpace){seed % 2 ? MOVES_SINGLE : MOVES_SWAP, with_rooms}) &&
         world->space.count;
}

static bool can_move_within(const Tiny *whole, const int *slot_of, unsigned set) {
  Tiny tiny = *whole;
  int trial[TINY_MAX] = {0}, kept[TINY_MAX];
  tiny.events = 0;
  for (int event = 0; event < whole->events; event++)
    if (set >> event & 1)
      kept[tiny.events++] = event;
  for (int i = 0; i < tiny.events; i++) {
    tiny.list[i] = whole->list[kept[i]];
    tiny.suits[i] = whole->suits[kept[i]];
    tiny.adjacent[i] = tiny.before[i] = 0;
    trial[i] = slot_of[kept[i]];
    for (int j = 0; j < tiny.events; j++) {
      tiny.adjacent[i] |= (whole->adjacent[kept[i]] >> kept[j] & 1) << j;
      tiny.before[i] |= (whole->before[kept[i]] >> kept[j] & 1) << j;
    }
  }
  for (int i = 0; i < tiny.events; i++) {
    for (int slot = 0; slot < tiny.slots; slot++)
      if (tiny_move(&tiny, trial, move_of(i, trial[i], slot)))
        return true;
    for (int j = 0; j < i; j++)
      if (whole->course[kept[i]] != whole->course[kept[j]] &&
          tiny_move(&tiny, trial, (Move){i, trial[i], trial[j], j}))
        return true;
  }
  return false;
}

/* Some set of whole courses is frozen in the one, and the other differs on it. */
static bool has_frozen_set(const Tiny *tiny, const int *one, const int *other) {
  unsigned difference[TINY_MAX] = {0};
  for (int event = 0; event < tiny->events; event++)
    difference[tiny->course[event]] ^= 1U << one[event] ^ 1U << other[event];
  for (unsigned courses = 1; courses < 2U << tiny->course[tiny->events - 1]; courses++) {
    unsigned set = 0, differs = 0;
    for (int event = 0; event < tiny->events; event++)
      if (courses >> tiny->course[event] & 1) {
        set |= 1U << event;
        differs |= difference[tiny->course[event]];
      }
    if (differs && !can_move_within(tiny, one, set))
      return true;
  }
  return false;
}

TEST(a_frozen_set_is_found_exactly_where_a_timetable_has_one) {
  int found[2] = {0};
  for (int seed = 0; seed < 4000; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(frozen_free) Frozen frozen = {0};
    Random random = {(uint64_t)seed};
    int one[TINY_MAX] = {0}, other[TINY_MAX] = {0};
    bool with_rooms = seed / 2 % 2;
    if (!build(&world, seed, with_rooms))
      continue;
    space_pick(&world.space, &random, one);
    space_pick(&world.space, &random, other);
    size_t events = (size_t)world.space.tiny.events;
    OK(find_frozen_set(&world.instance, &(Ints){.at = one, .count = events},
                       &(Samples){{{.at = other, .count = events}}, 1, false}, UNLIMITED, &frozen,
                       &error));
    REQUIRE((frozen.events.count > 0) == has_frozen_set(&world.space.tiny, one, other), "seed %d",
            seed);
    EXPECT(!frozen.events.count ||
           space_component_of(&world.space, one) != space_component_of(&world.space, other));
    found[with_rooms] += frozen.events.count > 0;
  }
  REQUIRE(found[false] > 100 && found[true] > 100, "%d, %d", found[false], found[true]);
}

typedef struct {
  World world;
  Remainder remainder;
  Subgraph graph;
  SlotSets timetable;
  int sample[TINY_MAX];
} Scene;

static void scene_free(Scene *scene) {
  slot_sets_free(&scene->timetable);
  subgraph_free(&scene->graph);
  remainder_free(&scene->remainder);
  world_free(&scene->world);
}

static bool scene_start(Scene *scene, int seed, bool with_rooms) {
  SCOPED(ints_free) Ints courses = {0};
  *scene = (Scene){0};
  if (!build(&scene->world, seed, with_rooms) || scene->world.space.count > 40)
    return false;
  OK(remainder_init(&scene->remainder, &scene->world.instance, 0, &error));
  for (int course = 0; course < scene->remainder.courses; course++)
    ints_push(&courses, course);
  OK(subgraph_of_courses(&scene->remainder, &courses, &scene->graph, &(bool){0}, &error));
  space_pick(&scene->world.space, &(Random){(uint64_t)seed}, scene->sample);
  OK(sets_from_slots(&scene->world.instance, scene->sample, &scene->timetable, &error));
  return true;
}

TEST(the_formula_is_satisfiable_exactly_if_some_timetable_has_a_frozen_set) {
  int answers[2] = {0};
  for (int seed = 0; seed < 1500; seed++) {
    SCOPED(scene_free) Scene scene;
    SCOPED(timetable_query_free) TimetableQuery query = {0};
    bool exists = false;
    Answer answer;
    if (!scene_start(&scene, seed, false))
      continue;
    for (size_t number = 0; number < scene.world.space.count && !exists; number++) {
      int slot_of[TINY_MAX] = {0};
      space_timetable(&scene.world.space, number, slot_of);
      exists = has_frozen_set(&scene.world.space.tiny, slot_of, scene.sample);
    }
    OK(encode_frozen_set(&scene.remainder, &scene.graph, &scene.timetable, &query.formula, &error));
    OK(sat_solve(&query.sat, &query.formula.cnf, NULL, &answer, &error));
    REQUIRE((answer == ANSWER_SATISFIABLE) == exists, "seed %d", seed);
    answers[exists]++;
  }
  REQUIRE(answers[false] > 100 && answers[true] > 100, "%d, %d", answers[false], answers[true]);
}

static void expect_same_ints(const int *kept, const int *fresh, int count, int seed) {
  REQUIRE(memcmp(kept, fresh, (size_t)count * sizeof *kept) == 0, "seed %d", seed);
}

/* Brings a new candidate to the same place by other moves. */
static void expect_no_drift(const Scene *scene, const Candidate *kept, int seed) {
  SCOPED(candidate_free) Candidate fresh = {0};
  const EventGraph *graph = kept->graph;
  OK(candidate_init(&fresh, graph, &scene->timetable, kept->first, &error));
  for (int event = 0; event < graph->events; event++)
    candidate_move(&fresh, event, kept->slot_of[event], is_member(kept, event));
  EXPECT(count_violations(&fresh) == count_violations(kept));
  expect_same_ints(kept->guarded, fresh.guarded, graph->events, seed);
  expect_same_ints(kept->open_weight, fresh.open_weight, graph->events, seed);
  expect_same_ints(kept->own_swaps, fresh.own_swaps, graph->events, seed);
  expect_same_ints(kept->clash_weight, fresh.clash_weight, graph->events * graph->slots, seed);
}

/* The counts that are kept up move by move must say what the definition does. */
TEST(a_candidate_has_no_violation_exactly_in_a_valid_timetable_whose_members_are_frozen) {
  int frozen[2] = {0};
  for (int seed = 0; seed < 3200; seed++) {
    SCOPED(scene_free) Scene scene;
    SCOPED(event_graph_free) EventGraph graph = {0};
    SCOPED(candidate_free) Candidate candidate = {0};
    Random random = {(uint64_t)seed};
    if (!scene_start(&scene, seed, seed / 2 % 2) ||
        scene.remainder.courses < scene.world.space.tiny.events)
      continue;
    const Tiny *tiny = &scene.world.space.tiny;
    OK(event_graph_init(&graph, &scene.graph, &error));
    OK(candidate_init(&candidate, &graph, &scene.timetable, (Weights){3, 2, 3}, &error));
    for (int step = 0; step < 40; step++) {
      int event = random_below(&random, graph.events), before = candidate.slot_of[event];
      int slot = step % 2 ? before : random_below(&random, graph.slots), slot_of[TINY_MAX] = {0};
      if (has_bit(event_set(&graph, graph.can_use, slot), event))
        candidate_move(&candidate, event, slot, random_chance(&random, 0.8));
      for (int other = 0; other < graph.events; other++)
        slot_of[other] = scene.graph.slot[candidate.slot_of[other]];
      bool is_valid = tiny_allows(tiny, slot_of);
      REQUIRE(is_valid == (candidate.clashing.count + candidate.full_slots.count == 0), "seed %d",
              seed);
      if (!is_valid) {
        candidate_move(&candidate, event, before, true);
        continue;
      }
      bool is_frozen = !can_move_within(tiny, slot_of, (unsigned)candidate.members[0]);
      REQUIRE((count_violations(&candidate) == 0) == is_frozen, "seed %d", seed);
      frozen[graph.has_swaps && graph.rooms] += is_frozen && candidate.member_count;
    }
    expect_no_drift(&scene, &candidate, seed);
  }
  REQUIRE(frozen[false] > 1000 && frozen[true] > 200, "%d, %d", frozen[false], frozen[true]);
}

static subdeg_status search_in(const void *argument, subdeg_error *error) {
  const Scene *scene = argument;
  const Space *space = &scene->world.space;
  Samples samples = {{{.at = (int *)scene->sample, .count = (size_t)space->tiny.events}}, 1, true};
  SCOPED(frozen_search_free)
  FrozenSearch search = {&scene->world.instance, &samples,
                         .rooms_bind = scene->world.instance.rooms.apply};
  Budget budget = ENDLESS;
  TRY(seek_frozen_set_by_solver(&search, &(Turn){.budget = budget}, error));
  if (!search.found.events.count)
    TRY(seek_frozen_set_locally(&search, &(Turn){.budget = portion_of(budget, 5 * TICKS_A_UNIT)},
                                error));
  const Ints *pair = search.found.timetables;
  EXPECT(!search.found.events.count ||
         space_component_of(space, pair[0].at) != space_component_of(space, pair[1].at));
  return search.found.events.count ? SUBDEG_OK : SUBDEG_LIMIT;
}

TEST(the_search_separates_only_timetables_that_are_apart) {
  int found[2] = {0};
  for (int seed = 0; seed < 1200; seed++) {
    SCOPED(scene_free) Scene scene;
    bool with_rooms = seed / 2 % 2;
    if (!scene_start(&scene, seed, with_rooms) || (scene.world.space.components == 1 && seed % 5))
      continue;
    subdeg_status status = search_in(&scene, NULL);
    EXPECT(status == SUBDEG_OK || status == SUBDEG_LIMIT);
    if (status == SUBDEG_OK && found[with_rooms]++ == 0)
      survive_allocation_failures(search_in, &scene);
  }
  REQUIRE(found[false] > 50 && found[true] > 50, "%d, %d", found[false], found[true]);
}
