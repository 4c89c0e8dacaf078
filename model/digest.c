#include "model/digest.h"

#include "base/parallel.h"

#include <endian.h>
#include <limits.h>
#include <nettle/sha2.h>
#include <nettle/version.h>
#include <string.h>

/* SHA-256 cannot be split, so one thread lays out the next bytes while the other hashes. */
typedef struct {
  uint8_t *at;
  size_t length, capacity;
} Bytes;

typedef struct {
  const Instance *instance;
  Bytes bytes;
  int course;                                 /* where it will go on */
  enum { HEAD, CONFLICTS, UNAVAILABLE } part; /* of that course */
  size_t listed;                              /* of that part */
} Writer;

typedef struct {
  struct sha256_ctx hash;
  Bytes bytes;
} Hasher;

enum { LONGEST_HEAD = NAME_CAPACITY + 12 };

static inline void put_number(uint8_t *at, int number) {
  uint32_t bits = htole32((uint32_t)number);
  memcpy(at, &bits, sizeof bits);
}

static void add_number(Bytes *bytes, int number) {
  put_number(bytes->at + bytes->length, number);
  bytes->length += 4;
}

static void add_head(Writer *writer) {
  const Instance *instance = writer->instance;
  Bytes *bytes = &writer->bytes;
  size_t length =
      write_course_name(instance, writer->course, (char *)bytes->at + bytes->length + 4);
  add_number(bytes, (int)length);
  bytes->length += length;
  add_number(bytes, graph_size(&instance->conflicts, writer->course));
  add_number(bytes, instance->fixed_by_user && instance->fixed_by_user[writer->course]);
}

/* Adds the course's items below `limit`, and then -1. False if the bytes are full before that. */
static bool add_row(Writer *writer, const Lists *lists, int limit, int base) {
  Bytes *bytes = &writer->bytes;
  const int *items = lists->items + lists->start[writer->course] + writer->listed;
  size_t left = (size_t)lists_length(lists, writer->course) - writer->listed;
  size_t room = (bytes->capacity - bytes->length) / 4, count = 0;
  uint8_t *at = bytes->at + bytes->length;
  for (; count < room && count < left && items[count] < limit; count++)
    put_number(at + 4 * count, items[count] + base);
  bytes->length += 4 * count;
  writer->listed = count == room ? writer->listed + count : 0;
  if (count < room)
    add_number(bytes, -1);
  return count < room;
}

static void write_courses(void *argument) {
  Writer *writer = argument;
  const Instance *instance = writer->instance;
  for (; writer->course < instance->conflicts.nodes; writer->course++, writer->part = HEAD) {
    if (writer->part == HEAD) {
      if (writer->bytes.length + LONGEST_HEAD > writer->bytes.capacity)
        return;
      add_head(writer);
      writer->part = CONFLICTS;
    }
    if (writer->part == CONFLICTS &&
        !add_row(writer, &instance->conflicts.adjacent, writer->course, 0))
      return;
    writer->part = UNAVAILABLE;
    if (!add_row(writer, &instance->unavailable, INT_MAX, instance->slot_base))
      return;
  }
}

static void hash_bytes(void *argument) {
  Hasher *hasher = argument;
  sha256_update(&hasher->hash, hasher->bytes.length, hasher->bytes.at);
  hasher->bytes.length = 0;
}

Digest instance_digest(const Instance *instance) {
  enum { SMALL = 4096, LARGE = 2 << 20 };
  const Graph *graph = &instance->conflicts;
  uint8_t small[2 * SMALL];
  uint8_t *large = graph->adjacent.start[graph->nodes] >= ITEMS_WORTH_A_THREAD
                       ? NEW_ARRAY(uint8_t, 2 * LARGE)
                       : NULL;
  size_t capacity = large ? LARGE : SMALL;
  Writer writer = {instance, .bytes = {large ? large : small, 0, capacity}};
  Hasher hasher = {.bytes = {writer.bytes.at + capacity, 0, capacity}};
  sha256_init(&hasher.hash);
  add_number(&writer.bytes, graph->nodes);
  add_number(&writer.bytes, instance->slots);
  do {
    run_both((ThreadJob){write_courses, &writer}, (ThreadJob){hash_bytes, &hasher}, large != NULL);
    Bytes written = writer.bytes;
    writer.bytes = hasher.bytes;
    hasher.bytes = written;
  } while (hasher.bytes.length);
  free(large);
  uint8_t bytes[SHA256_DIGEST_SIZE];
#if NETTLE_VERSION_MAJOR >= 4
  sha256_digest(&hasher.hash, bytes);
#else
  sha256_digest(&hasher.hash, sizeof bytes, bytes);
#endif
  Digest digest = {"sha256:"};
  for (size_t i = 0; i < 2 * sizeof bytes; i++)
    digest.text[strlen("sha256:") + i] = "0123456789abcdef"[bytes[i / 2] >> (i % 2 ? 0 : 4) & 15];
  return digest;
}
