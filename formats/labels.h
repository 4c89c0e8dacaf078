/* The labels of an edge list or of enrolments. A plain number is its own code, so a large numeric
 * file needs no hashing; any other label gets a negative code. */
#ifndef FORMATS_LABELS_H
#define FORMATS_LABELS_H

#include "model/draft.h"

enum { MAX_CODE_DIGITS = 9 }; /* the most that always fit an int */

subdeg_status label_code(Names *texts, const char *label, int *code, subdeg_error *error);

/* The largest plain number among the codes, or -1. */
int highest_number(const Ints *codes);

/* Replaces the codes by vertices, and names those in the draft. Only labels that occur
 * become vertices: plain numbers first, in increasing order, then the rest as they appeared. */
subdeg_status number_vertices(const Names *texts, Ints *codes, Draft *draft, subdeg_error *error);

/* As number_vertices, for pairs whose first and second labels name different things. If some label
 * is on both sides, the vertices are called L1, L2, ... and R1, R2, ... */
subdeg_status number_two_sides(const Names *texts, Ints *codes, Draft *draft, subdeg_error *error);

/* Labels are compared exactly, but "Art" beside "art", "CS-1" beside "CS 1", or "1.0" beside "1",
 * is likely a slip. `what` is their plural. */
subdeg_status warn_of_lookalikes(const Names *labels, const char *what, Draft *draft,
                                 subdeg_error *error);

#endif
