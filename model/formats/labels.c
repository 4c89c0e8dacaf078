#include "model/formats/labels.h"

#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

subdeg_status label_code(Names *texts, const char *label, int *code, subdeg_error *error) {
  size_t digits = strspn(label, "0123456789");
  if (digits && digits <= MAX_CODE_DIGITS && !label[digits] && (*label != '0' || digits == 1)) {
    *code = (int)strtol(label, NULL, 10);
    return SUBDEG_OK;
  }
  TRY(names_intern(texts, label, code, error));
  *code = -1 - *code;
  return SUBDEG_OK;
}

/* A set of numbers with ranks: 12 bytes for each 64 numbers of the range. */
typedef struct {
  uint64_t *present;
  int *before; /* by word: the members in earlier words */
  int low, count;
} NumberSet;

static subdeg_status collect_numbers(const Ints *codes, Pool *pool, NumberSet *set,
                                     subdeg_error *error) {
  int low = INT_MAX, high = 0;
  for (size_t i = 0; i < codes->count; i++) {
    low = min_int(low, codes->at[i] < 0 ? INT_MAX : codes->at[i]);
    high = max_int(high, codes->at[i]);
  }
  set->low = min_int(low, high);
  int words = (high - set->low) / 64 + 1;
  set->present = POOL_ARRAY(pool, uint64_t, words);
  set->before = POOL_ARRAY(pool, int, words);
  TRY(MEMORY_STATUS(*pool, error));
  for (size_t i = 0; i < codes->count; i++)
    if (codes->at[i] >= 0) {
      unsigned offset = (unsigned)(codes->at[i] - set->low);
      set->present[offset / 64] |= (uint64_t)1 << offset % 64;
    }
  for (int word = 0; word < words; word++)
    if (set->present[word]) { /* pages of a sparse range stay untouched */
      set->before[word] = set->count;
      set->count += __builtin_popcountll(set->present[word]);
    }
  return SUBDEG_OK;
}

static int rank_of(const NumberSet *set, int number) {
  unsigned offset = (unsigned)(number - set->low);
  uint64_t lower_bits = set->present[offset / 64] & (((uint64_t)1 << offset % 64) - 1);
  return set->before[offset / 64] + __builtin_popcountll(lower_bits);
}

static bool is_one_run(const NumberSet *set) {
  for (int offset = 0; offset < set->count; offset++)
    if (!(set->present[offset / 64] >> offset % 64 & 1))
      return false;
  return true;
}

static subdeg_status name_vertices(const NumberSet *set, const Names *texts, Draft *draft,
                                   subdeg_error *error) {
  for (int word = 0; draft->courses < set->count; word++)
    for (uint64_t bits = set->present[word]; bits; bits &= bits - 1) {
      char label[16];
      snprintf(label, sizeof label, "%d", set->low + 64 * word + __builtin_ctzll(bits));
      TRY(draft_add_course(draft, label, 1, error));
    }
  for (int i = 0; i < texts->count; i++)
    TRY(draft_add_course(draft, names_at(texts, i), 1, error));
  return SUBDEG_OK;
}

subdeg_status warn_of_lookalikes(const Names *labels, const char *what, Draft *draft,
                                 subdeg_error *error) {
  SCOPED(names_free) Names plain_forms = {0};
  for (int i = 0, first; i < labels->count; i++) {
    Name form;
    memcpy(form.text, names_at(labels, i), strlen(names_at(labels, i)) + 1);
    char *point = form.text + strspn(form.text, "0123456789");
    if (point > form.text && *point == '.' && !point[1 + strspn(point + 1, "0")])
      *point = '\0';
    for (char *c = form.text; *c; c++)
      *c = (char)(*c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c);
    TRY(names_intern(&plain_forms, form.text, &first, error));
    if (first < i) {
      draft_warn(draft, "'%s' and '%s' count as two %s", names_at(labels, first),
                 names_at(labels, i), what);
      break;
    }
  }
  return SUBDEG_OK;
}

subdeg_status number_vertices(const Names *texts, Ints *codes, Draft *draft, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  NumberSet set = {0};
  TRY(MEMORY_STATUS(*codes, error));
  TRY(collect_numbers(codes, &scratch, &set, error));
  if (texts->count == 0 && set.count <= MAX_EVENTS && is_one_run(&set)) {
    draft->courses = set.count;
    draft->instance.label_base = set.low;
    for (size_t i = 0; set.low && i < codes->count; i++)
      codes->at[i] -= set.low;
    return SUBDEG_OK;
  }
  for (size_t i = 0; i < codes->count; i++)
    codes->at[i] = codes->at[i] < 0 ? set.count - 1 - codes->at[i] : rank_of(&set, codes->at[i]);
  TRY(name_vertices(&set, texts, draft, error));
  return texts->count ? warn_of_lookalikes(&draft->instance.labels, "vertices", draft, error)
                      : SUBDEG_OK;
}
