#include "kempe/rules/verdict.h"

const char *const VERDICT_NAMES[] = {"unknown", "connected", "disconnected", "infeasible", NULL};
const char *const ARGUMENT_NAMES[] = {"none",        "degeneracy", "subdegeneracy", "rules", "pins",
                                      "enumeration", "overfull",   "sat",           NULL};

const char *const STEP_NAMES[] = {"forced", "unblockable", "merge", "pin", "enumerated", NULL};
