#include "cli/study/verdict_report.h"

#include "cli/output/console.h"
#include "cli/output/escape.h"
#include "cli/output/output_file.h"
#include "kempe/check/proof_replay.h"
#include "model/formats/formats.h"

#include <string.h>
#include <strings.h>

static const char PAGE_HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>Kempe connectedness: verdicts of subdeg</title>\n<style>\n"
    "body{font:16px/1.5 system-ui,sans-serif;color:#222;background:#fff;margin:2rem}\n"
    "p{white-space:pre-line}table{border-collapse:collapse;font-size:.9rem}\n"
    "th,td{padding:.25rem .6rem;border-bottom:1px solid #ddd;text-align:right}\n"
    ".text{text-align:left}\n</style>\n<h1>Kempe connectedness</h1>\n<p>";

subdeg_status check_verdict_row(const json_t *row, subdeg_error *error) {
  const json_t *evidence = json_object_get(row, "evidence");
  int verdict;
  TRY(as_bad_input(document_choice(row, "verdict", VERDICT_NAMES, &verdict, error), error));
  if (evidence && (verdict != SUBDEG_UNKNOWN || json_number_at(evidence, "sampled") < 0 ||
                   json_number_at(evidence, "groups") < 0))
    return FAIL(error, SUBDEG_BAD_INPUT, "the row is damaged: its \"evidence\" makes no sense");
  return SUBDEG_OK;
}

/* A proof says more than evidence, and evidence more with each timetable that it has joined. */
static bool says_more(const json_t *row, const json_t *other) {
  const json_t *own = json_object_get(row, "evidence"),
               *theirs = json_object_get(other, "evidence");
  if (!is_unknown(row) || !is_unknown(other))
    return is_unknown(other);
  return own &&
         (!theirs || json_number_at(own, "sampled") - json_number_at(own, "groups") >
                         json_number_at(theirs, "sampled") - json_number_at(theirs, "groups"));
}

/* Keeps one row for each instance and model. `disputed` gets an instance with two verdicts. */
static subdeg_status merge_rows(const json_t *rows, json_t *merged, const char **disputed,
                                subdeg_error *error) {
  for (size_t i = 0; i < json_array_size(rows); i++) {
    json_t *row = json_array_get(rows, i);
    SCOPED(text_free) Text key = {0};
    text_printf(&key, "%s %d %d %s", json_text_at(row, "digest"),
                json_is_true(json_object_get(row, "rooms")),
                strcmp(json_text_at(json_object_get(row, "settings"), "moves"), "single") == 0,
                json_text_at(row, "instance"));
    TRY(MEMORY_STATUS(key, error));
    const json_t *earlier = json_object_get(merged, key.at);
    if (earlier && !is_unknown(earlier) && !is_unknown(row) &&
        strcmp(json_text_at(earlier, "verdict"), json_text_at(row, "verdict")) != 0)
      *disputed = json_text_at(row, "instance");
    if (!earlier || says_more(row, earlier))
      TRY(json_put(merged, key.at, json_incref(row), error));
  }
  return SUBDEG_OK;
}

static subdeg_status write_table(FILE *out, TableFormat format, const json_t *rows,
                                 subdeg_error *error) {
  SCOPED(table_free) Table table = {.out = out, .format = format};
  for (size_t i = 0; i < json_array_size(rows); i++) {
    const json_t *row = json_array_get(rows, i);
    tabulate_verdict(row, false, &table);
    table_text(&table, "rooms", json_is_true(json_object_get(row, "rooms")) ? "yes" : "no");
    TRY(table_end_row(&table, error));
  }
  table_finish(&table);
  return SUBDEG_OK;
}

static subdeg_status print_json(const VerdictTally *tally, size_t instances, subdeg_error *error) {
  SCOPED(json_release)
  json_t *summary = json_pack(
      "{s:I, s:I, s:{}, s:{s:I, s:I, s:I}}", "instances", (json_int_t)instances, "with_rooms",
      tally->by_model[true], "verdicts", "evidence", "one_group", tally->by_groups[1],
      "several_groups", tally->by_groups[2], "too_few_samples", tally->by_groups[0]);
  for (int verdict = 0; VERDICT_NAMES[verdict]; verdict++)
    TRY(json_put(json_object_get(summary, "verdicts"), VERDICT_NAMES[verdict],
                 json_integer(tally->by_verdict[verdict]), error));
  return write_json_line(stdout, summary, error);
}

static subdeg_status write_output(const Options *options, const json_t *rows, const char *summary,
                                  subdeg_error *error) {
  SCOPED(output_discard) OutputFile file = {0};
  FileName name = split_file_name(options->output);
  if (strncasecmp(name.extension.text, "json", strlen("json")) == 0)
    return write_rows(options, options->output, rows, error);
  if (!is_standard_output(options->output) && strncasecmp(name.extension.text, "htm", 3) != 0)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s: verdicts have no plots; expected a name that ends in .html or .jsonl",
                options->output);
  TRY(output_open(&file, options, options->output, error));
  fputs(PAGE_HEAD, file.stream);
  write_html_text(file.stream, summary);
  fputs("</p>\n", file.stream);
  TRY(write_table(file.stream, TABLE_HTML, rows, error));
  fputs("<p>Made by subdeg " SUBDEG_VERSION ".</p>\n</html>\n", file.stream);
  return output_commit(&file, error);
}

subdeg_status report_verdicts(const Options *options, const json_t *rows, subdeg_error *error) {
  SCOPED(json_release) json_t *merged = json_object();
  SCOPED(json_release) json_t *kept = json_array();
  SCOPED(text_free) Text summary = {0};
  VerdictTally tally = {0};
  const char *disputed = NULL, *key;
  json_t *row;
  TRY(merge_rows(rows, merged, &disputed, error));
  json_object_foreach(merged, key, row) {
    count_verdict(row, &tally);
    if (json_array_append(kept, row) != 0)
      return FAIL_NO_MEMORY(error);
  }
  summarise_verdicts(&tally, &summary);
  TRY(MEMORY_STATUS(summary, error));
  if (!is_standard_output(options->output)) {
    TRY(options->json ? print_json(&tally, json_array_size(kept), error)
                      : write_table(stdout, (TableFormat)options->format, kept, error));
    if (!options->json && (options->format == TABLE_PLAIN || options->format == TABLE_MARKDOWN))
      printf("\n%s", summary.at);
    TRY(flush_output(error));
  }
  if (options->output)
    TRY(write_output(options, kept, summary.at, error));
  return disputed ? FAIL_CHECK(error, "VERDICTS DISAGREE on %s", disputed) : SUBDEG_OK;
}
