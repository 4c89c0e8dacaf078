/* A verdict in words. */
#ifndef KEMPE_REASON_H
#define KEMPE_REASON_H

#include "kempe/connectivity.h"

int count_steps(const Remainder *remainder, StepKind kind);

/* Appends the argument, and the steps that it took. */
void describe_reason(const Analysis *analysis, const Connectivity *result, Text *reason);

#endif
