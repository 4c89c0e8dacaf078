/* A backtracking search, which keeps count of the open slots of each course that is still
 * to place. */
#include "connectivity/rules/listing.h"

#include "base/budget.h"
#include "connectivity/rules/subgraph_moves.h"

/* What it costs to choose the next course. */
enum { TICKS_A_CHOICE = 60, TICKS_A_COURSE = 3 };

typedef struct {
  const Subgraph *graph;
  ListingOptions options;

  uint64_t *state;
  uint64_t *waiting; /* the courses not yet begun */
  int *blockers; /* by slot and course: its neighbours there, plus one if it cannot use the slot */
  int *spare;    /* by course: its open slots less its lectures */
  int *degree;
} Listing;

static int *blockers_at(const Listing *listing, int slot) {
  return listing->blockers + (size_t)slot * (size_t)listing->graph->courses;
}

/* `change` is 1 to put the course in the slot, and -1 to take it out. */
static void toggle(Listing *listing, int course, int slot, int change) {
  const Subgraph *graph = listing->graph;
  int *blockers = blockers_at(listing, slot);
  flip_bit(holders_of(graph, listing->state, slot), course);
  for (size_t word = 0; word < graph->words; word++)
    for (uint64_t bits = neighbours_of(graph, course)[word] & listing->waiting[word]; bits;
         bits &= bits - 1) {
      int other = lowest_member(word, bits);
      bool was_open = blockers[other] == 0;
      blockers[other] += change;
      bool is_open = blockers[other] == 0;
      listing->spare[other] += is_open - was_open;
    }
}

/* Of equal slots with the same holders, a course takes the first ones. */
static bool repeats_earlier_slot(const Listing *listing, int slot) {
  const Subgraph *graph = listing->graph;
  for (int earlier = exchangeable_before(graph, slot); earlier >= 0;
       earlier = graph->equal_before[earlier])
    if (!compare_bits(holders_of(graph, listing->state, earlier),
                      holders_of(graph, listing->state, slot), graph->words))
      return true;
  return false;
}

static bool breaks_rooms(const Listing *listing, int slot) {
  return listing->graph->space.rooms && !obeys_rooms(listing->graph, listing->state, slot);
}

static bool place_next_course(Listing *listing);

/* Tries the slots from `slot` on for the next lecture. `spare` is how many of its open slots the
 * course may still pass over. Like place_next_course, it returns false to end the listing. */
static bool place_lectures(Listing *listing, int course, int unplaced, int slot, int spare) {
  if (!unplaced)
    return place_next_course(listing);
  for (; spare >= 0; slot++) {
    if (blockers_at(listing, slot)[course])
      continue;
    if (!listing->options.up_to_equal_slots || !repeats_earlier_slot(listing, slot)) {
      toggle(listing, course, slot, 1);
      bool goes_on = breaks_rooms(listing, slot) ||
                     place_lectures(listing, course, unplaced - 1, slot + 1, spare);
      toggle(listing, course, slot, -1);
      if (!goes_on)
        return false;
    }
    spare--;
  }
  return true;
}

static bool place_next_course(Listing *listing) {
  const Subgraph *graph = listing->graph;
  const int *spare = listing->spare;
  int best = -1;
  spend(listing->options.budget,
        TICKS_A_CHOICE + TICKS_A_COURSE * graph->courses + ticks_for_a_move(graph));
  listing->options.max_work -= graph->courses;
  if (listing->options.max_work < 0 || is_spent(listing->options.budget))
    return false;
  FOR_BITS (course, listing->waiting, graph->words)
    if (best < 0 || spare[course] < spare[best] ||
        (spare[course] == spare[best] && listing->degree[course] > listing->degree[best]))
      best = course;
  if (best < 0)
    return listing->options.visit(listing->state, listing->options.context);
  flip_bit(listing->waiting, best);
  bool goes_on = place_lectures(listing, best, graph->lectures[best], 0, spare[best]);
  flip_bit(listing->waiting, best);
  return goes_on;
}

subdeg_status list_states(const Subgraph *graph, ListingOptions options, bool *is_whole,
                          subdeg_error *error) {
  SCOPED(pool_free) Pool pool = {0};
  Listing listing = {.graph = graph, .options = options};
  listing.state = POOL_ARRAY(&pool, uint64_t, state_words(graph));
  listing.waiting = POOL_ARRAY(&pool, uint64_t, graph->words);
  listing.blockers = POOL_ARRAY(&pool, int, graph->slots * graph->courses);
  listing.spare = POOL_ARRAY(&pool, int, graph->courses);
  listing.degree = POOL_ARRAY(&pool, int, graph->courses);
  TRY(MEMORY_STATUS(pool, error));
  for (int course = 0; course < graph->courses; course++) {
    flip_bit(listing.waiting, course);
    listing.degree[course] = count_bits(neighbours_of(graph, course), graph->words);
    listing.spare[course] = graph->slots - graph->lectures[course];
    for (int slot = 0; slot < graph->slots; slot++)
      if (!has_bit(users_of(graph, slot), course)) {
        blockers_at(&listing, slot)[course] = 1;
        listing.spare[course]--;
      }
  }
  *is_whole = place_next_course(&listing);
  return SUBDEG_OK;
}
