#include "kempe/paths/bridge.h"

#include "kempe/rules/timetables.h"
#include "model/base/clock.h"
#include "model/base/random.h"

enum { TRIES_BETWEEN_CLOCKS = 1024, FIRST_PATIENCE = 20 };

/* Local search on the number of lectures that are not yet where `goal` has them. */
typedef struct {
  const Remainder *remainder;
  const SlotSets *goal;
  const Ints *part;
  SlotSets current;
  Chain chain;
  Random random;
  Ints misplaced; /* courses; refreshed after each move */
} Descent;

static void descent_free(Descent *descent) {
  slot_sets_free(&descent->current);
  chain_free(&descent->chain);
  ints_free(&descent->misplaced);
}

static void list_misplaced(Descent *descent) {
  descent->misplaced.count = 0;
  for (size_t i = 0; i < descent->part->count; i++)
    if (first_slot_only_in(&descent->current, descent->goal, descent->part->at[i]) >= 0)
      ints_push(&descent->misplaced, descent->part->at[i]);
}

/* A random slot that the course has in `these` and, if `those` is given, lacks there; or -1. */
static int random_slot(Descent *descent, const SlotSets *these, const SlotSets *those, int course) {
  int chosen = -1, seen = 0;
  for (size_t word = 0; word < these->words; word++)
    for (uint64_t bits =
             slots_of(these, course)[word] & ~(those ? slots_of(those, course)[word] : 0);
         bits; bits &= bits - 1)
      if (random_below(&descent->random, ++seen) == 0)
        chosen = 64 * (int)word + __builtin_ctzll(bits);
  return chosen;
}

static int gain_of_chain(const Descent *descent) {
  const Chain *chain = &descent->chain;
  int gain = 0;
  for (size_t i = 0; i < chain->courses.count; i++) {
    int course = chain->courses.at[i];
    int preference =
        has_slot(descent->goal, course, chain->to) - has_slot(descent->goal, course, chain->from);
    gain += has_slot(&descent->current, course, chain->from) ? preference : -preference;
  }
  return gain;
}

/* Aims a misplaced lecture at its goal. The longer that fails, the more it tries other moves of the
 * course and its neighbours, and accepts ones that gain nothing or lose. */
static bool try_move(Descent *descent, double frustration, Ints *moves) {
  const Remainder *remainder = descent->remainder;
  const Lists *adjacent = &remainder->instance->conflicts.adjacent;
  Random *random = &descent->random;
  int misplaced = descent->misplaced.at[random_below(random, (int)descent->misplaced.count)],
      course = misplaced;
  bool is_aimed = frustration < 0.2 || random_chance(random, 0.4);
  if (!is_aimed && lists_length(adjacent, course) && random_chance(random, 0.7))
    course = adjacent->items[adjacent->start[course] +
                             (size_t)random_below(random, lists_length(adjacent, course))];
  if (course != misplaced && !remainder_linked(remainder, course, misplaced))
    return false;
  int from = random_slot(descent, &descent->current, is_aimed ? descent->goal : NULL, course);
  int to = random_slot(descent, is_aimed ? descent->goal : &remainder->allowed, &descent->current,
                       course);
  if (to < 0 || !find_chain(&descent->chain, remainder, &descent->current, course, from, to))
    return false;
  int gain = gain_of_chain(descent);
  if (gain <= 0 &&
      !random_chance(random, fmin(frustration, 1) * pow(fmin(frustration / 100, 0.5), -gain)))
    return false;
  swap_chain(&descent->chain, &descent->current);
  push_move(moves, course, from, to);
  return true;
}

static subdeg_status descend_in_part(Descent *descent, const BridgeOptions *options, bool *arrived,
                                     Ints *moves, subdeg_error *error) {
  long long since_last_move = 0;
  list_misplaced(descent);
  for (long long tries = 0; descent->misplaced.count && tries < options->tries &&
                            move_count(moves) <= options->max_moves;
       tries++) {
    if (tries % TRIES_BETWEEN_CLOCKS == 0 && clock_seconds() > options->limits.deadline)
      break;
    double frustration =
        (double)since_last_move++ / (double)(FIRST_PATIENCE * descent->misplaced.count);
    if (try_move(descent, frustration, moves)) {
      since_last_move = 0;
      list_misplaced(descent);
    }
  }
  *arrived = descent->misplaced.count == 0;
  TRY(MEMORY_STATUS(descent->misplaced, error));
  return MEMORY_STATUS(*moves, error);
}

subdeg_status search_for_bridge(const Remainder *remainder, const SlotSets *from,
                                const SlotSets *to, void *context, PartVerdict *verdict,
                                Ints *moves, subdeg_error *error) {
  const BridgeOptions *options = context;
  SCOPED(ints_free) Ints courses = {0};
  SCOPED(descent_free) Descent descent = {.remainder = remainder, .goal = to, .part = &courses};
  TRY(slot_sets_init(&descent.current, remainder->instance, error));
  TRY(chain_init(&descent.chain, remainder, error));
  copy_slot_sets(remainder, from, &descent.current);
  *verdict = PART_CONNECTED;
  for (int course = 0; course < remainder->courses && *verdict == PART_CONNECTED; course++) {
    if (!remainder->lectures[course] || first_slot_only_in(&descent.current, to, course) < 0)
      continue;
    bool arrived;
    size_t moves_before = moves->count;
    TRY(remainder_part(remainder, course, &courses, error));
    TRY(descend_in_part(&descent, options, &arrived, moves, error));
    if (arrived)
      continue;
    moves->count = moves_before;
    TRY(find_path_around(remainder, course, from, to, options->limits, verdict, moves, error));
    for (size_t i = 0; i < courses.count; i++)
      copy_bits(slots_of(&descent.current, courses.at[i]), slots_of(to, courses.at[i]), to->words);
  }
  return SUBDEG_OK;
}
