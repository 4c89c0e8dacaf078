/* The vertex labels of an edge list. A plain number is its own code, so a large numeric file
 * needs no hashing; any other label gets a negative code. */
#ifndef MODEL_FORMATS_EDGES_LABELS_H
#define MODEL_FORMATS_EDGES_LABELS_H

#include "model/draft.h"

enum { MAX_CODE_DIGITS = 9 };

subdeg_status label_code(Names *texts, const char *label, int *code, subdeg_error *error);

/* Replaces the codes in draft->conflicts by vertices, and names those. Only labels that occur
 * become vertices: plain numbers first, in increasing order, then the rest as they appeared. */
subdeg_status number_vertices(const Names *texts, Draft *draft, subdeg_error *error);

#endif
