/* See "Two counts that help the solver" in docs/proofs/pins.md. */
#include "connectivity/rules/pins/pin_counting.h"

#include <limits.h>

/* With more to spare, the counter costs more than it helps. */
enum { LARGEST_SURPLUS = 8 };

subdeg_status limit_waste(const Window *window, const Pin *pin, int course, int trapped, Cnf *cnf,
                          subdeg_error *error) {
  CourseSet around = window->adjacent[course] | only(course);
  int surplus = 0, count = 0;
  FOR_COURSES (other, around)
    surplus += window->lectures[other];
  for (int slot = 0; slot < window->slots; slot++)
    surplus -= is_other_slot(window, pin, course, slot);
  if (surplus > LARGEST_SURPLUS)
    return SUBDEG_OK;
  SCOPED(pool_free) Pool scratch = {0};
  Term *wasted = POOL_ARRAY(&scratch, Term, window->slots * size_of(around));
  TRY(MEMORY_STATUS(scratch, error));
  for (int slot = 0; slot < window->slots; slot++) {
    bool must_cover = is_other_slot(window, pin, course, slot);
    CourseSet users = around & window->can_use[slot];
    FOR_COURSES (other, users) {
      int holds = holds_variable(window, other, slot);
      if (!must_cover) {
        wasted[count++] = (Term){holds, 1};
        continue;
      }
      /* In a slot that must be covered, a lecture is wasted if an earlier course is there too. */
      CourseSet companions = users & courses_before(other) & ~window->adjacent[other];
      if (!companions)
        continue;
      int shares_slot = cnf_variable(cnf);
      wasted[count++] = (Term){shares_slot, 1};
      FOR_COURSES (companion, companions)
        cnf_clause(cnf, -holds, -holds_variable(window, companion, slot), shares_slot);
    }
  }
  return add_at_most(cnf, CARDINALITY_NETWORK, wasted, count, surplus, trapped, LLONG_MAX, error);
}

/* Adds a term for each j up to the course's lectures, which holds unless it blocks j slots. */
static void add_unblocked_terms(const Window *window, const Blockers *blockers, int course,
                                Term *terms, int *count, Cnf *cnf) {
  /* A sequential counter: at_least[j] implies that it blocks more than j of the slots so far. */
  int at_least[WINDOW_SLOTS] = {0};
  int seen = 0;
  for (int slot = 0; slot < window->slots; slot++) {
    if (!blockers->literal[slot][course])
      continue;
    seen++;
    for (int j = min_int(seen, window->lectures[course]) - 1; j >= 0; j--) {
      int reached = cnf_variable(cnf);
      cnf_clause(cnf, -reached, at_least[j], blockers->literal[slot][course]);
      if (j > 0)
        cnf_clause(cnf, -reached, at_least[j], at_least[j - 1]);
      at_least[j] = reached;
    }
  }
  for (int j = 0; j < min_int(seen, window->lectures[course]); j++)
    terms[(*count)++] = (Term){-at_least[j], 1};
}

subdeg_status count_blockers(const Window *window, const Pin *pin, int rival,
                             const Blockers *blockers, Cnf *cnf, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  Term *unblocked = POOL_ARRAY(&scratch, Term, window->courses * window->slots);
  TRY(MEMORY_STATUS(scratch, error));
  int is_there = holds_variable(window, rival, pin->slot);
  /* Its other slots are counted in below, and its other lectures may hold some of them. */
  int needed = 1 - window->lectures[rival];
  int count = 0;
  for (int slot = 0; slot < window->slots; slot++) {
    if (!is_other_slot(window, pin, rival, slot))
      continue;
    const int *blocks = blockers->literal[slot];
    CourseSet candidates = window->adjacent[rival] & window->can_use[slot];
    needed++;
    FOR_COURSES (course, candidates) {
      cnf_clause(cnf, -blocks[course], is_there, 0);
      FOR_COURSES (other, candidates & courses_before(course) & ~window->adjacent[course])
        cnf_clause(cnf, -blocks[course], -blocks[other], 0);
    }
  }
  FOR_COURSES (course, window->adjacent[rival])
    add_unblocked_terms(window, blockers, course, unblocked, &count, cnf);
  return add_at_most(cnf, CARDINALITY_NETWORK, unblocked, count, count - needed, is_there,
                     LLONG_MAX, error);
}
