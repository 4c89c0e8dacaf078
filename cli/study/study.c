#include "cli/study/study.h"

#include "cli/batch/worker.h"
#include "cli/output/console.h"

#include <string.h>

long long study_gap(const json_t *instance, const char *heuristic) {
  long long value = json_number_at(json_object_get(instance, "values"), heuristic);
  long long optimum = json_number_at(instance, "subdegeneracy");
  return value < 0 ? GAP_NOT_RUN : optimum < 0 ? GAP_UNSOLVED : value - optimum;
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
  study->heuristic_count += i == study->heuristic_count;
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

static subdeg_status count_run(Study *study, const char *name, const json_t *entry,
                               subdeg_error *error) {
  int i = 0;
  while (i < study->solver_count && strcmp(study->solvers[i].name, name) != 0)
    i++;
  if (i == MAX_SERIES)
    return too_many_series(error);
  SolverSummary *summary = &study->solvers[i];
  if (i == study->solver_count) {
    summary->name = name;
    summary->seconds = POOL_ARRAY(&study->pool, double, json_array_size(study->instances));
    TRY(MEMORY_STATUS(study->pool, error));
    study->solver_count++;
  }
  summary->runs++;
  study->has_disagreement |= result_status(entry) == SUBDEG_CHECK_FAILED;
  if (result_status(entry) == SUBDEG_OK)
    summary->seconds[summary->solved++] = json_number_value(json_object_get(entry, "seconds"));
  else if (strcmp(json_text_at(entry, "status"), "timeout") == 0)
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
  return strcmp(((const SolverSummary *)left)->name, ((const SolverSummary *)right)->name);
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
  for (int i = 0; i < study->solver_count; i++)
    qsort(study->solvers[i].seconds, study->solvers[i].solved, sizeof(double), compare_seconds);
  return SUBDEG_OK;
}

void study_free(Study *study) {
  json_decref(study->rows);
  json_decref(study->instances);
  pool_free(&study->pool);
}
