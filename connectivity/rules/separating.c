/* Traces back which courses the split of a part rests on. See "The separating events" in
 * docs/proofs/separation.md. */
#include "connectivity/rules/separating.h"

/* Goes through the steps backwards, since a step can matter only to what was there after it. */
subdeg_status list_separating_events(const Remainder *remainder, int course, Ints *events,
                                     subdeg_error *error) {
  const Graph *graph = &remainder->instance->conflicts;
  SCOPED(ints_free) Ints part = {0};
  SCOPED(ints_free) Ints is_needed = {0};
  SCOPED(ints_free) Ints is_there = {0}; /* by course: it remained before the step in hand */
  TRY(remainder_part(remainder, course, &part, error));
  TRY(ints_reset(&is_needed, (size_t)graph->nodes, error));
  for (size_t i = 0; i < part.count; i++)
    is_needed.at[part.at[i]] = true;
  TRY(ints_reset(&is_there, (size_t)graph->nodes, error));
  for (int other = 0; other < graph->nodes; other++)
    is_there.at[other] = remainder->lectures[other] > 0;
  size_t end = remainder->changes.count;
  for (size_t i = remainder->step_count; i-- > 0;) {
    const Step *step = &remainder->steps[i];
    if (step->kind == STEP_MERGE)
      is_needed.at[step->merge.twin] = is_needed.at[step->course];
    bool matters = false; /* it changed a needed course */
    for (size_t change = step->first_change; change < end; change++) {
      int changed = remainder->changes.at[change].course;
      matters |= is_needed.at[changed];
      is_there.at[changed] = true;
    }
    if (step->kind == STEP_FORCED)
      is_needed.at[step->course] |= matters;
    if (step->kind == STEP_TIGHTEN && matters)
      for (int other = 0; other < graph->nodes; other++)
        is_needed.at[other] |= is_there.at[other];
    end = step->first_change;
  }
  for (int event = 0; event < graph->vertices; event++)
    if (is_needed.at[graph_node(graph, event)])
      ints_push(events, event);
  return MEMORY_STATUS(*events, error);
}
