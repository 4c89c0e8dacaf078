/* Collects the tests that TEST has registered, a test case for each file, and runs them. */
#include "tests/support/test.h"

#include <stdio.h>

static Suite *suite;

void register_test(const char *file, const TTest *test) {
  static const char *current_file;
  static TCase *current;
  if (!suite)
    suite = suite_create("subdeg");
  /* Check itself can pick only a whole file, by CK_RUN_CASE. */
  const char *wanted = getenv("SUBDEG_TEST");
  if (wanted && strcmp(wanted, test->name) != 0)
    return;
  if (!current_file || strcmp(file, current_file) != 0) {
    current_file = file;
    current = tcase_create(file);
    tcase_set_timeout(current, 300);
    suite_add_tcase(suite, current);
  }
  tcase_add_test(current, test);
}

int main(void) {
  SRunner *runner = srunner_create(suite);
  srunner_run_all(runner, CK_ENV);
  int run = srunner_ntests_run(runner), failed = srunner_ntests_failed(runner);
  srunner_free(runner);
  if (run == 0)
    fputs("no test ran\n", stderr);
  return run > 0 && failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
