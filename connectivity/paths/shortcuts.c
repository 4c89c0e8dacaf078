/* Cuts the moves into stretches, and replaces each by a shorter walk if it finds one. The
 * stretches grow from pass to pass. */
#include "connectivity/paths/shortcuts.h"

#include "base/budget.h"
#include "connectivity/paths/anneal.h"
#include "connectivity/paths/cancel_moves.h"
#include "model/moves.h"

/* The search for a shortcut ends after so many proposals, or moves, for each move of the stretch.
 * More finds more shortcuts, and wastes more on a stretch that has none. */
enum { PROPOSALS_A_MOVE = 100, MOVES_A_MOVE = 4 };
/* The first stretches have LEAST_STRETCH moves, and one more for so many lectures. Short ones are
 * easy to join, and long ones hold longer detours. */
enum { LEAST_STRETCH = 4, LECTURES_A_MOVE = 8 };
/* A pass is poor unless it drops more than one move in so many. After some of those, the time of
 * another is hardly repaid. */
enum { LEAST_GAIN_ONE_IN = 10, MOST_POOR_PASSES = 2 };
/* A pass over so many moves costs seconds, and gains little if they are few for the graph. */
enum { COSTLY_PASS = 100000, FEW_MOVES_A_LECTURE = 10 };
/* A hotter walk meets more often, but by a longer way. */
static const double TEMPERATURE = 0.35;
static const long long TICKS_TO_LOAD_A_LECTURE = 40;

typedef struct {
  const WalkGraph *graph;
  Budget budget;
  Random random;
  SlotSets ends[2]; /* of the present stretch */
  StatePair pair;
} ShortcutSearch;

static void shortcut_search_free(ShortcutSearch *search) {
  state_pair_free(&search->pair);
  slot_sets_free(&search->ends[0]);
  slot_sets_free(&search->ends[1]);
}

/* Appends a way between the two ends if it finds one of fewer than `length` moves. */
static subdeg_status find_shortcut(ShortcutSearch *search, size_t length, bool *found, Moves *moves,
                                   subdeg_error *error) {
  const WalkGraph *graph = search->graph;
  Budget budget = search->budget;
  StatePair *pair = &search->pair;
  SCOPED(moves_free) Moves shortcut = {0};
  TRY(state_pair_start(pair, graph, &search->ends[0], &search->ends[1], error));
  spend(budget,
        TICKS_TO_LOAD_A_LECTURE * graph->lectures + ticks_a_proposal(graph) * (long long)length);
  approach_greedily(pair, budget);
  long long proposals_left = PROPOSALS_A_MOVE * (long long)length;
  while (pair->distance && proposals_left >= graph->lectures &&
         count_pair_moves(pair) < MOVES_A_MOVE * length && !is_spent(budget))
    proposals_left -= anneal_sweep(pair, TEMPERATURE, &search->random, budget);
  *found = false;
  if (pair->distance)
    return SUBDEG_OK;
  TRY(take_pair_moves(pair, &shortcut, error));
  TRY(cancel_moves(graph, &search->ends[0], budget, &shortcut, error));
  *found = shortcut.count < length;
  if (*found)
    push_moves(moves, shortcut.at, shortcut.count);
  return SUBDEG_OK;
}

static subdeg_status replace_stretches(ShortcutSearch *search, const SlotSets *start,
                                       size_t stretch, Moves *moves, subdeg_error *error) {
  SCOPED(walk_state_free) WalkState state = {0};
  SCOPED(moves_free) Moves old = *moves;
  *moves = (Moves){0};
  TRY(walk_state_start(&state, search->graph, start, error));
  for (size_t done = 0, count = old.count; done < count; done += stretch) {
    size_t length = count - done < stretch ? count - done : stretch;
    bool found = false;
    if (!is_spent(search->budget)) {
      walk_state_store(&state, &search->ends[0]);
      for (size_t i = done; i < done + length; i++)
        TRY(walk_state_replay(&state, old.at[i], error));
      walk_state_store(&state, &search->ends[1]);
      TRY(find_shortcut(search, length, &found, moves, error));
    }
    if (!found)
      push_moves(moves, old.at + done, length);
  }
  return MEMORY_STATUS(*moves, error);
}

subdeg_status take_shortcuts(const WalkGraph *graph, const SlotSets *start, Budget budget,
                             Moves *moves, subdeg_error *error) {
  SCOPED(shortcut_search_free) ShortcutSearch search = {.graph = graph, .budget = budget};
  size_t stretch = LEAST_STRETCH + (size_t)graph->lectures / LECTURES_A_MOVE;
  TRY(slot_sets_init(&search.ends[0], graph->instance, error));
  TRY(slot_sets_init(&search.ends[1], graph->instance, error));
  TRY(cancel_moves(graph, start, budget, moves, error));
  int poor_passes = 0;
  while (poor_passes < MOST_POOR_PASSES && moves->count > 1) {
    size_t before = moves->count;
    TRY(replace_stretches(&search, start, stretch, moves, error));
    TRY(cancel_moves(graph, start, budget, moves, error));
    if (moves->count >= before - before / LEAST_GAIN_ONE_IN)
      poor_passes++;
    stretch += stretch / 2;
    if (before > COSTLY_PASS && moves->count < FEW_MOVES_A_LECTURE * (size_t)graph->lectures)
      break;
  }
  return SUBDEG_OK;
}
