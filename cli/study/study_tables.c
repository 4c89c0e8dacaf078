/* Works out the statistics of a study, and writes them as tables or as JSON. */
#include "cli/study/study_tables.h"

#include "cli/output/console.h"
#include "cli/results/solver_run.h"

#include <math.h>

/* Statistics over nothing are NAN, and are shown as missing. */
static double per_solved(const HeuristicSummary *summary, long long total) {
  return summary->solved ? (double)total / (double)summary->solved : NAN;
}

static double quantile_seconds(const SolverSummary *summary, double share) {
  if (!summary->solved)
    return NAN;
  double place = share * (double)(summary->solved - 1);
  return (summary->seconds[(size_t)floor(place)] + summary->seconds[(size_t)ceil(place)]) / 2;
}

static double total_seconds(const SolverSummary *summary) {
  double total = 0;
  for (size_t i = 0; i < summary->solved; i++)
    total += summary->seconds[i];
  return total;
}

static void add_statistic(Table *table, const char *title, const char *format, double value) {
  if (isnan(value))
    table_number(table, title, -1);
  else
    table_printf(table, title, format, value);
}

subdeg_status write_heuristic_table(const Study *study, FILE *out, TableFormat format,
                                    subdeg_error *error) {
  SCOPED(table_free) Table table = {.out = out, .format = format};
  for (int i = 0; i < study->heuristic_count; i++) {
    const HeuristicSummary *summary = &study->heuristics[i];
    SCOPED(text_free) Text smallest = {0};
    const char *graph6 =
        json_text_at(json_object_get(summary->smallest_with_gap, "parameters"), "graph6");
    text_printf(&smallest, *graph6 ? "%s (%s)" : "%s%s",
                json_text_at(summary->smallest_with_gap, "instance"), graph6);
    TRY(MEMORY_STATUS(smallest, error));
    table_text(&table, "heuristic", summary->name);
    table_number(&table, "solved", summary->solved);
    table_number(&table, "unsolved", summary->unsolved);
    /* Rounded down, so that 100 % means all. */
    add_statistic(&table, "optimal %", "%.1f",
                  floor(per_solved(summary, 1000 * summary->optimal)) / 10);
    add_statistic(&table, "mean gap", "%.2f", per_solved(summary, summary->gap_sum));
    table_number(&table, "largest gap", summary->solved ? summary->largest_gap : -1);
    table_text(&table, "smallest instance with a gap", smallest.at);
    TRY(table_end_row(&table, error));
  }
  table_finish(&table);
  return SUBDEG_OK;
}

static subdeg_status write_ranking(const SolverSummary *first, const SolverSummary *end, FILE *out,
                                   TableFormat format, subdeg_error *error) {
  SCOPED(table_free) Table table = {.out = out, .format = format};
  for (const SolverSummary *summary = first; summary < end; summary++) {
    table_text(&table, "solver", summary->name);
    table_number(&table, "runs", summary->runs);
    table_number(&table, "solved", (long long)summary->solved);
    table_number(&table, "timeout", summary->timeouts);
    table_number(&table, "other failure", summary->failures);
    add_statistic(&table, "median s", "%.3f", quantile_seconds(summary, 0.5));
    add_statistic(&table, "longest s", "%.3f", quantile_seconds(summary, 1));
    add_statistic(&table, "total s", "%.2f", total_seconds(summary));
    add_statistic(&table, "PAR-2 s", "%.3f", par2_seconds(summary));
    table_number(&table, "rank", summary->rank);
    table_text(&table, "start", start_name(summary->is_warm));
    TRY(table_end_row(&table, error));
  }
  table_finish(&table);
  return SUBDEG_OK;
}

subdeg_status write_solver_tables(const Study *study, FILE *out, TableFormat format,
                                  subdeg_error *error) {
  const SolverSummary *cold = study->solvers, *warm = cold, *end = cold + study->solver_count;
  if (format == TABLE_CSV) /* programs want one table, and have its last column */
    return write_ranking(cold, end, out, format, error);
  while (warm < end && !warm->is_warm)
    warm++;
  TRY(write_ranking(cold, warm, out, format, error));
  if (warm == end)
    return SUBDEG_OK;
  if (warm > cold)
    fputs(format == TABLE_HTML ? "<h3>Warm runs</h3>\n" : "\n", out);
  TRY(write_ranking(warm, end, out, format, error));
  fputs(format == TABLE_HTML    ? "<p>" WARM_NOTE "</p>\n"
        : format == TABLE_LATEX ? "% " WARM_NOTE "\n"
                                : "\n" WARM_NOTE "\n",
        out);
  return SUBDEG_OK;
}

void write_study_scope(const Study *study, FILE *out) {
  fprintf(out,
          "%zu instance%s, %lld unsolved. Gaps count solved instances only, and times solved runs "
          "only.\nPAR-2 is the mean time of all runs, with an unsolved one at twice its limit.\n",
          COUNTED(json_array_size(study->instances)), study->unsolved);
}

static json_t *json_statistic(double value) {
  return isfinite(value) ? json_real(value) : json_null();
}

subdeg_status write_study_json(const Study *study, FILE *out, subdeg_error *error) {
  /* clang-format off */
  SCOPED(json_release) json_t *summary = json_pack(
      "{s:s, s:i, s:I, s:I, s:[], s:[]}",
      "format", "subdeg-report",
      "version", DOCUMENT_VERSION,
      "instances", (json_int_t)json_array_size(study->instances),
      "unsolved", study->unsolved,
      "heuristics",
      "solvers");
  /* clang-format on */
  int failures = 0;
  for (const HeuristicSummary *heuristic = study->heuristics;
       heuristic < study->heuristics + study->heuristic_count; heuristic++)
    failures += json_array_append_new(
        json_object_get(summary, "heuristics"),
        json_pack("{s:s, s:I, s:I, s:I, s:o, s:o, s:O?}", "name", heuristic->name, "solved",
                  heuristic->solved, "unsolved", heuristic->unsolved, "optimal", heuristic->optimal,
                  "mean_gap", json_statistic(per_solved(heuristic, heuristic->gap_sum)),
                  "largest_gap", json_optional(heuristic->solved ? heuristic->largest_gap : -1),
                  "smallest_with_gap", json_object_get(heuristic->smallest_with_gap, "instance")));
  for (const SolverSummary *solver = study->solvers; solver < study->solvers + study->solver_count;
       solver++)
    failures += json_array_append_new(
        json_object_get(summary, "solvers"),
        json_pack("{s:s, s:I, s:I, s:I, s:I, s:o, s:o, s:o, s:i, s:s}", "name", solver->name,
                  "runs", solver->runs, "solved", (json_int_t)solver->solved, "timeouts",
                  solver->timeouts, "failures", solver->failures, "median_seconds",
                  json_statistic(quantile_seconds(solver, 0.5)), "total_seconds",
                  json_statistic(total_seconds(solver)), "par2_seconds",
                  json_statistic(par2_seconds(solver)), "rank", solver->rank, "start",
                  start_name(solver->is_warm)));
  return failures ? FAIL_NO_MEMORY(error) : write_json_line(out, summary, error);
}
