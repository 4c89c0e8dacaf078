#include "kempe/search/explore.h"

#include "model/base/clock.h"

#include <limits.h>
#include <string.h>

static subdeg_status build_part(const Instance *instance, bool of_list_graph, Part *part,
                                subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  int events = graph->vertices;
  *part =
      (Part){.courses = events + (of_list_graph ? instance->slots : 0), .slots = instance->slots};
  if (part->courses > PART_MAX || part->slots > PART_MAX)
    return FAIL(error, SUBDEG_LIMIT, "exploring takes at most %d events and %d slots", PART_MAX,
                PART_MAX);
  for (int u = 0; u < part->courses; u++) {
    part->course[u] = u;
    part->lectures[u] = 1;
    for (int v = 0; v < u; v++)
      if (u < events
              ? graph_vertices_adjacent(graph, u, v)
              : v >= events || !instance_is_available(instance, graph_node(graph, v), u - events)) {
        part->adjacent[u] |= only(v);
        part->adjacent[v] |= only(u);
      }
    for (int slot = 0; slot < part->slots; slot++) {
      part->slot[slot] = slot;
      part->can_use[slot] |=
          of_list_graph || instance_is_available(instance, graph_node(graph, u), slot) ? only(u)
                                                                                       : 0;
    }
  }
  return SUBDEG_OK;
}

typedef struct {
  LayoutSet *states;
  int max_states;
  subdeg_status status;
} Collector;

static bool collect(const Layout *layout, void *context) {
  Collector *collector = context;
  collector->status = layout_set_add(collector->states, layout, NULL);
  return collector->status == SUBDEG_OK && collector->states->count <= collector->max_states;
}

static subdeg_status find_moves(Exploration *result, const ExploreOptions *options,
                                subdeg_error *error) {
  SCOPED(ints_free) Ints edges = {0};
  for (int state = 0; state < result->states.count; state++) {
    Layout layout = layout_set_at(&result->states, state);
    ExchangeCursor cursor = {0};
    for (Exchange exchange; next_exchange(&result->part, &layout, &cursor, &exchange);) {
      if (options->single_recolourings && size_of(exchange.leaving | exchange.entering) > 1)
        continue;
      apply_exchange(&layout, exchange);
      int other = layout_set_find(&result->states, &layout);
      apply_exchange(&layout, exchange);
      if (other < state)
        ints_push_pair(&edges, state, other);
    }
    if (clock_seconds() > options->limits.deadline)
      return FAIL(error, SUBDEG_LIMIT, "the time limit was met");
  }
  return lists_from_edges(result->states.count, &edges, &result->moves, error);
}

static subdeg_status count_components(Exploration *result, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  bool *seen = POOL_ARRAY(&scratch, bool, result->states.count);
  int *queue = POOL_ARRAY(&scratch, int, result->states.count);
  TRY(MEMORY_STATUS(scratch, error));
  for (int root = 0, head = 0, tail = 0; root < result->states.count; root++) {
    if (seen[root])
      continue;
    result->components++;
    seen[root] = true;
    for (queue[tail++] = root; head < tail; head++)
      FOR_NEIGHBOURS (other, result->moves, queue[head])
        if (!seen[other]) {
          seen[other] = true;
          queue[tail++] = other;
        }
  }
  return SUBDEG_OK;
}

/* One step of 64 breadth-first searches at once; bit i of `reached` belongs to the i-th. */
static bool spread(const Exploration *result, uint64_t *reached, uint64_t *next) {
  bool grew = false;
  for (int state = 0; state < result->states.count; state++) {
    next[state] = reached[state];
    FOR_NEIGHBOURS (other, result->moves, state)
      next[state] |= reached[other];
    grew |= next[state] != reached[state];
  }
  memcpy(reached, next, (size_t)result->states.count * sizeof *next);
  return grew;
}

/* Swapping equal slots maps the graph onto itself, so sorted timetables suffice as sources. */
static subdeg_status find_diameter(Exploration *result, double deadline, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  uint64_t *reached = POOL_ARRAY(&scratch, uint64_t, result->states.count);
  uint64_t *next = POOL_ARRAY(&scratch, uint64_t, result->states.count);
  TRY(MEMORY_STATUS(scratch, error));
  EqualSlots equal = part_equal_slots(&result->part, -1);
  for (int state = 0; state < result->states.count;) {
    memset(reached, 0, (size_t)result->states.count * sizeof *reached);
    for (int sources = 0; sources < 64 && state < result->states.count; state++) {
      int origin[PART_MAX];
      Layout layout = layout_set_at(&result->states, state),
             sorted = sort_layout(&result->part, &equal, &layout, origin);
      if (memcmp(&layout, &sorted, sizeof layout) == 0)
        reached[state] = (uint64_t)1 << sources++;
    }
    for (int distance = 1; spread(result, reached, next); distance++) {
      result->diameter = max_int(result->diameter, distance);
      if (clock_seconds() > deadline) {
        result->diameter = -1;
        return SUBDEG_OK;
      }
    }
  }
  return SUBDEG_OK;
}

subdeg_status explore(const Instance *instance, const ExploreOptions *options, Exploration *result,
                      subdeg_error *error) {
  TRY(build_part(instance, options->of_list_graph, &result->part, error));
  result->states.part = &result->part;
  EqualSlots none;
  for (int slot = 0; slot < PART_MAX; slot++)
    none.before[slot] = -1;
  Collector collector = {&result->states, options->limits.max_states, SUBDEG_OK};
  bool is_whole =
      visit_layouts(&result->part, &none, LLONG_MAX, options->limits.deadline, collect, &collector);
  if (collector.status != SUBDEG_OK)
    return FAIL_NO_MEMORY(error);
  if (!is_whole)
    return FAIL(error, SUBDEG_LIMIT,
                "too many timetables to explore within --max-states %d and the time limit",
                options->limits.max_states);
  TRY(find_moves(result, options, error));
  TRY(count_components(result, error));
  return find_diameter(result, options->limits.deadline, error);
}

void exploration_free(Exploration *result) {
  layout_set_free(&result->states);
  lists_free(&result->moves);
}
