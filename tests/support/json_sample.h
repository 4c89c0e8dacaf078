/* A JSON value with every type, and with the strings that need care. */
#ifndef TESTS_SUPPORT_JSON_SAMPLE_H
#define TESTS_SUPPORT_JSON_SAMPLE_H

#include "formats/json/document.h"

static inline json_t *json_of_every_kind(void) {
  return json_loads(
      "{\"z\": [0, -9223372036854775808, 0.1, 1e-06, true, false, null, {}, []],"
      " \"\": {\"\\u00e9\\n\": \"a\\u0000b\"}, \"a\": [\"\", \"\\\"/\\u007f\", \"\\\\\"]}",
      JSON_ALLOW_NUL, NULL);
}

#endif
