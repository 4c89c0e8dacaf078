/* Grows cliques greedily among the courses that do not conflict with the one in hand. A blocker is
 * a neighbour of that course which could share a slot with the clique. See "Dominated courses" in
 * docs/proofs/reductions.md. */
#include "connectivity/search/dominate.h"

#include "base/budget.h"
#include "connectivity/rules/conditions.h"
#include "connectivity/search/ranking.h"

#include <limits.h>

/* `work` counts the words of bit sets that were looked at. Past the most, the later courses of a
 * large part are not tried, so that a pass stays within about a second. */
enum { MOST_WORK = 100000000, TICKS_A_WORD = 8 };
static const long long TICKS_TO_RANK_A_COURSE = 200;
/* The best first members that are tried. More finds rarer cliques, and most courses have none. */
enum { STARTS = 24 };
/* What a new blocker costs, against a candidate that stays. The low cost favours large cliques, and
 * the high one few blockers. Both are tried. */
static const int BLOCKER_COSTS[] = {4, 32};

typedef struct {
  const Subgraph *part;
  long long work;
  int needed; /* open slots, for the course in hand */
  uint64_t remaining[SUBGRAPH_WORDS];
  uint64_t neighbours[SUBGRAPH_WORDS]; /* of the course in hand */
  uint64_t eligible[SUBGRAPH_WORDS];   /* the other courses whose lists lie within its own */
  uint64_t candidates[SUBGRAPH_WORDS]; /* those of them that conflict with the whole clique */
  uint64_t harmless[SUBGRAPH_WORDS];   /* the neighbours that conflict with the whole clique */
  Ints clique;
  Ranking starts; /* the eligible courses, by their cost as the first member */
} DominationSearch;

static void domination_search_free(DominationSearch *search) {
  ints_free(&search->clique);
  ranking_free(&search->starts);
}

/* Low if the member makes few new blockers, and leaves many candidates. */
static int rate_member(DominationSearch *search, int member, int blocker_cost) {
  const uint64_t *adjacent = neighbours_of(search->part, member);
  int cost = 0;
  for (size_t word = 0; word < search->part->words; word++)
    cost += blocker_cost * __builtin_popcountll(search->harmless[word] & ~adjacent[word]) -
            __builtin_popcountll(search->candidates[word] & adjacent[word]);
  search->work += (long long)search->part->words;
  return cost;
}

static void start_clique(DominationSearch *search) {
  search->clique.count = 0;
  copy_bits(search->candidates, search->eligible, search->part->words);
  copy_bits(search->harmless, search->neighbours, search->part->words);
}

/* The candidate of least cost, or NO_COURSE. */
static int cheapest_candidate(DominationSearch *search, int blocker_cost) {
  int best = NO_COURSE, least = INT_MAX;
  FOR_BITS (candidate, search->candidates, search->part->words) {
    int cost = rate_member(search, candidate, blocker_cost);
    if (cost < least) {
      least = cost;
      best = candidate;
    }
  }
  return best;
}

/* Grows a clique until its lectures outnumber those of the blockers by `needed`. */
static bool grow_clique(DominationSearch *search, int member, int blocker_cost) {
  const Subgraph *part = search->part;
  int lectures = 0, blockers = 0;
  start_clique(search);
  while (member != NO_COURSE && blockers < part->slots) {
    const uint64_t *adjacent = neighbours_of(part, member);
    lectures += part->lectures[member];
    ints_push(&search->clique, part->course[member]);
    for (size_t word = 0; word < part->words; word++) {
      for (uint64_t bits = search->harmless[word] & ~adjacent[word]; bits; bits &= bits - 1)
        blockers += part->lectures[lowest_member(word, bits)];
      search->harmless[word] &= adjacent[word];
      search->candidates[word] &= adjacent[word];
    }
    if (lectures - blockers >= search->needed)
      return true;
    member = cheapest_candidate(search, blocker_cost);
  }
  return false;
}

static bool find_clique(DominationSearch *search, int course) {
  const Subgraph *part = search->part;
  for (size_t word = 0; word < part->words; word++) {
    search->neighbours[word] = search->remaining[word] & neighbours_of(part, course)[word];
    search->eligible[word] = search->remaining[word] & ~search->neighbours[word];
  }
  flip_bit(search->eligible, course);
  for (int slot = 0; slot < part->slots; slot++)
    if (!has_bit(users_of(part, slot), course))
      for (size_t word = 0; word < part->words; word++)
        search->eligible[word] &= ~users_of(part, slot)[word];
  for (size_t kind = 0; kind < COUNT_OF(BLOCKER_COSTS); kind++) {
    Ranking *starts = &search->starts;
    starts->count = 0;
    start_clique(search);
    FOR_BITS (start, search->eligible, part->words)
      push_ranked(starts, rate_member(search, start, BLOCKER_COSTS[kind]), start);
    sort_ranking(starts);
    for (size_t i = 0; i < starts->count && i < STARTS; i++)
      if (grow_clique(search, starts->at[i].item, BLOCKER_COSTS[kind]))
        return true;
  }
  return false;
}

subdeg_status remove_dominated(Remainder *remainder, const Subgraph *part, Budget budget,
                               subdeg_error *error) {
  SCOPED(domination_search_free) DominationSearch search = {.part = part};
  for (int course = 0; course < part->courses; course++)
    flip_bit(search.remaining, course);
  for (int course = 0; course < part->courses && search.work < MOST_WORK && !is_spent(budget);
       course++) {
    search.needed = slots_needed(remainder, part->course[course]);
    long long words_before = search.work;
    bool is_found = find_clique(&search, course);
    spend(budget,
          TICKS_A_WORD * (search.work - words_before) + TICKS_TO_RANK_A_COURSE * part->courses);
    if (search.clique.failed || search.starts.failed)
      return FAIL_NO_MEMORY(error);
    if (!is_found)
      continue;
    if (!is_dominated(remainder, part->course[course], &search.clique))
      return FAIL_CHECK(error, "a dominated course fails its check; please report this");
    SCOPED(step_free)
    Step step = {STEP_DOMINATED, part->course[course], .dominated.clique = search.clique};
    search.clique = (Ints){0};
    TRY(remainder_apply(remainder, &step, error));
    flip_bit(search.remaining, course);
  }
  return SUBDEG_OK;
}
