/* Lists of Kempe exchanges, as triples (who, from, to), and their checker. */
#ifndef MODEL_MOVES_H
#define MODEL_MOVES_H

#include "model/instance.h"

static inline void push_move(Ints *moves, int who, int from, int to) {
  ints_push(moves, who);
  ints_push_pair(moves, from, to);
}

static inline size_t move_count(const Ints *moves) {
  return moves->count / 3;
}

void push_moves(Ints *moves, const int *triples, size_t count);

/* Makes moves lead back from their end to their start. */
void reverse_moves(Ints *moves);

/* SUBDEG_LIMIT for a list that has grown past `max_moves`. */
subdeg_status check_move_count(const Ints *moves, size_t max_moves, subdeg_error *error);

/* No exchange moves a chosen F, so two timetables that are to be joined must agree on it. */
subdeg_status check_fixed_agree(const Instance *instance, const int *one, const int *other,
                                subdeg_error *error);

/* Replays moves of events from the timetable `from`. Each must be a whole Kempe exchange that
 * respects availability and the rooms, if they apply, and moves no event of a chosen F. The result
 * must be `to`, up to the order of each course's lectures. */
subdeg_status check_moves(const Instance *instance, const int *from, const int *to,
                          const Ints *moves, subdeg_error *error);

/* Turns moves of courses into moves of events: the lecture is the one that holds the slot then. */
subdeg_status name_moved_events(const Instance *instance, const int *from, Ints *moves,
                                subdeg_error *error);

#endif
