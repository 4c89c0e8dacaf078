/* A complete model in the file format of another solver. Starts as {0}. */
#ifndef ENCODE_MODEL_FILE_H
#define ENCODE_MODEL_FILE_H

#include "encode/ilp.h"

#include <stdio.h>

typedef enum {
  TARGET_CNF,
  TARGET_2SAT,
  TARGET_LP,
  TARGET_MPS,
  TARGET_OPB,
  TARGET_OPB24, /* with the header of the 2024 competition, which clasp 3.3 refuses */
  TARGET_COL,
  TARGET_DOT
} Target;
extern const char *const TARGET_NAMES[]; /* ends with NULL */

static inline bool is_opb(Target target) {
  return target == TARGET_OPB || target == TARGET_OPB24;
}

typedef struct {
  Target target;
  int variables; /* those that are 0 or 1, auxiliary ones included */
  Cnf cnf;
  Ilp ilp;
} ModelFile;

/* `target` is cnf, lp, mps, opb or opb24. */
subdeg_status model_file_build(const Model *model, Target target, ModelFile *file,
                               subdeg_error *error);

/* For OPB, which promises that every variable occurs. Version 1 of the file did not keep that. */
subdeg_status model_file_mention_all(ModelFile *file, subdeg_error *error);
void model_file_free(ModelFile *file);

/* Comments may go between these two. The caller checks the stream for write errors. */
void model_file_begin(const ModelFile *file, FILE *out);
subdeg_status model_file_finish(const ModelFile *file, FILE *out, subdeg_error *error);

#endif
