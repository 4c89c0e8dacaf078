/* All that `connectivity` does for one instance and search space: the verdict with its checked
 * certificate, advice, and evidence for an unknown one. They share one schedule. */
#ifndef CONNECTIVITY_INQUIRY_H
#define CONNECTIVITY_INQUIRY_H

#include "connectivity/schedule/schedule.h"
#include "connectivity/search/advice.h"
#include "exact/analysis.h"
#include "formats/json/evidence_json.h"

enum { SAMPLES_NOT_GIVEN = -1 };

typedef struct {
  const Instance *instance; /* in the search space that is asked about */
  const Analysis *analysis;
  const json_t *earlier; /* an array of its checked certificates for other neighbourhoods */
  int max_states;
  long long work_limit; /* 0 for none */
  Deadline deadline;
  double proof_seconds; /* after which only the evidence goes on; 0 for no such limit */
  int samples;
  uint64_t seed;
  Evidence *evidence; /* holds the user's own timetables, and gains the samples */
  bool saves_evidence;
} Inquiry;

/* Starts as {0}. */
typedef struct {
  subdeg_verdict verdict;
  json_t *certificate;
  Ints timetable; /* a valid one, to draw if the certificate has none; may be empty */
  Advice advice;  /* unknown or disconnected */
  long long work;

  /* For an unknown verdict. */
  Text explanation; /* why each search ended */
  bool more_could_help;
  bool has_evidence;
  int sampled, untried_groups;
} Finding;

subdeg_status inquire(const Inquiry *inquiry, Finding *finding, subdeg_error *error);
void finding_free(Finding *finding);

#endif
