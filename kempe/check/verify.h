/* Checks any kind of certificate. */
#ifndef KEMPE_CHECK_VERIFY_H
#define KEMPE_CHECK_VERIFY_H

#include "kempe/check/replay.h"

/* Set the options in `replay`; the rest says what was proved. */
typedef struct {
  enum { VERIFIED_VALUE, VERIFIED_VERDICT, VERIFIED_MOVES, VERIFIED_EVIDENCE } kind;
  int value;
  ProofReplay replay;
  size_t moves;
  int timetables, groups;
  bool with_rooms;
} Verified;

/* The rooms are checked if the document says so, or if they apply to `instance`. */
subdeg_status verify_document(const Instance *instance, const json_t *document, Verified *verified,
                              subdeg_error *error);

#endif
