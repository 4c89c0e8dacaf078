/* The public calls that decide connectedness, and that check certificates. */
#include "api/call.h"
#include "api/figure/figure.h"
#include "api/spelling.h"
#include "connectivity/check/verify.h"
#include "connectivity/claim_json.h"
#include "connectivity/explain_disconnected.h"
#include "connectivity/inquiry.h"
#include "connectivity/reason.h"
#include "formats/json/timetable_json.h"

static subdeg_status fill_proof(Call *call, const json_t *certificate, subdeg_proof *result,
                                subdeg_error *error) {
  int verdict, argument;
  TRY(document_choice(certificate, "verdict", VERDICT_NAMES, &verdict, error));
  TRY(document_choice(certificate, "argument", ARGUMENT_NAMES, &argument, error));
  *result = (subdeg_proof){.verdict = (subdeg_verdict)verdict,
                           .argument = ARGUMENT_NAMES[argument],
                           .certificate = result_json(call, certificate)};
  for (size_t side = 0; side < 2 && claimed_timetable(certificate, side); side++) {
    SCOPED(ints_free) Ints slot_of = {0};
    TRY(timetable_from_json(&call->instance, claimed_timetable(certificate, side), &slot_of,
                            error));
    const int **field = side == 0 ? &result->timetable : &result->other_timetable;
    *field = result_list(call, &slot_of).at;
  }
  return SUBDEG_OK;
}

/* The courses that an "unknown" leaves, or the events that make a "disconnected". */
static subdeg_status fill_causes(Call *call, const json_t *certificate, subdeg_finding *result,
                                 subdeg_error *error) {
  const json_t *names = json_object_get(certificate, "remaining");
  SCOPED(ints_free) Ints remaining = {0};
  SCOPED(ints_free) Ints separating = {0};
  SCOPED(text_free) Text stuck = {0};
  for (size_t i = 0; i < json_array_size(names); i++)
    ints_push(&remaining,
              find_course(&call->instance, json_string_value(json_array_get(names, i))));
  result->remaining = result_list(call, &remaining);
  if (!json_object_get(certificate, "separating"))
    return SUBDEG_OK;
  TRY(document_vertices(certificate, "separating", &call->instance, &separating, error));
  TRY(describe_separating_events(&call->instance, certificate, &stuck, error));
  result->separating = result_list(call, &separating);
  result->stuck = result_strings(call, &stuck).at;
  return SUBDEG_OK;
}

static subdeg_status fill_evidence(Call *call, const Inquiry *inquiry, const Finding *finding,
                                   subdeg_finding *result, subdeg_error *error) {
  SCOPED(json_release) json_t *document = NULL;
  SCOPED(ints_free) Ints groups = {0};
  TRY(evidence_to_json(inquiry->instance, inquiry->evidence, &document, error));
  int given = inquiry->evidence->count - finding->sampled; /* they come first */
  for (int i = 0; i < given; i++)
    ints_push(&groups, evidence_group_of(inquiry->evidence, i));
  result->evidence = result_json(call, document);
  result->sampled = finding->sampled;
  result->untried_groups = finding->untried_groups;
  result->groups = evidence_groups(inquiry->evidence);
  result->given_groups = result_list(call, &groups);
  return SUBDEG_OK;
}

static subdeg_status fill_finding(Call *call, const Inquiry *inquiry, const Finding *finding,
                                  subdeg_finding *result, subdeg_error *error) {
  const Instance *instance = &call->instance;
  const Advice *advice = &finding->advice;
  SCOPED(text_free) Text reason = {0};
  SCOPED(text_free) Text svg = {0};
  TRY(fill_proof(call, finding->certificate, &result->proof, error));
  TRY(fill_causes(call, finding->certificate, result, error));
  describe_reason(instance, inquiry->analysis, finding->certificate,
                  text_string(&finding->explanation), &reason);
  spell_for_library(reason.at);
  result->reason = result_strings(call, &reason).at;
  result->neighbourhood = move_rules(instance)->name;
  result->rooms = instance->rooms.apply;
  result->work = finding->work;
  result->more_could_help = finding->more_could_help;
  result->extra_timeslots = advice->extra_slots;
  result->extra_rooms = advice->extra_rooms;
  result->lifts = result_list(call, &advice->slots_to_allow);
  if (finding->has_evidence)
    TRY(fill_evidence(call, inquiry, finding, result, error));
  if (call->options->figure != CHOICE_YES)
    return SUBDEG_OK;
  TRY(draw_verdict(instance, finding->certificate, finding->timetable.at, &svg, error));
  result->figure = result_strings(call, &svg).at;
  return SUBDEG_OK;
}

static subdeg_status take_timetables(const Instance *instance, const int *timetables, size_t count,
                                     Evidence *evidence, subdeg_error *error) {
  size_t events = (size_t)instance_events(instance);
  for (size_t i = 0; i < count; i++) {
    Ints slot_of = {.at = (int *)timetables + i * events, .count = events};
    subdeg_status status = check_valid(instance, slot_of.at, error);
    if (status == SUBDEG_OK)
      status = check_fixed_agree(instance, timetables, slot_of.at, error);
    TRY(at_entry("timetable", i, as_bad_input(status, error), error));
    TRY(evidence_add_timetable(evidence, &slot_of, error));
  }
  return SUBDEG_OK;
}

/* Adds its certificate to those of the earlier neighbourhoods. */
static subdeg_status decide_one(Call *call, const Analysis *analysis, const int *timetables,
                                size_t count, json_t *earlier, subdeg_finding *result,
                                subdeg_error *error) {
  const subdeg_options *options = call->options;
  SCOPED(evidence_free) Evidence evidence = {0};
  SCOPED(finding_free) Finding finding = {0};
  TRY(take_timetables(&call->instance, timetables, count, &evidence, error));
  Inquiry inquiry = {.instance = &call->instance,
                     .analysis = analysis,
                     .earlier = earlier,
                     .max_states = options->max_states,
                     .work_limit = options->work_limit,
                     .deadline = call_deadline(call),
                     .proof_seconds = options->proof_time,
                     .samples = options->samples,
                     .seed = options->seed,
                     .evidence = &evidence,
                     .saves_evidence = evidence.count || options->samples > 0};
  TRY(inquire(&inquiry, &finding, error));
  TRY(check_not_cancelled(call_interruptions(call), error));
  if (json_array_append(earlier, finding.certificate) != 0)
    return FAIL_NO_MEMORY(error);
  return fill_finding(call, &inquiry, &finding, result, error);
}

static subdeg_status decide(Call *call, const int *timetables, size_t count, subdeg_finding *result,
                            subdeg_error *error) {
  const NeighbourhoodList *moves = &call->options->moves;
  SCOPED(analysis_free) Analysis analysis = {0};
  SCOPED(json_release) json_t *earlier = json_array();
  TRY(CHECK_ARRAY(timetables, count, error));
  TRY(require_slots(&call->instance, error));
  TRY(analyse(&call->instance, &analysis, error));
  /* `result` becomes NULL early only for lack of memory, which call_result reports. */
  for (int i = 0; result && i < moves->count; i++) {
    call->instance.neighbourhood = moves->at[i];
    TRY(decide_one(call, &analysis, timetables, count, earlier, result, error));
    subdeg_finding *next = i + 1 < moves->count ? result_array(call, 1, sizeof *next) : NULL;
    result->next = next;
    result = next;
  }
  return SUBDEG_OK;
}

subdeg_status subdeg_decide(const subdeg_instance *instance, const int *timetables, size_t count,
                            const subdeg_options *options, subdeg_finding **finding,
                            subdeg_error *error) {
  RETURN_RESULT(instance, options, finding, decide(&call, timetables, count, call.result, error));
}

subdeg_status subdeg_connectivity(const subdeg_instance *instance, double seconds,
                                  subdeg_proof **proof, subdeg_error *error) {
  subdeg_options options = options_with_limit(seconds);
  subdeg_finding *finding;
  options.samples = 0;
  TRY(CLEAR_RESULT(proof, error));
  TRY(subdeg_decide(instance, NULL, 0, &options, &finding, error));
  *proof = &finding->proof;
  return SUBDEG_OK;
}

/* The proof is the first field of the larger result that holds it, and so has its address. */
void subdeg_proof_free(subdeg_proof *proof) {
  subdeg_result_free(proof);
}

/* `load` is parse_json or document_read. */
static subdeg_status verify(Call *call, const char *source,
                            subdeg_status (*load)(const char *, json_t **, subdeg_error *),
                            subdeg_verified *result, subdeg_error *error) {
  static const char *const kinds[] = {[VERIFIED_VALUE] = "value",
                                      [VERIFIED_VERDICT] = "verdict",
                                      [VERIFIED_MOVES] = "moves",
                                      [VERIFIED_EVIDENCE] = "evidence"};
  SCOPED(json_release) json_t *document = NULL;
  TRY(load(source, &document, error));
  Meter meter = start_meter(0, call_deadline(call));
  Verified found = {.replay.budget = budget_of(&meter)};
  TRY(verify_document(&call->instance, document, &found, error));
  bool is_value = found.kind == VERIFIED_VALUE;
  *result = (subdeg_verified){
      .kind = kinds[found.kind],
      .subdegeneracy = found.value,
      .verdict = found.replay.verdict,
      .moves = found.moves,
      .timetables = found.timetables,
      .groups = found.groups,
      .neighbourhood = is_value ? NULL : neighbourhood_name((int)found.space.neighbourhood),
      .rooms = !is_value && found.space.rooms,
      .note = found.replay.frees_fixed ? VERSION_1_NOTE : NULL};
  return SUBDEG_OK;
}

subdeg_status subdeg_verify_with(const subdeg_instance *instance, const char *certificate,
                                 const subdeg_options *options, subdeg_verified **verified,
                                 subdeg_error *error) {
  TRY(CLEAR_RESULT(verified, error));
  TRY(CHECK_NOT_NULL(certificate, error));
  RETURN_RESULT(instance, options, verified,
                verify(&call, certificate, parse_json, call.result, error));
}

subdeg_status subdeg_verify_file(const subdeg_instance *instance, const char *path,
                                 const subdeg_options *options, subdeg_verified **verified,
                                 subdeg_error *error) {
  TRY(CLEAR_RESULT(verified, error));
  TRY(CHECK_NOT_NULL(path, error));
  RETURN_RESULT(instance, options, verified,
                verify(&call, path, document_read, call.result, error));
}

subdeg_status subdeg_verify(const subdeg_instance *instance, const char *certificate,
                            double seconds, subdeg_error *error) {
  subdeg_options options = options_with_limit(seconds);
  subdeg_verified *verified;
  TRY(subdeg_verify_with(instance, certificate, &options, &verified, error));
  error_set(error, SUBDEG_OK, "%s", verified->note ? verified->note : "");
  subdeg_result_free(verified);
  return SUBDEG_OK;
}
