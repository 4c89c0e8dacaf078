/* JSON values as bytes between processes. */
#include "cli/workers/json_wire.h"
#include "tests/support/json_sample.h"
#include "tests/support/test.h"

TEST(json_survives_the_wire_and_a_cut_is_noticed) {
  SCOPED(text_free) Text bytes = {0};
  SCOPED(json_release) json_t *value = json_of_every_kind();
  json_to_wire(value, &bytes);
  SCOPED(json_release) json_t *copy = json_from_wire(bytes.at, bytes.length);
  EXPECT(json_equal(value, copy));
  ck_assert_str_eq(json_object_iter_key(json_object_iter(copy)), "z");
  for (size_t length = 0; length < bytes.length; length++)
    EXPECT(!json_from_wire(bytes.at, length));
}
