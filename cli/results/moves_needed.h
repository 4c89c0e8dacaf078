/* Which moves a search needs, from the verdicts of each instance in several neighbourhoods. */
#ifndef CLI_RESULTS_MOVES_NEEDED_H
#define CLI_RESULTS_MOVES_NEEDED_H

#include "base/memory.h"
#include "model/neighbourhood.h"

/* The verdicts of one instance. Starts as {0}. */
typedef struct {
  bool rooms, is_listed[NEIGHBOURHOOD_COUNT];
  subdeg_verdict verdict[NEIGHBOURHOOD_COUNT];
} Verdicts;

/* Of the instances with verdicts in several neighbourhoods. Starts as {0}. */
typedef struct {
  long long instances, none_enough, infeasible;
  long long least_enough[NEIGHBOURHOOD_COUNT]; /* proved enough, and no smaller one is */
  Verdicts last;
} MovesNeeded;

void count_moves_needed(MovesNeeded *needs, Verdicts verdicts);

/* Appends a line, unless nothing was counted. */
void describe_moves_needed(const MovesNeeded *needs, Text *text);

#endif
