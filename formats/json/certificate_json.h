/* The file form of a certificate; docs/reference/certificates.md describes it. */
#ifndef FORMATS_JSON_CERTIFICATE_JSON_H
#define FORMATS_JSON_CERTIFICATE_JSON_H

#include "formats/json/document.h"
#include "model/check.h"

#define CERTIFICATE_FORMAT "subdeg-certificate"

subdeg_status certificate_to_json(const Problem *problem, const Certificate *certificate,
                                  json_t **document, subdeg_error *error);

/* Reads the document into `certificate` and checks all of it against `problem`. */
subdeg_status verify_certificate(const Problem *problem, const json_t *document,
                                 Certificate *certificate, subdeg_error *error);

#endif
