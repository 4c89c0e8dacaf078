/* The eviction search with rooms. It places events, not courses, and keeps a seating of
 * each slot. */
#include "connectivity/search/rooms/room_evict.h"

#include "base/budget.h"
#include "base/random.h"
#include "model/seating.h"

#include <limits.h>

/* An evicted event may not return for a few steps, drawn from this range. A longer time breaks more
 * cycles, and forbids more good moves. */
enum { SHORTEST_TABU = 2, TABU_SPREAD = 10 };
static const long long TICKS_A_STEP = 200, TICKS_A_SLOT = 20, TICKS_A_SLOT_AND_ROOM = 4;

/* Above any real weight, and below that of a slot which the course holds already. */
static const long long NO_BOUND = LLONG_MAX - 1;

typedef struct {
  const Instance *instance;
  Seating seating;
  Random random;
  long long step;
  int *slot_of;
  int *waiting, waiting_count;    /* events */
  long long *weight;              /* by course */
  long long *neighbour_placed_at; /* by course: the last step that placed a neighbour of it */
  long long *tabu_until;          /* by course and slot; for ever if it is unavailable */
  int *victims, victim_count;     /* events */
  Pool pool;
} RoomEviction;

static void eviction_free(RoomEviction *eviction) {
  seating_free(&eviction->seating);
  pool_free(&eviction->pool);
}

static long long *tabu_of(const RoomEviction *eviction, int course, int slot) {
  return eviction->tabu_until + (size_t)course * (size_t)eviction->instance->slots + slot;
}

/* Lists the course's lecture in the slot, and returns what that adds to the weight. */
static long long add_victim(RoomEviction *eviction, int course, int slot) {
  int event = graph_first(&eviction->instance->conflicts, course);
  while (eviction->slot_of[event] != slot)
    event++;
  for (int i = 0; i < eviction->victim_count; i++)
    if (eviction->victims[i] == event)
      return 0;
  eviction->victims[eviction->victim_count++] = event;
  return eviction->weight[course];
}

/* `direction` is 1 for courses that must be in a later slot, and -1 for an earlier one. */
static long long add_misordered(RoomEviction *eviction, const Lists *others, int direction,
                                int course, int slot) {
  long long cost = 0;
  FOR_NEIGHBOURS (other, *others, course) {
    int held = eviction->slot_of[graph_first(&eviction->instance->conflicts, other)];
    if (held >= 0 && direction * (held - slot) <= 0)
      cost += add_victim(eviction, other, held);
  }
  return cost;
}

static void set_victims_seated(RoomEviction *eviction, int slot, bool seated) {
  for (int i = 0; i < eviction->victim_count; i++) {
    int event = eviction->victims[i], course = graph_node(&eviction->instance->conflicts, event);
    if (eviction->slot_of[event] == slot && seated)
      seating_add(&eviction->seating, slot, course);
    else if (eviction->slot_of[event] == slot)
      seating_remove(&eviction->seating, slot, course);
  }
}

/* The lightest course whose leaving frees a room for this one, or -1 if a room is free. */
static int room_to_take(RoomEviction *eviction, int course, int slot) {
  Seating *seating = &eviction->seating;
  int lightest = -1;
  set_victims_seated(eviction, slot, false);
  if (seating_add(seating, slot, course))
    seating_remove(seating, slot, course);
  else
    for (int i = 1; i < seating->crowd_size; i++)
      if (lightest < 0 || eviction->weight[seating->crowd[i]] < eviction->weight[lightest])
        lightest = seating->crowd[i];
  set_victims_seated(eviction, slot, true);
  return lightest;
}

/* Lists the victims and gives their weight; or stops with some weight above `bound`. */
static long long weigh_slot(RoomEviction *eviction, int course, int slot, long long bound) {
  const Rooms *rooms = &eviction->instance->rooms;
  const int *occupant = occupants_of(&eviction->seating, slot);
  long long cost = 0;
  eviction->victim_count = 0;
  for (int room = 0; room < rooms->count && cost <= bound; room++) {
    if (occupant[room] == course)
      return LLONG_MAX;
    if (occupant[room] >= 0 && eviction->neighbour_placed_at[occupant[room]] == eviction->step)
      cost += add_victim(eviction, occupant[room], slot);
  }
  if (cost <= bound && has_precedences(rooms))
    cost += add_misordered(eviction, &rooms->later, 1, course, slot) +
            add_misordered(eviction, &rooms->earlier, -1, course, slot);
  int displaced = cost <= bound ? room_to_take(eviction, course, slot) : -1;
  return displaced < 0 ? cost : cost + add_victim(eviction, displaced, slot);
}

static int lightest_slot(RoomEviction *eviction, int course) {
  const Instance *instance = eviction->instance;
  long long least = NO_BOUND;
  int best = -1, first = random_below(&eviction->random, instance->slots), ties = 0;
  FOR_NEIGHBOURS (other, instance->conflicts.adjacent, course)
    eviction->neighbour_placed_at[other] = eviction->step;
  for (int i = 0; i < instance->slots; i++) {
    int slot = (first + i) % instance->slots;
    if (*tabu_of(eviction, course, slot) > eviction->step)
      continue;
    long long cost = weigh_slot(eviction, course, slot, least);
    ties = cost < least ? 0 : ties;
    if (cost <= least && random_below(&eviction->random, ++ties) == 0) {
      least = cost;
      best = slot;
    }
  }
  return best;
}

static void place_one(RoomEviction *eviction) {
  const Graph *graph = &eviction->instance->conflicts;
  int *entry = eviction->waiting + random_below(&eviction->random, eviction->waiting_count);
  int event = *entry, course = graph_node(graph, event), slot = lightest_slot(eviction, course);
  if (slot < 0)
    return;
  weigh_slot(eviction, course, slot, NO_BOUND); /* lists its victims again */
  *entry = eviction->waiting[--eviction->waiting_count];
  for (int i = 0; i < eviction->victim_count; i++) {
    int victim = eviction->victims[i], held = eviction->slot_of[victim];
    seating_remove(&eviction->seating, held, graph_node(graph, victim));
    *tabu_of(eviction, graph_node(graph, victim), held) =
        eviction->step + 1 + SHORTEST_TABU + random_below(&eviction->random, TABU_SPREAD);
    eviction->slot_of[victim] = -1;
    eviction->waiting[eviction->waiting_count++] = victim;
  }
  seating_add(&eviction->seating, slot, course);
  eviction->slot_of[event] = slot;
  eviction->weight[course]++;
}

static subdeg_status eviction_start(RoomEviction *eviction, const Remainder *remainder,
                                    subdeg_error *error) {
  const Instance *instance = eviction->instance;
  int courses = instance->conflicts.nodes, events = instance_events(instance);
  TRY(seating_init(&eviction->seating, instance, error));
  eviction->waiting = POOL_ARRAY(&eviction->pool, int, events);
  eviction->victims = POOL_ARRAY(&eviction->pool, int, events);
  eviction->weight = POOL_ARRAY(&eviction->pool, long long, courses);
  eviction->neighbour_placed_at = POOL_ARRAY(&eviction->pool, long long, courses);
  size_t pairs = (size_t)courses * (size_t)instance->slots;
  eviction->tabu_until = POOL_ARRAY(&eviction->pool, long long, pairs);
  TRY(MEMORY_STATUS(eviction->pool, error));
  for (int event = 0; event < events; event++)
    eviction->waiting[eviction->waiting_count++] = event;
  for (int course = 0; course < courses; course++) {
    eviction->weight[course] = 1;
    for (int slot = 0; slot < instance->slots; slot++)
      if (!has_slot(&remainder->allowed, course, slot))
        *tabu_of(eviction, course, slot) = LLONG_MAX;
  }
  return SUBDEG_OK;
}

subdeg_status evict_with_rooms(const Remainder *remainder, EvictOptions options, Ints *slot_of,
                               bool *found, subdeg_error *error) {
  SCOPED(eviction_free)
  RoomEviction eviction = {.instance = remainder->instance, .random = {options.seed}};
  TRY(timetable_unplaced(remainder->instance, slot_of, error));
  eviction.slot_of = slot_of->at;
  TRY(eviction_start(&eviction, remainder, error));
  const Instance *instance = remainder->instance;
  long long ticks_a_step =
      TICKS_A_STEP +
      instance->slots * (TICKS_A_SLOT + TICKS_A_SLOT_AND_ROOM * instance->rooms.count);
  for (eviction.step = 1; eviction.waiting_count && eviction.step <= options.max_steps;
       eviction.step++) {
    spend(options.budget, ticks_a_step);
    if (is_spent(options.budget))
      break;
    place_one(&eviction);
  }
  *found = eviction.waiting_count == 0;
  return SUBDEG_OK;
}
