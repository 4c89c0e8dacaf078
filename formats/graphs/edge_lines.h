/* Edges between numbered vertices, and the count that a file declares for them. */
#ifndef FORMATS_GRAPHS_EDGE_LINES_H
#define FORMATS_GRAPHS_EDGE_LINES_H

#include "formats/formats.h"

typedef struct {
  long long line;
  const char *where; /* such as "'p' line" */
  long long declared, listed;
} EdgeCount;

/* A difference is an error, or with --ignore-counts a warning. */
subdeg_status report_edge_count(const Source *source, const ReadOptions *options, Draft *draft,
                                const EdgeCount *count, subdeg_error *error);

/* Reads two vertices, numbered from 1, as an edge. Counts it in `loops` if it is one. */
subdeg_status read_numbered_edge(const Source *source, char **line, Draft *draft, long long *loops,
                                 subdeg_error *error);

/* Counts the pairs in draft->conflicts that are also listed the other way round. `lone`, if not
 * NULL, gets the index of a pair that is not. */
subdeg_status count_mirrored(const Draft *draft, long long *mirrored, size_t *lone,
                             subdeg_error *error);

#endif
