/* Builds a model for export, and writes it under a header that explains it. */
#include "encode/export.h"

#include "encode/writers.h"
#include "model/digest.h"

#include <limits.h>

/* Turns the memory limit into clauses. Too low runs out of memory; too high refuses what fits. */
enum { BYTES_PER_CLAUSE = 40 };

subdeg_status export_build(Export *export, const Problem *problem, size_t memory_bytes,
                           subdeg_error *error) {
  export->problem = problem;
  if (!export->version)
    export->version = is_opb(export->target) ? MODEL_VERSION : 1;
  if (export->target == TARGET_2SAT) {
    TRY(problem_expand(problem, memory_bytes / 4, &export->expanded, error));
    return encode_membership(&export->expanded, &export->precedences, &export->membership, error);
  }
  if (export->target == TARGET_CNF && export->options.bound == NO_BOUND)
    return FAIL(error, SUBDEG_BAD_INPUT, "a CNF asks about one bound; give it with --bound K");
  size_t affordable = memory_bytes / BYTES_PER_CLAUSE;
  export->options.max_clauses = affordable < INT_MAX / 4 ? (long long)affordable : INT_MAX / 4;
  TRY(model_build(problem, &export->options, &export->model, error));
  TRY(model_file_build(&export->model, export->target, &export->file, error));
  return export->version > 1 ? model_file_mention_all(&export->file, error) : SUBDEG_OK;
}

void export_free(Export *export) {
  ints_free(&export->precedences);
  problem_free(&export->expanded);
  membership_free(&export->membership);
  model_free(&export->model);
  model_file_free(&export->file);
}

/* The lines that export_read parses. They are short and never wrapped. */
static void write_marks(const Export *export, FILE *out, const char *prefix) {
  const ModelOptions *options = &export->options;
  fprintf(out, "%s " MODEL_MARK " version %d to %s\n", prefix, export->version,
          TARGET_NAMES[export->target]);
  fprintf(out, "%s " MODEL_MARK " digest %s\n", prefix,
          instance_digest(export->problem->instance).text);
  if (export->target != TARGET_2SAT)
    fprintf(out, "%s " MODEL_MARK " encoding %s bound %d plain %d cardinality %s\n", prefix,
            ENCODING_NAMES[options->encoding], options->bound, options->plain,
            CARDINALITY_NAMES[options->cardinality]);
  for (size_t i = 0; i < export->precedences.count; i += 2)
    fprintf(out, "%s " MODEL_MARK " vertex %d before %d\n", prefix, export->precedences.at[i] + 1,
            export->precedences.at[i + 1] + 1);
}

static void describe_question(const Export *export, Text *text) {
  int bound = export->options.bound;
  bool is_order = export->options.encoding == ENCODING_ORDER;
  const char *yes = export_is_cnf(export) ? "Satisfiable" : "Feasible (satisfiable)";
  const char *no = export_is_cnf(export) ? "Unsatisfiable" : "Infeasible";
  if (bound == NO_BOUND)
    text_printf(text,
                "Question: what is subdeg(F, G)?\nThe model is always feasible (satisfiable). "
                "At the optimum z is the subdegeneracy, and the objective is %s.\n",
                is_order ? "z" : "-z");
  else if (is_order)
    text_printf(
        text,
        "Question: is subdeg(F, G) <= %d?\n%s means subdeg <= %d; a solution is an ordering.\n"
        "%s means subdeg > %d.\n",
        bound, yes, bound, no, bound);
  else
    text_printf(
        text,
        "Question: is subdeg(F, G) > %d?\n%s means subdeg > %d; a solution is a lower witness.\n"
        "%s means subdeg <= %d.\n",
        bound, yes, bound, no, bound);
}

static void describe_model(const Export *export, Text *text) {
  const Model *model = &export->model;
  describe_question(export, text);
  for (int node = 0; node < model->twins.classes.graph.nodes; node++) {
    text_printf(text, "class %d (%s):", node + 1,
                model->twins.classes.fixed[node] ? "fixed" : "free");
    FOR_NEIGHBOURS (vertex, model->twins.members, node) {
      text_printf(text, " ");
      append_quoted(text, problem_vertex_name(export->problem, vertex).text);
    }
    text_printf(text, "\n");
  }
  const char *stem = export_is_cnf(export) ? "variable " : "x";
  for (int variable = 1; variable <= model_meaningful_variables(model); variable++) {
    VariableMeaning meaning = model_meaning(model, variable);
    if (meaning.second == NO_CLASS)
      text_printf(text, "%s%d: class %d is in the witness\n", stem, variable, meaning.first + 1);
    else
      text_printf(text, "%s%d: class %d before class %d\n", stem, variable, meaning.first + 1,
                  meaning.second + 1);
  }
  if (is_opb(export->target) && export->file.ilp.z_column)
    text_printf(text, "x%d and on: the binary digits of z, lowest first\n",
                export->file.ilp.z_column);
  text_printf(text, "Any further variable is auxiliary.");
}

static void describe_membership(const Export *export, Text *text) {
  const Membership *formula = &export->membership;
  text_printf(text,
              "Question: is there an ordering in S' with the precedences above?\n"
              "Unsatisfiable means no. Satisfiable means yes only if the model has no cycle.\n"
              "A late vertex follows its fixed neighbours; any other precedes its free ones.");
  for (int vertex = 0; vertex < formula->vertices; vertex++) {
    text_printf(text, "\nvariable %d: vertex %d, ", vertex + 1, vertex + 1);
    append_quoted(text, problem_vertex_name(export->problem, vertex).text);
    text_printf(text, export->expanded.fixed[vertex] ? ", is fixed (unused)" : ", is late");
  }
  int variable = formula->vertices;
  for (int a = 0; a < formula->vertices; a++)
    FOR_NEIGHBOURS (b, formula->pairs, a)
      text_printf(text, "\nvariable %d: vertex %d before vertex %d", ++variable, a + 1, b + 1);
}

static const char *comment_prefix(const Export *export) {
  if (export_is_cnf(export))
    return "c";
  return export->target == TARGET_LP ? "\\" : "*";
}

subdeg_status export_write(const Export *export, FILE *out, subdeg_error *error) {
  const char *prefix = comment_prefix(export);
  SCOPED(text_free) Text description = {0};
  text_printf(&description, "Instance: ");
  append_quoted(&description, text_string(&export->problem->instance->name));
  text_printf(&description, "\n");
  if (export->target == TARGET_2SAT)
    describe_membership(export, &description);
  else
    describe_model(export, &description);
  TRY(MEMORY_STATUS(description, error));
  if (export->target != TARGET_2SAT)
    model_file_begin(&export->file, out);
  write_marks(export, out, prefix);
  write_comment(out, prefix, description.at);
  if (export->target != TARGET_2SAT)
    return model_file_finish(&export->file, out, error);
  write_dimacs_cnf(out, &export->membership.cnf);
  return SUBDEG_OK;
}
