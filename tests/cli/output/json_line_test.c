/* Our printer of JSON lines against jansson's. */
#include "cli/output/json_line.h"
#include "tests/support/json_sample.h"
#include "tests/support/test.h"

TEST(a_json_line_is_what_jansson_prints) {
  SCOPED(text_free) Text line = {0};
  SCOPED(json_release) json_t *value = json_of_every_kind();
  char *wanted = json_dumps(value, JSON_LINE_FLAGS);
  append_json(&line, value);
  ck_assert_str_eq(line.at, wanted);
  free(wanted);
}
