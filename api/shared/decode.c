#include "api/shared/decode.h"

#include "base/topological.h"
#include "encode/export.h"
#include "encode/outside_answer.h"
#include "exact/feasible.h"
#include "exact/linear.h"
#include "model/ordering_precedences.h"

#include <string.h>

void decoded_free(Decoded *decoded) {
  ints_free(&decoded->vertices);
  text_free(&decoded->words);
}

static subdeg_status decode_membership(const Export *export, const OutsideAnswer *answer,
                                       Decoded *decoded, subdeg_error *error) {
  const Problem *problem = &export->expanded;
  if (answer->claim == CLAIM_UNSATISFIABLE) {
    SCOPED(feasibility_free) Feasibility truth = {0};
    TRY(decide_feasibility(problem, &export->precedences, (Deadline){0}, &truth, error));
    if (truth.answer != ANSWER_UNSATISFIABLE)
      return FAIL(error, SUBDEG_CHECK_FAILED,
                  "the solver's claim is false: the 2-SAT formula has a model");
    text_printf(&decoded->words,
                "The solver claims that no ordering in S' has these precedences.\n");
    return SUBDEG_OK;
  }
  size_t clause = first_false_clause(&export->membership.cnf, answer->values);
  if (clause)
    return FAIL(error, SUBDEG_CHECK_FAILED, "the answer does not satisfy clause %zu", clause);
  SCOPED(ints_free) Ints arcs = {0};
  TRY(forced_arcs(problem, &export->precedences, answer->values, &arcs, error));
  TRY(topological_order(problem->graph.nodes, &arcs, &decoded->vertices, error));
  decoded->is_open = decoded->vertices.count < (size_t)problem->graph.nodes;
  if (decoded->is_open) {
    decoded->status = "cyclic";
    text_printf(&decoded->words, "This 2-SAT model is cyclic and decides nothing; 'subdeg "
                                 "feasible' settles the question.\n");
    return SUBDEG_OK;
  }
  decoded->vertices_key = "ordering";
  text_printf(&decoded->words, "Checked: an ordering in S' has these precedences.\n");
  return check_ordering_precedences(problem, &export->precedences, &decoded->vertices, error);
}

static subdeg_status decode_bound(const Export *export, const OutsideAnswer *answer,
                                  Decoded *decoded, subdeg_error *error) {
  bool is_order = export->options.encoding == ENCODING_ORDER;
  int bound = export->options.bound, value;
  if (answer->claim == CLAIM_UNSATISFIABLE && bound == NO_BOUND)
    return FAIL(error, SUBDEG_CHECK_FAILED,
                "the solver's claim is false: a model without a bound is always feasible");
  if (answer->claim == CLAIM_UNSATISFIABLE) {
    *(is_order ? &decoded->claimed_lower : &decoded->claimed_upper) = bound + is_order;
  } else {
    TRY(model_decode(export->problem, &export->model, answer->values, &decoded->vertices, &value,
                     error));
    *(is_order ? &decoded->upper : &decoded->lower) = value;
    decoded->vertices_key = is_order ? "ordering" : "witness";
    text_printf(&decoded->words, "Checked: subdeg %s %d.\n", is_order ? "<=" : ">=", value);
    if (bound != NO_BOUND || answer->claim != CLAIM_OPTIMUM)
      return SUBDEG_OK;
    *(is_order ? &decoded->claimed_lower : &decoded->claimed_upper) = value;
  }
  int claimed = is_order ? decoded->claimed_lower : decoded->claimed_upper;
  SCOPED(certificate_free) Certificate truth = {0};
  TRY(solve_linear(export->problem, &truth, NULL, error));
  if (is_order ? truth.value < claimed : truth.value > claimed)
    return FAIL(error, SUBDEG_CHECK_FAILED,
                "the solver's claim is false: a checked certificate shows that the subdegeneracy "
                "is %d; is this the answer to another model?",
                truth.value);
  text_printf(
      &decoded->words,
      "The solver claims %s, which means subdeg %s %d. Its answer holds no proof of that.\n",
      bound == NO_BOUND ? "that this is optimal" : "that the model is unsatisfiable",
      is_order ? ">=" : "<=", claimed);
  return SUBDEG_OK;
}

static subdeg_status interpret(const Export *export, const OutsideAnswer *answer, Decoded *decoded,
                               subdeg_error *error) {
  TRY(check_answer_origin(answer, export->target, error));
  decoded->is_open = answer->claim == CLAIM_UNKNOWN;
  decoded->status = decoded->is_open                       ? "unknown"
                    : answer->claim == CLAIM_UNSATISFIABLE ? "unsatisfiable"
                                                           : "satisfiable";
  if (decoded->is_open)
    text_printf(&decoded->words, "The solver gave no answer%s.\n",
                answer->lacks_values ? ": it says satisfiable, but prints no values" : "");
  else
    TRY((export->target == TARGET_2SAT ? decode_membership : decode_bound)(export, answer, decoded,
                                                                           error));
  return MEMORY_STATUS(decoded->words, error);
}

subdeg_status decode_answer(const Problem *problem, const char *model_path, const char *answer_path,
                            size_t memory_bytes, Decoded *decoded, subdeg_error *error) {
  SCOPED(export_free) Export export = {0};
  SCOPED(pool_free) Pool scratch = {0};
  *decoded = (Decoded){.lower = -1, .upper = -1, .claimed_lower = -1, .claimed_upper = -1};
  TRY(export_read(&export, problem, model_path, memory_bytes, error));
  int variables = max_int(export.file.variables, export.membership.cnf.variables);
  OutsideAnswer answer = {.variables = variables,
                          .unused = cnf_unused_at_end(export.target == TARGET_2SAT
                                                          ? &export.membership.cnf
                                                          : &export.file.cnf),
                          .has_z = export.file.ilp.z_column && !is_opb(export.target),
                          .values = POOL_ARRAY(&scratch, bool, variables + 1)};
  TRY(MEMORY_STATUS(scratch, error));
  TRY(read_outside_answer(answer_path, &answer, error));
  drop_unfinished_values(&answer, &export.model);
  return in_context(strcmp(answer_path, "-") == 0 ? "stdin" : answer_path,
                    interpret(&export, &answer, decoded, error), error);
}
