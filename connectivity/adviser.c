/* Under rooms the advice is a number of rooms; otherwise it is slots to add or to
 * make available. */
#include "connectivity/adviser.h"

static void advice_free(Advice *advice) {
  ints_free(&advice->slots_to_allow);
}

void adviser_free(Adviser *adviser) {
  advice_free(&adviser->advice);
  decision_free(&adviser->without_rooms);
}

/* 0 stands for no advice. */
static int smaller_advice(int known, int found) {
  return known && found ? min_int(known, found) : max_int(known, found);
}

static subdeg_status advise_on_slots(Adviser *adviser, Budget budget, subdeg_error *error) {
  SCOPED(advice_free) Advice found = {0};
  Advice *best = &adviser->advice;
  TRY(find_advice(adviser->instance, adviser->degeneracy, budget, &found, error));
  adviser->is_done = !is_spent(budget);
  best->extra_slots = smaller_advice(best->extra_slots, found.extra_slots);
  size_t found_count = found.slots_to_allow.count, best_count = best->slots_to_allow.count;
  bool is_better = found_count && (!best_count || found_count < best_count);
  return is_better ? copy_ints(&found.slots_to_allow, &best->slots_to_allow, error) : SUBDEG_OK;
}

/* No number of rooms is enough unless the instance is connected without them. */
static subdeg_status advise_on_rooms(Adviser *adviser, const Ints *timetable, Budget budget,
                                     subdeg_error *error) {
  Decision *proof = &adviser->without_rooms;
  int extra_rooms;
  adviser->is_done = has_precedences(&adviser->instance->rooms);
  if (adviser->is_done || is_spent(budget))
    return SUBDEG_OK;
  if (!proof->instance) {
    adviser->roomless = without_rooms(adviser->instance);
    TRY(start_proving_connected(proof, &adviser->roomless, timetable->at,
                                (SearchLimits){adviser->max_states, budget}, error));
  }
  TRY(continue_decision(proof, budget, error));
  if (proof->result.verdict != SUBDEG_CONNECTED) {
    adviser->is_done = !can_go_on(&proof->schedule);
    return SUBDEG_OK;
  }
  TRY(find_extra_rooms(adviser->instance, timetable, budget, &extra_rooms, error));
  adviser->is_done = !is_spent(budget);
  adviser->advice.extra_rooms = smaller_advice(adviser->advice.extra_rooms, extra_rooms);
  return SUBDEG_OK;
}

subdeg_status advise(Adviser *adviser, const Ints *timetable, Budget budget, subdeg_error *error) {
  if (adviser->is_done)
    return SUBDEG_OK;
  return adviser->instance->rooms.apply ? advise_on_rooms(adviser, timetable, budget, error)
                                        : advise_on_slots(adviser, budget, error);
}
