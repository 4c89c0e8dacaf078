/* Checks what another solver answered to an exported model. */
#ifndef API_SHARED_DECODE_H
#define API_SHARED_DECODE_H

#include "model/problem.h"

/* What an answer amounts to. A bound is -1 where it gives none. Starts as {0}. */
typedef struct {
  const char *status;       /* satisfiable, unsatisfiable, cyclic or unknown */
  const char *vertices_key; /* "ordering", "witness" or NULL */
  Ints vertices;
  int lower, upper;                 /* checked */
  int claimed_lower, claimed_upper; /* on the solver's word */
  Text words;                       /* what it means, for the user */
  bool is_open;                     /* it decides nothing */
} Decoded;

/* SUBDEG_CHECK_FAILED for a false answer. */
subdeg_status decode_answer(const Problem *problem, const char *model_path, const char *answer_path,
                            size_t memory_bytes, Decoded *decoded, subdeg_error *error);
void decoded_free(Decoded *decoded);

#endif
