/* Samples timetables and joins them into groups. A group goes by its first timetable,
 * its leader. */
#include "connectivity/evidence.h"

#include "connectivity/paths/sample.h"
#include "connectivity/separate.h"

/* Each group gets walks of so many lengths, each GROWTH times the last. The first joins most dense
 * instances; the last takes minutes on a large one. */
enum { WALK_LENGTHS = 4, FIRST_SWEEPS = 16000, GROWTH = 4 };
/* Below so many events walks are cheap, and a group tries several others at each length. */
enum { FEW_EVENTS = 256 };
/* Of one link. More would join a few more groups, in a file too large to check. */
enum { MOST_MOVES = 1 << 20 };
enum { NO_GROUP = -1 };

void evidence_search_free(EvidenceSearch *search) {
  attempt_free(&search->walk.attempt);
  joiner_free(&search->joiner);
  ints_free(&search->failed_walks);
  ints_free(&search->is_tested);
}

static subdeg_status add_samples(EvidenceSearch *search, Budget budget, subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  Evidence *evidence = search->evidence;
  while (!search->is_sampling_over && search->sampled < search->wanted_samples) {
    SampleOptions options = {.seed = search->seed,
                             .number = search->sampled,
                             .like = evidence->count ? evidence_timetable(evidence, 0) : NULL,
                             .budget = budget};
    subdeg_status status = draw_sample(search->instance, options, &slot_of, error);
    if (status == SUBDEG_LIMIT && is_spent(budget))
      return SUBDEG_OK;
    if (status == SUBDEG_LIMIT)
      break;
    TRY(status);
    TRY(evidence_add_timetable(evidence, &slot_of, error));
    search->sampled++;
  }
  search->is_sampling_over = true;
  return SUBDEG_OK;
}

static bool is_leader(const EvidenceSearch *search, int timetable) {
  return search->evidence->leader.at[timetable] == timetable;
}

static int failed_walks_of(const EvidenceSearch *search, int timetable) {
  const Ints *failed = &search->failed_walks;
  return (size_t)timetable < failed->count ? failed->at[timetable] : 0;
}

/* The leader that is due the shortest walk, or NO_GROUP. `length` numbers that walk's length. */
static int next_walker(const EvidenceSearch *search, int *length) {
  int most_partners = 1 + FEW_EVENTS / ((int)search->evidence->events + 1);
  int walker = NO_GROUP;
  *length = WALK_LENGTHS;
  int earlier_groups = 1;
  for (int timetable = 1; timetable < search->evidence->count; timetable++) {
    if (!is_leader(search, timetable))
      continue;
    int due = failed_walks_of(search, timetable) / min_int(most_partners, earlier_groups);
    earlier_groups++;
    if (due < *length) {
      *length = due;
      walker = timetable;
    }
  }
  return walker;
}

/* A leader goes round the earlier ones, one for each walk that fails. */
static int next_target(const EvidenceSearch *search, int walker) {
  int earlier_groups = evidence_group_of(search->evidence, walker);
  int to_skip = failed_walks_of(search, walker) % earlier_groups;
  for (int target = 0;; target++) {
    if (!is_leader(search, target))
      continue;
    if (to_skip == 0)
      return target;
    to_skip--;
  }
}

static subdeg_status start_walk(EvidenceSearch *search, Budget budget, subdeg_error *error) {
  const Evidence *evidence = search->evidence;
  int length, walker = next_walker(search, &length);
  search->is_walking = walker != NO_GROUP;
  if (!search->is_walking)
    return SUBDEG_OK;
  if (!search->joiner.instance)
    TRY(joiner_init(&search->joiner, search->instance, evidence_timetable(evidence, 0), error));
  search->walk.start = walker;
  search->walk.target = next_target(search, walker);
  search->walk.sweeps = FIRST_SWEEPS;
  for (int i = 0; i < length; i++)
    search->walk.sweeps *= GROWTH;
  attempt_free(&search->walk.attempt);
  search->walk.attempt = (JoinAttempt){&search->joiner, .seed = search->seed + search->attempts++};
  return attempt_start(&search->walk.attempt, evidence_timetable(evidence, walker),
                       evidence_timetable(evidence, search->walk.target), budget, error);
}

/* Links the two groups if the walk has met, and its moves are not too many. */
static subdeg_status end_walk(EvidenceSearch *search, Budget budget, subdeg_error *error) {
  SCOPED(moves_free) Moves moves = {0};
  const JoinAttempt *attempt = &search->walk.attempt;
  subdeg_status status = SUBDEG_LIMIT;
  if (attempt_distance(attempt) == 0)
    status = attempt_finish(attempt, MOST_MOVES, with_overdraft(budget), &moves, error);
  search->is_walking = false;
  if (status == SUBDEG_OK)
    return evidence_add_link(search->evidence, search->walk.start, search->walk.target, &moves,
                             error);
  if (status == SUBDEG_LIMIT && !is_stopped(budget))
    search->failed_walks.at[search->walk.start]++;
  return status == SUBDEG_LIMIT ? SUBDEG_OK : status;
}

subdeg_status gather_evidence(EvidenceSearch *search, Budget budget, subdeg_error *error) {
  /* Half is kept for walks, as the last samples may be far harder to find than the first. */
  bool can_walk = search->is_walking || evidence_groups(search->evidence) > 1;
  long long for_samples = ticks_left(budget) / (can_walk ? 2 : 1);
  TRY(add_samples(search, portion_of(budget, for_samples), error));
  while (search->failed_walks.count < (size_t)search->evidence->count) {
    ints_push(&search->failed_walks, 0);
    ints_push(&search->is_tested, false);
    TRY(MEMORY_STATUS(search->failed_walks, error));
    TRY(MEMORY_STATUS(search->is_tested, error));
  }
  /* A group that has just resisted is tested before the walks go on. */
  bool had_group = has_group_to_test(search);
  while (!is_spent(budget) && had_group == has_group_to_test(search)) {
    if (!search->is_walking)
      TRY(start_walk(search, budget, error));
    if (!search->is_walking)
      break;
    TRY(attempt_walk(&search->walk.attempt, search->walk.sweeps, budget, error));
    if (attempt_has_walked(&search->walk.attempt, search->walk.sweeps))
      TRY(end_walk(search, budget, error));
  }
  return SUBDEG_OK;
}

bool is_gathered(const EvidenceSearch *search) {
  return search->is_sampling_over && next_walker(search, &(int){0}) == NO_GROUP;
}

int count_untried_groups(const EvidenceSearch *search) {
  int untried = 0;
  for (int timetable = 1; timetable < search->evidence->count; timetable++)
    untried += is_leader(search, timetable) && !failed_walks_of(search, timetable);
  return untried;
}

static int next_to_test(const EvidenceSearch *search) {
  for (int timetable = 1; timetable < search->evidence->count; timetable++)
    if (is_leader(search, timetable) && failed_walks_of(search, timetable) &&
        !search->is_tested.at[timetable])
      return timetable;
  return NO_GROUP;
}

bool has_group_to_test(const EvidenceSearch *search) {
  return next_to_test(search) != NO_GROUP;
}

subdeg_status test_groups(EvidenceSearch *search, SearchLimits limits, json_t **separation,
                          subdeg_error *error) {
  const Evidence *evidence = search->evidence;
  while (has_group_to_test(search) && !*separation && !is_spent(limits.budget)) {
    int leader = next_to_test(search);
    TRY(separate_timetables(search->instance, evidence_timetable(evidence, 0),
                            evidence_timetable(evidence, leader), limits, separation, error));
    search->is_tested.at[leader] = !is_spent(limits.budget);
  }
  return SUBDEG_OK;
}
