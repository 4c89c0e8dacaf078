/* Searches a part whole, up to interchange of twin lectures and of equal slots. */
#ifndef KEMPE_RULES_ENUMERATE_H
#define KEMPE_RULES_ENUMERATE_H

#include "kempe/rules/orbit.h"
#include "kempe/rules/part.h"

typedef struct {
  PartVerdict verdict;
  int states;             /* reached from `inside` */
  Layout inside, outside; /* if split: no exchanges lead from one to the other */
} Enumeration;

/* Starts from `start` if that is not NULL; the limit then applies only to what it reaches. */
subdeg_status enumerate_part(const Part *part, const Layout *start, SearchLimits limits,
                             Enumeration *result, subdeg_error *error);

/* Appends the moves from one layout to another and gives PART_CONNECTED, or proves with PART_SPLIT
 * that there are none. */
subdeg_status find_path_in_part(const Part *part, const Layout *from, const Layout *to,
                                SearchLimits limits, PartVerdict *verdict, Ints *moves,
                                subdeg_error *error);

#endif
