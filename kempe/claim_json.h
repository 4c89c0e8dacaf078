/* Writes a verdict with its proof; docs/certificates.md describes the format. */
#ifndef KEMPE_CLAIM_JSON_H
#define KEMPE_CLAIM_JSON_H

#include "kempe/connectivity.h"
#include "model/json/document.h"

/* Adds all but the header to `document`. `ordering` is needed for a corollary. */
subdeg_status put_claim(const Instance *instance, const Connectivity *result, const Ints *ordering,
                        json_t *document, subdeg_error *error);

/* Adds "held": the slots of the fixed vertices. */
subdeg_status put_placement(const Instance *instance, const Ints *fixed, const int *slots,
                            json_t *document, subdeg_error *error);

#endif
