#include "api/tasks/inquiry.h"

#include "kempe/evidence.h"
#include "kempe/proof_json.h"

#include <string.h>

enum { DEFAULT_SAMPLES = 8 };

/* Evidence that nobody asked for gets only a few seconds. */
static const double BRIEF_SECONDS = 5, SHARE_FOR_EVIDENCE = 0.25;
static const double SHARE_BEFORE_REPORTING = 0.95, SHARE_BEFORE_SAVING = 0.7;

static bool is_evidence_brief(const Inquiry *inquiry) {
  return inquiry->samples < 0 && !inquiry->given && inquiry->proof_time == 0;
}

static bool wants_evidence(const Inquiry *inquiry) {
  return inquiry->samples || inquiry->given;
}

static double proof_deadline(const Inquiry *inquiry) {
  double deadline = inquiry->limits.deadline;
  double kept_back = SHARE_FOR_EVIDENCE * (deadline - inquiry->started);
  if (inquiry->proof_time > 0)
    return fmin(deadline, inquiry->started + inquiry->proof_time);
  if (!wants_evidence(inquiry) || isinf(kept_back))
    return deadline;
  return deadline - (is_evidence_brief(inquiry) ? fmin(kept_back, BRIEF_SECONDS) : kept_back);
}

subdeg_status seek_verdict(const Inquiry *inquiry, Finding *finding, subdeg_error *error) {
  SearchLimits limits = {inquiry->limits.max_states, proof_deadline(inquiry)};
  for (size_t i = 0; i < json_array_size(inquiry->earlier) && !finding->certificate; i++)
    TRY(carry_proof(inquiry->instance, inquiry->analysis, json_array_get(inquiry->earlier, i),
                    limits, &finding->result, &finding->certificate, error));
  return finding->certificate ? SUBDEG_OK
                              : decide_and_check(inquiry->instance, inquiry->analysis, limits,
                                                 &finding->result, &finding->certificate, error);
}

bool needs_evidence(const Inquiry *inquiry, const Finding *finding) {
  return wants_evidence(inquiry) &&
         strcmp(json_text_at(finding->certificate, "verdict"), VERDICT_NAMES[SUBDEG_UNKNOWN]) == 0;
}

subdeg_status seek_evidence(const Inquiry *inquiry, Finding *finding, subdeg_error *error) {
  SCOPED(json_release) json_t *separation = NULL;
  SearchLimits limits = share_of(inquiry->limits, inquiry->saves_evidence ? SHARE_BEFORE_SAVING
                                                                          : SHARE_BEFORE_REPORTING);
  if (is_evidence_brief(inquiry))
    limits.deadline = fmin(limits.deadline, clock_seconds() + BRIEF_SECONDS);
  EvidenceOptions search = {inquiry->samples < 0 ? DEFAULT_SAMPLES : inquiry->samples,
                            inquiry->seed, limits};
  TRY(gather_evidence(inquiry->instance, &search, inquiry->evidence, &finding->sampled, &separation,
                      error));
  finding->has_evidence = !separation;
  if (separation) {
    json_decref(finding->certificate);
    finding->certificate = json_incref(separation);
  }
  return SUBDEG_OK;
}

const int *some_timetable(const Inquiry *inquiry, const Finding *finding) {
  const int *found = finding->result.timetables[0].at;
  return !found && finding->has_evidence && inquiry->evidence->count
             ? evidence_timetable(inquiry->evidence, 0)
             : found;
}

void finding_free(Finding *finding) {
  json_decref(finding->certificate);
  connectivity_free(&finding->result);
}
