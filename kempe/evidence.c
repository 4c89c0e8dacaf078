#include "kempe/evidence.h"

#include "kempe/paths/join.h"
#include "kempe/paths/sample.h"
#include "kempe/separate.h"
#include "model/moves.h"

enum { ROUNDS = 4, FIRST_SWEEPS = 16000, GROWTH = 4, MOST_MOVES = 1 << 20, FEW_EVENTS = 256 };
static const double SHARE_FOR_SAMPLING = 0.6, SHARE_FOR_WALK = 0.85, SHARE_FOR_SEPARATION = 0.1;

static subdeg_status add_samples(const Instance *instance, const EvidenceOptions *options,
                                 Evidence *evidence, int *sampled, subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  double deadline = share_of(options->limits, SHARE_FOR_SAMPLING).deadline;
  for (*sampled = 0; *sampled < options->samples && clock_seconds() < deadline; ++*sampled) {
    SampleOptions sample = {options->seed, *sampled,
                            evidence->count ? evidence_timetable(evidence, 0) : NULL, deadline};
    subdeg_status status = draw_sample(instance, sample, &slot_of, error);
    if (status == SUBDEG_LIMIT)
      break;
    TRY(status);
    TRY(evidence_add_timetable(evidence, &slot_of, error));
  }
  return SUBDEG_OK;
}

typedef struct {
  const EvidenceOptions *options;
  Evidence *evidence;
  Joiner joiner;
  Ints leaders; /* the first timetable of each group so far */
  uint64_t attempts;
} Grouping;

static void grouping_free(Grouping *grouping) {
  joiner_free(&grouping->joiner);
  ints_free(&grouping->leaders);
}

static subdeg_status try_joining(Grouping *grouping, int start, int target, long long sweeps,
                                 subdeg_error *error) {
  SCOPED(moves_free) Moves moves = {0};
  SearchLimits limits = grouping->options->limits;
  BridgeSearch search = {.walk = {.seed = grouping->options->seed + grouping->attempts++,
                                  .max_sweeps = sweeps,
                                  .deadline = share_of(limits, SHARE_FOR_WALK).deadline,
                                  .last_deadline = limits.deadline}};
  PartVerdict verdict;
  subdeg_status status = join_by_walking(
      &grouping->joiner, evidence_timetable(grouping->evidence, start),
      evidence_timetable(grouping->evidence, target), &search, MOST_MOVES, &verdict, &moves, error);
  if (status == SUBDEG_OK && verdict == PART_CONNECTED)
    return evidence_add_link(grouping->evidence, start, target, &moves, error);
  return status == SUBDEG_LIMIT ? SUBDEG_OK : status;
}

/* Each group tries earlier ones: all of them if that is cheap, and else another in each round. */
static subdeg_status join_groups(Grouping *grouping, int round, long long sweeps,
                                 subdeg_error *error) {
  const Evidence *evidence = grouping->evidence;
  Ints *leaders = &grouping->leaders;
  size_t partners = 1 + FEW_EVENTS / (evidence->events + 1);
  leaders->count = 0;
  for (int own = 0; own < evidence->count; own++) {
    for (size_t i = 0; i < partners && i < leaders->count && evidence->leader.at[own] == own &&
                       clock_seconds() < grouping->options->limits.deadline;
         i++)
      TRY(try_joining(grouping, own, leaders->at[(i + (size_t)round * partners) % leaders->count],
                      sweeps, error));
    if (evidence->leader.at[own] == own)
      ints_push(leaders, own);
  }
  return MEMORY_STATUS(*leaders, error);
}

subdeg_status gather_evidence(const Instance *instance, const EvidenceOptions *options,
                              Evidence *evidence, int *sampled, json_t **separation,
                              subdeg_error *error) {
  SCOPED(grouping_free) Grouping grouping = {.options = options, .evidence = evidence};
  const Ints *leaders = &grouping.leaders;
  TRY(add_samples(instance, options, evidence, sampled, error));
  if (evidence->count < 2)
    return SUBDEG_OK;
  TRY(joiner_init(&grouping.joiner, instance, evidence_timetable(evidence, 0), error));
  long long sweeps = FIRST_SWEEPS;
  for (int round = 0; round < ROUNDS && evidence_groups(evidence) > 1 && !*separation; round++) {
    TRY(join_groups(&grouping, round, sweeps, error));
    SearchLimits limits = share_of(options->limits, SHARE_FOR_SEPARATION);
    for (size_t i = 1;
         round == 0 && i < leaders->count && !*separation && clock_seconds() < limits.deadline; i++)
      TRY(separate_timetables(instance, evidence_timetable(evidence, leaders->at[0]),
                              evidence_timetable(evidence, leaders->at[i]), limits, separation,
                              error));
    sweeps *= GROWTH;
  }
  return SUBDEG_OK;
}
