/* Nodes in buckets by an integer key, as linked lists in flat arrays. Changing a key is O(1). */
#ifndef HEURISTIC_BUCKETS_H
#define HEURISTIC_BUCKETS_H

#include "base/memory.h"

enum { NO_NODE = -1, NOT_QUEUED = -1 };

typedef struct {
  int key, previous, next;
} BucketEntry;

typedef struct {
  BucketEntry *entry; /* by node */
  int *head;          /* by key */
} Buckets;

static inline subdeg_status buckets_init(Buckets *buckets, Pool *pool, int nodes, int largest_key,
                                         subdeg_error *error) {
  buckets->entry = POOL_ARRAY(pool, BucketEntry, nodes);
  buckets->head = POOL_ARRAY(pool, int, largest_key + 1);
  TRY(MEMORY_STATUS(*pool, error));
  for (int node = 0; node < nodes; node++)
    buckets->entry[node].key = NOT_QUEUED;
  for (int key = 0; key <= largest_key; key++)
    buckets->head[key] = NO_NODE;
  return SUBDEG_OK;
}

static inline void buckets_insert(Buckets *buckets, int node, int key) {
  int next = buckets->head[key];
  buckets->entry[node] = (BucketEntry){key, NO_NODE, next};
  if (next != NO_NODE)
    buckets->entry[next].previous = node;
  buckets->head[key] = node;
}

/* Returns the key that the node had. */
static inline int buckets_remove(Buckets *buckets, int node) {
  BucketEntry entry = buckets->entry[node];
  if (entry.previous == NO_NODE)
    buckets->head[entry.key] = entry.next;
  else
    buckets->entry[entry.previous].next = entry.next;
  if (entry.next != NO_NODE)
    buckets->entry[entry.next].previous = entry.previous;
  buckets->entry[node].key = NOT_QUEUED;
  return entry.key;
}

#endif
