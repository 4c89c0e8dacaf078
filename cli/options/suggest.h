/* Finds the known word nearest to a mistyped one. Starts as {.typed = ...}. */
#ifndef CLI_OPTIONS_SUGGEST_H
#define CLI_OPTIONS_SUGGEST_H

typedef struct {
  const char *typed;
  const char *best; /* NULL while nothing is near enough */
  int distance;
} Suggestion;

void suggestion_consider(Suggestion *suggestion, const char *known);

#endif
