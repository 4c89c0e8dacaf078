/* Some courses of a remainder in bit sets, for making millions of exchanges. The graph numbers its
 * courses from 0, and keeps the instance's slots. */
#ifndef CONNECTIVITY_PATHS_WALK_GRAPH_H
#define CONNECTIVITY_PATHS_WALK_GRAPH_H

#include "connectivity/rules/remainder.h"
#include "model/moves.h"

/* A word of a bit set that is not zero. Rows of these suit sparse and dense graphs alike. */
typedef struct {
  size_t word;
  uint64_t bits;
} NeighbourBlock;

/* Starts as {0}. Where rooms apply it must hold every course of the instance. */
typedef struct {
  const Instance *instance;
  const int *course; /* their numbers in the instance */
  int courses, slots, lectures;
  size_t words; /* of a set of courses */
  int longest_chain;
  bool has_swaps;         /* only with rooms; without, two single moves do the same */
  int *first_lecture;     /* by course, and then `lectures` */
  int *course_of;         /* by lecture */
  size_t *first_block;    /* by course, and then their number */
  NeighbourBlock *blocks; /* each course's neighbours */
  uint64_t *can_use;      /* by slot */
  Lists allowed;          /* slots, by course */
  Pool pool;
} WalkGraph;

/* `courses` is increasing, no linked course is outside it, and it outlives the graph. */
subdeg_status walk_graph_init(WalkGraph *graph, const Remainder *remainder, const Ints *courses,
                              subdeg_error *error);
void walk_graph_free(WalkGraph *graph);

/* What it costs to try a move, most of which fail early. A block is one of an average course. */
enum { TICKS_A_PROPOSAL = 40, TICKS_A_BLOCK = 2, TICKS_FOR_ROOMS = 20 };

static inline long long ticks_a_proposal(const WalkGraph *graph) {
  long long blocks =
      graph->courses ? (long long)graph->first_block[graph->courses] / graph->courses : 0;
  return TICKS_A_PROPOSAL + TICKS_A_BLOCK * blocks +
         (graph->instance->rooms.apply ? TICKS_FOR_ROOMS : 0);
}

/* In lectures. On a larger graph, work that would grow with its size is done only locally or now
 * and then. That keeps a sweep linear, and misses some long chains that would help. */
enum { LARGE_GRAPH = 2048 };

static inline bool is_large(const WalkGraph *graph) {
  return graph->lectures > LARGE_GRAPH;
}

#endif
