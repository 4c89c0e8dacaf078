/* Proves that no moves join some timetables, by a closed class. */
#ifndef CONNECTIVITY_SEPARATE_H
#define CONNECTIVITY_SEPARATE_H

#include "connectivity/result.h"
#include "connectivity/rules/orbit.h"
#include "connectivity/search/frozen/frozen_set.h"
#include "formats/json/document.h"

/* Concludes "disconnected" if a class separates two of the samples, of an instance with no chosen
 * F. `kept_events` events, which increase, are kept in it; it may be NULL. */
subdeg_status separate_samples(const Instance *instance, const Samples *samples,
                               const Ints *kept_events, SearchLimits limits, Connectivity *result,
                               subdeg_error *error);

/* The same for a frozen set alone, which is quick to find. Kempe exchanges have none. */
subdeg_status separate_by_frozen_set(const Instance *instance, const Samples *samples,
                                     Budget budget, Connectivity *result, subdeg_error *error);

/* Concludes "disconnected" unless the set is empty. */
subdeg_status conclude_frozen(const Instance *instance, const Frozen *frozen, Connectivity *result,
                              subdeg_error *error);

/* The two are valid, and agree on the fixed vertices. `document` gets the checked "disconnected"
 * certificate, or stays NULL. */
subdeg_status separate_timetables(const Instance *instance, const int *one, const int *other,
                                  SearchLimits limits, json_t **document, subdeg_error *error);

#endif
