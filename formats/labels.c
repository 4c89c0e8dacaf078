/* Turns the labels of a file into vertices. Plain numbers are ranked with a bit set, not sorted. */
#include "formats/labels.h"

#include "base/parallel.h"
#include "base/text/unicode.h"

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

int highest_number(const Ints *codes) {
  int highest = -1;
  for (size_t i = 0; i < codes->count; i++)
    highest = max_int(highest, codes->at[i]);
  return highest;
}

/* A set of numbers with ranks: 12 bytes for each 64 numbers of the range. */
typedef struct {
  uint64_t *present;
  int *before; /* by word: the members in earlier words */
  int low, count;
} NumberSet;

/* The codes of one of two threads, and the numbers among them. */
typedef struct {
  const int *codes;
  size_t count;
  int low, high;
  uint64_t *present;
} CodeShare;

static void find_range(void *argument) {
  CodeShare *share = argument;
  unsigned low = INT_MAX; /* a negative code is larger than that */
  int high = 0;
  for (size_t i = 0; i < share->count; i++) {
    low = (unsigned)share->codes[i] < low ? (unsigned)share->codes[i] : low;
    high = max_int(high, share->codes[i]);
  }
  share->low = (int)low;
  share->high = high;
}

static void mark_numbers(void *argument) {
  const CodeShare share = *(CodeShare *)argument;
  for (size_t i = 0; i < share.count; i++)
    if (share.codes[i] >= 0) {
      unsigned offset = (unsigned)(share.codes[i] - share.low);
      share.present[offset / 64] |= (uint64_t)1 << offset % 64;
    }
}

static subdeg_status collect_numbers(const Ints *codes, Pool *pool, NumberSet *set,
                                     subdeg_error *error) {
  size_t middle = codes->count / 2;
  CodeShare shares[2] = {
      {.codes = codes->at, .count = middle},
      {.codes = middle ? codes->at + middle : codes->at, .count = codes->count - middle}};
  RUN_HALVES(find_range, shares, codes->count >= ITEMS_WORTH_A_THREAD);
  int high = max_int(shares[0].high, shares[1].high);
  set->low = shares[0].low = shares[1].low = min_int(min_int(shares[0].low, shares[1].low), high);
  int words = (high - set->low) / 64 + 1;
  /* A second thread needs a set of its own, which is cheap only if the numbers lie close. */
  bool is_split = codes->count >= ITEMS_WORTH_A_THREAD && (size_t)words < codes->count;
  set->present = shares[0].present = POOL_ARRAY(pool, uint64_t, words);
  shares[1].present = is_split ? POOL_ARRAY(pool, uint64_t, words) : set->present;
  set->before = POOL_ARRAY(pool, int, words);
  TRY(MEMORY_STATUS(*pool, error));
  RUN_HALVES(mark_numbers, shares, is_split);
  for (int word = 0; word < words; word++)
    if (set->present[word] | shares[1].present[word]) { /* pages of a sparse range stay untouched */
      set->present[word] |= shares[1].present[word];
      set->before[word] = set->count;
      set->count += __builtin_popcountll(set->present[word]);
    }
  return SUBDEG_OK;
}

/* How many members are smaller. */
static int rank_of(const NumberSet *set, int number) {
  unsigned offset = (unsigned)(number - set->low);
  uint64_t lower_bits = set->present[offset / 64] & (((uint64_t)1 << offset % 64) - 1);
  return set->before[offset / 64] + __builtin_popcountll(lower_bits);
}

/* Whether the numbers have no gap, so that they need no stored names. */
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
  SCOPED(names_free) Names forms = {0}; /* of the labels that folding changes */
  SCOPED(ints_free) Ints label_of = {0};
  TRY(ints_reset(&label_of, (size_t)labels->count, error));
  for (int i = 0; i < labels->count; i++) {
    int number;
    Name form;
    const char *label = names_at(labels, i), *point = label + strspn(label, "0123456789");
    fold_name(label, form.text, sizeof form.text);
    /* Folding would keep 1.0 apart from 1. */
    if (point > label && *point == '.' && !point[1 + strspn(point + 1, "0")])
      form.text[point - label] = '\0';
    if (!*form.text || strcmp(form.text, label) == 0 || strlen(form.text) > MAX_NAME_BYTES)
      continue;
    int known = forms.count;
    TRY(names_intern(&forms, form.text, &number, error));
    int other = number < known ? label_of.at[number] : names_find(labels, form.text);
    if (other >= 0 && other != i) {
      draft_warn(draft, "'%s' and '%s' count as two %s", names_at(labels, min_int(i, other)),
                 names_at(labels, max_int(i, other)), what);
      break;
    }
    label_of.at[number] = i;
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
  const char *what = draft->instance.format == FORMAT_EDGES ? "vertices" : "courses";
  return texts->count ? warn_of_lookalikes(&draft->instance.labels, what, draft, error) : SUBDEG_OK;
}

subdeg_status number_two_sides(const Names *texts, Ints *codes, Draft *draft, subdeg_error *error) {
  SCOPED(draft_free) Draft merged = {0};
  SCOPED(ints_free) Ints vertex_of = {0}; /* at 2 * label + side; at first, whether there is one */
  const Ints *labels = &merged.conflicts;
  bool share_a_label = false;
  TRY(copy_ints(codes, &merged.conflicts, error));
  TRY(number_vertices(texts, &merged.conflicts, &merged, error));
  merged.instance.conflicts.nodes = merged.courses;
  TRY(ints_reset(&vertex_of, 2 * (size_t)merged.courses, error));
  for (size_t i = 0; i < labels->count; i++) {
    size_t place = 2 * (size_t)labels->at[i] + i % 2;
    vertex_of.at[place] = true;
    share_a_label |= vertex_of.at[place ^ 1];
  }
  if (!share_a_label)
    return number_vertices(texts, codes, draft, error);
  for (size_t side = 0; side < 2; side++)
    for (size_t place = side; place < vertex_of.count; place += 2) {
      char name[NAME_CAPACITY + 1] = {side ? 'R' : 'L'};
      if (!vertex_of.at[place])
        continue;
      write_course_name(&merged.instance, (int)(place / 2), name + 1);
      vertex_of.at[place] = draft->courses;
      TRY(draft_add_course(draft, name, 1, error));
    }
  for (size_t i = 0; i < labels->count; i++)
    codes->at[i] = vertex_of.at[2 * (size_t)labels->at[i] + i % 2];
  return SUBDEG_OK;
}
