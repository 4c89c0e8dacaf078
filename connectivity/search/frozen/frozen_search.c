/* Runs the two searches, and turns what they find into two valid timetables that are apart. */
#include "connectivity/search/frozen/frozen_search.h"

#include "connectivity/search/frozen/frozen_formula.h"
#include "connectivity/search/reduce.h"
#include "model/room_check.h"

/* The solver does well on small, structured instances, and gets nowhere on large ones. */
enum { MOST_CLAUSES = 150000, MOST_POLLS = 128000 };

static void reduced_instance_free(ReducedInstance *reduced) {
  subgraph_free(&reduced->graph);
  remainder_free(&reduced->remainder);
}

void frozen_search_free(FrozenSearch *search) {
  portfolio_free(&search->portfolio);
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

/* Rooms help to freeze a dense instance. But where the rules without rooms leave only a small core
 * of it, the rest is loose and would drown the search, so the core is frozen by itself. */
static subdeg_status choose_searched(FrozenSearch *search, Budget budget, subdeg_error *error) {
  TRY(reduce_for_search(search, false, budget, &search->searched, error));
  long long in_core = count_events(&search->searched->graph);
  bool has_small_core = in_core > 0 && 2 * in_core <= instance_events(search->instance);
  return search->rooms_bind && !has_small_core
             ? reduce_for_search(search, true, budget, &search->searched, error)
             : SUBDEG_OK;
}

static bool is_too_large(const ReducedInstance *reduced) {
  return !reduced->has_graph || count_events(&reduced->graph) > MOST_GRAPH_EVENTS ||
         (reduced->instance.rooms.apply && reduced->instance.rooms.count > MOST_GRAPH_ROOMS);
}

subdeg_status seek_frozen_set_locally(FrozenSearch *search, Turn *turn, subdeg_error *error) {
  Portfolio *portfolio = &search->portfolio;
  if (!search->searched)
    TRY(choose_searched(search, turn->budget, error));
  if (search->is_refuted || remainder_is_empty(&search->searched->remainder))
    return close_search(turn, NOTHING_TO_TELL);
  if (is_too_large(search->searched))
    return close_search(turn, "the instance is too large for it");
  if (!portfolio->samples)
    TRY(portfolio_start(portfolio, &search->searched->graph, search->samples, turn->budget, error));
  while (!search->found.events.count && !is_spent(turn->budget)) {
    SCOPED(slot_sets_free) SlotSets frozen = {0};
    long long before = ticks_so_far(turn->budget);
    TRY(portfolio_advance(portfolio, with_overdraft(turn->budget), &frozen, error));
    if (frozen.bits)
      TRY(take_timetable(search, search->searched, &frozen, with_overdraft(turn->budget), error));
    portfolio->ticks += ticks_so_far(turn->budget) - before;
    if (portfolio_is_far(portfolio))
      return close_search(turn, "it came near none");
    if (portfolio_is_exhausted(portfolio))
      return close_search(turn, "its longest run found none");
  }
  return SUBDEG_OK;
}
