/* Keeps a walk for each part on which two timetables differ, and collects their moves. */
#include "connectivity/paths/join_attempt.h"

#include "connectivity/rules/anchor.h"
#include "connectivity/rules/timetables.h"

/* Listing the moves of one state costs the slots of its part times the square of its words. This
 * bounds the states times that, and with it the time and the memory of a full search. More would
 * decide larger parts, and delay the walk. */
enum { LARGEST_FULL_SEARCH = 1 << 24 };

static void drop_walks(JoinAttempt *attempt) {
  for (size_t i = 0; i < attempt->walk_count; i++)
    walk_free(&attempt->walks[i]);
  free(attempt->walks);
  attempt->walks = NULL;
  attempt->walk_count = 0;
  slot_sets_free(&attempt->ends[0]);
  slot_sets_free(&attempt->ends[1]);
}

void attempt_free(JoinAttempt *attempt) {
  drop_walks(attempt);
  ints_free(&attempt->timetables[0]);
  ints_free(&attempt->timetables[1]);
  moves_free(&attempt->within);
}

/* Makes room for so many walks on the remainder. */
static subdeg_status enter_remainder(JoinAttempt *attempt, const Remainder *remainder,
                                     size_t most_walks, subdeg_error *error) {
  drop_walks(attempt);
  attempt->remainder = remainder;
  for (int side = 0; side < 2; side++)
    TRY(carry_through_steps(remainder, attempt->timetables[side].at, &attempt->ends[side],
                            &(bool){0}, error));
  attempt->walks = NEW_ARRAY(Walk, most_walks);
  return attempt->walks ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

static subdeg_status collect_if_met(JoinAttempt *attempt, Walk *walk, Budget budget,
                                    subdeg_error *error) {
  if (walk->nearest)
    return SUBDEG_OK;
  TRY(walk_finish(walk, with_overdraft(budget), &attempt->within, error));
  walk_free(walk);
  return SUBDEG_OK;
}

static subdeg_status add_walk(JoinAttempt *attempt, const Ints *courses, Budget budget,
                              subdeg_error *error) {
  Walk *walk = &attempt->walks[attempt->walk_count++];
  *walk = (Walk){.ends = {&attempt->ends[0], &attempt->ends[1]},
                 .random = {attempt->seed},
                 .listener = attempt->listener};
  TRY(walk_start(walk, attempt->remainder, courses, budget, error));
  return collect_if_met(attempt, walk, budget, error);
}

static bool differ_on(const JoinAttempt *attempt, const Ints *courses) {
  for (size_t i = 0; i < courses->count; i++)
    if (first_slot_only_in(&attempt->ends[0], &attempt->ends[1], courses->at[i]) >= 0)
      return true;
  return false;
}

static subdeg_status start_on_parts(JoinAttempt *attempt, Budget budget, subdeg_error *error) {
  SCOPED(parts_free) Parts parts = {0};
  SCOPED(ints_free) Ints courses = {0};
  const Remainder *reduced = &attempt->joiner->reduced;
  TRY(joiner_reduce(attempt->joiner, budget, error));
  TRY(list_parts(reduced, &parts, error));
  TRY(enter_remainder(attempt, reduced, parts.count, error));
  for (size_t i = 0; i < parts.count; i++) {
    TRY(remainder_part(reduced, parts.at[i].course, &courses, error));
    if (differ_on(attempt, &courses))
      TRY(add_walk(attempt, &courses, budget, error));
  }
  return SUBDEG_OK;
}

subdeg_status attempt_start(JoinAttempt *attempt, const int *from, const int *to, Budget budget,
                            subdeg_error *error) {
  const Joiner *joiner = attempt->joiner;
  size_t events = (size_t)instance_events(joiner->instance);
  TRY(copy_ints(&(Ints){.at = (int *)from, .count = events}, &attempt->timetables[0], error));
  TRY(copy_ints(&(Ints){.at = (int *)to, .count = events}, &attempt->timetables[1], error));
  /* Greedy exchanges on the whole instance often suffice, and then need no lifting. */
  TRY(enter_remainder(attempt, &joiner->whole, 1, error));
  TRY(add_walk(attempt, &joiner->courses, budget, error));
  return !attempt_distance(attempt) || joiner->instance->rooms.apply
             ? SUBDEG_OK
             : start_on_parts(attempt, budget, error);
}

int attempt_distance(const JoinAttempt *attempt) {
  int distance = 0;
  for (size_t i = 0; i < attempt->walk_count; i++)
    distance += attempt->walks[i].nearest;
  return distance;
}

bool attempt_has_walked(const JoinAttempt *attempt, long long sweeps) {
  for (size_t i = 0; i < attempt->walk_count; i++)
    if (attempt->walks[i].nearest && !has_walked(&attempt->walks[i], sweeps))
      return false;
  return true;
}

subdeg_status attempt_walk(JoinAttempt *attempt, long long sweeps, Budget budget,
                           subdeg_error *error) {
  for (size_t i = 0; i < attempt->walk_count; i++) {
    Walk *walk = &attempt->walks[i];
    if (!walk->nearest)
      continue;
    TRY(walk_on(walk, sweeps, budget, error));
    TRY(collect_if_met(attempt, walk, budget, error));
  }
  return SUBDEG_OK;
}

subdeg_status attempt_search_parts(JoinAttempt *attempt, SearchLimits limits, int *split_course,
                                   subdeg_error *error) {
  *split_course = -1;
  for (size_t i = 0; i < attempt->walk_count && *split_course < 0; i++) {
    Walk *walk = &attempt->walks[i];
    if (!walk->nearest)
      continue;
    size_t words = (walk->courses.count + 63) / 64;
    size_t affordable = LARGEST_FULL_SEARCH / (words * words * (size_t)walk->graph.slots);
    SearchLimits for_part = {min_int(limits.max_states, (int)affordable), limits.budget};
    PartVerdict verdict = PART_UNDECIDED;
    int course = walk->courses.at[0];
    if (for_part.max_states)
      TRY(find_path_around(attempt->remainder, course, &attempt->ends[0], &attempt->ends[1],
                           for_part, &verdict, &attempt->within, error));
    if (verdict == PART_CONNECTED)
      walk_free(walk);
    if (verdict == PART_SPLIT)
      *split_course = course;
  }
  return SUBDEG_OK;
}

subdeg_status attempt_finish(const JoinAttempt *attempt, size_t max_moves, Budget budget,
                             Moves *moves, subdeg_error *error) {
  JoinRequest request = {attempt->timetables[0].at, attempt->timetables[1].at, max_moves};
  return join_by_lifting(attempt->joiner, attempt->remainder, &attempt->within, request, budget,
                         moves, error);
}
