#include "model/formats/proofs/counts.h"

#include "model/formats/labels.h"
#include "model/text/words.h"

bool read_count_line(const Sheet *row, CountLine *counts) {
  counts->edges = NO_COUNT;
  if (row->count > 2 || !parse_integer(sheet_cell(row, 0), &counts->vertices) ||
      counts->vertices < 0)
    return false;
  return row->count == 1 || (parse_integer(row->cells[1], &counts->edges) && counts->edges >= 0);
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
  if (rows < 2 || (counts.edges != NO_COUNT && counts.edges != rows && !is_listed_twice))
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
  if (is_exact && is_in_range && (ends_at_no_vertex || is_listed(codes, counts)))
    *match = COUNTS_MATCH;
  else if (is_reversed || is_listed_twice) /* these agree by chance too often to mean more */
    *match = COUNTS_DIFFER;
  else if (is_in_range ? counts.vertices >= labels || (ends_at_no_vertex && !texts->count)
                       : is_exact && ends_at_no_vertex && !is_label(codes, counts.vertices))
    *match = COUNTS_FIT;
  return SUBDEG_OK;
}
