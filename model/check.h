/* The checkers. Each applies a definition, searches for nothing, and runs in linear time.
 * A failure is SUBDEG_CHECK_FAILED with a message that names the vertex and the condition. */
#ifndef MODEL_CHECK_H
#define MODEL_CHECK_H

#include "model/problem.h"

/* Checks that `ordering` lists each vertex once and lies in S'. `value` becomes the largest
 * number of earlier neighbours of a free vertex, which proves subdeg <= value. `earlier`, if not
 * NULL, receives that number for every free vertex. */
subdeg_status check_ordering(const Problem *problem, const Ints *ordering, int *value, int *earlier,
                             subdeg_error *error);

/* Checks that `witness` is a set W of free vertices, each with a neighbour in W and at least
 * `claimed` neighbours in W and F. `value` becomes the smallest such count, which proves
 * subdeg >= value. The empty set proves only 0. */
subdeg_status check_witness(const Problem *problem, const Ints *witness, int claimed, int *value,
                            subdeg_error *error);

/* An ordering and a witness that meet at the subdegeneracy. Starts as {0}. */
typedef struct {
  int value;
  Ints ordering, witness;
} Certificate;

subdeg_status check_certificate(const Problem *problem, const Certificate *certificate,
                                subdeg_error *error);
void certificate_free(Certificate *certificate);

/* Checks that `slot_of` gives each event an available slot, without a clash; -1 is unplaced. */
subdeg_status check_timetable(const Instance *instance, const int *slot_of, subdeg_error *error);

/* The same, with the event that a failed check blames. */
subdeg_status find_timetable_fault(const Instance *instance, const int *slot_of, int *culprit,
                                   subdeg_error *error);

#endif
