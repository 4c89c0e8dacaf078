/* Groups timetables by the moves that join them; writes that as a file, and verifies one. */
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
  int *leader = evidence->leader.at;
  int kept = min_int(leader[start], leader[target]);
  int merged = max_int(leader[start], leader[target]);
  for (int number = merged; number < evidence->count; number++)
    if (leader[number] == merged)
      leader[number] = kept;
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

static subdeg_status append_links(const Instance *instance, const Evidence *evidence, json_t *array,
                                  subdeg_error *error) {
  size_t first_move = 0;
  for (size_t i = 0; i < evidence->links.count; i += 3) {
    int start = evidence->links.at[i], target = evidence->links.at[i + 1];
    size_t count = (size_t)evidence->links.at[i + 2];
    json_t *moves = json_moves(instance, count ? evidence->moves.at + first_move : NULL, count);
    json_t *link = json_pack("{s:i, s:i, s:o}", "start", start, "target", target, "moves", moves);
    if (json_array_append_new(array, link) != 0)
      return FAIL_NO_MEMORY(error);
    first_move += count;
  }
  return SUBDEG_OK;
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
  return append_links(instance, evidence, json_object_get(*document, "links"), error);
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
  const json_t *timetables = json_object_get(document, "timetables");
  const json_t *links = json_object_get(document, "links");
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
