#include "model/digest.h"

#include <nettle/sha2.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  struct sha256_ctx hash;
  uint8_t pending[4096];
  size_t length;
} Hasher;

static void flush(Hasher *hasher) {
  sha256_update(&hasher->hash, hasher->length, hasher->pending);
  hasher->length = 0;
}

static inline void add_number(Hasher *hasher, int number) {
  if (hasher->length + 4 > sizeof hasher->pending)
    flush(hasher);
  uint32_t bits = (uint32_t)number;
  uint8_t bytes[4] = {(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16),
                      (uint8_t)(bits >> 24)};
  memcpy(hasher->pending + hasher->length, bytes, sizeof bytes);
  hasher->length += sizeof bytes;
}

static void add_text(Hasher *hasher, const char *text) {
  size_t length = strlen(text);
  add_number(hasher, (int)length);
  if (hasher->length + length > sizeof hasher->pending)
    flush(hasher);
  memcpy(hasher->pending + hasher->length, text, length);
  hasher->length += length;
}

Digest instance_digest(const Instance *instance) {
  const Graph *graph = &instance->conflicts;
  Hasher hasher = {.length = 0};
  sha256_init(&hasher.hash);
  add_number(&hasher, graph->nodes);
  add_number(&hasher, instance->slots);
  for (int course = 0; course < graph->nodes; course++) {
    add_text(&hasher, course_name(instance, course).text);
    add_number(&hasher, graph_size(graph, course));
    add_number(&hasher, instance->chosen && instance->chosen[course]);
    FOR_NEIGHBOURS (other, graph->adjacent, course) {
      if (other > course)
        break;
      add_number(&hasher, other);
    }
    add_number(&hasher, -1);
    FOR_NEIGHBOURS (slot, instance->unavailable, course)
      add_number(&hasher, slot + instance->slot_base);
    add_number(&hasher, -1);
  }
  flush(&hasher);
  uint8_t bytes[SHA256_DIGEST_SIZE];
  sha256_digest(&hasher.hash, sizeof bytes, bytes);
  Digest digest = {"sha256:"};
  for (size_t i = 0; i < sizeof bytes; i++)
    snprintf(digest.text + strlen("sha256:") + 2 * i, 3, "%02x", bytes[i]);
  return digest;
}
