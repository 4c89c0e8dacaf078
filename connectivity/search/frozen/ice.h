/* A timetable that may be invalid, with a set of its events that is meant to freeze. It keeps the
 * weighted violations up to date as events move: clashes, slots short of rooms, and openings. An
 * opening is an event of the set with a slot that the set does not keep it from. */
#ifndef CONNECTIVITY_SEARCH_FROZEN_ICE_H
#define CONNECTIVITY_SEARCH_FROZEN_ICE_H

#include "connectivity/rules/subgraph.h"

enum { ICE_EVENTS = 4096, ICE_ROOMS = 64, NOWHERE = -1 };

/* An event and a slot. */
typedef struct {
  int clash;  /* the weight of the clashes that the event would have there */
  int covers; /* the reasons within the set why it cannot go there */
  int reason; /* their exclusive or: an event, or the number of events plus the slot for its rooms
               */
  int weight; /* of the opening; 0 if the event cannot use the slot */
} Cell;

/* A set of numbers in no order. */
typedef struct {
  int *at, *place; /* the position of each plus one, or 0 */
  int count;
} Bag;

typedef struct {
  uint64_t open_to_set, open; /* rooms that a newcomer could get, beside the set or beside all */
  int load, roomless, weight;
} SlotRooms;

typedef struct {
  int clash, opening, outside, room;
} IceWeights;

/* Starts as {0}. */
typedef struct {
  const Subgraph *part;
  int events, slots;
  bool trades, has_rooms;
  IceWeights first;
  int *course, *slot_of;
  bool *in_set;
  Lists adjacent, earlier, later;
  Cell *cells;       /* by slot, then event */
  int *pair_weight;  /* by event, then event */
  int *loss;         /* by reason: the weight of the openings that it alone prevents */
  int *uncovered;    /* by event: the weight of its cells without a cover */
  int *open_weight;  /* by event: that of its openings, where it could swap included */
  uint64_t *suits;   /* by event: rooms */
  uint64_t *holders; /* by slot: events */
  SlotRooms *rooms;
  Bag openings, clashing, crowded; /* of cells, events and slots */
  int set_size;

  Pool pool;
} Ice;

/* All events start in the set, where `timetable` has them. */
subdeg_status ice_init(Ice *ice, const Subgraph *part, const SlotSets *timetable, IceWeights first,
                       subdeg_error *error);
void ice_free(Ice *ice);
void ice_store(const Ice *ice, SlotSets *timetable);

void ice_move(Ice *ice, int event, int slot, bool in_set);

void raise_opening(Ice *ice, int cell);
void raise_clash(Ice *ice, int event, int other);

/* Takes back one in `parts` of all that was added to the weights. */
void ice_forget(Ice *ice, int parts);

static inline Cell *cell_of(const Ice *ice, int event, int slot) {
  return &ice->cells[slot * ice->events + event];
}

static inline bool ice_adjacent(const Ice *ice, int event, int other) {
  return ice->course[event] == ice->course[other]
             ? event != other
             : has_bit(neighbours_of(ice->part, ice->course[event]), ice->course[other]);
}

static inline size_t ice_words(const Ice *ice) {
  return (size_t)ice->events / 64 + 1;
}

static inline uint64_t *ice_holders(const Ice *ice, int slot) {
  return ice->holders + (size_t)slot * ice_words(ice);
}

#endif
