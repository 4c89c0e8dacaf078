/* The command `report`: merges result files into a summary, a page or plots. */
#include "cli/batch/results_file.h"
#include "cli/commands/commands.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "cli/study/plots.h"
#include "cli/study/study_tables.h"
#include "cli/study/verdict_report.h"
#include "formats/formats.h"

#include <string.h>
#include <strings.h>

static const char PAGE_HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>Heuristic quality: a subdeg study</title>\n<style>\n"
    "body{font:16px/1.5 system-ui,sans-serif;color:#222;background:#fff;"
    "max-width:62rem;margin:2rem auto;padding:0 1rem}\n"
    "table{border-collapse:collapse;display:block;overflow-x:auto;font-size:.9rem}\n"
    "th,td{padding:.25rem .6rem;border-bottom:1px solid #ddd;text-align:right;white-space:nowrap}\n"
    ".text{text-align:left}td.text:last-child{white-space:normal}"
    "figure{margin:2rem 0}svg{width:100%;max-width:52rem;height:auto}figcaption{color:#555}\n"
    "</style>\n<h1>Heuristic quality</h1>\n<p>";

static subdeg_status write_page(const Options *options, const Study *study, const Plots *plots,
                                subdeg_error *error) {
  SCOPED(output_discard) OutputFile file = {0};
  TRY(output_open(&file, options, options->output, error));
  fputs(PAGE_HEAD, file.stream);
  write_study_scope(study, file.stream);
  fprintf(file.stream, "%s</p>\n<h2>Heuristics</h2>\n",
          study->has_disagreement ? "<strong>Solvers disagree on some of them.</strong>" : "");
  TRY(write_heuristic_table(study, file.stream, TABLE_HTML, error));
  fputs("<h2>Solvers, best first</h2>\n", file.stream);
  TRY(write_solver_tables(study, file.stream, TABLE_HTML, error));
  fputs("<h2>Figures</h2>\n", file.stream);
  for (int i = 0; i < plots->count; i++)
    fprintf(file.stream, "<figure id=\"%s\">\n%s<figcaption>%s</figcaption>\n</figure>\n",
            plots->at[i].name, strstr(plots->at[i].svg.at, "<svg"), plots->at[i].caption);
  fputs("<p>Made by subdeg " SUBDEG_VERSION ".</p>\n</html>\n", file.stream);
  return output_commit(&file, error);
}

/* Into a folder as NAME.svg; or for x.svg, the first plot there and the others as x-NAME.svg. */
static subdeg_status write_drawings(const Options *options, const Plots *plots, bool into_folder,
                                    subdeg_error *error) {
  const char *output = options->output;
  if (into_folder)
    TRY(make_folder(output, error));
  for (int i = 0; i < plots->count; i++) {
    SCOPED(text_free) Text path = {0};
    if (into_folder)
      text_printf(&path, "%s%s%s.svg", output, output[strlen(output) - 1] == '/' ? "" : "/",
                  plots->at[i].name);
    else if (i == 0)
      text_printf(&path, "%s", output);
    else
      text_printf(&path, "%.*s-%s.svg", (int)(strlen(output) - strlen(".svg")), output,
                  plots->at[i].name);
    TRY(MEMORY_STATUS(path, error));
    TRY(write_text_file(options, path.at, text_string(&plots->at[i].svg), error));
    print_note(options, "wrote %s", path.at);
  }
  return SUBDEG_OK;
}

static subdeg_status write_output(const Options *options, const Study *study,
                                  const SolverSummary *const pair[2], subdeg_error *error) {
  FileName name = split_file_name(options->output);
  const char *extension = name.extension.text;
  bool is_stream = is_standard_output(options->output) || starts_with(options->output, "/dev/");
  bool into_folder = names_folder(options->output) || (!*extension && !is_stream);
  if (!into_folder && (strcasecmp(extension, "jsonl") == 0 || strcasecmp(extension, "json") == 0))
    return write_rows(options, options->output, study->rows, error);
  bool as_page = !into_folder && (is_stream || strncasecmp(extension, "htm", 3) == 0);
  if (!into_folder && !as_page && strcasecmp(extension, "svg") != 0)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s: expected a name that ends in .html, .svg or .jsonl, or a folder",
                options->output);
  SCOPED(plots_free) Plots plots = {0};
  TRY(draw_plots(study, pair, &plots, error));
  return as_page ? write_page(options, study, &plots, error)
                 : write_drawings(options, &plots, into_folder, error);
}

static subdeg_status print_summary(const Options *options, const Study *study,
                                   subdeg_error *error) {
  if (options->json)
    return write_study_json(study, stdout, error);
  if (options->format == TABLE_PLAIN || options->format == TABLE_MARKDOWN) {
    write_study_scope(study, stdout);
    putchar('\n');
  }
  TRY(write_heuristic_table(study, stdout, (TableFormat)options->format, error));
  putchar('\n');
  return write_solver_tables(study, stdout, (TableFormat)options->format, error);
}

subdeg_status run_report(const Options *options, subdeg_error *error) {
  SCOPED(study_free) Study study = {0};
  TRY(study_merge(options, &study, error));
  TRY(study_summarise(&study, error));
  const SolverSummary *pair[2];
  TRY(in_context("--pair", study_find_pair(&study, options->solving.pair, pair, error), error));
  if (study.missing_rows > 0)
    print_note(options,
               "warning: %lld row%s missing; is a shard absent, or was an input unreadable?",
               COUNTED(study.missing_rows));
  if (study.verdicts)
    return report_verdicts(options, study.verdicts, error);
  if (!is_standard_output(options->output)) {
    TRY(print_summary(options, &study, error));
    TRY(flush_output(error));
  }
  if (options->output)
    TRY(write_output(options, &study, pair, error));
  return study.has_disagreement
             ? FAIL(error, SUBDEG_CHECK_FAILED, "SOLVERS DISAGREE in these results")
             : SUBDEG_OK;
}
