/* Searches again from the first timetable, on a part or on the separating events, and must not
 * reach the second. See docs/proofs/separation.md. */
#include "connectivity/check/replay_split.h"

#include "connectivity/rules/anchor.h"
#include "connectivity/rules/orbit.h"
#include "connectivity/rules/separating.h"
#include "formats/json/timetable_json.h"
#include "model/search_space.h"

#include <limits.h>

typedef struct {
  Ints timetables[2], events;
  SlotSets sides[2]; /* the timetables, as the remainder sees them */
} ClaimedSplit;

static void claimed_split_free(ClaimedSplit *split) {
  ints_free(&split->events);
  for (int side = 0; side < 2; side++) {
    ints_free(&split->timetables[side]);
    slot_sets_free(&split->sides[side]);
  }
}

static subdeg_status search_part(const Remainder *remainder, const json_t *name,
                                 ClaimedSplit *split, const ProofReplay *replay,
                                 PartVerdict *verdict, subdeg_error *error) {
  SCOPED(ints_free) Ints events = {0};
  int course;
  TRY(remaining_course(remainder, name, &course, error));
  TRY(list_separating_events(remainder, course, &events, error));
  if (split->events.count != events.count ||
      memcmp(split->events.at, events.at, events.count * sizeof(int)) != 0)
    return FAIL_CHECK(error,
                      "\"separating\" is not the part with the events that shortened its lists");
  if (replay->trusts_searches)
    return SUBDEG_OK;
  /* The certificate states no count, so only memory and the budget end the search. */
  SearchLimits limits = {.max_states = INT_MAX / 2, .budget = replay->budget};
  return find_path_around(remainder, course, &split->sides[1], &split->sides[0], limits, verdict,
                          NULL, error);
}

/* A move on the whole is one move on the events, or none; but a Kempe exchange may be several,
 * which rooms can forbid one by one. And only an exchange can always swap two lectures of a
 * course. */
static subdeg_status check_projection(const Instance *instance, const Ints *events,
                                      subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  if (instance->neighbourhood == MOVES_KEMPE) {
    if (instance->rooms.apply && (int)events->count < graph->vertices)
      return FAIL_CHECK(error, "under rooms, a closed class of Kempe exchanges needs all events");
    return SUBDEG_OK;
  }
  /* The events are sorted, so those of each course must come as one unbroken run. */
  for (size_t i = 0; i < events->count;) {
    int course = graph_node(graph, events->at[i]);
    for (int event = graph_first(graph, course); event < graph_first(graph, course + 1); event++)
      if (i == events->count || events->at[i++] != event)
        return FAIL_CHECK(error, "\"separating\" must list all lectures of '%s', or none",
                          course_name(instance, course).text);
  }
  return SUBDEG_OK;
}

static subdeg_status search_class(const Instance *instance, const json_t *document,
                                  const ClaimedSplit *split, const ProofReplay *replay,
                                  PartVerdict *verdict, subdeg_error *error) {
  const Ints *events = &split->events;
  int claimed, states = 0;
  TRY(require_since(replay, 2, error));
  TRY(document_int(document, "states", &claimed, error));
  for (size_t i = 0; i < events->count; i++)
    if (events->at[i] >= instance_events(instance) || (i > 0 && events->at[i] == events->at[i - 1]))
      return FAIL_CHECK(error, "\"separating\" must list events, each once");
  TRY(check_projection(instance, events, error));
  TRY(join_on_events(instance, events, split->timetables[0].at, split->timetables[1].at,
                     (SearchLimits){claimed, replay->budget}, verdict, &states, error));
  /* The search stops one state past the claim. If it joined the two, the caller says that. */
  if (*verdict != PART_CONNECTED &&
      (states > claimed || (*verdict == PART_SPLIT && states != claimed)))
    return FAIL_CHECK(
        error, "the first timetable does not reach exactly %d state%s on the separating events",
        COUNTED(claimed));
  return SUBDEG_OK;
}

subdeg_status check_disconnected(const Instance *asked, const Remainder *remainder,
                                 const json_t *document, ProofReplay *replay, Argument *argument,
                                 subdeg_error *error) {
  SCOPED(claimed_split_free) ClaimedSplit split = {0};
  const json_t *part = json_object_get(document, "part");
  PartVerdict verdict = PART_SPLIT;
  const json_t *pair = json_object_get(document, "timetables");
  const Step *one_way = first_one_way_step(remainder);
  if (one_way)
    return FAIL_CHECK(error, "step %td is a %s step, which does not preserve disconnectedness",
                      one_way - remainder->steps + 1, RULES[one_way->kind].name);
  if (json_array_size(pair) != 2)
    return FAIL_CHECK(error, "\"timetables\" must be two timetables");
  TRY(document_vertices(document, "separating", remainder->instance, &split.events, error));
  sort_ints(split.events.at, split.events.count);
  for (size_t side = 0; side < 2; side++) {
    bool was_anchored;
    TRY(in_context("\"timetables\"",
                   valid_timetable_from_json(asked, json_array_get(pair, side),
                                             &split.timetables[side], error),
                   error));
    TRY(carry_through_steps(remainder, split.timetables[side].at, &split.sides[side], &was_anchored,
                            error));
    if (!was_anchored)
      return FAIL_CHECK(error, "timetable %zu is not anchored as the steps say", side + 1);
  }
  Instance searched = in_space(remainder->instance, remainder_space(remainder));
  replay->enumerated++;
  *argument = part ? ARGUMENT_ENUMERATION : ARGUMENT_CLOSED_CLASS;
  if (part)
    TRY(search_part(remainder, part, &split, replay, &verdict, error));
  else
    TRY(search_class(&searched, document, &split, replay, &verdict, error));
  if (verdict == PART_UNDECIDED)
    return FAIL(error, SUBDEG_LIMIT, "the search met its limit of time or size");
  return verdict == PART_SPLIT
             ? SUBDEG_OK
             : FAIL_CHECK(error, "moves do join the two timetables on the separating events");
}
