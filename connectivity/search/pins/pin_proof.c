/* The loop between the solver and the search for ways. See "The formula" in docs/proofs/pins.md. */
#include "connectivity/search/pins/pin_proof.h"

#include "connectivity/search/pins/way_search.h"
#include "exact/sat.h"

#include <limits.h>

/* For each timetable that the solver offers. Keeping more ways needs fewer calls of the solver, and
 * makes the formula and the certificate longer. Finding more gives a better choice of them. */
enum { WAYS_FOUND = 64, WAYS_KEPT = 8 };
/* The chains to look at before a timetable counts as stuck. More finds longer ways, and is all lost
 * on one that really is. */
enum { SEARCH_EFFORT = 3000000 };
/* Far fewer timetables have a course in a slot than lack it, so that demand counts for more. */
enum { COST_OF_HOLDING = 4 };

enum { TICKS_A_CHAIN = 60, TICKS_TO_ENCODE_A_LITERAL = 10 };
/* These put all work on a pin in terms of the solver's polls. */
enum {
  CHAINS_PER_POLL = 2000,
  POLLS_A_CALL = 3,
  POLLS_TO_LOAD = 200,
  LITERALS_THAT_HALVE_SPEED = 100000
};

/* Rivals rank highest, so that any other course may take their place; and a crowded rival above a
 * loose one, which is easier to move on. */
static void rank_courses(const Window *window, int course, int slot, int *ranking) {
  int weight[WINDOW_COURSES];
  for (int i = 0; i < window->courses; i++) {
    bool is_rival = window->adjacent[course] & window->can_use[slot] & only(i);
    weight[i] = window_crowding(window, i);
    if (i == course)
      weight[i] = INT_MIN;
    else if (is_rival)
      weight[i] += INT_MAX / 2;
    /* An insertion sort, which keeps equal weights in the order of the courses. */
    int place = i;
    for (; place > 0 && weight[ranking[place - 1]] > weight[i]; place--)
      ranking[place] = ranking[place - 1];
    ranking[place] = i;
  }
}

/* A way that demands little excludes many timetables. */
static int demands_of(const Window *window, const Pin *pin, const Way *way) {
  Precondition precondition;
  int demands = 0;
  way_precondition(window, pin, way, &precondition);
  for (int slot = 0; slot < window->slots; slot++) {
    CourseSet held = precondition.held.holders[slot];
    CourseSet could_be_there = window->can_use[slot] & ~window_neighbours(window, held);
    CourseSet avoided = precondition.avoided.holders[slot] & could_be_there;
    demands += COST_OF_HOLDING * size_of(held) + size_of(avoided);
  }
  return demands;
}

/* Keeps those that demand least. */
static subdeg_status learn_ways(const Window *window, const Pin *pin, const Way *ways, int count,
                                Cnf *cnf, Ways *learned, subdeg_error *error) {
  int demands[WAYS_FOUND] = {0};
  for (int i = 0; i < count; i++)
    demands[i] = demands_of(window, pin, &ways[i]);
  for (int kept = 0; kept < min_int(count, WAYS_KEPT); kept++) {
    int best = 0;
    for (int i = 1; i < count; i++)
      best = demands[i] < demands[best] ? i : best;
    demands[best] = INT_MAX;
    TRY(exclude_way(window, pin, &ways[best], cnf, error));
    push_way(learned, &ways[best]);
  }
  return MEMORY_STATUS(*learned, error);
}

static void read_solution(const Window *window, const Sat *sat, WindowState *state) {
  for (int slot = 0; slot < window->slots; slot++) {
    state->holders[slot] = 0;
    FOR_COURSES (course, window->can_use[slot])
      if (sat_holds(sat, holds_variable(window, course, slot)))
        state->holders[slot] |= only(course);
  }
}

subdeg_status prove_pin(const Window *window, int course, int slot, long long effort, Budget budget,
                        PinProof *proof, subdeg_error *error) {
  SCOPED(cnf_free) Cnf cnf = {0};
  SCOPED(sat_close) Sat sat = {.budget = budget, .max_effort = effort};
  int ranking[WINDOW_COURSES] = {0};
  rank_courses(window, course, slot, ranking);
  proof->step.slot = window->slot[slot];
  for (int i = 0; i < window->courses; i++)
    ints_push(&proof->step.ranking, window->course[ranking[i]]);
  Pin pin = make_pin(window, course, slot, ranking);
  TRY(encode_stuck_timetable(window, &pin, &cnf, error));
  spend(budget, TICKS_TO_ENCODE_A_LITERAL * (long long)cnf.literals.count);
  proof->outcome = PIN_OPEN;
  while (sat.effort <= effort) {
    Answer answer;
    TRY(sat_solve(&sat, &cnf, NULL, &answer, error));
    if (answer == ANSWER_UNSATISFIABLE)
      proof->outcome = PIN_PROVED;
    if (answer != ANSWER_SATISFIABLE)
      break;
    read_solution(window, &sat, &proof->stuck);
    Way ways[WAYS_FOUND];
    long long search_effort = SEARCH_EFFORT;
    int count = find_ways(window, &pin, &proof->stuck, &search_effort, ways, WAYS_FOUND);
    if (count == 0) {
      proof->outcome = PIN_STUCK;
      break;
    }
    long long chains = SEARCH_EFFORT - search_effort;
    spend(budget, TICKS_A_CHAIN * chains);
    sat.effort += POLLS_A_CALL + chains / CHAINS_PER_POLL;
    TRY(learn_ways(window, &pin, ways, count, &cnf, &proof->step.ways, error));
  }
  proof->work = (double)(sat.effort + POLLS_TO_LOAD) *
                (1 + (double)cnf.literals.count / LITERALS_THAT_HALVE_SPEED);
  return SUBDEG_OK;
}
