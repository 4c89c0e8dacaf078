/* Puts courses or cliques in the order of a key, for the searches that try the best ones first. */
#ifndef CONNECTIVITY_SEARCH_RANKING_H
#define CONNECTIVITY_SEARCH_RANKING_H

#include "base/memory.h"

typedef struct {
  int key, item;
} Ranked;

/* Starts as {0}, and remembers a failed allocation. */
typedef struct {
  Ranked *at;
  size_t count, capacity;
  bool failed;
} Ranking;

void push_ranked(Ranking *ranking, int key, int item);

/* Least key first. Ties go by the item, so that the order is the same on every platform. */
void sort_ranking(Ranking *ranking);
void ranking_free(Ranking *ranking);

#endif
