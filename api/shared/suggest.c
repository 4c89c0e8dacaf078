/* Judges typing errors by the Damerau-Levenshtein distance. */
#include "api/shared/suggest.h"

#include "base/memory.h"

#include <string.h>

/* Only so many letters are compared. That covers every known word, and keeps the table small. */
enum { LONGEST = 40 };

/* Words that start with so many equal letters count as near, as "cert" and "certificate" are.
 * Fewer would suggest unrelated words. */
enum { COMMON_START = 4 };

/* Insertions, deletions, replacements and swaps of neighbours each cost one. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
  int cost[LONGEST + 1][LONGEST + 1] = {{0}}; /* between the first i of a and the first j of b */
  for (int i = 0; i <= a_length; i++)
    for (int j = 0; j <= b_length; j++) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      int by_insertion = min_int(cost[i - 1][j], cost[i][j - 1]) + 1;
      int by_replacement = cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]);
      bool are_swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      cost[i][j] = min_int(by_insertion, by_replacement);
      if (are_swapped)
        cost[i][j] = min_int(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  return cost[a_length][b_length];
}

void suggestion_consider(Suggestion *suggestion, const char *known) {
  const char *typed = suggestion->typed;
  int typed_length = (int)strnlen(typed, LONGEST);
  int most_errors = 1 + typed_length / 4;
  int distance = edit_distance(typed, typed_length, known, (int)strnlen(known, LONGEST));
  if (strncmp(typed, known, COMMON_START) == 0)
    distance = min_int(distance, most_errors);
  if (distance <= most_errors && (!suggestion->best || distance < suggestion->distance)) {
    suggestion->best = known;
    suggestion->distance = distance;
  }
}
