#include "connectivity/search/cliques.h"

#include "connectivity/rules/anchor.h"
#include "connectivity/rules/state_set.h"

enum { MOST_WORK = 100000000, MOST_SPARE = 2, MOST_TIGHT_CLIQUES = 200 };
enum { TICKS_A_WORD = 5 }; /* `work` counts the words of bit sets that were looked at */

/* Starts as {.graph = ...}. */
typedef struct {
  const Subgraph *graph;
  long long work;
  StateSet cliques;
  Ints ranking; /* (cost, number in `cliques`) */
  uint64_t members[SUBGRAPH_WORDS], candidates[SUBGRAPH_WORDS];
} Cliques;

static void cliques_free(Cliques *found) {
  state_set_free(&found->cliques);
  ints_free(&found->ranking);
}

/* Adds a candidate, and returns the one that conflicts with the most others after it, or -1. */
static int add_member(Cliques *found, int course) {
  const Subgraph *graph = found->graph;
  int best = -1, most = -1;
  flip_bit(found->members, course);
  for (size_t word = 0; word < graph->words; word++)
    found->candidates[word] &= neighbours_of(graph, course)[word];
  FOR_BITS (other, found->candidates, graph->words) {
    int weight = graph->lectures[other];
    for (size_t word = 0; word < graph->words; word++)
      weight += __builtin_popcountll(found->candidates[word] & neighbours_of(graph, other)[word]);
    found->work += (long long)graph->words;
    if (weight > most) {
      most = weight;
      best = other;
    }
  }
  return best;
}

static subdeg_status keep_clique(Cliques *found, const uint64_t *members, int cost,
                                 subdeg_error *error) {
  found->cliques.words = found->graph->words;
  if (state_set_find(&found->cliques, members) >= 0)
    return SUBDEG_OK;
  ints_push_pair(&found->ranking, cost, found->cliques.count);
  TRY(MEMORY_STATUS(found->ranking, error));
  return state_set_add(&found->cliques, members, error);
}

static int sort_cliques(Cliques *found) {
  if (found->ranking.count)
    qsort(found->ranking.at, found->ranking.count / 2, 2 * sizeof(int), compare_pairs);
  return (int)found->ranking.count / 2;
}

static const uint64_t *clique_at(const Cliques *found, int rank) {
  return state_set_at(&found->cliques, found->ranking.at[2 * rank + 1]);
}

/* Sets `users` to the courses whose list is exactly the slots equal to `kind`, and counts those
 * slots. */
static int find_exclusive_users(const Subgraph *graph, int kind, uint64_t *users) {
  int slots = 0;
  copy_bits(users, users_of(graph, kind), graph->words);
  for (int slot = 0; slot < graph->slots; slot++) {
    slots += graph->first_equal[slot] == kind;
    for (size_t word = 0; graph->first_equal[slot] != kind && word < graph->words; word++)
      users[word] &= ~users_of(graph, slot)[word];
  }
  return slots;
}

static subdeg_status find_anchors_in(Cliques *found, int kind, subdeg_error *error) {
  const Subgraph *graph = found->graph;
  uint64_t users[SUBGRAPH_WORDS];
  int slots = find_exclusive_users(graph, kind, users);
  FOR_BITS (start, users, slots > 1 ? graph->words : 0) {
    int lectures = 0;
    memset(found->members, 0, graph->words * sizeof *users);
    copy_bits(found->candidates, users, graph->words);
    for (int course = start; course >= 0 && lectures + graph->lectures[course] <= slots;
         course = add_member(found, course))
      lectures += graph->lectures[course];
    if (lectures)
      TRY(keep_clique(found, found->members, SUBGRAPH_SLOTS - lectures, error));
    if (found->work > MOST_WORK)
      break;
  }
  return SUBDEG_OK;
}

subdeg_status anchor_clique(Remainder *remainder, const Subgraph *part, int rank, Budget budget,
                            subdeg_error *error) {
  SCOPED(cliques_free) Cliques anchors = {.graph = part};
  SCOPED(ints_free) Ints pairs = {0};
  for (int slot = 0; slot < part->slots; slot++)
    if (part->first_equal[slot] == slot)
      TRY(find_anchors_in(&anchors, slot, error));
  spend(budget, TICKS_A_WORD * anchors.work);
  int count = sort_cliques(&anchors), slot = 0;
  if (!count)
    return SUBDEG_OK;
  FOR_BITS (course, clique_at(&anchors, min_int(rank, count - 1)), part->words)
    for (int unplaced = part->lectures[course]; unplaced > 0; slot++)
      if (has_bit(users_of(part, slot), course)) {
        ints_push_pair(&pairs, part->course[course], part->slot[slot]);
        unplaced--;
      }
  TRY(MEMORY_STATUS(pairs, error));
  TRY(check_anchor(remainder, &pairs, error));
  /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a clique has a member */
  return remainder_apply(remainder, STEP_ANCHOR, pairs.at[0], (int)pairs.count / 2, &pairs, error);
}

static int count_slots_of(const Subgraph *graph, const uint64_t *courses) {
  int slots = 0;
  for (int slot = 0; slot < graph->slots; slot++) {
    uint64_t users = 0;
    for (size_t word = 0; word < graph->words; word++)
      users |= users_of(graph, slot)[word] & courses[word];
    slots += users != 0;
  }
  return slots;
}

/* A member with a long list can loosen a clique, so the tightest stage of its growth is kept. */
static subdeg_status grow_tight_clique(Cliques *found, int start, subdeg_error *error) {
  const Subgraph *graph = found->graph;
  uint64_t tightest[SUBGRAPH_WORDS];
  int lectures = 0, least = MOST_SPARE + 1;
  memset(found->members, 0, graph->words * sizeof *tightest);
  memset(found->candidates, 0xff, graph->words * sizeof *tightest);
  for (int course = start; course >= 0;) {
    lectures += graph->lectures[course];
    course = add_member(found, course);
    int spare = count_slots_of(graph, found->members) - lectures;
    if (spare <= least && count_bits(found->members, graph->words) > 2) {
      least = spare;
      copy_bits(tightest, found->members, graph->words);
    }
  }
  return least <= MOST_SPARE ? keep_clique(found, tightest, max_int(least, 0), error) : SUBDEG_OK;
}

subdeg_status list_tight_cliques(const Subgraph *graph, Budget budget, Ints *cliques,
                                 subdeg_error *error) {
  SCOPED(cliques_free) Cliques found = {.graph = graph};
  for (int start = 0; start < graph->courses && found.work < MOST_WORK; start++)
    TRY(grow_tight_clique(&found, start, error));
  spend(budget, TICKS_A_WORD * found.work);
  int count = min_int(sort_cliques(&found), MOST_TIGHT_CLIQUES);
  for (int rank = 0; rank < count; rank++) {
    FOR_BITS (course, clique_at(&found, rank), graph->words)
      ints_push(cliques, graph->course[course]);
    ints_push(cliques, -1);
  }
  return MEMORY_STATUS(*cliques, error);
}
