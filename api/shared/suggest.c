#include "api/shared/suggest.h"

#include "base/memory.h"

#include <string.h>

enum { LONGEST = 40 };

/* Insertions, deletions, replacements and swaps of neighbours each cost one. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
  int cost[LONGEST + 1][LONGEST + 1] = {{0}};
  for (int i = 0; i <= a_length; i++)
    for (int j = 0; j <= b_length; j++) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = min_int(min_int(cost[i - 1][j], cost[i][j - 1]) + 1,
                           cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        cost[i][j] = min_int(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  return cost[a_length][b_length];
}

void suggestion_consider(Suggestion *suggestion, const char *known) {
  int typed_length = (int)strnlen(suggestion->typed, LONGEST);
  int distance =
      edit_distance(suggestion->typed, typed_length, known, (int)strnlen(known, LONGEST));
  if (typed_length >= 3 && strncmp(suggestion->typed, known, 4) == 0)
    distance = min_int(distance, 1 + typed_length / 4);
  if (distance <= 1 + typed_length / 4 && (!suggestion->best || distance < suggestion->distance)) {
    suggestion->best = known;
    suggestion->distance = distance;
  }
}
