/* Searches a part whole, up to interchange of twin lectures and of equal slots. See "Enumeration"
 * in docs/proofs/reductions.md. */
#ifndef CONNECTIVITY_RULES_ENUMERATE_H
#define CONNECTIVITY_RULES_ENUMERATE_H

#include "connectivity/rules/orbit.h"

/* Starts as {0}. */
typedef struct {
  PartVerdict verdict;
  int course; /* of the part */
  int states; /* reached from the first side */
  /* If split: two timetables of the part that no moves join. Otherwise, if the rooms bind, the
   * first is a valid timetable. */
  SlotSets sides[2];
} Enumeration;

typedef struct {
  SearchLimits limits;
  /* If set, a timetable to start from; the limit on states then applies only to what it reaches. */
  const SlotSets *start;
  bool is_patient; /* only the budget ends a long search between two timetables */
} EnumerationOptions;

subdeg_status enumerate_part(const Remainder *remainder, int course, EnumerationOptions options,
                             Enumeration *result, subdeg_error *error);
void enumeration_free(Enumeration *result);

/* Removes a part that was found connected, by an enumerated step. */
subdeg_status remove_enumerated(Remainder *remainder, const Enumeration *found,
                                subdeg_error *error);

#endif
