/* Walks, the shortening of their moves, and the groups of samples that they join. */
#include "connectivity/check/verify.h"
#include "connectivity/evidence.h"
#include "connectivity/paths/cancel_moves.h"
#include "connectivity/paths/sample.h"
#include "connectivity/paths/shortcuts.h"
#include "connectivity/reconfigure.h"
#include "connectivity/rules/timetables.h"
#include "model/draft.h"
#include "model/moves.h"
#include "tests/connectivity/decide.h"
#include "tests/connectivity/world.h"
#include "tests/support/allocation.h"
#include "tests/support/test.h"

/* An instance with all its courses in a walk graph. */
typedef struct {
  Remainder remainder;
  Ints courses;
  WalkGraph graph;
  SlotSets ends[2];
} Table;

static void table_free(Table *table) {
  walk_graph_free(&table->graph);
  remainder_free(&table->remainder);
  ints_free(&table->courses);
  slot_sets_free(&table->ends[0]);
  slot_sets_free(&table->ends[1]);
}

static void table_init(Table *table, const Instance *instance, const int *from, const int *to) {
  OK(remainder_init(&table->remainder, instance, 0, &error));
  for (int course = 0; course < instance->conflicts.nodes; course++)
    ints_push(&table->courses, course);
  OK(walk_graph_init(&table->graph, &table->remainder, &table->courses, &error));
  OK(sets_from_slots(instance, from, &table->ends[0], &error));
  OK(sets_from_slots(instance, to, &table->ends[1], &error));
}

/* Random moves of courses. */
static void roam(const World *world, Random *random, int *slot_of, Moves *moves) {
  const Tiny *tiny = &world->space.tiny;
  for (int tries = 0; tries < 400; tries++) {
    int event = random_below(random, tiny->events), from = slot_of[event],
        partner = random_below(random, tiny->events),
        to = tries % 2 ? slot_of[partner] : random_below(random, tiny->slots);
    bool holds_target = false, is_swap = tries % 2 && tiny->space.neighbourhood == MOVES_SWAP;
    for (int other = 0; other < tiny->events; other++)
      holds_target |= tiny->course[other] == tiny->course[event] && slot_of[other] == to;
    if (!holds_target &&
        tiny_move(tiny, slot_of, (Move){event, from, to, is_swap ? partner : NO_PARTNER}))
      push_move(moves, (Move){tiny->course[event], from, to,
                              is_swap ? tiny->course[partner] : NO_PARTNER});
  }
}

TEST(shortening_keeps_moves_legal_and_keeps_their_end) {
  size_t before[2] = {0}, after[2] = {0};
  for (int seed = 0; seed < 1500; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(table_free) Table table = {0};
    SCOPED(moves_free) Moves moves = {0};
    Random random = {(uint64_t)seed};
    int from[TINY_MAX] = {0}, to[TINY_MAX], straightens = seed / SEARCH_SPACES % 3 == 0;
    if (!world_build(&world, seed, space_number(seed)) || !world.space.count)
      continue;
    space_pick(&world.space, &random, from);
    memcpy(to, from, sizeof to);
    roam(&world, &random, to, &moves);
    table_init(&table, &world.instance, from, to);
    before[straightens] += moves.count;
    OK((straightens ? take_shortcuts : cancel_moves)(&table.graph, &table.ends[0], UNLIMITED,
                                                     &moves, &error));
    after[straightens] += moves.count;
    OK(name_moved_events(&world.instance, from, &moves, &error));
    tiny_replay(&world.space.tiny, from, to, &moves);
  }
  REQUIRE(2 * after[0] < before[0] && 10 * after[1] < before[1], "%zu of %zu, %zu of %zu", after[0],
          before[0], after[1], before[1]);
}

TEST(the_walk_alone_meets_exactly_within_a_component) {
  int beyond_greedy = 0, missed = 0;
  for (int seed = 0; seed < 4000; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(table_free) Table table = {0};
    SCOPED(moves_free) Moves moves = {0};
    Random random = {(uint64_t)seed};
    int from[TINY_MAX] = {0}, to[TINY_MAX] = {0};
    if (!world_build(&world, seed, space_number(seed)) || !world.space.count)
      continue;
    space_pick(&world.space, &random, from);
    space_pick(&world.space, &random, to);
    table_init(&table, &world.instance, from, to);
    bool is_joined = space_component_of(&world.space, from) == space_component_of(&world.space, to);
    SCOPED(walk_free)
    Walk walk = {.ends = {&table.ends[0], &table.ends[1]}, .random = {(uint64_t)seed}};
    OK(walk_start(&walk, &table.remainder, &table.courses, UNLIMITED, &error));
    beyond_greedy += is_joined && walk.nearest;
    OK(walk_on(&walk, is_joined ? 100000 : 300, UNLIMITED, &error));
    int nearest = walk.nearest;
    beyond_greedy += is_joined && nearest;
    if (!nearest)
      OK(walk_finish(&walk, UNLIMITED, &moves, &error));
    missed += is_joined && nearest; /* small moves may have to climb further than the walk will */
    REQUIRE(!nearest == is_joined || (is_joined && world.instance.neighbourhood != MOVES_KEMPE),
            "seed %d", seed);
    OK(name_moved_events(&world.instance, from, &moves, &error));
    if (!nearest)
      tiny_replay(&world.space.tiny, from, to, &moves);
  }
  REQUIRE(beyond_greedy > 30 && 20 * missed < beyond_greedy, "%d, %d", beyond_greedy, missed);
}

/* More courses and slots than a word has bits, with a timetable planted in them. */
static void wide_instance(int seed, Instance *instance) {
  enum { COURSES = 150, SLOTS = 70 };
  SCOPED(draft_free) Draft draft = {.instance = {.slots = SLOTS, .has_lectures = true}};
  Random random = {(uint64_t)seed};
  for (int course = 0; course < COURSES; course++) {
    OK(draft_add_course(&draft, NULL, 2, &error));
    for (int other = 0; other < course; other++)
      if ((course - other) % (SLOTS / 2) && random_chance(&random, 0.5))
        ints_push_pair(&draft.conflicts, course, other);
    for (int slot = 0; slot < SLOTS; slot++)
      if ((course - slot) % (SLOTS / 2) && random_chance(&random, 0.4))
        ints_push_pair(&draft.unavailable, course, slot);
  }
  draft.instance.rooms = (Rooms){.are_known = true, .apply = seed % 2, .count = 5};
  OK(draft_finish(&draft, instance, &error));
}

TEST(the_same_seed_gives_the_same_moves_on_a_wide_instance) {
  for (int seed = 0; seed < 2; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(ints_free) Ints from = {0};
    SCOPED(ints_free) Ints to = {0};
    Path paths[3] = {0};
    wide_instance(seed, &instance);
    OK(draw_sample(&instance, (SampleOptions){1, .budget = UNLIMITED}, &from, &error));
    OK(draw_sample(&instance, (SampleOptions){2, .budget = UNLIMITED}, &to, &error));
    for (uint64_t run = 0; run < 3; run++) {
      OK(find_path(&instance, from.at, to.at, &(PathOptions){AMPLE, 3000, .seed = run / 2},
                   &paths[run], &error));
      const Moves *moves = &paths[run].moves, *first = &paths[0].moves;
      EXPECT((moves->count == first->count &&
              memcmp(moves->at, first->at, first->count * sizeof(Move)) == 0) == (run < 2));
    }
    for (int run = 0; run < 3; run++)
      path_free(&paths[run]);
  }
}

static subdeg_status gather_and_verify(const World *world, bool *is_proved, subdeg_error *error) {
  SCOPED(evidence_free) Evidence evidence = {0};
  SCOPED(json_release) json_t *document = NULL;
  Verified verified = {0};
  SCOPED(evidence_search_free)
  EvidenceSearch search = {&world->instance, &evidence, 3, .seed = 1};
  while (!is_gathered(&search) && !document) {
    TRY(gather_evidence(&search, UNLIMITED, error));
    TRY(test_groups(&search, AMPLE, &document, error));
  }
  int sampled = search.sampled;
  *is_proved = document;
  EXPECT(sampled == 3 && (!document || world->space.components > 1));
  for (int i = 0; i < sampled && !document; i++)
    for (int j = 0; j < i; j++)
      EXPECT((evidence_group_of(&evidence, i) == evidence_group_of(&evidence, j)) ==
             (space_component_of(&world->space, evidence_timetable(&evidence, i)) ==
              space_component_of(&world->space, evidence_timetable(&evidence, j))));
  if (!document)
    TRY(evidence_to_json(&world->instance, &evidence, &document, error));
  TRY(verify_document(&world->instance, document, &verified, error));
  EXPECT(*is_proved || verified.groups == evidence_groups(&evidence));
  return SUBDEG_OK;
}

TEST(groups_are_components_or_give_way_to_a_proof) {
  int proved = 0;
  for (int seed = 0; seed < 300; seed++) {
    SCOPED(world_free) World world = {0};
    bool is_proved = false;
    if (world_build(&world, seed, space_number(seed)) && world.space.count)
      OK(gather_and_verify(&world, &is_proved, &error));
    proved += is_proved;
  }
  REQUIRE(proved > 10, "%d", proved);
}

static subdeg_status gather(const void *world, subdeg_error *error) {
  return gather_and_verify(world, &(bool){false}, error);
}

TEST(evidence_survives_allocation_failures) {
  for (int seed = 0;; seed++) {
    SCOPED(world_free) World world = {0};
    if (world_build(&world, seed, (SearchSpace){0}) && world.space.components == 1 &&
        world.space.count > 20) {
      survive_allocation_failures(gather, &world);
      return;
    }
  }
}
