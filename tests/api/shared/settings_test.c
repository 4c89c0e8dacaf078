/* The command and the library read a setting alike, and each takes all that its releases took. */
#include "api/options.h"
#include "cli/options/parse.h"
#include "tests/support/test.h"

#include <stdio.h>

/* One setting, as both have read it. */
typedef struct {
  Options command;
  subdeg_options *library;
  subdeg_error command_error, library_error;
} Readings;

static void readings_free(Readings *readings) {
  options_free(&readings->command);
  subdeg_options_free(readings->library);
}

static Readings read_both(const char *name, const char *value) {
  Readings readings = {0};
  char word[100], *words[] = {word};
  snprintf(word, sizeof word, "--%s=%s", name, value);
  options_parse(CONNECTIVITY, "connectivity", 1, words, &readings.command, &readings.command_error);
  OK(subdeg_options_new(&readings.library, &error));
  subdeg_options_set(readings.library, name, value, &readings.library_error);
  return readings;
}

static Readings accepted_by_both(const char *name, const char *value) {
  Readings readings = read_both(name, value);
  REQUIRE(readings.command_error.status == SUBDEG_OK, "%s", readings.command_error.message);
  REQUIRE(readings.library_error.status == SUBDEG_OK, "%s", readings.library_error.message);
  return readings;
}

static bool are_equal(NeighbourhoodList one, NeighbourhoodList other) {
  return one.count == other.count && !memcmp(one.at, other.at, one.count * sizeof *one.at);
}

TEST(moves_keep_their_order_and_count_once) {
  const struct {
    const char *text;
    NeighbourhoodList moves;
  } cases[] = {{"swap", {{MOVES_SWAP}, 1}},
               {"Kempe, SINGLE,kempe,", {{MOVES_KEMPE, MOVES_SINGLE}, 2}},
               {"all", {{MOVES_SINGLE, MOVES_SWAP, MOVES_KEMPE}, 3}}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    SCOPED(readings_free) Readings read = accepted_by_both("moves", cases[i].text);
    EXPECT(are_equal(read.command.connectivity.moves, cases[i].moves));
    EXPECT(are_equal(read.library->moves, cases[i].moves));
  }
}

TEST(seconds_may_have_a_unit_and_zero_is_no_limit) {
  const struct {
    const char *text;
    double in_command, in_library;
  } cases[] = {{"2.5", 2.5, 2.5},  {"2.5s", 2.5, 2.5},          {" 1e2", 100, 100},
               {"0", INFINITY, 0}, {"inf", INFINITY, INFINITY}, {"1e10", INFINITY, 1e10}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    SCOPED(readings_free) Readings read = accepted_by_both("time-limit", cases[i].text);
    EXPECT(read.command.time_limit == cases[i].in_command);
    EXPECT(read.library->time_limit == cases[i].in_library);
  }
}

TEST(seeds_and_work_limits_are_whole_numbers) {
  const char *const texts[] = {"0", "-0", "+7", "007", "999999999999"};
  for (size_t i = 0; i < COUNT_OF(texts); i++) {
    long long number = strtoll(texts[i], NULL, 10);
    SCOPED(readings_free) Readings seed = accepted_by_both("seed", texts[i]);
    SCOPED(readings_free) Readings work = accepted_by_both("work-limit", texts[i]);
    EXPECT(seed.command.seed == number && seed.library->seed == (uint64_t)number);
    EXPECT(work.command.connectivity.work_limit == number && work.library->work_limit == number);
  }
}

TEST(only_the_library_takes_a_seed_that_json_would_round) {
  SCOPED(readings_free) Readings exact = accepted_by_both("seed", "9007199254740991");
  SCOPED(readings_free) Readings rounded = read_both("seed", "9007199254740992");
  SCOPED(readings_free) Readings largest = read_both("seed", "18446744073709551615");
  EXPECT(exact.command.seed == (1LL << 53) - 1);
  EXPECT(rounded.command_error.status == SUBDEG_BAD_INPUT && rounded.library->seed == 1ULL << 53);
  EXPECT(largest.command_error.status == SUBDEG_BAD_INPUT && largest.library->seed == UINT64_MAX);
  const char *const bad[] = {"18446744073709551616", "-1", "", "1.5", " 1", "0x1"};
  for (size_t i = 0; i < COUNT_OF(bad); i++) {
    SCOPED(readings_free) Readings read = read_both("seed", bad[i]);
    EXPECT(read.command_error.status == SUBDEG_BAD_INPUT);
    EXPECT(read.library_error.status == SUBDEG_BAD_INPUT && read.library->seed == 1);
  }
}

TEST(a_bad_value_gets_the_same_message_and_changes_nothing) {
  const char *const bad[][3] = {{"moves", "single,swop", "did you mean 'swap'?"},
                                {"moves", "", "expected one of"},
                                {"moves", "all,swap", "'all' is not one of"},
                                {"solution-format", "x", "'x' is not one of"},
                                {"time-limit", "nan", "seconds"},
                                {"time-limit", "-1", "seconds"},
                                {"time-limit", "1,5", "seconds"},
                                {"time-limit", "5m", "seconds"},
                                {"work-limit", "1e3", "units of work"},
                                {"samples", "10001", "from 0 to 10000"},
                                {"max-states", "0", "from 1 to"}};
  const subdeg_options defaults = default_options();
  for (size_t i = 0; i < COUNT_OF(bad); i++) {
    SCOPED(readings_free) Readings read = read_both(bad[i][0], bad[i][1]);
    REQUIRE(strstr(read.library_error.message, bad[i][2]), "%s", read.library_error.message);
    ck_assert_str_eq(read.command_error.message + strlen("--"), read.library_error.message);
    EXPECT(are_equal(read.library->moves, defaults.moves));
    EXPECT(read.library->solution_format == defaults.solution_format);
    EXPECT(read.library->time_limit == defaults.time_limit);
  }
}
