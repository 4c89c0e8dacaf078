/* The turns that find a first timetable, or prove that there is none. */
#include "connectivity/turns/decision.h"

#include "connectivity/search/find_overfull.h"
#include "connectivity/search/reduce.h"
#include "model/room_check.h"

/* How much the SAT solver is asked. Local search finds timetables far better, so a large formula is
 * worth only a brief try at refuting it. */
typedef struct {
  int most_clauses, most_polls; /* 0 polls for no end */
} SolverAllowance;
static const SolverAllowance GLANCE = {.most_clauses = 20000, .most_polls = 1000};
static const SolverAllowance BRIEF = {.most_clauses = 500000, .most_polls = 20000};
static const SolverAllowance AMPLE = {.most_clauses = MAX_CLAUSES, .most_polls = 0};
/* In courses of the smallest part. The solver seldom refutes a larger one, however long it runs. */
enum { LARGEST_PART_FOR_AMPLE = 128 };

/* A greedy search for a clique has seen most of its chances by then, and is quadratic. */
static const long long TICKS_FOR_OVERFULL = 200 * TICKS_A_UNIT;

static subdeg_status refute_by_counting(Connectivity *proof, Budget budget, subdeg_error *error) {
  TRY(find_overfull(&proof->remainder, portion_of(with_overdraft(budget), TICKS_FOR_OVERFULL),
                    &proof->overfull, error));
  return proof->overfull.count ? conclude(proof, SUBDEG_INFEASIBLE, ARGUMENT_OVERFULL) : SUBDEG_OK;
}

static subdeg_status ask_solver(Connectivity *proof, TimetableQuery *query,
                                SolverAllowance allowance, Budget budget, subdeg_error *error) {
  Answer answer = ANSWER_UNKNOWN;
  if (estimate_clauses(&proof->remainder, NULL) <= allowance.most_clauses)
    TRY(ask_for_timetable(query, &proof->remainder, allowance.most_polls, budget, &answer,
                          &proof->timetables[0], error));
  return answer == ANSWER_UNSATISFIABLE ? conclude(proof, SUBDEG_INFEASIBLE, ARGUMENT_SAT)
                                        : SUBDEG_OK;
}

static subdeg_status look_briefly(Connectivity *result, Budget budget, subdeg_error *error) {
  SCOPED(timetable_query_free) TimetableQuery query = {0};
  bool rooms_bind = result->remainder.rooms_bind;
  if (!rooms_bind)
    TRY(refute_by_counting(result, budget, error));
  if (result->verdict == SUBDEG_INFEASIBLE)
    return SUBDEG_OK;
  TRY(find_by_eviction(&result->remainder, (EvictOptions){0, SHORT_EVICTION, budget},
                       &result->timetables[0], error));
  return result->timetables[0].at || rooms_bind ? SUBDEG_OK
                                                : ask_solver(result, &query, GLANCE, budget, error);
}

/* With fixed vertices, a timetable is all that the corollary may have lacked. */
static subdeg_status try_corollary_again(Decision *decision) {
  return decision->instance->fixed_by_user && decision->is_sparse && has_timetable(decision)
             ? conclude(&decision->result, SUBDEG_CONNECTED, ARGUMENT_SUBDEGENERACY)
             : SUBDEG_OK;
}

subdeg_status take_first_look(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  Connectivity *result = &decision->result;
  TRY(apply_rules(&result->remainder, true, turn->budget, error));
  if (!has_timetable(decision))
    TRY(look_briefly(result, with_overdraft(turn->budget), error));
  /* The steps let F move, so they could show only whether a timetable exists. */
  if (decision->instance->fixed_by_user && result->verdict != SUBDEG_INFEASIBLE)
    remainder_rewind(&result->remainder, 0);
  TRY(try_corollary_again(decision));
  return close_search(turn, NOTHING_TO_TELL);
}

/* Each turn has a search of its own. The longest is quadratic, so that a small instance with no
 * timetable fails at once. */
subdeg_status evict_for_longer(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  EvictOptions options = {.seed = MOST_SAMPLES + (uint64_t)decision->evictions++,
                          .max_steps = LONG_EVICTION * (instance_events(decision->instance) + 1LL),
                          .budget = turn->budget};
  if (!has_timetable(decision))
    TRY(find_by_eviction(&decision->result.remainder, options, &decision->result.timetables[0],
                         error));
  TRY(try_corollary_again(decision));
  return has_timetable(decision) ? close_search(turn, NOTHING_TO_TELL)
                                 : close_unless_cut(turn, "its longest run found none");
}

/* The paper's search space has the most rules, and an anchor spares the solver the equal slots. */
static subdeg_status start_refutation(Decision *decision, Budget budget, subdeg_error *error) {
  Connectivity *refutation = &decision->refutation;
  restart_proof(refutation, decision->instance, PAPERS_SPACE);
  TRY(remainder_init(&refutation->remainder, &refutation->proved, 0, error));
  TRY(apply_rules(&refutation->remainder, true, budget, error));
  if (!is_papers_space(space_of(decision->instance)))
    TRY(refute_by_counting(refutation, budget, error));
  if (refutation->verdict == SUBDEG_INFEASIBLE)
    return SUBDEG_OK;
  TRY(anchor_parts(&refutation->remainder, 0, with_overdraft(budget), error));
  return refute_by_counting(refutation, budget, error);
}

static subdeg_status choose_allowance(const Remainder *remainder, SolverAllowance *allowance,
                                      subdeg_error *error) {
  SCOPED(parts_free) Parts parts = {0};
  TRY(list_parts(remainder, &parts, error));
  *allowance = parts.count && parts.at[0].size > LARGEST_PART_FOR_AMPLE ? BRIEF : AMPLE;
  return SUBDEG_OK;
}

subdeg_status refute_by_solver(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  Connectivity *refutation = &decision->refutation;
  TimetableQuery *query = &decision->timetable_query;
  SolverAllowance allowance;
  if (has_timetable(decision))
    return close_search(turn, NOTHING_TO_TELL);
  if (!refutation->remainder.instance)
    TRY(start_refutation(decision, turn->budget, error));
  TRY(choose_allowance(&refutation->remainder, &allowance, error));
  if (refutation->verdict != SUBDEG_INFEASIBLE)
    TRY(ask_solver(refutation, query, allowance, turn->budget, error));
  if (refutation->verdict == SUBDEG_INFEASIBLE) {
    move_result(&decision->result, refutation);
    return SUBDEG_OK;
  }
  const Ints *clash_free = &refutation->timetables[0];
  if (!clash_free->at)
    return query->formula.remainder ? close_unless_cut(turn, "the solver gave up")
                                    : close_search(turn, "the formula would be too large");
  subdeg_status status = check_valid(decision->instance, clash_free->at, error);
  if (status == SUBDEG_CHECK_FAILED)
    return close_search(turn, "a timetable exists without the rooms");
  TRY(status);
  TRY(copy_ints(clash_free, &decision->result.timetables[0], error));
  TRY(try_corollary_again(decision));
  return close_search(turn, NOTHING_TO_TELL);
}
