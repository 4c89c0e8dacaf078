/* The verdicts, and the kinds of argument behind them. */
#ifndef KEMPE_RULES_VERDICT_H
#define KEMPE_RULES_VERDICT_H

#include "model/base/status.h"

#define CONNECTIVITY_FORMAT "subdeg-connectivity"

extern const char *const VERDICT_NAMES[]; /* by subdeg_verdict; ends with NULL */

typedef enum {
  ARGUMENT_NONE,
  ARGUMENT_DEGENERACY,    /* the paper's Corollary 1 */
  ARGUMENT_SUBDEGENERACY, /* the paper's Corollary 2 */
  ARGUMENT_RULES,
  ARGUMENT_PINS,
  ARGUMENT_ENUMERATION,
  ARGUMENT_OVERFULL,
  ARGUMENT_SAT
} Argument;
extern const char *const ARGUMENT_NAMES[]; /* ends with NULL */

extern const char *const STEP_NAMES[]; /* by StepKind; ends with NULL */

#endif
