/* Tabulates and counts the rows of `compare`. */
#include "cli/results/compare_table.h"

#include "cli/output/console.h"
#include "cli/results/solver_run.h"

#include <string.h>

subdeg_status count_compare_row(const json_t *row, void *compare_tally) {
  CompareTally *tally = compare_tally;
  const json_t *entries = json_object_get(row, "exact");
  long long elimination_gap = json_number_at(row, "elimination_gap");
  tally->instances++;
  tally->solved += json_number_at(row, "subdegeneracy") >= 0;
  tally->heuristic_optimal += json_number_at(row, "gap") == 0;
  tally->elimination_optimal += elimination_gap == 0;
  if (elimination_gap > tally->largest_elimination_gap)
    tally->largest_elimination_gap = elimination_gap;
  tally->with_slots += json_is_boolean(json_object_get(row, "certified"));
  tally->certified += json_is_true(json_object_get(row, "certified"));
  tally->infeasible += json_is_true(json_object_get(row, "infeasible"));
  for (size_t i = 0; i < json_array_size(entries); i++)
    tally->unanswered_runs += result_status(json_array_get(entries, i)) == SUBDEG_LIMIT;
  tally->has_warm_run |= has_warm_entry(entries);
  tally->wrong += solver_entries_status(entries) == SUBDEG_CHECK_FAILED;
  return solver_entries_status(entries);
}

static bool has_several_encodings(const Options *options, const Method *method) {
  return method_has_encoding(method) && __builtin_popcount(options->solving.encodings) > 1;
}

/* The solver's name; with several encodings, that and the encoding. */
static Name method_title(const Options *options, const Method *method, const char *separator) {
  Name title;
  bool is_long = has_several_encodings(options, method);
  snprintf(title.text, sizeof title.text, "%s%s%s", method->name, is_long ? separator : "",
           is_long ? ENCODING_NAMES[method->encoding] : "");
  return title;
}

static void show_method_for_programs(const Options *options, const Method *method,
                                     const json_t *entry, Table *table) {
  static const char *const keys[] = {"encoding", "status", "lower", "upper", "seconds"};
  Name stem = method_title(options, method, "_");
  char title[sizeof stem.text + 16];
  for (size_t i = 0; i < COUNT_OF(keys); i++) {
    const json_t *value = json_object_get(entry, keys[i]);
    snprintf(title, sizeof title, "%s_%s", stem.text, keys[i]);
    bool is_text = i < 2;
    if (is_text)
      table_text(table, title, json_text_at(entry, keys[i]));
    else if (json_is_real(value))
      table_printf(table, title, "%.6f", json_real_value(value));
    else
      table_number(table, title, json_number_at(entry, keys[i]));
  }
}

static void show_method(const Options *options, const Method *method, const json_t *entry,
                        Table *table) {
  char outcome[64];
  describe_outcome(entry, outcome, sizeof outcome);
  table_printf(table, method_title(options, method, "/").text, "%s", outcome);
  if (method_has_encoding(method) &&
      (method->encoding == ENCODING_AUTO || !has_several_encodings(options, method)))
    table_text(table, "model", json_text_at(entry, "encoding"));
  table_printf(table, "time", "%5.2fs", json_number_value(json_object_get(entry, "seconds")));
}

/* One column, and the last, so that the others keep their places. */
static void show_start(const Options *options, const json_t *entries, Table *table) {
  bool applies = false, was_warm = has_warm_entry(entries);
  for (int i = 0; i < options->solving.method_count; i++)
    applies |= method_can_start_warm(&options->solving.methods[i]);
  if (applies && options->format == TABLE_CSV)
    table_text(table, "warm_start", was_warm ? "yes" : "no");
  else if (applies)
    table_text(table, "start", was_warm ? "warm" : "cold");
}

subdeg_status check_table_fits(const Options *options, subdeg_error *error) {
  const int columns_of_every_table = 12, columns_per_heuristic = 2;
  int columns_per_method = options->format == TABLE_CSV ? 5 : 3;
  int heuristics = __builtin_popcount(options->solving.heuristics);
  int most = (MAX_COLUMNS - columns_of_every_table - columns_per_heuristic * heuristics) /
             columns_per_method;
  if (options->solving.method_count > most)
    return FAIL(error, SUBDEG_BAD_INPUT, "this table has room for %d methods, not %d; use --json",
                most, options->solving.method_count);
  return SUBDEG_OK;
}

static const char *certified_word(const json_t *row) {
  const json_t *certified = json_object_get(row, "certified");
  if (json_is_true(json_object_get(row, "infeasible")))
    return "infeasible";
  return json_is_true(certified) ? "yes" : json_is_false(certified) ? "no" : "";
}

subdeg_status show_compare_row(const Options *options, const json_t *row, const Instance *alone,
                               Table *table, subdeg_error *error) {
  /* CSV keeps the JSON keys; people get short titles. */
  static const char *const before[][2] = {{"events", "events"},      {"conflicts", "conflicts"},
                                          {"timeslots", "p"},        {"degeneracy", "deg"},
                                          {"elimination", "lambda"}, {"heuristic", "heuristic"}};
  static const char *const after[][2] = {
      {"subdegeneracy", "subdeg"}, {"gap", "gap"}, {"elimination_gap", "lambda-gap"}};
  (void)alone;
  bool for_people = options->format != TABLE_CSV;
  const json_t *entries = json_object_get(row, "exact"),
               *others = json_object_get(row, "heuristics");
  table_text(table, "instance", json_text_at(row, "instance"));
  for (size_t i = 0; i < COUNT_OF(before); i++)
    table_number(table, before[i][for_people], json_number_at(row, before[i][0]));
  for (size_t i = 0; i < json_array_size(others); i++) {
    const json_t *other = json_array_get(others, i);
    /* Those two are in every table already, as lambda and heuristic. */
    if (strncmp(json_text_at(other, "name"), "elimination", strlen("elimination")) != 0)
      table_number(table, json_text_at(other, "name"), json_number_at(other, "value"));
  }
  for (int i = 0; i < options->solving.method_count; i++) {
    const Method *method = &options->solving.methods[i];
    const json_t *entry = json_array_get(entries, (size_t)i);
    if (for_people)
      show_method(options, method, entry, table);
    else
      show_method_for_programs(options, method, entry, table);
  }
  for (size_t i = 0; i < COUNT_OF(after); i++)
    table_number(table, after[i][for_people], json_number_at(row, after[i][0]));
  table_text(table, "certified", certified_word(row));
  show_start(options, entries, table);
  return table_end_row(table, error);
}

void summarise_compare(const void *compare_tally, Text *summary) {
  const CompareTally *tally = compare_tally;
  text_printf(summary, "%lld of %lld instance%s solved exactly.\n", tally->solved,
              COUNTED(tally->instances));
  if (tally->solved)
    text_printf(summary,
                "The full heuristic is optimal on %lld; VertexElimination alone (lambda) on %lld, "
                "largest gap %lld.\n",
                tally->heuristic_optimal, tally->elimination_optimal,
                tally->largest_elimination_gap);
  if (tally->with_slots)
    text_printf(summary, "p > subdeg certifies %lld of %lld as connected.\n", tally->certified,
                tally->with_slots);
  if (tally->infeasible)
    text_printf(summary, "%lld infeasible: no timetable exists.\n", tally->infeasible);
  if (tally->unanswered_runs)
    text_printf(summary, "%lld solver run%s ended without an answer.\n",
                COUNTED(tally->unanswered_runs));
  if (tally->has_warm_run)
    text_printf(summary, WARM_NOTE "\n");
  if (tally->wrong)
    text_printf(summary, "SOLVERS DISAGREE on %lld instance%s.\n", COUNTED(tally->wrong));
}
