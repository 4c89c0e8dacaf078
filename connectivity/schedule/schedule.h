/* Lets several searches take turns, in rounds that double. Nobody knows which of them will answer,
 * and this way none delays another by more than a constant factor.
 *
 * Only counted work decides whose turn it is. The limits of the run stop the schedule and do
 * nothing else, so a run with a larger limit passes through all that one with a smaller limit does.
 */
#ifndef CONNECTIVITY_SCHEDULE_SCHEDULE_H
#define CONNECTIVITY_SCHEDULE_SCHEDULE_H

#include "base/budget.h"

#include <stddef.h>

/* What a search can show. */
enum {
  SHOWS_CONNECTED = 1 << 0,
  SHOWS_DISCONNECTED = 1 << 1,
  SHOWS_INFEASIBLE = 1 << 2,
  SHOWS_NO_VERDICT = 1 << 3, /* only evidence or advice */
  SHOWS_A_VERDICT = SHOWS_CONNECTED | SHOWS_DISCONNECTED | SHOWS_INFEASIBLE,
  SHOWS_ANYTHING = SHOWS_A_VERDICT | SHOWS_NO_VERDICT
};

/* One turn of a search. It ends in one of three ways: with an answer, with the budget spent, or by
 * closing the search for good. A search that overdraws its budget has that much less next time. */
typedef struct {
  Budget budget;
  const char *closed_because; /* the search sets it to close, in words for the user */
} Turn;

/* Closes a search that has done its job, or was not needed. It explains no "unknown". */
#define NOTHING_TO_TELL ""

static inline subdeg_status close_search(Turn *turn, const char *reason) {
  turn->closed_because = reason;
  return SUBDEG_OK;
}

/* Closes a search that begins afresh in each turn, unless this turn was too short for it. */
static inline subdeg_status close_unless_cut(Turn *turn, const char *reason) {
  return is_spent(turn->budget) ? SUBDEG_OK : close_search(turn, reason);
}

/* A row of a schedule's table. Each function gets the state that the searches share. */
typedef struct {
  const char *name; /* NULL for one that runs a schedule of its own, which explains itself */
  unsigned shows;
  int first_effort; /* in units of work; in round r it gets 2^r times that */
  int first_round;  /* it sits out the earlier ones */
  subdeg_status (*take_turn)(void *state, Turn *turn, subdeg_error *error);
  bool (*holds)(const void *state);    /* it is of use in this search space; NULL for always */
  bool (*is_ready)(const void *state); /* it has what it needs from others; NULL for always */
} Search;

enum { MOST_SEARCHES = 12 };

/* Set the first five fields. */
typedef struct {
  const Search *searches;
  int count;
  unsigned wanted; /* a search that can show none of this is left out */
  void *state;
  bool (*is_answered)(const void *state);

  int round, next; /* whose turn it is */
  struct {
    long long ticks;
    const char *closed_because;
  } record[MOST_SEARCHES];
} Schedule;

/* Gives turns until there is an answer, no search can go on, or the budget is spent. It may be
 * called again with a new budget, which must have a meter. */
subdeg_status run_schedule(Schedule *schedule, Budget budget, subdeg_error *error);

/* There is no answer yet, and some search could take another turn. */
bool can_go_on(const Schedule *schedule);

/* The search is open, holds here, and has what it waits for. */
bool can_take_turn(const Schedule *schedule, int number);

/* What the search has spent in all its turns, in units. */
static inline long long work_of(const Schedule *schedule, int search) {
  return schedule->record[search].ticks / TICKS_A_UNIT;
}

static inline bool is_closed(const Schedule *schedule, int search) {
  return schedule->record[search].closed_because != NULL;
}

/* Why the searches gave no verdict. Starts as {0}. */
typedef struct {
  int count;
  struct {
    const char *name;
    const char *closed_because; /* NULL if it was still open when the run stopped */
  } at[2 * MOST_SEARCHES];
} Endings;

/* Appends the searches that could have given a verdict. One that waits for another is open only as
 * long as the schedule can go on. */
void list_endings(const Schedule *schedule, Endings *endings);

#endif
