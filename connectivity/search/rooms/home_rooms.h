/* Looks for a proof that the rooms can never bind. */
#ifndef CONNECTIVITY_SEARCH_ROOMS_HOME_ROOMS_H
#define CONNECTIVITY_SEARCH_ROOMS_HOME_ROOMS_H

#include "base/budget.h"
#include "connectivity/rules/remainder.h"

/* Adds the step for spare rooms if a greedy search finds each remaining course a home room. */
subdeg_status try_spare_rooms(Remainder *remainder, Budget budget, subdeg_error *error);

#endif
