/* Random walks find most pairs of a course and a slot that some timetable uses. The SAT solver is
 * asked about the others. See "Tightening" in docs/proofs/reductions.md. */
#include "connectivity/search/tighten.h"

#include "base/budget.h"
#include "connectivity/rules/timetable_formula.h"
#include "connectivity/search/cliques.h"
#include "connectivity/search/random_sweep.h"
#include "exact/sat.h"

/* A walk ends after so many sweeps that meet no new pair. More spares the solver a
 * few questions. */
enum { IDLE_SWEEPS = 8 };
/* A larger formula is not tried, as each of the many questions would be slow. */
enum { MOST_CLAUSES = 2000000 };
/* The questions that may stay unanswered: at first, and for each dropped pair. More finds late
 * drops, and wastes the whole effort on each question of a part that has none. */
enum { FIRST_PATIENCE = 24, PATIENCE_A_DROP = 4 };

typedef struct {
  const Subgraph *part;
  Budget budget;
  Random random;
  Pool pool;
  uint64_t *state, *seen; /* `seen` has the pairs that some timetable is known to use */
  TimetableFormula formula;
  Sat sat;
  Step step; /* collects the dropped pairs */
} Tightening;

static void tightening_free(Tightening *tightening) {
  pool_free(&tightening->pool);
  timetable_formula_free(&tightening->formula);
  sat_close(&tightening->sat);
  step_free(&tightening->step);
}

/* A course that is seen in a slot could be in any equal one. The first of those collects
 * them all. */
static void share_among_equal_slots(const Subgraph *part, uint64_t *seen) {
  for (int slot = 0; slot < part->slots; slot++)
    for (size_t word = 0; word < part->words; word++)
      holders_of(part, seen, part->first_equal[slot])[word] |= holders_of(part, seen, slot)[word];
  for (int slot = 0; slot < part->slots; slot++)
    if (part->first_equal[slot] != slot)
      copy_bits(holders_of(part, seen, slot), holders_of(part, seen, part->first_equal[slot]),
                part->words);
}

/* Walks on from `state` for as long as that meets new pairs. */
static void walk_for_pairs(Tightening *tightening) {
  const Subgraph *part = tightening->part;
  int known = 0, all = count_bits(part->can_use, state_words(part));
  int idle_sweeps = 0;
  while (idle_sweeps < IDLE_SWEEPS && known < all && !is_spent(tightening->budget)) {
    random_sweep(part, &tightening->random, tightening->state, tightening->seen,
                 tightening->budget);
    share_among_equal_slots(part, tightening->seen);
    int count = count_bits(tightening->seen, state_words(part));
    idle_sweeps = count > known ? 0 : idle_sweeps + 1;
    known = count;
  }
}

static int variable_of(const Tightening *tightening, int course, int slot) {
  return pair_variable(&tightening->formula, tightening->part->course[course],
                       tightening->part->slot[slot]);
}

/* Asks for a timetable with the course in the slot. If there is one, the walk goes on from it. */
static subdeg_status try_pair(Tightening *tightening, int course, int slot, long long effort,
                              Answer *answer, subdeg_error *error) {
  const Subgraph *part = tightening->part;
  int variable = variable_of(tightening, course, slot);
  tightening->sat.max_effort = tightening->sat.effort + effort;
  TRY(sat_solve(&tightening->sat, &tightening->formula.cnf, &(Ints){.at = &variable, .count = 1},
                answer, error));
  if (*answer == ANSWER_UNSATISFIABLE) {
    push_course_slot(&tightening->step.tighten.dropped, part->course[course], part->slot[slot]);
    cnf_clause(&tightening->formula.cnf, -variable, 0, 0);
  }
  if (*answer != ANSWER_SATISFIABLE)
    return SUBDEG_OK;
  memset(tightening->state, 0, state_words(part) * sizeof(uint64_t));
  for (int held = 0; held < part->slots; held++)
    FOR_BITS (user, users_of(part, held), part->words)
      if (sat_holds(&tightening->sat, variable_of(tightening, user, held)))
        flip_bit(holders_of(part, tightening->state, held), user);
  walk_for_pairs(tightening);
  return SUBDEG_OK;
}

/* Each pair that the solver fails on costs patience, and each that it drops earns some. A pair is
 * numbered course * slots + slot, so that the list can be shuffled. */
static subdeg_status try_pairs(Tightening *tightening, const Ints *pairs, long long effort,
                               subdeg_error *error) {
  const Subgraph *part = tightening->part;
  long long patience = FIRST_PATIENCE;
  for (size_t i = 0; i < pairs->count && patience > 0 && !is_spent(tightening->budget); i++) {
    int course = pairs->at[i] / part->slots, slot = pairs->at[i] % part->slots;
    Answer answer = ANSWER_SATISFIABLE;
    if (!has_bit(holders_of(part, tightening->seen, slot), course))
      TRY(try_pair(tightening, course, slot, effort, &answer, error));
    if (answer == ANSWER_UNSATISFIABLE)
      patience += PATIENCE_A_DROP;
    else if (answer == ANSWER_UNKNOWN)
      patience--;
  }
  return SUBDEG_OK;
}

subdeg_status tighten_part(Remainder *remainder, const Subgraph *part, const SlotSets *timetable,
                           long long effort, Budget budget, subdeg_error *error) {
  SCOPED(tightening_free)
  Tightening tightening = {.part = part,
                           .budget = budget,
                           .random = {(uint64_t)effort},
                           .sat.budget = budget,
                           .step.kind = STEP_TIGHTEN};
  SCOPED(ints_free) Ints pairs = {0};
  Ints courses = {.at = part->course, .count = (size_t)part->courses};
  Step *step = &tightening.step;
  if (estimate_clauses(remainder, &courses) > MOST_CLAUSES)
    return SUBDEG_OK;
  tightening.state = POOL_ARRAY(&tightening.pool, uint64_t, state_words(part));
  tightening.seen = POOL_ARRAY(&tightening.pool, uint64_t, state_words(part));
  TRY(MEMORY_STATUS(tightening.pool, error));
  if (timetable) {
    load_state(part, timetable, tightening.state);
    walk_for_pairs(&tightening);
  }
  for (int slot = 0; slot < part->slots; slot++)
    FOR_BITS (course, users_of(part, slot), part->words)
      if (!has_bit(holders_of(part, tightening.seen, slot), course))
        ints_push(&pairs, course * part->slots + slot);
  if (!pairs.count || pairs.failed)
    return MEMORY_STATUS(pairs, error);
  random_shuffle(&tightening.random, pairs.at, (int)pairs.count);
  TRY(list_tight_cliques(part, budget, &step->tighten.cliques, error));
  TRY(encode_timetable(remainder, &courses, &tightening.formula, error));
  TRY(add_clique_counts(&tightening.formula, &step->tighten.cliques, error));
  TRY(try_pairs(&tightening, &pairs, effort, error));
  CourseSlots *dropped = &step->tighten.dropped;
  if (!dropped->count)
    return MEMORY_STATUS(*dropped, error);
  sort_course_slots(dropped);
  step->course = dropped->at[0].course;
  return remainder_apply(remainder, step, error);
}
