/* Keeps the best row for each instance and search space, and looks for contradictions. */
#include "cli/study/verdict_report.h"

#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "connectivity/check/proof_replay.h"
#include "formats/formats.h"
#include "formats/writers/escape.h"

#include <string.h>
#include <strings.h>

static const char PAGE_HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>Connectedness: verdicts of subdeg</title>\n<style>\n"
    "body{font:16px/1.5 system-ui,sans-serif;color:#222;background:#fff;margin:2rem}\n"
    "p{white-space:pre-line}table{border-collapse:collapse;font-size:.9rem}\n"
    "th,td{padding:.25rem .6rem;border-bottom:1px solid #ddd;text-align:right}\n"
    ".text{text-align:left}\n</style>\n<h1>Connectedness</h1>\n<p>";

subdeg_status check_verdict_row(const json_t *row, subdeg_error *error) {
  const json_t *evidence = json_object_get(row, "evidence");
  int verdict;
  TRY(read_space(row, &(SearchSpace){0}, error));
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

/* Proofs disagree if one carries over to the search space of the other. */
static bool disagree(const json_t *row, const json_t *other) {
  int own, theirs;
  return document_choice(row, "verdict", VERDICT_NAMES, &own, NULL) == SUBDEG_OK &&
         document_choice(other, "verdict", VERDICT_NAMES, &theirs, NULL) == SUBDEG_OK &&
         own != theirs && theirs != SUBDEG_UNKNOWN &&
         carries_over((subdeg_verdict)own, space_of_row(row), space_of_row(other));
}

/* Groups the rows by instance and rooms, and keeps one for each neighbourhood. `disputed` gets an
 * instance whose proofs disagree. */
static subdeg_status merge_rows(const json_t *rows, json_t *merged, const char **disputed,
                                subdeg_error *error) {
  for (size_t i = 0; i < json_array_size(rows); i++) {
    json_t *row = json_array_get(rows, i), *other;
    SearchSpace space = space_of_row(row);
    SCOPED(text_free) Text key = {0};
    const char *name;
    text_printf(&key, "%s %d %lld %s", json_text_at(row, "digest"), space.rooms,
                json_number_at(json_object_get(row, "settings"), "room_count"),
                json_text_at(row, "instance"));
    TRY(MEMORY_STATUS(key, error));
    if (!json_object_get(merged, key.at))
      TRY(json_put(merged, key.at, json_object(), error));
    json_t *group = json_object_get(merged, key.at);
    json_object_foreach(group, name, other) {
      if (disagree(row, other) || disagree(other, row))
        *disputed = json_text_at(row, "instance");
    }
    name = NEIGHBOURHOODS[space.neighbourhood].name;
    if (!json_object_get(group, name) || says_more(row, json_object_get(group, name)))
      TRY(json_put(group, name, json_incref(row), error));
  }
  return SUBDEG_OK;
}

static subdeg_status write_table(FILE *out, TableFormat format, const json_t *rows,
                                 subdeg_error *error) {
  SCOPED(table_free) Table table = {.out = out, .format = format};
  VerdictColumns columns = {0};
  for (size_t i = 0; i < json_array_size(rows); i++) {
    SearchSpace space = space_of_row(json_array_get(rows, i));
    columns.has_moves |= space.neighbourhood != MOVES_KEMPE;
    columns.has_rooms |= space.rooms;
  }
  for (size_t i = 0; i < json_array_size(rows); i++) {
    const json_t *row = json_array_get(rows, i);
    tabulate_verdict(row, columns, &table);
    table_text(&table, "rooms", space_of_row(row).rooms ? "yes" : "no");
    TRY(table_end_row(&table, error));
  }
  table_finish(&table);
  return SUBDEG_OK;
}

static subdeg_status print_json(const VerdictTally *tally, const json_t *rows,
                                subdeg_error *error) {
  SCOPED(json_release)
  json_t *summary = json_pack(
      "{s:I, s:I, s:{}, s:{s:I, s:I, s:I}}", "instances", (json_int_t)json_array_size(rows),
      "with_rooms", tally->by_rooms[true], "verdicts", "evidence", "one_group",
      tally->by_groups[ONE_GROUP], "several_groups", tally->by_groups[SEVERAL_GROUPS],
      "too_few_samples", tally->by_groups[TOO_FEW_SAMPLES]);
  for (int verdict = 0; VERDICT_NAMES[verdict]; verdict++)
    TRY(json_put(json_object_get(summary, "verdicts"), VERDICT_NAMES[verdict],
                 json_integer(tally->by_verdict[verdict]), error));
  TRY(json_put(summary, "neighbourhoods", json_object(), error));
  for (size_t i = 0; i < json_array_size(rows); i++) {
    const json_t *row = json_array_get(rows, i);
    const char *name = NEIGHBOURHOODS[space_of_row(row).neighbourhood].name,
               *verdict = json_text_at(row, "verdict");
    json_t *all = json_object_get(summary, "neighbourhoods");
    if (!json_object_get(all, name))
      TRY(json_put(all, name, json_object(), error));
    json_t *counts = json_object_get(all, name);
    TRY(json_put(counts, verdict,
                 json_integer(json_integer_value(json_object_get(counts, verdict)) + 1), error));
  }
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
  const char *disputed = NULL, *key, *name;
  json_t *group, *row;
  TRY(merge_rows(rows, merged, &disputed, error));
  json_object_foreach(merged, key, group) {
    json_object_foreach(group, name, row) {
      count_verdict(row, &tally);
      if (json_array_append(kept, row) != 0)
        return FAIL_NO_MEMORY(error);
    }
    end_instance(&tally);
  }
  summarise_verdicts(&tally, &summary);
  TRY(MEMORY_STATUS(summary, error));
  if (!is_standard_output(options->output)) {
    TRY(options->json ? print_json(&tally, kept, error)
                      : write_table(stdout, (TableFormat)options->format, kept, error));
    if (!options->json && (options->format == TABLE_PLAIN || options->format == TABLE_MARKDOWN))
      printf("\n%s", summary.at);
    TRY(flush_output(error));
  }
  if (options->output)
    TRY(write_output(options, kept, summary.at, error));
  return disputed ? FAIL_CHECK(error, "VERDICTS DISAGREE on %s", disputed) : SUBDEG_OK;
}
