/* Writes the clauses for "there is a timetable", and for a tighten step. See "Tightening" in
 * docs/proofs/reductions.md. */
#include "connectivity/rules/timetable_formula.h"

#include "connectivity/rules/conditions.h"
#include "encode/cardinality.h"

#include <limits.h>

void timetable_formula_free(TimetableFormula *formula) {
  cnf_free(&formula->cnf);
  ints_free(&formula->first_variable);
}

static int course_count(const Remainder *remainder, const Ints *courses) {
  return courses ? (int)courses->count : remainder->courses;
}

/* For each slot of a course: about four clauses a lecture to count them, and half of each clash. */
double estimate_clauses(const Remainder *remainder, const Ints *courses) {
  double estimate = 0;
  for (int i = 0; i < course_count(remainder, courses); i++) {
    int course = courses ? courses->at[i] : i;
    if (remainder->lectures[course])
      estimate += count_slots(&remainder->allowed, course) *
                  (4.0 * remainder->lectures[course] +
                   lists_length(&remainder->instance->conflicts.adjacent, course) / 2.0);
  }
  return estimate;
}

int pair_variable(const TimetableFormula *formula, int course, int slot) {
  const uint64_t *list = slots_of(&formula->remainder->allowed, course);
  if (!formula->first_variable.at[course] || !has_bit(list, slot))
    return 0;
  /* The variables of a course follow its list, so count the slots of that before this one. */
  size_t word = (size_t)slot / 64;
  uint64_t lower_bits = ((uint64_t)1 << slot % 64) - 1;
  int earlier_slots = count_bits(list, word) + __builtin_popcountll(list[word] & lower_bits);
  return formula->first_variable.at[course] + earlier_slots;
}

static void encode_clashes(TimetableFormula *formula, int course, int other) {
  const Remainder *remainder = formula->remainder;
  int own = formula->first_variable.at[course], theirs = formula->first_variable.at[other];
  for (int slot = 0; slot < remainder->slots; slot++) {
    bool can_use = has_slot(&remainder->allowed, course, slot),
         other_can_use = has_slot(&remainder->allowed, other, slot);
    if (can_use && other_can_use)
      cnf_clause(&formula->cnf, -own, -theirs, 0);
    own += can_use;
    theirs += other_can_use;
  }
}

subdeg_status encode_timetable(const Remainder *remainder, const Ints *courses,
                               TimetableFormula *formula, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  Cnf *cnf = &formula->cnf;
  Term *terms = POOL_ARRAY(&scratch, Term, remainder->slots);
  TRY(MEMORY_STATUS(scratch, error));
  TRY(ints_reset(&formula->first_variable, (size_t)remainder->courses, error));
  if (estimate_clauses(remainder, courses) > MAX_CLAUSES)
    return FAIL(error, SUBDEG_LIMIT, "finding a timetable needs more than %d clauses", MAX_CLAUSES);
  int *first_variable = formula->first_variable.at;
  formula->remainder = remainder;
  for (int i = 0; i < course_count(remainder, courses); i++) {
    int course = courses ? courses->at[i] : i;
    if (!remainder->lectures[course])
      continue;
    first_variable[course] = cnf->variables + 1;
    cnf->variables += count_slots(&remainder->allowed, course);
  }
  for (int course = 0; course < remainder->courses; course++) {
    if (!first_variable[course])
      continue;
    int count = count_slots(&remainder->allowed, course);
    for (int i = 0; i < count; i++)
      terms[i] = (Term){first_variable[course] + i, 1};
    TRY(add_exactly(cnf, terms, count, remainder->lectures[course], error));
    FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
      if (other < course && first_variable[other])
        encode_clashes(formula, course, other);
  }
  return MEMORY_STATUS(cnf->literals, error);
}

static subdeg_status add_clique_count(TimetableFormula *formula, const Ints *clique,
                                      subdeg_error *error) {
  const Remainder *remainder = formula->remainder;
  SCOPED(pool_free) Pool scratch = {0};
  Term *empty = POOL_ARRAY(&scratch, Term, remainder->slots);
  int count = 0;
  TRY(MEMORY_STATUS(scratch, error));
  bool is_inside = true;
  for (size_t i = 0; i < clique->count; i++)
    is_inside &= formula->first_variable.at[clique->at[i]] != 0;
  if (!is_inside || !is_clique(remainder, clique))
    return FAIL_CHECK(error, "the courses of a clique do not all conflict, or are of another part");
  /* For each slot: a member holds it, or it counts as empty. */
  for (int slot = 0; slot < remainder->slots; slot++) {
    bool is_usable = false;
    for (size_t i = 0; i < clique->count; i++) {
      int variable = pair_variable(formula, clique->at[i], slot);
      cnf_literal(&formula->cnf, variable);
      is_usable |= variable != 0;
    }
    if (is_usable) {
      int is_empty = cnf_variable(&formula->cnf);
      empty[count++] = (Term){is_empty, 1};
      cnf_literal(&formula->cnf, is_empty);
      cnf_end_clause(&formula->cnf);
    }
  }
  return add_at_most(&formula->cnf, CARDINALITY_SEQUENTIAL, empty, count,
                     (int)surplus_slots(remainder, clique), 0, LLONG_MAX, error);
}

subdeg_status add_clique_counts(TimetableFormula *formula, const Cliques *cliques,
                                subdeg_error *error) {
  for (size_t i = 0; i < count_cliques(cliques); i++) {
    Ints clique = clique_at(cliques, i);
    TRY(add_clique_count(formula, &clique, error));
  }
  return SUBDEG_OK;
}

subdeg_status encode_tighten_step(const Remainder *before, const Step *step,
                                  TimetableFormula *formula, subdeg_error *error) {
  SCOPED(ints_free) Ints part = {0};
  const CourseSlots *dropped = &step->tighten.dropped;
  TRY(remainder_part(before, step->course, &part, error));
  TRY(encode_timetable(before, &part, formula, error));
  TRY(add_clique_counts(formula, &step->tighten.cliques, error));
  for (size_t i = 0; i < dropped->count; i++) {
    int variable = pair_variable(formula, dropped->at[i].course, dropped->at[i].slot);
    if (!variable)
      return FAIL_CHECK(
          error, "a dropped slot is not in its course's list, or the course is of another part");
    cnf_literal(&formula->cnf, variable);
  }
  cnf_end_clause(&formula->cnf);
  return MEMORY_STATUS(formula->cnf.literals, error);
}
