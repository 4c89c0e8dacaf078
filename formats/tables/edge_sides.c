/* Compares the names at the two ends of the edges, to tell a graph from enrolments. */
#include "formats/tables/edge_sides.h"

#include "formats/titles/title_pairs.h"

#include <string.h>
#include <strings.h>

NamedBy who_names_edges(const TableReader *table) {
  FileName name = split_file_name(table->source->name);
  if (table->options->format || table->options->edge_columns)
    return NAMED_BY_OPTION;
  bool has_extension = strncasecmp(name.extension.text, "edge", strlen("edge")) == 0 ||
                       strcasecmp(name.extension.text, "el") == 0;
  return has_extension || table->layout.is_bipartite ? NAMED_BY_FILE : NAMED_BY_NOTHING;
}

subdeg_status object_to_edges(const TableReader *table, NamedBy needed, long long line,
                              const char *cause, subdeg_error *error) {
  if (who_names_edges(table) < needed)
    return refuse_table(table, line, error, "%s", cause);
  table->draft->is_implausible |= needed > NAMED_BY_NOTHING;
  draft_warn(table->draft, "took two fields of each row as an edge, but see line %lld: %s", line,
             cause);
  return SUBDEG_OK;
}

bool is_weight_title(const char *title) {
  static const char *const words[] = {"weight", "cost",  "dist",   "length", "capacity", "time",
                                      "value",  "score", "rating", "sign",   NULL};
  return mentions(title, words) || strcasecmp(title, "w") == 0;
}

bool has_edge_titles(const EdgeSummary *summary) {
  PlainTitle stem;
  return summary->table->survey.has_header &&
         read_title_pair(summary->top[0], summary->top[1], &stem) != PAIR_NONE &&
         (!*stem.text || summary->table->is_titled);
}

bool has_paired_titles(const EdgeSummary *summary) {
  const Survey *survey = &summary->table->survey;
  return survey->has_header && !counts_columns(survey) &&
         are_paired_titles(summary->top[0], summary->top[1]) &&
         !are_paired_titles(summary->top[1], sheet_cell(&survey->top, 2));
}

/* In a bare list of edges, the first shared vertex settles it. */
subdeg_status compare_ends(EdgeSummary *summary, subdeg_error *error) {
  const Draft *draft = summary->table->draft;
  const int *ends = draft->conflicts.at;
  size_t count = draft->conflicts.count;
  bool is_bare = !summary->table->survey.has_header &&
                 summary->table->survey.likeness == LIKE_THE_REST && !summary->rows->text_line &&
                 summary->rows->widest <= 4;
  SCOPED(pool_free) Pool scratch = {0};
  unsigned char *sides = POOL_ARRAY(&scratch, unsigned char, draft->courses);
  TRY(MEMORY_STATUS(scratch, error));
  for (size_t i = 0; i < count && !(is_bare && summary->shared); i++) {
    int end = (int)(i % 2);
    if (sides[ends[i]] >> end & 1 || ends[i] == ends[i ^ 1])
      continue;
    summary->shared += sides[ends[i]] != 0;
    summary->distinct[end]++;
    summary->highest[end] = max_int(summary->highest[end], ends[i]);
    sides[ends[i]] |= (unsigned char)(1 << end);
  }
  return SUBDEG_OK;
}

/* Students outnumber their courses by that factor at least, and both recur. */
static bool is_lopsided(const EdgeSummary *summary, double factor, int fewest_students) {
  int many = max_int(summary->distinct[0], summary->distinct[1]),
      few = min_int(summary->distinct[0], summary->distinct[1]);
  return many < summary->rows->count && few > 1 && many >= factor * few && many >= fewest_students;
}

/* Lower bounds would refuse more enrolments without titles, and more bipartite graphs with them. */
static bool has_proportions_of_enrolments(const EdgeSummary *summary) {
  enum { STUDENTS_A_COURSE = 2, FEWEST_STUDENTS = 8 };
  return is_lopsided(summary, STUDENTS_A_COURSE, FEWEST_STUDENTS);
}

/* Students and courses may both be numbered from 1. Then some row has one number twice, or the
 * students' numbers run higher. */
static bool may_number_two_things(const EdgeSummary *summary) {
  int more = summary->distinct[1] > summary->distinct[0];
  bool is_paired = has_paired_titles(summary),
       runs_higher = 2LL * summary->highest[more] >= 3LL * summary->highest[!more];
  if (summary->rows->loops)
    return (runs_higher && is_lopsided(summary, 1.5, 0)) ||
           (!is_paired && 10 * summary->rows->loops > summary->rows->count);
  return !is_paired && runs_higher && is_lopsided(summary, 1.5, 10);
}

/* Whether all names are one stem and a number, as "v1" and "v20" are. */
static bool have_one_stem(const EdgeSummary *summary) {
  const Names *labels = &summary->table->draft->instance.labels;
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
static int count_other_columns(const EdgeSummary *summary) {
  const TableReader *table = summary->table;
  int count =
      summary->rows->text_line || (!table->survey.has_header && summary->rows->widest > 4) ? 2 : 0;
  for (int column = column_at(&table->layout.courses, 1) + 1;
       column < survey_header(&table->survey)->count; column++)
    count += !is_weight_title(column_title(table, column));
  return count;
}

/* In a wide export, first and last names, or two departments, have some values in common too. */
static bool may_overlap_by_chance(const EdgeSummary *summary, bool are_numbers) {
  const EdgeRows *rows = summary->rows;
  enum { MOST_EDGE_ATTRIBUTES = 6 }; /* more are the fields of an export */
  int fewer = min_int(summary->distinct[0], summary->distinct[1]);
  int others = count_other_columns(summary);
  if (others < 2 || has_paired_titles(summary))
    return false;
  bool is_wide = summary->table->survey.has_header || (rows->widest > 4 && rows->text_line);
  if (is_wide && (are_numbers || others > MOST_EDGE_ATTRIBUTES || 3 * summary->shared < fewer))
    return true;
  /* A graph has few loops, and no more edges than pairs. */
  return summary->table->survey.top.separator != ' ' &&
         (10 * rows->loops > rows->count ||
          rows->count > (long long)summary->distinct[0] * summary->distinct[1]);
}

/* Programs separate by blanks. */
static bool is_spreadsheet(const TableReader *table) {
  char separator = table->survey.top.separator;
  FileName name = split_file_name(table->source->name);
  return separator == '\t' ? is_one_of(name.extension.text, (const char *[]){"csv", "tsv", NULL})
                           : separator != ' ';
}

/* Of two columns that share no name. `has_repeats` if many rows differ only in other columns. */
static bool may_be_enrolments(const EdgeSummary *summary, bool are_numbers, bool has_repeats) {
  const TableReader *table = summary->table;
  const Survey *survey = &table->survey;
  int fewer = min_int(summary->distinct[0], summary->distinct[1]);
  bool has_more = count_other_columns(summary) > 0, is_paired = has_paired_titles(summary);
  bool is_star_or_matching = fewer == 1 || (fewer == summary->rows->count && are_numbers);
  const char *third = column_title(table, 2);
  if (survey->rival_separator && summary->rows->widest == 2 && !summary->shared &&
      !strstr(summary->top[0], ", ") && !strstr(summary->top[1], ", "))
    return true; /* as in "s1,A;B" */
  if (have_one_stem(summary) ||
      (is_paired && (strcasestr(third, "weight") || strcasecmp(third, "w") == 0)))
    return false;
  if (summary->rows->widest > 2 && (has_more || is_spreadsheet(table)) && has_repeats && !is_paired)
    return true;
  /* As enrolments, these would have one course, one student, or no conflict. */
  if (is_star_or_matching &&
      (!has_more || is_paired || (!survey->has_header && summary->rows->widest == 3)))
    return false;
  if (!survey->has_header && !has_more)
    return is_spreadsheet(table) && summary->rows->widest == 2 &&
           has_proportions_of_enrolments(summary) && !(are_numbers && have_one_range(table->draft));
  if (!are_numbers)
    return true;
  if (is_paired)
    return has_proportions_of_enrolments(summary) && !have_one_range(table->draft);
  return !have_one_range(table->draft) ||
         (survey->has_header && (has_more || has_proportions_of_enrolments(summary)));
}

subdeg_status check_sides(const EdgeSummary *summary, subdeg_error *error) {
  const TableReader *table = summary->table;
  bool has_header = table->survey.has_header;
  bool are_numbers = is_all(summary->ends[0], summary->ends[0]->integers) &&
                     is_all(summary->ends[1], summary->ends[1]->integers);
  /* Under a header, a twentieth of the names may agree by chance. */
  bool are_apart = has_header
                       ? 20 * summary->shared < min_int(summary->distinct[0], summary->distinct[1])
                       : !summary->shared;
  if (summary->rows->count < 2 || !summary->distinct[0] || summary->named_by == NAMED_BY_FILE ||
      has_edge_titles(summary))
    return SUBDEG_OK;
  int pairs = 0;
  if (are_apart && summary->rows->widest > 2)
    TRY(count_pairs(&summary->ends[0]->cells, &summary->ends[1]->cells, &pairs, NULL, error));
  bool has_repeats = 4LL * pairs < 3LL * table->survey.profile.rows;
  bool is_suspect = are_apart ? may_be_enrolments(summary, are_numbers, has_repeats)
                              : may_overlap_by_chance(summary, are_numbers) ||
                                    (has_header && are_numbers && may_number_two_things(summary));
  if (is_suspect && !summary->named_by)
    return refuse_table(
        table, top_line(table), error,
        "the first two columns may hold different things, and no known title says what");
  if (are_apart || is_suspect)
    draft_warn(table->draft, "%s. For students and courses, see 'subdeg inspect'",
               summary->shared ? "the two columns may hold different things"
                               : "read as a bipartite graph: the two columns share no label");
  return SUBDEG_OK;
}
