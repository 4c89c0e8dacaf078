/* Turns moves on a remainder into a short, checked list of moves of events. */
#include "connectivity/paths/join.h"

#include "connectivity/paths/lift.h"
#include "connectivity/paths/shortcuts.h"
#include "connectivity/rules/placements.h"
#include "connectivity/rules/timetables.h"
#include "connectivity/search/reduce.h"
#include "model/moves.h"

/* A lifted list may be this long, as it is yet to be shortened. Longer ones would take more time
 * and memory, and seldom shrink below the user's limit. */
enum { SPARE_MOVES = 1 << 20 };

subdeg_status joiner_init(Joiner *joiner, const Instance *instance, const int *like,
                          subdeg_error *error) {
  joiner->instance = instance;
  TRY(hold_fixed_like(instance, like, &joiner->fixed, &joiner->fixed_slots, &joiner->held, error));
  TRY(remainder_init(&joiner->whole, &joiner->held, 0, error));
  for (int course = 0; course < joiner->whole.courses; course++)
    ints_push(&joiner->courses, course);
  return MEMORY_STATUS(joiner->courses, error);
}

void joiner_free(Joiner *joiner) {
  ints_free(&joiner->fixed);
  ints_free(&joiner->fixed_slots);
  held_instance_free(&joiner->held);
  remainder_free(&joiner->whole);
  remainder_free(&joiner->reduced);
  ints_free(&joiner->courses);
}

subdeg_status joiner_reduce(Joiner *joiner, Budget budget, subdeg_error *error) {
  if (joiner->reduced.instance)
    return SUBDEG_OK;
  TRY(remainder_init(&joiner->reduced, &joiner->held, 0, error));
  return apply_rules(&joiner->reduced, true, budget, error);
}

/* The courses that come back step aside often, and mostly in vain. */
static subdeg_status shorten_lifted(const Joiner *joiner, const int *from, Budget budget,
                                    Moves *moves, subdeg_error *error) {
  SCOPED(walk_graph_free) WalkGraph graph = {0};
  SCOPED(slot_sets_free) SlotSets start = {0};
  TRY(sets_from_slots(joiner->instance, from, &start, error));
  TRY(walk_graph_init(&graph, &joiner->whole, &joiner->courses, error));
  return take_shortcuts(&graph, &start, budget, moves, error);
}

static size_t room_to_lift(size_t max_moves) {
  return max_moves < SPARE_MOVES ? SPARE_MOVES : max_moves;
}

/* Shortens moves of courses, turns them into moves of events, and checks those. */
static subdeg_status finish_lifted(const Joiner *joiner, const Remainder *proof,
                                   JoinRequest request, Budget budget, Moves *moves,
                                   subdeg_error *error) {
  if (proof->step_count)
    TRY(shorten_lifted(joiner, request.from, budget, moves, error));
  TRY(check_move_count(moves, request.max_moves, error));
  TRY(name_moved_events(joiner->instance, request.from, moves, error));
  return check_moves(joiner->instance, request.from, request.to, moves, error);
}

subdeg_status join_by_lifting(const Joiner *joiner, const Remainder *remainder, const Moves *within,
                              JoinRequest request, Budget budget, Moves *moves,
                              subdeg_error *error) {
  LiftOptions options = {room_to_lift(request.max_moves), budget, within};
  TRY(lift_moves(remainder, request.from, request.to, &options, moves, error));
  return finish_lifted(joiner, remainder, request, budget, moves, error);
}

subdeg_status join_by_proof(const Joiner *joiner, const Remainder *proof, const int *goal,
                            JoinRequest request, Budget budget, Moves *moves, subdeg_error *error) {
  if (!count_steps(proof, STEP_YIELDING))
    return join_by_lifting(joiner, proof, NULL, request, budget, moves, error);
  /* A yielding group is only known to reach the goal, so both timetables go there. */
  SCOPED(moves_free) Moves back = {0};
  LiftOptions options = {room_to_lift(request.max_moves), budget, NULL};
  TRY(lift_moves(proof, request.from, goal, &options, moves, error));
  TRY(lift_moves(proof, request.to, goal, &options, &back, error));
  reverse_moves(&back);
  push_moves(moves, back.at, back.count);
  TRY(MEMORY_STATUS(*moves, error));
  return finish_lifted(joiner, proof, request, budget, moves, error);
}
