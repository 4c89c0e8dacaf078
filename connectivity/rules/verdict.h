/* The verdicts, and the kinds of argument behind them. */
#ifndef CONNECTIVITY_RULES_VERDICT_H
#define CONNECTIVITY_RULES_VERDICT_H

#include "connectivity/rules/rule_table.h"

#define CONNECTIVITY_FORMAT "subdeg-connectivity"
/* A certificate that stays within the paper's search space is still written as version 2. */
#define CONNECTIVITY_VERSION 3

#define PAPERS_SPACE ((SearchSpace){.neighbourhood = MOVES_KEMPE, .rooms = false})

extern const char *const VERDICT_NAMES[]; /* by subdeg_verdict; ends with NULL */

typedef enum {
  ARGUMENT_NONE,
  ARGUMENT_DEGENERACY,    /* the paper's Corollary 1 */
  ARGUMENT_SUBDEGENERACY, /* the paper's Corollary 2 */
  ARGUMENT_RULES,
  ARGUMENT_PINS,
  ARGUMENT_ENUMERATION,
  ARGUMENT_OVERFULL,
  ARGUMENT_SAT,
  ARGUMENT_TIGHTENING,
  ARGUMENT_CLOSED_CLASS,
  ARGUMENT_CASES, /* one for each placement of the fixed vertices */
  ARGUMENT_TOO_FEW_ROOMS,
  ARGUMENT_SPARE_ROOMS,   /* they can never bind */
  ARGUMENT_WITHOUT_ROOMS, /* the verdict holds even without them */
  ARGUMENT_ROOM_RULES
} Argument;
extern const char *const ARGUMENT_NAMES[]; /* ends with NULL */

/* Every slot is open to every event and none is fixed, as the paper's Corollary 1 demands. */
static inline bool is_all_free(const Instance *instance) {
  return !instance->fixed_by_user && instance->unavailable.start[instance->conflicts.nodes] == 0;
}

/* What a verdict of "connected" by these steps is credited to. */
Argument strongest_argument(const Remainder *remainder);

/* Under rooms, a verdict is credited to what got round them. `proof` is in the space that the proof
 * is for, and gives the argument `own`. */
Argument credited_argument(SearchSpace asked, const Remainder *proof, Argument own);

/* A verdict for the search space `proved` also holds in `asked`, given valid timetables. */
bool carries_over(subdeg_verdict verdict, SearchSpace proved, SearchSpace asked);

/* Where a course cannot join the move that needs its place, it needs one more slot to step to. */
static inline int spare_slot(const Instance *instance) {
  return instance->neighbourhood != MOVES_KEMPE;
}

#endif
