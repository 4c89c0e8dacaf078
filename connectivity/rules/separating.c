#include "connectivity/rules/separating.h"

/* Goes through the steps backwards, since a step can matter only to what was there after it. */
subdeg_status list_separating_events(const Remainder *remainder, int course, Ints *events,
                                     subdeg_error *error) {
  const Graph *graph = &remainder->instance->conflicts;
  SCOPED(ints_free) Ints part = {0};
  SCOPED(ints_free) Ints is_needed = {0};
  SCOPED(ints_free) Ints is_there = {0};
  TRY(remainder_part(remainder, course, &part, error));
  TRY(ints_reset(&is_needed, (size_t)graph->nodes, error));
  for (size_t i = 0; i < part.count; i++)
    is_needed.at[part.at[i]] = true;
  TRY(ints_reset(&is_there, (size_t)graph->nodes, error));
  for (int other = 0; other < graph->nodes; other++)
    is_there.at[other] = remainder->lectures[other] > 0;
  for (size_t i = remainder->step_count, trail_end = remainder->trail.count; i-- > 0;) {
    const Step *step = &remainder->steps[i];
    if (step->kind == STEP_MERGE)
      is_needed.at[step->other] = is_needed.at[step->course];
    bool matters = false;
    for (size_t change = step->trail_start; change < trail_end; change += 2) {
      matters |= is_needed.at[remainder->trail.at[change]];
      is_there.at[remainder->trail.at[change]] = true;
    }
    if (step->kind == STEP_FORCED)
      is_needed.at[step->course] |= matters;
    for (int other = 0; step->kind == STEP_TIGHTEN && matters && other < graph->nodes; other++)
      is_needed.at[other] |= is_there.at[other];
    trail_end = step->trail_start;
  }
  for (int event = 0; event < graph->vertices; event++)
    if (is_needed.at[graph_node(graph, event)])
      ints_push(events, event);
  return MEMORY_STATUS(*events, error);
}
