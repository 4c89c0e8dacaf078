/* How a file names its search space. */
#ifndef FORMATS_JSON_SPACE_JSON_H
#define FORMATS_JSON_SPACE_JSON_H

#include "formats/json/document.h"
#include "model/search_space.h"

/* The position of the string under `key` among `names`, which end with NULL. */
subdeg_status document_choice(const json_t *object, const char *key, const char *const *names,
                              int *choice, subdeg_error *error);

/* Adds "neighbourhood", and "rooms" if they apply. */
subdeg_status put_space(json_t *object, SearchSpace space, subdeg_error *error);

/* Reads those keys. Without them it is the paper's. */
subdeg_status read_space(const json_t *object, SearchSpace *space, subdeg_error *error);

/* An older `verify` takes every move for a Kempe exchange. So a file with other moves must have at
 * least the version that it refuses. */
subdeg_status require_version(const json_t *document, bool is_needed, int version,
                              subdeg_error *error);

#endif
