/* The table of the searches that join two timetables, or prove them apart. */
#include "connectivity/reconfigure.h"

#include "connectivity/claim_json.h"
#include "connectivity/connectivity.h"
#include "connectivity/paths/join_attempt.h"
#include "connectivity/rules/separating.h"
#include "connectivity/separate.h"
#include "model/room_check.h"

/* In sweeps. A short walk joins most pairs, so the other searches wait for it. */
enum { SHORT_WALK = 2600, LONG_WALK = 1000000 };

enum { WALK, FULL_SEARCH, CLOSED_CLASS, PROOF, PATH_SEARCHES };

typedef struct {
  JoinRequest request;
  int max_states;
  Joiner joiner;
  JoinAttempt attempt;
  Decision proof;
  bool is_joined;
  Path *path;
} PathSearch;

static void path_search_free(PathSearch *search) {
  decision_free(&search->proof);
  attempt_free(&search->attempt);
  joiner_free(&search->joiner);
}

void path_free(Path *path) {
  moves_free(&path->moves);
  json_decref(path->separation);
  path->separation = NULL;
}

/* A full search of the part around `course` has failed to join the two. */
static subdeg_status certify_split(const Joiner *joiner, const int *from, const int *to, int course,
                                   json_t **document, subdeg_error *error) {
  const Instance *instance = joiner->instance;
  size_t events = (size_t)instance_events(instance);
  SCOPED(ints_free) Ints separating = {0};
  TRY(list_separating_events(&joiner->reduced, course, &separating, error));
  Connectivity borrowed = {
      .verdict = SUBDEG_DISCONNECTED,
      .argument = ARGUMENT_ENUMERATION,
      .proved = joiner->held,
      .remainder = joiner->reduced,
      .timetables = {{.at = (int *)to, .count = events}, {.at = (int *)from, .count = events}},
      .separating = separating,
      .split_course = course};
  return certify_apart(instance, &borrowed, document, error);
}

static subdeg_status finish_if_met(PathSearch *search, Budget budget, subdeg_error *error) {
  if (attempt_distance(&search->attempt))
    return SUBDEG_OK;
  search->is_joined = true;
  return attempt_finish(&search->attempt, search->request.max_moves, with_overdraft(budget),
                        &search->path->moves, error);
}

static bool after_short_walk(const void *search) {
  return attempt_has_walked(&((const PathSearch *)search)->attempt, SHORT_WALK);
}

static subdeg_status take_walk_turn(void *state, Turn *turn, subdeg_error *error) {
  PathSearch *search = state;
  TRY(attempt_walk(&search->attempt, after_short_walk(search) ? LONG_WALK : SHORT_WALK,
                   turn->budget, error));
  TRY(finish_if_met(search, turn->budget, error));
  return attempt_has_walked(&search->attempt, LONG_WALK) ? close_search(turn, NOTHING_TO_TELL)
                                                         : SUBDEG_OK;
}

static subdeg_status take_full_search_turn(void *state, Turn *turn, subdeg_error *error) {
  PathSearch *search = state;
  int split_course;
  TRY(attempt_search_parts(&search->attempt, (SearchLimits){search->max_states, turn->budget},
                           &split_course, error));
  if (split_course >= 0)
    return certify_split(&search->joiner, search->request.from, search->request.to, split_course,
                         &search->path->separation, error);
  TRY(finish_if_met(search, turn->budget, error));
  return close_unless_cut(turn, NOTHING_TO_TELL);
}

static subdeg_status take_closed_class_turn(void *state, Turn *turn, subdeg_error *error) {
  PathSearch *search = state;
  TRY(separate_timetables(search->joiner.instance, search->request.from, search->request.to,
                          (SearchLimits){search->max_states, turn->budget},
                          &search->path->separation, error));
  return close_unless_cut(turn, NOTHING_TO_TELL);
}

static subdeg_status take_proof_turn(void *state, Turn *turn, subdeg_error *error) {
  PathSearch *search = state;
  const Connectivity *result = &search->proof.result;
  if (!search->proof.instance)
    TRY(start_proving_connected(&search->proof, &search->joiner.held, search->request.to,
                                (SearchLimits){search->max_states, turn->budget}, error));
  TRY(continue_decision(&search->proof, turn->budget, error));
  if (can_go_on(&search->proof.schedule))
    return SUBDEG_OK;
  if (result->verdict != SUBDEG_CONNECTED)
    return close_search(turn, NOTHING_TO_TELL);
  subdeg_status status =
      join_by_proof(&search->joiner, &result->remainder, result->timetables[0].at, search->request,
                    with_overdraft(turn->budget), &search->path->moves, error);
  search->is_joined = status == SUBDEG_OK;
  /* A proof's moves can be too many where those of a walk are not. */
  return status == SUBDEG_LIMIT ? close_search(turn, NOTHING_TO_TELL) : status;
}

static bool without_rooms_to_obey(const void *search) {
  return !((const PathSearch *)search)->joiner.instance->rooms.apply;
}

/* A walk beats a proof, in time and in moves. So the proof, which guarantees moves, comes last. */
static const Search SEARCHES[PATH_SEARCHES] = {
    [WALK] = {"the walk", SHOWS_CONNECTED, .first_effort = 40, .take_turn = take_walk_turn},
    [FULL_SEARCH] = {"a full search", SHOWS_A_VERDICT, .first_effort = 10,
                     .take_turn = take_full_search_turn, .holds = without_rooms_to_obey,
                     .is_ready = after_short_walk},
    [CLOSED_CLASS] = {"closed classes", SHOWS_DISCONNECTED, .first_effort = 5,
                      .take_turn = take_closed_class_turn, .is_ready = after_short_walk},
    [PROOF] = {"the proof", SHOWS_CONNECTED, .first_effort = 5, .first_round = 4,
               .take_turn = take_proof_turn, .is_ready = after_short_walk},
};

static bool is_answered(const void *state) {
  const PathSearch *search = state;
  return search->is_joined || search->path->separation;
}

subdeg_status find_path(const Instance *instance, const int *from, const int *to,
                        const PathOptions *options, Path *path, subdeg_error *error) {
  SCOPED(path_search_free)
  PathSearch search = {.request = {from, to, options->max_moves},
                       .max_states = options->limits.max_states,
                       .attempt = {&search.joiner, options->seed, .listener = options->listener},
                       .path = path};
  Schedule schedule = {.searches = SEARCHES,
                       .count = PATH_SEARCHES,
                       .wanted = SHOWS_ANYTHING,
                       .state = &search,
                       .is_answered = is_answered};
  Budget budget = options->limits.budget;
  TRY(as_bad_input(check_valid(instance, from, error), error));
  TRY(as_bad_input(check_valid(instance, to, error), error));
  TRY(as_bad_input(check_fixed_agree(instance, from, to, error), error));
  TRY(joiner_init(&search.joiner, instance, from, error));
  TRY(attempt_start(&search.attempt, from, to, budget, error));
  TRY(finish_if_met(&search, budget, error));
  TRY(run_schedule(&schedule, budget, error));
  if (is_answered(&search))
    return SUBDEG_OK;
  int distance = attempt_distance(&search.attempt);
  if (can_go_on(&schedule))
    return FAIL(error, SUBDEG_LIMIT,
                "within the %s the walks came no nearer than %d event%s, which does not prove that "
                "no path exists; a larger limit could help",
                limit_name(budget), COUNTED(distance));
  return FAIL(error, SUBDEG_LIMIT,
              "every search has ended, and the walks came no nearer than %d event%s, which does "
              "not prove that no path exists; another seed could help",
              COUNTED(distance));
}
