#include "connectivity/paths/shortcuts.h"

#include "base/budget.h"
#include "connectivity/paths/anneal.h"
#include "connectivity/paths/cancel_moves.h"
#include "model/moves.h"

enum { PROPOSALS_A_MOVE = 100, FIRST_STRETCHES_A_TIMETABLE = 8, LEAST_STRETCH = 4 };
/* A pass over so many moves costs seconds, and gains little if they are few for the board. */
enum { COSTLY_PASS = 100000, FEW_MOVES_A_LECTURE = 10 };
static const double TEMPERATURE = 0.35;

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
  spend(budget, 40LL * graph->lectures + ticks_a_proposal(graph) * (long long)length);
  approach_greedily(pair, budget);
  for (long long left = PROPOSALS_A_MOVE * (long long)length;
       left >= graph->lectures && pair->distance && count_pair_moves(pair) < 4 * length &&
       !is_spent(budget);)
    left -= anneal_sweep(pair, TEMPERATURE, &search->random, budget);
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
  size_t stretch = LEAST_STRETCH + (size_t)graph->lectures / FIRST_STRETCHES_A_TIMETABLE;
  TRY(slot_sets_init(&search.ends[0], graph->instance, error));
  TRY(slot_sets_init(&search.ends[1], graph->instance, error));
  TRY(cancel_moves(graph, start, budget, moves, error));
  for (int poor_passes = 0; poor_passes < 2 && moves->count > 1; stretch += stretch / 2) {
    size_t before = moves->count;
    TRY(replace_stretches(&search, start, stretch, moves, error));
    TRY(cancel_moves(graph, start, budget, moves, error));
    poor_passes += moves->count >= before - before / 10;
    if (before > COSTLY_PASS && moves->count < FEW_MOVES_A_LECTURE * (size_t)graph->lectures)
      break;
  }
  return SUBDEG_OK;
}
