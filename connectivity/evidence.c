/* Samples timetables and joins them into groups. A group goes by its first timetable, its leader.
 */
#include "connectivity/evidence.h"

#include "connectivity/paths/sample.h"
#include "connectivity/separate.h"

/* Each group gets walks of so many lengths, each GROWTH times the last. The first joins most dense
 * instances; the last takes minutes on a large one. */
enum { WALK_LENGTHS = 4, FIRST_SWEEPS = 16000, GROWTH = 4 };
/* Below so many events walks are cheap, and a group tries several others at each length. */
enum { FEW_EVENTS = 256 };
enum { MOST_MOVES = 1 << 20 }; /* of one link, which bounds the file */
enum { NO_GROUP = -1 };

void gathering_free(Gathering *gathering) {
  attempt_free(&gathering->walk.attempt);
  joiner_free(&gathering->joiner);
  ints_free(&gathering->failed_walks);
  ints_free(&gathering->is_tested);
}

static subdeg_status add_samples(Gathering *gathering, Budget budget, subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  Evidence *evidence = gathering->evidence;
  while (!gathering->is_sampling_over && gathering->sampled < gathering->wanted_samples) {
    SampleOptions options = {gathering->seed, gathering->sampled,
                             evidence->count ? evidence_timetable(evidence, 0) : NULL, budget};
    subdeg_status status = draw_sample(gathering->instance, options, &slot_of, error);
    if (status == SUBDEG_LIMIT && is_spent(budget))
      return SUBDEG_OK;
    if (status == SUBDEG_LIMIT)
      break;
    TRY(status);
    TRY(evidence_add_timetable(evidence, &slot_of, error));
    gathering->sampled++;
  }
  gathering->is_sampling_over = true;
  return SUBDEG_OK;
}

static bool is_leader(const Gathering *gathering, int timetable) {
  return gathering->evidence->leader.at[timetable] == timetable;
}

static int failed_walks_of(const Gathering *gathering, int timetable) {
  const Ints *failed = &gathering->failed_walks;
  return (size_t)timetable < failed->count ? failed->at[timetable] : 0;
}

/* The leader that is due the shortest walk, or NO_GROUP. `length` numbers that walk's length. */
static int next_walker(const Gathering *gathering, int *length) {
  int most_partners = 1 + FEW_EVENTS / ((int)gathering->evidence->events + 1);
  int walker = NO_GROUP;
  *length = WALK_LENGTHS;
  for (int timetable = 1, earlier_groups = 1; timetable < gathering->evidence->count; timetable++) {
    if (!is_leader(gathering, timetable))
      continue;
    int due = failed_walks_of(gathering, timetable) / min_int(most_partners, earlier_groups++);
    if (due < *length) {
      *length = due;
      walker = timetable;
    }
  }
  return walker;
}

/* A leader goes round the earlier ones. */
static int next_target(const Gathering *gathering, int walker) {
  int group = failed_walks_of(gathering, walker) % evidence_group_of(gathering->evidence, walker);
  int target = 0;
  while (!is_leader(gathering, target) || group-- > 0)
    target++;
  return target;
}

static subdeg_status start_walk(Gathering *gathering, Budget budget, subdeg_error *error) {
  const Evidence *evidence = gathering->evidence;
  int length, walker = next_walker(gathering, &length);
  gathering->is_walking = walker != NO_GROUP;
  if (!gathering->is_walking)
    return SUBDEG_OK;
  if (!gathering->joiner.instance)
    TRY(joiner_init(&gathering->joiner, gathering->instance, evidence_timetable(evidence, 0),
                    error));
  gathering->walk.start = walker;
  gathering->walk.target = next_target(gathering, walker);
  for (gathering->walk.sweeps = FIRST_SWEEPS; length > 0; length--)
    gathering->walk.sweeps *= GROWTH;
  attempt_free(&gathering->walk.attempt);
  gathering->walk.attempt =
      (JoinAttempt){&gathering->joiner, .seed = gathering->seed + gathering->attempts++};
  return attempt_start(&gathering->walk.attempt, evidence_timetable(evidence, walker),
                       evidence_timetable(evidence, gathering->walk.target), budget, error);
}

/* Links the two groups if the walk has met, and its moves are not too many. */
static subdeg_status end_walk(Gathering *gathering, Budget budget, subdeg_error *error) {
  SCOPED(moves_free) Moves moves = {0};
  const JoinAttempt *attempt = &gathering->walk.attempt;
  subdeg_status status =
      attempt_distance(attempt)
          ? SUBDEG_LIMIT
          : attempt_finish(attempt, MOST_MOVES, with_overdraft(budget), &moves, error);
  gathering->is_walking = false;
  if (status == SUBDEG_OK)
    return evidence_add_link(gathering->evidence, gathering->walk.start, gathering->walk.target,
                             &moves, error);
  if (status == SUBDEG_LIMIT && !is_stopped(budget))
    gathering->failed_walks.at[gathering->walk.start]++;
  return status == SUBDEG_LIMIT ? SUBDEG_OK : status;
}

subdeg_status gather_evidence(Gathering *gathering, Budget budget, subdeg_error *error) {
  /* Half is kept for walks, as the last samples may be far harder to find than the first. */
  bool can_walk = gathering->is_walking || evidence_groups(gathering->evidence) > 1;
  long long for_samples = ticks_left(budget) / (can_walk ? 2 : 1);
  TRY(add_samples(gathering, portion_of(budget, for_samples), error));
  while (gathering->failed_walks.count < (size_t)gathering->evidence->count) {
    ints_push(&gathering->failed_walks, 0);
    ints_push(&gathering->is_tested, false);
    TRY(MEMORY_STATUS(gathering->failed_walks, error));
    TRY(MEMORY_STATUS(gathering->is_tested, error));
  }
  /* A group that has just resisted is tested before the walks go on. */
  for (bool had_group = has_group_to_test(gathering);
       !is_spent(budget) && had_group == has_group_to_test(gathering);) {
    if (!gathering->is_walking)
      TRY(start_walk(gathering, budget, error));
    if (!gathering->is_walking)
      break;
    TRY(attempt_walk(&gathering->walk.attempt, gathering->walk.sweeps, budget, error));
    if (attempt_has_walked(&gathering->walk.attempt, gathering->walk.sweeps))
      TRY(end_walk(gathering, budget, error));
  }
  return SUBDEG_OK;
}

bool is_gathered(const Gathering *gathering) {
  return gathering->is_sampling_over && next_walker(gathering, &(int){0}) == NO_GROUP;
}

int count_untried_groups(const Gathering *gathering) {
  int untried = 0;
  for (int timetable = 1; timetable < gathering->evidence->count; timetable++)
    untried += is_leader(gathering, timetable) && !failed_walks_of(gathering, timetable);
  return untried;
}

static int next_to_test(const Gathering *gathering) {
  for (int timetable = 1; timetable < gathering->evidence->count; timetable++)
    if (is_leader(gathering, timetable) && failed_walks_of(gathering, timetable) &&
        !gathering->is_tested.at[timetable])
      return timetable;
  return NO_GROUP;
}

bool has_group_to_test(const Gathering *gathering) {
  return next_to_test(gathering) != NO_GROUP;
}

subdeg_status test_groups(Gathering *gathering, SearchLimits limits, json_t **separation,
                          subdeg_error *error) {
  const Evidence *evidence = gathering->evidence;
  while (has_group_to_test(gathering) && !*separation && !is_spent(limits.budget)) {
    int leader = next_to_test(gathering);
    TRY(separate_timetables(gathering->instance, evidence_timetable(evidence, 0),
                            evidence_timetable(evidence, leader), limits, separation, error));
    gathering->is_tested.at[leader] = !is_spent(limits.budget);
  }
  return SUBDEG_OK;
}
