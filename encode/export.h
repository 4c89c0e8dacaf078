/* Model files for other solvers. The same instance and request give the same bytes, which is how
 * `decode` tells that a model file is whole. */
#ifndef ENCODE_EXPORT_H
#define ENCODE_EXPORT_H

#include "encode/membership.h"
#include "encode/model_file.h"

#include <stdio.h>

#define MODEL_MARK "subdeg-model"
#define MODEL_VERSION 2 /* only OPB has changed, so the other formats still say 1 */

/* Set `target` (not col or dot), `options` and `precedences`; export_build fills in the rest. */
typedef struct {
  Target target;
  ModelOptions options;
  Ints precedences; /* for 2sat */
  int version;      /* 0 for the newest */

  const Problem *problem;
  Problem expanded;
  Membership membership;
  Model model;
  ModelFile file;
} Export;

subdeg_status export_build(Export *export, const Problem *problem, size_t memory_bytes,
                           subdeg_error *error);
subdeg_status export_write(const Export *export, FILE *out, subdeg_error *error);
void export_free(Export *export);

/* Rebuilds the export from the header of a file, and checks that the file is what that gives. */
subdeg_status export_read(Export *export, const Problem *problem, const char *path,
                          size_t memory_bytes, subdeg_error *error);

static inline bool export_is_cnf(const Export *export) {
  return export->target == TARGET_CNF || export->target == TARGET_2SAT;
}

#endif
