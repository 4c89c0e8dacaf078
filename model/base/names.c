#include "model/base/names.h"

#include "model/base/limits.h"

#include <stdint.h>
#include <string.h>

static size_t find_entry(const Names *names, const char *name) {
  uint64_t hash = 0xcbf29ce484222325U;
  for (const char *c = name; *c; c++)
    hash = (hash ^ (unsigned char)*c) * 0x100000001b3U;
  size_t mask = names->table_size - 1, entry = (size_t)(hash ^ (hash >> 32)) & mask;
  while (names->table[entry] && strcmp(names_at(names, names->table[entry] - 1), name) != 0)
    entry = (entry + 1) & mask;
  return entry;
}

static subdeg_status grow_table(Names *names, subdeg_error *error) {
  size_t size = names->table_size ? 2 * names->table_size : 64;
  int *table = NEW_ARRAY(int, size);
  if (!table)
    return FAIL_NO_MEMORY(error);
  free(names->table);
  names->table = table;
  names->table_size = size;
  for (int number = 0; number < names->count; number++)
    table[find_entry(names, names_at(names, number))] = number + 1;
  return SUBDEG_OK;
}

subdeg_status names_intern(Names *names, const char *name, int *number, subdeg_error *error) {
  *number = names_find(names, name);
  if (*number >= 0)
    return SUBDEG_OK;
  size_t length = strlen(name);
  if (length > MAX_NAME_BYTES)
    return FAIL(error, SUBDEG_BAD_INPUT, "a name is longer than the limit of %d bytes",
                MAX_NAME_BYTES);
  if (names->count == MAX_EVENTS)
    return FAIL(error, SUBDEG_BAD_INPUT, "more names than the limit of %d", MAX_EVENTS);
  if (2 * (size_t)names->count >= names->table_size)
    TRY(grow_table(names, error));
  size_t *offset =
      array_grow(names->offset, &names->offset_capacity, (size_t)names->count + 1, sizeof(size_t));
  if (!offset)
    return FAIL_NO_MEMORY(error);
  names->offset = offset;
  offset[names->count] = names->text.length;
  text_append(&names->text, name, length + 1);
  TRY(MEMORY_STATUS(names->text, error));
  *number = names->count++;
  names->table[find_entry(names, name)] = names->count;
  return SUBDEG_OK;
}

int names_find(const Names *names, const char *name) {
  return names->table ? names->table[find_entry(names, name)] - 1 : -1;
}

void names_free(Names *names) {
  text_free(&names->text);
  free(names->offset);
  free(names->table);
  *names = (Names){0};
}
