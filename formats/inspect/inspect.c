/* Reads a file as the options say, and gathers the other readings for `inspect` or a refusal. */
#include "formats/inspect/inspect.h"

#include "formats/inspect/row_picture.h"
#include "formats/parse.h"
#include "formats/tables/table.h"

#include <string.h>

/* `inspect` has a wide screen to itself, and a refusal must fit into a subdeg_error. */
static const PictureSize FULL_PICTURE = {.rows = 5, .width = 160};
static const PictureSize BRIEF_PICTURE = {.rows = 3, .width = 72};
enum { READINGS_IN_A_REFUSAL = 4 }; /* each more costs a pass over the file, and two lines */

void inspection_free(Inspection *inspection) {
  instance_free(&inspection->instance);
  for (int i = 0; i < inspection->reading_count; i++)
    reading_free(&inspection->readings[i]);
  text_free(&inspection->rows);
  text_free(&inspection->columns);
  *inspection = (Inspection){.reading_count = 0};
}

/* Why the file is read without further options. `table` is NULL for another format. */
static Fact fact_as_given(const ReadOptions *options, const Detection *detected,
                          const TableReader *table) {
  if (options->format || options->student_column || options->course_column || options->edge_columns)
    return (Fact){"the options say so"};
  if (table && table->is_titled)
    return (Fact){"the titles say so"};
  if (table && table->layout.has_counts)
    return (Fact){"the first line counts what is below it"};
  if (table && table->layout.has_links)
    return (Fact){"a link stands between the ends of each edge"};
  if (table && table->layout.is_bipartite)
    return (Fact){"'% bip' marks a graph with two sides"};
  if (detected->marked)
    return (Fact){"no other format looks like this"};
  return table ? (Fact){"it explains every cell, and no other reading proves itself"}
               : (Fact){"the extension or the first lines say so"};
}

/* Reads a table once more, for what only its reader knows: the layout and the titles. */
static subdeg_status show_table(const Source *file, const ReadOptions *options, Reading *reading,
                                Inspection *inspection, subdeg_error *error) {
  SCOPED(source_close) Source copy = {0};
  SCOPED(draft_free) Draft draft = {0};
  SCOPED(table_reader_free)
  TableReader table = {.source = &copy, .options = options, .draft = &draft};
  Detection detected;
  TRY(open_copy(file, options, &copy, &detected, error));
  draft.instance.format = detected.format;
  TRY(read_table(&table, error));
  write_layout_options(&table.layout, &reading->options);
  reading->fact = fact_as_given(options, &detected, &table);
  for (int column = 0; column < max_int(table.survey.top.count, table.survey.profile.widest);
       column++) {
    const char *title = column_title(&table, column), *role = column_role(&table.layout, column);
    text_append(&inspection->columns, title, strlen(title) + 1);
    text_append(&inspection->columns, role, strlen(role) + 1);
  }
  TRY(MEMORY_STATUS(inspection->columns, error));
  return picture_rows(file, options, &table, FULL_PICTURE, &inspection->rows, error);
}

/* `source` is just past the first. */
static subdeg_status count_graphs(Source *source, const ReadOptions *options,
                                  const Detection *detected, long long *graphs,
                                  subdeg_error *error) {
  for (*graphs = 1;; ++*graphs) {
    SCOPED(draft_free) Draft draft = {0};
    char *line;
    TRY(source_line(source, &line, error));
    if (!line)
      return SUBDEG_OK;
    source_unread(source);
    TRY(parse_instance(source, options, detected, &draft, error));
  }
}

/* After a refusal, `is_settled` if there is no doubt about what kind of file this is. Then any
 * other reading would be bad advice. */
static subdeg_status read_as_given(const Source *file, const ReadOptions *options,
                                   Inspection *inspection, bool *is_settled, subdeg_error *error) {
  SCOPED(source_close) Source copy = {0};
  SCOPED(draft_free) Draft draft = {0};
  SCOPED(reading_free) Reading reading = {.events = 0};
  Detection detected = {.format = FORMAT_AUTO};
  subdeg_status status = open_copy(file, options, &copy, &detected, error);
  *is_settled = !detected.is_unclear;
  TRY(status);
  status = parse_instance(&copy, options, &detected, &draft, error);
  *is_settled =
      !draft.is_unclear && !options->format && (detected.marked || is_table(detected.format));
  TRY(status);
  *is_settled = true;
  TRY(count_graphs(&copy, options, &detected, &inspection->graphs, error));
  if (is_table(detected.format)) {
    TRY(show_table(file, options, &reading, inspection, error));
  } else {
    write_layout_options(&(TableLayout){.format = detected.format}, &reading.options);
    reading.fact = fact_as_given(options, &detected, NULL);
  }
  TRY(source_locate(&copy, finish_reading(&draft, &inspection->instance, &reading, error), error));
  inspection->readings[inspection->reading_count++] = reading;
  reading = (Reading){.events = 0};
  return SUBDEG_OK;
}

subdeg_status inspect_file(const char *path, const ReadOptions *options, Inspection *inspection,
                           subdeg_error *error) {
  SCOPED(source_close) Source file = {.interruptions = options->interruptions};
  bool is_settled;
  TRY(source_open(&file, path, options->max_bytes, error));
  TRY(source_look_ahead(&file, SIZE_MAX, error));
  subdeg_status status =
      read_as_given(&file, options, inspection, &is_settled, &inspection->refusal);
  if (status != SUBDEG_OK && status != SUBDEG_BAD_INPUT)
    return FAIL(error, status, "%s", inspection->refusal.message);
  InputFormat format = inspection->instance.format;
  bool has_cells = is_table(format) || format == FORMAT_MATRIX;
  if (status == SUBDEG_OK ? !has_cells && !options->format : is_settled)
    return SUBDEG_OK;
  if (status != SUBDEG_OK || format == FORMAT_MATRIX)
    TRY(picture_rows(&file, options, NULL, FULL_PICTURE, &inspection->rows, error));
  return find_readings(&file, options, MOST_READINGS, inspection->readings,
                       &inspection->reading_count, error);
}

/* Its options and its fact. The counts hold only for a whole file. */
static void write_offer(const Reading *reading, bool is_whole, Text *text) {
  text_printf(text, "  ");
  write_typed_options(reading, text);
  if (is_whole)
    text_printf(text, "  (%d event%s, %lld conflict%s)", COUNTED(reading->events),
                COUNTED(reading->conflicts));
  text_printf(text, "\n    because %s", reading->fact.text);
}

subdeg_status explain_refusal(const Source *start, const ReadOptions *options,
                              subdeg_error *error) {
  static const char last_line[] = "'subdeg inspect' shows more.";
  SCOPED(inspection_free) Inspection inspection = {.reading_count = 0};
  ReadOptions bare = *options; /* a fault in a side file is no reason to hide a reading */
  bare.lectures_path = bare.unavailable_path = bare.slot_names = NULL;
  if (!error)
    return SUBDEG_BAD_INPUT;
  TRY(picture_rows(start, options, NULL, BRIEF_PICTURE, &inspection.rows, error));
  TRY(find_readings(start, &bare, READINGS_IN_A_REFUSAL, inspection.readings,
                    &inspection.reading_count, error));
  for (char *rest = inspection.rows.at; rest && *rest;)
    error_add_line(error, strsep(&rest, "\n"));
  error_add_line(error, inspection.reading_count ? "Choose a reading:" : ASK_FOR_COLUMNS);
  for (int i = 0; i < inspection.reading_count; i++) {
    SCOPED(text_free) Text offer = {0};
    write_offer(&inspection.readings[i], start->at_end, &offer);
    TRY(MEMORY_STATUS(offer, error));
    if (strlen(error->message) + offer.length + 1 + sizeof last_line >= sizeof error->message)
      break;
    for (char *rest = offer.at; rest;)
      error_add_line(error, strsep(&rest, "\n"));
  }
  if (inspection.reading_count)
    error_add_line(error, last_line);
  return SUBDEG_BAD_INPUT;
}
