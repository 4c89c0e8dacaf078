/* Looks for a proof that the rooms can never bind. */
#ifndef KEMPE_SEARCH_ROOMS_HOME_ROOMS_H
#define KEMPE_SEARCH_ROOMS_HOME_ROOMS_H

#include "kempe/rules/remainder.h"
#include "model/base/budget.h"

/* Adds the step for spare rooms if a greedy search finds each remaining course a home room. */
subdeg_status try_spare_rooms(Remainder *remainder, Budget budget, subdeg_error *error);

#endif
