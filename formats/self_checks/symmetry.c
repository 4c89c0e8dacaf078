/* Finds out whether rows of neighbours list each pair twice, once, or in no regular way. */
#include "formats/self_checks/symmetry.h"

#include "formats/graphs/edge_lines.h"

/* Two edges from both ends. Fewer agree by chance; more may not be in view of a large graph. */
enum { FEWEST_LISTINGS = 4 };

/* Numbers the rows from 1, by vertex. The loop (v, v) marks where the row of v starts. `has_repeat`
 * if a vertex has two rows, or lists itself. */
static subdeg_status number_rows(const Draft *draft, Ints *row_of, bool *has_repeat,
                                 subdeg_error *error) {
  const Ints *pairs = &draft->conflicts;
  int rows = 0;
  TRY(ints_reset(row_of, (size_t)draft->courses, error));
  *has_repeat = false;
  for (size_t i = 0; i < pairs->count; i += 2)
    if (pairs->at[i] == pairs->at[i + 1]) {
      *has_repeat |= row_of->at[pairs->at[i]] != 0;
      row_of->at[pairs->at[i]] = ++rows;
    }
  return SUBDEG_OK;
}

subdeg_status find_pair_listing(const Draft *draft, bool is_whole, PairListing *listing,
                                subdeg_error *error) {
  SCOPED(ints_free) Ints row_of = {0};
  SCOPED(draft_free) Draft listed = {.courses = draft->courses};
  const Ints *pairs = &draft->conflicts;
  long long in_earlier_row = 0, mirrored;
  bool has_repeat;
  *listing = LISTED_UNEVENLY;
  TRY(number_rows(draft, &row_of, &has_repeat, error));
  if (has_repeat)
    return SUBDEG_OK;
  for (size_t i = 0; i < pairs->count; i += 2) {
    int vertex = pairs->at[i], neighbour = pairs->at[i + 1];
    if (!row_of.at[neighbour] && is_whole)
      return SUBDEG_OK;
    if (!row_of.at[neighbour] || vertex == neighbour)
      continue;
    ints_push_pair(&listed.conflicts, vertex, neighbour);
    in_earlier_row += row_of.at[vertex] < row_of.at[neighbour];
  }
  TRY(MEMORY_STATUS(listed.conflicts, error));
  long long listings = (long long)listed.conflicts.count / 2;
  if (listings < (is_whole ? 1 : FEWEST_LISTINGS))
    return SUBDEG_OK;
  TRY(count_mirrored(&listed, &mirrored, NULL, error));
  if (mirrored == listings)
    *listing = LISTED_TWICE;
  else if (is_whole && (in_earlier_row == 0 || in_earlier_row == listings))
    *listing = LISTED_ONCE;
  return SUBDEG_OK;
}
