/* Kempe exchanges from one timetable to another. */
#ifndef KEMPE_RECONFIGURE_H
#define KEMPE_RECONFIGURE_H

#include "kempe/rules/enumerate.h"

/* `from` and `to` give each event its slot. With PART_CONNECTED, `moves` holds checked moves of
 * events; PART_SPLIT proves that there are none. SUBDEG_LIMIT if none were found within the limits.
 */
subdeg_status reconfigure(const Instance *instance, const int *from, const int *to,
                          SearchLimits limits, size_t max_moves, PartVerdict *verdict, Ints *moves,
                          subdeg_error *error);

#endif
