/* The turns that look for two timetables which no moves join. They add no step to the proof. */
#include "connectivity/turns/decision.h"

#include "connectivity/separate.h"

/* Draws them by short eviction searches, until one fails. */
subdeg_status draw_samples(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  Samples *samples = &decision->samples;
  const ReducedInstance *reduced;
  if (!samples->count)
    TRY(copy_ints(&decision->result.timetables[0], &samples->at[samples->count++], error));
  samples->may_add = true;
  TRY(reduce_for_search(&decision->frozen, decision->samples_need_rooms, turn->budget, &reduced,
                        error));
  while (!is_spent(turn->budget)) {
    Ints *slot_of = &samples->at[samples->count];
    EvictOptions options = {(uint64_t)samples->count, SHORT_EVICTION, with_overdraft(turn->budget)};
    TRY(find_by_eviction(&reduced->remainder, options, slot_of, error));
    if (!slot_of->at || ++samples->count == MOST_SAMPLES)
      return close_search(turn, NOTHING_TO_TELL);
  }
  return SUBDEG_OK;
}

subdeg_status seek_closed_class(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  TRY(separate_samples(decision->instance, &decision->samples, NULL, limits_for(decision, turn),
                       &decision->result, error));
  return close_unless_cut(turn, "none separates the samples");
}

subdeg_status ask_solver_for_frozen_set(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  decision->frozen.rooms_bind = decision->result.remainder.rooms_bind;
  TRY(seek_frozen_set_by_solver(&decision->frozen, turn, error));
  return conclude_frozen(decision->instance, &decision->frozen.found, &decision->result, error);
}

subdeg_status search_locally_for_frozen_set(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  decision->frozen.rooms_bind = decision->result.remainder.rooms_bind;
  TRY(seek_frozen_set_locally(&decision->frozen, turn, error));
  return conclude_frozen(decision->instance, &decision->frozen.found, &decision->result, error);
}
