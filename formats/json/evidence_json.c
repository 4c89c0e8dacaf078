#include "formats/json/evidence_json.h"

#include "formats/json/timetable_json.h"

subdeg_status evidence_add_timetable(Evidence *evidence, const Ints *slot_of, subdeg_error *error) {
  if (!ints_reserve(&evidence->slots, evidence->slots.count + slot_of->count + 1))
    return FAIL_NO_MEMORY(error);
  evidence->events = slot_of->count;
  for (size_t event = 0; event < slot_of->count; event++)
    ints_push(&evidence->slots, slot_of->at[event]);
  ints_push(&evidence->leader, evidence->count++);
  return MEMORY_STATUS(evidence->leader, error);
}

subdeg_status evidence_add_link(Evidence *evidence, int start, int target, const Moves *moves,
                                subdeg_error *error) {
  int *leader = evidence->leader.at, kept = min_int(leader[start], leader[target]),
      merged = max_int(leader[start], leader[target]);
  for (int number = merged; number < evidence->count; number++)
    leader[number] = leader[number] == merged ? kept : leader[number];
  ints_push_pair(&evidence->links, start, target);
  ints_push(&evidence->links, (int)moves->count);
  push_moves(&evidence->moves, moves->at, moves->count);
  TRY(MEMORY_STATUS(evidence->links, error));
  return MEMORY_STATUS(evidence->moves, error);
}

void evidence_free(Evidence *evidence) {
  ints_free(&evidence->slots);
  ints_free(&evidence->leader);
  ints_free(&evidence->links);
  moves_free(&evidence->moves);
}

static int leaders_before(const Evidence *evidence, int end) {
  int count = 0;
  for (int number = 0; number < end; number++)
    count += evidence->leader.at[number] == number;
  return count;
}

int evidence_group_of(const Evidence *evidence, int number) {
  return leaders_before(evidence, evidence->leader.at[number]);
}

int evidence_groups(const Evidence *evidence) {
  return leaders_before(evidence, evidence->count);
}

subdeg_status evidence_to_json(const Instance *instance, const Evidence *evidence,
                               json_t **document, subdeg_error *error) {
  *document = document_new(EVIDENCE_FORMAT,
                           instance->neighbourhood == MOVES_KEMPE ? 1 : EVIDENCE_VERSION, instance);
  TRY(put_space(*document, space_of(instance), error));
  TRY(json_put(*document, "rooms", json_boolean(instance->rooms.apply), error));
  TRY(json_put(*document, "groups", json_integer(evidence_groups(evidence)), error));
  TRY(json_put(*document, "timetables", json_array(), error));
  TRY(json_put(*document, "links", json_array(), error));
  for (int number = 0; number < evidence->count; number++)
    if (json_array_append_new(json_object_get(*document, "timetables"),
                              json_timetable(instance, evidence_timetable(evidence, number))) != 0)
      return FAIL_NO_MEMORY(error);
  for (size_t i = 0, first = 0; i < evidence->links.count; i += 3) {
    const int *link = evidence->links.at + i;
    if (json_array_append_new(
            json_object_get(*document, "links"),
            json_pack("{s:i, s:i, s:o}", "start", link[0], "target", link[1], "moves",
                      json_moves(instance, link[2] ? evidence->moves.at + first : NULL,
                                 (size_t)link[2]))) != 0)
      return FAIL_NO_MEMORY(error);
    first += (size_t)link[2];
  }
  return SUBDEG_OK;
}

static subdeg_status verify_link(const Instance *instance, const json_t *link, Evidence *evidence,
                                 subdeg_error *error) {
  SCOPED(moves_free) Moves moves = {0};
  int start, target;
  TRY(document_int(link, "start", &start, error));
  TRY(document_int(link, "target", &target, error));
  if (min_int(start, target) < 0 || max_int(start, target) >= evidence->count)
    return FAIL_CHECK(error, "\"start\" or \"target\" is not among the %d timetables",
                      evidence->count);
  TRY(moves_from_json(instance, json_object_get(link, "moves"), &moves, error));
  TRY(check_moves(instance, evidence_timetable(evidence, start),
                  evidence_timetable(evidence, target), &moves, error));
  return evidence_add_link(evidence, start, target, &moves, error);
}

subdeg_status verify_evidence(const Instance *instance, const json_t *document, Evidence *evidence,
                              subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  const json_t *timetables = json_object_get(document, "timetables"),
               *links = json_object_get(document, "links");
  int groups;
  TRY(document_check(document, EVIDENCE_FORMAT, EVIDENCE_VERSION, instance, error));
  TRY(require_version(document, instance->neighbourhood != MOVES_KEMPE, EVIDENCE_VERSION, error));
  TRY(document_int(document, "groups", &groups, error));
  if (!json_is_array(timetables) || !json_is_array(links))
    return FAIL(error, SUBDEG_BAD_INPUT, "\"timetables\" or \"links\" is missing or not an array");
  for (size_t i = 0; i < json_array_size(timetables); i++) {
    TRY(at_entry(
        "timetable", i,
        valid_timetable_from_json(instance, json_array_get(timetables, i), &slot_of, error),
        error));
    TRY(evidence_add_timetable(evidence, &slot_of, error));
  }
  for (size_t i = 0; i < json_array_size(links); i++)
    TRY(at_entry("link", i, verify_link(instance, json_array_get(links, i), evidence, error),
                 error));
  if (groups != evidence_groups(evidence))
    return FAIL_CHECK(error, "the links leave %d group%s, not %d",
                      COUNTED(evidence_groups(evidence)), groups);
  return SUBDEG_OK;
}
