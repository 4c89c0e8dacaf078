/* TEST(name) defines a Check test and adds it to the test case named after its file. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include "base/status.h"

#include <check.h>

void register_test(const char *file, const TTest *test);

#define TEST(name)                                                                                 \
  static void name##_body(void);                                                                   \
  __attribute__((constructor)) static void name##_register(void);                                  \
  START_TEST(name) {                                                                               \
    name##_body();                                                                                 \
  }                                                                                                \
  END_TEST                                                                                         \
  static void name##_register(void) {                                                              \
    register_test(__FILE__, name);                                                                 \
  }                                                                                                \
  static void name##_body(void)

/* Check's own assertions write to a pipe even when they pass, which is too slow in a loop. */
#define REQUIRE(condition, ...)                                                                    \
  do {                                                                                             \
    if (!(condition)) {                                                                            \
      ck_abort_msg(__VA_ARGS__);                                                                   \
      abort();                                                                                     \
    }                                                                                              \
  } while (0)
#define EXPECT(condition) REQUIRE(condition, "expected %s", #condition)

/* The call takes `&error` as its last argument. */
#define OK(call)                                                                                   \
  do {                                                                                             \
    subdeg_error error = {0};                                                                      \
    REQUIRE((call) == SUBDEG_OK, "%s: %s", #call, error.message);                                  \
  } while (0)

#define FAILS(call, wanted, words)                                                                 \
  do {                                                                                             \
    subdeg_error error = {0};                                                                      \
    REQUIRE((call) == (wanted) && strstr(error.message, words), "%s: got '%s'", #call,             \
            error.message);                                                                        \
  } while (0)

#include <stdlib.h>
#include <string.h>

#endif
