/* Finds the known word nearest to a mistyped one. Starts as {.typed = ...}. */
#ifndef API_SHARED_SUGGEST_H
#define API_SHARED_SUGGEST_H

typedef struct {
  const char *typed;
  const char *best; /* NULL while nothing is near enough */
  int distance;
} Suggestion;

void suggestion_consider(Suggestion *suggestion, const char *known);

#endif
