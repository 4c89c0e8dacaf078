/* Checks whether the numbers in a first line are those of the edges below it. */
#include "formats/self_checks/counts.h"

#include "base/text/words.h"
#include "formats/labels.h"

/* A number with leading zeros is a label. */
static bool read_count(const char *cell, long long *count) {
  return is_decimal_digit(*cell) && (*cell != '0' || !cell[1]) && parse_integer(cell, count);
}

bool read_count_line(const Sheet *row, CountLine *counts) {
  counts->edges = NO_COUNT;
  return row->count <= 2 && read_count(sheet_cell(row, 0), &counts->vertices) &&
         (row->count == 1 || read_count(row->cells[1], &counts->edges));
}

static subdeg_status count_labels(const Names *texts, const Ints *codes, int *count,
                                  subdeg_error *error) {
  SCOPED(draft_free) Draft numbered = {0};
  TRY(copy_ints(codes, &numbered.conflicts, error));
  TRY(number_vertices(texts, &numbered.conflicts, &numbered, error));
  *count = numbered.courses;
  return SUBDEG_OK;
}

static bool is_label(const Ints *codes, long long number) {
  for (size_t i = 0; i < codes->count; i++)
    if (codes->at[i] == number)
      return true;
  return false;
}

/* Whether the line, as an edge, would only repeat one. */
static bool is_listed(const Ints *codes, CountLine counts) {
  for (size_t i = 0; i < codes->count; i++)
    if (codes->at[i] == counts.vertices && codes->at[i ^ 1] == counts.edges)
      return true;
  return false;
}

subdeg_status match_counts(CountLine counts, long long rows, const Names *texts, const Ints *codes,
                           CountMatch *match, subdeg_error *error) {
  bool is_reversed = counts.vertices == rows && counts.edges != NO_COUNT && counts.edges < rows &&
                     2 * counts.edges != rows;
  if (is_reversed) /* some writers count the edges first */
    counts = (CountLine){.vertices = counts.edges, .edges = counts.vertices};
  bool is_listed_twice = rows % 2 == 0 && counts.edges == rows / 2;
  int labels;
  *match = COUNTS_DIFFER;
  if (rows < 2 || !codes->count ||
      (counts.edges != NO_COUNT && counts.edges != rows && !is_listed_twice))
    return SUBDEG_OK;
  TRY(count_labels(texts, codes, &labels, error));
  bool is_exact = counts.vertices == labels;
  if (counts.edges == NO_COUNT) {
    *match = is_exact ? COUNTS_MATCH : COUNTS_DIFFER;
    return SUBDEG_OK;
  }
  int highest = highest_number(codes);
  bool is_in_range = counts.vertices >= highest;
  bool ends_at_no_vertex = !is_label(codes, counts.edges); /* if the line were an edge */
  bool has_no_gap = is_in_range && !(highest == counts.vertices && is_label(codes, 0));
  if (is_exact && has_no_gap && (ends_at_no_vertex || is_listed(codes, counts))) {
    *match = COUNTS_MATCH;
    return SUBDEG_OK;
  }
  if (is_reversed || is_listed_twice) /* these agree by chance too often to mean more */
    return SUBDEG_OK;
  /* A list that has the larger end first may well start at its highest vertex. */
  bool starts_at_highest =
      counts.vertices == highest && counts.edges < highest && codes->at[0] > codes->at[1];
  bool has_room = counts.vertices >= labels || (ends_at_no_vertex && !texts->count);
  bool counts_other_numbers = is_exact && ends_at_no_vertex && !is_label(codes, counts.vertices);
  if (is_in_range ? has_room && (is_exact || !starts_at_highest) : counts_other_numbers)
    *match = COUNTS_FIT;
  return SUBDEG_OK;
}
