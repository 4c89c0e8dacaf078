/* The formats that are tables. They differ only in the layout that they start from. */
#include "formats/self_checks/markers.h"
#include "formats/tables/known_header.h"
#include "formats/tables/table.h"

#include <string.h>

subdeg_status read_table(TableReader *table, subdeg_error *error) {
  const TableLayout *layout = &table->layout;
  Draft *draft = table->draft;
  TRY(choose_layout(table, error));
  draft->instance.format = layout->format;
  draft->is_unclear = !table->is_titled; /* then any bad row may be a sign of another layout */
  table->row = sheet_like(&table->survey.top, table->source);
  table->row.keeps_line_ends = (layout->student_separator && *layout->student_separator == '\n') ||
                               (layout->course_separator && *layout->course_separator == '\n');
  if (table->survey.has_header)
    TRY(source_drop_lines(table->source, top_line(table), error));
  TRY(layout->format == FORMAT_EDGES ? read_edge_rows(table, error)
                                     : read_enrolment_rows(table, error));
  draft->is_unclear = false;
  describe_layout(layout, survey_header(&table->survey), &draft->instance.reading);
  return SUBDEG_OK;
}

static subdeg_status parse_table(Source *source, const ReadOptions *options, Draft *draft,
                                 subdeg_error *error) {
  SCOPED(table_reader_free)
  TableReader table = {.source = source, .options = options, .draft = draft};
  return read_table(&table, error);
}

static Resemblance resemblance_to_edges(const Preview *preview) {
  const ReadOptions *options = preview->options;
  if (has_bipartite_marker(preview->source) && !options->format && !options->student_column &&
      !options->course_column)
    return RESEMBLES_UNMISTAKABLY;
  int words = preview->most_words;
  bool fits = preview->fewest_words == words && (words == 2 || (words == 3 && preview->all_digits));
  return fits ? RESEMBLES_IN_SHAPE : RESEMBLES_NOT;
}

static subdeg_status try_enrolments(Source *view, const Preview *preview,
                                    Resemblance *resemblance) {
  SCOPED(sheet_free)
  Sheet row = {.source = view, .separator = table_separator(view, preview->options)};
  bool has_title_rows;
  TRY(find_known_header(preview->source, preview->options, FORMAT_ENROLMENTS, &row, &has_title_rows,
                        NULL));
  *resemblance = row.count ? RESEMBLES_UNMISTAKABLY : RESEMBLES_NOT;
  return SUBDEG_OK;
}

static Resemblance resemblance_to_enrolments(const Preview *preview) {
  const ReadOptions *options = preview->options;
  if (options->student_column || options->course_column || options->student_separator)
    return options->format ? RESEMBLES_NOT : RESEMBLES_UNMISTAKABLY;
  if (options->edge_columns || options->count_column)
    return RESEMBLES_NOT;
  if (is_table(options->format) && options->format != FORMAT_EDGES)
    return RESEMBLES_NOT; /* they have such headers too */
  /* Toronto's exams are numbers; other universities' .stu files pair students with codes. */
  const char *exam = preview->first + strcspn(preview->first, " \t\n");
  exam += strspn(exam, " \t");
  bool is_stu =
      format_from_word(split_file_name(preview->source->name).extension.text) == FORMAT_TORONTO;
  if (is_stu && preview->first_words == 2 && exam[strspn(exam, "0123456789")] != '\n')
    return RESEMBLES_UNMISTAKABLY;
  return resemblance_by_trial(preview, try_enrolments);
}

const Format EDGES_FORMAT = {.words = {"edges", "edgelist", "edge", "el", "csv"},
                             .parse = parse_table,
                             .resemblance = resemblance_to_edges};
const Format ENROLMENTS_FORMAT = {.words = {"enrolments", "enrollments", "enrolment"},
                                  .parse = parse_table,
                                  .resemblance = resemblance_to_enrolments};
const Format STUDENT_ROWS_FORMAT = {
    .words = {"student-rows"}, .parse = parse_table, .resemblance = never_resembles};
const Format COURSE_ROWS_FORMAT = {
    .words = {"course-rows"}, .parse = parse_table, .resemblance = never_resembles};
const Format MARKS_FORMAT = {
    .words = {"marks"}, .parse = parse_table, .resemblance = never_resembles};
const Format ADJACENCY_FORMAT = {
    .words = {"adjacency", "adjlist"}, .parse = parse_table, .resemblance = never_resembles};
