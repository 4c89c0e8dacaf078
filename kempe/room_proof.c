#include "kempe/room_proof.h"

#include "kempe/check/replay_rooms.h"
#include "kempe/paths/sample.h"
#include "kempe/proof_json.h"
#include "kempe/reason.h"
#include "kempe/rules/room_class.h"
#include "kempe/search/rooms/home_rooms.h"
#include "kempe/separate.h"
#include "model/json/timetable_json.h"
#include "model/room_check.h"

enum { LISTING_STEPS_A_STATE = 500, SAMPLES_TO_SEPARATE = 4 };

json_t *claim_at(const json_t *document, const char *key) {
  json_t *own = json_object_get(document, key);
  return own ? own : json_object_get(json_object_get(document, "without_rooms"), key);
}

const json_t *claimed_timetable(const json_t *document, size_t side) {
  const json_t *pair = claim_at(document, "timetables");
  return pair || side ? json_array_get(pair, side) : claim_at(document, "timetable");
}

/* Takes over `grounds`, an object with the keys that the argument needs. */
static subdeg_status certify(const Instance *instance, subdeg_verdict verdict,
                             RoomArgument argument, json_t *grounds, json_t **document,
                             subdeg_error *error) {
  SCOPED(json_release) json_t *keys = grounds;
  *document = document_new(ROOMS_FORMAT, DOCUMENT_VERSION, instance);
  TRY(json_put(*document, "rooms", json_true(), error));
  TRY(json_put(*document, "verdict", json_string(VERDICT_NAMES[verdict]), error));
  TRY(json_put(*document, "argument", json_string(ROOM_ARGUMENT_NAMES[argument]), error));
  if (json_object_update(*document, keys) != 0)
    return FAIL_NO_MEMORY(error);
  return verify_room_proof(instance, *document, &(ProofReplay){.trusts_searches = true}, error);
}

static subdeg_status certify_class(const RoomClass *class, const int *inside, const int *outside,
                                   json_t **document, subdeg_error *error) {
  const Instance *instance = class->instance;
  int states = class->reached.count;
  if (outside)
    return certify(instance, SUBDEG_DISCONNECTED, ROOMS_ENUMERATION,
                   json_pack("{s:i, s:[o, o]}", "states", states, "timetables",
                             json_timetable(instance, inside), json_timetable(instance, outside)),
                   document, error);
  if (inside)
    return certify(
        instance, SUBDEG_CONNECTED, ROOMS_ENUMERATION,
        json_pack("{s:i, s:o}", "states", states, "timetable", json_timetable(instance, inside)),
        document, error);
  return certify(instance, SUBDEG_INFEASIBLE, ROOMS_ENUMERATION, json_pack("{s:i}", "states", 0),
                 document, error);
}

static subdeg_status separate_without_rooms(const Instance *instance, const int *one,
                                            const int *other, SearchLimits limits,
                                            json_t **document, subdeg_error *error) {
  SCOPED(json_release) json_t *inner = NULL;
  Instance plain = without_rooms(instance);
  TRY(separate_timetables(&plain, one, other, limits, &inner, error));
  return inner ? certify(instance, SUBDEG_DISCONNECTED, ROOMS_IGNORED,
                         json_pack("{s:O}", "without_rooms", inner), document, error)
               : SUBDEG_OK;
}

subdeg_status prove_apart(const Instance *instance, const int *one, const int *other,
                          SearchLimits limits, json_t **document, subdeg_error *error) {
  if (!instance->rooms.apply)
    return separate_timetables(instance, one, other, limits, document, error);
  TRY(separate_without_rooms(instance, one, other, share_of(limits, 0.5), document, error));
  limits.max_states = affordable_states(instance, limits.max_states);
  for (int side = 0; side < 2 && !*document; side++) {
    SCOPED(room_class_free) RoomClass class = {0};
    const int *inside = side ? other : one, *outside = side ? one : other;
    TRY(grow_room_class(&class, instance, inside, share_of(limits, side ? 1 : 0.5), error));
    if (class.is_closed)
      return room_class_has(&class, outside)
                 ? SUBDEG_OK
                 : certify_class(&class, inside, outside, document, error);
  }
  return SUBDEG_OK;
}

/* `start` is a valid timetable, or is empty and gets one if the listing meets any. */
static subdeg_status enumerate(const Instance *instance, Ints *start, SearchLimits limits,
                               json_t **document, subdeg_error *error) {
  long long max_steps = (long long)limits.max_states * LISTING_STEPS_A_STATE;
  limits.max_states = affordable_states(instance, limits.max_states);
  for (;;) {
    SCOPED(room_class_free) RoomClass class = {0};
    SCOPED(ints_free) Ints outside = {0};
    PartVerdict rest = PART_UNDECIDED;
    TRY(grow_room_class(&class, instance, start->at, limits, error));
    if (class.is_closed)
      TRY(find_outside_class(&class, max_steps, limits.deadline, &rest, &outside, error));
    if (rest == PART_UNDECIDED)
      return SUBDEG_OK;
    if (start->at || rest == PART_CONNECTED)
      return certify_class(&class, start->at, rest == PART_SPLIT ? outside.at : NULL, document,
                           error);
    *start = outside;
    outside = (Ints){0};
  }
}

static subdeg_status holds_valid_pair(const Instance *instance, const json_t *inner,
                                      bool *are_valid, subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  subdeg_status status = SUBDEG_OK;
  for (size_t side = 0; side < 2 && status == SUBDEG_OK; side++)
    status = valid_timetable_from_json(
        instance, json_array_get(json_object_get(inner, "timetables"), side), &slot_of, error);
  *are_valid = status == SUBDEG_OK;
  return status == SUBDEG_CHECK_FAILED ? SUBDEG_OK : status;
}

static json_t *json_home_rooms(const Instance *instance, const Ints *home) {
  SCOPED(json_release) json_t *object = json_object();
  for (int course = 0; course < instance->conflicts.nodes; course++)
    if (json_put(object, course_name(instance, course).text, json_integer(home->at[course]),
                 NULL) != SUBDEG_OK)
      return NULL;
  return json_incref(object);
}

/* Decides without rooms, and keeps the verdict if it carries over. With `home`, any does. */
static subdeg_status carry_over(const Instance *instance, const Ints *home, SearchLimits limits,
                                json_t **document, Text *reason, subdeg_error *error) {
  Instance plain = without_rooms(instance);
  SCOPED(analysis_free) Analysis analysis = {0};
  SCOPED(connectivity_free) Connectivity result = {0};
  SCOPED(json_release) json_t *inner = NULL;
  TRY(analyse(&plain, &analysis, error));
  TRY(decide_and_check(&analysis, limits, &result, &inner, error));
  bool carries = home ? result.verdict != SUBDEG_UNKNOWN : result.verdict == SUBDEG_INFEASIBLE;
  if (!home && result.verdict == SUBDEG_DISCONNECTED)
    TRY(holds_valid_pair(instance, inner, &carries, error));
  if (!carries)
    return SUBDEG_OK;
  text_printf(reason, "%s ",
              home ? "The rooms can never bind, as each course can always have the same one."
                   : "This holds even without the rooms.");
  describe_reason(&analysis, &result, reason);
  return certify(instance, result.verdict, home ? ROOMS_SPARE : ROOMS_IGNORED,
                 home ? json_pack("{s:o, s:O}", "home_rooms", json_home_rooms(instance, home),
                                  "without_rooms", inner)
                      : json_pack("{s:O}", "without_rooms", inner),
                 document, error);
}

/* Leaves `slot_of` empty if it finds none. */
static subdeg_status try_sample(const Instance *instance, int number, double deadline,
                                Ints *slot_of, subdeg_error *error) {
  subdeg_status status = draw_sample(
      instance, (SampleOptions){.number = number, .deadline = deadline}, slot_of, error);
  if (status == SUBDEG_LIMIT)
    ints_free(slot_of);
  return status == SUBDEG_LIMIT ? SUBDEG_OK : status;
}

static subdeg_status separate_samples(const Instance *instance, const int *first,
                                      SearchLimits limits, json_t **document, subdeg_error *error) {
  SCOPED(ints_free) Ints other = {0};
  for (int number = 1; number < SAMPLES_TO_SEPARATE && !*document; number++) {
    TRY(try_sample(instance, number, limits.deadline, &other, error));
    if (!other.at)
      break;
    TRY(separate_without_rooms(instance, first, other.at, limits, document, error));
  }
  return SUBDEG_OK;
}

static void describe_search(const json_t *document, bool has_timetable, Text *reason) {
  int states = (int)json_integer_value(json_object_get(document, "states"));
  if (!document)
    text_printf(reason, "Not certified, which does not mean disconnected. %s",
                has_timetable ? "The rooms may bind, and enumeration met its limit."
                              : "No timetable that obeys the rooms was found.");
  else if (json_object_get(document, "without_rooms"))
    text_printf(reason, "Both timetables obey the rooms, and on the separating events no exchanges "
                        "join them even without rooms.");
  else if (json_object_get(document, "timetables"))
    text_printf(reason,
                "Under the rooms, exchanges reach only %d timetable%s from the first. The second "
                "is not among them.",
                COUNTED(states));
  else if (states)
    text_printf(reason, "Exchanges reach every timetable that obeys the rooms: %d in all.", states);
  else
    text_printf(reason, "No timetable obeys the rooms, as a full search shows.");
}

subdeg_status decide_with_rooms(const Instance *instance, SearchLimits limits, json_t **document,
                                Text *reason, subdeg_error *error) {
  SCOPED(ints_free) Ints home = {0};
  SCOPED(ints_free) Ints first = {0};
  subdeg_error shortage;
  if (instance->chosen)
    return FAIL(error, SUBDEG_BAD_INPUT, "a verdict under rooms takes no fixed vertices");
  if (check_enough_rooms(instance, &shortage) != SUBDEG_OK) {
    text_printf(reason, "No timetable obeys the rooms: %s.", shortage.message);
    return certify(instance, SUBDEG_INFEASIBLE, ROOMS_TOO_FEW, json_object(), document, error);
  }
  TRY(find_home_rooms(instance, share_of(limits, 0.1).deadline, &home, error));
  if (home.at)
    TRY(carry_over(instance, &home, share_of(limits, 0.9), document, reason, error));
  if (*document)
    return SUBDEG_OK;
  TRY(try_sample(instance, 0, share_of(limits, 0.3).deadline, &first, error));
  TRY(enumerate(instance, &first, share_of(limits, 0.5), document, error));
  if (!*document && first.at)
    TRY(separate_samples(instance, first.at, share_of(limits, 0.5), document, error));
  /* With a valid timetable at hand, that proof would mostly spend its time on "connected". */
  if (!*document && !home.at && !first.at) {
    TRY(carry_over(instance, NULL, limits, document, reason, error));
    if (*document)
      return SUBDEG_OK;
  }
  describe_search(*document, first.at, reason);
  return *document ? SUBDEG_OK
                   : certify(instance, SUBDEG_UNKNOWN, ROOMS_NONE, json_object(), document, error);
}
