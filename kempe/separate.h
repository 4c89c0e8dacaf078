/* Proves that no exchanges join two given timetables. */
#ifndef KEMPE_SEPARATE_H
#define KEMPE_SEPARATE_H

#include "kempe/rules/orbit.h"
#include "model/json/document.h"

/* Looks for a closed class; the timetables agree on a chosen F. `document` gets the checked
 * "disconnected" certificate, or stays NULL. */
subdeg_status separate_timetables(const Instance *instance, const int *one, const int *other,
                                  SearchLimits limits, json_t **document, subdeg_error *error);

#endif
