/* Moves from one timetable to another. */
#ifndef CONNECTIVITY_RECONFIGURE_H
#define CONNECTIVITY_RECONFIGURE_H

#include "connectivity/paths/walk.h"
#include "connectivity/rules/enumerate.h"
#include "connectivity/rules/orbit.h"
#include "formats/json/document.h"

typedef struct {
  SearchLimits limits;
  size_t max_moves;
  uint64_t seed;
  WalkListener listener;
} PathOptions;

/* Far more than a shortened walk needs, and still a file that can be read and checked. */
static inline size_t default_max_moves(const Instance *instance) {
  return 100000 + 100 * (size_t)instance_events(instance);
}

/* Starts as {0}. */
typedef struct {
  Moves moves;        /* of events; checked */
  json_t *separation; /* if not NULL there is no path, and this checked certificate shows it */
} Path;

/* `from` and `to` give each event its slot. They and every move obey the rooms, if those apply.
 * The budget must have a meter.
 * SUBDEG_LIMIT if neither moves nor a separation were found within the limits. */
subdeg_status find_path(const Instance *instance, const int *from, const int *to,
                        const PathOptions *options, Path *path, subdeg_error *error);
void path_free(Path *path);

#endif
