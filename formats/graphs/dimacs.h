/* The lines that DIMACS, binary DIMACS and PACE share. */
#ifndef FORMATS_GRAPHS_DIMACS_H
#define FORMATS_GRAPHS_DIMACS_H

#include "formats/formats.h"

/* True if the first word of `line` is that letter, in either case. */
bool has_tag(const char *line, char tag);

/* True for "p KIND COUNT", with one of `kinds`. */
bool is_problem_line(const char *line, const char *const *kinds);

/* Reads all but the edges of a binary file, and gives the number of those that it declares. */
subdeg_status parse_dimacs_preamble(Source *preamble, const ReadOptions *options, Draft *draft,
                                    int *declared_edges, subdeg_error *error);

#endif
