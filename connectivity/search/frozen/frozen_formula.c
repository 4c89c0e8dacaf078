/* The formula is that of a timetable, with a variable for each course that says it is a member of
 * the set. Each slot of a member's list must be held by itself or by a member that conflicts with
 * it. */
#include "connectivity/search/frozen/frozen_formula.h"

#include "encode/cardinality.h"

#include <limits.h>

/* With more lectures to spare around a course, counting them costs more than it helps. */
enum { LARGEST_SURPLUS = 12 };

typedef struct {
  const Subgraph *part;
  TimetableFormula *formula;
  int first_member, first_frozen; /* the first variables of the two kinds */
} FrozenEncoder;

/* "The course holds the slot"; 0 if it cannot. */
static int holds(const FrozenEncoder *encoder, int course, int slot) {
  return pair_variable(encoder->formula, encoder->part->course[course], encoder->part->slot[slot]);
}

/* "The course is in the set, and holds the slot"; 0 if it cannot. */
static int frozen_at(const FrozenEncoder *encoder, int course, int slot) {
  int variable = holds(encoder, course, slot);
  return variable ? encoder->first_frozen + variable - 1 : 0;
}

static void encode_member(const FrozenEncoder *encoder, int course) {
  const Subgraph *part = encoder->part;
  Cnf *cnf = &encoder->formula->cnf;
  int member = encoder->first_member + course;
  for (int slot = 0; slot < part->slots; slot++) {
    int frozen = frozen_at(encoder, course, slot);
    if (!frozen)
      continue;
    cnf_clause(cnf, -frozen, member, 0);
    cnf_clause(cnf, -frozen, holds(encoder, course, slot), 0);
    cnf_clause(cnf, frozen, -member, -holds(encoder, course, slot));
    cnf_literal(cnf, -member);
    cnf_literal(cnf, frozen);
    FOR_BITS (other, neighbours_of(part, course), part->words)
      cnf_literal(cnf, frozen_at(encoder, other, slot));
    cnf_end_clause(cnf);
  }
}

/* The lectures of a course and its neighbours, less its slots. */
static int count_surplus(const Subgraph *part, int course) {
  int surplus = part->lectures[course];
  FOR_BITS (other, neighbours_of(part, course), part->words)
    surplus += part->lectures[other];
  for (int slot = 0; slot < part->slots; slot++)
    surplus -= has_bit(users_of(part, slot), course);
  return surplus;
}

/* A literal that holds if `neighbour` shares the slot with an earlier neighbour of the course, both
 * as members; or 0 if it cannot. */
static int encode_sharing(const FrozenEncoder *encoder, int course, int neighbour, int slot) {
  const Subgraph *part = encoder->part;
  Cnf *cnf = &encoder->formula->cnf;
  int shares = 0;
  FOR_BITS (earlier, neighbours_of(part, course), part->words) {
    if (earlier >= neighbour || !holds(encoder, earlier, slot) ||
        has_bit(neighbours_of(part, neighbour), earlier))
      continue;
    shares = shares ? shares : cnf_variable(cnf);
    cnf_clause(cnf, -frozen_at(encoder, neighbour, slot), -frozen_at(encoder, earlier, slot),
               shares);
  }
  return shares;
}

/* Each slot of a member takes one lecture to block. So its neighbours can waste only the surplus:
 * by being no members, by lying outside its list, or by sharing a slot. That follows from the other
 * clauses, but only by the pigeonhole principle, which solvers are worst at. */
static subdeg_status limit_wasted_lectures(const FrozenEncoder *encoder, int course,
                                           subdeg_error *error) {
  const Subgraph *part = encoder->part;
  SCOPED(pool_free) Pool scratch = {0};
  int surplus = count_surplus(part, course), count = 0;
  if (surplus > LARGEST_SURPLUS)
    return SUBDEG_OK;
  int degree = count_bits(neighbours_of(part, course), part->words);
  Term *wasted = POOL_ARRAY(&scratch, Term, (degree * (part->slots + 1)));
  TRY(MEMORY_STATUS(scratch, error));
  FOR_BITS (neighbour, neighbours_of(part, course), part->words) {
    wasted[count++] = (Term){-(encoder->first_member + neighbour), part->lectures[neighbour]};
    for (int slot = 0; slot < part->slots; slot++) {
      int waste = frozen_at(encoder, neighbour, slot);
      if (waste && holds(encoder, course, slot))
        waste = encode_sharing(encoder, course, neighbour, slot);
      if (waste)
        wasted[count++] = (Term){waste, 1};
    }
  }
  return add_at_most(&encoder->formula->cnf, CARDINALITY_SEQUENTIAL, wasted, count, surplus,
                     encoder->first_member + course, LLONG_MAX, error);
}

/* A literal that holds if `other` is all that keeps the course out of some slot. */
static int encode_lone_blocker(const FrozenEncoder *encoder, int course, int other) {
  const Subgraph *part = encoder->part;
  Cnf *cnf = &encoder->formula->cnf;
  int is_lone = cnf_variable(cnf);
  for (int slot = 0; slot < part->slots; slot++) {
    if (!holds(encoder, course, slot) || !holds(encoder, other, slot))
      continue;
    cnf_literal(cnf, is_lone);
    cnf_literal(cnf, -frozen_at(encoder, other, slot));
    FOR_BITS (third, neighbours_of(part, course), part->words)
      if (third != other && !has_bit(neighbours_of(part, other), third))
        cnf_literal(cnf, frozen_at(encoder, third, slot));
    cnf_end_clause(cnf);
  }
  return is_lone;
}

/* Two neighbours could swap if each were all that keeps the other out of its slot. */
static void forbid_swaps(const FrozenEncoder *encoder, int course) {
  FOR_BITS (other, neighbours_of(encoder->part, course), encoder->part->words) {
    if (other > course)
      break;
    int blocks_course = encode_lone_blocker(encoder, course, other);
    int blocks_other = encode_lone_blocker(encoder, other, course);
    cnf_clause(&encoder->formula->cnf, -blocks_course, -blocks_other, 0);
  }
}

/* Some member holds a slot that it does not have in the sample. */
static void require_difference(const FrozenEncoder *encoder, const SlotSets *sample) {
  const Subgraph *part = encoder->part;
  for (int course = 0; course < part->courses; course++)
    for (int slot = 0; slot < part->slots; slot++)
      if (!has_slot(sample, part->course[course], part->slot[slot]))
        cnf_literal(&encoder->formula->cnf, frozen_at(encoder, course, slot));
  cnf_end_clause(&encoder->formula->cnf);
}

subdeg_status encode_frozen_set(const Remainder *remainder, const Subgraph *part,
                                const SlotSets *sample, TimetableFormula *formula,
                                subdeg_error *error) {
  Cnf *cnf = &formula->cnf;
  TRY(encode_timetable(remainder, &(Ints){.at = part->course, .count = (size_t)part->courses},
                       formula, error));
  FrozenEncoder encoder = {part, formula, cnf->variables + 1, cnf->variables + 1 + part->courses};
  cnf->variables += part->courses + count_bits(part->can_use, state_words(part));
  for (int course = 0; course < part->courses; course++) {
    encode_member(&encoder, course);
    TRY(limit_wasted_lectures(&encoder, course, error));
    if (move_rules(remainder->instance)->has_swaps)
      forbid_swaps(&encoder, course);
  }
  require_difference(&encoder, sample);
  return MEMORY_STATUS(cnf->literals, error);
}
