/* A set of strings, numbered in the order they were added. Starts as {0}.
 * Strings that differ only in Unicode normal form are one. The first spelling is kept, because
 * digests depend on it. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/memory.h"

#include <stdint.h>

typedef struct {
  uint32_t hash;
  int number_plus_one; /* 0 in an empty entry */
} NameEntry;

typedef struct {
  Text text;      /* all names, each with its zero byte */
  size_t *offset; /* by number: where the name starts in `text` */
  size_t offset_capacity;
  int count;
  NameEntry *table; /* open addressing; its size is a power of two */
  size_t table_size;
} Names;

/* Gives the number of `name`, adding it if it is new. */
subdeg_status names_intern(Names *names, const char *name, int *number, subdeg_error *error);

/* Returns -1 for an unknown name. */
int names_find(const Names *names, const char *name);
void names_free(Names *names);

bool names_are_equal(const char *name, const char *other);

static inline const char *names_at(const Names *names, int number) {
  return names->text.at + names->offset[number];
}

#endif
