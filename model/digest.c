/* Lays an instance out as bytes, and hashes them. SHA-256 cannot be split, so on a large instance
 * one thread writes the next bytes while the other hashes the last. */
#include "model/digest.h"

#include "base/parallel.h"

#include <endian.h>
#include <limits.h>
#include <nettle/sha2.h>
#include <nettle/version.h>
#include <string.h>

/* A buffer of fixed size. */
typedef struct {
  uint8_t *at;
  size_t length, capacity;
} Bytes;

/* Stops when its buffer is full, and goes on from there with the next. */
typedef struct {
  const Instance *instance;
  Bytes bytes;
  int course;                                 /* where it will go on */
  enum { HEAD, CONFLICTS, UNAVAILABLE } part; /* of that course */
  size_t listed;                              /* of that part */
} CourseWriter;

typedef struct {
  struct sha256_ctx hash;
  Bytes bytes;
} Hasher;

enum { NUMBER_BYTES = 4, LONGEST_HEAD = NAME_CAPACITY + 3 * NUMBER_BYTES };

/* The sizes of a buffer. Two small ones fit on the stack. A large one must hold enough work to pay
 * for a thread, and a still larger one would leave the cache before it is hashed. */
enum { SMALL_BUFFER = 4096, LARGE_BUFFER = 2 << 20 };

static inline void put_number(uint8_t *at, int number) {
  uint32_t bits = htole32((uint32_t)number);
  memcpy(at, &bits, sizeof bits);
}

static void add_number(Bytes *bytes, int number) {
  put_number(bytes->at + bytes->length, number);
  bytes->length += NUMBER_BYTES;
}

/* The course's name after its length, its number of lectures, and whether the user has fixed it. */
static void add_head(CourseWriter *writer) {
  const Instance *instance = writer->instance;
  Bytes *bytes = &writer->bytes;
  size_t length =
      write_course_name(instance, writer->course, (char *)bytes->at + bytes->length + NUMBER_BYTES);
  add_number(bytes, (int)length);
  bytes->length += length;
  add_number(bytes, graph_size(&instance->conflicts, writer->course));
  add_number(bytes, instance->fixed_by_user && instance->fixed_by_user[writer->course]);
}

/* Adds the course's items below `limit`, and then -1. False if the bytes are full before that. */
static bool add_row(CourseWriter *writer, const Lists *lists, int limit, int base) {
  Bytes *bytes = &writer->bytes;
  const int *items = lists->items + lists->start[writer->course] + writer->listed;
  size_t left = (size_t)lists_length(lists, writer->course) - writer->listed;
  size_t room = (bytes->capacity - bytes->length) / NUMBER_BYTES, count = 0;
  uint8_t *at = bytes->at + bytes->length;
  for (; count < room && count < left && items[count] < limit; count++)
    put_number(at + NUMBER_BYTES * count, items[count] + base);
  bytes->length += NUMBER_BYTES * count;
  if (count == room) {
    writer->listed += count;
    return false;
  }
  writer->listed = 0;
  add_number(bytes, -1);
  return true;
}

/* Fills the buffer. Each conflict is listed once, at the later of its courses. */
static void write_courses(void *argument) {
  CourseWriter *writer = argument;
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

static Digest finish_digest(struct sha256_ctx *hash) {
  static const char HEX_DIGITS[] = "0123456789abcdef";
  uint8_t bytes[SHA256_DIGEST_SIZE];
#if NETTLE_VERSION_MAJOR >= 4
  sha256_digest(hash, bytes);
#else
  sha256_digest(hash, sizeof bytes, bytes);
#endif
  Digest digest = {"sha256:"};
  char *next = digest.text + strlen(digest.text);
  for (size_t i = 0; i < sizeof bytes; i++) {
    *next++ = HEX_DIGITS[bytes[i] / 16];
    *next++ = HEX_DIGITS[bytes[i] % 16];
  }
  return digest;
}

/* Cannot fail: without memory for the large buffers, the small ones do. */
Digest instance_digest(const Instance *instance) {
  const Graph *graph = &instance->conflicts;
  bool is_large = graph->adjacent.start[graph->nodes] >= ITEMS_WORTH_A_THREAD;
  uint8_t small[2 * SMALL_BUFFER];
  uint8_t *large = is_large ? NEW_ARRAY(uint8_t, 2 * LARGE_BUFFER) : NULL;
  uint8_t *buffers = large ? large : small;
  size_t capacity = large ? LARGE_BUFFER : SMALL_BUFFER;
  CourseWriter writer = {.instance = instance, .bytes = {.at = buffers, .capacity = capacity}};
  Hasher hasher = {.bytes = {.at = buffers + capacity, .capacity = capacity}};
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
  return finish_digest(&hasher.hash);
}
