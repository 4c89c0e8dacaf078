/* A hash table of names, which are compared in Unicode's normal form D. */
#include "base/names.h"

#include "base/limits.h"

#include <string.h>
#include <utf8proc.h>

/* A name in Unicode's normal form D, which has fewer than two characters for each byte. */
typedef struct {
  utf8proc_ssize_t length;
  utf8proc_int32_t characters[2 * NAME_CAPACITY];
} Decomposed;

static bool decompose(const char *name, Decomposed *form) {
  form->length =
      utf8proc_decompose((const utf8proc_uint8_t *)name, 0, form->characters,
                         COUNT_OF(form->characters), UTF8PROC_NULLTERM | UTF8PROC_DECOMPOSE);
  return form->length >= 0 && form->length <= (utf8proc_ssize_t)COUNT_OF(form->characters);
}

/* Those of the FNV-1a hash. */
static const uint64_t HASH_START = 0xcbf29ce484222325U, HASH_FACTOR = 0x100000001b3U;

/* ASCII is in normal form already. Only other names are decomposed, and hashed again. */
static uint32_t hash_of(const char *name) {
  uint64_t hash = HASH_START;
  unsigned all_bits = 0;
  for (const unsigned char *c = (const unsigned char *)name; *c; c++) {
    hash = (hash ^ *c) * HASH_FACTOR;
    all_bits |= *c;
  }
  Decomposed form;
  if (all_bits >= 0x80 && decompose(name, &form)) {
    hash = HASH_START;
    for (utf8proc_ssize_t i = 0; i < form.length; i++)
      hash = (hash ^ (uint32_t)form.characters[i]) * HASH_FACTOR;
  }
  return (uint32_t)(hash ^ hash >> 32);
}

bool names_are_equal(const char *name, const char *other) {
  Decomposed a, b;
  return strcmp(name, other) == 0 ||
         (decompose(name, &a) && decompose(other, &b) && a.length == b.length &&
          memcmp(a.characters, b.characters, (size_t)a.length * sizeof *a.characters) == 0);
}

/* The entry of `name`, or the empty one where it belongs. */
static NameEntry *find_entry(const Names *names, const char *name, uint32_t hash) {
  for (size_t place = hash;; place++) {
    NameEntry *entry = &names->table[place & (names->table_size - 1)];
    if (!entry->number_plus_one ||
        (entry->hash == hash && names_are_equal(names_at(names, entry->number_plus_one - 1), name)))
      return entry;
  }
}

/* A larger first table spares small sets some doubling, and costs every set its memory. */
enum { FIRST_TABLE_SIZE = 64 };

static subdeg_status grow_table(Names *names, subdeg_error *error) {
  size_t size = names->table_size ? 2 * names->table_size : FIRST_TABLE_SIZE;
  NameEntry *old = names->table, *table = NEW_ARRAY(NameEntry, size);
  if (!table)
    return FAIL_NO_MEMORY(error);
  for (size_t i = 0; old && i < names->table_size; i++) {
    if (!old[i].number_plus_one)
      continue;
    size_t place = old[i].hash & (size - 1);
    while (table[place].number_plus_one)
      place = (place + 1) & (size - 1);
    table[place] = old[i];
  }
  free(old);
  names->table = table;
  names->table_size = size;
  return SUBDEG_OK;
}

subdeg_status names_intern(Names *names, const char *name, int *number, subdeg_error *error) {
  uint32_t hash = hash_of(name);
  *number = names->table ? find_entry(names, name, hash)->number_plus_one - 1 : -1;
  if (*number >= 0)
    return SUBDEG_OK;
  size_t length = strlen(name);
  if (length > MAX_NAME_BYTES)
    return FAIL(error, SUBDEG_BAD_INPUT, "a name is longer than the limit of %d bytes",
                MAX_NAME_BYTES);
  if (names->count == MAX_EVENTS)
    return FAIL(error, SUBDEG_BAD_INPUT, "more names than the limit of %d", MAX_EVENTS);
  /* At most half full, which keeps the runs of occupied entries short. */
  if (!names->table || 2 * (size_t)names->count >= names->table_size)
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
  *find_entry(names, name, hash) = (NameEntry){.hash = hash, .number_plus_one = names->count};
  return SUBDEG_OK;
}

int names_find(const Names *names, const char *name) {
  return names->table ? find_entry(names, name, hash_of(name))->number_plus_one - 1 : -1;
}

void names_free(Names *names) {
  text_free(&names->text);
  free(names->offset);
  free(names->table);
  *names = (Names){0};
}
