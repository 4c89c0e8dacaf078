/* A JSON value on one line, exactly as jansson prints it. Its printer formats every number and
 * address with snprintf, which made it the slowest step of a batch's parent. */
#ifndef CLI_OUTPUT_JSON_LINE_H
#define CLI_OUTPUT_JSON_LINE_H

#include "base/memory.h"

#include <jansson.h>

#define JSON_LINE_FLAGS (JSON_ENCODE_ANY | JSON_REAL_PRECISION(12))

void append_json(Text *line, const json_t *value);

#endif
