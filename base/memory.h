/* All allocation, overflow-checked. Containers start as {0}. They remember a failed allocation,
 * so a caller fills one freely and asks for its status before reading it. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include "base/status.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

/* Zeroed; NULL only on failure, even for a count of 0. Release with free(). */
void *array_new(size_t count, size_t item_size);
#define NEW_ARRAY(type, count) ((type *)array_new((size_t)(count), sizeof(type)))

/* Returns `items` with room for `needed` items, or NULL with `items` untouched. */
void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

/* Arrays that are released together. */
typedef struct {
  void **arrays;
  size_t count, capacity;
  bool failed;
} Pool;

void *pool_array(Pool *pool, size_t count, size_t item_size);
void pool_free(Pool *pool);
#define POOL_ARRAY(pool, type, count) ((type *)pool_array(pool, (size_t)(count), sizeof(type)))

/* A list of ints that grows. */
typedef struct {
  int *at;
  size_t count, capacity;
  bool failed;
} Ints;

/* False if the memory is lacking, which `failed` also records. */
bool ints_reserve(Ints *ints, size_t capacity);
/* Empties the list and then gives it `count` zeros. */
subdeg_status ints_reset(Ints *ints, size_t count, subdeg_error *error);
subdeg_status copy_ints(const Ints *from, Ints *to, subdeg_error *error);
void ints_free(Ints *ints);
void sort_ints(int *values, size_t count);

static inline void ints_push(Ints *ints, int value) {
  if (ints->count < ints->capacity || ints_reserve(ints, ints->count + 1))
    ints->at[ints->count++] = value;
}

static inline void ints_push_pair(Ints *ints, int first, int second) {
  ints_push(ints, first);
  ints_push(ints, second);
}

/* A string that grows. `at` is NULL while it is empty; see text_string. */
typedef struct {
  char *at;
  size_t length, capacity;
  bool failed;
} Text;

void text_append(Text *text, const char *bytes, size_t length);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_clear(Text *text);
void text_free(Text *text);

/* A stream that fills an empty `text`; NULL without memory. */
FILE *text_stream(Text *text);

/* Closes it. Returns `status`, or SUBDEG_NO_MEMORY if the text is incomplete. */
subdeg_status text_stream_close(Text *text, FILE *stream, subdeg_status status,
                                subdeg_error *error);

static inline const char *text_string(const Text *text) {
  return text->at ? text->at : "";
}

/* For any container with a `failed` flag. */
#define MEMORY_STATUS(container, error) ((container).failed ? FAIL_NO_MEMORY(error) : SUBDEG_OK)

static inline int min_int(int a, int b) {
  return a < b ? a : b;
}

static inline int max_int(int a, int b) {
  return a > b ? a : b;
}

#endif
