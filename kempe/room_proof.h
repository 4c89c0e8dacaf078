/* Verdicts under rooms and precedences. None carries over from the paper's model by itself. */
#ifndef KEMPE_ROOM_PROOF_H
#define KEMPE_ROOM_PROOF_H

#include "kempe/rules/orbit.h"
#include "model/json/document.h"

/* The rooms apply, and no F is chosen. Gives a checked certificate, and appends its argument in
 * words to `reason`. */
subdeg_status decide_with_rooms(const Instance *instance, SearchLimits limits, json_t **document,
                                Text *reason, subdeg_error *error);

/* Looks for a proof that no exchanges join two valid timetables, under the rooms if they apply.
 * `document` gets the checked "disconnected" certificate, or stays NULL. */
subdeg_status prove_apart(const Instance *instance, const int *one, const int *other,
                          SearchLimits limits, json_t **document, subdeg_error *error);

/* Reads a key of any certificate of a verdict, or else of the one that it wraps. */
json_t *claim_at(const json_t *document, const char *key);

/* Its first or second timetable, or NULL. */
const json_t *claimed_timetable(const json_t *document, size_t side);

#endif
