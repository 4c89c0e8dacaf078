/* A growing list of items with keys, and its order. */
#include "connectivity/search/ranking.h"

#include <stdlib.h>

void push_ranked(Ranking *ranking, int key, int item) {
  if (ranking->count == ranking->capacity) {
    Ranked *grown = array_grow(ranking->at, &ranking->capacity, ranking->count + 1, sizeof *grown);
    if (!grown) {
      ranking->failed = true;
      return;
    }
    ranking->at = grown;
  }
  ranking->at[ranking->count++] = (Ranked){key, item};
}

static int compare_ranked(const void *left, const void *right) {
  const Ranked *one = left, *other = right;
  return one->key != other->key ? one->key - other->key : one->item - other->item;
}

void sort_ranking(Ranking *ranking) {
  if (ranking->count)
    qsort(ranking->at, ranking->count, sizeof *ranking->at, compare_ranked);
}

void ranking_free(Ranking *ranking) {
  free(ranking->at);
  *ranking = (Ranking){0};
}
