/* The public calls about subdegeneracy: values, orderings, and models for other solvers. */
#include "api/call.h"
#include "api/shared/decode.h"
#include "api/shared/export_request.h"
#include "api/shared/score.h"
#include "exact/analysis.h"
#include "exact/exact.h"
#include "exact/feasible.h"
#include "formats/json/certificate_json.h"
#include "heuristic/heuristic.h"

#include "api/write_file.h"

#include <string.h>

static subdeg_status confirm_with_solver(const Call *call, const Analysis *analysis,
                                         subdeg_solution *result, subdeg_error *error) {
  const subdeg_options *options = call->options;
  SCOPED(exact_result_free) ExactResult outcome = {0};
  ExactOptions exact = {.solver = (Solver)options->solver,
                        .encoding = (Encoding)options->encoding,
                        .cardinality = (Cardinality)options->cardinality,
                        .cold = options->cold == CHOICE_YES,
                        .guess_is_checked = true,
                        .deadline = call_deadline(call),
                        .memory_bytes = (size_t)options->memory_limit};
  double start = clock_seconds();
  TRY(solve_exact(&analysis->problem, &analysis->certificate, &exact, &outcome, error));
  result->seconds = clock_seconds() - start;
  result->warm_start = starts_warm(&exact);
  result->encoding = outcome.encoding ? ENCODING_NAMES[outcome.encoding] : NULL;
  TRY(check_agreement(outcome.lower, outcome.upper, analysis->certificate.value, error));
  if (outcome.status == EXACT_OPTIMAL)
    return SUBDEG_OK;
  return FAIL(error, SUBDEG_LIMIT, "%s",
              outcome.status == EXACT_TIMEOUT ? "the time limit was met" : outcome.refusal.message);
}

static subdeg_status solve(Call *call, subdeg_solution *result, subdeg_error *error) {
  SCOPED(analysis_free) Analysis analysis = {0};
  SCOPED(json_release) json_t *document = NULL;
  const Certificate *certificate = &analysis.certificate;
  TRY(analyse(&call->instance, &analysis, error));
  result->certified = analysis.certified;
  result->infeasible = analysis.infeasible;
  result->seconds = analysis.seconds;
  if (call->options->solver != SOLVER_LINEAR)
    TRY(confirm_with_solver(call, &analysis, result, error));
  TRY(certificate_to_json(&analysis.problem, certificate, &document, error));
  subdeg_list ordering = result_list(call, &certificate->ordering),
              witness = result_list(call, &certificate->witness);
  result->value = (subdeg_value){.subdegeneracy = certificate->value,
                                 .degeneracy = analysis.degeneracy,
                                 .elimination = analysis.elimination,
                                 .ordering = ordering.at,
                                 .ordering_count = ordering.count,
                                 .witness = witness.at,
                                 .witness_count = witness.count,
                                 .certificate = result_json(call, document)};
  return SUBDEG_OK;
}

subdeg_status subdeg_solve_with(const subdeg_instance *instance, const subdeg_options *options,
                                subdeg_solution **solution, subdeg_error *error) {
  RETURN_RESULT(instance, options, solution, solve(&call, call.result, error));
}

subdeg_status subdeg_solve(const subdeg_instance *instance, subdeg_solver solver, double seconds,
                           subdeg_value **value, subdeg_error *error) {
  static const Solver methods[] = {SOLVER_LINEAR, SOLVER_SAT, SOLVER_ILP, SOLVER_SUBSETS};
  subdeg_options options = options_with_limit(seconds);
  subdeg_solution *solution;
  TRY(CLEAR_RESULT(value, error));
  if ((size_t)solver >= COUNT_OF(methods))
    return FAIL(error, SUBDEG_BAD_INPUT, "unknown solver %d", (int)solver);
  options.solver = (int)methods[solver];
  TRY(subdeg_solve_with(instance, &options, &solution, error));
  *value = &solution->value;
  return SUBDEG_OK;
}

/* The value is the first field of the larger result that holds it, and so has its address. */
void subdeg_value_free(subdeg_value *value) {
  subdeg_result_free(value);
}

static subdeg_status fill_score(Call *call, const Problem *problem, const Ints *given,
                                subdeg_score *result, subdeg_error *error) {
  SCOPED(score_free) Score score = {0};
  TRY(complete_ordering(problem, given, &score, error));
  TRY(rate_ordering(problem, &score, error));
  *result = (subdeg_score){
      .ordering = result_list(call, &score.ordering),
      .violation = score.in_s_prime ? NULL : result_string(call, score.violation.message),
      .value = score.in_s_prime ? score.value : -1,
      .gap = score.in_s_prime ? score.value - score.optimum : -1,
      .subdegeneracy = score.optimum,
      .with_prefix = score.with_prefix,
      .critical = result_list(call, &score.critical)};
  return SUBDEG_OK;
}

static subdeg_status score_given(Call *call, const int *ordering, size_t count,
                                 subdeg_error *error) {
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(ints_free) Ints given = {0};
  TRY(CHECK_ARRAY(ordering, count, error));
  TRY(copy_vertices(&call->instance, ordering, count, &given, error));
  TRY(problem_from_instance(&call->instance, &problem, error));
  return fill_score(call, &problem, &given, call->result, error);
}

subdeg_status subdeg_score_ordering(const subdeg_instance *instance, const int *ordering,
                                    size_t count, const subdeg_options *options,
                                    subdeg_score **score, subdeg_error *error) {
  RETURN_RESULT(instance, options, score, score_given(&call, ordering, count, error));
}

const char *subdeg_heuristic_name(int index) {
  for (int i = 0; HEURISTICS[i].name; i++)
    if (i == index)
      return HEURISTICS[i].name;
  return NULL;
}

static subdeg_status score_heuristic(Call *call, const char *name, bool prefix_step,
                                     subdeg_error *error) {
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(ints_free) Ints order = {0};
  SCOPED(ints_free) Ints ordering = {0};
  SCOPED(text_free) Text known = {0};
  const Heuristic *heuristic = HEURISTICS;
  TRY(CHECK_NOT_NULL(name, error));
  for (; heuristic->name && strcmp(heuristic->name, name) != 0; heuristic++)
    text_printf(&known, "%s%s", known.length ? "|" : "", heuristic->name);
  if (!heuristic->name)
    return FAIL(error, SUBDEG_BAD_INPUT, "'%s' is not one of %s", name, text_string(&known));
  TRY(problem_from_instance(&call->instance, &problem, error));
  TRY(order_free_vertices(&problem, heuristic->order, call->options->seed, &order, error));
  TRY(place_fixed(&problem, &order, prefix_step, &ordering, error));
  return fill_score(call, &problem, &ordering, call->result, error);
}

subdeg_status subdeg_run_heuristic(const subdeg_instance *instance, const char *name,
                                   int prefix_step, const subdeg_options *options,
                                   subdeg_score **score, subdeg_error *error) {
  RETURN_RESULT(instance, options, score, score_heuristic(&call, name, prefix_step != 0, error));
}

static subdeg_status copy_precedences(const Instance *instance, const int *precedences,
                                      size_t count, Ints *pairs, subdeg_error *error) {
  TRY(CHECK_ARRAY(precedences, count, error));
  TRY(copy_vertices(instance, precedences, 2 * count, pairs, error));
  for (size_t i = 0; i < count; i++)
    if (precedences[2 * i] == precedences[2 * i + 1])
      return FAIL(error, SUBDEG_BAD_INPUT, "'%s' cannot come before itself",
                  vertex_name(instance, precedences[2 * i]).text);
  return SUBDEG_OK;
}

static subdeg_status feasible(Call *call, const int *given, size_t count,
                              subdeg_feasibility *result, subdeg_error *error) {
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(problem_free) Problem expanded = {0};
  SCOPED(ints_free) Ints precedences = {0};
  SCOPED(feasibility_free) Feasibility outcome = {0};
  TRY(copy_precedences(&call->instance, given, count, &precedences, error));
  TRY(problem_from_instance(&call->instance, &problem, error));
  /* The formula on the expanded graph needs most of the memory. */
  TRY(problem_expand(&problem, (size_t)call->options->memory_limit / 4, &expanded, error));
  TRY(decide_feasibility(&expanded, &precedences, call_deadline(call), &outcome, error));
  if (outcome.answer == ANSWER_UNKNOWN)
    return FAIL(error, SUBDEG_LIMIT, "the time limit was met");
  bool yes = outcome.answer == ANSWER_SATISFIABLE;
  *result = (subdeg_feasibility){
      .feasible = yes, .needed_sat = outcome.needed_sat, .checked = yes || outcome.confirmed};
  if (yes)
    result->ordering = result_list(call, &outcome.ordering);
  else
    result->conflict = result_list(call, &outcome.conflict);
  return SUBDEG_OK;
}

subdeg_status subdeg_feasible(const subdeg_instance *instance, const int *precedences, size_t count,
                              const subdeg_options *options, subdeg_feasibility **feasibility,
                              subdeg_error *error) {
  RETURN_RESULT(instance, options, feasibility,
                feasible(&call, precedences, count, call.result, error));
}

static subdeg_status write_export(const Call *call, void *export, FILE *out, subdeg_error *error) {
  SCOPED(problem_free) Problem problem = {0};
  TRY(problem_from_instance(&call->instance, &problem, error));
  return write_target(export, &problem, (size_t)call->options->memory_limit, out, error);
}

static subdeg_status export_to(const Call *call, const char *path, const int *given, size_t count,
                               subdeg_error *error) {
  const subdeg_options *options = call->options;

  SCOPED(export_free)
  Export export = {.options = {.encoding = (Encoding)options->encoding,
                               .bound = options->bound,
                               .plain = options->plain == CHOICE_YES,
                               .cardinality = (Cardinality)options->cardinality,
                               .interruptions = call_interruptions(call)}};
  TRY(CHECK_NOT_NULL(path, error));
  TRY(choose_target(&export, options->target, path, count > 0, error));
  TRY(copy_precedences(&call->instance, given, count, &export.precedences, error));
  return write_file(call, path, write_export, &export, error);
}

subdeg_status subdeg_export(const subdeg_instance *instance, const char *path,
                            const int *precedences, size_t count, const subdeg_options *options,
                            subdeg_error *error) {
  Call call;
  TRY(call_begin(&call, instance, options, 0, error));
  return call_end(&call, export_to(&call, path, precedences, count, error), error);
}

static subdeg_status decode(Call *call, const char *model_path, const char *answer_path,
                            subdeg_decoded *result, subdeg_error *error) {
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(decoded_free) Decoded found = {0};
  TRY(CHECK_NOT_NULL(model_path, error));
  TRY(CHECK_NOT_NULL(answer_path, error));
  TRY(problem_from_instance(&call->instance, &problem, error));
  TRY(decode_answer(&problem, model_path, answer_path, (size_t)call->options->memory_limit, &found,
                    error));
  *result = (subdeg_decoded){.status = found.status,
                             .lower = found.lower,
                             .upper = found.upper,
                             .claimed_lower = found.claimed_lower,
                             .claimed_upper = found.claimed_upper,
                             .meaning = result_strings(call, &found.words).at};
  if (found.vertices_key && strcmp(found.vertices_key, "witness") == 0)
    result->witness = result_list(call, &found.vertices);
  else if (found.vertices_key)
    result->ordering = result_list(call, &found.vertices);
  return SUBDEG_OK;
}

subdeg_status subdeg_decode(const subdeg_instance *instance, const char *model_path,
                            const char *answer_path, const subdeg_options *options,
                            subdeg_decoded **decoded, subdeg_error *error) {
  RETURN_RESULT(instance, options, decoded,
                decode(&call, model_path, answer_path, call.result, error));
}
