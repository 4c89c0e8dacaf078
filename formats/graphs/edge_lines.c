/* What the readers of numbered graphs share: reading an edge, and checking the declared count. */
#include "formats/graphs/edge_lines.h"

subdeg_status report_edge_count(const Source *source, const ReadOptions *options, Draft *draft,
                                const EdgeCount *count, subdeg_error *error) {
  if (count->declared == count->listed)
    return SUBDEG_OK;
  if (!options->ignore_counts)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s:%lld: the %s declares %lld edges but there are %lld; %s--ignore-counts reads "
                "it as it is",
                source->name, count->line, count->where, count->declared, count->listed,
                count->listed < count->declared ? "is the file truncated? " : "");
  draft_warn(draft, "the %s declares %lld edges but there are %lld", count->where, count->declared,
             count->listed);
  return SUBDEG_OK;
}

subdeg_status read_numbered_edge(const Source *source, char **line, Draft *draft, long long *loops,
                                 subdeg_error *error) {
  int u, v;
  TRY(next_int(source, line, "vertex", 1, draft->courses, &u, error));
  TRY(next_int(source, line, "vertex", 1, draft->courses, &v, error));
  *loops += u == v;
  return source_locate(source, draft_add_conflict(draft, u - 1, v - 1, error), error);
}

subdeg_status count_mirrored(const Draft *draft, long long *mirrored, size_t *lone,
                             subdeg_error *error) {
  SCOPED(lists_free) Lists arcs = {0};
  const Ints *ends = &draft->conflicts;
  TRY(lists_from_pairs(draft->courses, ends, &arcs, error));
  *mirrored = 0;
  for (size_t i = ends->count; i > 0; i -= 2)
    if (lists_find(&arcs, ends->at[i - 1], ends->at[i - 2]) >= 0)
      ++*mirrored;
    else if (lone)
      *lone = i - 2;
  return SUBDEG_OK;
}
