#include "model/formats/tables/edge_sides.h"

#include "model/formats/titles/title_pairs.h"

#include <string.h>
#include <strings.h>

bool is_weight_title(const char *title) {
  static const char *const words[] = {"weight", "cost",  "dist",   "length", "capacity", "time",
                                      "value",  "score", "rating", "sign",   NULL};
  return mentions(title, words) || strcasecmp(title, "w") == 0;
}

bool has_edge_titles(const Evidence *evidence) {
  PlainTitle stem;
  return evidence->table->survey.has_header &&
         read_title_pair(evidence->top[0], evidence->top[1], &stem) != PAIR_NONE &&
         (!*stem.text || evidence->table->is_titled);
}

bool has_paired_titles(const Evidence *evidence) {
  const Survey *survey = &evidence->table->survey;
  return survey->has_header && !counts_columns(survey) &&
         are_paired_titles(evidence->top[0], evidence->top[1]) &&
         !are_paired_titles(evidence->top[1], sheet_cell(&survey->top, 2));
}

/* In a bare list of edges, the first shared vertex settles it. */
subdeg_status compare_ends(Evidence *evidence, subdeg_error *error) {
  const Draft *draft = evidence->table->draft;
  const int *ends = draft->conflicts.at;
  size_t count = draft->conflicts.count;
  bool is_bare = !evidence->table->survey.has_header &&
                 evidence->table->survey.likeness == LIKE_THE_REST && !evidence->rows->text_line &&
                 evidence->rows->widest <= 4;
  SCOPED(pool_free) Pool scratch = {0};
  unsigned char *sides = POOL_ARRAY(&scratch, unsigned char, draft->courses);
  TRY(MEMORY_STATUS(scratch, error));
  for (size_t i = 0; i < count && !(is_bare && evidence->shared); i++) {
    int end = (int)(i % 2);
    if (sides[ends[i]] >> end & 1 || ends[i] == ends[i ^ 1])
      continue;
    evidence->shared += sides[ends[i]] != 0;
    evidence->distinct[end]++;
    evidence->highest[end] = max_int(evidence->highest[end], ends[i]);
    sides[ends[i]] |= (unsigned char)(1 << end);
  }
  return SUBDEG_OK;
}

/* Students outnumber their courses by that factor at least, and both recur. */
static bool is_lopsided(const Evidence *evidence, double factor, int fewest_students) {
  int many = max_int(evidence->distinct[0], evidence->distinct[1]),
      few = min_int(evidence->distinct[0], evidence->distinct[1]);
  return many < evidence->rows->count && few > 1 && many >= factor * few && many >= fewest_students;
}

/* Students and courses may both be numbered from 1. Then some row has one number twice, or the
 * students' numbers run higher. */
static bool may_number_two_things(const Evidence *evidence) {
  int more = evidence->distinct[1] > evidence->distinct[0];
  bool is_paired = has_paired_titles(evidence),
       runs_higher = 2LL * evidence->highest[more] >= 3LL * evidence->highest[!more];
  if (evidence->rows->loops)
    return (runs_higher && is_lopsided(evidence, 1.5, 0)) ||
           (!is_paired && 10 * evidence->rows->loops > evidence->rows->count);
  return !is_paired && runs_higher && is_lopsided(evidence, 1.5, 10);
}

/* Whether all names are one stem and a number, as "v1" and "v20" are. */
static bool have_one_stem(const Evidence *evidence) {
  const Names *labels = &evidence->table->draft->instance.labels;
  size_t stem = labels->count ? strcspn(names_at(labels, 0), "0123456789") : 0;
  for (int i = 0; stem && i < labels->count; i++)
    if (strncmp(names_at(labels, i), names_at(labels, 0), stem) != 0 ||
        !is_decimal_digit(names_at(labels, i)[stem]))
      return false;
  return stem > 0;
}

/* Whether the numbers leave few gaps, as those of one set of vertices do. */
static bool have_one_range(const Draft *draft) {
  long long low, high;
  return parse_integer(course_name(&draft->instance, 0).text, &low) &&
         parse_integer(course_name(&draft->instance, draft->courses - 1).text, &high) && low >= 0 &&
         low <= 1 && high < 2LL * draft->courses;
}

/* Those after the ends that are not plainly weights. Text counts as two. */
static int count_other_columns(const Evidence *evidence) {
  const TableReader *table = evidence->table;
  int count = evidence->rows->text_line || (!table->survey.has_header && evidence->rows->widest > 4)
                  ? 2
                  : 0;
  for (int column = column_at(&table->layout.courses, 1) + 1;
       column < survey_header(&table->survey)->count; column++)
    count += !is_weight_title(column_title(table, column));
  return count;
}

/* In a wide export, first and last names, or two departments, have some values in common too. */
static bool may_overlap_by_chance(const Evidence *evidence, bool are_numbers) {
  const EdgeRows *rows = evidence->rows;
  int fewer = min_int(evidence->distinct[0], evidence->distinct[1]);
  bool is_wide = evidence->table->survey.has_header || (rows->widest > 4 && rows->text_line);
  return count_other_columns(evidence) > 1 && !has_paired_titles(evidence) &&
         ((is_wide &&
           (are_numbers || count_other_columns(evidence) > 6 || 3 * evidence->shared < fewer)) ||
          (evidence->table->survey.top.separator != ' ' &&
           (10 * rows->loops > rows->count ||
            rows->count > (long long)evidence->distinct[0] * evidence->distinct[1])));
}

/* Programs separate by blanks. */
static bool is_spreadsheet(const TableReader *table) {
  char separator = table->survey.top.separator;
  FileName name = split_file_name(table->source->name);
  return separator == '\t' ? is_one_of(name.extension.text, (const char *[]){"csv", "tsv", NULL})
                           : separator != ' ';
}

/* Of two columns that share no name. */
static bool may_be_enrolments(const Evidence *evidence, bool are_numbers, bool has_repeats) {
  const TableReader *table = evidence->table;
  const Survey *survey = &table->survey;
  int fewer = min_int(evidence->distinct[0], evidence->distinct[1]);
  bool has_more = count_other_columns(evidence) > 0, is_paired = has_paired_titles(evidence);
  bool is_star_or_matching = fewer == 1 || (fewer == evidence->rows->count && are_numbers);
  const char *third = column_title(table, 2);
  if (survey->rival_separator && evidence->rows->widest == 2 && !evidence->shared &&
      !strstr(evidence->top[0], ", ") && !strstr(evidence->top[1], ", "))
    return true; /* as in "s1,A;B" */
  if (have_one_stem(evidence) ||
      (is_paired && (strcasestr(third, "weight") || strcasecmp(third, "w") == 0)))
    return false;
  if (evidence->rows->widest > 2 && (has_more || is_spreadsheet(table)) && has_repeats &&
      !is_paired)
    return true;
  if (is_star_or_matching &&
      (!has_more || is_paired || (!survey->has_header && evidence->rows->widest == 3)))
    return false;
  if (!survey->has_header && !has_more)
    return is_spreadsheet(table) && evidence->rows->widest == 2 && is_lopsided(evidence, 2, 8) &&
           !(are_numbers && have_one_range(table->draft));
  if (!are_numbers)
    return true;
  if (is_paired)
    return is_lopsided(evidence, 2, 8) && !have_one_range(table->draft);
  return !have_one_range(table->draft) ||
         (survey->has_header && (has_more || is_lopsided(evidence, 2, 8)));
}

subdeg_status question_sides(const Evidence *evidence, subdeg_error *error) {
  const TableReader *table = evidence->table;
  bool has_header = table->survey.has_header;
  bool are_numbers = is_all(evidence->ends[0], evidence->ends[0]->integers) &&
                     is_all(evidence->ends[1], evidence->ends[1]->integers);
  bool are_apart =
      has_header ? 20 * evidence->shared < min_int(evidence->distinct[0], evidence->distinct[1])
                 : !evidence->shared;
  if (evidence->rows->count < 2 || !evidence->distinct[0] || evidence->voucher == BY_EXTENSION ||
      has_edge_titles(evidence))
    return SUBDEG_OK;
  int pairs = 0;
  if (are_apart && evidence->rows->widest > 2)
    TRY(count_pairs(&evidence->ends[0]->cells, &evidence->ends[1]->cells, &pairs, NULL, error));
  bool is_suspect = are_apart ? may_be_enrolments(evidence, are_numbers,
                                                  4LL * pairs < 3LL * table->survey.profile.rows)
                              : may_overlap_by_chance(evidence, are_numbers) ||
                                    (has_header && are_numbers && may_number_two_things(evidence));
  if (is_suspect && !evidence->voucher)
    return refuse_table(
        table, top_line(table), error,
        "the first two columns may hold different things, and no known title says what");
  if (are_apart || is_suspect)
    draft_warn(table->draft, "%s. For students and courses, see 'subdeg inspect'",
               evidence->shared ? "the two columns may hold different things"
                                : "read as a bipartite graph: the two columns share no label");
  return SUBDEG_OK;
}
