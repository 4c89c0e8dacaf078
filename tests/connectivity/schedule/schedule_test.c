/* The schedule with searches that only count, and the limits of real runs on tiny instances. */
#include "connectivity/schedule/schedule.h"
#include "tests/connectivity/decide.h"
#include "tests/connectivity/world.h"
#include "tests/support/test.h"

enum { STEADY, GREEDY, WAITING, TOY_SEARCHES };

typedef struct {
  Schedule schedule;
  long long units[TOY_SEARCHES];
  long long answer_at; /* units of the steady search; 0 for never */
} ToyRun;

static subdeg_status work_steadily(void *state, Turn *turn, subdeg_error *error) {
  ToyRun *run = state;
  (void)error;
  for (; !is_spent(turn->budget) && (!run->answer_at || run->units[STEADY] < run->answer_at);
       run->units[STEADY]++)
    spend(turn->budget, TICKS_A_UNIT);
  return SUBDEG_OK;
}

/* Overdraws each turn by far, and closes after three. */
static subdeg_status work_greedily(void *state, Turn *turn, subdeg_error *error) {
  ToyRun *run = state;
  (void)error;
  spend(turn->budget, 100 * TICKS_A_UNIT);
  run->units[GREEDY] += 100;
  return run->units[GREEDY] == 300 ? close_search(turn, "it is full") : SUBDEG_OK;
}

static subdeg_status work_once(void *state, Turn *turn, subdeg_error *error) {
  (void)error;
  ((ToyRun *)state)->units[WAITING]++;
  return close_search(turn, NOTHING_TO_TELL);
}

static bool after_greedy(const void *run) {
  return is_closed(&((const ToyRun *)run)->schedule, GREEDY);
}

static bool has_answer(const void *state) {
  const ToyRun *run = state;
  return run->answer_at && run->units[STEADY] == run->answer_at;
}

static const Search TOYS[TOY_SEARCHES] = {
    [STEADY] = {"steady", SHOWS_CONNECTED, .first_effort = 2, .take_turn = work_steadily},
    [GREEDY] = {"greedy", SHOWS_DISCONNECTED, .first_effort = 1, .take_turn = work_greedily},
    [WAITING] = {"waiting", SHOWS_CONNECTED, .first_effort = 1, .take_turn = work_once,
                 .is_ready = after_greedy},
};

static Meter run_toys(ToyRun *run, unsigned wanted, long long work_limit) {
  Meter meter = start_meter(work_limit, NO_DEADLINE);
  run->schedule = (Schedule){TOYS, TOY_SEARCHES, wanted, run, .is_answered = has_answer};
  OK(run_schedule(&run->schedule, budget_of(&meter), &error));
  return meter;
}

TEST(a_search_that_overdraws_waits_until_the_others_have_caught_up) {
  ToyRun run = {.answer_at = 126}; /* the efforts of six rounds */
  Meter meter = run_toys(&run, SHOWS_ANYTHING, 0);
  EXPECT(run.units[GREEDY] == 100 && run.units[WAITING] == 0 && work_done(&meter) == 226);
  EXPECT(!can_go_on(&run.schedule));
}

TEST(a_stopped_schedule_tells_open_searches_from_closed_ones) {
  ToyRun run = {0};
  Endings endings = {0};
  Meter meter = run_toys(&run, SHOWS_ANYTHING, 5000);
  list_endings(&run.schedule, &endings);
  EXPECT(work_done(&meter) == 5000 && run.units[WAITING] == 1 && endings.count == 2);
  EXPECT(!strcmp(endings.at[0].name, "steady") && !endings.at[0].closed_because);
  EXPECT(!strcmp(endings.at[1].closed_because, "it is full"));
}

TEST(a_search_that_cannot_show_what_is_wanted_gets_no_turn) {
  ToyRun run = {0};
  Meter meter = run_toys(&run, SHOWS_DISCONNECTED, 0);
  EXPECT(work_done(&meter) == 300 && run.units[STEADY] == 0 && run.units[WAITING] == 0);
}

TEST(the_work_at_which_the_clock_stopped_a_run_stops_it_there_again) {
  for (uint64_t seed = 0; seed < 200; seed++) {
    Interruptions interruptions = {0};
    Meter timed = start_meter(0, (Deadline){INFINITY, &interruptions});
    Random random = {seed};
    int longest_step = (int)(3 * TICKS_A_UNIT / (1 + (int)seed));
    int steps = 0, steps_again = 0;
    for (; !is_spent(budget_of(&timed)); steps++) {
      spend(budget_of(&timed), random_below(&random, longest_step));
      interruptions.is_cancelled = steps >= 20;
    }
    Meter counted = start_meter(work_done(&timed), NO_DEADLINE);
    for (random = (Random){seed}; !is_spent(budget_of(&counted)); steps_again++)
      spend(budget_of(&counted), random_below(&random, longest_step));
    EXPECT(steps_again == steps && work_done(&counted) == work_done(&timed));
  }
}

/* With hardly any enumeration allowed, these take several units of work. */
TEST(a_work_limit_gives_the_unlimited_verdict_or_an_honest_unknown) {
  int stopped = 0;
  for (int seed = 0; seed < 600; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(finding_free) Finding whole = {0};
    if (!world_build(&world, seed, space_number(seed)))
      continue;
    Inquiry wishes = {.instance = &world.instance, .max_states = 1};
    OK(inquire_and_verify(wishes, &whole, &error));
    EXPECT(!whole.more_could_help);
    for (wishes.work_limit = whole.work; wishes.work_limit > 0; wishes.work_limit /= 2) {
      SCOPED(finding_free) Finding cut = {0};
      OK(inquire_and_verify(wishes, &cut, &error));
      bool is_same = json_equal(cut.certificate, whole.certificate);
      REQUIRE(is_same || (cut.more_could_help && wishes.work_limit < whole.work), "seed %d", seed);
      EXPECT(cut.work <= wishes.work_limit);
      stopped += cut.more_could_help;
    }
  }
  REQUIRE(stopped > 20, "%d", stopped);
}
