#include "connectivity/search/pins/pin_proof.h"

#include "connectivity/search/pins/way_search.h"
#include "exact/sat.h"

#include <limits.h>

enum { WAYS_FOUND = 64, WAYS_KEPT = 8, SEARCH_EFFORT = 3000000, CHAINS_PER_POLL = 2000 };

enum { TICKS_A_CHAIN = 60, TICKS_TO_ENCODE_A_LITERAL = 10 };
enum { POLLS_TO_LOAD = 200, LITERALS_THAT_HALVE_SPEED = 100000 };

/* Rivals rank highest, so that any other course may take their place; and a crowded rival above a
 * loose one, which is easier to move on. */
static void rank_courses(const Window *window, int course, int slot, int *ranking) {
  int weight[WINDOW_COURSES];
  for (int i = 0; i < window->courses; i++) {
    bool is_rival = window->adjacent[course] & window->can_use[slot] & only(i);
    int place = i;
    weight[i] = i == course ? INT_MIN : window_crowding(window, i) + (is_rival ? INT_MAX / 2 : 0);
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
    demands +=
        4 * size_of(held) + size_of(precondition.avoided.holders[slot] & window->can_use[slot] &
                                    ~window_neighbours(window, held));
  }
  return demands;
}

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
  for (proof->outcome = PIN_OPEN; sat.effort <= effort;) {
    Answer answer;
    TRY(sat_solve(&sat, &cnf, NULL, &answer, error));
    if (answer == ANSWER_UNSATISFIABLE)
      proof->outcome = PIN_PROVED;
    if (answer != ANSWER_SATISFIABLE)
      break;
    for (int t = 0; t < window->slots; t++) {
      proof->stuck.holders[t] = 0;
      FOR_COURSES (user, window->can_use[t])
        proof->stuck.holders[t] |=
            sat_holds(&sat, holds_variable(window, user, t)) ? only(user) : 0;
    }
    Way ways[WAYS_FOUND];
    long long search_effort = SEARCH_EFFORT;
    int count = find_ways(window, &pin, &proof->stuck, &search_effort, ways, WAYS_FOUND);
    if (count == 0) {
      proof->outcome = PIN_STUCK;
      break;
    }
    spend(budget, TICKS_A_CHAIN * (SEARCH_EFFORT - search_effort));
    sat.effort += 3 + (SEARCH_EFFORT - search_effort) / CHAINS_PER_POLL;
    TRY(learn_ways(window, &pin, ways, count, &cnf, &proof->step.ways, error));
  }
  proof->work = (double)(sat.effort + POLLS_TO_LOAD) *
                (1 + (double)cnf.literals.count / LITERALS_THAT_HALVE_SPEED);
  return SUBDEG_OK;
}
