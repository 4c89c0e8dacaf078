/* A timetable that may be invalid, with a set of its events, the members, that is meant to freeze.
 * It keeps four kinds of violation up to date as events move, each with a weight:
 *
 *   a clash       two neighbours in one slot, or a broken precedence
 *   a full slot   more events than its rooms can seat
 *   an opening    a member that could move to a slot, if only the members were there
 *   a swap        two members that could trade slots, likewise; only where the moves have swaps
 *
 * Without any, the timetable is valid and the members are frozen in it. A "cell" is an event with a
 * slot, and a "blocker" of a cell is a member in that slot which conflicts with the event. */
#ifndef CONNECTIVITY_SEARCH_FROZEN_CANDIDATE_H
#define CONNECTIVITY_SEARCH_FROZEN_CANDIDATE_H

#include "connectivity/search/frozen/slot_rooms.h"

/* Numbers in no order, with quick removal. */
typedef struct {
  int *at, count;
  int *place; /* by number: its position plus one, or 0 */
} Bag;

typedef struct {
  int events[2], slots[2]; /* each event is in its slot */
  int weight;
} PossibleSwap;

typedef struct {
  RoomSet obtainable, obtainable_beside_members; /* by a newcomer */
  RoomSet free_beside_members;
  int roomless; /* events without a room */
  int weight;   /* of the slot being full */
} SlotRooms;

/* A number for each kind of violation. A swap weighs what its two cells do. */
typedef struct {
  int clash, opening, full_slot;
} Weights;

/* Starts as {0}. */
typedef struct {
  const EventGraph *graph;
  Weights first;
  int *slot_of;
  uint64_t *members;
  int member_count;
  long long moves; /* made so far */

  /* Sets of events, by slot. */
  uint64_t *holders;
  uint64_t *allowed;     /* can use the slot, and no precedence with a member forbids it */
  uint64_t *blockers[2]; /* have no blocker there, or exactly one */
  uint64_t *fitting;     /* could get a room beside the members */
  uint64_t *open;        /* are elsewhere, and could move there; members or not */
  uint64_t *swapping;    /* could swap into it */

  /* By cell. */
  int *weight;       /* of its opening */
  int *clash_weight; /* of the clashes that the event would have there */
  int *swap_weight;  /* of the swaps that take the event there */

  /* By event. */
  int *open_weight; /* of its open cells */
  int *guarded;     /* of the openings that would appear if this member left its slot */
  int *own_swaps;   /* the weight of its swaps */
  RoomSet *vacated; /* what a newcomer could obtain if this member left */

  uint16_t *pair_weight; /* by event, then event: of their clash */
  SlotRooms *rooms;      /* by slot */
  RoomSet *ways_out;     /* by slot, then room; see find_ways_out */

  Bag clashing, full_slots, openings; /* of events, slots and cells */
  PossibleSwap *swaps;
  size_t swap_count, swap_capacity;
  Pool pool;
} Candidate;

/* All events start as members, where `timetable` has them. If memory runs out during a later move,
 * that shows in `pool`. */
subdeg_status candidate_init(Candidate *candidate, const EventGraph *graph,
                             const SlotSets *timetable, Weights first, subdeg_error *error);
void candidate_free(Candidate *candidate);
void candidate_store(const Candidate *candidate, SlotSets *timetable);

/* The event can use the slot. */
void candidate_move(Candidate *candidate, int event, int slot, bool as_member);

void add_to_opening(Candidate *candidate, int event, int slot, int amount);
void add_to_clash(Candidate *candidate, int event, int other, int amount);
void add_to_swap(Candidate *candidate, size_t number, int amount);

/* Takes back one in `parts` of all that was added to the weights. */
void forget_weights(Candidate *candidate, int parts);

static inline int cell_of(const Candidate *candidate, int event, int slot) {
  return slot * candidate->graph->events + event;
}

static inline uint64_t *at_slot(const Candidate *candidate, uint64_t *sets, int slot) {
  return event_set(candidate->graph, sets, slot);
}

static inline bool is_member(const Candidate *candidate, int event) {
  return has_bit(candidate->members, event);
}

/* The event may use the slot, and has exactly so many blockers there. */
static inline bool has_blockers(const Candidate *candidate, int event, int slot, int count) {
  return has_bit(at_slot(candidate, candidate->blockers[count], slot), event) &&
         has_bit(at_slot(candidate, candidate->allowed, slot), event);
}

/* Of a swap between two events, each in its slot. */
static inline int weight_of_swap(const Candidate *candidate, int event, int slot, int partner,
                                 int partner_slot) {
  return (candidate->weight[cell_of(candidate, event, partner_slot)] +
          candidate->weight[cell_of(candidate, partner, slot)]) /
         2;
}

/* As far as the rooms go, the event could take the place of this member. */
static inline bool can_replace(const Candidate *candidate, int event, int member) {
  return !candidate->graph->rooms || (candidate->graph->suits[event] & candidate->vacated[member]);
}

static inline int count_violations(const Candidate *candidate) {
  return candidate->clashing.count + candidate->full_slots.count + candidate->openings.count +
         (int)candidate->swap_count;
}

#endif
