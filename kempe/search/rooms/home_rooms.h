/* Looks for a proof that the rooms can never bind. */
#ifndef KEMPE_SEARCH_ROOMS_HOME_ROOMS_H
#define KEMPE_SEARCH_ROOMS_HOME_ROOMS_H

#include "model/instance.h"

/* Gives each course a room that suits it, and that it shares only with courses that it never meets
 * in a slot. Greedy; leaves `home` as {0} if it fails, or if there are precedences. */
subdeg_status find_home_rooms(const Instance *instance, double deadline, Ints *home,
                              subdeg_error *error);

#endif
