#include "kempe/search/frozen/hunt.h"

#include "kempe/search/frozen/freeze.h"
#include "kempe/search/frozen/frozen_formula.h"
#include "kempe/search/reduce.h"
#include "model/base/clock.h"
#include "model/room_check.h"

#include <limits.h>

enum {
  FIRST_STEPS_AN_EVENT = 400,
  FIRST_EFFORT = 1000,
  MOST_CLAUSES = 150000,
  LAST_ROUND = 8,
  LAST_SOLVER_ROUND = 6
};
/* The local search goes on while it has come this near, which halves with each round. */
enum { FIRST_REACH = 320, LAST_REACH = 10 };

/* What the combinatorial rules leave of an instance. A course that they remove either always has a
 * move, or never moves at all. */
typedef struct {
  Instance instance;
  Remainder remainder;
  Subgraph graph;
  bool is_open;
} Ground;

static void ground_free(Ground *ground) {
  subgraph_free(&ground->graph);
  remainder_free(&ground->remainder);
}

static subdeg_status ground_init(Ground *ground, Instance instance, subdeg_error *error) {
  SCOPED(ints_free) Ints courses = {0};
  ground->instance = instance;
  TRY(remainder_init(&ground->remainder, &ground->instance, 0, error));
  TRY(apply_rules(&ground->remainder, false, error));
  for (int course = 0; course < ground->remainder.courses; course++)
    if (ground->remainder.lectures[course])
      ints_push(&courses, course);
  TRY(MEMORY_STATUS(courses, error));
  return courses.count ? subgraph_of_courses(&ground->remainder, &courses, &ground->graph,
                                             &ground->is_open, error)
                       : SUBDEG_OK;
}

static subdeg_status take_timetable(Hunt *hunt, const Ground *ground, const SlotSets *timetable,
                                    double deadline, subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  SCOPED(frozen_free) Frozen roomless = {0};
  TRY(complete_timetable(&ground->remainder, ground->remainder.step_count, timetable, &slot_of,
                         error));
  subdeg_status status = check_valid(hunt->instance, slot_of.at, error);
  if (status != SUBDEG_CHECK_FAILED) {
    TRY(status);
  } else {
    TRY(find_frozen_set(&ground->instance, &slot_of, hunt->samples, &roomless, error));
    TRY(seat_around(hunt->instance, &roomless.events, deadline, &slot_of, error));
  }
  return slot_of.at ? find_frozen_set(hunt->instance, &slot_of, hunt->samples, &hunt->found, error)
                    : SUBDEG_OK;
}

static subdeg_status ask_solver(Hunt *hunt, Ground *plain, FrozenQuery *query, double deadline,
                                subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets timetable = {0};
  Answer answer;
  TRY(sets_from_slots(hunt->instance, hunt->samples->at[0].at, &timetable, error));
  if (!query->formula.remainder)
    TRY(encode_frozen_set(&plain->remainder, &plain->graph, &timetable, query, error));
  TRY(ask_for_frozen_set(query, &plain->graph, (long long)FIRST_EFFORT << hunt->rounds, deadline,
                         &answer, &timetable, error));
  plain->is_open = answer == ANSWER_UNKNOWN && hunt->rounds < LAST_SOLVER_ROUND;
  hunt->is_over = answer == ANSWER_UNSATISFIABLE && !hunt->rooms_bind;
  return answer == ANSWER_SATISFIABLE ? take_timetable(hunt, plain, &timetable, deadline, error)
                                      : SUBDEG_OK;
}

static int count_events(const Subgraph *graph) {
  int events = 0;
  for (int course = 0; course < graph->courses; course++)
    events += graph->lectures[course];
  return events;
}

static subdeg_status search_locally(Hunt *hunt, Ground *own, double deadline, subdeg_error *error) {
  long long events = count_events(&own->graph),
            steps = FIRST_STEPS_AN_EVENT * events << hunt->rounds;
  int nearest_of_all = INT_MAX;
  for (int i = 0; i < FREEZE_SETTINGS && !hunt->found.events.count && clock_seconds() < deadline;
       i++) {
    SCOPED(slot_sets_free) SlotSets timetable = {0};
    int attempt = hunt->rounds * FREEZE_SETTINGS + i, nearest;
    TRY(sets_from_slots(hunt->instance, hunt->samples->at[attempt % hunt->samples->count].at,
                        &timetable, error));
    TRY(freeze(&own->graph, (FreezeOptions){attempt, steps, deadline}, &timetable, &nearest,
               error));
    if (!nearest)
      TRY(take_timetable(hunt, own, &timetable, deadline, error));
    nearest_of_all = min_int(nearest_of_all, nearest);
  }
  own->is_open = nearest_of_all <= max_int(FIRST_REACH >> hunt->rounds, LAST_REACH) &&
                 hunt->rounds < LAST_ROUND && steps < 4 * events * events * events;
  return SUBDEG_OK;
}

subdeg_status hunt_frozen_set(Hunt *hunt, int rounds, double deadline, subdeg_error *error) {
  SCOPED(ground_free) Ground plain = {0}; /* for the solver */
  SCOPED(ground_free) Ground own = {0};
  SCOPED(frozen_query_free) FrozenQuery query = {0};
  const Rooms *rooms = &hunt->instance->rooms;
  hunt->is_over |= !hunt->samples->count;
  if (hunt->is_over)
    return SUBDEG_OK;
  TRY(ground_init(&plain, without_rooms(hunt->instance), error));
  TRY(ground_init(&own, hunt->rooms_bind ? *hunt->instance : plain.instance, error));
  plain.is_open &= estimate_clauses(&plain.remainder, NULL) <= MOST_CLAUSES;
  own.is_open &=
      count_events(&own.graph) <= ICE_EVENTS && (!hunt->rooms_bind || rooms->count <= ICE_ROOMS);
  for (; hunt->rounds < rounds && !hunt->is_over && !hunt->found.events.count &&
         clock_seconds() < deadline;
       hunt->rounds++) {
    if (plain.is_open)
      TRY(ask_solver(hunt, &plain, &query, deadline, error));
    if (own.is_open && !hunt->is_over)
      TRY(search_locally(hunt, &own, deadline, error));
    hunt->is_over |= !plain.is_open && !own.is_open;
  }
  return SUBDEG_OK;
}
