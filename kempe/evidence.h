/* Which of some timetables are joined by checked moves. That proves nothing about the others. */
#ifndef KEMPE_EVIDENCE_H
#define KEMPE_EVIDENCE_H

#include "kempe/rules/orbit.h"
#include "model/json/evidence_json.h"

typedef struct {
  int samples;
  uint64_t seed;
  SearchLimits limits;
} EvidenceOptions;

/* Adds the samples to the valid timetables that `evidence` already holds, and joins all that it
 * can. `sampled` may fall short at the deadline. If two timetables turn out to be provably apart,
 * it stops, and `separation` gets the checked "disconnected" certificate. */
subdeg_status gather_evidence(const Instance *instance, const EvidenceOptions *options,
                              Evidence *evidence, int *sampled, json_t **separation,
                              subdeg_error *error);

#endif
