/* Allocation, and the containers that grow: pools, lists of ints and texts. */
#include "base/memory.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

/* Random access to a large array is bound by address translation, which huge pages relieve. */
static void *prefer_huge_pages(void *items, size_t bytes) {
#ifdef MADV_HUGEPAGE
  const size_t page = 4096, huge_page = 2 << 20;
  if (items && bytes >= huge_page) {
    size_t into_page = (uintptr_t)items % page;
    madvise((char *)items - into_page, bytes + into_page, MADV_HUGEPAGE);
  }
#endif
  return items;
}

void *array_new(size_t count, size_t item_size) {
  if (count > PTRDIFF_MAX / item_size)
    return NULL;
  return prefer_huge_pages(calloc(count ? count : 1, item_size), count * item_size);
}

void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
  if (items && needed <= *capacity)
    return items;
  if (needed > PTRDIFF_MAX / 2 / item_size)
    return NULL;
  /* Starting larger would save small lists a few moves, and waste memory on each. */
  enum { FIRST_CAPACITY = 16 };
  size_t grown = *capacity < FIRST_CAPACITY / 2 ? FIRST_CAPACITY : 2 * *capacity;
  if (grown < needed)
    grown = needed;
  void *moved = prefer_huge_pages(realloc(items, grown * item_size), grown * item_size);
  if (moved)
    *capacity = grown;
  return moved;
}

void *pool_array(Pool *pool, size_t count, size_t item_size) {
  void **arrays = array_grow(pool->arrays, &pool->capacity, pool->count + 1, sizeof(void *));
  void *array = NULL;
  if (arrays) {
    pool->arrays = arrays;
    array = array_new(count, item_size);
  }
  if (array)
    pool->arrays[pool->count++] = array;
  else
    pool->failed = true;
  return array;
}

void pool_free(Pool *pool) {
  for (size_t i = 0; i < pool->count; i++)
    free(pool->arrays[i]);
  free(pool->arrays);
  *pool = (Pool){0};
}

bool ints_reserve(Ints *ints, size_t capacity) {
  int *at = ints->failed ? NULL : array_grow(ints->at, &ints->capacity, capacity, sizeof(int));
  if (at)
    ints->at = at;
  else
    ints->failed = true;
  return at != NULL;
}

subdeg_status ints_reset(Ints *ints, size_t count, subdeg_error *error) {
  ints_free(ints);
  ints->at = NEW_ARRAY(int, count);
  if (!ints->at)
    return FAIL_NO_MEMORY(error);
  ints->count = ints->capacity = count;
  return SUBDEG_OK;
}

subdeg_status copy_ints(const Ints *from, Ints *to, subdeg_error *error) {
  TRY(ints_reset(to, from->count, error));
  for (size_t i = 0; i < from->count; i++)
    to->at[i] = from->at[i];
  return SUBDEG_OK;
}

void ints_free(Ints *ints) {
  free(ints->at);
  *ints = (Ints){0};
}

static int compare_ints(const void *left, const void *right) {
  int a = *(const int *)left, b = *(const int *)right;
  return (a > b) - (a < b);
}

/* Most lists come sorted already, and then cost one pass. */
void sort_ints(int *values, size_t count) {
  size_t in_order = 1;
  while (in_order < count && values[in_order - 1] <= values[in_order])
    in_order++;
  if (in_order < count)
    qsort(values, count, sizeof(int), compare_ints);
}

static bool text_make_room(Text *text, size_t extra) {
  if (!text->failed && text->length + extra < text->capacity)
    return true;
  char *at =
      text->failed ? NULL : array_grow(text->at, &text->capacity, text->length + extra + 1, 1);
  if (at)
    text->at = at;
  else
    text->failed = true;
  return at != NULL;
}

void text_append(Text *text, const char *bytes, size_t length) {
  if (!text_make_room(text, length))
    return;
  memcpy(text->at + text->length, bytes, length);
  text->length += length;
  text->at[text->length] = '\0';
}

/* Most pieces are short, and are then formatted only once. */
void text_printf(Text *text, const char *format, ...) {
  char piece[256];
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(piece, sizeof piece, format, arguments);
  va_end(arguments);
  if (length >= 0 && (size_t)length < sizeof piece) {
    text_append(text, piece, (size_t)length);
    return;
  }
  if (length < 0 || !text_make_room(text, (size_t)length)) {
    text->failed = true;
    return;
  }
  va_start(arguments, format);
  vsnprintf(text->at + text->length, (size_t)length + 1, format, arguments);
  va_end(arguments);
  text->length += (size_t)length;
}

void text_clear(Text *text) {
  text->length = 0;
  if (text->at)
    text->at[0] = '\0';
}

void text_free(Text *text) {
  free(text->at);
  *text = (Text){0};
}

FILE *text_stream(Text *text) {
  return open_memstream(&text->at, &text->length);
}

subdeg_status text_stream_close(Text *text, FILE *stream, subdeg_status status,
                                subdeg_error *error) {
  text->failed = ferror(stream);
  text->failed |= fclose(stream) != 0 || !text->at;
  return status != SUBDEG_OK ? status : MEMORY_STATUS(*text, error);
}
