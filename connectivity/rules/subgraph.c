/* Builds subgraphs from a remainder or from some events, and converts their states. */
#include "connectivity/rules/subgraph.h"

/* What it costs to build a subgraph. */
enum { TICKS_A_SUBGRAPH = 2000, TICKS_A_LINK = 20, TICKS_A_COURSE_AND_SLOT = 8 };

int position_among(const int *values, int count, int value) {
  Lists row = {(size_t[]){0, (size_t)count}, (int *)values};
  return (int)lists_find(&row, 0, value);
}

void subgraph_free(Subgraph *graph) {
  if (graph->seating)
    seating_free(graph->seating);
  pool_free(&graph->pool);
  *graph = (Subgraph){0};
}

long long ticks_to_build(const Subgraph *graph) {
  long long links = count_bits(graph->adjacent, (size_t)graph->courses * graph->words);
  return TICKS_A_SUBGRAPH + TICKS_A_LINK * links +
         (long long)TICKS_A_COURSE_AND_SLOT * graph->courses * graph->slots;
}

static subdeg_status allocate(Subgraph *graph, const Instance *instance, SearchSpace space,
                              int courses, int slots, subdeg_error *error) {
  subgraph_free(graph);
  graph->instance = instance;
  graph->space = space;
  graph->event = POOL_ARRAY(&graph->pool, int, courses);
  graph->courses = courses;
  graph->words = (size_t)max_int(courses - 1, 0) / 64 + 1;
  graph->course = POOL_ARRAY(&graph->pool, int, courses);
  graph->lectures = POOL_ARRAY(&graph->pool, int, courses);
  graph->adjacent = POOL_ARRAY(&graph->pool, uint64_t, (size_t)courses * graph->words);
  graph->slot = POOL_ARRAY(&graph->pool, int, slots);
  graph->equal_before = POOL_ARRAY(&graph->pool, int, slots);
  graph->first_equal = POOL_ARRAY(&graph->pool, int, slots);
  graph->can_use = POOL_ARRAY(&graph->pool, uint64_t, (size_t)slots * graph->words);
  graph->seating = space.rooms ? POOL_ARRAY(&graph->pool, Seating, 1) : NULL;
  TRY(MEMORY_STATUS(graph->pool, error));
  return space.rooms ? seating_init(graph->seating, instance, error) : SUBDEG_OK;
}

/* Keeps the slot whose users have just been set, unless it has none. */
static void finish_slot(Subgraph *graph, int number) {
  int slot = graph->slots, earlier = slot - 1;
  if (next_bit(users_of(graph, slot), graph->words, 0) < 0)
    return;
  while (earlier >= 0 &&
         compare_bits(users_of(graph, earlier), users_of(graph, slot), graph->words))
    earlier--;
  graph->equal_before[slot] = earlier;
  graph->first_equal[slot] = earlier < 0 ? slot : graph->first_equal[earlier];
  graph->slot[graph->slots++] = number;
}

static void add_neighbour(Subgraph *graph, int course, int other) {
  flip_bit(graph->adjacent + (size_t)course * graph->words, other);
}

subdeg_status subgraph_of_courses(const Remainder *remainder, const Ints *courses, Subgraph *graph,
                                  bool *fits, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  uint64_t *used = POOL_ARRAY(&scratch, uint64_t, remainder->allowed.words);
  long long events = 0;
  TRY(MEMORY_STATUS(scratch, error));
  for (size_t i = 0; i < courses->count; i++) {
    events += remainder->lectures[courses->at[i]];
    for (size_t word = 0; word < remainder->allowed.words; word++)
      used[word] |= slots_of(&remainder->allowed, courses->at[i])[word];
  }
  int slots = count_bits(used, remainder->allowed.words);
  *fits = events <= SUBGRAPH_EVENTS && slots <= SUBGRAPH_SLOTS;
  if (!*fits)
    return SUBDEG_OK;
  TRY(allocate(graph, remainder->instance, remainder_space(remainder), (int)courses->count, slots,
               error));
  for (int i = 0; i < graph->courses; i++) {
    int course = courses->at[i];
    graph->course[i] = course;
    graph->lectures[i] = remainder->lectures[course];
    FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course) {
      if (!remainder_linked(remainder, course, other))
        continue;
      int j = position_among(courses->at, graph->courses, other);
      if (j >= 0)
        add_neighbour(graph, i, j);
    }
  }
  FOR_BITS (slot, used, remainder->allowed.words) {
    for (int i = 0; i < graph->courses; i++)
      if (has_slot(&remainder->allowed, graph->course[i], slot))
        flip_bit(holders_of(graph, graph->can_use, graph->slots), i);
    finish_slot(graph, slot);
  }
  return SUBDEG_OK;
}

subdeg_status subgraph_of_part(const Remainder *remainder, int course, Subgraph *graph, bool *fits,
                               subdeg_error *error) {
  SCOPED(ints_free) Ints courses = {0};
  TRY(remainder_part(remainder, course, &courses, error));
  return subgraph_of_courses(remainder, &courses, graph, fits, error);
}

/* `place` gives each event of the instance its position in the subgraph, plus one. */
static void link_to_course(const Instance *instance, const int *place, int member, int course,
                           Subgraph *graph) {
  const Graph *conflicts = &instance->conflicts;
  for (int event = graph_first(conflicts, course); event < graph_first(conflicts, course + 1);
       event++)
    if (place[event] && place[event] - 1 != member)
      add_neighbour(graph, member, place[event] - 1);
}

/* Makes each of the events a course of one lecture. */
static subdeg_status induce(const Instance *instance, const Ints *events, Subgraph *graph,
                            subdeg_error *error) {
  SCOPED(ints_free) Ints place = {0};
  TRY(ints_reset(&place, (size_t)instance_events(instance), error));
  TRY(allocate(graph, instance, space_of(instance), (int)events->count, instance->slots, error));
  for (size_t i = 0; i < events->count; i++) {
    graph->event[i] = events->at[i];
    place.at[events->at[i]] = (int)i + 1;
  }
  for (int i = 0; i < graph->courses; i++) {
    int course = graph_node(&instance->conflicts, graph->event[i]);
    graph->course[i] = course;
    graph->lectures[i] = 1;
    link_to_course(instance, place.at, i, course, graph);
    FOR_NEIGHBOURS (other, instance->conflicts.adjacent, course)
      link_to_course(instance, place.at, i, other, graph);
  }
  for (int slot = 0; slot < instance->slots; slot++) {
    for (int i = 0; i < graph->courses; i++)
      if (instance_is_available(instance, graph->course[i], slot))
        flip_bit(holders_of(graph, graph->can_use, graph->slots), i);
    finish_slot(graph, slot);
  }
  return SUBDEG_OK;
}

/* For two that are adjacent: the same list, and neighbours that differ by these two alone. */
static bool are_twins(const Subgraph *graph, int course, int other) {
  int differences = 0;
  if (!is_papers_space(graph->space))
    return graph->course[course] == graph->course[other];
  for (size_t word = 0; word < graph->words && differences <= 2; word++)
    differences += __builtin_popcountll(neighbours_of(graph, course)[word] ^
                                        neighbours_of(graph, other)[word]);
  for (int slot = 0; slot < graph->slots && differences == 2; slot++)
    differences += has_bit(users_of(graph, slot), course) != has_bit(users_of(graph, slot), other);
  return differences == 2;
}

/* The first twin before the course, or NO_COURSE. */
static int earlier_twin(const Subgraph *graph, int course) {
  FOR_BITS (other, neighbours_of(graph, course), graph->words) {
    if (other >= course)
      break;
    if (are_twins(graph, course, other))
      return other;
  }
  return NO_COURSE;
}

subdeg_status subgraph_of_events(const Instance *instance, const Ints *events, Ints *twin_of,
                                 Subgraph *graph, bool *fits, subdeg_error *error) {
  SCOPED(ints_free) Ints leaders = {0}; /* the first event of each set of twins */
  *fits = events->count <= SUBGRAPH_EVENTS && instance->slots <= SUBGRAPH_SLOTS;
  TRY(MEMORY_STATUS(*events, error));
  if (*fits)
    TRY(induce(instance, events, graph, error));
  if (!*fits || !twin_of)
    return SUBDEG_OK;
  TRY(ints_reset(twin_of, events->count, error));
  for (int i = 0; i < graph->courses; i++) {
    int twin = earlier_twin(graph, i);
    bool has_twin = twin != NO_COURSE;
    twin_of->at[i] = has_twin ? twin_of->at[twin] : (int)leaders.count;
    if (!has_twin)
      ints_push(&leaders, events->at[i]);
  }
  TRY(MEMORY_STATUS(leaders, error));
  TRY(induce(instance, &leaders, graph, error));
  memset(graph->lectures, 0, leaders.count * sizeof *graph->lectures);
  for (size_t i = 0; i < events->count; i++)
    graph->lectures[twin_of->at[i]]++;
  return SUBDEG_OK;
}

subdeg_status subgraph_of_instance(const Instance *instance, Subgraph *graph, bool *fits,
                                   subdeg_error *error) {
  SCOPED(ints_free) Ints events = {0};
  for (int event = 0; event < instance_events(instance); event++)
    ints_push(&events, event);
  return subgraph_of_events(instance, &events, NULL, graph, fits, error);
}

/* One of the courses, as the instance numbers them, is in a slot from `first` to `last`. */
static bool is_any_within(const Subgraph *graph, const uint64_t *state, const Lists *courses,
                          int row, int first, int last) {
  FOR_NEIGHBOURS (course, *courses, row) {
    int member = position_among(graph->course, graph->courses, course);
    for (int slot = first; member >= 0 && slot <= last; slot++)
      if (has_bit(holders_of(graph, state, slot), member))
        return true;
  }
  return false;
}

bool obeys_rooms(const Subgraph *graph, const uint64_t *state, int slot) {
  const Rooms *rooms = &graph->instance->rooms;
  if (count_bits(holders_of(graph, state, slot), graph->words) > rooms->count)
    return false;
  seating_clear_slot(graph->seating, 0);
  FOR_BITS (member, holders_of(graph, state, slot), graph->words) {
    int course = graph->course[member];
    if (!seating_add(graph->seating, 0, course) ||
        (has_precedences(rooms) &&
         (is_any_within(graph, state, &rooms->later, course, 0, slot) ||
          is_any_within(graph, state, &rooms->earlier, course, slot, graph->slots - 1))))
      return false;
  }
  return true;
}

void load_state(const Subgraph *graph, const SlotSets *timetable, uint64_t *state) {
  memset(state, 0, state_words(graph) * sizeof *state);
  for (int slot = 0; slot < graph->slots; slot++)
    for (int i = 0; i < graph->courses; i++)
      if (has_slot(timetable, graph->course[i], graph->slot[slot]))
        flip_bit(holders_of(graph, state, slot), i);
}

void store_state(const Subgraph *graph, const uint64_t *state, SlotSets *timetable) {
  for (int i = 0; i < graph->courses; i++)
    memset(slots_of(timetable, graph->course[i]), 0, timetable->words * sizeof *state);
  for (int slot = 0; slot < graph->slots; slot++)
    FOR_BITS (i, holders_of(graph, state, slot), graph->words)
      flip_slot(timetable, graph->course[i], graph->slot[slot]);
}

void load_event_state(const Subgraph *graph, const Ints *events, const Ints *twin_of,
                      const int *slot_of, uint64_t *state) {
  memset(state, 0, state_words(graph) * sizeof *state);
  for (size_t i = 0; i < events->count; i++) {
    int slot = position_among(graph->slot, graph->slots, slot_of[events->at[i]]);
    int course = twin_of ? twin_of->at[i] : (int)i;
    flip_bit(holders_of(graph, state, slot), course);
  }
}
