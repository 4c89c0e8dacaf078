/* The settings of the runs, whose slice is next, and when to give up. */
#include "connectivity/search/frozen/portfolio.h"

/* Tuned on the post-enrolment instances. Large raises are quick where a frozen set is near, and
 * small ones get closer on large, dense instances, so each list has both. Outsiders must be cheap,
 * and swaps need a longer memory. Beyond that, the optimum is flat. */
static const RepairSettings FOR_SINGLE_MOVES[PORTFOLIO_RUNS] = {
    {.first = {.clash = 110, .opening = 30, .full_slot = 30},
     .outsider = 2,
     .raise = {.clash = 9, .opening = 4, .full_slot = 1},
     .memory = 13,
     .forgotten_parts = 6},
    {.first = {.clash = 60, .opening = 20, .full_slot = 20},
     .outsider = 3,
     .raise = {.clash = 2, .opening = 1, .full_slot = 1},
     .memory = 20,
     .forgotten_parts = 5},
    {.first = {.clash = 120, .opening = 60, .full_slot = 30},
     .outsider = 3,
     .raise = {.clash = 3, .opening = 1, .full_slot = 1},
     .memory = 14,
     .forgotten_parts = 5},
};
static const RepairSettings FOR_SWAPS[PORTFOLIO_RUNS] = {
    {.first = {.clash = 220, .opening = 30, .full_slot = 22},
     .outsider = 3,
     .raise = {.clash = 9, .opening = 3, .full_slot = 2},
     .raise_of_swap = 6,
     .memory = 80,
     .forgotten_parts = 20},
    {.first = {.clash = 120, .opening = 30, .full_slot = 20},
     .outsider = 3,
     .raise = {.clash = 4, .opening = 1, .full_slot = 1},
     .raise_of_swap = 2,
     .memory = 80,
     .forgotten_parts = 10},
    {.first = {.clash = 60, .opening = 20, .full_slot = 20},
     .outsider = 3,
     .raise = {.clash = 2, .opening = 1, .full_slot = 1},
     .raise_of_swap = 1,
     .memory = 20,
     .forgotten_parts = 5},
};

/* A slice is this many ticks for each pair of events. Shorter ones would thrash the cache. */
enum { SLICE_TICKS_A_PAIR = 100 };

/* The search goes on while it has come within FIRST_REACH violations after a first stretch of work,
 * half of that after two, and so on down to LAST_REACH. Giving up sooner loses verdicts, and giving
 * up later delays an "unknown". */
enum { FIRST_REACH = 320, LAST_REACH = 8, MOST_STRETCHES = 512 };
static const long long STRETCH_TICKS_AN_EVENT = 1600000;

/* The cost of building the event graph, and of starting a run on it. */
enum { TICKS_A_PAIR_TO_BUILD = 10, TICKS_TO_START = 10000, TICKS_A_PAIR_TO_START = 5 };

/* A run's promise moves by one in so many parts towards each new result. Fewer follow luck. */
enum { SLICES_IN_A_PROMISE = 4 };

/* A tiny instance has few timetables, so the work on it is bounded by the cube of its events. */
enum { MOST_TICKS_A_TRIPLE = 4000 };

void portfolio_free(Portfolio *portfolio) {
  for (int run = 0; run < PORTFOLIO_RUNS; run++)
    repair_free(&portfolio->runs[run]);
  event_graph_free(&portfolio->graph);
}

static long long pairs_of_events(const Portfolio *portfolio) {
  return (long long)portfolio->graph.events * portfolio->graph.events;
}

subdeg_status portfolio_start(Portfolio *portfolio, const Subgraph *part, const Samples *samples,
                              Budget budget, subdeg_error *error) {
  portfolio->samples = samples;
  portfolio->nearest = INT_MAX;
  TRY(event_graph_init(&portfolio->graph, part, error));
  spend(budget, TICKS_A_PAIR_TO_BUILD * pairs_of_events(portfolio));
  return SUBDEG_OK;
}

/* Every other slice goes round, so that no run is written off for a bad start. */
static int choose_run(Portfolio *portfolio) {
  int slice = portfolio->slices++, best = 0;
  if (slice % 2 == 0)
    return slice / 2 % PORTFOLIO_RUNS;
  for (int run = 1; run < PORTFOLIO_RUNS; run++)
    best = portfolio->promise[run] < portfolio->promise[best] ? run : best;
  return best;
}

static subdeg_status load_sample(const Portfolio *portfolio, SlotSets *timetable,
                                 subdeg_error *error) {
  const Samples *samples = portfolio->samples;
  return sets_from_slots(portfolio->graph.part->instance,
                         samples->at[portfolio->starts % samples->count].at, timetable, error);
}

static subdeg_status start_run(Portfolio *portfolio, int run, Budget budget, subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets start = {0};
  const EventGraph *graph = &portfolio->graph;
  TRY(load_sample(portfolio, &start, error));
  spend(budget, TICKS_TO_START + TICKS_A_PAIR_TO_START * pairs_of_events(portfolio));
  return repair_start(&portfolio->runs[run], graph, &start,
                      (graph->has_swaps ? FOR_SWAPS : FOR_SINGLE_MOVES)[run],
                      (uint64_t)portfolio->starts++, error);
}

subdeg_status portfolio_advance(Portfolio *portfolio, Budget budget, SlotSets *frozen,
                                subdeg_error *error) {
  int number = choose_run(portfolio), fewest;
  Repair *run = &portfolio->runs[number];
  if (!run->candidate.graph)
    TRY(start_run(portfolio, number, budget, error));
  TRY(repair_run(run, portion_of(budget, SLICE_TICKS_A_PAIR * pairs_of_events(portfolio)), &fewest,
                 error));
  /* A set that melts away passes through few violations, which promise nothing. */
  bool has_failed = has_melted(run);
  int result = has_failed ? portfolio->graph.events : fewest;
  portfolio->promise[number] += (result - portfolio->promise[number]) / SLICES_IN_A_PROMISE;
  if (!has_failed)
    portfolio->nearest = min_int(portfolio->nearest, fewest);
  if (!has_failed && fewest == 0) {
    TRY(load_sample(portfolio, frozen, error));
    candidate_store(&run->candidate, frozen);
  }
  if (has_failed || fewest == 0)
    repair_free(run);
  return SUBDEG_OK;
}

static long long count_stretches(const Portfolio *portfolio) {
  return portfolio->ticks / (STRETCH_TICKS_AN_EVENT * portfolio->graph.events);
}

bool portfolio_is_far(const Portfolio *portfolio) {
  long long stretches = count_stretches(portfolio);
  return stretches && portfolio->nearest > LAST_REACH &&
         portfolio->nearest > FIRST_REACH / stretches;
}

bool portfolio_is_exhausted(const Portfolio *portfolio) {
  return count_stretches(portfolio) >= MOST_STRETCHES ||
         portfolio->ticks >
             MOST_TICKS_A_TRIPLE * pairs_of_events(portfolio) * portfolio->graph.events;
}
