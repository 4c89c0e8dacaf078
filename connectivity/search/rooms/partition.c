/* Anneals a partition into cliques, to bring the weight of each count below its limit. */
#include "connectivity/search/rooms/partition.h"

#include "base/random.h"

#include <math.h>

/* Larger cliques would save a little more, but every step copies some. */
enum { LARGEST_CLIQUE = 32 };
/* These three are in lectures of average weight. A step that loses twice the temperature is taken
 * one time in four; a higher one leaves more local minima, and keeps fewer gains. */
static const double TEMPERATURE = 0.12;
/* A clique saves nothing until it is large, so size alone earns a little. */
static const double REWARD_FOR_SIZE = 0.02;
/* Steps aim so far below each limit, so that a count which is just met still has a say. */
static const double MARGIN = 2;
/* No split is tried if the courses by themselves weigh so many times the limit. Cliques seldom save
 * more, and the search would take its whole effort. */
static const double HOPELESS = 1.8;
/* What a step costs, and what each course does at the start. */
static const long long TICKS_A_STEP = 60, TICKS_A_STEP_AND_BOUND = 60;
static const long long TICKS_A_COURSE = 40, TICKS_A_COURSE_AND_BOUND = 15;

typedef struct {
  int size, members[LARGEST_CLIQUE];
} GrowingClique;

typedef struct {
  const FullSlots *count;
  Ints courses;           /* those that count */
  GrowingClique *cliques; /* as many as those */
  Ints unused;            /* the cliques that are empty */
  int *clique_of;         /* by course */
  long long *total;       /* by bound: the weight of all cliques */
  long long *saved;       /* the same before the step in hand */
  double average_share;   /* the weight of an average lecture */
  Pool pool;
} Partition;

static void partition_free(Partition *partition) {
  ints_free(&partition->courses);
  ints_free(&partition->unused);
  pool_free(&partition->pool);
}

static void add_weight(Partition *partition, const GrowingClique *clique, int sign) {
  weigh_clique(partition->count, clique->members, clique->size, sign, partition->total);
}

/* By how many lectures the counts miss their limits, in sum. 0 if all hold with that margin. */
static double excess(const Partition *partition, double margin) {
  double sum = 0;
  for (int bound = 0; bound < partition->count->bounds; bound++) {
    long long too_much = partition->total[bound] + 1 - partition->count->limit[bound];
    sum += fmax(0, (double)too_much / partition->average_share + margin);
  }
  return sum;
}

static void place(Partition *partition, int number, const GrowingClique *clique) {
  partition->cliques[number] = *clique;
  for (int i = 0; i < clique->size; i++)
    partition->clique_of[clique->members[i]] = number;
  if (!clique->size)
    ints_push(&partition->unused, number);
}

static int square(int number) {
  return number * number;
}

static bool accepts_loss(double loss, Random *random) {
  return loss <= 0 || random_chance(random, 1 / (1 + pow(loss / TEMPERATURE / 2, 2)) / 2);
}

/* The course joins the clique of a neighbour, and pushes out a member that it does not conflict
 * with. */
static void try_joining(Partition *partition, int course, int neighbour, Random *random) {
  const Lists *adjacent = &partition->count->remainder->instance->conflicts.adjacent;
  int from = partition->clique_of[course], to = partition->clique_of[neighbour];
  const GrowingClique *old[] = {&partition->cliques[from], &partition->cliques[to]};
  if (from == to || old[1]->size == LARGEST_CLIQUE)
    return;
  GrowingClique left = {0}, joined = {1, {course}}, pushed = {0};
  for (int i = 0; i < old[1]->size && pushed.size < 2; i++) {
    GrowingClique *side = lists_find(adjacent, course, old[1]->members[i]) >= 0 ? &joined : &pushed;
    side->members[side->size++] = old[1]->members[i];
  }
  if (pushed.size > 1)
    return;
  for (int i = 0; i < old[0]->size; i++)
    if (old[0]->members[i] != course)
      left.members[left.size++] = old[0]->members[i];
  size_t bytes = (size_t)partition->count->bounds * sizeof *partition->total;
  int growth = square(left.size) + square(joined.size) + square(pushed.size) -
               square(old[0]->size) - square(old[1]->size);
  double loss = -excess(partition, MARGIN) - REWARD_FOR_SIZE * growth;
  memcpy(partition->saved, partition->total, bytes);
  add_weight(partition, old[0], -1);
  add_weight(partition, old[1], -1);
  add_weight(partition, &left, 1);
  add_weight(partition, &joined, 1);
  add_weight(partition, &pushed, 1);
  loss += excess(partition, MARGIN);
  if (!accepts_loss(loss, random)) {
    memcpy(partition->total, partition->saved, bytes);
    return;
  }
  place(partition, from, &left);
  place(partition, to, &joined);
  if (pushed.size)
    place(partition, partition->unused.at[--partition->unused.count], &pushed);
}

/* Weighs each course as a clique by itself. */
static subdeg_status start_alone(Partition *partition, subdeg_error *error) {
  const FullSlots *count = partition->count;
  double lectures = 0;
  partition->total = POOL_ARRAY(&partition->pool, long long, count->bounds);
  TRY(MEMORY_STATUS(partition->pool, error));
  for (int course = 0; course < count->remainder->courses; course++) {
    if (!count->lectures[course])
      continue;
    ints_push(&partition->courses, course);
    weigh_clique(count, &course, 1, 1, partition->total);
    lectures += count->lectures[course];
    partition->average_share += (double)count->share[course] * count->lectures[course];
  }
  partition->average_share = lectures > 0 ? partition->average_share / lectures : 1;
  return MEMORY_STATUS(partition->courses, error);
}

static subdeg_status improve(Partition *partition, int effort, Budget budget, subdeg_error *error) {
  const FullSlots *count = partition->count;
  const Lists *adjacent = &count->remainder->instance->conflicts.adjacent;
  const Ints *courses = &partition->courses;
  Random random = {0};
  partition->cliques = POOL_ARRAY(&partition->pool, GrowingClique, courses->count);
  partition->clique_of = POOL_ARRAY(&partition->pool, int, count->remainder->courses);
  partition->saved = POOL_ARRAY(&partition->pool, long long, count->bounds);
  if (partition->pool.failed || !ints_reserve(&partition->unused, courses->count))
    return FAIL_NO_MEMORY(error);
  for (size_t i = 0; i < courses->count; i++)
    place(partition, (int)i, &(GrowingClique){1, {courses->at[i]}});
  for (size_t step = 0; step < (size_t)effort * courses->count && excess(partition, 0) > 0;
       step++) {
    int course = courses->at[random_below(&random, (int)courses->count)];
    int degree = lists_length(adjacent, course), neighbour = course;
    if (degree)
      neighbour = adjacent->items[adjacent->start[course] + (size_t)random_below(&random, degree)];
    if (count->lectures[neighbour])
      try_joining(partition, course, neighbour, &random);
    spend(budget, TICKS_A_STEP + TICKS_A_STEP_AND_BOUND * count->bounds);
  }
  return SUBDEG_OK;
}

subdeg_status find_partition(const FullSlots *count, int effort, Budget budget, Cliques *cliques,
                             bool *found, subdeg_error *error) {
  SCOPED(partition_free) Partition partition = {.count = count};
  TRY(start_alone(&partition, error));
  spend(budget,
        count->remainder->courses * (TICKS_A_COURSE + TICKS_A_COURSE_AND_BOUND * count->bounds));
  *found = excess(&partition, 0) == 0;
  if (*found || !effort || (double)partition.total[0] > HOPELESS * (double)count->limit[0])
    return SUBDEG_OK;
  TRY(improve(&partition, effort, budget, error));
  *found = excess(&partition, 0) == 0;
  for (size_t i = 0; *found && i < partition.courses.count; i++) {
    const GrowingClique *clique = &partition.cliques[i];
    if (clique->size < 2)
      continue;
    for (int member = 0; member < clique->size; member++)
      ints_push(&cliques->courses, clique->members[member]);
    end_clique(cliques);
  }
  return cliques_status(cliques, error);
}
