/* Adjacency lists from edges. Writing each arc straight to its row would miss the cache every
 * time; so arcs go first to a block of rows, and each block is then sorted within the cache. */
#include "model/base/lists.h"

#include <stdint.h>

enum { ROW_BITS = 10, BLOCK_ROWS = 1 << ROW_BITS, DIGIT_BITS = 10, DIGITS = 1 << DIGIT_BITS };

typedef struct {
  Pool pool;
  int blocks;
  size_t *end;       /* by block */
  uint16_t *row;     /* by arc: its row within the block */
  uint64_t *keys[2]; /* one block's arcs as row << 32 | item, and room to sort them */
} Arcs;

static void arcs_free(Arcs *arcs) {
  pool_free(&arcs->pool);
}

/* Returns the size of the largest block, and leaves each `end` at the block's start. */
static size_t measure_blocks(const Ints *edges, Arcs *arcs) {
  size_t total = 0, largest = 0;
  for (size_t i = 0; i < edges->count; i++)
    arcs->end[edges->at[i] >> ROW_BITS]++;
  for (int block = 0; block < arcs->blocks; block++) {
    size_t size = arcs->end[block];
    arcs->end[block] = total;
    total += size;
    largest = size > largest ? size : largest;
  }
  return largest;
}

static void distribute(const Ints *edges, Arcs *arcs, int *items) {
  for (size_t i = 0; i < edges->count; i++) {
    size_t place = arcs->end[edges->at[i] >> ROW_BITS]++;
    arcs->row[place] = (uint16_t)(edges->at[i] % BLOCK_ROWS);
    items[place] = edges->at[i ^ 1];
    __builtin_prefetch(items + place + 16, 1);
    __builtin_prefetch(arcs->row + place + 32, 1);
  }
}

/* One stable pass of a radix sort; the result is in keys[0]. */
static void sort_by_digit(Arcs *arcs, size_t count, int shift) {
  uint64_t *from = arcs->keys[0], *to = arcs->keys[1];
  uint32_t next[DIGITS] = {0}, total = 0;
  for (size_t i = 0; i < count; i++)
    next[(from[i] >> shift) % DIGITS]++;
  for (int digit = 0; digit < DIGITS; digit++) {
    total += next[digit];
    next[digit] = total - next[digit];
  }
  for (size_t i = 0; i < count; i++)
    to[next[(from[i] >> shift) % DIGITS]++] = from[i];
  arcs->keys[0] = to;
  arcs->keys[1] = from;
}

/* Sorts a block and moves it down to follow the `kept` items, without loops and repeats. */
static void finish_block(Arcs *arcs, int block, int rows, size_t *kept, Lists *lists) {
  size_t begin = block ? arcs->end[block - 1] : 0, count = arcs->end[block] - begin;
  for (size_t i = 0; i < count; i++)
    arcs->keys[0][i] = (uint64_t)arcs->row[begin + i] << 32 | (uint32_t)lists->items[begin + i];
  for (int shift = 0; shift < 30 && (rows - 1) >> shift; shift += DIGIT_BITS)
    sort_by_digit(arcs, count, shift);
  sort_by_digit(arcs, count, 32);
  const uint64_t *keys = arcs->keys[0];
  size_t next = *kept;
  for (size_t i = 0; i < count; i++) {
    int row = block * BLOCK_ROWS + (int)(keys[i] >> 32), item = (int)(uint32_t)keys[i];
    lists->items[next] = item;
    next += item != row && (i == 0 || keys[i] != keys[i - 1]);
    lists->start[row + 1] = next;
  }
  *kept = next;
}

subdeg_status lists_from_edges(int rows, Ints *edges, Lists *lists, subdeg_error *error) {
  enum { PREFETCH_ROOM = 32 };
  SCOPED(arcs_free) Arcs arcs = {.blocks = (rows + BLOCK_ROWS - 1) / BLOCK_ROWS};
  TRY(MEMORY_STATUS(*edges, error));
  arcs.end = POOL_ARRAY(&arcs.pool, size_t, arcs.blocks);
  arcs.row = POOL_ARRAY(&arcs.pool, uint16_t, edges->count + PREFETCH_ROOM);
  lists->items = NEW_ARRAY(int, edges->count + PREFETCH_ROOM);
  lists->start = NEW_ARRAY(size_t, rows + 1);
  if (arcs.pool.failed || !lists->items || !lists->start)
    return FAIL_NO_MEMORY(error);
  size_t largest = measure_blocks(edges, &arcs), kept = 0;
  distribute(edges, &arcs, lists->items);
  ints_free(edges);
  arcs.keys[0] = POOL_ARRAY(&arcs.pool, uint64_t, largest);
  arcs.keys[1] = POOL_ARRAY(&arcs.pool, uint64_t, largest);
  TRY(MEMORY_STATUS(arcs.pool, error));
  for (int block = 0; block < arcs.blocks; block++)
    finish_block(&arcs, block, rows, &kept, lists);
  for (int row = 0; row < rows; row++)
    if (lists->start[row + 1] < lists->start[row]) /* an empty row */
      lists->start[row + 1] = lists->start[row];
  return SUBDEG_OK;
}
