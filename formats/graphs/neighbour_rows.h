/* Rows of neighbours that do not name their vertex: the first row is that of the lowest label, and
 * so on. Only symmetry shows that, so the reader demands it. */
#ifndef FORMATS_GRAPHS_NEIGHBOUR_ROWS_H
#define FORMATS_GRAPHS_NEIGHBOUR_ROWS_H

#include "formats/formats.h"

/* Gives this format or FORMAT_ADJACENCY if the rows that `source` has in view are symmetric in it,
 * and else FORMAT_AUTO. They are all of the file if `is_whole`. */
subdeg_status find_symmetric_format(const Source *source, const ReadOptions *options, bool is_whole,
                                    InputFormat *format, subdeg_error *error);

#endif
