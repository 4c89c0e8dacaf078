/* Rates moves by estimates, which are exact for single moves without rooms. */
#include "connectivity/search/frozen/repair.h"

enum { NO_EVENT = -1 };

/* A rating is a change of weight times this, less a random part that decides between equal moves.
 */
enum { TIE_BREAKS = 256 };

/* A move that changes no weight is made this often, in percent. Always would never let a weight
 * rise; seldom would not cross a plateau. Where no move is made, a weight rises this often. */
enum { LEVEL_MOVE_PERCENT = 65, RAISE_PERCENT = 70 };

/* An event may not go back to a slot for two steps, or up to so many more. Longer only slows. */
enum { MORE_TABU_STEPS = 2 };

/* A new swap counts this many times its weight. The estimates leave out the swaps that an event's
 * leaving allows, as weighing those cost as much as it gained; this makes up for them. */
enum { NEW_SWAP_FACTOR = 3 };

/* The cost of rating moves: a step, a glance at an event that might close an opening, a closer look
 * at it, and one slot for an event that is to leave. */
enum { TICKS_A_STEP = 80, TICKS_A_GLANCE = 4, TICKS_A_CLOSER = 15, TICKS_A_SLOT = 15 };

/* The cost of making a move: once, and then for each event, without swaps or with them, and for
 * each room. Last comes that of looking at one weight when some are to be forgotten. */
enum { TICKS_A_MOVE = 300, TICKS_AN_EVENT = 2, TICKS_WITH_SWAPS = 3, TICKS_A_ROOM = 70 };
enum { TICKS_A_WEIGHT = 2 };

void repair_free(Repair *repair) {
  candidate_free(&repair->candidate);
  *repair = (Repair){0};
}

/* ---- What a move would change ---- */

static inline bool lacks_room(const Candidate *candidate, int event, int slot) {
  return candidate->graph->rooms &&
         !(candidate->graph->suits[event] & candidate->rooms[slot].obtainable);
}

/* Of clashes and full slots, if the event went to another slot. */
static inline int change_of_validity(const Candidate *candidate, int event, int slot) {
  int own = candidate->slot_of[event];
  int change = candidate->clash_weight[cell_of(candidate, event, slot)] -
               candidate->clash_weight[cell_of(candidate, event, own)];
  if (!candidate->graph->rooms || slot == own)
    return change;
  if (lacks_room(candidate, event, slot))
    change += candidate->rooms[slot].weight;
  if (candidate->rooms[own].roomless && lacks_room(candidate, event, own))
    change -= candidate->rooms[own].weight;
  return change;
}

/* Of openings and swaps, if the event were no member. */
static inline int change_as_outsider(const Repair *repair, int event) {
  const Candidate *candidate = &repair->candidate;
  return is_member(candidate, event)
             ? repair->settings.outsider + candidate->guarded[event] -
                   candidate->open_weight[event] - candidate->own_swaps[event]
             : 0;
}

/* The same if it were a member in the slot, apart from its own cells and what it would close. */
static inline int change_as_member(const Repair *repair, int event) {
  const Candidate *candidate = &repair->candidate;
  return is_member(candidate, event) ? candidate->guarded[event] - candidate->own_swaps[event]
                                     : candidate->open_weight[event] - repair->settings.outsider;
}

/* It could go back to the slot that it left, and no longer to the one that it took. */
static inline int change_of_own_cells(const Candidate *candidate, int event, int slot) {
  int own = candidate->slot_of[event], change = 0;
  if (slot != own && has_blockers(candidate, event, own, 0) &&
      !(candidate->graph->rooms && candidate->rooms[own].roomless &&
        lacks_room(candidate, event, own)))
    change += candidate->weight[cell_of(candidate, event, own)];
  if (has_bit(at_slot(candidate, candidate->open, slot), event))
    change -= candidate->weight[cell_of(candidate, event, slot)];
  return change;
}

/* The free rooms of the slot, of which the event's coming would use up one. */
static inline RoomSet rooms_at_stake(const Candidate *candidate, int event, int slot) {
  const EventGraph *graph = candidate->graph;
  const SlotRooms *rooms = &candidate->rooms[slot];
  RoomSet reached = 0;
  for (RoomSet rest = graph->suits[event] & rooms->obtainable_beside_members; rest;
       rest &= rest - 1)
    reached |= candidate->ways_out[slot * graph->rooms + __builtin_ctzll(rest)];
  return reached & rooms->free_beside_members;
}

static inline bool is_one_room(RoomSet rooms) {
  return rooms && !(rooms & (rooms - 1));
}

/* The openings and swaps into the slot that the event would end as a member there. */
static int weigh_closed(const Candidate *candidate, int event, int slot) {
  const EventGraph *graph = candidate->graph;
  const uint64_t *adjacent = events_adjacent_to(graph, event);
  const uint64_t *open = at_slot(candidate, candidate->open, slot);
  const uint64_t *swapping = at_slot(candidate, candidate->swapping, slot);
  RoomSet taken = graph->rooms ? rooms_at_stake(candidate, event, slot) : 0;
  uint64_t by_room = is_one_room(taken) ? UINT64_MAX : 0;
  int total = 0;
  FOR_EVENTS (other, graph, open[word] & candidate->members[word] & (adjacent[word] | by_room))
    if (has_bit(adjacent, other) ||
        (other != event && rooms_at_stake(candidate, other, slot) == taken))
      total += candidate->weight[cell_of(candidate, other, slot)];
  if (graph->has_swaps)
    FOR_EVENTS (other, graph, swapping[word] & adjacent[word])
      total += candidate->swap_weight[cell_of(candidate, other, slot)];
  return total;
}

/* The swaps that the event would have as a member in the slot. Its partner has no blocker there
 * yet. */
static int weigh_new_swaps(const Candidate *candidate, int event, int slot) {
  const EventGraph *graph = candidate->graph;
  const uint64_t *unblocked = at_slot(candidate, candidate->blockers[0], slot);
  const uint64_t *allowed = at_slot(candidate, candidate->allowed, slot);
  const uint64_t *holders = at_slot(candidate, candidate->holders, slot);
  int total = 0;
  FOR_EVENTS (partner, graph,
              unblocked[word] & allowed[word] & candidate->members[word] & ~holders[word]) {
    int there = candidate->slot_of[partner];
    bool conflict = events_conflict(graph, event, partner);
    if (has_blockers(candidate, event, there, conflict) &&
        graph->course[event] != graph->course[partner] &&
        (conflict || !has_bit(at_slot(candidate, candidate->fitting, there), event)) &&
        can_replace(candidate, event, partner) &&
        (!graph->rooms ||
         graph->suits[partner] &
             (candidate->rooms[slot].obtainable_beside_members | graph->suits[event])))
      total += weight_of_swap(candidate, event, slot, partner, there);
  }
  return total;
}

/* ---- Choosing a move ---- */

static inline bool could_be_best(const Repair *repair, int change) {
  return change <= 0 && (change - 1) * TIE_BREAKS < repair->best.rating;
}

/* `change` leaves out the swaps that the move would make possible. */
static void offer(Repair *repair, int event, int slot, bool as_member, int change) {
  const Candidate *candidate = &repair->candidate;
  if (!could_be_best(repair, change) ||
      repair->tabu_until[cell_of(candidate, event, slot)] > repair->step)
    return;
  if (candidate->graph->has_swaps && as_member)
    change += NEW_SWAP_FACTOR * weigh_new_swaps(candidate, event, slot);
  int rating = change * TIE_BREAKS - random_pick(&repair->random, TIE_BREAKS);
  if (change <= 0 && rating < repair->best.rating)
    repair->best = (RatedMove){event, slot, as_member, rating};
}

static void offer_other_slots(Repair *repair, int event) {
  const Candidate *candidate = &repair->candidate;
  const EventGraph *graph = candidate->graph;
  int as_outsider = change_as_outsider(repair, event), as_member = change_as_member(repair, event);
  repair->ticks += TICKS_A_SLOT * graph->slots;
  for (int slot = 0; slot < graph->slots; slot++) {
    if (slot == candidate->slot_of[event] ||
        !has_bit(event_set(graph, graph->can_use, slot), event))
      continue;
    int change = change_of_validity(candidate, event, slot);
    offer(repair, event, slot, false, change + as_outsider);
    offer(repair, event, slot, true,
          change + as_member + change_of_own_cells(candidate, event, slot) -
              weigh_closed(candidate, event, slot));
  }
}

static void offer_dropping(Repair *repair, int member) {
  offer(repair, member, repair->candidate.slot_of[member], false,
        change_as_outsider(repair, member));
}

/* The most that a newcomer to the slot could close. */
static int weigh_all_into(const Candidate *candidate, int slot) {
  const EventGraph *graph = candidate->graph;
  int total = 0;
  FOR_EVENTS (event, graph,
              at_slot(candidate, candidate->open, slot)[word] & candidate->members[word])
    total += candidate->weight[cell_of(candidate, event, slot)];
  FOR_EVENTS (event, graph, at_slot(candidate, candidate->swapping, slot)[word])
    total += candidate->swap_weight[cell_of(candidate, event, slot)];
  return total;
}

/* The events that would keep this one out of the slot as members there: its neighbours, and those
 * that could take its last room without many clashes. Or it goes there itself. */
static void list_closers(const Candidate *candidate, int event, int slot, uint64_t *closers) {
  const EventGraph *graph = candidate->graph;
  const uint64_t *holders = at_slot(candidate, candidate->holders, slot);
  bool is_open = has_bit(at_slot(candidate, candidate->open, slot), event);
  bool has_last_room =
      is_open && graph->rooms && is_one_room(rooms_at_stake(candidate, event, slot));
  for (size_t word = 0; word < graph->words; word++) {
    uint64_t found = events_adjacent_to(graph, event)[word];
    if (has_last_room)
      found |= at_slot(candidate, candidate->fitting, slot)[word] & ~holders[word] &
               (at_slot(candidate, candidate->blockers[0], slot)[word] |
                at_slot(candidate, candidate->blockers[1], slot)[word]);
    closers[word] = found & event_set(graph, graph->can_use, slot)[word] &
                    ~(holders[word] & candidate->members[word]);
  }
  if (is_open && !has_bit(closers, event))
    flip_bit(closers, event);
}

/* Most closers would clash there, or guard too much where they are. A glance rules those out. */
static void offer_closers(Repair *repair, int event, int slot) {
  const Candidate *candidate = &repair->candidate;
  uint64_t closers[MOST_GRAPH_EVENTS / 64];
  int most_closed = weigh_all_into(candidate, slot);
  list_closers(candidate, event, slot, closers);
  FOR_EVENTS (closer, candidate->graph, closers[word]) {
    int change = change_of_validity(candidate, closer, slot) + change_as_member(repair, closer);
    repair->ticks += TICKS_A_GLANCE;
    if (change > most_closed)
      continue;
    repair->ticks += TICKS_A_CLOSER;
    change += change_of_own_cells(candidate, closer, slot);
    if (could_be_best(repair, change - most_closed))
      offer(repair, closer, slot, true, change - weigh_closed(candidate, closer, slot));
  }
}

static bool chance(Repair *repair, int percent) {
  return random_pick(&repair->random, 100) < percent;
}

/* Makes the best move on offer. Returns whether the violation should gain weight instead. */
static bool move_or_raise(Repair *repair) {
  Candidate *candidate = &repair->candidate;
  RatedMove best = repair->best;
  bool gains = best.rating <= -TIE_BREAKS;
  if (best.event == NO_EVENT || (!gains && !chance(repair, LEVEL_MOVE_PERCENT))) {
    bool raises = chance(repair, RAISE_PERCENT);
    repair->raises += raises;
    return raises;
  }
  repair->tabu_until[cell_of(candidate, best.event, candidate->slot_of[best.event])] =
      repair->step + 2 + random_pick(&repair->random, MORE_TABU_STEPS + 1);
  candidate_move(candidate, best.event, best.slot, best.as_member);
  return false;
}

/* ---- One step for each kind of violation ---- */

/* Keeps each of a series of events with the same probability. */
static int pick_in_turn(Repair *repair, int kept, int event, int *seen) {
  return random_pick(&repair->random, ++*seen) == 0 ? event : kept;
}

static int pick_clashing_with(Repair *repair, int event) {
  const Candidate *candidate = &repair->candidate;
  const EventGraph *graph = candidate->graph;
  int own = candidate->slot_of[event], picked = NO_EVENT, seen = 0;
  FOR_EVENTS (other, graph,
              at_slot(candidate, candidate->holders, own)[word] &
                  events_adjacent_to(graph, event)[word])
    picked = pick_in_turn(repair, picked, other, &seen);
  FOR_NEIGHBOURS (other, graph->later, event)
    if (candidate->slot_of[other] <= own)
      picked = pick_in_turn(repair, picked, other, &seen);
  FOR_NEIGHBOURS (other, graph->earlier, event)
    if (candidate->slot_of[other] >= own)
      picked = pick_in_turn(repair, picked, other, &seen);
  return picked;
}

static void mend_clash(Repair *repair, int event) {
  offer_other_slots(repair, event);
  if (move_or_raise(repair))
    add_to_clash(&repair->candidate, event, pick_clashing_with(repair, event),
                 repair->settings.raise.clash);
}

static void mend_full_slot(Repair *repair, int slot) {
  Candidate *candidate = &repair->candidate;
  int picked = NO_EVENT, seen = 0;
  FOR_EVENTS (event, candidate->graph, at_slot(candidate, candidate->holders, slot)[word])
    if (lacks_room(candidate, event, slot))
      picked = pick_in_turn(repair, picked, event, &seen);
  offer_other_slots(repair, picked);
  if (move_or_raise(repair))
    candidate->rooms[slot].weight += repair->settings.raise.full_slot;
}

static void mend_opening(Repair *repair, int cell) {
  int event = cell % repair->candidate.graph->events, slot = cell / repair->candidate.graph->events;
  offer_dropping(repair, event);
  offer_closers(repair, event, slot);
  if (move_or_raise(repair))
    add_to_opening(&repair->candidate, event, slot, repair->settings.raise.opening);
}

static void mend_swap(Repair *repair, size_t number) {
  PossibleSwap swap = repair->candidate.swaps[number];
  int side = random_pick(&repair->random, 2), event = swap.events[side];
  offer_dropping(repair, event);
  offer_closers(repair, event, swap.slots[!side]);
  offer_other_slots(repair, event);
  if (move_or_raise(repair))
    add_to_swap(&repair->candidate, number, repair->settings.raise_of_swap);
}

/* Picks one violation among all four kinds. Each number below is its place within one kind, if it
 * is of that kind or a later one, and negative otherwise. */
static void take_step(Repair *repair) {
  const Candidate *candidate = &repair->candidate;
  int opening = random_pick(&repair->random, count_violations(candidate));
  int clash = opening - candidate->openings.count;
  int full_slot = clash - candidate->clashing.count;
  int swap = full_slot - candidate->full_slots.count;
  repair->best = (RatedMove){.event = NO_EVENT, .rating = 1};
  if (swap >= 0)
    mend_swap(repair, (size_t)swap);
  else if (full_slot >= 0)
    mend_full_slot(repair, candidate->full_slots.at[full_slot]);
  else if (clash >= 0)
    mend_clash(repair, candidate->clashing.at[clash]);
  else
    mend_opening(repair, candidate->openings.at[opening]);
}

subdeg_status repair_start(Repair *repair, const EventGraph *graph, const SlotSets *timetable,
                           RepairSettings settings, uint64_t seed, subdeg_error *error) {
  Candidate *candidate = &repair->candidate;
  *repair = (Repair){.settings = settings, .random = {seed}};
  TRY(candidate_init(candidate, graph, timetable, settings.first, error));
  repair->tabu_until = POOL_ARRAY(&candidate->pool, long long, (graph->events * graph->slots));
  return MEMORY_STATUS(candidate->pool, error);
}

static long long ticks_for_candidate_move(const EventGraph *graph) {
  return TICKS_A_MOVE + graph->events * (graph->has_swaps ? TICKS_WITH_SWAPS : TICKS_AN_EVENT) +
         TICKS_A_ROOM * graph->rooms;
}

static void forget_if_due(Repair *repair, Budget budget) {
  const EventGraph *graph = repair->candidate.graph;
  if (repair->raises < (long long)repair->settings.memory * graph->events)
    return;
  repair->raises = 0;
  long long cells = (long long)graph->events * graph->slots;
  long long conflicts = (long long)graph->neighbours.start[graph->events];
  spend(budget, TICKS_A_WEIGHT * (cells + conflicts));
  forget_weights(&repair->candidate, repair->settings.forgotten_parts);
}

subdeg_status repair_run(Repair *repair, Budget budget, int *fewest, subdeg_error *error) {
  Candidate *candidate = &repair->candidate;
  long long ticks_a_move = ticks_for_candidate_move(candidate->graph);
  for (*fewest = count_violations(candidate); *fewest && !has_melted(repair) && !is_spent(budget);
       repair->step++) {
    long long moves_before = candidate->moves;
    repair->ticks = TICKS_A_STEP;
    take_step(repair);
    TRY(MEMORY_STATUS(candidate->pool, error));
    spend(budget, repair->ticks + (candidate->moves - moves_before) * ticks_a_move);
    *fewest = min_int(*fewest, count_violations(candidate));
    forget_if_due(repair, budget);
  }
  return SUBDEG_OK;
}
