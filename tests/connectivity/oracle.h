/* Full enumeration of tiny instances, event by event, sharing no code with connectivity/. */
#ifndef TESTS_CONNECTIVITY_ORACLE_H
#define TESTS_CONNECTIVITY_ORACLE_H

#include "base/random.h"
#include "connectivity/rules/remainder.h"
#include "model/moves.h"

enum { TINY_MAX = 16 };

/* An instance with a bit mask for each set of events, slots or rooms. */
typedef struct {
  int events, slots;
  int course[TINY_MAX];
  unsigned adjacent[TINY_MAX], list[TINY_MAX];
  SearchSpace space;
  unsigned suits[TINY_MAX], before[TINY_MAX]; /* by event: rooms; events that must be earlier */
} Tiny;

/* Tight enough that many are disconnected or infeasible. */
void tight_instance(int seed, int max_events, Instance *instance);

/* With equal slots, and with two timetables planted, so that many are disconnected. */
void symmetric_instance(int seed, int max_events, Instance *instance);

/* Larger and sparser, so that Kempe chains are long. */
void sparse_instance(int seed, Instance *instance);
Tiny tiny_from_instance(const Instance *instance);
Tiny tiny_from_remainder(const Remainder *remainder);

/* All timetables of a tiny instance, and their components. Starts as {0}. */
typedef struct {
  Tiny tiny;
  uint64_t *timetables; /* four bits an event, in increasing order */
  size_t count, capacity;
  int *component; /* by timetable, from 1 */
  int components;
} Space;

/* False if there are more than `max_count` timetables. */
bool space_build(Space *space, Tiny tiny, size_t max_count);
void space_free(Space *space);
subdeg_verdict space_verdict(const Space *space);
void space_timetable(const Space *space, size_t number, int *slot_of);
int space_component_of(const Space *space, const int *slot_of);

void space_pick(const Space *space, Random *random, int *slot_of);

/* Whether no moves join two timetables on the subgraph that `events` induce. */
bool is_apart_on(const Tiny *whole, const Ints *events, const int *one, const int *other);

/* By trying every assignment of rooms, if they apply. */
bool tiny_allows(const Tiny *tiny, const int *slot_of);

/* Makes a move of events if the search space has it. */
bool tiny_move(const Tiny *tiny, int *slot_of, Move move);

/* Fails the test unless the moves lead there, up to the order of each course's lectures. */
void tiny_replay(const Tiny *tiny, const int *from, const int *to, const Moves *moves);

#endif
