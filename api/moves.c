/* The public calls that find timetables, and the moves between them. */
#include "api/call.h"
#include "connectivity/explain_disconnected.h"
#include "connectivity/paths/sample.h"
#include "connectivity/reconfigure.h"
#include "formats/json/timetable_json.h"

#include <limits.h>

static subdeg_status sample(const Call *call, int number, int *slots, int *rooms,
                            subdeg_error *error) {
  const Instance *instance = &call->instance;
  SCOPED(ints_free) Ints first = {0};
  SCOPED(ints_free) Ints slot_of = {0};
  SCOPED(ints_free) Ints room_of = {0};
  Meter meter = start_meter(call->options->work_limit, call_deadline(call));
  SampleOptions options = {.seed = call->options->seed, .budget = budget_of(&meter)};
  TRY(CHECK_ARRAY(slots, instance_events(instance), error));
  if (number < 0)
    return FAIL(error, SUBDEG_BAD_INPUT, "the number is negative");
  TRY(require_slots(instance, error));
  /* Every sample keeps the fixed vertices where sample 0 has them. */
  if (instance->fixed_by_user && number > 0)
    TRY(draw_sample(instance, options, &first, error));
  options.number = number;
  options.like = first.at;
  TRY(draw_sample(instance, options, &slot_of, error));
  if (rooms) {
    TRY(assign_rooms(instance, slot_of.at, &room_of, error));
    copy_out(&room_of, rooms);
  }
  copy_out(&slot_of, slots);
  return SUBDEG_OK;
}

subdeg_status subdeg_sample_with(const subdeg_instance *instance, int number,
                                 const subdeg_options *options, int *slots, int *rooms,
                                 subdeg_error *error) {
  Call call;
  TRY(call_begin(&call, instance, options, 0, error));
  return call_end(&call, sample(&call, number, slots, rooms, error), error);
}

subdeg_status subdeg_sample(const subdeg_instance *instance, unsigned long long seed, int number,
                            double seconds, int *slots, int *rooms, subdeg_error *error) {
  subdeg_options options = options_with_limit(seconds);
  options.seed = seed;
  return subdeg_sample_with(instance, number, &options, slots, rooms, error);
}

static subdeg_status fill_moves(Call *call, const int *from, const int *to, const Moves *found,
                                subdeg_route *result, subdeg_error *error) {
  SCOPED(json_release) json_t *document = NULL;
  subdeg_move *moves = result_array(call, found->count, sizeof *moves);
  int *partners = result_array(call, found->count, sizeof *partners);
  for (size_t i = 0; moves && partners && i < found->count; i++) {
    moves[i] = (subdeg_move){found->at[i].who, found->at[i].from, found->at[i].to};
    partners[i] = found->at[i].partner;
  }
  TRY(moves_to_json(&call->instance, from, to, found, &document, error));
  TRY(json_put(document, "work", json_integer(result->work), error));
  result->path = (subdeg_path){.exists = true,
                               .moves = moves,
                               .move_count = found->count,
                               .certificate = result_json(call, document)};
  result->partners = partners;
  return SUBDEG_OK;
}

static subdeg_status reconfigure(Call *call, const int *from, const int *to, subdeg_route *result,
                                 subdeg_error *error) {
  const Instance *instance = &call->instance;
  const subdeg_options *options = call->options;
  SCOPED(path_free) Path found = {0};
  SCOPED(text_free) Text stuck = {0};
  Meter meter = start_meter(options->work_limit, call_deadline(call));
  size_t max_moves =
      options->max_moves < 0 ? default_max_moves(instance) : (size_t)options->max_moves;
  PathOptions search = {.limits = {options->max_states, budget_of(&meter)},
                        .max_moves = max_moves,
                        .seed = options->seed};
  TRY(CHECK_ARRAY(from, instance_events(instance), error));
  TRY(CHECK_ARRAY(to, instance_events(instance), error));
  if (options->moves.count > 1)
    return FAIL(error, SUBDEG_BAD_INPUT, "moves: a path has one kind of moves, not a list");
  TRY(require_slots(instance, error));
  TRY(find_path(instance, from, to, &search, &found, error));
  result->work = work_done(&meter);
  if (!found.separation)
    return fill_moves(call, from, to, &found.moves, result, error);
  TRY(describe_separating_events(instance, found.separation, &stuck, error));
  result->path.separation = result_json(call, found.separation);
  result->stuck = result_strings(call, &stuck).at;
  return SUBDEG_OK;
}

subdeg_status subdeg_reconfigure_with(const subdeg_instance *instance, const int *from,
                                      const int *to, const subdeg_options *options,
                                      subdeg_route **route, subdeg_error *error) {
  RETURN_RESULT(instance, options, route, reconfigure(&call, from, to, call.result, error));
}

subdeg_status subdeg_reconfigure(const subdeg_instance *instance, const int *from, const int *to,
                                 double seconds, size_t max_moves, subdeg_path **path,
                                 subdeg_error *error) {
  subdeg_options options = options_with_limit(seconds);
  subdeg_route *route;
  options.max_moves = max_moves < (unsigned long long)LLONG_MAX ? (long long)max_moves : LLONG_MAX;
  TRY(CLEAR_RESULT(path, error));
  TRY(subdeg_reconfigure_with(instance, from, to, &options, &route, error));
  *path = &route->path;
  return SUBDEG_OK;
}

/* The path is the first field of the larger result that holds it, and so has its address. */
void subdeg_path_free(subdeg_path *path) {
  subdeg_result_free(path);
}
