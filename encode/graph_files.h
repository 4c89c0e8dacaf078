/* H_G for other graph tools. */
#ifndef ENCODE_GRAPH_FILES_H
#define ENCODE_GRAPH_FILES_H

#include "model/check.h"

#include <stdio.h>

/* DIMACS, timeslot clique included. Comments give the names, the courses, F and the rooms;
 * docs/reference/certificates.md lists them. */
subdeg_status write_col(FILE *out, const Problem *problem, size_t memory_bytes,
                        subdeg_error *error);

/* Graphviz: F is boxed, the witness is red, and each edge points along the ordering. */
subdeg_status write_dot(FILE *out, const Problem *problem, const Certificate *certificate,
                        size_t memory_bytes, subdeg_error *error);

/* For use between the double quotes of a DOT string. */
void write_dot_text(FILE *out, const char *text);

#endif
