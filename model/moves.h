/* Lists of moves, and their checker. */
#ifndef MODEL_MOVES_H
#define MODEL_MOVES_H

#include "model/exchange.h"

/* Starts as {0}. */
typedef struct {
  Move *at;
  size_t count, capacity;
  bool failed;
} Moves;

void push_moves(Moves *moves, const Move *more, size_t count);
void moves_free(Moves *moves);

static inline void push_move(Moves *moves, Move move) {
  if (moves->count < moves->capacity)
    moves->at[moves->count++] = move;
  else
    push_moves(moves, &move, 1);
}

/* Takes over the contents of `from`. */
static inline void take_moves(Moves *moves, Moves *from) {
  moves_free(moves);
  *moves = *from;
  *from = (Moves){0};
}

/* Makes moves lead back from their end to their start. */
void reverse_moves(Moves *moves);

/* SUBDEG_LIMIT for a list that has grown past `max_moves`. */
subdeg_status check_move_count(const Moves *moves, size_t max_moves, subdeg_error *error);

/* No move takes a chosen F along, so two timetables that are to be joined must agree on it. */
subdeg_status check_fixed_agree(const Instance *instance, const int *one, const int *other,
                                subdeg_error *error);

/* Replays moves of events from the timetable `from`. Each must be legal in the instance's search
 * space. The result must be `to`, up to the order of each course's lectures. */
subdeg_status check_moves(const Instance *instance, const int *from, const int *to,
                          const Moves *moves, subdeg_error *error);

/* Turns moves of courses into moves of events: the lecture is the one that holds the slot then.
 * Each swap gets its partner. */
subdeg_status name_moved_events(const Instance *instance, const int *from, Moves *moves,
                                subdeg_error *error);

#endif
