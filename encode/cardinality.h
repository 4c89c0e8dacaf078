/* "At most k of these literals" as clauses. Unit propagation finds every violation. */
#ifndef ENCODE_CARDINALITY_H
#define ENCODE_CARDINALITY_H

#include "encode/cnf.h"

typedef enum {
  CARDINALITY_NETWORK,   /* merge sort cut off at k + 1 outputs: O(n log^2 k) clauses */
  CARDINALITY_SEQUENTIAL /* Sinz's counter: O(n k) clauses */
} Cardinality;

typedef struct {
  int literal, weight;
} Term;

/* Adds: if `condition` holds (0 for always), the true terms weigh at most `at_most`.
 * Gives up with SUBDEG_LIMIT once the formula passes `max_clauses`. */
subdeg_status add_at_most(Cnf *cnf, Cardinality kind, const Term *terms, int count, int at_most,
                          int condition, long long max_clauses, subdeg_error *error);

/* Adds: exactly `wanted` of these terms of weight 1 hold. Leaves the terms negated. */
subdeg_status add_exactly(Cnf *cnf, Term *terms, int count, int wanted, subdeg_error *error);

#endif
