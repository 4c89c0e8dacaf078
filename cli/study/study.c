/* Sums up the merged instances by heuristic and by solver, and ranks the solvers. */
#include "cli/study/study.h"

#include "base/text/words.h"
#include "cli/output/console.h"
#include "cli/results/solver_run.h"

#include <math.h>
#include <string.h>

long long study_gap(const json_t *instance, const char *heuristic) {
  long long value = json_number_at(json_object_get(instance, "values"), heuristic);
  long long optimum = json_number_at(instance, "subdegeneracy");
  if (value < 0)
    return GAP_NOT_RUN;
  return optimum < 0 ? GAP_UNSOLVED : value - optimum;
}

static bool is_smaller(const json_t *row, const json_t *other) {
  long long events = json_number_at(row, "events") - json_number_at(other, "events");
  return events ? events < 0
                : json_number_at(row, "conflicts") < json_number_at(other, "conflicts");
}

static subdeg_status too_many_series(subdeg_error *error) {
  return FAIL(error, SUBDEG_BAD_INPUT, "the rows name more than %d heuristics or solvers",
              MAX_SERIES);
}

static subdeg_status count_heuristic(Study *study, const json_t *instance, const char *name,
                                     subdeg_error *error) {
  int i = 0;
  while (i < study->heuristic_count && strcmp(study->heuristics[i].name, name) != 0)
    i++;
  if (i == MAX_SERIES)
    return too_many_series(error);
  HeuristicSummary *summary = &study->heuristics[i];
  if (i == study->heuristic_count)
    study->heuristic_count++;
  summary->name = name;
  long long gap = study_gap(instance, name);
  summary->unsolved += gap < 0;
  summary->solved += gap >= 0;
  summary->optimal += gap == 0;
  summary->gap_sum += gap > 0 ? gap : 0;
  summary->largest_gap = gap > summary->largest_gap ? gap : summary->largest_gap;
  if (gap > 0 && (!summary->smallest_with_gap || is_smaller(instance, summary->smallest_with_gap)))
    summary->smallest_with_gap = instance;
  return SUBDEG_OK;
}

bool is_solved_in_time(const json_t *entry) {
  const json_t *limit = json_object_get(entry, "time_limit");
  double seconds = json_number_value(json_object_get(entry, "seconds"));
  return result_status(entry) == SUBDEG_OK &&
         !(json_is_number(limit) && seconds > json_number_value(limit));
}

/* Rows from before "time_limit" show their limit only by meeting it. */
static double penalised_seconds(const json_t *entry) {
  double seconds = json_number_value(json_object_get(entry, "seconds"));
  const json_t *limit = json_object_get(entry, "time_limit");
  if (is_solved_in_time(entry))
    return seconds;
  if (json_is_number(limit))
    return 2 * json_number_value(limit);
  return !limit && strcmp(json_text_at(entry, "status"), "timeout") == 0 ? 2 * seconds : NAN;
}

/* It is the second word of a method's name. */
static int encoding_in(const char *name) {
  const char *word = strchr(name, ' ');
  int encoding = 0;
  while (ENCODING_NAMES[encoding] && !(word && starts_with(word + 1, ENCODING_NAMES[encoding])))
    encoding++;
  return encoding;
}

static subdeg_status count_run(Study *study, const char *key, const json_t *entry,
                               subdeg_error *error) {
  int i = 0;
  while (i < study->solver_count && strcmp(study->solvers[i].key, key) != 0)
    i++;
  if (i == MAX_SERIES)
    return too_many_series(error);
  SolverSummary *summary = &study->solvers[i];
  if (i == study->solver_count) {
    summary->key = key;
    summary->name = strchr(key, ' ') + 1; /* after "warm" or "cold" */
    summary->is_warm = is_warm(entry);
    summary->encoding = encoding_in(summary->name);
    summary->seconds = POOL_ARRAY(&study->pool, double, json_array_size(study->instances));
    TRY(MEMORY_STATUS(study->pool, error));
    study->solver_count++;
  }
  summary->runs++;
  summary->penalised_seconds += penalised_seconds(entry);
  study->has_disagreement |= result_status(entry) == SUBDEG_CHECK_FAILED;
  if (is_solved_in_time(entry))
    summary->seconds[summary->solved++] = json_number_value(json_object_get(entry, "seconds"));
  else if (result_status(entry) == SUBDEG_OK ||
           strcmp(json_text_at(entry, "status"), "timeout") == 0)
    summary->timeouts++;
  else
    summary->failures++;
  return SUBDEG_OK;
}

static int compare_seconds(const void *left, const void *right) {
  double a = *(const double *)left, b = *(const double *)right;
  return (a > b) - (a < b);
}

static int compare_solvers(const void *left, const void *right) {
  const SolverSummary *a = left, *b = right;
  if (a->is_warm != b->is_warm)
    return a->is_warm ? 1 : -1;
  if (a->solved != b->solved)
    return a->solved > b->solved ? -1 : 1;
  double scores[] = {fmin(par2_seconds(a), INFINITY), fmin(par2_seconds(b), INFINITY)}; /* no NAN */
  int order = compare_seconds(&scores[0], &scores[1]);
  return order ? order : strcmp(a->name, b->name);
}

subdeg_status study_summarise(Study *study, subdeg_error *error) {
  for (size_t i = 0; i < json_array_size(study->instances); i++) {
    json_t *instance = json_array_get(study->instances, i), *value;
    const char *name;
    study->unsolved += json_number_at(instance, "subdegeneracy") < 0;
    json_object_foreach(json_object_get(instance, "values"), name, value) {
      TRY(count_heuristic(study, instance, name, error));
    }
    json_object_foreach(json_object_get(instance, "runs"), name, value) {
      TRY(count_run(study, name, value, error));
    }
  }
  qsort(study->solvers, (size_t)study->solver_count, sizeof(SolverSummary), compare_solvers);
  for (SolverSummary *solver = study->solvers; solver < study->solvers + study->solver_count;
       solver++) {
    bool is_first_of_its_start = solver == study->solvers || solver[-1].is_warm != solver->is_warm;
    solver->rank = is_first_of_its_start ? 1 : solver[-1].rank + 1;
    qsort(solver->seconds, solver->solved, sizeof(double), compare_seconds);
  }
  return SUBDEG_OK;
}

static subdeg_status find_method(const Study *study, const char *name, const SolverSummary **found,
                                 subdeg_error *error) {
  SCOPED(text_free) Text all = {0};
  int matches = 0;
  for (const SolverSummary *solver = study->solvers; solver < study->solvers + study->solver_count;
       solver++) {
    text_printf(&all, "%s'%s'", all.length ? ", " : "", solver->name);
    if (!starts_with(solver->name, name))
      continue;
    const char *rest = solver->name + strlen(name);
    if (*rest && *rest != ' ') /* only whole words count */
      continue;
    *found = solver;
    if (!*rest)
      return SUBDEG_OK;
    matches++;
  }
  if (matches != 1)
    return FAIL(error, SUBDEG_BAD_INPUT, "'%s' names %s; the methods are %s", name,
                matches ? "several methods" : "no method", text_string(&all));
  return SUBDEG_OK;
}

subdeg_status study_find_pair(const Study *study, const char *names, const SolverSummary *pair[2],
                              subdeg_error *error) {
  pair[0] = pair[1] = NULL;
  for (int i = 0; i < study->solver_count && !pair[0]; i++)
    if (study->solvers[i].rank == 2) {
      pair[0] = &study->solvers[i - 1];
      pair[1] = &study->solvers[i];
    }
  if (!names)
    return SUBDEG_OK;
  SCOPED(text_free) Text copy = {0};
  text_printf(&copy, "%s", names);
  TRY(MEMORY_STATUS(copy, error));
  char *cursor = copy.at;
  const char *first = next_field(&cursor, ","), *second = next_field(&cursor, ",");
  if (!first || !second || next_field(&cursor, ","))
    return FAIL(error, SUBDEG_BAD_INPUT,
                "expected two methods, such as 'sat order,minisat core', found '%s'", names);
  TRY(find_method(study, first, &pair[0], error));
  return find_method(study, second, &pair[1], error);
}

void study_free(Study *study) {
  json_decref(study->rows);
  json_decref(study->instances);
  json_decref(study->verdicts);
  pool_free(&study->pool);
}
