#include "kempe/search/narrow.h"

#include "kempe/rules/anchor.h"
#include "kempe/rules/rule_table.h"
#include "kempe/search/cliques.h"
#include "kempe/search/dominate.h"
#include "kempe/search/find_timetable.h"
#include "kempe/search/reduce.h"
#include "kempe/search/sizes.h"
#include "kempe/search/tighten.h"
#include "model/base/clock.h"

#include <limits.h>

enum { CLIQUES_TRIED = 3 };
enum { FIRST_EFFORT = 20, LAST_EFFORT = 1280, EFFORT_GROWTH = 8 };

static const double SHARE_FOR_DOMINATION = 0.3;

subdeg_status enumerate_small_parts(Remainder *remainder, SearchLimits limits, Enumeration *split,
                                    subdeg_error *error) {
  SCOPED(ints_free) Ints parts = {0};
  if (!remainder->rooms_bind)
    TRY(list_parts(remainder, &parts, error));
  limits.max_states = min_int(limits.max_states, QUICK_STATES);
  for (size_t i = 0;
       i < parts.count && split->verdict != PART_SPLIT && clock_seconds() < limits.deadline;
       i += 2) {
    TRY(enumerate_part(remainder, parts.at[i + 1], (EnumerationOptions){.limits = limits}, split,
                       error));
    if (split->verdict == PART_CONNECTED)
      TRY(remainder_apply(remainder, STEP_ENUMERATED, split->course, split->states, NULL, error));
  }
  return SUBDEG_OK;
}

typedef struct {
  StepKind kind;    /* STEP_DOMINATED, STEP_ANCHOR or STEP_TIGHTEN */
  int rank;         /* of the anchor */
  long long effort; /* for tightening */
} Tactic;

static subdeg_status try_in_each_part(Remainder *remainder, Tactic tactic, double deadline,
                                      subdeg_error *error) {
  SCOPED(ints_free) Ints parts = {0};
  SCOPED(slot_sets_free) SlotSets timetable = {0};
  bool has_timetable = false;
  size_t before = remainder->step_count;
  if (!rule_holds(remainder, tactic.kind))
    return SUBDEG_OK;
  TRY(list_parts(remainder, &parts, error));
  if (tactic.kind == STEP_TIGHTEN)
    TRY(sample_timetable(remainder, before, deadline, &timetable, &has_timetable, error));
  for (size_t i = 0; i < parts.count && clock_seconds() < deadline; i += 2) {
    SCOPED(subgraph_free) Subgraph part = {0};
    bool fits;
    TRY(subgraph_of_part(remainder, parts.at[i + 1], &part, &fits, error));
    part.space = (SearchSpace){0}; /* whose walks find the most timetables */
    if (fits && tactic.kind == STEP_DOMINATED)
      TRY(remove_dominated(remainder, &part, deadline, error));
    if (fits && tactic.kind == STEP_ANCHOR)
      TRY(anchor_clique(remainder, &part, tactic.rank, error));
    if (fits && tactic.kind == STEP_TIGHTEN)
      TRY(tighten_part(remainder, &part, has_timetable ? &timetable : NULL, tactic.effort, deadline,
                       error));
  }
  return remainder->step_count > before ? apply_rules(remainder, true, error) : SUBDEG_OK;
}

subdeg_status anchor_parts(Remainder *remainder, int rank, double deadline, subdeg_error *error) {
  return try_in_each_part(remainder, (Tactic){STEP_ANCHOR, rank, 0}, deadline, error);
}

static subdeg_status remove_all_dominated(Remainder *remainder, double deadline,
                                          subdeg_error *error) {
  for (size_t before = SIZE_MAX; before != remainder->step_count;) {
    before = remainder->step_count;
    TRY(try_in_each_part(remainder, (Tactic){STEP_DOMINATED, 0, 0}, deadline, error));
  }
  return SUBDEG_OK;
}

/* More effort goes only where less has gained something. */
static subdeg_status narrow_from_clique(Remainder *remainder, int rank, SearchLimits limits,
                                        Enumeration *split, subdeg_error *error) {
  int tightened = count_steps(remainder, STEP_TIGHTEN);
  for (long long effort = FIRST_EFFORT;
       effort <= LAST_EFFORT && split->verdict != PART_SPLIT && !remainder_is_empty(remainder);) {
    size_t before = remainder->step_count;
    TRY(anchor_parts(remainder, rank, limits.deadline, error));
    if (remainder->step_count == before)
      TRY(try_in_each_part(remainder, (Tactic){STEP_TIGHTEN, 0, effort}, limits.deadline, error));
    if (remainder->step_count > before) {
      TRY(remove_all_dominated(remainder, limits.deadline, error));
      TRY(enumerate_small_parts(remainder, limits, split, error));
    } else if (effort > FIRST_EFFORT && count_steps(remainder, STEP_TIGHTEN) == tightened) {
      break;
    } else {
      effort *= EFFORT_GROWTH;
    }
  }
  return SUBDEG_OK;
}

static subdeg_status measure_largest_part(const Remainder *remainder, int *size,
                                          subdeg_error *error) {
  SCOPED(ints_free) Ints parts = {0};
  TRY(list_parts(remainder, &parts, error));
  *size = parts.count ? parts.at[parts.count - 2] : 0;
  return SUBDEG_OK;
}

/* Another clique is tried if tightening gained, but too little. The first one's steps are found
 * again if it stays the best. */
subdeg_status narrow_remainder(Remainder *remainder, SearchLimits limits, Enumeration *split,
                               subdeg_error *error) {
  if (split->verdict == PART_SPLIT)
    return SUBDEG_OK;
  TRY(remove_all_dominated(remainder, share_of(limits, SHARE_FOR_DOMINATION).deadline, error));
  size_t start = remainder->step_count;
  int best = 0, least = INT_MAX, size;
  for (int rank = 0;; rank++) {
    double began = clock_seconds();
    TRY(narrow_from_clique(remainder, rank, limits, split, error));
    TRY(measure_largest_part(remainder, &size, error));
    best = size <= least ? rank : best;
    least = min_int(least, size);
    if (split->verdict == PART_SPLIT || size <= SMALL_PART)
      return SUBDEG_OK;
    bool has_time = clock_seconds() + 4 * (clock_seconds() - began) < limits.deadline;
    bool goes_on = has_time && rank + 1 < CLIQUES_TRIED && count_steps(remainder, STEP_ANCHOR) &&
                   count_steps(remainder, STEP_TIGHTEN);
    if (!goes_on && best == rank)
      return SUBDEG_OK;
    remainder_rewind(remainder, start);
    if (!goes_on)
      return narrow_from_clique(remainder, best, limits, split, error);
  }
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
