/* Grows a clique from each course, and ranks the different ones that it gets. */
#include "connectivity/search/cliques.h"

#include "connectivity/rules/anchor.h"
#include "connectivity/rules/state_set.h"
#include "connectivity/search/ranking.h"

/* `work` counts the words of bit sets that were looked at. Past the most, a large part gets no
 * cliques from its later courses, and so stays within about half a second. */
enum { MOST_WORK = 100000000, TICKS_A_WORD = 5 };
/* A clique is tight if it leaves at most so many of its slots empty. Looser cliques, and more of
 * them, add clauses to the formula that tell the solver little. */
enum { MOST_SPARE = 2, MOST_TIGHT_CLIQUES = 200 };

/* Starts as {.graph = ...}. */
typedef struct {
  const Subgraph *graph;
  long long work;
  StateSet cliques;
  Ranking ranking; /* their numbers in `cliques`, by cost */
  uint64_t members[SUBGRAPH_WORDS], candidates[SUBGRAPH_WORDS];
} CliqueSearch;

static void clique_search_free(CliqueSearch *found) {
  state_set_free(&found->cliques);
  ranking_free(&found->ranking);
}

/* Adds a candidate, and returns the one that conflicts with the most others after it, or -1. */
static int add_member(CliqueSearch *found, int course) {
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

static subdeg_status keep_clique(CliqueSearch *found, const uint64_t *members, int cost,
                                 subdeg_error *error) {
  found->cliques.words = found->graph->words;
  if (state_set_find(&found->cliques, members) >= 0)
    return SUBDEG_OK;
  push_ranked(&found->ranking, cost, found->cliques.count);
  TRY(MEMORY_STATUS(found->ranking, error));
  return state_set_add(&found->cliques, members, error);
}

static int sort_cliques(CliqueSearch *found) {
  sort_ranking(&found->ranking);
  return (int)found->ranking.count;
}

static const uint64_t *clique_of_rank(const CliqueSearch *found, int rank) {
  return state_set_at(&found->cliques, found->ranking.at[rank].item);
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

static subdeg_status find_anchors_in(CliqueSearch *found, int kind, subdeg_error *error) {
  const Subgraph *graph = found->graph;
  uint64_t users[SUBGRAPH_WORDS];
  int slots = find_exclusive_users(graph, kind, users);
  if (slots < 2) /* their courses are forced anyway */
    return SUBDEG_OK;
  FOR_BITS (start, users, graph->words) {
    int lectures = 0;
    memset(found->members, 0, graph->words * sizeof *users);
    copy_bits(found->candidates, users, graph->words);
    int course = start;
    while (course >= 0 && lectures + graph->lectures[course] <= slots) {
      lectures += graph->lectures[course];
      course = add_member(found, course);
    }
    if (lectures) /* the more lectures, the lower the cost */
      TRY(keep_clique(found, found->members, SUBGRAPH_SLOTS - lectures, error));
    if (found->work > MOST_WORK)
      break;
  }
  return SUBDEG_OK;
}

/* Gives the lectures of a clique, whose courses have the same list, the first slots of that. */
static void assign_first_slots(const Subgraph *part, const uint64_t *clique,
                               CourseSlots *lectures) {
  int slot = 0;
  FOR_BITS (course, clique, part->words)
    for (int i = 0; i < part->lectures[course]; i++) {
      while (!has_bit(users_of(part, slot), course))
        slot++;
      push_course_slot(lectures, part->course[course], part->slot[slot]);
      slot++;
    }
}

subdeg_status anchor_clique(Remainder *remainder, const Subgraph *part, int rank, Budget budget,
                            subdeg_error *error) {
  SCOPED(clique_search_free) CliqueSearch anchors = {.graph = part};
  SCOPED(step_free) Step step = {.kind = STEP_ANCHOR};
  CourseSlots *lectures = &step.anchor.lectures;
  for (int slot = 0; slot < part->slots; slot++)
    if (part->first_equal[slot] == slot)
      TRY(find_anchors_in(&anchors, slot, error));
  spend(budget, TICKS_A_WORD * anchors.work);
  int count = sort_cliques(&anchors);
  if (!count)
    return SUBDEG_OK;
  assign_first_slots(part, clique_of_rank(&anchors, min_int(rank, count - 1)), lectures);
  TRY(MEMORY_STATUS(*lectures, error));
  TRY(check_anchor(remainder, lectures, error));
  /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a clique has a member */
  step.course = lectures->at[0].course;
  return remainder_apply(remainder, &step, error);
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
static subdeg_status grow_tight_clique(CliqueSearch *found, int start, subdeg_error *error) {
  const Subgraph *graph = found->graph;
  uint64_t tightest[SUBGRAPH_WORDS];
  int lectures = 0, least = MOST_SPARE + 1;
  memset(found->members, 0, graph->words * sizeof *tightest);
  memset(found->candidates, 0xff, graph->words * sizeof *tightest);
  int course = start;
  while (course >= 0) {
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

subdeg_status list_tight_cliques(const Subgraph *graph, Budget budget, Cliques *cliques,
                                 subdeg_error *error) {
  SCOPED(clique_search_free) CliqueSearch found = {.graph = graph};
  for (int start = 0; start < graph->courses && found.work < MOST_WORK; start++)
    TRY(grow_tight_clique(&found, start, error));
  spend(budget, TICKS_A_WORD * found.work);
  int count = min_int(sort_cliques(&found), MOST_TIGHT_CLIQUES);
  for (int rank = 0; rank < count; rank++) {
    FOR_BITS (course, clique_of_rank(&found, rank), graph->words)
      ints_push(&cliques->courses, graph->course[course]);
    end_clique(cliques);
  }
  return cliques_status(cliques, error);
}
