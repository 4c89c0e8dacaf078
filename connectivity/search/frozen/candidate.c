/* A move changes the members of two slots. All that depends on those is worked out afresh for the
 * two, in sets of events, and the rest is adjusted cell by cell. */
#include "connectivity/search/frozen/candidate.h"

static inline void bag_set(Bag *bag, int item, bool is_in) {
  if (is_in == (bag->place[item] != 0))
    return;
  if (is_in) {
    bag->at[bag->count++] = item;
    bag->place[item] = bag->count;
    return;
  }
  int last = bag->at[--bag->count];
  bag->at[bag->place[item] - 1] = last;
  bag->place[last] = bag->place[item];
  bag->place[item] = 0;
}

/* ---- Clashes, which all events have with each other ---- */

static inline void add_clash_weight(Candidate *candidate, int event, int slot, int amount) {
  int total = candidate->clash_weight[cell_of(candidate, event, slot)] += amount;
  if (candidate->slot_of[event] == slot)
    bag_set(&candidate->clashing, event, total > 0);
}

/* A precedence is a conflict that reaches over all the slots on the wrong side. */
static void add_over_slots(Candidate *candidate, int event, int first, int last, int amount) {
  for (int slot = first; slot <= last; slot++)
    add_clash_weight(candidate, event, slot, amount);
}

static uint16_t *pair_weights_of(const Candidate *candidate, int event) {
  return candidate->pair_weight + (size_t)event * (size_t)candidate->graph->events;
}

/* `sign` is 1 when the event has come to its slot, and -1 when it is about to leave. */
static void count_clashes(Candidate *candidate, int source, int sign) {
  const EventGraph *graph = candidate->graph;
  const uint16_t *weights = pair_weights_of(candidate, source);
  int own = candidate->slot_of[source];
  int *column = candidate->clash_weight + cell_of(candidate, 0, own);
  FOR_NEIGHBOURS (event, graph->neighbours, source)
    column[event] += sign * weights[event];
  FOR_EVENTS (event, graph,
              events_adjacent_to(graph, source)[word] &
                  at_slot(candidate, candidate->holders, own)[word])
    bag_set(&candidate->clashing, event, column[event] > 0);
  FOR_NEIGHBOURS (event, graph->later, source)
    add_over_slots(candidate, event, 0, own, sign * weights[event]);
  FOR_NEIGHBOURS (event, graph->earlier, source)
    add_over_slots(candidate, event, own, graph->slots - 1, sign * weights[event]);
}

static void add_to_half_clash(Candidate *candidate, int source, int event, int amount) {
  const EventGraph *graph = candidate->graph;
  int own = candidate->slot_of[source];
  pair_weights_of(candidate, source)[event] += (uint16_t)amount;
  if (events_conflict(graph, source, event))
    add_clash_weight(candidate, event, own, amount);
  if (lists_find(&graph->later, source, event) >= 0)
    add_over_slots(candidate, event, 0, own, amount);
  if (lists_find(&graph->earlier, source, event) >= 0)
    add_over_slots(candidate, event, own, graph->slots - 1, amount);
}

void add_to_clash(Candidate *candidate, int event, int other, int amount) {
  if (pair_weights_of(candidate, event)[other] + amount > UINT16_MAX)
    return;
  add_to_half_clash(candidate, event, other, amount);
  add_to_half_clash(candidate, other, event, amount);
}

/* ---- Single cells ---- */

/* The event has exactly one in the slot. */
static int find_blocker(const Candidate *candidate, int event, int slot) {
  const uint64_t *holders = at_slot(candidate, candidate->holders, slot);
  const uint64_t *adjacent = events_adjacent_to(candidate->graph, event);
  size_t word = 0;
  while (!(adjacent[word] & holders[word] & candidate->members[word]))
    word++;
  return 64 * (int)word +
         __builtin_ctzll(adjacent[word] & holders[word] & candidate->members[word]);
}

/* Credits `amount` to each member whose leaving would open the cell of another. */
static void credit_guards(Candidate *candidate, int event, int slot, int amount) {
  const EventGraph *graph = candidate->graph;
  if (candidate->slot_of[event] == slot)
    return;
  if (has_blockers(candidate, event, slot, 1)) {
    int blocker = find_blocker(candidate, event, slot);
    candidate->guarded[blocker] += can_replace(candidate, event, blocker) ? amount : 0;
  } else if (has_blockers(candidate, event, slot, 0) &&
             !has_bit(at_slot(candidate, candidate->fitting, slot), event)) {
    FOR_EVENTS (member, graph,
                at_slot(candidate, candidate->holders, slot)[word] & candidate->members[word])
      candidate->guarded[member] += can_replace(candidate, event, member) ? amount : 0;
  }
}

static inline void toggle_open(Candidate *candidate, int event, int slot) {
  uint64_t *open = at_slot(candidate, candidate->open, slot);
  int cell = cell_of(candidate, event, slot);
  flip_bit(open, event);
  bool is_open = has_bit(open, event);
  candidate->open_weight[event] += is_open ? candidate->weight[cell] : -candidate->weight[cell];
  bag_set(&candidate->openings, cell, is_open && is_member(candidate, event));
}

void add_to_opening(Candidate *candidate, int event, int slot, int amount) {
  candidate->weight[cell_of(candidate, event, slot)] += amount;
  if (has_bit(at_slot(candidate, candidate->open, slot), event))
    candidate->open_weight[event] += amount;
  else if (is_member(candidate, event))
    credit_guards(candidate, event, slot, amount);
}

static void toggle_allowed(Candidate *candidate, int event, int slot) {
  int weight = is_member(candidate, event) ? candidate->weight[cell_of(candidate, event, slot)] : 0;
  credit_guards(candidate, event, slot, -weight);
  flip_bit(at_slot(candidate, candidate->allowed, slot), event);
  credit_guards(candidate, event, slot, weight);
  bool is_open = has_blockers(candidate, event, slot, 0) && candidate->slot_of[event] != slot &&
                 has_bit(at_slot(candidate, candidate->fitting, slot), event);
  if (is_open != has_bit(at_slot(candidate, candidate->open, slot), event))
    toggle_open(candidate, event, slot);
}

/* ---- Swaps ---- */

static void count_swap(Candidate *candidate, const PossibleSwap *swap, int amount) {
  for (int side = 0; side < 2; side++) {
    int event = swap->events[side], target = swap->slots[!side];
    int *total = &candidate->swap_weight[cell_of(candidate, event, target)];
    if (!*total != !(*total + amount))
      flip_bit(at_slot(candidate, candidate->swapping, target), event);
    *total += amount;
    candidate->own_swaps[event] += amount;
  }
}

void add_to_swap(Candidate *candidate, size_t number, int amount) {
  PossibleSwap *swap = &candidate->swaps[number];
  for (int side = 0; side < 2; side++)
    add_to_opening(candidate, swap->events[side], swap->slots[!side], amount);
  swap->weight += amount;
  count_swap(candidate, swap, amount);
}

/* Two lectures of a course are interchangeable, so their trade is no move. */
static void add_swap_if_seated(Candidate *candidate, int event, int partner) {
  if (!can_replace(candidate, event, partner) || !can_replace(candidate, partner, event) ||
      candidate->graph->course[event] == candidate->graph->course[partner])
    return;
  PossibleSwap *swaps = array_grow(candidate->swaps, &candidate->swap_capacity,
                                   candidate->swap_count + 1, sizeof *swaps);
  candidate->pool.failed |= !swaps;
  if (!swaps)
    return;
  int own = candidate->slot_of[event], theirs = candidate->slot_of[partner];
  int weight = weight_of_swap(candidate, event, own, partner, theirs);
  candidate->swaps = swaps;
  swaps[candidate->swap_count] = (PossibleSwap){{event, partner}, {own, theirs}, weight};
  count_swap(candidate, &swaps[candidate->swap_count++], weight);
}

static void drop_swaps_with(Candidate *candidate, int slot) {
  for (size_t i = candidate->swap_count; i-- > 0;) {
    PossibleSwap *swap = &candidate->swaps[i];
    if (swap->slots[0] != slot && swap->slots[1] != slot)
      continue;
    count_swap(candidate, swap, -swap->weight);
    *swap = candidate->swaps[--candidate->swap_count];
  }
}

/* Two neighbours can swap if each is the other's only blocker. Two others can if neither has any,
 * and that is told apart from two openings only where a lack of rooms closes both. */
static void refresh_swaps(Candidate *candidate, int slot) {
  const EventGraph *graph = candidate->graph;
  const uint64_t *holders = at_slot(candidate, candidate->holders, slot);
  const uint64_t *members = candidate->members;
  const uint64_t *allowed = at_slot(candidate, candidate->allowed, slot);
  const uint64_t *unblocked = at_slot(candidate, candidate->blockers[0], slot);
  const uint64_t *once = at_slot(candidate, candidate->blockers[1], slot);
  const uint64_t *fitting = at_slot(candidate, candidate->fitting, slot);
  if (!graph->has_swaps)
    return;
  drop_swaps_with(candidate, slot);
  FOR_BITS (partner, holders, graph->words) {
    const uint64_t *adjacent = events_adjacent_to(graph, partner);
    if (!is_member(candidate, partner))
      continue;
    FOR_EVENTS (event, graph,
                members[word] & allowed[word] & ~holders[word] & adjacent[word] & once[word])
      if (has_blockers(candidate, partner, candidate->slot_of[event], 1))
        add_swap_if_seated(candidate, event, partner);
    FOR_EVENTS (event, graph,
                members[word] & allowed[word] & ~holders[word] & unblocked[word] & ~fitting[word]) {
      int there = candidate->slot_of[event];
      if (has_blockers(candidate, partner, there, 0) &&
          !has_bit(at_slot(candidate, candidate->fitting, there), partner))
        add_swap_if_seated(candidate, event, partner);
    }
  }
}

/* ---- Whole slots ---- */

/* A member's leaving frees each room whose occupant could move on, room by room, into its own. */
static void refresh_vacated(Candidate *candidate, int slot, const RoomMatching *matching) {
  const EventGraph *graph = candidate->graph;
  SlotRooms *rooms = &candidate->rooms[slot];
  RoomSet *ways_out = candidate->ways_out + slot * graph->rooms;
  find_ways_out(matching, ways_out);
  rooms->free_beside_members = matching->free;
  rooms->obtainable_beside_members = obtainable_rooms(matching);
  FOR_EVENTS (event, graph, at_slot(candidate, candidate->holders, slot)[word])
    candidate->vacated[event] = rooms->obtainable_beside_members;
  for (int room = 0; room < graph->rooms; room++)
    for (RoomSet ends = rooms->obtainable_beside_members >> room & 1 ? 0 : ways_out[room]; ends;
         ends &= ends - 1)
      candidate->vacated[matching->occupant[__builtin_ctzll(ends)]] |= (RoomSet)1 << room;
}

/* Seats the members first, as only they count for what fits beside the set. */
static void refresh_rooms(Candidate *candidate, int slot) {
  const EventGraph *graph = candidate->graph;
  const uint64_t *holders = at_slot(candidate, candidate->holders, slot);
  uint64_t *fitting = at_slot(candidate, candidate->fitting, slot);
  SlotRooms *rooms = &candidate->rooms[slot];
  RoomMatching matching;
  start_matching(&matching, graph);
  rooms->roomless = 0;
  FOR_EVENTS (event, graph, holders[word] & candidate->members[word])
    rooms->roomless += !match_event(&matching, event);
  refresh_vacated(candidate, slot, &matching);
  FOR_EVENTS (event, graph, holders[word] & ~candidate->members[word])
    rooms->roomless += !match_event(&matching, event);
  rooms->obtainable = obtainable_rooms(&matching);
  bag_set(&candidate->full_slots, slot, rooms->roomless > 0);
  memset(fitting, 0, graph->words * sizeof *fitting);
  for (RoomSet rest = rooms->obtainable_beside_members; rest; rest &= rest - 1) {
    const uint64_t *suited = event_set(graph, graph->suited, __builtin_ctzll(rest));
    for (size_t word = 0; word < graph->words; word++)
      fitting[word] |= suited[word];
  }
}

/* Counts in sets: each member moves its neighbours up by one. */
static void refresh_blockers(Candidate *candidate, int slot) {
  const EventGraph *graph = candidate->graph;
  uint64_t *none = at_slot(candidate, candidate->blockers[0], slot);
  uint64_t *one = at_slot(candidate, candidate->blockers[1], slot);
  size_t words = graph->words;
  for (size_t i = 0; i < words; i++) {
    none[i] = UINT64_MAX;
    one[i] = 0;
  }
  FOR_EVENTS (member, graph,
              at_slot(candidate, candidate->holders, slot)[word] & candidate->members[word]) {
    const uint64_t *adjacent = events_adjacent_to(graph, member);
    for (size_t i = 0; i < words; i++) {
      uint64_t neighbours = adjacent[i];
      one[i] = (one[i] & ~neighbours) | (none[i] & neighbours);
      none[i] &= ~neighbours;
    }
  }
}

/* The openings of other members that would appear if this one left its slot. */
static int weigh_guarded(const Candidate *candidate, int member, int slot) {
  const EventGraph *graph = candidate->graph;
  const uint64_t *adjacent = events_adjacent_to(graph, member);
  const uint64_t *holders = at_slot(candidate, candidate->holders, slot);
  const uint64_t *allowed = at_slot(candidate, candidate->allowed, slot);
  const uint64_t *unblocked = at_slot(candidate, candidate->blockers[0], slot);
  const uint64_t *once = at_slot(candidate, candidate->blockers[1], slot);
  const uint64_t *fitting = at_slot(candidate, candidate->fitting, slot);
  const int *weights = candidate->weight + cell_of(candidate, 0, slot);
  int total = 0;
  FOR_EVENTS (event, graph,
              candidate->members[word] & allowed[word] & ~holders[word] &
                  ((adjacent[word] & once[word]) | (unblocked[word] & ~fitting[word])))
    total += can_replace(candidate, event, member) * weights[event];
  return total;
}

static void refresh_slot(Candidate *candidate, int slot) {
  const EventGraph *graph = candidate->graph;
  const uint64_t *holders = at_slot(candidate, candidate->holders, slot);
  if (graph->rooms)
    refresh_rooms(candidate, slot);
  refresh_blockers(candidate, slot);
  FOR_EVENTS (event, graph,
              at_slot(candidate, candidate->open, slot)[word] ^
                  (at_slot(candidate, candidate->blockers[0], slot)[word] &
                   at_slot(candidate, candidate->allowed, slot)[word] &
                   at_slot(candidate, candidate->fitting, slot)[word] & ~holders[word]))
    toggle_open(candidate, event, slot);
  FOR_BITS (event, holders, graph->words)
    candidate->guarded[event] =
        is_member(candidate, event) ? weigh_guarded(candidate, event, slot) : 0;
}

/* ---- Moves ---- */

/* Its precedences with members leave an event one stretch of slots. */
static void refresh_allowed(Candidate *candidate, int event) {
  const EventGraph *graph = candidate->graph;
  int first = 0, last = graph->slots - 1;
  bool has_changed = false;
  FOR_NEIGHBOURS (other, graph->earlier, event)
    first = is_member(candidate, other) ? max_int(first, candidate->slot_of[other] + 1) : first;
  FOR_NEIGHBOURS (other, graph->later, event)
    last = is_member(candidate, other) ? min_int(last, candidate->slot_of[other] - 1) : last;
  for (int slot = 0; slot < graph->slots; slot++) {
    bool is_allowed =
        first <= slot && slot <= last && has_bit(event_set(graph, graph->can_use, slot), event);
    if (is_allowed != has_bit(at_slot(candidate, candidate->allowed, slot), event)) {
      toggle_allowed(candidate, event, slot);
      has_changed = true;
    }
  }
  if (has_changed && is_member(candidate, event))
    refresh_swaps(candidate, candidate->slot_of[event]);
}

static void toggle_membership(Candidate *candidate, int event) {
  int sign = is_member(candidate, event) ? -1 : 1;
  for (int slot = 0; slot < candidate->graph->slots; slot++) {
    int cell = cell_of(candidate, event, slot);
    if (has_bit(at_slot(candidate, candidate->open, slot), event))
      bag_set(&candidate->openings, cell, sign > 0);
    else
      credit_guards(candidate, event, slot, sign * candidate->weight[cell]);
  }
  flip_bit(candidate->members, event);
  candidate->member_count += sign;
}

static void enter_slot(Candidate *candidate, int event, int slot) {
  candidate->slot_of[event] = slot;
  flip_bit(at_slot(candidate, candidate->holders, slot), event);
  count_clashes(candidate, event, 1);
  add_clash_weight(candidate, event, slot, 0);
}

void candidate_move(Candidate *candidate, int event, int slot, bool as_member) {
  const EventGraph *graph = candidate->graph;
  int former = candidate->slot_of[event];
  candidate->moves++;
  if (as_member != is_member(candidate, event))
    toggle_membership(candidate, event);
  if (slot != former) {
    count_clashes(candidate, event, -1);
    flip_bit(at_slot(candidate, candidate->holders, former), event);
    enter_slot(candidate, event, slot);
    refresh_slot(candidate, former);
  }
  refresh_slot(candidate, slot);
  if (slot != former)
    refresh_swaps(candidate, former);
  refresh_swaps(candidate, slot);
  FOR_NEIGHBOURS (other, graph->earlier, event)
    refresh_allowed(candidate, other);
  FOR_NEIGHBOURS (other, graph->later, event)
    refresh_allowed(candidate, other);
}

/* Rounded up, so that every weight comes back to its start in the end. */
static int share_to_forget(int added, int parts) {
  return (added + parts - 1) / parts;
}

static void forget_clashes(Candidate *candidate, const Lists *related, int event, int parts) {
  FOR_NEIGHBOURS (other, *related, event) {
    int added = pair_weights_of(candidate, event)[other] - candidate->first.clash;
    if (added > 0 && (other < event || related != &candidate->graph->neighbours))
      add_to_clash(candidate, event, other, -share_to_forget(added, parts));
  }
}

void forget_weights(Candidate *candidate, int parts) {
  const EventGraph *graph = candidate->graph;
  for (int slot = 0; slot < graph->slots; slot++) {
    for (int event = 0; event < graph->events; event++) {
      int added = candidate->weight[cell_of(candidate, event, slot)] - candidate->first.opening;
      if (added > 0)
        add_to_opening(candidate, event, slot, -share_to_forget(added, parts));
    }
    candidate->rooms[slot].weight -=
        share_to_forget(candidate->rooms[slot].weight - candidate->first.full_slot, parts);
  }
  for (int event = 0; event < graph->events; event++) {
    forget_clashes(candidate, &graph->neighbours, event, parts);
    forget_clashes(candidate, &graph->later, event, parts);
  }
}

/* ---- Start and end ---- */

static Bag new_bag(Pool *pool, size_t capacity) {
  return (Bag){.at = POOL_ARRAY(pool, int, capacity), .place = POOL_ARRAY(pool, int, capacity)};
}

static subdeg_status allocate(Candidate *candidate, subdeg_error *error) {
  const EventGraph *graph = candidate->graph;
  Pool *pool = &candidate->pool;
  size_t events = (size_t)graph->events, slots = (size_t)graph->slots;
  uint64_t **sets_by_slot[] = {
      &candidate->holders, &candidate->allowed, &candidate->blockers[0], &candidate->blockers[1],
      &candidate->fitting, &candidate->open,    &candidate->swapping};
  int **by_cell[] = {&candidate->weight, &candidate->clash_weight, &candidate->swap_weight};
  int **by_event[] = {&candidate->slot_of, &candidate->open_weight, &candidate->guarded,
                      &candidate->own_swaps};
  for (size_t i = 0; i < COUNT_OF(sets_by_slot); i++)
    *sets_by_slot[i] = POOL_ARRAY(pool, uint64_t, graph->words * slots);
  for (size_t i = 0; i < COUNT_OF(by_cell); i++)
    *by_cell[i] = POOL_ARRAY(pool, int, (events * slots));
  for (size_t i = 0; i < COUNT_OF(by_event); i++)
    *by_event[i] = POOL_ARRAY(pool, int, events);
  candidate->members = POOL_ARRAY(pool, uint64_t, graph->words);
  candidate->vacated = POOL_ARRAY(pool, RoomSet, events);
  candidate->pair_weight = POOL_ARRAY(pool, uint16_t, (events * events));
  candidate->rooms = POOL_ARRAY(pool, SlotRooms, slots);
  candidate->ways_out = POOL_ARRAY(pool, RoomSet, (slots * (size_t)graph->rooms));
  candidate->clashing = new_bag(pool, events);
  candidate->full_slots = new_bag(pool, slots);
  candidate->openings = new_bag(pool, events * slots);
  return MEMORY_STATUS(*pool, error);
}

static void set_first_weights(Candidate *candidate) {
  const EventGraph *graph = candidate->graph;
  for (int cell = 0; cell < graph->events * graph->slots; cell++)
    candidate->weight[cell] = candidate->first.opening;
  for (int pair = 0; pair < graph->events * graph->events; pair++)
    candidate->pair_weight[pair] = (uint16_t)candidate->first.clash;
  for (int slot = 0; slot < graph->slots; slot++)
    candidate->rooms[slot].weight = candidate->first.full_slot;
}

subdeg_status candidate_init(Candidate *candidate, const EventGraph *graph,
                             const SlotSets *timetable, Weights first, subdeg_error *error) {
  const Subgraph *part = graph->part;
  size_t words_by_slot = graph->words * (size_t)graph->slots;
  *candidate = (Candidate){.graph = graph, .first = first, .member_count = graph->events};
  TRY(allocate(candidate, error));
  set_first_weights(candidate);
  copy_bits(candidate->allowed, graph->can_use, words_by_slot);
  memset(candidate->fitting, 0xff, words_by_slot * sizeof(uint64_t));
  for (int event = 0; event < graph->events; event++) {
    flip_bit(candidate->members, event);
    candidate->slot_of[event] = -1;
  }
  for (int course = 0, event = 0; course < part->courses; course++)
    for (int slot = 0; slot < graph->slots; slot++)
      if (has_slot(timetable, part->course[course], part->slot[slot]))
        enter_slot(candidate, event++, slot);
  for (int slot = 0; slot < graph->slots; slot++)
    refresh_slot(candidate, slot);
  for (int event = 0; event < graph->events; event++)
    refresh_allowed(candidate, event);
  for (int slot = 0; slot < graph->slots; slot++)
    refresh_swaps(candidate, slot);
  return MEMORY_STATUS(candidate->pool, error);
}

void candidate_store(const Candidate *candidate, SlotSets *timetable) {
  const EventGraph *graph = candidate->graph;
  const Subgraph *part = graph->part;
  for (int course = 0; course < part->courses; course++)
    memset(slots_of(timetable, part->course[course]), 0, timetable->words * sizeof(uint64_t));
  for (int event = 0; event < graph->events; event++)
    flip_slot(timetable, part->course[graph->course[event]], part->slot[candidate->slot_of[event]]);
}

void candidate_free(Candidate *candidate) {
  free(candidate->swaps);
  pool_free(&candidate->pool);
  *candidate = (Candidate){0};
}
