/* Which of some timetables are joined by checked moves. That proves nothing about the others. */
#ifndef CONNECTIVITY_EVIDENCE_H
#define CONNECTIVITY_EVIDENCE_H

#include "connectivity/paths/join_attempt.h"
#include "connectivity/schedule/schedule.h"
#include "formats/json/evidence_json.h"

/* Set the first four fields. It must not move. */
typedef struct {
  const Instance *instance;
  Evidence *evidence; /* may already hold valid timetables; it gains the samples and the moves */
  int wanted_samples;
  uint64_t seed;

  int sampled;
  bool is_sampling_over; /* it has them all, or local search finds no more */
  Ints failed_walks;     /* by timetable: those that went their whole length and met no group */
  Ints is_tested;        /* by timetable: a closed class around it has been sought */
  Joiner joiner;
  uint64_t attempts;
  bool is_walking;
  struct {
    int start, target; /* timetables, each the first of its group */
    long long sweeps;
    JoinAttempt attempt;
  } walk;
} EvidenceSearch;

/* Samples, and walks from each group to an earlier one, for as long as the budget lasts. */
subdeg_status gather_evidence(EvidenceSearch *search, Budget budget, subdeg_error *error);

/* All samples are drawn, and each group has had its longest walks. */
bool is_gathered(const EvidenceSearch *search);

/* The groups after the first from which no walk has yet gone its whole length. The others have
 * resisted a walk: it ended without meeting its target. */
int count_untried_groups(const EvidenceSearch *search);

/* Some group has resisted a walk, and has not been tested for a closed class. */
bool has_group_to_test(const EvidenceSearch *search);

/* Tests those groups against the first. If two timetables are provably apart, `separation` gets the
 * checked "disconnected" certificate. */
subdeg_status test_groups(EvidenceSearch *search, SearchLimits limits, json_t **separation,
                          subdeg_error *error);
void evidence_search_free(EvidenceSearch *search);

#endif
