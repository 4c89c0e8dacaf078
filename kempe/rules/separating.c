#include "kempe/rules/separating.h"

/* Goes through the steps backwards, since a step can matter only to what was there after it. */
subdeg_status list_separating_events(const Remainder *remainder, int course, Ints *events,
                                     subdeg_error *error) {
  const Graph *graph = &remainder->instance->conflicts;
  SCOPED(ints_free) Ints part = {0};
  SCOPED(ints_free) Ints is_needed = {0};
  TRY(remainder_part(remainder, course, &part, error));
  TRY(ints_reset(&is_needed, (size_t)graph->nodes, error));
  for (size_t i = 0; i < part.count; i++)
    is_needed.at[part.at[i]] = true;
  for (size_t i = remainder->step_count, trail_end = remainder->trail.count; i-- > 0;) {
    const Step *step = &remainder->steps[i];
    if (step->kind == STEP_MERGE)
      is_needed.at[step->other] = is_needed.at[step->course];
    for (size_t change = step->trail_start; step->kind == STEP_FORCED && change < trail_end;
         change += 2)
      is_needed.at[step->course] |= is_needed.at[remainder->trail.at[change]];
    trail_end = step->trail_start;
  }
  for (int event = 0; event < graph->vertices; event++)
    if (is_needed.at[graph_node(graph, event)])
      ints_push(events, event);
  return MEMORY_STATUS(*events, error);
}
