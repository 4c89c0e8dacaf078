/* Adjacency lists from edges. Writing each arc straight to its row would miss the cache every
 * time; so arcs go first to a block of rows, and each block is then sorted within the cache.
 * Two threads share first the edges and then the blocks. */
#include "base/lists.h"
#include "base/parallel.h"

#include <stdint.h>
#include <string.h>

/* A block has at most 2^this rows. Larger blocks leave the cache while they are sorted; smaller
 * ones are more places to write to at once. */
enum { MOST_ROW_BITS = 10 };
/* Of one pass of the radix sort. More bits mean fewer passes, but more counters to cache. */
enum { MOST_DIGIT_BITS = 11 };
/* How many arcs ahead a block is fetched for writing: far enough for the memory to arrive in time,
 * and near enough that it is still in the cache then. */
enum { PREFETCH_ROOM = 32 };

/* The rows, in blocks of 2^row_bits. Until its block is sorted, an arc is one word: its row within
 * the block, and then its item. */
typedef struct {
  int rows, count;
  int row_bits, item_bits; /* together at most 32 */
  size_t *start;           /* by block: where its arcs begin in the items of `lists` */
  Lists *lists;
} RowBlocks;

/* What one of the two threads works on. */
typedef struct {
  const RowBlocks *blocks;
  const int *ends; /* its share of the edges */
  size_t end_count;
  size_t *next; /* by block: first a count, then where its next arc goes */
  int first_block, end_block;
  uint32_t *spare; /* room to sort a block */
  size_t kept_end; /* of its items, without loops and repeats */
} ThreadShare;

static void count_arcs(void *argument) {
  const ThreadShare share = *(ThreadShare *)argument;
  int row_bits = share.blocks->row_bits;
  for (size_t i = 0; i < share.end_count; i++)
    share.next[share.ends[i] >> row_bits]++;
}

/* Writes each arc to its block. The ends of an edge lie side by side, at `i` and `i ^ 1`. */
static void distribute(void *argument) {
  const ThreadShare share = *(ThreadShare *)argument;
  const RowBlocks blocks = *share.blocks;
  uint32_t *arcs = (uint32_t *)blocks.lists->items, row_mask = (1U << blocks.row_bits) - 1;
  for (size_t i = 0; i < share.end_count; i++) {
    size_t place = share.next[share.ends[i] >> blocks.row_bits]++;
    arcs[place] =
        ((uint32_t)share.ends[i] & row_mask) << blocks.item_bits | (uint32_t)share.ends[i ^ 1];
    __builtin_prefetch(arcs + place + PREFETCH_ROOM, 1);
  }
}

/* A radix sort. Returns `keys` or `spare`, whichever holds the result. */
static uint32_t *sort_keys(uint32_t *keys, uint32_t *spare, size_t count, int bits) {
  int passes = (bits + MOST_DIGIT_BITS - 1) / MOST_DIGIT_BITS;
  int width = (bits + passes - 1) / passes; /* of a digit */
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
  ThreadShare *share = argument;
  const RowBlocks blocks = *share->blocks;
  int *items = blocks.lists->items;
  size_t *row_end = blocks.lists->start + 1, kept = blocks.start[share->first_block];
  for (int block = share->first_block; block < share->end_block; block++) {
    size_t begin = blocks.start[block], count = blocks.start[block + 1] - begin;
    const uint32_t *arcs = sort_keys((uint32_t *)items + begin, share->spare, count,
                                     blocks.row_bits + blocks.item_bits);
    uint64_t previous = UINT64_MAX;
    for (size_t i = 0; i < count; i++) {
      uint32_t arc = arcs[i];
      int row = (block << blocks.row_bits) + (int)(arc >> blocks.item_bits);
      int item = (int)(arc & ((1U << blocks.item_bits) - 1));
      items[kept] = item;
      kept += item != row && arc != previous; /* no branch, as repeats cannot be predicted */
      row_end[row] = kept;
      previous = arc;
    }
  }
  share->kept_end = kept;
}

/* Turns the counts into places, and gives each thread about as many arcs to sort. Returns the size
 * of the largest block. */
static size_t place_blocks(RowBlocks *blocks, ThreadShare shares[2], size_t arcs) {
  size_t total = 0, largest = 0;
  for (int block = 0; block < blocks->count; block++) {
    size_t first = shares[0].next[block], size = first + shares[1].next[block];
    blocks->start[block] = shares[0].next[block] = total;
    shares[1].next[block] = total + first;
    if (total + size / 2 <= arcs / 2)
      shares[0].end_block = shares[1].first_block = block + 1;
    total += size;
    largest = size > largest ? size : largest;
  }
  blocks->start[blocks->count] = total;
  shares[1].end_block = blocks->count;
  return largest;
}

/* Closes the gap that dropped arcs left between the two shares, and ends the rows without arcs. */
static void join_shares(const RowBlocks *blocks, const ThreadShare shares[2]) {
  Lists *lists = blocks->lists;
  size_t second = blocks->start[shares[1].first_block], gap = second - shares[0].kept_end;
  if (gap)
    memmove(lists->items + shares[0].kept_end, lists->items + second,
            (shares[1].kept_end - second) * sizeof(int));
  for (int row = 0; row < blocks->rows; row++) {
    size_t *end = &lists->start[row + 1];
    if (*end && row >> blocks->row_bits >= shares[1].first_block)
      *end -= gap;
    if (*end < lists->start[row]) /* a row without arcs */
      *end = lists->start[row];
  }
}

subdeg_status lists_from_edges(int rows, Ints *edges, Lists *lists, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  TRY(MEMORY_STATUS(*edges, error));
  RowBlocks blocks = {.rows = rows,
                      .item_bits = 32 - __builtin_clz((unsigned)max_int(rows - 1, 1)),
                      .lists = lists};
  blocks.row_bits = min_int(min_int(MOST_ROW_BITS, blocks.item_bits), 32 - blocks.item_bits);
  blocks.count = (rows >> blocks.row_bits) + 1;
  blocks.start = POOL_ARRAY(&scratch, size_t, blocks.count + 1);
  size_t arcs = edges->count;
  size_t middle = arcs / 4 * 2; /* even, so that no edge is split */
  bool is_large = arcs >= ITEMS_WORTH_A_THREAD;
  ThreadShare shares[2] = {{.blocks = &blocks,
                            .ends = edges->at,
                            .end_count = middle,
                            .next = POOL_ARRAY(&scratch, size_t, blocks.count)},
                           {.blocks = &blocks,
                            .ends = arcs ? edges->at + middle : NULL,
                            .end_count = arcs - middle,
                            .next = POOL_ARRAY(&scratch, size_t, blocks.count)}};
  lists->items = NEW_ARRAY(int, arcs + PREFETCH_ROOM);
  lists->start = NEW_ARRAY(size_t, rows + 1);
  if (scratch.failed || !lists->items || !lists->start)
    return FAIL_NO_MEMORY(error);
  RUN_HALVES(count_arcs, shares, is_large);
  size_t largest = place_blocks(&blocks, shares, arcs);
  RUN_HALVES(distribute, shares, is_large);
  ints_free(edges);
  shares[0].spare = POOL_ARRAY(&scratch, uint32_t, largest);
  shares[1].spare = POOL_ARRAY(&scratch, uint32_t, largest);
  TRY(MEMORY_STATUS(scratch, error));
  RUN_HALVES(finish_blocks, shares, is_large);
  join_shares(&blocks, shares);
  return SUBDEG_OK;
}
