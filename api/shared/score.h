/* How good a user's ordering is. */
#ifndef API_SHARED_SCORE_H
#define API_SHARED_SCORE_H

#include "model/problem.h"

/* Starts as {0}. */
typedef struct {
  Ints ordering;   /* of all vertices */
  Ints free_order; /* of the free ones among them */
  int added_fixed; /* vertices of F that the user left out */
  bool in_s_prime;
  subdeg_error violation; /* why it is not */
  int value;              /* if it is */
  Ints critical;          /* the free vertices that set the value */
  int with_prefix;        /* the value with F right after the longest independent prefix */
  int optimum;            /* the subdegeneracy */
} Score;

/* A program that knows nothing of H_G may leave out F; those vertices go first. */
subdeg_status complete_ordering(const Problem *problem, const Ints *given, Score *score,
                                subdeg_error *error);

/* Fills in the rest of a score whose ordering is complete. */
subdeg_status rate_ordering(const Problem *problem, Score *score, subdeg_error *error);
void score_free(Score *score);

#endif
