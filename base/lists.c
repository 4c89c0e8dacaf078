/* Builds and searches sorted lists. base/adjacency.c has the faster builder for large graphs. */
#include "base/lists.h"

/* A counting sort, filled from the back. Rows keep the order and the repeats of `pairs`. */
static subdeg_status group_by_row(int rows, const Ints *pairs, Lists *lists, subdeg_error *error) {
  TRY(MEMORY_STATUS(*pairs, error));
  lists->start = NEW_ARRAY(size_t, rows + 1);
  lists->items = NEW_ARRAY(int, pairs->count / 2);
  if (!lists->start || !lists->items)
    return FAIL_NO_MEMORY(error);
  if (pairs->count == 0)
    return SUBDEG_OK;
  for (size_t i = 0; i < pairs->count; i += 2)
    lists->start[pairs->at[i]]++;
  for (int row = 0; row < rows; row++)
    lists->start[row + 1] += lists->start[row];
  for (size_t i = pairs->count; i > 0; i -= 2)
    lists->items[--lists->start[pairs->at[i - 2]]] = pairs->at[i - 1];
  return SUBDEG_OK;
}

subdeg_status lists_from_pairs(int rows, const Ints *pairs, Lists *lists, subdeg_error *error) {
  TRY(group_by_row(rows, pairs, lists, error));
  size_t kept = 0;
  for (int row = 0; row < rows; row++) {
    size_t begin = lists->start[row], end = lists->start[row + 1];
    sort_ints(lists->items + begin, end - begin);
    lists->start[row] = kept;
    for (size_t i = begin; i < end; i++)
      if (kept == lists->start[row] || lists->items[kept - 1] != lists->items[i])
        lists->items[kept++] = lists->items[i];
  }
  lists->start[rows] = kept;
  return SUBDEG_OK;
}

ptrdiff_t lists_find(const Lists *lists, int row, int item) {
  size_t low = lists->start[row], high = lists->start[row + 1];
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (lists->items[middle] == item)
      return (ptrdiff_t)middle;
    if (lists->items[middle] < item)
      low = middle + 1;
    else
      high = middle;
  }
  return -1;
}

void lists_free(Lists *lists) {
  free(lists->start);
  free(lists->items);
  *lists = (Lists){0};
}
