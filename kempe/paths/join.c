#include "kempe/paths/join.h"

#include "kempe/paths/straighten.h"
#include "kempe/rules/placements.h"
#include "kempe/rules/timetables.h"
#include "kempe/search/reduce.h"
#include "model/moves.h"

/* A lifted list may be this long, as it is yet to be shortened. */
enum { SPARE_MOVES = 1 << 20 };
static const double SHARE_FOR_WALKING = 0.95, SHARE_FOR_SHORTENING = 0.7;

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
  remainder_free(&joiner->peeled);
  ints_free(&joiner->courses);
}

static subdeg_status name_and_check(const Joiner *joiner, const int *from, const int *to,
                                    size_t max_moves, Moves *moves, subdeg_error *error) {
  TRY(check_move_count(moves, max_moves, error));
  TRY(name_moved_events(joiner->instance, from, moves, error));
  return check_moves(joiner->instance, from, to, moves, error);
}

/* The courses that come back step aside often, and mostly in vain. */
static subdeg_status shorten_lifted(const Joiner *joiner, const int *from, double deadline,
                                    Moves *moves, subdeg_error *error) {
  SCOPED(board_free) Board board = {0};
  SCOPED(slot_sets_free) SlotSets start = {0};
  TRY(sets_from_slots(joiner->instance, from, &start, error));
  TRY(board_init(&board, &joiner->whole, &joiner->courses, error));
  return straighten_moves(&board, &start, deadline, moves, error);
}

static size_t room_to_lift(size_t max_moves) {
  return max_moves < SPARE_MOVES ? SPARE_MOVES : max_moves;
}

static subdeg_status finish_lifted(const Joiner *joiner, const Remainder *proof, const int *from,
                                   const int *to, double deadline, size_t max_moves, Moves *moves,
                                   subdeg_error *error) {
  if (proof->step_count)
    TRY(shorten_lifted(joiner, from,
                       share_of((SearchLimits){0, deadline}, SHARE_FOR_SHORTENING).deadline, moves,
                       error));
  return name_and_check(joiner, from, to, max_moves, moves, error);
}

static subdeg_status walk_on_everything(const Joiner *joiner, const int *from, const int *to,
                                        BridgeSearch *search, Moves *moves, subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets start = {0};
  SCOPED(slot_sets_free) SlotSets goal = {0};
  WalkOptions options = search->walk;
  if (!joiner->instance->rooms.apply)
    options.max_sweeps = 0;
  TRY(sets_from_slots(joiner->instance, from, &start, error));
  TRY(sets_from_slots(joiner->instance, to, &goal, error));
  moves->count = 0;
  return walk_between(&joiner->whole, &joiner->courses, &start, &goal, &options, &search->nearest,
                      moves, error);
}

subdeg_status join_by_walking(Joiner *joiner, const int *from, const int *to, BridgeSearch *search,
                              size_t max_moves, PartVerdict *verdict, Moves *moves,
                              subdeg_error *error) {
  /* The rest of the time is for lifting and checking. */
  BridgeSearch early = *search;
  early.walk.last_deadline =
      share_of((SearchLimits){0, search->walk.last_deadline}, SHARE_FOR_WALKING).deadline;
  TRY(walk_on_everything(joiner, from, to, &early, moves, error));
  *verdict = early.nearest ? PART_UNDECIDED : PART_CONNECTED;
  if (!early.nearest) {
    TRY(name_and_check(joiner, from, to, max_moves, moves, error));
  } else if (!joiner->instance->rooms.apply) {
    if (!joiner->peeled.instance) {
      TRY(remainder_init(&joiner->peeled, &joiner->held, 0, error));
      TRY(apply_rules(&joiner->peeled, true, error));
    }
    LiftOptions options = {room_to_lift(max_moves), search->walk.last_deadline, search_for_bridge,
                           &early};
    TRY(lift_moves(&joiner->peeled, from, to, &options, verdict, moves, error));
    if (*verdict == PART_CONNECTED)
      TRY(finish_lifted(joiner, &joiner->peeled, from, to, options.deadline, max_moves, moves,
                        error));
  }
  search->nearest = early.nearest;
  search->split_course = early.split_course;
  return SUBDEG_OK;
}

subdeg_status join_by_proof(const Joiner *joiner, const Remainder *proof, const int *goal,
                            const int *from, const int *to, double deadline, size_t max_moves,
                            Moves *moves, subdeg_error *error) {
  SCOPED(moves_free) Moves back = {0};
  LiftOptions options = {room_to_lift(max_moves), deadline, NULL, NULL};
  PartVerdict verdict;
  bool meets_at_goal = count_steps(proof, STEP_YIELDING);
  TRY(lift_moves(proof, from, meets_at_goal ? goal : to, &options, &verdict, moves, error));
  if (meets_at_goal)
    TRY(lift_moves(proof, to, goal, &options, &verdict, &back, error));
  reverse_moves(&back);
  push_moves(moves, back.at, back.count);
  TRY(MEMORY_STATUS(*moves, error));
  return finish_lifted(joiner, proof, from, to, deadline, max_moves, moves, error);
}
