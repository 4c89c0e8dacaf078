#include "kempe/rules/pin_counting.h"

#include <limits.h>

/* With more to spare, the counter costs more than it helps. */
enum { LARGEST_SURPLUS = 8 };

subdeg_status limit_waste(const Part *part, const Pin *pin, int course, int trapped, Cnf *cnf,
                          subdeg_error *error) {
  CourseSet around = part->adjacent[course] | only(course);
  int surplus = part_crowding(part, course) + ((part->can_use[pin->slot] & only(course)) != 0),
      count = 0;
  if (surplus > LARGEST_SURPLUS)
    return SUBDEG_OK;
  SCOPED(pool_free) Pool scratch = {0};
  Term *wasted = POOL_ARRAY(&scratch, Term, part->slots * size_of(around));
  TRY(MEMORY_STATUS(scratch, error));
  for (int slot = 0; slot < part->slots; slot++) {
    bool must_cover = is_other_slot(part, pin, course, slot);
    CourseSet users = around & part->can_use[slot];
    FOR_COURSES (other, users) {
      CourseSet companions = must_cover ? users & (only(other) - 1) & ~part->adjacent[other] : 0;
      if (!must_cover || companions)
        wasted[count++] =
            (Term){must_cover ? cnf_variable(cnf) : holds_variable(part, other, slot), 1};
      FOR_COURSES (companion, companions)
        cnf_clause(cnf, -holds_variable(part, other, slot), -holds_variable(part, companion, slot),
                   cnf->variables);
    }
  }
  return add_at_most(cnf, CARDINALITY_NETWORK, wasted, count, surplus, trapped, LLONG_MAX, error);
}

/* Adds a term for each j up to the course's lectures, which holds unless it blocks j slots. */
static void add_unblocked_terms(const Part *part, const Blockers *blockers, int course, Term *terms,
                                int *count, Cnf *cnf) {
  int at_least[PART_MAX] = {0}, seen = 0; /* at_least[j] implies more than j of the slots so far */
  for (int slot = 0; slot < part->slots; slot++) {
    if (!blockers->literal[slot][course])
      continue;
    for (int j = min_int(++seen, part->lectures[course]); j-- > 0;) {
      int reached = cnf_variable(cnf);
      cnf_clause(cnf, -reached, at_least[j], blockers->literal[slot][course]);
      if (j > 0)
        cnf_clause(cnf, -reached, at_least[j], at_least[j - 1]);
      at_least[j] = reached;
    }
  }
  for (int j = 0; j < min_int(seen, part->lectures[course]); j++)
    terms[(*count)++] = (Term){-at_least[j], 1};
}

subdeg_status count_blockers(const Part *part, const Pin *pin, int rival, const Blockers *blockers,
                             Cnf *cnf, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  Term *unblocked = POOL_ARRAY(&scratch, Term, part->courses * part->slots);
  TRY(MEMORY_STATUS(scratch, error));
  int is_there = holds_variable(part, rival, pin->slot), needed = 1 - part->lectures[rival],
      count = 0;
  for (int slot = 0; slot < part->slots; slot++) {
    if (!is_other_slot(part, pin, rival, slot))
      continue;
    const int *blocks = blockers->literal[slot];
    CourseSet candidates = part->adjacent[rival] & part->can_use[slot];
    needed++;
    FOR_COURSES (course, candidates) {
      cnf_clause(cnf, -blocks[course], is_there, 0);
      FOR_COURSES (other, candidates & (only(course) - 1) & ~part->adjacent[course])
        cnf_clause(cnf, -blocks[course], -blocks[other], 0);
    }
  }
  FOR_COURSES (course, part->adjacent[rival])
    add_unblocked_terms(part, blockers, course, unblocked, &count, cnf);
  return add_at_most(cnf, CARDINALITY_NETWORK, unblocked, count, count - needed, is_there,
                     LLONG_MAX, error);
}
