/* Makes Kempe exchanges by their definition, event by event. The checkers rest on this. */
#ifndef MODEL_EXCHANGE_H
#define MODEL_EXCHANGE_H

#include "model/room_check.h"

/* Starts as {0}. */
typedef struct {
  const Instance *instance;
  int *slot_of;
  int *chain, length; /* the events of the last exchange */
  bool *in_chain;
  Mover *movers;
  Seating seating; /* if the rooms apply */
  Pool pool;
} Replay;

/* Fails unless `from` is a valid timetable. */
subdeg_status replay_start(Replay *replay, const Instance *instance, const int *from,
                           subdeg_error *error);
void replay_free(Replay *replay);

/* Goes to another valid timetable. */
subdeg_status replay_jump(Replay *replay, const int *slot_of, subdeg_error *error);

/* The event's chain swaps its slot with `to`. It is SUBDEG_CHECK_FAILED, and nothing changes, if
 * that breaks availability, moves an event of a chosen F, or breaks rooms that apply. With a NULL
 * `error` no time goes into a message. */
subdeg_status replay_exchange(Replay *replay, int event, int to, subdeg_error *error);

#endif
