/* Splits courses into cliques so that a count of full slots goes through. */
#ifndef CONNECTIVITY_SEARCH_ROOMS_PARTITION_H
#define CONNECTIVITY_SEARCH_ROOMS_PARTITION_H

#include "base/budget.h"
#include "connectivity/rules/rooms/full_slots.h"

/* Appends the cliques of more than one course, if it finds such a split. With no
 * `effort`, in steps for each course, it only tries every course by itself. */
subdeg_status find_partition(const FullSlots *count, int effort, Budget budget, Cliques *cliques,
                             bool *found, subdeg_error *error);

#endif
