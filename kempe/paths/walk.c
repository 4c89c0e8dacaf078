#include "kempe/paths/walk.h"

#include "kempe/paths/anneal.h"
#include "kempe/paths/straighten.h"
#include "model/base/clock.h"

/* Cold rounds come first, as they give short lists. Dense instances melt only when hot. */
static const double COLDEST = 0.15, FIRST_HEAT = 0.25, HEATING = 1.8, HOTTEST = 4;
/* Scarce rooms hinder a sparse graph too, and full heat would only scramble that. */
static const double EARLY_HEAT_WITH_ROOMS = 2;
enum { FIRST_ROUND = 40, LONGEST_ROUND = 60000 }; /* in sweeps */
enum { MOST_MOVES_KEPT = 1 << 21, PROPOSALS_BETWEEN_CLOCKS = 20000 };

typedef struct {
  const WalkOptions *options;
  const SlotSets *ends[2];
  Board board;
  Coupling coupling;
  Random random;
  long long proposals_left, until_clock;
  int nearest;
} Walk;

static void walk_free(Walk *walk) {
  coupling_free(&walk->coupling);
  board_free(&walk->board);
}

static subdeg_status start_from_ends(Walk *walk, subdeg_error *error) {
  TRY(coupling_start(&walk->coupling, &walk->board, walk->ends[0], walk->ends[1], error));
  descend(&walk->coupling, walk->options->deadline);
  return SUBDEG_OK;
}

/* Shortens both sides' moves, and starts again if that does not free half of them. */
static subdeg_status bound_memory(Walk *walk, subdeg_error *error) {
  size_t most = MOST_MOVES_KEPT + 4 * (size_t)walk->board.lectures;
  if (coupling_length(&walk->coupling) < most)
    return SUBDEG_OK;
  for (int side = 0; side < 2; side++) {
    Moves *moves = &walk->coupling.moves[side];
    TRY(MEMORY_STATUS(*moves, error));
    TRY(straighten_moves(&walk->board, walk->ends[side], walk->options->deadline, moves, error));
  }
  return coupling_length(&walk->coupling) < most / 2 ? SUBDEG_OK : start_from_ends(walk, error);
}

static subdeg_status cool(Walk *walk, double heat, int sweeps, subdeg_error *error) {
  const WalkListener *listener = &walk->options->listener;
  for (int sweep = 0; sweep < sweeps && walk->nearest && walk->proposals_left > 0; sweep++) {
    double done = (double)sweep / sweeps;
    TRY(bound_memory(walk, error));
    int proposals =
        anneal_sweep(&walk->coupling, heat - (heat - COLDEST) * done * done * done, &walk->random);
    walk->nearest = min_int(walk->nearest, walk->coupling.distance);
    walk->proposals_left -= proposals;
    if ((walk->until_clock -= proposals) > 0)
      continue;
    walk->until_clock = PROPOSALS_BETWEEN_CLOCKS;
    if (listener->tell)
      listener->tell(listener->context, walk->coupling.distance);
    if (clock_seconds() > walk->options->deadline)
      walk->proposals_left = 0;
  }
  return SUBDEG_OK;
}

subdeg_status walk_between(const Remainder *remainder, const Ints *courses, const SlotSets *from,
                           const SlotSets *to, const WalkOptions *options, int *nearest,
                           Moves *moves, subdeg_error *error) {
  SCOPED(moves_free) Moves path = {0};
  SCOPED(walk_free)
  Walk walk = {options, {from, to}, .random = {options->seed}};
  TRY(board_init(&walk.board, remainder, courses, error));
  walk.proposals_left = options->max_sweeps * walk.board.lectures;
  TRY(start_from_ends(&walk, error));
  walk.nearest = walk.coupling.distance;
  double heat = FIRST_HEAT;
  for (int sweeps = FIRST_ROUND; walk.nearest && walk.proposals_left > 0;
       sweeps = min_int(sweeps * 5 / 2, LONGEST_ROUND)) {
    bool is_mild = remainder->instance->rooms.apply && sweeps < LONGEST_ROUND;
    TRY(cool(&walk, is_mild ? fmin(heat, EARLY_HEAT_WITH_ROOMS) : heat, sweeps, error));
    heat = fmin(heat * HEATING, HOTTEST);
  }
  *nearest = walk.nearest;
  if (walk.nearest)
    return SUBDEG_OK;
  TRY(coupling_path(&walk.coupling, &path, error));
  TRY(straighten_moves(&walk.board, from, options->last_deadline, &path, error));
  for (size_t i = 0; i < path.count; i++) {
    Move move = path.at[i];
    move.who = courses->at[move.who];
    move.partner = move.partner == NO_PARTNER ? NO_PARTNER : courses->at[move.partner];
    push_move(moves, move);
  }
  return MEMORY_STATUS(*moves, error);
}
