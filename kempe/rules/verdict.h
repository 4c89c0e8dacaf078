/* The verdicts, and the kinds of argument behind them. */
#ifndef KEMPE_RULES_VERDICT_H
#define KEMPE_RULES_VERDICT_H

#include "kempe/rules/remainder.h"

#define CONNECTIVITY_FORMAT "subdeg-connectivity"
#define CONNECTIVITY_VERSION 2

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
  ARGUMENT_CASES /* one for each placement of a chosen F */
} Argument;
extern const char *const ARGUMENT_NAMES[]; /* ends with NULL */

extern const char *const STEP_NAMES[]; /* by StepKind; ends with NULL */

/* Every slot is open to every event and none is fixed, as the paper's Corollary 1 demands. */
static inline bool is_all_free(const Instance *instance) {
  return !instance->chosen && instance->unavailable.start[instance->conflicts.nodes] == 0;
}

/* What a verdict of "connected" by these steps is credited to. */
Argument strongest_argument(const Remainder *remainder);

#endif
