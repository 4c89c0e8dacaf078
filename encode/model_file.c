/* Turns a model into a CNF or a program, and picks the writer for its format. */
#include "encode/model_file.h"

#include "encode/writers.h"

const char *const TARGET_NAMES[] = {"cnf", "2sat", "lp", "mps", "opb", "opb24", "col", "dot", NULL};

subdeg_status model_file_build(const Model *model, Target target, ModelFile *file,
                               subdeg_error *error) {
  file->target = target;
  if (target == TARGET_CNF) {
    TRY(model_to_cnf(model, &file->cnf, error));
    file->variables = file->cnf.variables;
  } else {
    TRY(model_to_ilp(model, &file->ilp, error));
    file->variables = is_opb(target) ? opb_variable_count(&file->ilp) : file->ilp.binaries;
  }
  return SUBDEG_OK;
}

subdeg_status model_file_mention_all(ModelFile *file, subdeg_error *error) {
  return is_opb(file->target) ? ilp_mention_all(&file->ilp, error) : SUBDEG_OK;
}

void model_file_free(ModelFile *file) {
  cnf_free(&file->cnf);
  ilp_free(&file->ilp);
}

void model_file_begin(const ModelFile *file, FILE *out) {
  if (is_opb(file->target))
    write_opb_sizes(out, &file->ilp, file->target == TARGET_OPB24);
}

subdeg_status model_file_finish(const ModelFile *file, FILE *out, subdeg_error *error) {
  if (file->target == TARGET_MPS)
    return write_mps(out, &file->ilp, error);
  if (file->target == TARGET_CNF)
    write_dimacs_cnf(out, &file->cnf);
  else if (file->target == TARGET_LP)
    write_lp(out, &file->ilp);
  else
    write_opb(out, &file->ilp);
  return SUBDEG_OK;
}
