/* Says why a verdict is unknown, from the way in which each search ended. */
#ifndef CONNECTIVITY_EXPLAIN_UNKNOWN_H
#define CONNECTIVITY_EXPLAIN_UNKNOWN_H

#include "base/memory.h"
#include "connectivity/schedule/schedule.h"

typedef struct {
  const char *limit; /* the name of the one that stopped the run, or NULL */
  bool has_timetable, rooms_bind;
  Endings endings;
} UnknownVerdict;

/* Some search that can give a verdict was still open. */
bool could_more_help(const UnknownVerdict *unknown);

/* Appends whole sentences. */
void explain_unknown(const UnknownVerdict *unknown, Text *text);

#endif
