/* A verdict in words. */
#ifndef KEMPE_REASON_H
#define KEMPE_REASON_H

#include "kempe/connectivity.h"

#define FIXED_NOTE "Fixed vertices never move: the verdict is about timetables that agree on them."

/* Appends the argument, and the steps that it took. */
void describe_reason(const Analysis *analysis, const Connectivity *result, Text *reason);

#endif
