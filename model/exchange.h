/* Makes the moves of each neighbourhood by their definition, event by event. The checkers rest on
 * this. */
#ifndef MODEL_EXCHANGE_H
#define MODEL_EXCHANGE_H

#include "model/room_check.h"

enum { NO_PARTNER = -1 };

/* `who`, a course or an event, leaves one slot for another. Its chain goes along, and so does a
 * partner, which comes the other way. */
typedef struct {
  int who, from, to, partner;
} Move;

static inline Move move_of(int who, int from, int to) {
  return (Move){who, from, to, NO_PARTNER};
}

static inline Move undoing(Move move) {
  return (Move){move.who, move.to, move.from, move.partner};
}

/* A timetable that is changed by one checked move after another. Starts as {0}. */
typedef struct {
  const Instance *instance;
  int *slot_of;
  int *chain, length; /* the events of the last move */
  bool *in_chain;     /* by event */
  Mover *movers;      /* by place in the chain */
  Seating seating;    /* if the rooms apply */
  Pool pool;
} Replay;

/* Fails unless `from` is a valid timetable. */
subdeg_status replay_start(Replay *replay, const Instance *instance, const int *from,
                           subdeg_error *error);
void replay_free(Replay *replay);

/* The event of the course that is in the slot; or one that conflicts with it there. Else -1. */
int lecture_at(const Replay *replay, int course, int slot);
int conflicting_event_at(const Replay *replay, int course, int slot);

/* Makes a move of events. SUBDEG_CHECK_FAILED, after which the replay is over, if the neighbourhood
 * has no such move, it takes along an event of a chosen F, or the timetable is not valid after it.
 */
subdeg_status replay_move(Replay *replay, Move move, subdeg_error *error);

#endif
