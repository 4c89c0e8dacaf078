/* Writes a verdict with its proof; docs/reference/certificates.md describes the format. */
#ifndef CONNECTIVITY_CLAIM_JSON_H
#define CONNECTIVITY_CLAIM_JSON_H

#include "connectivity/result.h"
#include "formats/json/document.h"

/* The header of a certificate, with the instance's search space. */
subdeg_status new_certificate(const Instance *instance, json_t **document, subdeg_error *error);

/* Checks one that was just made, without solving or enumerating again. */
subdeg_status check_own_certificate(const Instance *instance, const json_t *document,
                                    subdeg_error *error);

/* The checked certificate of a result that is "disconnected" with the fixed vertices held where its
 * timetables have it. */
subdeg_status certify_apart(const Instance *instance, const Connectivity *result, json_t **document,
                            subdeg_error *error);

/* Turns the checked certificate of another search space into one for the instance's, if its verdict
 * carries over. Else `document` stays NULL. */
subdeg_status carry_certificate(const Instance *instance, const json_t *earlier, json_t **document,
                                subdeg_error *error);

/* Adds all but the header to `document`. `ordering` is needed for a corollary. */
subdeg_status put_claim(const Instance *instance, const Connectivity *result, const Ints *ordering,
                        json_t *document, subdeg_error *error);

/* Adds "held": the slots of the fixed vertices. */
subdeg_status put_placement(const Instance *instance, const Ints *fixed, const int *slots,
                            json_t *document, subdeg_error *error);

/* The first or second timetable of a certificate, or NULL. */
const json_t *claimed_timetable(const json_t *document, size_t side);

#endif
