/* Packs the conflicts and lists of some courses for a walk. */
#include "connectivity/paths/walk_graph.h"

#include "connectivity/rules/subgraph.h"

/* The neighbours come in increasing order, so those of one word come together. */
static void pack_neighbours(WalkGraph *graph, int course) {
  size_t start = graph->first_block[course], end = start;
  FOR_NEIGHBOURS (other, graph->instance->conflicts.adjacent, graph->course[course]) {
    int found = position_among(graph->course, graph->courses, other);
    if (found < 0)
      continue;
    size_t index = (size_t)found;
    if (end == start || graph->blocks[end - 1].word != index / 64)
      graph->blocks[end++].word = index / 64;
    graph->blocks[end - 1].bits |= (uint64_t)1 << index % 64;
  }
  graph->first_block[course + 1] = end;
}

subdeg_status walk_graph_init(WalkGraph *graph, const Remainder *remainder, const Ints *courses,
                              subdeg_error *error) {
  SCOPED(ints_free) Ints allowed = {0};
  size_t most_blocks = 0;
  *graph =
      (WalkGraph){.instance = remainder->instance,
                  .course = courses->at,
                  .courses = (int)courses->count,
                  .slots = remainder->slots,
                  .words = courses->count / 64 + 1,
                  .longest_chain = move_rules(remainder->instance)->longest_chain,
                  .has_swaps = move_rules(remainder->instance)->has_swaps && remainder->rooms_bind};
  for (size_t i = 0; i < courses->count; i++) {
    graph->lectures += remainder->lectures[courses->at[i]];
    most_blocks += (size_t)min_int(
        lists_length(&graph->instance->conflicts.adjacent, courses->at[i]), (int)graph->words);
  }
  graph->first_lecture = POOL_ARRAY(&graph->pool, int, graph->courses + 1);
  graph->course_of = POOL_ARRAY(&graph->pool, int, graph->lectures);
  graph->first_block = POOL_ARRAY(&graph->pool, size_t, graph->courses + 1);
  graph->blocks = POOL_ARRAY(&graph->pool, NeighbourBlock, most_blocks);
  graph->can_use = POOL_ARRAY(&graph->pool, uint64_t, graph->words * (size_t)graph->slots);
  TRY(MEMORY_STATUS(graph->pool, error));
  for (int course = 0, lecture = 0; course < graph->courses; course++) {
    pack_neighbours(graph, course);
    for (int i = 0; i < remainder->lectures[graph->course[course]]; i++)
      graph->course_of[lecture++] = course;
    graph->first_lecture[course + 1] = lecture;
    for (int slot = 0; slot < graph->slots; slot++)
      if (has_slot(&remainder->allowed, graph->course[course], slot)) {
        flip_bit(graph->can_use + (size_t)slot * graph->words, course);
        ints_push_pair(&allowed, course, slot);
      }
  }
  return lists_from_pairs(graph->courses, &allowed, &graph->allowed, error);
}

void walk_graph_free(WalkGraph *graph) {
  lists_free(&graph->allowed);
  pool_free(&graph->pool);
}
