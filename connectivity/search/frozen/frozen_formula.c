#include "connectivity/search/frozen/frozen_formula.h"

typedef struct {
  const Subgraph *part;
  TimetableFormula *formula;
  int first_member, first_frozen;
} Encoder;

static int holds(const Encoder *encoder, int course, int slot) {
  return pair_variable(encoder->formula, encoder->part->course[course], encoder->part->slot[slot]);
}

/* "The course is in the set, and holds the slot"; 0 if it cannot. */
static int frozen_at(const Encoder *encoder, int course, int slot) {
  int variable = holds(encoder, course, slot);
  return variable ? encoder->first_frozen + variable - 1 : 0;
}

static void encode_member(const Encoder *encoder, int course) {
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

/* A literal that holds if `other` is all that keeps the course out of some slot. */
static int encode_lone_blocker(const Encoder *encoder, int course, int other) {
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

subdeg_status encode_frozen_set(const Remainder *remainder, const Subgraph *part,
                                const SlotSets *sample, TimetableFormula *formula,
                                subdeg_error *error) {
  Cnf *cnf = &formula->cnf;
  TRY(encode_timetable(remainder, &(Ints){.at = part->course, .count = (size_t)part->courses},
                       formula, error));
  Encoder encoder = {part, formula, cnf->variables + 1, cnf->variables + 1 + part->courses};
  cnf->variables += part->courses + count_bits(part->can_use, state_words(part));
  for (int course = 0; course < part->courses; course++) {
    encode_member(&encoder, course);
    FOR_BITS (other, neighbours_of(part, course),
              move_rules(remainder->instance)->has_swaps ? part->words : 0)
      if (other < course) {
        int one = encode_lone_blocker(&encoder, course, other),
            two = encode_lone_blocker(&encoder, other, course);
        cnf_clause(cnf, -one, -two, 0);
      }
  }
  for (int course = 0; course < part->courses; course++)
    for (int slot = 0; slot < part->slots; slot++)
      if (!has_slot(sample, part->course[course], part->slot[slot]))
        cnf_literal(cnf, frozen_at(&encoder, course, slot));
  cnf_end_clause(cnf);
  return MEMORY_STATUS(cnf->literals, error);
}
