#include "kempe/search/settle.h"

#include "kempe/rules/rule_table.h"
#include "kempe/search/narrow.h"
#include "kempe/search/pins/pin_choice.h"
#include "kempe/search/pins/pin_proof.h"
#include "kempe/search/reduce.h"
#include "kempe/search/sizes.h"
#include "model/base/clock.h"

#include <limits.h>

enum { FAILURES_BEFORE_ENUMERATION = 12, ATTEMPTS = 8 };
/* A part that is not small is given up after so much work on pins that fail in a row. Each proved
 * pin allows more. */

static const double FIRST_PATIENCE = 4e5, PATIENCE_A_PIN = 2e5;
static const double SHARE_FOR_NARROWING = 0.6;

typedef struct {
  Remainder *remainder;
  SearchLimits limits;
  size_t steps_at_start;
  PinChooser chooser;
  Enumeration *split;
  double patience, failed_work;
  bool gave_up;
} Attempt;

static void attempt_free(Attempt *attempt) {
  pin_chooser_free(&attempt->chooser);
}

/* A split counts only before the first pin, because pins do not preserve it. */
static subdeg_status try_enumeration(Attempt *attempt, int course, const SlotSets *start,
                                     int max_states, PartVerdict *verdict, subdeg_error *error) {
  SCOPED(enumeration_free) Enumeration found = {0};
  SearchLimits limits = {min_int(max_states, attempt->limits.max_states), attempt->limits.deadline};
  TRY(enumerate_part(attempt->remainder, course, (EnumerationOptions){limits, start, false}, &found,
                     error));
  *verdict = found.verdict;
  if (found.verdict == PART_INFEASIBLE)
    return FAIL(error, SUBDEG_CHECK_FAILED,
                "a part of a feasible instance has no timetable; please report this");
  if (found.verdict == PART_CONNECTED)
    return remainder_apply(attempt->remainder, STEP_ENUMERATED, course, found.states, NULL, error);
  if (found.verdict == PART_SPLIT && attempt->remainder->step_count == attempt->steps_at_start) {
    enumeration_free(attempt->split);
    *attempt->split = found;
    found = (Enumeration){0};
  }
  return SUBDEG_OK;
}

/* Sets the verdict to PART_CONNECTED if it adds a step. */
static subdeg_status try_pin(Attempt *attempt, const Subgraph *part, const PinChoice *choice,
                             PartVerdict *verdict, subdeg_error *error) {
  SCOPED(pin_proof_free) PinProof proof = {0};
  SCOPED(slot_sets_free) SlotSets stuck = {0};
  Window window;
  double *effort = choice->withstood;
  *effort = fmin(3 * *effort + FIRST_PIN_EFFORT, 1e15);
  TRY(make_window(attempt->remainder, choice->window, choice->window_size, &window, error));
  TRY(prove_pin(&window, position_among(window.course, window.courses, choice->course),
                position_among(window.slot, window.slots, choice->slot), (long long)*effort,
                attempt->limits.deadline, &proof, error));
  attempt->failed_work += proof.work;
  if (proof.outcome == PIN_PROVED) {
    forgive_failures(&attempt->chooser);
    attempt->patience += PATIENCE_A_PIN;
    attempt->failed_work = 0;
    *verdict = PART_CONNECTED;
    TRY(remainder_apply(attempt->remainder, STEP_PIN, choice->course, choice->slot, &proof.data,
                        error));
    return apply_rules(attempt->remainder, true, error);
  }
  if (proof.outcome == PIN_STUCK && window.courses == min_int(part->courses, WINDOW_COURSES))
    *effort = INFINITY;
  if (proof.outcome != PIN_STUCK || window.courses < part->courses)
    return SUBDEG_OK;
  TRY(slot_sets_init(&stuck, attempt->remainder->instance, error));
  window_store_layout(&window, &proof.stuck, &stuck);
  return try_enumeration(attempt, choice->course, &stuck, QUICK_STATES, verdict, error);
}

/* Adds one step for the part around a course, unless it turns out split or nothing more can be
 * tried. */
static subdeg_status advance(Attempt *attempt, int course, subdeg_error *error) {
  SCOPED(subgraph_free) Subgraph part = {0};
  PartVerdict verdict;
  bool fits;
  TRY(subgraph_of_part(attempt->remainder, course, &part, &fits, error));
  TRY(try_enumeration(attempt, course, NULL, QUICK_STATES, &verdict, error));
  for (int failures = 0; verdict == PART_UNDECIDED && clock_seconds() < attempt->limits.deadline;
       failures++) {
    PinChoice choice;
    TRY(choose_pin(&attempt->chooser, &part, &choice, error));
    bool is_last = !choice.window_size ||
                   (part.courses > SMALL_PART && attempt->failed_work > attempt->patience);
    if (failures == FAILURES_BEFORE_ENUMERATION ||
        (is_last && failures < FAILURES_BEFORE_ENUMERATION))
      TRY(try_enumeration(attempt, course, NULL, INT_MAX, &verdict, error));
    attempt->gave_up = is_last && part.courses > SMALL_PART;
    if (is_last || verdict != PART_UNDECIDED)
      break;
    TRY(try_pin(attempt, &part, &choice, &verdict, error));
  }
  return SUBDEG_OK;
}

static subdeg_status run_attempt(Attempt *attempt, bool *is_gone, subdeg_error *error) {
  Remainder *remainder = attempt->remainder;
  const Subgraph *whole = attempt->chooser.whole;
  for (int i = 0; i < whole->courses; i++)
    while (remainder->lectures[whole->course[i]]) {
      size_t before = remainder->step_count;
      TRY(advance(attempt, whole->course[i], error));
      if (remainder->step_count == before)
        return SUBDEG_OK;
    }
  *is_gone = true;
  return SUBDEG_OK;
}

static subdeg_status settle_part(Remainder *remainder, int course, SearchLimits limits,
                                 Enumeration *split, subdeg_error *error) {
  SCOPED(subgraph_free) Subgraph whole = {0};
  size_t steps_at_start = remainder->step_count;
  bool fits, is_gone = false;
  TRY(subgraph_of_part(remainder, course, &whole, &fits, error));
  for (int number = 0; fits; number++) {
    SCOPED(attempt_free)
    Attempt attempt = {remainder,
                       limits,
                       steps_at_start,
                       {&whole, {(uint64_t)number}, 2.0 * number, NULL},
                       split,
                       FIRST_PATIENCE,
                       0,
                       false};
    PartVerdict verdict = PART_UNDECIDED;
    if (number == 1) /* the pins led to a dead end, perhaps because the part itself is split */
      TRY(try_enumeration(&attempt, course, NULL, INT_MAX, &verdict, error));
    if (verdict != PART_SPLIT)
      TRY(run_attempt(&attempt, &is_gone, error));
    if (is_gone || split->verdict == PART_SPLIT || attempt.gave_up ||
        remainder->step_count == steps_at_start || number + 1 == ATTEMPTS ||
        clock_seconds() >= limits.deadline)
      break;
    remainder_rewind(remainder, steps_at_start);
  }
  return SUBDEG_OK;
}

subdeg_status settle_parts(Remainder *remainder, SearchLimits limits, Enumeration *split,
                           subdeg_error *error) {
  SCOPED(ints_free) Ints parts = {0};
  if (!rule_holds(remainder, STEP_PIN))
    return SUBDEG_OK;
  TRY(narrow_remainder(remainder, share_of(limits, SHARE_FOR_NARROWING), split, error));
  TRY(list_parts(remainder, &parts, error));
  size_t steps_at_start = remainder->step_count;
  /* One hard part must not starve the others, any of which may be split. */
  for (size_t i = 0; i < parts.count && split->verdict != PART_SPLIT; i += 2)
    TRY(settle_part(remainder, parts.at[i + 1], share_of(limits, i + 2 < parts.count ? 0.5 : 1),
                    split, error));
  if (split->verdict == PART_SPLIT)
    remainder_rewind(remainder, steps_at_start);
  return SUBDEG_OK;
}
