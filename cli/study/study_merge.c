/* Reads result files, and merges the rows of each instance into one. */
#include "cli/batch/results_file.h"
#include "cli/output/console.h"
#include "cli/results/compare_table.h"
#include "cli/results/solver_run.h"
#include "cli/study/study.h"
#include "cli/study/verdict_report.h"

#include <string.h>

static subdeg_status check_compare_row(const json_t *row, subdeg_error *error) {
  static const char *const numbers[] = {"events", "conflicts", "elimination", "heuristic"};
  for (size_t i = 0; i < COUNT_OF(numbers); i++)
    if (json_number_at(row, numbers[i]) < 0)
      return FAIL(error, SUBDEG_BAD_INPUT, "the row lacks the number \"%s\"", numbers[i]);
  long long optimum = json_number_at(row, "subdegeneracy");
  long long alone = json_number_at(row, "elimination"), full = json_number_at(row, "heuristic");
  /* The range of the values of all heuristics. */
  long long least = alone < full ? alone : full, most = alone < full ? full : alone;
  const json_t *ratings = json_object_get(row, "heuristics");
  for (size_t i = 0; i < json_array_size(ratings); i++) {
    long long value = json_number_at(json_array_get(ratings, i), "value");
    least = value < least ? value : least;
    most = value > most ? value : most;
  }
  const json_t *entries = json_object_get(row, "exact");
  bool has_times = json_is_array(entries);
  for (size_t i = 0; i < json_array_size(entries); i++)
    has_times &= json_is_number(json_object_get(json_array_get(entries, i), "seconds"));
  if (least < 0 || least < optimum || most > 2 * MAX_EVENTS || !has_times)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "the row is damaged: its heuristics or solver runs make no sense");
  return SUBDEG_OK;
}

static subdeg_status merge_heuristics(json_t *values, const json_t *row, subdeg_error *error) {
  const json_t *ratings = json_object_get(row, "heuristics");
  TRY(json_put(values, "elimination", json_integer(json_number_at(row, "elimination")), error));
  TRY(json_put(values, "elimination+prefix", json_integer(json_number_at(row, "heuristic")),
               error));
  for (size_t i = 0; i < json_array_size(ratings); i++) {
    const json_t *rating = json_array_get(ratings, i);
    TRY(json_put(values, json_text_at(rating, "name"),
                 json_integer(json_number_at(rating, "value")), error));
  }
  return SUBDEG_OK;
}

/* The method as the user chose it. Rows from before "method" have that in their settings. */
static json_t *method_of(const json_t *row, const json_t *entry) {
  const json_t *settings = json_object_get(row, "settings");
  const char *solver = json_text_at(entry, "solver"), *encoding = json_text_at(entry, "encoding");
  if (*json_text_at(entry, "method"))
    return json_incref(json_object_get(entry, "method"));
  bool is_sat = strcmp(solver, "sat") == 0;
  if ((is_sat || strcmp(solver, "ilp") == 0) && *json_text_at(settings, "encoding"))
    encoding = json_text_at(settings, "encoding");
  return method_name(solver, encoding,
                     is_sat && strcmp(json_text_at(settings, "cardinality"), "sequential") == 0,
                     false);
}

/* Where a run was repeated, one that finished wins. */
static subdeg_status merge_runs(json_t *runs, const json_t *row, subdeg_error *error) {
  const json_t *entries = json_object_get(row, "exact");
  for (size_t i = 0; i < json_array_size(entries); i++) {
    json_t *entry = json_array_get(entries, i);
    SCOPED(json_release) json_t *method = method_of(row, entry);
    /* The name alone will not do: rows from before the warm start are cold without saying so. */
    SCOPED(json_release)
    json_t *key = method
                      ? json_sprintf("%s %s", start_name(is_warm(entry)), json_string_value(method))
                      : NULL;
    if (!key)
      return FAIL_NO_MEMORY(error);
    const char *name = json_string_value(key);
    const json_t *earlier = json_object_get(runs, name);
    if (!earlier || result_status(earlier) == SUBDEG_LIMIT ||
        result_status(entry) == SUBDEG_CHECK_FAILED)
      TRY(json_put(runs, name, json_incref(entry), error));
  }
  return SUBDEG_OK;
}

static subdeg_status merge_row(Study *study, json_t *by_key, json_t *row, subdeg_error *error) {
  SCOPED(text_free) Text key = {0};
  text_printf(&key, "%s %s", json_text_at(row, "digest"), json_text_at(row, "instance"));
  TRY(MEMORY_STATUS(key, error));
  json_t *merged = json_object_get(by_key, key.at);
  if (!merged) {
    merged = json_copy(row);
    TRY(json_put(by_key, key.at, merged, error));
    TRY(json_put(merged, "values", json_object(), error));
    TRY(json_put(merged, "runs", json_object(), error));
    TRY(json_put(merged, "sources", json_array(), error));
    if (json_array_append(study->instances, merged) != 0)
      return FAIL_NO_MEMORY(error);
  }
  json_t *sources = json_object_get(merged, "sources");
  for (size_t i = 0; i < json_array_size(sources); i++)
    if (json_equal(json_array_get(sources, i), row))
      return SUBDEG_OK;
  if (json_array_append(sources, row) != 0 || json_array_append(study->rows, row) != 0)
    return FAIL_NO_MEMORY(error);
  long long known = json_number_at(merged, "subdegeneracy"),
            found = json_number_at(row, "subdegeneracy");
  study->has_disagreement |= known >= 0 && found >= 0 && known != found;
  if (found >= 0 && (known < 0 || found < known))
    TRY(json_put(merged, "subdegeneracy", json_integer(found), error));
  TRY(merge_heuristics(json_object_get(merged, "values"), row, error));
  return merge_runs(json_object_get(merged, "runs"), row, error);
}

subdeg_status study_merge(const Options *options, Study *study, subdeg_error *error) {
  static const RowKind kinds[] = {{COMPARE_FORMAT, check_compare_row, DOCUMENT_VERSION},
                                  {VERDICT_ROW_FORMAT, check_verdict_row, VERDICT_ROW_VERSION},
                                  {0}};
  SCOPED(json_release) json_t *rows = json_array();
  SCOPED(json_release) json_t *by_key = json_object();
  SCOPED(json_release) json_t *indices = json_object();
  study->rows = json_array();
  study->instances = json_array();
  for (int i = 0; i < options->arguments.count; i++)
    TRY(read_rows(options->arguments.at[i], kinds, rows, error));
  if (json_array_size(rows) == 0)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "there are no rows; make some with 'subdeg compare --json' or 'subdeg connectivity "
                "--json'");
  if (strcmp(json_text_at(json_array_get(rows, 0), "format"), VERDICT_ROW_FORMAT) == 0)
    study->verdicts = json_incref(rows);
  long long last_index = 0;
  for (size_t i = 0; i < json_array_size(rows); i++) {
    json_t *row = json_array_get(rows, i);
    if (!study->verdicts)
      TRY(merge_row(study, by_key, row, error));
    TRY(json_put(indices, row_index_key(row).text, json_null(), error));
    last_index =
        json_number_at(row, "index") > last_index ? json_number_at(row, "index") : last_index;
  }
  study->missing_rows = last_index - ((long long)json_object_size(indices) - 1);
  return SUBDEG_OK;
}
