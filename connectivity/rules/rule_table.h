/* The reduction rules, and where each holds. docs/proofs/README.md has the same table. */
#ifndef CONNECTIVITY_RULES_RULE_TABLE_H
#define CONNECTIVITY_RULES_RULE_TABLE_H

#include "connectivity/rules/remainder.h"

typedef struct {
  const char *name;
  const char *phrase; /* a format for a count and a plural s */
  int version;        /* of the first certificates that had it */
  int shortest_chain; /* it holds where the neighbourhood has chains of this length; 0 for all */
  enum { IF_SPARE, IF_BINDING, IF_EITHER } rooms; /* rooms that do not apply are spare */
  bool is_one_way; /* it keeps only "connected", so no "disconnected" may follow it */
} Rule;
extern const Rule RULES[STEP_KINDS];

bool rule_holds(const Remainder *remainder, StepKind kind);

/* The first step after which no "disconnected" may follow, or NULL. */
const Step *first_one_way_step(const Remainder *remainder);

#endif
