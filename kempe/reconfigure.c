#include "kempe/reconfigure.h"

#include "kempe/claim_json.h"
#include "kempe/connectivity.h"
#include "kempe/paths/join.h"
#include "kempe/rules/separating.h"
#include "kempe/separate.h"
#include "model/moves.h"
#include "model/room_check.h"

enum { SHORT_WALK = 2600, LONG_WALK = 1000000 }; /* in sweeps */
enum { STALLED = 32 }; /* walks that stop within so many events point to a closed class */
static const double SHARE_FOR_SHORT_WALK = 0.5, SHARE_FOR_SEPARATION = 0.1,
                    SHARE_WHEN_STALLED = 0.4, SHARE_FOR_LONG_WALK = 0.8, SHARE_FOR_PROOF = 0.8;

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
  TRY(list_separating_events(&joiner->peeled, course, &separating, error));
  Connectivity borrowed = {
      .verdict = SUBDEG_DISCONNECTED,
      .argument = ARGUMENT_ENUMERATION,
      .proved = joiner->held,
      .remainder = joiner->peeled,
      .timetables = {{.at = (int *)to, .count = events}, {.at = (int *)from, .count = events}},
      .separating = separating,
      .split_course = course};
  return certify_apart(instance, &borrowed, document, error);
}

static subdeg_status follow_proof(const Joiner *joiner, const int *from, const int *to,
                                  const PathOptions *options, bool *is_joined, Moves *moves,
                                  subdeg_error *error) {
  SCOPED(connectivity_free) Connectivity proof = {0};
  TRY(prove_connected(&joiner->held, to, share_of(options->limits, SHARE_FOR_PROOF), &proof,
                      error));
  *is_joined = proof.verdict == SUBDEG_CONNECTED;
  return *is_joined ? join_by_proof(joiner, &proof.remainder, proof.timetables[0].at, from, to,
                                    options->limits.deadline, options->max_moves, moves, error)
                    : SUBDEG_OK;
}

/* A walk beats a proof, in time and in moves. So the proof, which guarantees moves, comes last. */
subdeg_status find_path(const Instance *instance, const int *from, const int *to,
                        const PathOptions *options, Path *path, subdeg_error *error) {
  SCOPED(joiner_free) Joiner joiner = {0};
  SearchLimits limits = options->limits;
  PartVerdict verdict;
  TRY(as_bad_input(check_valid(instance, from, error), error));
  TRY(as_bad_input(check_valid(instance, to, error), error));
  TRY(as_bad_input(check_fixed_agree(instance, from, to, error), error));
  TRY(joiner_init(&joiner, instance, from, error));
  BridgeSearch search = {{options->seed, SHORT_WALK,
                          share_of(limits, SHARE_FOR_SHORT_WALK).deadline, limits.deadline,
                          options->listener},
                         .max_states = limits.max_states};
  TRY(join_by_walking(&joiner, from, to, &search, options->max_moves, &verdict, &path->moves,
                      error));
  if (verdict == PART_SPLIT)
    return certify_split(&joiner, from, to, search.split_course, &path->separation, error);
  double share = search.nearest <= STALLED ? SHARE_WHEN_STALLED : SHARE_FOR_SEPARATION;
  if (verdict == PART_UNDECIDED)
    TRY(separate_timetables(instance, from, to, share_of(limits, share), &path->separation, error));
  if (verdict == PART_CONNECTED || path->separation)
    return SUBDEG_OK;

  int nearest = search.nearest;
  search.max_states = 0;
  search.walk.max_sweeps = LONG_WALK;
  search.walk.deadline = share_of(limits, SHARE_FOR_LONG_WALK).deadline;
  TRY(join_by_walking(&joiner, from, to, &search, options->max_moves, &verdict, &path->moves,
                      error));
  bool is_joined = verdict == PART_CONNECTED;
  if (!is_joined)
    TRY(follow_proof(&joiner, from, to, options, &is_joined, &path->moves, error));
  return is_joined ? SUBDEG_OK
                   : FAIL(error, SUBDEG_LIMIT,
                          "within the limits the walks came no nearer than %d event%s, which does "
                          "not prove that no path exists",
                          COUNTED(min_int(nearest, search.nearest)));
}
