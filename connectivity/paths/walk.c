/* Runs the sweeps of a walk in rounds of cooling, each longer and hotter than the last. */
#include "connectivity/paths/walk.h"

#include "base/budget.h"
#include "connectivity/paths/anneal.h"
#include "connectivity/paths/shortcuts.h"

/* Cold rounds come first, as they give short lists. Dense instances melt only when hot. */
static const double COLDEST = 0.15, FIRST_HEAT = 0.25, HEATING = 1.8, HOTTEST = 4;
/* Scarce rooms hinder a sparse graph too, and full heat would only scramble that. */
static const double EARLY_HEAT_WITH_ROOMS = 2;
/* In sweeps. Short rounds try more temperatures soon, and long ones cool a hard instance gently. */
enum { FIRST_ROUND = 40, LONGEST_ROUND = 60000 };
/* Bounds the memory of a long walk, and allows for the moves that a large graph needs anyway. Fewer
 * would have it stop more often to shorten them. */
enum { MOST_MOVES_KEPT = 1 << 21, MOVES_KEPT_A_LECTURE = 4 };
/* Often enough for a progress line, and too seldom to slow the walk. */
enum { PROPOSALS_BETWEEN_REPORTS = 20000 };
enum { PROPOSALS_TO_LOAD_A_COURSE = 40 }; /* what the start costs */

void walk_free(Walk *walk) {
  state_pair_free(&walk->pair);
  walk_graph_free(&walk->graph);
  ints_free(&walk->courses);
  *walk = (Walk){0};
}

static subdeg_status start_from_ends(Walk *walk, Budget budget, subdeg_error *error) {
  TRY(state_pair_start(&walk->pair, &walk->graph, walk->ends[0], walk->ends[1], error));
  approach_greedily(&walk->pair, budget);
  return SUBDEG_OK;
}

subdeg_status walk_start(Walk *walk, const Remainder *remainder, const Ints *courses, Budget budget,
                         subdeg_error *error) {
  TRY(copy_ints(courses, &walk->courses, error));
  TRY(walk_graph_init(&walk->graph, remainder, &walk->courses, error));
  spend(budget, PROPOSALS_TO_LOAD_A_COURSE * ticks_a_proposal(&walk->graph) * walk->graph.courses);
  TRY(start_from_ends(walk, with_overdraft(budget), error));
  walk->nearest = walk->pair.distance;
  walk->round_length = FIRST_ROUND;
  walk->heat = FIRST_HEAT;
  return SUBDEG_OK;
}

/* Shortens both sides' moves, and starts again if that does not free half of them. */
static subdeg_status bound_memory(Walk *walk, Budget budget, subdeg_error *error) {
  size_t most = MOST_MOVES_KEPT + MOVES_KEPT_A_LECTURE * (size_t)walk->graph.lectures;
  if (count_pair_moves(&walk->pair) < most)
    return SUBDEG_OK;
  for (int side = 0; side < 2; side++) {
    Moves *moves = &walk->pair.moves[side];
    TRY(MEMORY_STATUS(*moves, error));
    TRY(take_shortcuts(&walk->graph, walk->ends[side], budget, moves, error));
  }
  return count_pair_moves(&walk->pair) < most / 2 ? SUBDEG_OK
                                                  : start_from_ends(walk, budget, error);
}

/* A round stays near its heat for long, and then cools quickly. */
static double present_temperature(const Walk *walk) {
  bool is_mild = walk->graph.instance->rooms.apply && walk->round_length < LONGEST_ROUND;
  double heat = is_mild ? fmin(walk->heat, EARLY_HEAT_WITH_ROOMS) : walk->heat;
  double done = (double)walk->sweeps_done / walk->round_length;
  return heat - (heat - COLDEST) * done * done * done;
}

static void count_sweep(Walk *walk) {
  if (++walk->sweeps_done < walk->round_length)
    return;
  walk->sweeps_done = 0;
  walk->round_length = min_int(walk->round_length * 5 / 2, LONGEST_ROUND);
  walk->heat = fmin(walk->heat * HEATING, HOTTEST);
}

static void report_progress(Walk *walk) {
  if (!walk->listener.tell ||
      walk->proposals < walk->proposals_when_told + PROPOSALS_BETWEEN_REPORTS)
    return;
  walk->proposals_when_told = walk->proposals;
  walk->listener.tell(walk->listener.context, walk->pair.distance);
}

subdeg_status walk_on(Walk *walk, long long sweeps, Budget budget, subdeg_error *error) {
  while (walk->nearest && !has_walked(walk, sweeps) && !is_spent(budget)) {
    TRY(bound_memory(walk, with_overdraft(budget), error));
    walk->proposals += anneal_sweep(&walk->pair, present_temperature(walk), &walk->random, budget);
    walk->nearest = min_int(walk->nearest, walk->pair.distance);
    count_sweep(walk);
    report_progress(walk);
  }
  return SUBDEG_OK;
}

subdeg_status walk_finish(Walk *walk, Budget budget, Moves *moves, subdeg_error *error) {
  SCOPED(moves_free) Moves path = {0};
  TRY(take_pair_moves(&walk->pair, &path, error));
  TRY(take_shortcuts(&walk->graph, walk->ends[0], budget, &path, error));
  for (size_t i = 0; i < path.count; i++) {
    Move move = path.at[i];
    move.who = walk->courses.at[move.who];
    move.partner = move.partner == NO_PARTNER ? NO_PARTNER : walk->courses.at[move.partner];
    push_move(moves, move);
  }
  return MEMORY_STATUS(*moves, error);
}
