/* What the decision has found. */
#ifndef CONNECTIVITY_RESULT_H
#define CONNECTIVITY_RESULT_H

#include "connectivity/rules/verdict.h"

/* Starts as {0}, and must not move. */
typedef struct {
  subdeg_verdict verdict;
  Argument argument;   /* in the search space that the proof is for */
  Instance proved;     /* the instance in that space; borrowed */
  Remainder remainder; /* of `proved`; its steps are the proof */
  Ints timetables[2];  /* a slot for each event: one if any was found, two if disconnected */
  Ints separating;     /* disconnected: the events on which they are separated */
  int split_course;    /* by enumeration: a course of the part that separates them */
  int states;          /* by a closed class: how many the first timetable reaches */
  Ints overfull;       /* infeasible: courses that all conflict, and lack slots */
} Connectivity;

static inline void connectivity_free(Connectivity *result) {
  remainder_free(&result->remainder);
  ints_free(&result->timetables[0]);
  ints_free(&result->timetables[1]);
  ints_free(&result->separating);
  ints_free(&result->overfull);
}

/* `from` is left as {0}. */
static inline void move_result(Connectivity *to, Connectivity *from) {
  connectivity_free(to);
  *to = *from;
  to->remainder.instance = &to->proved;
  *from = (Connectivity){0};
}

/* Drops all steps, and goes on in the given search space. */
static inline void restart_proof(Connectivity *result, const Instance *instance,
                                 SearchSpace space) {
  remainder_free(&result->remainder);
  result->proved = in_space(instance, space);
  result->remainder.instance = &result->proved;
}

/* It cannot fail. The status lets a search end with `return conclude(...)`. */
static inline subdeg_status conclude(Connectivity *result, subdeg_verdict verdict,
                                     Argument argument) {
  result->verdict = verdict;
  result->argument = argument;
  return SUBDEG_OK;
}

#endif
