/* Adjacency lists from edges. Writing each arc straight to its row would miss the cache every
 * time; so arcs go first to a block of rows, and each block is then sorted within the cache.
 * Two threads share first the edges and then the blocks. */
#include "base/lists.h"
#include "base/parallel.h"

#include <stdint.h>
#include <string.h>

enum { MOST_ROW_BITS = 10, MOST_DIGIT_BITS = 11, PREFETCH_ROOM = 32 };

/* Until its block is sorted, an arc is one word: its row within the block, then its item. */
typedef struct {
  int rows, blocks, row_bits, item_bits;
  size_t *block_start;
  Lists *lists;
} Layout;

typedef struct {
  const Layout *layout;
  const int *ends; /* its share of the edges */
  size_t end_count;
  size_t *next; /* by block: first a count, then where its next arc goes */
  int first_block, end_block;
  uint32_t *spare; /* room to sort a block */
  size_t kept_end; /* of its items, without loops and repeats */
} Half;

static void count_arcs(void *argument) {
  const Half half = *(Half *)argument;
  int row_bits = half.layout->row_bits;
  for (size_t i = 0; i < half.end_count; i++)
    half.next[half.ends[i] >> row_bits]++;
}

static void distribute(void *argument) {
  const Half half = *(Half *)argument;
  const Layout layout = *half.layout;
  uint32_t *arcs = (uint32_t *)layout.lists->items, row_mask = (1U << layout.row_bits) - 1;
  for (size_t i = 0; i < half.end_count; i++) {
    size_t place = half.next[half.ends[i] >> layout.row_bits]++;
    arcs[place] =
        ((uint32_t)half.ends[i] & row_mask) << layout.item_bits | (uint32_t)half.ends[i ^ 1];
    __builtin_prefetch(arcs + place + PREFETCH_ROOM, 1);
  }
}

/* A radix sort. Returns `keys` or `spare`, whichever holds the result. */
static uint32_t *sort_keys(uint32_t *keys, uint32_t *spare, size_t count, int bits) {
  int passes = (bits + MOST_DIGIT_BITS - 1) / MOST_DIGIT_BITS, width = (bits + passes - 1) / passes;
  uint32_t next[1 << MOST_DIGIT_BITS], mask = (1U << width) - 1;
  for (int shift = 0; count > 1 && shift < bits; shift += width) {
    memset(next, 0, sizeof *next << width);
    for (size_t i = 0; i < count; i++)
      next[keys[i] >> shift & mask]++;
    for (uint32_t digit = 0, total = 0; digit <= mask; digit++) {
      total += next[digit];
      next[digit] = total - next[digit];
    }
    for (size_t i = 0; i < count; i++)
      spare[next[keys[i] >> shift & mask]++] = keys[i];
    uint32_t *sorted = spare;
    spare = keys;
    keys = sorted;
  }
  return keys;
}

/* Sorts its blocks and closes them up, without loops and repeats. Sets the end of each row that
 * has an arc. */
static void finish_blocks(void *argument) {
  Half *half = argument;
  const Layout layout = *half->layout;
  int *items = layout.lists->items;
  size_t *row_end = layout.lists->start + 1, kept = layout.block_start[half->first_block];
  for (int block = half->first_block; block < half->end_block; block++) {
    size_t begin = layout.block_start[block], count = layout.block_start[block + 1] - begin;
    const uint32_t *arcs = sort_keys((uint32_t *)items + begin, half->spare, count,
                                     layout.row_bits + layout.item_bits);
    uint64_t previous = UINT64_MAX;
    for (size_t i = 0; i < count; i++) {
      uint32_t arc = arcs[i];
      int row = (block << layout.row_bits) + (int)(arc >> layout.item_bits);
      int item = (int)(arc & ((1U << layout.item_bits) - 1));
      items[kept] = item;
      kept += item != row && arc != previous;
      row_end[row] = kept;
      previous = arc;
    }
  }
  half->kept_end = kept;
}

/* Turns the counts into places, and gives each half about as many arcs to sort. Returns the size of
 * the largest block. */
static size_t place_blocks(Layout *layout, Half halves[2], size_t arcs) {
  size_t total = 0, largest = 0;
  for (int block = 0; block < layout->blocks; block++) {
    size_t first = halves[0].next[block], size = first + halves[1].next[block];
    layout->block_start[block] = halves[0].next[block] = total;
    halves[1].next[block] = total + first;
    if (total + size / 2 <= arcs / 2)
      halves[0].end_block = halves[1].first_block = block + 1;
    total += size;
    largest = size > largest ? size : largest;
  }
  layout->block_start[layout->blocks] = total;
  halves[1].end_block = layout->blocks;
  return largest;
}

static void join_halves(const Layout *layout, const Half halves[2]) {
  Lists *lists = layout->lists;
  size_t second = layout->block_start[halves[1].first_block], gap = second - halves[0].kept_end;
  if (gap)
    memmove(lists->items + halves[0].kept_end, lists->items + second,
            (halves[1].kept_end - second) * sizeof(int));
  for (int row = 0; row < layout->rows; row++) {
    size_t *end = &lists->start[row + 1];
    if (*end && row >> layout->row_bits >= halves[1].first_block)
      *end -= gap;
    if (*end < lists->start[row]) /* a row without arcs */
      *end = lists->start[row];
  }
}

subdeg_status lists_from_edges(int rows, Ints *edges, Lists *lists, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  TRY(MEMORY_STATUS(*edges, error));
  Layout layout = {.rows = rows,
                   .item_bits = 32 - __builtin_clz((unsigned)max_int(rows - 1, 1)),
                   .lists = lists};
  layout.row_bits = min_int(min_int(MOST_ROW_BITS, layout.item_bits), 32 - layout.item_bits);
  layout.blocks = (rows >> layout.row_bits) + 1;
  layout.block_start = POOL_ARRAY(&scratch, size_t, layout.blocks + 1);
  size_t arcs = edges->count, middle = arcs / 4 * 2;
  Half halves[2] = {
      {&layout, edges->at, middle, .next = POOL_ARRAY(&scratch, size_t, layout.blocks)},
      {&layout, arcs ? edges->at + middle : NULL, arcs - middle,
       .next = POOL_ARRAY(&scratch, size_t, layout.blocks)}};
  lists->items = NEW_ARRAY(int, arcs + PREFETCH_ROOM);
  lists->start = NEW_ARRAY(size_t, rows + 1);
  if (scratch.failed || !lists->items || !lists->start)
    return FAIL_NO_MEMORY(error);
  RUN_HALVES(count_arcs, halves, arcs >= ITEMS_WORTH_A_THREAD);
  size_t largest = place_blocks(&layout, halves, arcs);
  RUN_HALVES(distribute, halves, arcs >= ITEMS_WORTH_A_THREAD);
  ints_free(edges);
  halves[0].spare = POOL_ARRAY(&scratch, uint32_t, largest);
  halves[1].spare = POOL_ARRAY(&scratch, uint32_t, largest);
  TRY(MEMORY_STATUS(scratch, error));
  RUN_HALVES(finish_blocks, halves, arcs >= ITEMS_WORTH_A_THREAD);
  join_halves(&layout, halves);
  return SUBDEG_OK;
}
