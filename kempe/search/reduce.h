/* The combinatorial rules: forced courses, unblockable courses and twins. Each gives an instance
 * that is connected, disconnected or infeasible exactly if the one before it is. */
#ifndef KEMPE_SEARCH_REDUCE_H
#define KEMPE_SEARCH_REDUCE_H

#include "kempe/rules/remainder.h"

/* Applies the rules until none fits, or until a course is starved. */
subdeg_status apply_rules(Remainder *remainder, bool merge_twins, subdeg_error *error);

#endif
