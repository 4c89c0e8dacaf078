#include "kempe/check/replay_rooms.h"

#include "kempe/check/replay.h"
#include "kempe/rules/room_class.h"
#include "model/json/timetable_json.h"
#include "model/moves.h"
#include "model/room_check.h"

#include <limits.h>

const char *const ROOM_ARGUMENT_NAMES[] = {"none",          "enumeration",   "spare-rooms",
                                           "without-rooms", "too-few-rooms", NULL};

bool never_meet(const Instance *instance, int course, int other) {
  if (lists_find(&instance->conflicts.adjacent, course, other) >= 0)
    return true;
  for (int slot = 0; slot < instance->slots; slot++)
    if (instance_is_available(instance, course, slot) &&
        instance_is_available(instance, other, slot))
      return false;
  return true;
}

/* If each course can always have its own room, every clash-free timetable is valid. */
static subdeg_status check_home_rooms(const Instance *instance, const json_t *homes,
                                      subdeg_error *error) {
  SCOPED(ints_free) Ints home = {0};
  if (has_precedences(&instance->rooms))
    return FAIL_CHECK(error, "the instance has precedences, which can bind");
  TRY(ints_reset(&home, (size_t)instance->conflicts.nodes, error));
  for (int course = 0; course < instance->conflicts.nodes; course++) {
    Name name = course_name(instance, course);
    int *room = &home.at[course];
    TRY(in_context("\"home_rooms\"", document_int(homes, name.text, room, error), error));
    if (*room < 0 || *room >= instance->rooms.count || !room_suits(&instance->rooms, *room, course))
      return FAIL_CHECK(error, "no room %d suits '%s'", *room, name.text);
    for (int other = 0; other < course; other++)
      if (home.at[other] == *room && !never_meet(instance, course, other))
        return FAIL_CHECK(error, "'%s' and '%s' have the same room, and can have the same slot",
                          course_name(instance, other).text, name.text);
  }
  return SUBDEG_OK;
}

static subdeg_status read_pair(const Instance *instance, const json_t *document, Ints *one,
                               Ints *other, subdeg_error *error) {
  const json_t *pair = json_object_get(document, "timetables");
  TRY(at_entry("timetable", 0,
               valid_timetable_from_json(instance, json_array_get(pair, 0), one, error), error));
  TRY(at_entry("timetable", 1,
               valid_timetable_from_json(instance, json_array_get(pair, 1), other, error), error));
  return check_fixed_agree(instance, one->at, other->at, error);
}

static subdeg_status check_without_rooms(const Instance *instance, const json_t *document,
                                         RoomArgument argument, subdeg_verdict verdict,
                                         ProofReplay *replay, subdeg_error *error) {
  SCOPED(ints_free) Ints one = {0};
  SCOPED(ints_free) Ints other = {0};
  const json_t *inner = json_object_get(document, "without_rooms");
  Instance plain = without_rooms(instance);
  TRY(in_context("\"without_rooms\"", verify_proof(&plain, inner, replay, error), error));
  if (replay->verdict != verdict)
    return FAIL_CHECK(error, "\"without_rooms\" has another verdict");
  if (argument == ROOMS_SPARE)
    return check_home_rooms(instance, json_object_get(document, "home_rooms"), error);
  if (verdict == SUBDEG_DISCONNECTED)
    return read_pair(instance, inner, &one, &other, error);
  return verdict == SUBDEG_INFEASIBLE
             ? SUBDEG_OK
             : FAIL_CHECK(error, "\"%s\" without rooms says nothing of the instance with them",
                          VERDICT_NAMES[verdict]);
}

static subdeg_status check_enumeration(const Instance *instance, const json_t *document,
                                       subdeg_verdict verdict, ProofReplay *replay,
                                       subdeg_error *error) {
  SCOPED(ints_free) Ints inside = {0};
  SCOPED(ints_free) Ints outside = {0};
  SCOPED(room_class_free) RoomClass class = {0};
  PartVerdict rest;
  int states;
  if (instance->chosen && verdict == SUBDEG_CONNECTED)
    return FAIL_CHECK(error, "under rooms, enumeration takes no fixed vertices");
  TRY(document_int(document, "states", &states, error));
  if (verdict == SUBDEG_DISCONNECTED)
    TRY(read_pair(instance, document, &inside, &outside, error));
  else if (verdict == SUBDEG_CONNECTED)
    TRY(valid_timetable_from_json(instance, json_object_get(document, "timetable"), &inside,
                                  error));
  replay->enumerated++;
  if (replay->trusts_searches)
    return SUBDEG_OK;
  TRY(grow_room_class(&class, instance, inside.at, (SearchLimits){states, replay->deadline},
                      error));
  if (!class.is_closed && class.reached.count <= states)
    return FAIL(error, SUBDEG_LIMIT, "the limit of time or size was met");
  if (!class.is_closed || class.reached.count != states)
    return FAIL_CHECK(error, "exchanges do not reach exactly %d timetable%s", COUNTED(states));
  if (verdict == SUBDEG_DISCONNECTED)
    return room_class_has(&class, outside.at)
               ? FAIL_CHECK(error, "exchanges do join the two timetables")
               : SUBDEG_OK;
  TRY(find_outside_class(&class, LLONG_MAX, replay->deadline, &rest, &outside, error));
  if (rest == PART_UNDECIDED)
    return FAIL(error, SUBDEG_LIMIT, "the time limit was met");
  return rest == PART_CONNECTED
             ? SUBDEG_OK
             : FAIL_CHECK(error, "a valid timetable lies outside the %d that are claimed", states);
}

subdeg_status verify_room_proof(const Instance *instance, const json_t *document,
                                ProofReplay *replay, subdeg_error *error) {
  int verdict, argument;
  TRY(document_check(document, ROOMS_FORMAT, DOCUMENT_VERSION, instance, error));
  TRY(document_choice(document, "verdict", VERDICT_NAMES, &verdict, error));
  TRY(document_choice(document, "argument", ROOM_ARGUMENT_NAMES, &argument, error));
  if (!instance->slots)
    return FAIL_CHECK(error, "a graph without timeslots has no verdict");
  if ((verdict == SUBDEG_UNKNOWN) != (argument == ROOMS_NONE) ||
      (argument == ROOMS_TOO_FEW && verdict != SUBDEG_INFEASIBLE))
    return FAIL_CHECK(error, "the argument \"%s\" does not give the verdict \"%s\"",
                      ROOM_ARGUMENT_NAMES[argument], VERDICT_NAMES[verdict]);
  if (argument == ROOMS_SPARE || argument == ROOMS_IGNORED)
    return check_without_rooms(instance, document, (RoomArgument)argument, (subdeg_verdict)verdict,
                               replay, error);
  replay->verdict = (subdeg_verdict)verdict;
  if (argument == ROOMS_ENUMERATION)
    return check_enumeration(instance, document, replay->verdict, replay, error);
  if (argument == ROOMS_TOO_FEW && check_enough_rooms(instance, NULL) == SUBDEG_OK)
    return FAIL_CHECK(error, "each event has a room that suits it, and there are places for all");
  return SUBDEG_OK;
}
