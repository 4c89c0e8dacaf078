/* Progress and time left, on standard error. */
#ifndef CLI_OUTPUT_PROGRESS_H
#define CLI_OUTPUT_PROGRESS_H

#include "cli/options/options.h"

typedef struct {
  bool enabled;
  double started, last_shown, interval;
} Progress;

Progress progress_start(const Options *options);

/* `share` is the part of the work that is done, or 0 where nobody can know. */
void progress_update(Progress *progress, long long rows, double share, const char *current);

#endif
