/* Closed classes and the search of a part, against full enumeration. */
#include "connectivity/check/replay.h"
#include "connectivity/rules/enumerate.h"
#include "connectivity/separate.h"
#include "tests/connectivity/decide.h"
#include "tests/connectivity/oracle.h"
#include "tests/support/allocation.h"
#include "tests/support/test.h"

typedef struct {
  Instance instance;
  Space space;
  Random random;
  int ends[2][TINY_MAX];
} Pair;

static void pair_free(Pair *pair) {
  space_free(&pair->space);
  instance_free(&pair->instance);
}

static bool pair_start(Pair *pair, int seed) {
  *pair = (Pair){.random = {(uint64_t)seed}};
  (seed % 3 ? tight_instance : symmetric_instance)(seed, 8, &pair->instance);
  if (!space_build(&pair->space, tiny_from_instance(&pair->instance), 500) || !pair->space.count)
    return false;
  for (int end = 0; end < 2; end++)
    space_timetable(&pair->space, (size_t)random_below(&pair->random, (int)pair->space.count),
                    pair->ends[end]);
  return true;
}

static bool is_apart(const Pair *pair) {
  return space_component_of(&pair->space, pair->ends[0]) !=
         space_component_of(&pair->space, pair->ends[1]);
}

TEST(a_search_on_some_events_agrees_with_the_subgraph_that_they_induce) {
  int apart = 0;
  for (int seed = 0; seed < 5000; seed++) {
    SCOPED(pair_free) Pair pair;
    SCOPED(ints_free) Ints events = {0};
    PartVerdict verdict;
    int states;
    if (!pair_start(&pair, seed))
      continue;
    for (int event = 0; event < pair.space.tiny.events; event++)
      if (random_chance(&pair.random, 0.92))
        ints_push(&events, event);
    OK(join_on_events(&pair.instance, &events, pair.ends[0], pair.ends[1], AMPLE, &verdict, &states,
                      &error));
    REQUIRE((verdict == PART_SPLIT) ==
                is_apart_on(&pair.space.tiny, &events, pair.ends[0], pair.ends[1]),
            "seed %d", seed);
    EXPECT(verdict != PART_SPLIT || is_apart(&pair));
    apart += verdict == PART_SPLIT;
  }
  REQUIRE(apart > 200, "%d", apart);
}

static subdeg_status separate_pair(const void *argument, subdeg_error *error) {
  const Pair *pair = argument;
  SCOPED(json_release) json_t *document = NULL;
  return separate_timetables(&pair->instance, pair->ends[0], pair->ends[1], AMPLE, &document,
                             error);
}

TEST(only_timetables_that_are_apart_get_a_closed_class) {
  int apart = 0, proved = 0;
  for (int seed = 0; seed < 5000; seed++) {
    SCOPED(pair_free) Pair pair;
    SCOPED(json_release) json_t *document = NULL;
    if (!pair_start(&pair, seed))
      continue;
    OK(separate_timetables(&pair.instance, pair.ends[0], pair.ends[1], AMPLE, &document, &error));
    apart += is_apart(&pair);
    if (!document)
      continue;
    ProofReplay replay = {0};
    REQUIRE(is_apart(&pair), "seed %d", seed);
    OK(verify_proof(&pair.instance, document, &replay, &error));
    EXPECT(replay.verdict == SUBDEG_DISCONNECTED && replay.solved == 0);
    if (proved++ == 0)
      survive_allocation_failures(separate_pair, &pair);
  }
  REQUIRE(apart > 300 && proved > 0.95 * apart, "%d of %d", proved, apart);
}

/* The timetables as sets of holders, with those of equal slots in order. */
static int count_sorted_timetables(const Space *space) {
  const Tiny *tiny = &space->tiny;
  int count = 0, slot_of[TINY_MAX] = {0};
  for (size_t number = 0; number < space->count; number++) {
    unsigned holders[TINY_MAX] = {0}, users[TINY_MAX] = {0};
    bool is_sorted = true;
    space_timetable(space, number, slot_of);
    for (int event = 0; event < tiny->events; event++) {
      holders[slot_of[event]] |= 1U << tiny->course[event];
      is_sorted &= !event || tiny->course[event - 1] != tiny->course[event] ||
                   slot_of[event - 1] < slot_of[event];
      for (int slot = 0; slot < tiny->slots; slot++)
        users[slot] |= (tiny->list[event] >> slot & 1) << event;
    }
    for (int slot = 0; slot < tiny->slots; slot++)
      for (int earlier = 0; earlier < slot; earlier++)
        is_sorted &= users[earlier] != users[slot] || holders[earlier] >= holders[slot];
    count += is_sorted;
  }
  return count;
}

TEST(enumeration_counts_each_timetable_once_up_to_symmetry) {
  int verdicts[PART_INFEASIBLE + 1] = {0};
  for (int seed = 0; seed < 4000; seed++) {
    SCOPED(pair_free) Pair pair;
    SCOPED(remainder_free) Remainder remainder = {0};
    SCOPED(enumeration_free) Enumeration found = {0};
    SCOPED(ints_free) Ints part = {0};
    if (!pair_start(&pair, seed))
      continue;
    OK(remainder_init(&remainder, &pair.instance, 0, &error));
    OK(remainder_part(&remainder, 0, &part, &error));
    if ((int)part.count < remainder.courses)
      continue;
    OK(enumerate_part(&remainder, 0, (EnumerationOptions){.limits = AMPLE}, &found, &error));
    REQUIRE(found.verdict == (pair.space.components == 1 ? PART_CONNECTED : PART_SPLIT), "seed %d",
            seed);
    EXPECT(found.verdict == PART_SPLIT || found.states == count_sorted_timetables(&pair.space));
    verdicts[found.verdict]++;
  }
  EXPECT(verdicts[PART_CONNECTED] > 300 && verdicts[PART_SPLIT] > 300);
}
