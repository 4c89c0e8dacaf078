/* Runs the two searches, and turns what they find into two valid timetables that are apart. */
#include "connectivity/search/frozen/frozen_search.h"

#include "connectivity/search/frozen/frozen_formula.h"
#include "connectivity/search/reduce.h"
#include "model/room_check.h"

/* The solver does well on small, structured instances, and gets nowhere on large ones. */
enum { MOST_CLAUSES = 150000, MOST_POLLS = 128000 };

/* The local search goes on while it has come within FIRST_REACH violations after a first stretch of
 * work, half of that after two, and so on down to LAST_REACH. Closing sooner loses verdicts, and
 * closing later delays an "unknown". */
enum { FIRST_REACH = 640, LAST_REACH = 10, MOST_STRETCHES = 512 };
static const long long STRETCH_TICKS_AN_EVENT = 1600000;

static void reduced_instance_free(ReducedInstance *reduced) {
  subgraph_free(&reduced->graph);
  remainder_free(&reduced->remainder);
}

void frozen_search_free(FrozenSearch *search) {
  for (int i = 0; i < FREEZE_SETTINGS; i++)
    freezer_free(&search->runs[i]);
  timetable_query_free(&search->query);
  reduced_instance_free(&search->without_rooms);
  reduced_instance_free(&search->with_rooms);
  frozen_free(&search->found);
}

subdeg_status reduce_for_search(FrozenSearch *search, bool with_rooms, Budget budget,
                                const ReducedInstance **given, subdeg_error *error) {
  SCOPED(ints_free) Ints courses = {0};
  ReducedInstance *reduced = with_rooms ? &search->with_rooms : &search->without_rooms;
  *given = reduced;
  if (reduced->remainder.instance)
    return SUBDEG_OK;
  reduced->instance = with_rooms ? *search->instance : without_rooms(search->instance);
  TRY(remainder_init(&reduced->remainder, &reduced->instance, 0, error));
  TRY(apply_rules(&reduced->remainder, false, budget, error));
  for (int course = 0; course < reduced->remainder.courses; course++)
    if (reduced->remainder.lectures[course])
      ints_push(&courses, course);
  TRY(MEMORY_STATUS(courses, error));
  if (!courses.count || search->instance->neighbourhood == MOVES_KEMPE)
    return SUBDEG_OK;
  TRY(subgraph_of_courses(&reduced->remainder, &courses, &reduced->graph, &reduced->has_graph,
                          error));
  spend(budget, ticks_to_build(&reduced->graph));
  return SUBDEG_OK;
}

/* Completes a timetable of a reduced instance, and fills `found` if its frozen set will do. */
static subdeg_status take_timetable(FrozenSearch *search, const ReducedInstance *reduced,
                                    const SlotSets *timetable, Budget budget, subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  SCOPED(frozen_free) Frozen roomless = {0};
  const Samples *samples = search->samples;
  TRY(complete_timetable(&reduced->remainder, reduced->remainder.step_count, timetable, &slot_of,
                         error));
  subdeg_status status = check_valid(search->instance, slot_of.at, error);
  if (status != SUBDEG_CHECK_FAILED) {
    TRY(status);
  } else {
    TRY(find_frozen_set(&reduced->instance, &slot_of, samples, budget, &roomless, error));
    TRY(seat_around(search->instance, &roomless.events, budget, &slot_of, error));
  }
  return slot_of.at
             ? find_frozen_set(search->instance, &slot_of, samples, budget, &search->found, error)
             : SUBDEG_OK;
}

subdeg_status seek_frozen_set_by_solver(FrozenSearch *search, Turn *turn, subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets timetable = {0};
  TimetableQuery *query = &search->query;
  const ReducedInstance *plain;
  Answer answer;
  TRY(reduce_for_search(search, false, turn->budget, &plain, error));
  if (remainder_is_empty(&plain->remainder))
    return close_search(turn, NOTHING_TO_TELL);
  if (!plain->has_graph || estimate_clauses(&plain->remainder, NULL) > MOST_CLAUSES)
    return close_search(turn, "the formula would be too large");
  TRY(sets_from_slots(search->instance, search->samples->at[0].at, &timetable, error));
  if (!query->formula.remainder)
    TRY(encode_frozen_set(&plain->remainder, &plain->graph, &timetable, &query->formula, error));
  query->sat.budget = turn->budget;
  query->sat.max_effort = MOST_POLLS;
  TRY(sat_solve(&query->sat, &query->formula.cnf, NULL, &answer, error));
  if (answer == ANSWER_UNKNOWN)
    return close_unless_cut(turn, "it gave up");
  if (answer == ANSWER_UNSATISFIABLE) {
    search->is_refuted = !search->rooms_bind;
    return close_search(turn,
                        search->rooms_bind ? "there is none without the rooms" : "there is none");
  }
  read_satisfying_timetable(query, &timetable);
  TRY(take_timetable(search, plain, &timetable, with_overdraft(turn->budget), error));
  return close_search(turn, "the one that it found does not fit the rooms");
}

static long long count_events(const Subgraph *graph) {
  long long events = 0;
  for (int course = 0; course < graph->courses; course++)
    events += graph->lectures[course];
  return events;
}

/* A run that has met its goal, or whose set has melted away, starts afresh next time. */
static subdeg_status continue_run(FrozenSearch *search, const ReducedInstance *reduced, int setting,
                                  Budget budget, subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets timetable = {0};
  Freezer *run = &search->runs[setting];
  const Ints *start = &search->samples->at[search->attempts % search->samples->count];
  TRY(sets_from_slots(search->instance, start->at, &timetable, error));
  if (!run->ice.part)
    TRY(freezer_start(run, &reduced->graph, &timetable,
                      FREEZE_SETTINGS * search->attempts++ + setting, error));
  freezer_run(run, budget);
  search->nearest = search->local_ticks ? min_int(search->nearest, run->nearest) : run->nearest;
  if (!run->nearest) {
    ice_store(&run->ice, &timetable);
    TRY(take_timetable(search, reduced, &timetable, with_overdraft(budget), error));
  }
  if (!run->nearest || run->ice.set_size <= 1)
    freezer_free(run);
  return SUBDEG_OK;
}

static bool is_hopeless(const FrozenSearch *search, long long events) {
  long long stretches = search->local_ticks / (STRETCH_TICKS_AN_EVENT * events);
  return search->local_ticks > 2000 * events * events * events || stretches >= MOST_STRETCHES ||
         (stretches && search->nearest > max_int(FIRST_REACH / (int)stretches, LAST_REACH));
}

subdeg_status seek_frozen_set_locally(FrozenSearch *search, Turn *turn, subdeg_error *error) {
  const ReducedInstance *reduced;
  TRY(reduce_for_search(search, search->rooms_bind, turn->budget, &reduced, error));
  if (search->is_refuted || remainder_is_empty(&reduced->remainder))
    return close_search(turn, NOTHING_TO_TELL);
  long long events = count_events(&reduced->graph);
  if (!reduced->has_graph || events > ICE_EVENTS ||
      (search->rooms_bind && search->instance->rooms.count > ICE_ROOMS))
    return close_search(turn, "the instance is too large for it");
  while (!search->found.events.count && !is_spent(turn->budget)) {
    long long before = ticks_so_far(turn->budget);
    spend(turn->budget, 100 * events);
    TRY(continue_run(search, reduced, search->slices++ % FREEZE_SETTINGS,
                     portion_of(with_overdraft(turn->budget), 100 * events * events), error));
    search->local_ticks += ticks_so_far(turn->budget) - before;
    if (is_hopeless(search, events))
      return close_search(turn, "it came near none");
  }
  return SUBDEG_OK;
}
