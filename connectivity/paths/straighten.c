#include "connectivity/paths/straighten.h"

#include "base/budget.h"
#include "connectivity/paths/anneal.h"
#include "connectivity/paths/shorten.h"
#include "model/moves.h"

enum { PROPOSALS_A_MOVE = 100, FIRST_STRETCHES_A_TIMETABLE = 8, LEAST_STRETCH = 4 };
/* A pass over so many moves costs seconds, and gains little if they are few for the board. */
enum { COSTLY_PASS = 100000, FEW_MOVES_A_LECTURE = 10 };
static const double TEMPERATURE = 0.35;

typedef struct {
  const Board *board;
  Budget budget;
  Random random;
  SlotSets ends[2]; /* of the present stretch */
  Coupling coupling;
} Straightener;

static void straightener_free(Straightener *straightener) {
  coupling_free(&straightener->coupling);
  slot_sets_free(&straightener->ends[0]);
  slot_sets_free(&straightener->ends[1]);
}

/* Appends a way between the two ends if it finds one of fewer than `length` moves. */
static subdeg_status find_shortcut(Straightener *straightener, size_t length, bool *found,
                                   Moves *moves, subdeg_error *error) {
  const Board *board = straightener->board;
  Budget budget = straightener->budget;
  Coupling *coupling = &straightener->coupling;
  SCOPED(moves_free) Moves shortcut = {0};
  TRY(coupling_start(coupling, board, &straightener->ends[0], &straightener->ends[1], error));
  spend(budget, 40LL * board->lectures + ticks_a_proposal(board) * (long long)length);
  descend(coupling, budget);
  for (long long left = PROPOSALS_A_MOVE * (long long)length;
       left >= board->lectures && coupling->distance && coupling_length(coupling) < 4 * length &&
       !is_spent(budget);)
    left -= anneal_sweep(coupling, TEMPERATURE, &straightener->random, budget);
  *found = false;
  if (coupling->distance)
    return SUBDEG_OK;
  TRY(coupling_path(coupling, &shortcut, error));
  TRY(shorten_moves(board, &straightener->ends[0], budget, &shortcut, error));
  *found = shortcut.count < length;
  if (*found)
    push_moves(moves, shortcut.at, shortcut.count);
  return SUBDEG_OK;
}

static subdeg_status straighten_once(Straightener *straightener, const SlotSets *start,
                                     size_t stretch, Moves *moves, subdeg_error *error) {
  SCOPED(position_free) Position position = {0};
  SCOPED(moves_free) Moves old = *moves;
  *moves = (Moves){0};
  TRY(position_start(&position, straightener->board, start, error));
  for (size_t done = 0, count = old.count; done < count; done += stretch) {
    size_t length = count - done < stretch ? count - done : stretch;
    bool found = false;
    if (!is_spent(straightener->budget)) {
      position_store(&position, &straightener->ends[0]);
      for (size_t i = done; i < done + length; i++)
        TRY(position_replay(&position, old.at[i], error));
      position_store(&position, &straightener->ends[1]);
      TRY(find_shortcut(straightener, length, &found, moves, error));
    }
    if (!found)
      push_moves(moves, old.at + done, length);
  }
  return MEMORY_STATUS(*moves, error);
}

subdeg_status straighten_moves(const Board *board, const SlotSets *start, Budget budget,
                               Moves *moves, subdeg_error *error) {
  SCOPED(straightener_free) Straightener straightener = {.board = board, .budget = budget};
  size_t stretch = LEAST_STRETCH + (size_t)board->lectures / FIRST_STRETCHES_A_TIMETABLE;
  TRY(slot_sets_init(&straightener.ends[0], board->instance, error));
  TRY(slot_sets_init(&straightener.ends[1], board->instance, error));
  TRY(shorten_moves(board, start, budget, moves, error));
  for (int poor_passes = 0; poor_passes < 2 && moves->count > 1; stretch += stretch / 2) {
    size_t before = moves->count;
    TRY(straighten_once(&straightener, start, stretch, moves, error));
    TRY(shorten_moves(board, start, budget, moves, error));
    poor_passes += moves->count >= before - before / 10;
    if (before > COSTLY_PASS && moves->count < FEW_MOVES_A_LECTURE * (size_t)board->lectures)
      break;
  }
  return SUBDEG_OK;
}
