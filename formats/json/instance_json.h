/* All of an instance as JSON: how one that was built in memory reaches the command, or a pickle. */
#ifndef FORMATS_JSON_INSTANCE_JSON_H
#define FORMATS_JSON_INSTANCE_JSON_H

#include "formats/json/document.h"
#include "model/draft.h"

#define INSTANCE_FORMAT "subdeg-instance"

/* True if the unread text starts as one. */
bool is_saved_instance(const Source *source);

/* The search space and the warnings are left out. */
subdeg_status instance_to_json(const Instance *instance, json_t **document, subdeg_error *error);

/* Checks every number, as the file may come from anywhere. `draft` holds no course yet. */
subdeg_status instance_from_json(const json_t *document, Draft *draft, subdeg_error *error);

#endif
