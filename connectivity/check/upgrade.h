/* Certificates of earlier formats, as the present one has them. */
#ifndef CONNECTIVITY_CHECK_UPGRADE_H
#define CONNECTIVITY_CHECK_UPGRADE_H

#include "formats/json/document.h"

/* Version 1 of this was the format of all verdicts under rooms. */
#define ROOMS_FORMAT "subdeg-connectivity-with-rooms"

/* Gives a certificate of version 3 that is valid exactly if the old one is. */
subdeg_status upgrade_room_proof(const Instance *instance, const json_t *old, json_t **document,
                                 subdeg_error *error);

#endif
