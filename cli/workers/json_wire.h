/* JSON values as bytes between the processes of one run. Printing and parsing a row as text would
 * take longer than deciding a small graph. */
#ifndef CLI_WORKERS_JSON_WIRE_H
#define CLI_WORKERS_JSON_WIRE_H

#include "base/memory.h"

#include <jansson.h>

void json_to_wire(const json_t *value, Text *bytes);

/* NULL without memory, or if the bytes are not one whole value. */
json_t *json_from_wire(const char *bytes, size_t length);

#endif
