#include "kempe/search/settle.h"

#include "kempe/search/pin_proof.h"
#include "kempe/search/reduce.h"
#include "model/base/clock.h"
#include "model/base/random.h"

#include <limits.h>

enum { QUICK_STATES = 2000, FIRST_EFFORT = 3000, FAILURES_BEFORE_ENUMERATION = 12, ATTEMPTS = 8 };

typedef struct {
  Remainder *remainder;
  const Part *whole;
  SearchLimits limits;
  size_t steps_at_start;
  Random random;
  double noise;
  /* By course and slot of `whole`: the effort that a pin has withstood. */
  double withstood[PART_MAX][PART_MAX];
  Enumeration *result;
} Attempt;

static double *withstood(Attempt *attempt, const Part *part, int course, int slot) {
  const Part *whole = attempt->whole;
  return &attempt->withstood[part_index(whole->course, whole->courses, part->course[course])]
                            [part_index(whole->slot, whole->slots, part->slot[slot])];
}

/* Lower is better. A crowded rival is hard to move. A neighbour that cannot use the slot loses a
 * lecture and no slot, which matters most where it is nearly unblockable. */
static double rate_pin(const Part *part, const int *crowding, int course, int slot) {
  if (!(part->adjacent[course] & part->can_use[slot]))
    return -1000;
  double rating = 0;
  FOR_COURSES (other, part->adjacent[course])
    rating += part->can_use[slot] & only(other) ? 0.5 + 0.2 * crowding[other]
                                                : -0.3 - 3.0 / crowding[other];
  return rating;
}

static bool choose_pin(Attempt *attempt, const Part *part, int *course, int *slot) {
  EqualSlots equal = part_equal_slots(part, -1);
  int crowding[PART_MAX] = {0};
  double best = INFINITY;
  for (int i = 0; i < part->courses; i++)
    crowding[i] = max_int(part_crowding(part, i), 1);
  for (int t = 0; t < part->slots; t++)
    FOR_COURSES (user, equal.before[t] < 0 ? part->can_use[t] : 0) {
      double rating = rate_pin(part, crowding, user, t) +
                      2 * log2(1 + *withstood(attempt, part, user, t) / FIRST_EFFORT) +
                      attempt->noise * random_below(&attempt->random, 1000) / 1000;
      if (rating < best) {
        best = rating;
        *course = user;
        *slot = t;
      }
    }
  return isfinite(best);
}

/* A split counts only before the first pin, because pins do not preserve it. */
static subdeg_status try_enumeration(Attempt *attempt, const Part *part, const Layout *start,
                                     int max_states, PartVerdict *verdict, subdeg_error *error) {
  Enumeration found;
  SearchLimits limits = {min_int(max_states, attempt->limits.max_states), attempt->limits.deadline};
  TRY(enumerate_part(part, start, limits, &found, error));
  *verdict = found.verdict;
  if (found.verdict == PART_INFEASIBLE)
    return FAIL(error, SUBDEG_CHECK_FAILED,
                "a part of a feasible instance has no timetable; please report this");
  if (found.verdict == PART_SPLIT && attempt->remainder->step_count == attempt->steps_at_start)
    *attempt->result = found;
  if (found.verdict != PART_CONNECTED)
    return SUBDEG_OK;
  return remainder_apply(attempt->remainder, STEP_ENUMERATED, part->course[0], found.states, NULL,
                         error);
}

/* Each pin changes the part, so earlier failures count for less. */
static void forgive_failures(Attempt *attempt) {
  for (int course = 0; course < PART_MAX; course++)
    for (int slot = 0; slot < PART_MAX; slot++)
      attempt->withstood[course][slot] =
          0.7 * fmin(attempt->withstood[course][slot], 100 * FIRST_EFFORT);
}

/* Adds one step for the part, unless it turns out split or nothing more can be tried. */
static subdeg_status advance(Attempt *attempt, const Part *part, subdeg_error *error) {
  PartVerdict verdict;
  int course = 0, slot = 0;
  TRY(try_enumeration(attempt, part, NULL, QUICK_STATES, &verdict, error));
  for (int failures = 0; verdict == PART_UNDECIDED && clock_seconds() < attempt->limits.deadline;
       failures++) {
    bool has_pin = choose_pin(attempt, part, &course, &slot);
    if (failures == FAILURES_BEFORE_ENUMERATION ||
        (!has_pin && failures < FAILURES_BEFORE_ENUMERATION))
      TRY(try_enumeration(attempt, part, NULL, INT_MAX, &verdict, error));
    if (!has_pin || verdict != PART_UNDECIDED)
      break;
    SCOPED(pin_proof_free) PinProof proof = {0};
    double *effort = withstood(attempt, part, course, slot);
    *effort = fmin(3 * *effort + FIRST_EFFORT, 1e15);
    TRY(prove_pin(part, course, slot, (long long)*effort, attempt->limits.deadline, &proof, error));
    if (proof.outcome == PIN_PROVED) {
      forgive_failures(attempt);
      TRY(remainder_apply(attempt->remainder, STEP_PIN, part->course[course], part->slot[slot],
                          &proof.data, error));
      return apply_rules(attempt->remainder, true, error);
    }
    if (proof.outcome == PIN_STUCK) {
      *effort = INFINITY;
      TRY(try_enumeration(attempt, part, &proof.stuck, QUICK_STATES, &verdict, error));
    }
  }
  return SUBDEG_OK;
}

static subdeg_status run_attempt(Attempt *attempt, subdeg_error *error) {
  Remainder *remainder = attempt->remainder;
  for (int i = 0; i < attempt->whole->courses; i++)
    while (remainder->lectures[attempt->whole->course[i]]) {
      Part part;
      bool fits;
      size_t before = remainder->step_count;
      TRY(part_around(remainder, attempt->whole->course[i], &part, &fits, error));
      TRY(advance(attempt, &part, error));
      if (remainder->step_count == before)
        return SUBDEG_OK;
    }
  attempt->result->verdict = PART_CONNECTED;
  return SUBDEG_OK;
}

subdeg_status settle_part(Remainder *remainder, const Part *part, SearchLimits limits,
                          Enumeration *result, subdeg_error *error) {
  size_t steps_at_start = remainder->step_count;
  result->verdict = PART_UNDECIDED;
  for (int number = 0;; number++) {
    Attempt attempt = {remainder,          part,         limits, steps_at_start,
                       {(uint64_t)number}, 2.0 * number, {{0}},  result};
    PartVerdict verdict = PART_UNDECIDED;
    if (number == 1) /* the pins led to a dead end, perhaps because the part itself is split */
      TRY(try_enumeration(&attempt, part, NULL, INT_MAX, &verdict, error));
    if (verdict != PART_SPLIT)
      TRY(run_attempt(&attempt, error));
    if (result->verdict != PART_UNDECIDED || remainder->step_count == steps_at_start ||
        number + 1 == ATTEMPTS || clock_seconds() >= limits.deadline)
      return SUBDEG_OK;
    while (remainder->step_count > steps_at_start)
      remainder_undo(remainder);
  }
}
