#include "kempe/rules/verdict.h"

const char *const VERDICT_NAMES[] = {"unknown", "connected", "disconnected", "infeasible", NULL};
const char *const ARGUMENT_NAMES[] = {"none",       "degeneracy",   "subdegeneracy", "rules",
                                      "pins",       "enumeration",  "overfull",      "sat",
                                      "tightening", "closed-class", "cases",         NULL};

const char *const STEP_NAMES[] = {"forced", "unblockable", "merge",     "pin", "enumerated",
                                  "anchor", "tighten",     "dominated", NULL};

Argument strongest_argument(const Remainder *remainder) {
  return count_steps(remainder, STEP_PIN)          ? ARGUMENT_PINS
         : count_steps(remainder, STEP_ENUMERATED) ? ARGUMENT_ENUMERATION
         : count_steps(remainder, STEP_TIGHTEN)    ? ARGUMENT_TIGHTENING
                                                   : ARGUMENT_RULES;
}
