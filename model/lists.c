#include "model/lists.h"

#include <string.h>

/* Turns the lengths in start[1 ..] into offsets and allocates the items. */
static subdeg_status allocate_items(int rows, Lists *lists, subdeg_error *error) {
  for (int row = 0; row < rows; row++)
    lists->start[row + 1] += lists->start[row];
  lists->items = NEW_ARRAY(int, lists->start[rows]);
  return lists->items ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

/* Filling a row advances its start to that of the next row; this undoes it. */
static void rewind_starts(int rows, Lists *lists) {
  memmove(lists->start + 1, lists->start, (size_t)rows * sizeof(size_t));
  lists->start[0] = 0;
}

/* Rows keep the order and the repeats of `pairs`. */
static subdeg_status group_by_row(int rows, const Ints *pairs, Lists *lists, subdeg_error *error) {
  TRY(MEMORY_STATUS(*pairs, error));
  lists->start = NEW_ARRAY(size_t, rows + 1);
  if (!lists->start)
    return FAIL_NO_MEMORY(error);
  for (size_t i = 0; i < pairs->count; i += 2)
    lists->start[pairs->at[i] + 1]++;
  TRY(allocate_items(rows, lists, error));
  for (size_t i = 0; i < pairs->count; i += 2)
    lists->items[lists->start[pairs->at[i]]++] = pairs->at[i + 1];
  rewind_starts(rows, lists);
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

/* Puts the larger end of each edge first and drops loops. */
static void orient_downwards(Ints *edges) {
  size_t kept = 0;
  for (size_t i = 0; i + 1 < edges->count; i += 2) {
    int u = edges->at[i], v = edges->at[i + 1];
    edges->at[kept] = max_int(u, v);
    edges->at[kept + 1] = min_int(u, v);
    kept += u != v ? 2 : 0;
  }
  edges->count = kept;
}

/* Two counting passes sort every row: visiting rows upwards appends to their neighbours in
 * increasing order. The first fills the higher neighbours, the second the lower ones. */
subdeg_status lists_from_edges(int rows, Ints *edges, Lists *lists, subdeg_error *error) {
  SCOPED(lists_free) Lists lower = {0};
  orient_downwards(edges);
  TRY(group_by_row(rows, edges, &lower, error));
  ints_free(edges);

  SCOPED(pool_free) Pool scratch = {0};
  struct Tally {
    int last_seen_by, higher;
  } *tally = POOL_ARRAY(&scratch, struct Tally, rows);
  size_t *next = POOL_ARRAY(&scratch, size_t, rows);
  lists->start = NEW_ARRAY(size_t, rows + 1);
  if (scratch.failed || !lists->start)
    return FAIL_NO_MEMORY(error);
  size_t kept = 0;
  for (int row = 0; row < rows; row++) {
    size_t begin = kept;
    FOR_NEIGHBOURS (low, lower, row)
      if (tally[low].last_seen_by != row) {
        tally[low].last_seen_by = row;
        tally[low].higher++;
        lower.items[kept++] = low;
      }
    lower.start[row] = begin;
  }
  lower.start[rows] = kept;

  for (int row = 0; row < rows; row++)
    lists->start[row + 1] = (size_t)lists_length(&lower, row) + (size_t)tally[row].higher;
  TRY(allocate_items(rows, lists, error));
  for (int row = 0; row < rows; row++)
    next[row] = lists->start[row + 1] - (size_t)tally[row].higher;
  for (int row = 0; row < rows; row++)
    FOR_NEIGHBOURS (low, lower, row)
      lists->items[next[low]++] = row;
  memcpy(next, lists->start, (size_t)rows * sizeof(size_t));
  for (int row = 0; row < rows; row++)
    for (size_t i = next[row]; i < lists->start[row + 1]; i++)
      lists->items[next[lists->items[i]]++] = row;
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
