#include "model/formats/inspect/inspect.h"

#include "model/formats/inspect/proposals.h"
#include "model/formats/inspect/row_picture.h"
#include "model/formats/parse.h"
#include "model/formats/tables/table.h"

#include <string.h>

enum {
  SURVEYED_BYTES = 16 << 20, /* how much of a file the proposals look at */
  LARGE_BYTES = 1 << 20      /* from here on, remote readings are not worth the time to try */
};

static void reading_free(Reading *reading) {
  text_free(&reading->options);
  text_free(&reading->description);
}

void inspection_free(Inspection *inspection) {
  instance_free(&inspection->instance);
  for (int i = 0; i < inspection->reading_count; i++)
    reading_free(&inspection->readings[i]);
  text_free(&inspection->rows);
  text_free(&inspection->columns);
  *inspection = (Inspection){.reading_count = 0};
}

static subdeg_status open_copy(const Source *file, const ReadOptions *options, Source *copy,
                               Detection *detected, subdeg_error *error) {
  TRY(source_copy_view(copy, file, error));
  TRY(source_drop_lines(copy, options->skipped_lines, error));
  return detect_format(copy, options, detected, error);
}

static subdeg_status finish_reading(Draft *draft, Instance *instance, Reading *reading,
                                    subdeg_error *error) {
  TRY(draft_finish(draft, instance, error));
  reading->events = instance_events(instance);
  reading->conflicts = graph_edge_count(&instance->conflicts);
  reading->digest = instance_digest(instance);
  text_printf(&reading->description, "%s",
              instance->reading.length ? instance->reading.at : format_name(instance->format));
  TRY(MEMORY_STATUS(reading->options, error));
  return MEMORY_STATUS(reading->description, error);
}

/* Takes over `reading` if it is among the likeliest, and the best that gives its graph. */
static void rank(Inspection *inspection, Reading *reading) {
  Reading *all = inspection->readings, spare;
  int place = 0;
  while (place < inspection->reading_count &&
         strcmp(all[place].digest.text, reading->digest.text) != 0)
    place++;
  if (place == inspection->reading_count && place < MOST_READINGS)
    all[inspection->reading_count++] = (Reading){.score = -1e9};
  place = min_int(place, MOST_READINGS - 1);
  if (reading->score <= all[place].score)
    return;
  spare = all[place];
  for (; place > 0 && all[place - 1].score < reading->score; place--)
    all[place] = all[place - 1];
  all[place] = *reading;
  *reading = spare;
}

subdeg_status apply_reading(const Reading *reading, ReadOptions *options, subdeg_error *error) {
  const char *name = NULL;
  options->format = FORMAT_AUTO;
  options->student_column = options->course_column = options->edge_columns = NULL;
  options->count_column = options->student_separator = options->course_separator = NULL;
  FOR_WORDS(word, reading->options) {
    if (name)
      TRY(set_read_option(options, name + strlen("--"), word, error));
    name = name ? NULL : word;
  }
  return SUBDEG_OK;
}

/* With the two sides swapped, a few "students" take thousands of "courses" each. Such a graph is
 * too large to build on the off chance. */
static subdeg_status find_crowds(const Draft *draft, bool *is_crowded, subdeg_error *error) {
  enum { FEW_PAIRS = 1000000, PAIRS_AN_ENROLMENT = 20 };
  SCOPED(ints_free) Ints sizes = {0};
  long long pairs = 0;
  TRY(ints_reset(&sizes, (size_t)draft->groups, error));
  for (size_t i = 0; i < draft->memberships.count; i += 2)
    pairs += sizes.at[draft->memberships.at[i]]++;
  *is_crowded = draft->groups < draft->courses && pairs > FEW_PAIRS &&
                pairs > PAIRS_AN_ENROLMENT * (long long)draft->memberships.count / 2;
  return SUBDEG_OK;
}

/* Reads the file with the options that the proposal stands for, as the user would. */
static subdeg_status try_proposal(const Source *file, const ReadOptions *given,
                                  const Proposal *proposal, Inspection *inspection,
                                  subdeg_error *error) {
  SCOPED(reading_free) Reading reading = {.score = proposal->score};
  SCOPED(source_close) Source copy = {0};
  SCOPED(draft_free) Draft draft = {0};
  SCOPED(instance_free) Instance instance = {0};
  ReadOptions options = *given;
  Detection detected;
  char *rest;
  write_layout_options(&proposal->layout, &reading.options);
  TRY(MEMORY_STATUS(reading.options, error));
  TRY(apply_reading(&reading, &options, error));
  TRY(open_copy(file, &options, &copy, &detected, error));
  TRY(parse_instance(&copy, &options, &detected, &draft, error));
  TRY(source_line(&copy, &rest, error));
  bool is_crowded;
  TRY(find_crowds(&draft, &is_crowded, error));
  if (draft.is_implausible || is_crowded || rest ||
      !(draft.conflicts.count || draft.memberships.count))
    return SUBDEG_OK;
  reading.score +=
      draft.groups && draft.groups < draft.courses ? -0.5 : 0; /* students outnumber courses */
  reading.score -= detected.format == FORMAT_MATRIX && draft.instance.warnings.length ? 7 : 0;
  reading.score += detected.format == FORMAT_EDGES && !draft.instance.warnings.length ? 0.8 : 0;
  TRY(finish_reading(&draft, &instance, &reading, error));
  if (reading.conflicts)
    rank(inspection, &reading);
  return SUBDEG_OK;
}

static void proposals_free(Proposals **proposals) {
  free(*proposals);
}

/* Stops early once `wanted` readings are ahead of all that are left to try. */
static subdeg_status find_readings(const Source *file, const ReadOptions *options, int wanted,
                                   Inspection *inspection, subdeg_error *error) {
  static const struct {
    InputFormat format;
    double score;
  } others[] = {{FORMAT_METIS, 9},
                {FORMAT_TIM, 9},
                {FORMAT_MATRIX_MARKET, 9},
                {FORMAT_MATRIX, 8.5},
                {FORMAT_TORONTO, 3}};
  SCOPED(proposals_free) Proposals *proposals = NEW_ARRAY(Proposals, 1);
  SCOPED(source_close) Source start = {0};
  Source part = *file;
  part.at_end &= part.end - part.next <= SURVEYED_BYTES;
  part.end = part.end - part.next > SURVEYED_BYTES ? part.next + SURVEYED_BYTES : part.end;
  if (!proposals)
    return FAIL_NO_MEMORY(error);
  TRY(source_copy_view(&start, &part, error));
  subdeg_status status = source_drop_lines(&start, options->skipped_lines, NULL);
  if (status == SUBDEG_OK)
    status = propose_layouts(&start, options, proposals, NULL);
  for (size_t i = 0; i < COUNT_OF(others) && status != SUBDEG_NO_MEMORY; i++)
    status = try_proposal(file, options, &(Proposal){{.format = others[i].format}, others[i].score},
                          inspection, NULL);
  for (int i = 0, found = 0; i < proposals->count && status != SUBDEG_NO_MEMORY; i++) {
    double score = proposals->at[i].score;
    bool is_remote = file->end > LARGE_BYTES && found && score < proposals->at[0].score - 3;
    if (is_remote ||
        (inspection->reading_count >= wanted && inspection->readings[wanted - 1].score >= score))
      break;
    status = try_proposal(file, options, &proposals->at[i], inspection, NULL);
    found = inspection->reading_count;
  }
  return status == SUBDEG_NO_MEMORY ? FAIL_NO_MEMORY(error) : SUBDEG_OK;
}

static subdeg_status read_as_given(const Source *file, const ReadOptions *options,
                                   Inspection *inspection, subdeg_error *error) {
  SCOPED(source_close) Source copy = {0};
  SCOPED(draft_free) Draft draft = {0};
  SCOPED(draft_free) Draft unused = {0};
  SCOPED(reading_free) Reading reading = {.score = 1e9};
  SCOPED(table_reader_free)
  TableReader table = {.source = &copy, .options = options, .draft = &unused};
  Detection detected;
  TRY(open_copy(file, options, &copy, &detected, error));
  table.layout.format = unused.instance.format = detected.format;
  if (is_table(detected.format))
    TRY(choose_layout(&table, error));
  write_layout_options(&table.layout, &reading.options);
  TRY(parse_instance(&copy, options, &detected, &draft, error));
  TRY(source_locate(&copy, finish_reading(&draft, &inspection->instance, &reading, error), error));
  rank(inspection, &reading);
  for (int column = 0; column < max_int(table.survey.top.count, table.survey.profile.widest);
       column++) {
    const char *title = column_title(&table, column), *role = column_role(&table.layout, column);
    text_append(&inspection->columns, title, strlen(title) + 1);
    text_append(&inspection->columns, role, strlen(role) + 1);
  }
  if (is_table(detected.format))
    TRY(picture_rows(file, options, &table, (PictureSize){5, 160}, &inspection->rows, error));
  return MEMORY_STATUS(inspection->columns, error);
}

subdeg_status inspect_file(const char *path, const ReadOptions *options, Inspection *inspection,
                           subdeg_error *error) {
  SCOPED(source_close) Source file = {0};
  TRY(source_open(&file, path, options->max_bytes, error));
  TRY(source_look_ahead(&file, SIZE_MAX, error));
  subdeg_status status = read_as_given(&file, options, inspection, &inspection->refusal);
  if (status != SUBDEG_OK && status != SUBDEG_BAD_INPUT)
    return FAIL(error, status, "%s", inspection->refusal.message);
  InputFormat format = inspection->instance.format;
  if (status == SUBDEG_OK && !is_table(format) && format != FORMAT_MATRIX && !options->format)
    return SUBDEG_OK;
  if (status != SUBDEG_OK || format == FORMAT_MATRIX)
    TRY(picture_rows(&file, options, NULL, (PictureSize){5, 160}, &inspection->rows, error));
  return find_readings(&file, options, MOST_READINGS, inspection, error);
}

void write_typed_options(const Reading *reading, Text *text) {
  FOR_WORDS(word, reading->options) {
    bool is_plain = true;
    for (const char *c = word; *c; c++)
      is_plain &= !is_punctuation(*c) || strchr("-+,./:_", *c);
    text_printf(text, "%s%s", word == reading->options.at ? "" : " ", is_plain ? "" : "'");
    for (const char *c = word; *c; c++)
      text_append(text, *c == '\'' ? "'\\''" : c, *c == '\'' ? 4 : 1);
    text_printf(text, "%s", is_plain ? "" : "'");
  }
}

subdeg_status explain_refusal(const Source *start, const ReadOptions *options,
                              subdeg_error *error) {
  enum { MOST_SHOWN = 4 };
  static const char last_line[] = "'subdeg inspect' shows more.";
  SCOPED(inspection_free) Inspection inspection = {.reading_count = 0};
  SCOPED(text_free) Text line = {0};
  ReadOptions bare = *options; /* a fault in a side file is no reason to hide a reading */
  bare.lectures_path = bare.unavailable_path = bare.slot_names = NULL;
  if (!error)
    return SUBDEG_BAD_INPUT;
  TRY(picture_rows(start, options, NULL, (PictureSize){3, 72}, &inspection.rows, error));
  TRY(find_readings(start, &bare, MOST_SHOWN, &inspection, error));
  for (char *rest = inspection.rows.at; rest && *rest;)
    error_add_line(error, strsep(&rest, "\n"));
  if (inspection.reading_count)
    error_add_line(error, "Choose a reading:");
  for (int i = 0; i < min_int(inspection.reading_count, MOST_SHOWN); i++) {
    const Reading *reading = &inspection.readings[i];
    text_clear(&line);
    text_printf(&line, "  ");
    write_typed_options(reading, &line);
    if (start->at_end)
      text_printf(&line, "  (%d event%s, %lld conflict%s)", COUNTED(reading->events),
                  COUNTED(reading->conflicts));
    TRY(MEMORY_STATUS(line, error));
    if (strlen(error->message) + line.length + 1 + sizeof last_line >= sizeof error->message)
      break;
    error_add_line(error, line.at);
  }
  if (inspection.reading_count)
    error_add_line(error, last_line);
  return SUBDEG_BAD_INPUT;
}
