/* Lists every timetable and every move, and then measures the graph that they form. */
#include "connectivity/search/explore.h"

#include "base/budget.h"
#include "connectivity/rules/listing.h"
#include "model/draft.h"

#include <limits.h>
#include <string.h>

/* Events, and slots. Every state is stored, so larger ones would leave memory for too few. */
enum { MOST_EXPLORED = 128 };

/* The vertices are the events and then the slots, and `u` is the later of the two. */
static bool are_adjacent_in_list_graph(const Instance *instance, int u, int v) {
  const Graph *conflicts = &instance->conflicts;
  int events = conflicts->vertices;
  if (u < events)
    return graph_vertices_adjacent(conflicts, u, v);
  return v >= events || !instance_is_available(instance, graph_node(conflicts, v), u - events);
}

/* H_G, as an instance in which every slot is open to every vertex. */
static subdeg_status build_list_graph(const Instance *instance, Subgraph *graph,
                                      subdeg_error *error) {
  int events = instance_events(instance);
  SCOPED(draft_free)
  Draft draft = {.instance.slots = instance->slots, .courses = events + instance->slots};
  SCOPED(instance_free) Instance list_graph = {0};
  for (int u = 0; u < draft.courses; u++)
    for (int v = 0; v < u; v++)
      if (are_adjacent_in_list_graph(instance, u, v))
        ints_push_pair(&draft.conflicts, u, v);
  TRY(draft_finish(&draft, &list_graph, error));
  return subgraph_of_instance(&list_graph, graph, &(bool){0}, error);
}

typedef struct {
  StateSet *states;
  int max_states;
  subdeg_status status;
} Collector;

static bool collect(const uint64_t *state, void *context) {
  Collector *collector = context;
  collector->status = state_set_add(collector->states, state, NULL);
  return collector->status == SUBDEG_OK && collector->states->count <= collector->max_states;
}

static subdeg_status count_placements(Exploration *result, const uint64_t *fixed,
                                      subdeg_error *error) {
  const Subgraph *graph = &result->graph;
  SCOPED(state_set_free) StateSet seen = {.words = state_words(graph)};
  uint64_t *placement = new_state(&result->graph);
  TRY(MEMORY_STATUS(graph->pool, error));
  for (int state = 0; state < result->states.count; state++) {
    for (size_t word = 0; word < seen.words; word++)
      placement[word] = state_set_at(&result->states, state)[word] & fixed[word % graph->words];
    if (state_set_find(&seen, placement) < 0)
      TRY(state_set_add(&seen, placement, error));
  }
  result->placements = seen.count;
  return SUBDEG_OK;
}

static bool moves_any(const Subgraph *graph, const SubgraphMove *move, const uint64_t *courses) {
  for (size_t word = 0; word < graph->words; word++)
    if (move->members[word] & courses[word])
      return true;
  return false;
}

static subdeg_status find_moves(Exploration *result, const ExploreOptions *options,
                                const uint64_t *fixed, subdeg_error *error) {
  SCOPED(ints_free) Ints edges = {0};
  const Subgraph *graph = &result->graph;
  uint64_t *current = new_state(&result->graph);
  TRY(MEMORY_STATUS(graph->pool, error));
  for (int state = 0; state < result->states.count; state++) {
    spend(options->limits.budget, 2 * ticks_to_list_moves(graph)); /* once more to look them up */
    copy_bits(current, state_set_at(&result->states, state), state_words(graph));
    for (MoveCursor cursor = {.lists_all_swaps = true}; next_move(graph, current, &cursor);) {
      if (moves_any(graph, &cursor.move, fixed))
        continue;
      apply_move(graph, &cursor.move, current);
      int other = state_set_find(&result->states, current);
      apply_move(graph, &cursor.move, current);
      if (other < state)
        ints_push_pair(&edges, state, other);
    }
    if (is_spent(options->limits.budget))
      return FAIL_AT_LIMIT(options->limits.budget, error);
  }
  return lists_from_edges(result->states.count, &edges, &result->moves, error);
}

/* The state in which an event and the one before it have swapped slots. */
static int with_lectures_swapped(const Exploration *result, int number, int event,
                                 uint64_t *state) {
  const Subgraph *graph = &result->graph;
  copy_bits(state, state_set_at(&result->states, number), state_words(graph));
  for (int slot = 0; slot < graph->slots; slot++) {
    uint64_t *holders = holders_of(graph, state, slot);
    if (has_bit(holders, event) || has_bit(holders, event - 1)) {
      flip_bit(holders, event);
      flip_bit(holders, event - 1);
    }
  }
  return state_set_find(&result->states, state);
}

static void visit(int state, bool *seen, int *queue, int *tail) {
  if (!seen[state])
    queue[(*tail)++] = state;
  seen[state] = true;
}

/* Single moves cannot always swap two lectures of a course, but those are interchangeable. */
static subdeg_status count_components(Exploration *result, subdeg_error *error) {
  const Subgraph *graph = &result->graph;
  SCOPED(pool_free) Pool scratch = {0};
  bool *seen = POOL_ARRAY(&scratch, bool, result->states.count);
  int *queue = POOL_ARRAY(&scratch, int, result->states.count);
  uint64_t *swapped = POOL_ARRAY(&scratch, uint64_t, state_words(graph));
  TRY(MEMORY_STATUS(scratch, error));
  for (int root = 0, head = 0, tail = 0; root < result->states.count; root++) {
    if (seen[root])
      continue;
    result->components++;
    visit(root, seen, queue, &tail);
    for (; head < tail; head++) {
      FOR_NEIGHBOURS (other, result->moves, queue[head])
        visit(other, seen, queue, &tail);
      for (int event = 1; event < graph->courses; event++)
        if (graph->course[event] == graph->course[event - 1])
          visit(with_lectures_swapped(result, queue[head], event, swapped), seen, queue, &tail);
    }
  }
  return SUBDEG_OK;
}

/* One step of 64 breadth-first searches at once; bit i of `reached` belongs to the i-th. */
static bool advance_searches(const Exploration *result, uint64_t *reached, uint64_t *next) {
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

static bool is_sorted(const Subgraph *graph, const uint64_t *state) {
  for (int slot = 0; slot < graph->slots; slot++)
    if (graph->equal_before[slot] >= 0 &&
        compare_bits(holders_of(graph, state, graph->equal_before[slot]),
                     holders_of(graph, state, slot), graph->words) < 0)
      return false;
  return true;
}

/* Exchanging equal slots maps the graph onto itself, so sorted timetables suffice as sources. */
static subdeg_status find_diameter(Exploration *result, Budget budget, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  uint64_t *reached = POOL_ARRAY(&scratch, uint64_t, result->states.count);
  uint64_t *next = POOL_ARRAY(&scratch, uint64_t, result->states.count);
  TRY(MEMORY_STATUS(scratch, error));

  for (int state = 0; state < result->states.count;) {
    memset(reached, 0, (size_t)result->states.count * sizeof *reached);
    for (int sources = 0; sources < 64 && state < result->states.count; state++) {
      if (is_sorted(&result->graph, state_set_at(&result->states, state)))
        reached[state] = (uint64_t)1 << sources++;
    }
    for (int distance = 1; advance_searches(result, reached, next); distance++) {
      spend(budget, result->states.count + (long long)result->moves.start[result->states.count]);
      result->diameter = max_int(result->diameter, distance);
      if (is_spent(budget)) {
        result->diameter = -1;
        return SUBDEG_OK;
      }
    }
  }
  return SUBDEG_OK;
}

subdeg_status explore(const Instance *instance, const ExploreOptions *options, Exploration *result,
                      subdeg_error *error) {
  if (instance_events(instance) > MOST_EXPLORED || instance->slots > MOST_EXPLORED)
    return FAIL(error, SUBDEG_LIMIT, "exploring takes at most %d events and as many slots",
                MOST_EXPLORED);
  if (options->of_list_graph)
    TRY(build_list_graph(instance, &result->graph, error));
  else
    TRY(subgraph_of_instance(instance, &result->graph, &(bool){0}, error));
  result->states.words = state_words(&result->graph);
  Collector collector = {&result->states, options->limits.max_states, SUBDEG_OK};
  bool is_whole;
  ListingOptions listing = {.max_work = LLONG_MAX,
                            .budget = options->limits.budget,
                            .visit = collect,
                            .context = &collector};
  TRY(list_states(&result->graph, listing, &is_whole, error));
  if (collector.status != SUBDEG_OK)
    return FAIL_NO_MEMORY(error);
  if (!is_whole)
    return FAIL(
        error, SUBDEG_LIMIT, "too many timetables to explore within --max-states %d and the %s",
        options->limits.max_states,
        is_stopped(options->limits.budget) ? limit_name(options->limits.budget) : "time limit");
  uint64_t fixed[SUBGRAPH_WORDS] = {0};
  for (int event = 0; instance->fixed_by_user && event < instance_events(instance); event++)
    if (instance->fixed_by_user[event])
      flip_bit(fixed, event);
  TRY(count_placements(result, fixed, error));
  TRY(find_moves(result, options, fixed, error));
  TRY(count_components(result, error));
  return find_diameter(result, options->limits.budget, error);
}

void exploration_free(Exploration *result) {
  subgraph_free(&result->graph);
  state_set_free(&result->states);
  lists_free(&result->moves);
}
