/* A sorted list of ints for each row, in two flat arrays. Starts as {0}. */
#ifndef BASE_LISTS_H
#define BASE_LISTS_H

#include "base/memory.h"

typedef struct {
  size_t *start; /* row r is items[start[r]] .. items[start[r + 1] - 1] */
  int *items;
} Lists;

/* Builds rows from (row, item) pairs in any order, dropping repeats. */
subdeg_status lists_from_pairs(int rows, const Ints *pairs, Lists *lists, subdeg_error *error);

/* Builds adjacency lists from undirected edges, dropping loops and repeats. Empties `edges`
 * early, because on a large graph it is as big as the result. O(n + m). */
subdeg_status lists_from_edges(int rows, Ints *edges, Lists *lists, subdeg_error *error);

/* The index in `items` of `item` in `row`, or -1. O(log length). */
ptrdiff_t lists_find(const Lists *lists, int row, int item);
void lists_free(Lists *lists);

static inline int lists_length(const Lists *lists, int row) {
  return (int)(lists->start[row + 1] - lists->start[row]);
}

/* How many steps ahead a loop over a large graph asks for the memory that it will need. Fewer
 * leave it waiting; with more, the memory has left the cache again. */
enum { PREFETCH_DISTANCE = 16 };

/* Forced inline, or GCC finds no effect in it and drops the call. */
static inline __attribute__((always_inline)) void lists_prefetch_row(const Lists *lists, int row) {
  __builtin_prefetch(lists->items + lists->start[row]);
  __builtin_prefetch(lists->items + (lists->start[row] + lists->start[row + 1]) / 2);
  __builtin_prefetch(lists->items + lists->start[row + 1]);
}

/* Declares `item` and runs the next statement for each entry of the row. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `item` is a declarator */
#define FOR_NEIGHBOURS(item, lists, row)                                                           \
  for (int item = 0, *item##_at = (lists).items + (lists).start[row],                              \
           *item##_end = (lists).items + (lists).start[(row) + 1];                                 \
       item##_at < item##_end && (item = *item##_at, true); item##_at++)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
