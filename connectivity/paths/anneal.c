/* Draws the proposals of a walk, and raises the weights of courses that keep differing. */
#include "connectivity/paths/anneal.h"

#include <limits.h>
#include <math.h>

/* Shares of the proposals, in 256ths. More aim closes the distance sooner. Less moves more of the
 * courses that already agree, which is what gets a walk out of a dead end. */
enum {
  AIMED_SHARE = 8,    /* take a misplaced lecture to a slot that the other side gives it */
  FOCUSED_SHARE = 128 /* take a differing course anywhere; the rest move any course */
};
/* Shares that trace a chain however long, also in 256ths. Some instances need long chains, and each
 * costs as much as many short ones. */
enum {
  UNBOUNDED_SHARE = 2, /* of all proposals */
  GAINING_SHARE = 64   /* of the aimed ones; beyond the share above, the exchange must gain */
};
/* On a large graph only about so many proposals of a sweep may be long, so that it stays linear. */
enum { LONG_PROPOSALS_A_SWEEP = LARGE_GRAPH / 8 };

/* A local sweep makes so many proposals for each course that differs. More works longer on those
 * between two changes of the weights. */
enum { PROPOSALS_NEARBY = 50 };

/* The weight that a sweep adds: in all, and at most for each differing course. More forces stubborn
 * courses together sooner, and tears more of the others apart. A large graph gains weight as if it
 * were many regions. */
enum { WEIGHT_A_SWEEP = 8, MOST_WEIGHT_A_COURSE = 2, COURSES_A_REGION = 300 };
/* Added weight fades within about so many sweeps, by a sixteenth at a time. Slower fading remembers
 * hard courses for longer, and also those that are hard no more. */
enum { SWEEPS_TO_FORGET = 1024, FORGETTING_STEPS = 16 };

enum { TICKS_A_SWEEP = 100 }; /* besides its proposals */

typedef enum { AIMED, FOCUSED, ANY_COURSE } ProposalKind;

/* The small choices of a proposal. They are cut from one random number, for speed. */
typedef struct {
  int side;
  ProposalKind kind;
  bool wants_partner; /* where there are swaps */
  int hops;           /* from a differing course to the one that a local sweep moves */
  int length_draw;    /* below 256, for the shares of long chains */
  bool may_be_long;
} Proposal;

static inline Proposal draw_proposal(const WalkGraph *graph, Random *random) {
  uint64_t bits = random_next(random);
  int kind_draw = (int)((bits >> 8) & 255);
  uint64_t lecture_draw = ((bits >> 32) * (uint64_t)graph->lectures) >> 32; /* below `lectures` */
  Proposal proposal = {.side = (int)(bits & 1),
                       .kind = ANY_COURSE,
                       .wants_partner = bits & 2,
                       .hops = bits & 4 ? 1 : 2,
                       .length_draw = (int)((bits >> 16) & 255),
                       .may_be_long = !is_large(graph) || lecture_draw < LONG_PROPOSALS_A_SWEEP};
  if (kind_draw < AIMED_SHARE)
    proposal.kind = AIMED;
  else if (kind_draw < AIMED_SHARE + FOCUSED_SHARE)
    proposal.kind = FOCUSED;
  return proposal;
}

/* Exponentially distributed: -ln of a uniform number, scaled. The logarithm is taken piecewise
 * linearly, with no library call, so that a seed gives the same moves everywhere. */
static inline int tolerable_loss(Random *random, double temperature) {
  enum { FRACTION_BITS = 16, ONE = 1 << FRACTION_BITS };
  uint64_t bits = random_next(random) | 1;
  int zeros = __builtin_clzll(bits);
  uint64_t after_leading_one = bits << zeros << 1;
  int fraction = (int)(after_leading_one >> (64 - FRACTION_BITS));
  int minus_log2 = (zeros + 1) * ONE - fraction;
  return (int)(temperature * (BASE_WEIGHT * M_LN2 / ONE) * minus_log2);
}

/* A slot that the course holds on this side but not on that one. */
static int unshared_slot(const WalkState *these, const WalkState *those, int course,
                         Random *random) {
  int first = these->graph->first_lecture[course];
  int count = these->graph->first_lecture[course + 1] - first;
  int lecture = count > 1 ? random_pick(random, count) : 0;
  while (state_holds(those, course, these->slot_of[first + lecture]))
    lecture = (lecture + 1) % count;
  return these->slot_of[first + lecture];
}

/* A neighbour of the course, or itself if it has none. */
static int pick_neighbour(const WalkGraph *graph, int course, Random *random) {
  int blocks = (int)(graph->first_block[course + 1] - graph->first_block[course]);
  if (!blocks)
    return course;
  const NeighbourBlock *block =
      &graph->blocks[graph->first_block[course] + (size_t)random_pick(random, blocks)];
  uint64_t bits = block->bits;
  for (int skipped = random_pick(random, __builtin_popcountll(bits)); skipped > 0; skipped--)
    bits &= bits - 1;
  return lowest_member(block->word, bits);
}

/* In a local sweep, "any course" is one near a course that differs. */
static inline int pick_course(const StatePair *pair, Proposal proposal, bool is_local,
                              Random *random) {
  const WalkGraph *graph = pair->graph;
  if (proposal.kind == ANY_COURSE && !is_local)
    return graph->course_of[random_pick(random, graph->lectures)];
  int course = pair->differing[random_pick(random, pair->differing_count)];
  if (proposal.kind == ANY_COURSE)
    for (int hop = 0; hop < proposal.hops; hop++)
      course = pick_neighbour(graph, course, random);
  return course;
}

static inline Move pick_aimed_move(const WalkState *own, const WalkState *other, int course,
                                   Random *random) {
  int from = unshared_slot(own, other, course, random);
  int to = unshared_slot(other, own, course, random);
  return move_of(course, from, to);
}

/* Any lecture of the course, to any slot of its list. */
static inline Move pick_any_move(const WalkState *own, int course, Random *random) {
  const WalkGraph *graph = own->graph;
  int first = graph->first_lecture[course], count = graph->first_lecture[course + 1] - first;
  int lecture = first + (count > 1 ? random_pick(random, count) : 0);
  const int *list = graph->allowed.items + graph->allowed.start[course];
  int to = list[random_pick(random, lists_length(&graph->allowed, course))];
  return move_of(course, own->slot_of[lecture], to);
}

static inline Tolerance draw_tolerance(Proposal proposal, double temperature, Random *random) {
  int loss = tolerable_loss(random, temperature);
  if (proposal.may_be_long && proposal.length_draw < UNBOUNDED_SHARE)
    return (Tolerance){.loss = loss, .length = INT_MAX};
  if (proposal.may_be_long && proposal.kind == AIMED && proposal.length_draw < GAINING_SHARE)
    return (Tolerance){.loss = MUST_GAIN, .length = INT_MAX};
  return (Tolerance){.loss = loss, .length = SHORT_CHAIN};
}

static void propose(StatePair *pair, bool is_local, double temperature, Random *random) {
  Proposal proposal = draw_proposal(pair->graph, random);
  const WalkState *own = &pair->sides[proposal.side], *other = &pair->sides[!proposal.side];
  int course = pick_course(pair, proposal, is_local, random);
  Move move = proposal.kind == AIMED ? pick_aimed_move(own, other, course, random)
                                     : pick_any_move(own, course, random);
  /* Long chains cost much, and mostly just rename two slots. A short one nearly always has a member
   * with at most one neighbour in it, so it is enough to start from those. */
  bool starts_anywhere =
      proposal.may_be_long && (proposal.kind == AIMED || proposal.length_draw < UNBOUNDED_SHARE);
  if (!starts_anywhere && is_blocked_twice(pair, proposal.side, course, move.to))
    return;
  Tolerance tolerance = draw_tolerance(proposal, temperature, random);
  if (pair->graph->has_swaps && proposal.wants_partner)
    move = with_partner(own, move, random_pick(random, own->seating.rooms));
  try_exchange(pair, proposal.side, move, tolerance);
}

static void add_weight(StatePair *pair, Random *random) {
  int regions = is_large(pair->graph) ? 1 + pair->graph->courses / COURSES_A_REGION : 1;
  int added = min_int(WEIGHT_A_SWEEP * regions, MOST_WEIGHT_A_COURSE * pair->differing_count);
  for (int i = 0; i < added; i++)
    pair->weight[pair->differing[random_pick(random, pair->differing_count)]]++;
}

/* Rounds at random, so that a small excess fades too. */
static void forget_weight(StatePair *pair, Random *random) {
  for (int course = 0; course < pair->graph->courses; course++) {
    int excess = pair->weight[course] - BASE_WEIGHT;
    pair->weight[course] -= (excess + random_pick(random, FORGETTING_STEPS)) / FORGETTING_STEPS;
  }
}

int anneal_sweep(StatePair *pair, double temperature, Random *random, Budget budget) {
  int lectures = pair->graph->lectures;
  long long nearby = (long long)pair->differing_count * PROPOSALS_NEARBY;
  bool is_local = is_large(pair->graph) && nearby < lectures;
  int proposals = is_local ? (int)nearby : lectures;
  for (int i = 0; i < proposals && pair->distance; i++)
    propose(pair, is_local, temperature, random);
  add_weight(pair, random);
  if (random_pick(random, SWEEPS_TO_FORGET / FORGETTING_STEPS) == 0)
    forget_weight(pair, random);
  spend(budget, TICKS_A_SWEEP + proposals * ticks_a_proposal(pair->graph));
  return proposals;
}
