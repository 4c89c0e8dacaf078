/* Joins timetables of one instance by checked moves, and keeps what all pairs have in common. */
#ifndef KEMPE_PATHS_JOIN_H
#define KEMPE_PATHS_JOIN_H

#include "kempe/paths/bridge.h"

/* Starts as {0}, and must not move. */
typedef struct {
  const Instance *instance;
  Ints fixed, fixed_slots;
  Instance held;    /* with a chosen F held in those slots */
  Remainder whole;  /* without steps */
  Remainder peeled; /* after the combinatorial rules; made when first needed */
  Ints courses;     /* all of them */
} Joiner;

/* Every timetable to be joined must agree with `like` on a chosen F. */
subdeg_status joiner_init(Joiner *joiner, const Instance *instance, const int *like,
                          subdeg_error *error);
void joiner_free(Joiner *joiner);

/* Tries the greedy way, and then walks: on what the rules leave, or under rooms on everything. With
 * PART_CONNECTED, `moves` holds checked moves of events. SUBDEG_LIMIT if a way was found but is too
 * long, or there was no time to lift it. */
subdeg_status join_by_walking(Joiner *joiner, const int *from, const int *to, BridgeSearch *search,
                              size_t max_moves, PartVerdict *verdict, Moves *moves,
                              subdeg_error *error);

/* The same by steps that remove every course of `held`, which guarantees moves. `goal` is the
 * proof's timetable. */
subdeg_status join_by_proof(const Joiner *joiner, const Remainder *proof, const int *goal,
                            const int *from, const int *to, double deadline, size_t max_moves,
                            Moves *moves, subdeg_error *error);

#endif
