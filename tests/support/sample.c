/* Builds the seeded instances of the property tests. */
#include "tests/support/sample.h"

#include "formats/reader.h"
#include "tests/support/test.h"

#include <stdio.h>
#include <unistd.h>

/* Fills the matrix from the draft, before the library has touched it. */
static void finish(Sample *sample, Draft *draft) {
  int course_of[SAMPLE_MAX] = {0}, events = 0, slots = draft->instance.slots;
  bool conflict[SAMPLE_MAX][SAMPLE_MAX] = {{false}};
  for (int course = 0; course < draft->courses; course++)
    for (int i = 0; i < draft->sizes.at[course]; i++)
      course_of[events++] = course;
  for (size_t i = 0; i < draft->conflicts.count; i += 2)
    conflict[draft->conflicts.at[i]][draft->conflicts.at[i + 1]] = true;
  sample->vertices = events + slots;
  for (int u = 0; u < sample->vertices; u++)
    for (int v = 0; v < u; v++) {
      int a = course_of[u], b = course_of[v];
      bool adjacent = u < events ? a == b || conflict[a][b] || conflict[b][a] : v >= events;
      for (size_t i = 0; u >= events && v < events && i < draft->unavailable.count; i += 2)
        adjacent |= draft->unavailable.at[i] == b && draft->unavailable.at[i + 1] == u - events;
      sample->edge[u][v] = sample->edge[v][u] = adjacent;
    }
  for (int v = 0; v < sample->vertices; v++) {
    int slot_neighbours = 0;
    for (int slot = events; slot < sample->vertices; slot++)
      slot_neighbours += sample->edge[v][slot];
    sample->fixed[v] =
        slots ? slot_neighbours == slots - 1 : draft->instance.fixed_by_user[course_of[v]];
  }
  OK(draft_finish(draft, &sample->instance, &error));
  OK(problem_from_instance(&sample->instance, &sample->problem, &error));
}

void sample_random(Sample *sample, int seed, int max_vertices) {
  SCOPED(draft_free) Draft draft = {0};
  Random random = {(uint64_t)seed};
  *sample = (Sample){0};
  int slots = seed % 3 == 2 ? 1 + random_below(&random, max_vertices / 2) : 0;
  int events = seed % 50 == 0 ? 0 : max_vertices - slots - random_below(&random, 3);
  double density = seed % 11 == 0 ? 0 : (2 + random_below(&random, 7)) / 10.0;
  double fixed_share = seed % 7 == 0 ? 0 : seed % 13 == 0 ? 1 : 0.4;
  draft.instance.slots = slots;
  draft.instance.has_lectures = seed % 3 != 0;
  draft.instance.fixed_by_user = slots ? NULL : NEW_ARRAY(bool, SAMPLE_MAX);
  for (int course = 0; draft.events < events; course++) {
    int size = seed % 3 && random_chance(&random, 0.3) ? 2 + random_below(&random, 2) : 1;
    OK(draft_add_course(&draft, NULL, min_int(size, events - draft.events), &error));
    for (int other = 0; other < course; other++)
      if (random_chance(&random, density))
        ints_push_pair(&draft.conflicts, course, other);
    for (int slot = 0; slot < slots; slot++)
      if (random_chance(&random, 0.35))
        ints_push_pair(&draft.unavailable, course, slot);
    if (!slots)
      draft.instance.fixed_by_user[course] = random_chance(&random, fixed_share);
  }
  finish(sample, &draft);
}

void sample_from_text(Sample *sample, int vertices, const char *edges, const char *fixed) {
  SCOPED(draft_free) Draft draft = {0};
  *sample = (Sample){0};
  draft.instance.fixed_by_user = NEW_ARRAY(bool, SAMPLE_MAX);
  for (int vertex = 0; vertex < vertices; vertex++)
    OK(draft_add_course(&draft, NULL, 1, &error));
  for (char *end; *edges; edges = end)
    ints_push(&draft.conflicts, abs((int)strtol(edges, &end, 10)));
  for (char *end; *fixed; fixed = end)
    draft.instance.fixed_by_user[strtol(fixed, &end, 10)] = true;
  finish(sample, &draft);
}

void sample_free(Sample *sample) {
  problem_free(&sample->problem);
  instance_free(&sample->instance);
}

int brute_value(const Sample *sample, const int *ordering) {
  int value = 0;
  for (int i = 0; i < sample->vertices; i++) {
    int v = ordering[i], earlier = 0;
    bool after_free = false, before_fixed = false;
    for (int j = 0; !sample->fixed[v] && j < sample->vertices; j++) {
      int u = ordering[j];
      earlier += sample->edge[u][v] && j < i;
      after_free |= sample->edge[u][v] && j < i && !sample->fixed[u];
      before_fixed |= sample->edge[u][v] && j > i && sample->fixed[u];
    }
    if (after_free && before_fixed)
      return -1;
    value = max_int(value, earlier);
  }
  return value;
}

void first_permutation(int *values, int count) {
  for (int i = 0; i < count; i++)
    values[i] = i;
}

static void swap(int *a, int *b) {
  int kept = *a;
  *a = *b;
  *b = kept;
}

bool next_permutation(int *values, int count) {
  int pivot = count - 2, larger = count - 1;
  while (pivot >= 0 && values[pivot] > values[pivot + 1])
    pivot--;
  if (pivot < 0)
    return false;
  while (values[larger] < values[pivot])
    larger--;
  swap(&values[pivot], &values[larger]);
  for (int i = pivot + 1, j = count - 1; i < j; i++, j--)
    swap(&values[i], &values[j]);
  return true;
}

int brute_subdegeneracy(const Sample *sample, bool fixed_first) {
  int ordering[SAMPLE_MAX] = {0}, best = SAMPLE_MAX;
  first_permutation(ordering, sample->vertices);
  do {
    bool allowed = true;
    for (int i = 1; fixed_first && i < sample->vertices; i++)
      allowed &= sample->fixed[ordering[i - 1]] || !sample->fixed[ordering[i]];
    int value = allowed ? brute_value(sample, ordering) : -1;
    best = value < 0 ? best : min_int(best, value);
  } while (next_permutation(ordering, sample->vertices));
  return best;
}

subdeg_status instance_from_text(const char *file_name, const char *text, Instance *instance,
                                 subdeg_error *error) {
  char folder[] = "/tmp/subdeg-test-XXXXXX", path[256];
  EXPECT(mkdtemp(folder));
  snprintf(path, sizeof path, "%s/%s", folder, file_name);
  FILE *file = fopen(path, "w");
  EXPECT(file && fputs(text, file) >= 0 && fclose(file) == 0);
  subdeg_status status = instance_read(path, &(ReadOptions){0}, instance, error);
  unlink(path);
  rmdir(folder);
  return status;
}
