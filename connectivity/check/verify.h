/* Checks any kind of certificate. */
#ifndef CONNECTIVITY_CHECK_VERIFY_H
#define CONNECTIVITY_CHECK_VERIFY_H

#include "connectivity/check/replay.h"

#define VERSION_1_NOTE                                                                             \
  "This certificate of version 1 lets the fixed vertices move. It does not say whether the "       \
  "timetables that agree on them are connected."

/* Set the options in `replay`; the rest says what was proved. */
typedef struct {
  enum { VERIFIED_VALUE, VERIFIED_VERDICT, VERIFIED_MOVES, VERIFIED_EVIDENCE } kind;
  int value;
  ProofReplay replay;
  size_t moves;
  int timetables, groups;
  SearchSpace space;
} Verified;

/* The document names its search space. The rooms are also checked if they apply to `instance`. */
subdeg_status verify_document(const Instance *instance, const json_t *document, Verified *verified,
                              subdeg_error *error);

#endif
