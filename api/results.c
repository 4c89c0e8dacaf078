/* The public calls that compute. Each result starts with its public part, and owns what that
 * points to. */
#include "exact/exact.h"

#include "kempe/check/verify.h"
#include "kempe/proof_json.h"
#include "kempe/reconfigure.h"

#include "model/base/clock.h"
#include "model/json/certificate_json.h"
#include "model/json/timetable_json.h"
#include "model/moves.h"

typedef struct {
  union {
    subdeg_value value;
    subdeg_proof proof;
    subdeg_path path;
  } shown;
  Ints arrays[2];
  subdeg_move *moves;
  Text certificate;
} Result;

static void result_free(Result *result) {
  if (!result)
    return;
  ints_free(&result->arrays[0]);
  ints_free(&result->arrays[1]);
  free(result->moves);
  text_free(&result->certificate);
  free(result);
}

static void result_release(Result **result) {
  result_free(*result);
}

/* Moves the contents of `ints` into the result. */
static const int *keep_array(Result *result, int place, Ints *ints) {
  result->arrays[place] = *ints;
  *ints = (Ints){0};
  return result->arrays[place].at;
}

static int append_json(const char *bytes, size_t length, void *text) {
  text_append(text, bytes, length);
  return 0;
}

static subdeg_status keep_certificate(Result *result, const json_t *document, const char **shown,
                                      subdeg_error *error) {
  if (json_dump_callback(document, append_json, &result->certificate, 0) != 0 ||
      result->certificate.failed)
    return FAIL_NO_MEMORY(error);
  *shown = result->certificate.at;
  return SUBDEG_OK;
}

/* Takes the result away from its SCOPED variable. */
static void *hand_over(Result **result) {
  void *shown = &(*result)->shown;
  *result = NULL;
  return shown;
}

static double deadline_after(double seconds) {
  return seconds > 0 ? clock_seconds() + seconds : INFINITY;
}

static subdeg_status confirm_with_solver(const Analysis *analysis, subdeg_solver solver,
                                         double seconds, subdeg_error *error) {
  static const Solver methods[] = {SOLVER_LINEAR, SOLVER_SAT, SOLVER_ILP, SOLVER_SUBSETS};
  if ((size_t)solver >= COUNT_OF(methods))
    return FAIL(error, SUBDEG_BAD_INPUT, "unknown solver %d", (int)solver);
  SCOPED(exact_result_free) ExactResult result = {0};
  ExactOptions options = {.solver = methods[solver],
                          .deadline = deadline_after(seconds),
                          .memory_bytes = DEFAULT_MEMORY_BYTES};
  TRY(solve_exact(&analysis->problem, &analysis->certificate, &options, &result, error));
  TRY(check_agreement(result.lower, result.upper, analysis->certificate.value, error));
  if (result.status == EXACT_OPTIMAL)
    return SUBDEG_OK;
  return FAIL(error, SUBDEG_LIMIT, "%s",
              result.status == EXACT_TIMEOUT ? "the time limit was met" : result.refusal.message);
}

subdeg_status subdeg_solve(const subdeg_instance *instance, subdeg_solver solver, double seconds,
                           subdeg_value **value, subdeg_error *error) {
  SCOPED(result_release) Result *result = NEW_ARRAY(Result, 1);
  SCOPED(analysis_free) Analysis analysis = {0};
  SCOPED(json_release) json_t *document = NULL;
  Certificate *certificate = &analysis.certificate;
  *value = NULL;
  if (!result)
    return FAIL_NO_MEMORY(error);
  TRY(analyse(instance, &analysis, error));
  if (solver != SUBDEG_LINEAR)
    TRY(confirm_with_solver(&analysis, solver, seconds, error));
  TRY(certificate_to_json(&analysis.problem, certificate, &document, error));
  subdeg_value *shown = &result->shown.value;
  *shown = (subdeg_value){certificate->value, analysis.degeneracy, analysis.elimination,
                          .ordering_count = certificate->ordering.count,
                          .witness_count = certificate->witness.count};
  shown->ordering = keep_array(result, 0, &certificate->ordering);
  shown->witness = keep_array(result, 1, &certificate->witness);
  TRY(keep_certificate(result, document, &shown->certificate, error));
  *value = hand_over(&result);
  return SUBDEG_OK;
}

static subdeg_status require_slots(const Instance *instance, subdeg_error *error) {
  return instance->slots ? SUBDEG_OK
                         : FAIL(error, SUBDEG_BAD_INPUT, "the instance has no timeslots");
}

static subdeg_status decide(const Instance *instance, double seconds, json_t **document,
                            subdeg_error *error) {
  SCOPED(analysis_free) Analysis analysis = {0};
  SCOPED(connectivity_free) Connectivity found = {0};

  SearchLimits limits = {DEFAULT_MAX_STATES, deadline_after(seconds)};

  TRY(analyse(instance, &analysis, error));
  return decide_and_check(instance, &analysis, limits, &found, document, error);
}

subdeg_status subdeg_connectivity(const subdeg_instance *instance, double seconds,
                                  subdeg_proof **proof, subdeg_error *error) {
  SCOPED(result_release) Result *result = NEW_ARRAY(Result, 1);
  SCOPED(json_release) json_t *document = NULL;

  int verdict, argument;
  *proof = NULL;
  if (!result)
    return FAIL_NO_MEMORY(error);
  TRY(require_slots(instance, error));
  TRY(decide(instance, seconds, &document, error));
  TRY(document_choice(document, "verdict", VERDICT_NAMES, &verdict, error));
  TRY(document_choice(document, "argument", ARGUMENT_NAMES, &argument, error));
  for (size_t side = 0; side < 2; side++) {
    const json_t *timetable = claimed_timetable(document, side);
    if (timetable)
      TRY(timetable_from_json(instance, timetable, &result->arrays[side], error));
  }
  subdeg_proof *shown = &result->shown.proof;
  *shown = (subdeg_proof){(subdeg_verdict)verdict, ARGUMENT_NAMES[argument], result->arrays[0].at,
                          result->arrays[1].at, NULL};
  TRY(keep_certificate(result, document, &shown->certificate, error));
  *proof = hand_over(&result);
  return SUBDEG_OK;
}

subdeg_status subdeg_reconfigure(const subdeg_instance *instance, const int *from, const int *to,
                                 double seconds, size_t max_moves, subdeg_path **path,
                                 subdeg_error *error) {
  SCOPED(result_release) Result *result = NEW_ARRAY(Result, 1);
  SCOPED(path_free) Path found = {0};
  SCOPED(json_release) json_t *document = NULL;
  const Moves *moves = &found.moves;
  PathOptions options = {
      {DEFAULT_MAX_STATES, deadline_after(seconds)}, max_moves, .seed = DEFAULT_SEED};
  *path = NULL;
  if (!result)
    return FAIL_NO_MEMORY(error);
  TRY(require_slots(instance, error));
  TRY(find_path(instance, from, to, &options, &found, error));
  if (found.separation) {
    TRY(keep_certificate(result, found.separation, &result->shown.path.separation, error));
  } else {
    result->moves = NEW_ARRAY(subdeg_move, moves->count);
    if (!result->moves)
      return FAIL_NO_MEMORY(error);
    for (size_t i = 0; i < moves->count; i++)
      result->moves[i] = (subdeg_move){moves->at[i].who, moves->at[i].from, moves->at[i].to};
    result->shown.path = (subdeg_path){true, result->moves, moves->count, NULL, NULL};
    TRY(moves_to_json(instance, from, to, moves, &document, error));
    TRY(keep_certificate(result, document, &result->shown.path.certificate, error));
  }
  *path = hand_over(&result);
  return SUBDEG_OK;
}

void subdeg_value_free(subdeg_value *value) {
  result_free((Result *)value);
}

void subdeg_proof_free(subdeg_proof *proof) {
  result_free((Result *)proof);
}

void subdeg_path_free(subdeg_path *path) {
  result_free((Result *)path);
}

subdeg_status subdeg_verify(const subdeg_instance *instance, const char *certificate,
                            double seconds, subdeg_error *error) {
  json_error_t problem;
  SCOPED(json_release) json_t *document = json_loads(certificate, JSON_REJECT_DUPLICATES, &problem);
  if (!document)
    return FAIL(error, SUBDEG_BAD_INPUT, "line %d: not valid JSON: %s", problem.line, problem.text);
  Verified verified = {.replay.deadline = deadline_after(seconds)};
  TRY(verify_document(instance, document, &verified, error));
  error_set(error, SUBDEG_OK, "%s", verified.replay.frees_fixed ? VERSION_1_NOTE : "");
  return SUBDEG_OK;
}
