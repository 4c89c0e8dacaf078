/* The combinatorial rules: forced courses, unblockable courses and twins. Each gives an instance
 * that is connected, disconnected or infeasible exactly if the one before it is. */
#ifndef CONNECTIVITY_SEARCH_REDUCE_H
#define CONNECTIVITY_SEARCH_REDUCE_H

#include "base/budget.h"
#include "connectivity/rules/remainder.h"

/* `open` gets how many slots the course's neighbours always leave it, counting no further than
 * `enough`. `slots` gets the set that shows it. */
subdeg_status find_unblocked_slots(const Remainder *remainder, int course, int enough, int *open,
                                   Ints *slots, subdeg_error *error);

/* What one such call costs. */
long long ticks_to_match(const Remainder *remainder, int course);

/* Applies the rules that hold until none fits, or until a course has too few slots. It charges the
 * budget, but always goes to the end. */
subdeg_status apply_rules(Remainder *remainder, bool merge_twins, Budget budget,
                          subdeg_error *error);

#endif
