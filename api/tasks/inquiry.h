/* The steps of `connectivity`: a verdict, and then evidence if that is unknown. They share one time
 * limit. */
#ifndef API_TASKS_INQUIRY_H
#define API_TASKS_INQUIRY_H

#include "exact/analysis.h"
#include "kempe/result.h"
#include "kempe/rules/orbit.h"
#include "model/json/evidence_json.h"

typedef struct {
  const Instance *instance; /* in the search space that is asked about */
  const Analysis *analysis;
  const json_t *earlier; /* an array of its checked certificates for other neighbourhoods */
  double started;
  SearchLimits limits;
  double proof_time; /* 0 unless given */
  int samples;       /* -1 unless given */
  uint64_t seed;
  Evidence *evidence; /* holds the user's own timetables, and gains the samples */
  int given;          /* how many those are */
  bool saves_evidence;
} Inquiry;

/* Starts as {0}. */
typedef struct {
  json_t *certificate;
  Connectivity result;
  bool has_evidence;
  int sampled;
} Finding;

subdeg_status seek_verdict(const Inquiry *inquiry, Finding *finding, subdeg_error *error);
bool needs_evidence(const Inquiry *inquiry, const Finding *finding);

/* Sets `has_evidence`, unless two timetables are proved apart: that replaces the certificate. */
subdeg_status seek_evidence(const Inquiry *inquiry, Finding *finding, subdeg_error *error);

/* One to draw if the certificate has none, or NULL. */
const int *some_timetable(const Inquiry *inquiry, const Finding *finding);
void finding_free(Finding *finding);

#endif
