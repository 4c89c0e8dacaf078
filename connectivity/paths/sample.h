/* Seeded timetables. They come from local search, so they are not uniform. */
#ifndef CONNECTIVITY_PATHS_SAMPLE_H
#define CONNECTIVITY_PATHS_SAMPLE_H

#include "base/budget.h"
#include "model/instance.h"

#include <stdint.h>

typedef struct {
  uint64_t seed;
  int number;      /* each has a search of its own, which shares nothing with the others */
  const int *like; /* if not NULL, the fixed vertices keep the slots that they have here */
  Budget budget;
} SampleOptions;

/* Gives a checked timetable, which obeys the rooms if they apply. SUBDEG_LIMIT if none was found,
 * which does not prove that none exists. */
subdeg_status draw_sample(const Instance *instance, SampleOptions options, Ints *slot_of,
                          subdeg_error *error);

#endif
