/* A verdict in words. */
#ifndef CONNECTIVITY_REASON_H
#define CONNECTIVITY_REASON_H

#include "connectivity/rules/rule_table.h"
#include "exact/analysis.h"
#include "formats/json/document.h"

#define FIXED_NOTE "Fixed vertices never move: the verdict is about timetables that agree on them."

/* Appends the argument of a checked certificate, and the steps that it took. `obstacle` says what
 * stopped an unknown verdict. The analysis is needed for a corollary. */
void describe_reason(const Instance *instance, const Analysis *analysis, const json_t *certificate,
                     const char *obstacle, Text *reason);

int count_claimed_steps(const json_t *certificate, StepKind kind);

#endif
