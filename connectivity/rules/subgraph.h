/* Some courses with their conflicts and lists, in bit sets, numbered from 0.
 *
 * A state is a timetable of a subgraph: for each slot, the set of its holders. */
#ifndef CONNECTIVITY_RULES_SUBGRAPH_H
#define CONNECTIVITY_RULES_SUBGRAPH_H

#include "connectivity/rules/remainder.h"
#include "model/seating.h"

/* Sets of courses lie on the stack, and the conflicts take the square of the courses in bits.
 * Larger limits would cost both, for parts on which no search of states gets far. */
enum { SUBGRAPH_WORDS = 256, SUBGRAPH_EVENTS = 64 * SUBGRAPH_WORDS, SUBGRAPH_SLOTS = 4096 };

/* Starts as {0}. */
typedef struct {
  const Instance *instance;
  SearchSpace space;
  int courses, slots;
  size_t words;       /* of a set of courses */
  int *course, *slot; /* their numbers in the instance; slots that none can use are left out */
  int *event; /* in a subgraph of events: the first event that each of its courses stands for */
  int *lectures;
  uint64_t *adjacent; /* by course; no idle edges */
  uint64_t *can_use;  /* by slot */
  /* By slot: the nearest earlier one that the same courses can use, or -1; and the first such.
   * In the paper's search space, moves can exchange these equal slots whole. */
  int *equal_before, *first_equal;
  Seating *seating; /* for trying one slot, if the rooms apply */
  Pool pool;
} Subgraph;

/* `courses` remain, and are in increasing order. `fits` is false past the limits above. */
subdeg_status subgraph_of_courses(const Remainder *remainder, const Ints *courses, Subgraph *graph,
                                  bool *fits, subdeg_error *error);

/* The same for the part that holds `course`. */
subdeg_status subgraph_of_part(const Remainder *remainder, int course, Subgraph *graph, bool *fits,
                               subdeg_error *error);

/* The subgraph that distinct `events` induce; each is a course of one lecture there. With
 * `twin_of`, the lectures of a course become one course, and in the paper's search space all twins
 * do; it gets the course of each entry of `events`, which are increasing. */
subdeg_status subgraph_of_events(const Instance *instance, const Ints *events, Ints *twin_of,
                                 Subgraph *graph, bool *fits, subdeg_error *error);
subdeg_status subgraph_of_instance(const Instance *instance, Subgraph *graph, bool *fits,
                                   subdeg_error *error);
void subgraph_free(Subgraph *graph);

/* What it cost to make it. */
long long ticks_to_build(const Subgraph *graph);

static inline const uint64_t *neighbours_of(const Subgraph *graph, int course) {
  return graph->adjacent + (size_t)course * graph->words;
}

static inline const uint64_t *users_of(const Subgraph *graph, int slot) {
  return graph->can_use + (size_t)slot * graph->words;
}

static inline size_t state_words(const Subgraph *graph) {
  return (size_t)graph->slots * graph->words;
}

static inline uint64_t *holders_of(const Subgraph *graph, const uint64_t *state, int slot) {
  return (uint64_t *)state + (size_t)slot * graph->words;
}

/* The nearest earlier slot that moves can exchange whole with this one, or -1. */
static inline int exchangeable_before(const Subgraph *graph, int slot) {
  return is_papers_space(graph->space) ? graph->equal_before[slot] : -1;
}

/* The holders of the slot all get a room, and break no precedence with any course that
 * is placed. */
bool obeys_rooms(const Subgraph *graph, const uint64_t *state, int slot);

/* An empty state that lives as long as the subgraph; ask MEMORY_STATUS of its pool. */
static inline uint64_t *new_state(Subgraph *graph) {
  return POOL_ARRAY(&graph->pool, uint64_t, state_words(graph));
}

/* For a subgraph of courses. */
void load_state(const Subgraph *graph, const SlotSets *timetable, uint64_t *state);
void store_state(const Subgraph *graph, const uint64_t *state, SlotSets *timetable);

/* For a subgraph of events, with what it was made from. */
void load_event_state(const Subgraph *graph, const Ints *events, const Ints *twin_of,
                      const int *slot_of, uint64_t *state);

/* The position of `value` among `count` increasing values, or -1. */
int position_among(const int *values, int count, int value);

#endif
