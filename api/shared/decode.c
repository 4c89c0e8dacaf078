/* Turns a solution into a checked ordering or witness, and tests a bare claim against the truth. */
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

/* For the 2-SAT formula, which asks whether some ordering in S' has the precedences. */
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

/* A solution of the order encoding is an ordering, and so an upper bound. One of the core encoding
 * is a witness, and so a lower bound. */
static bool is_order_encoding(const Export *export) {
  return export->options.encoding == ENCODING_ORDER;
}

static subdeg_status take_solution(const Export *export, const OutsideAnswer *answer,
                                   Decoded *decoded, int *value, subdeg_error *error) {
  bool is_order = is_order_encoding(export);
  TRY(model_decode(export->problem, &export->model, answer->values, &decoded->vertices, value,
                   error));
  if (is_order)
    decoded->upper = *value;
  else
    decoded->lower = *value;
  decoded->vertices_key = is_order ? "ordering" : "witness";
  text_printf(&decoded->words, "Checked: subdeg %s %d.\n", is_order ? "<=" : ">=", *value);
  return SUBDEG_OK;
}

/* "Unsatisfiable" and "optimal" claim a bound on the side that a solution cannot show. */
static subdeg_status take_claim(const Export *export, int claimed, Decoded *decoded,
                                subdeg_error *error) {
  bool is_lower = is_order_encoding(export);
  if (is_lower)
    decoded->claimed_lower = claimed;
  else
    decoded->claimed_upper = claimed;
  SCOPED(certificate_free) Certificate truth = {0};
  TRY(solve_linear(export->problem, &truth, NULL, error));
  if (is_lower ? truth.value < claimed : truth.value > claimed)
    return FAIL(error, SUBDEG_CHECK_FAILED,
                "the solver's claim is false: a checked certificate shows that the subdegeneracy "
                "is %d; is this the answer to another model?",
                truth.value);
  text_printf(
      &decoded->words,
      "The solver claims %s, which means subdeg %s %d. Its answer holds no proof of that.\n",
      export->options.bound == NO_BOUND ? "that this is optimal"
                                        : "that the model is unsatisfiable",
      is_lower ? ">=" : "<=", claimed);
  return SUBDEG_OK;
}

/* For a model that asks whether subdeg <= bound, or without a bound for the value. */
static subdeg_status decode_bound(const Export *export, const OutsideAnswer *answer,
                                  Decoded *decoded, subdeg_error *error) {
  int bound = export->options.bound, value;
  if (answer->claim == CLAIM_UNSATISFIABLE) {
    if (bound == NO_BOUND)
      return FAIL(error, SUBDEG_CHECK_FAILED,
                  "the solver's claim is false: a model without a bound is always feasible");
    return take_claim(export, is_order_encoding(export) ? bound + 1 : bound, decoded, error);
  }
  TRY(take_solution(export, answer, decoded, &value, error));
  bool claims_optimum = bound == NO_BOUND && answer->claim == CLAIM_OPTIMUM;
  return claims_optimum ? take_claim(export, value, decoded, error) : SUBDEG_OK;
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
  else if (export->target == TARGET_2SAT)
    TRY(decode_membership(export, answer, decoded, error));
  else
    TRY(decode_bound(export, answer, decoded, error));
  return MEMORY_STATUS(decoded->words, error);
}

subdeg_status decode_answer(const Problem *problem, const char *model_path, const char *answer_path,
                            size_t memory_bytes, Decoded *decoded, subdeg_error *error) {
  SCOPED(export_free) Export export = {0};
  SCOPED(pool_free) Pool scratch = {0};
  *decoded = (Decoded){.lower = -1, .upper = -1, .claimed_lower = -1, .claimed_upper = -1};
  TRY(export_read(&export, problem, model_path, memory_bytes, error));
  int variables = max_int(export.file.variables, export.membership.cnf.variables);
  const Cnf *cnf = export.target == TARGET_2SAT ? &export.membership.cnf : &export.file.cnf;
  OutsideAnswer answer = {.variables = variables,
                          .unused = cnf_unused_at_end(cnf),
                          .has_z = export.file.ilp.z_column && !is_opb(export.target),
                          .values = POOL_ARRAY(&scratch, bool, variables + 1)};
  TRY(MEMORY_STATUS(scratch, error));
  TRY(read_outside_answer(answer_path, &answer, error));
  drop_unfinished_values(&answer, &export.model);
  return in_context(strcmp(answer_path, "-") == 0 ? "stdin" : answer_path,
                    interpret(&export, &answer, decoded, error), error);
}
