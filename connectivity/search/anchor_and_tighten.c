/* Runs the searches for dominated courses, anchors and tightening on each part, in trials. */
#include "connectivity/search/anchor_and_tighten.h"

#include "base/budget.h"
#include "connectivity/rules/anchor.h"
#include "connectivity/rules/rule_table.h"
#include "connectivity/rules/verdict.h"
#include "connectivity/search/cliques.h"
#include "connectivity/search/dominate.h"
#include "connectivity/search/find_timetable.h"
#include "connectivity/search/reduce.h"
#include "connectivity/search/sizes.h"
#include "connectivity/search/tighten.h"

#include <limits.h>

/* More trials may leave a smaller part, and each costs all its tightening again. */
enum { CLIQUES_TRIED = 3 };
/* The solver's polls for each pair. Cheap rounds come first, as their drops make the others easier.
 * A higher last effort drops harder pairs, and is lost on each that stays. */
enum { FIRST_EFFORT = 20, LAST_EFFORT = 1280, EFFORT_GROWTH = 8 };

subdeg_status enumerate_small_parts(Remainder *remainder, SearchLimits limits, Enumeration *split,
                                    subdeg_error *error) {
  SCOPED(parts_free) Parts parts = {0};
  if (!remainder->rooms_bind)
    TRY(list_parts(remainder, &parts, error));
  limits.max_states = min_int(limits.max_states, QUICK_STATES);
  for (size_t i = 0; i < parts.count; i++) {
    if (split->verdict == PART_SPLIT || is_spent(limits.budget))
      break;
    TRY(enumerate_part(remainder, parts.at[i].course, (EnumerationOptions){.limits = limits}, split,
                       error));
    if (split->verdict == PART_CONNECTED)
      TRY(remove_enumerated(remainder, split, error));
  }
  return SUBDEG_OK;
}

typedef struct {
  StepKind kind;    /* STEP_DOMINATED, STEP_ANCHOR or STEP_TIGHTEN */
  int rank;         /* of the anchor */
  long long effort; /* for tightening */
} Tactic;

static subdeg_status try_in_each_part(Remainder *remainder, Tactic tactic, Budget budget,
                                      subdeg_error *error) {
  SCOPED(parts_free) Parts parts = {0};
  SCOPED(slot_sets_free) SlotSets timetable = {0};
  bool has_timetable = false;
  size_t before = remainder->step_count;
  if (!rule_holds(remainder, tactic.kind))
    return SUBDEG_OK;
  TRY(list_parts(remainder, &parts, error));
  if (tactic.kind == STEP_TIGHTEN)
    TRY(sample_timetable(remainder, before, budget, &timetable, &has_timetable, error));
  for (size_t i = 0; i < parts.count && !is_spent(budget); i++) {
    SCOPED(subgraph_free) Subgraph part = {0};
    bool fits;
    TRY(subgraph_of_part(remainder, parts.at[i].course, &part, &fits, error));
    spend(budget, ticks_to_build(&part));
    part.space = PAPERS_SPACE; /* whose walks find the most timetables */
    if (fits && tactic.kind == STEP_DOMINATED)
      TRY(remove_dominated(remainder, &part, budget, error));
    if (fits && tactic.kind == STEP_ANCHOR)
      TRY(anchor_clique(remainder, &part, tactic.rank, budget, error));
    if (fits && tactic.kind == STEP_TIGHTEN)
      TRY(tighten_part(remainder, &part, has_timetable ? &timetable : NULL, tactic.effort, budget,
                       error));
  }
  return remainder->step_count > before ? apply_rules(remainder, true, budget, error) : SUBDEG_OK;
}

subdeg_status anchor_parts(Remainder *remainder, int rank, Budget budget, subdeg_error *error) {
  return try_in_each_part(remainder, (Tactic){STEP_ANCHOR, .rank = rank}, budget, error);
}

static subdeg_status remove_all_dominated(Remainder *remainder, Budget budget,
                                          subdeg_error *error) {
  size_t before;
  do {
    before = remainder->step_count;
    TRY(try_in_each_part(remainder, (Tactic){.kind = STEP_DOMINATED}, budget, error));
  } while (remainder->step_count > before);
  return SUBDEG_OK;
}

/* Anchors, or else tightens, once. More effort goes only where less has gained something. */
static subdeg_status advance_trial(AnchorTrials *trials, Remainder *remainder, SearchLimits limits,
                                   Enumeration *split, bool *is_over, subdeg_error *error) {
  size_t before = remainder->step_count;
  TRY(anchor_parts(remainder, trials->rank, limits.budget, error));
  if (remainder->step_count == before)
    TRY(try_in_each_part(remainder, (Tactic){STEP_TIGHTEN, .effort = trials->effort}, limits.budget,
                         error));
  if (remainder->step_count > before) {
    TRY(remove_all_dominated(remainder, limits.budget, error));
    TRY(enumerate_small_parts(remainder, limits, split, error));
    *is_over = split->verdict == PART_SPLIT || remainder_is_empty(remainder);
    return SUBDEG_OK;
  }
  bool has_tightened = count_steps(remainder, STEP_TIGHTEN) > trials->tightenings_before;
  *is_over = trials->effort >= LAST_EFFORT || (trials->effort > FIRST_EFFORT && !has_tightened);
  trials->effort *= EFFORT_GROWTH;
  return SUBDEG_OK;
}

static subdeg_status measure_largest_part(const Remainder *remainder, int *size,
                                          subdeg_error *error) {
  SCOPED(parts_free) Parts parts = {0};
  TRY(list_parts(remainder, &parts, error));
  *size = parts.count ? parts.at[parts.count - 1].size : 0;
  return SUBDEG_OK;
}

static void begin_trial(AnchorTrials *trials, Remainder *remainder, int rank) {
  remainder_rewind(remainder, trials->steps_before_anchors);
  trials->rank = rank;
  trials->effort = FIRST_EFFORT;
  trials->tightenings_before = count_steps(remainder, STEP_TIGHTEN);
}

/* Another clique is tried if tightening gained, but too little. An earlier one's steps are found
 * again if it stays the best. */
static subdeg_status end_trial(AnchorTrials *trials, Remainder *remainder, const Enumeration *split,
                               subdeg_error *error) {
  int left;
  TRY(measure_largest_part(remainder, &left, error));
  if (trials->rank == 0 || left <= trials->least_left) {
    trials->best_rank = trials->rank;
    trials->least_left = left;
  }
  bool is_enough =
      trials->stage == REPEATING_BEST_TRIAL || split->verdict == PART_SPLIT || left <= SMALL_PART;
  bool may_do_better = trials->rank + 1 < CLIQUES_TRIED && count_steps(remainder, STEP_ANCHOR) &&
                       count_steps(remainder, STEP_TIGHTEN);
  if (!is_enough && may_do_better) {
    begin_trial(trials, remainder, trials->rank + 1);
  } else if (!is_enough && trials->best_rank != trials->rank) {
    begin_trial(trials, remainder, trials->best_rank);
    trials->stage = REPEATING_BEST_TRIAL;
  } else {
    trials->stage = TRIALS_DONE;
  }
  return SUBDEG_OK;
}

subdeg_status anchor_and_tighten(AnchorTrials *trials, Remainder *remainder, SearchLimits limits,
                                 Enumeration *split, subdeg_error *error) {
  SearchLimits for_a_step = {limits.max_states, with_overdraft(limits.budget)};
  if (trials->stage == BEFORE_TRIALS) {
    TRY(remove_all_dominated(remainder, for_a_step.budget, error));
    trials->steps_before_anchors = remainder->step_count;
    trials->stage = remainder_is_empty(remainder) ? TRIALS_DONE : IN_TRIAL;
    begin_trial(trials, remainder, 0);
  }
  while (trials->stage != TRIALS_DONE && !is_spent(limits.budget)) {
    bool is_over;
    TRY(advance_trial(trials, remainder, for_a_step, split, &is_over, error));
    if (is_over && !is_stopped(limits.budget))
      TRY(end_trial(trials, remainder, split, error));
  }
  return SUBDEG_OK;
}

subdeg_status complete_side(const Remainder *remainder, const Enumeration *split, int side,
                            const int *any, Ints *slot_of, subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets timetable = {0};
  SCOPED(ints_free) Ints part = {0};
  TRY(carry_through_steps(remainder, any, &timetable, &(bool){0}, error));
  TRY(remainder_part(remainder, split->course, &part, error));
  for (size_t i = 0; i < part.count; i++)
    copy_bits(slots_of(&timetable, part.at[i]), slots_of(&split->sides[side], part.at[i]),
              timetable.words);
  return complete_timetable(remainder, remainder->step_count, &timetable, slot_of, error);
}
