/* The file formats of other solvers. Names come from indices, never from users' labels, and the
 * caller checks the stream for write errors. */
#ifndef ENCODE_WRITERS_H
#define ENCODE_WRITERS_H

#include "encode/ilp.h"

#include <stdio.h>

/* A long writer stops early once its file is lost, or its call cancelled. */
static inline bool can_write(FILE *out) {
  return !ferror_unlocked(out);
}

void write_dimacs_cnf(FILE *out, const Cnf *cnf);

/* CPLEX LP and free MPS. Column i is xi, or z; every reader numbers the columns as we do. */
void write_lp(FILE *out, const Ilp *ilp);
subdeg_status write_mps(FILE *out, const Ilp *ilp, subdeg_error *error);

/* OPB, for pseudo-Boolean solvers. z is written in binary, in the variables after the others. The
 * line of sizes must open the file, before any comment. */
int opb_variable_count(const Ilp *ilp);
void write_opb_sizes(FILE *out, const Ilp *ilp, bool is_strict);
void write_opb(FILE *out, const Ilp *ilp);

/* Comments, wrapped to a length that every reader takes. `prefix` starts each line. */
void write_comment(FILE *out, const char *prefix, const char *text);

/* Appends `text` as a JSON string in ASCII, which no reader can mistake for syntax. */
void append_quoted(Text *out, const char *text);

#endif
