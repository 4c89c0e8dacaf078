/* Reads the tables of --lectures and --unavailable into a draft. */
#include "formats/timetables/side_files.h"

#include "base/text/words.h"
#include "formats/timetables/slots.h"
#include "formats/titles/titles.h"
#include "formats/titles/top_rows.h"

#include <string.h>

/* A course and a value on each row. */
typedef struct {
  Source source;
  Sheet sheet;
  int course_column, value_column, width;
  SlotColumns when;
  long long header_line;   /* or 0 */
  const char *value_title; /* for messages */
} SideFile;

static void side_file_close(SideFile *file) {
  sheet_free(&file->sheet);
  source_close(&file->source);
}

/* The values need a known title, lest "available" or "students" pass for them. */
static void read_header(const Sheet *row, Topic topic, SideFile *file) {
  int course = find_column(row, TITLE_COURSE, NULL), value = find_column(row, topic, NULL);
  SlotColumns when = find_slot_columns(row);
  if (row->is_remark || row->filled < 2)
    return;
  if (topic == TITLE_SLOT && value < 0)
    value = max_int(when.date, when.time);
  for (int column = 0; column < row->count; column++) {
    if (is_decimal(row->cells[column]))
      return;
    bool is_other = *row->cells[column] && column != course && column != value && row->filled == 2;
    if (is_other && course < 0 && value >= 0)
      course = column;
  }
  if (course < 0 || value < 0)
    return;
  file->sheet.separator = row->row_separator;
  file->course_column = course;
  file->value_column = value;
  file->width = row->count;
  file->when = when;
  file->header_line = row->source->line;
}

static subdeg_status side_file_open(SideFile *file, const char *path, const ReadOptions *options,
                                    Topic topic, subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet row = {.source = &view};
  file->source.interruptions = options->interruptions;
  TRY(source_open(&file->source, path, options->max_bytes, error));
  TRY(source_copy_view(&view, &file->source, error));
  file->sheet = (Sheet){.source = &file->source, .separator = likely_separator(source_peek(&view))};
  file->value_column = 1;
  file->width = 2;
  file->when = (SlotColumns){.day = -1, .date = -1, .slot = 1, .time = -1};
  file->value_title = topic == TITLE_SLOT ? "slot" : "lectures";
  int rows = 0;
  while (!file->header_line) {
    TRY(next_top_row(&row, &rows, error));
    if (!row.count || is_decimal(sheet_cell(&row, 1)))
      break; /* the data has begun */
    if (row.row_separator == file->sheet.separator)
      read_header(&row, topic, file);
  }
  return source_drop_lines(&file->source, file->header_line, error);
}

/* `course` is -1 after the last row. */
static subdeg_status next_course(SideFile *file, const Draft *draft, int *course,
                                 subdeg_error *error) {
  TRY(sheet_next_record(&file->sheet, error));
  const char *name = sheet_cell(&file->sheet, file->course_column);
  *course = file->sheet.count ? draft_find_course(draft, name) : -1;
  if (file->sheet.count && *course < 0 && read_title(name).topic == TITLE_COURSE)
    return SOURCE_FAIL(&file->source, error, "expected the header 'course,%s'", file->value_title);
  if (file->sheet.count && *course < 0)
    return SOURCE_FAIL(&file->source, error,
                       "unknown course '%s': the instance has none of that name", name);
  if (file->sheet.count > file->width)
    return SOURCE_FAIL(&file->source, error, "the row has %d cells; expected %d", file->sheet.count,
                       file->width);
  return SUBDEG_OK;
}

static subdeg_status count_events(Draft *draft, const char *path, subdeg_error *error) {
  long long events = 0, unlisted = 0;
  for (int course = 0; course < draft->courses; course++) {
    if (!draft->sizes.at[course]) {
      draft->sizes.at[course] = 1;
      unlisted++;
    }
    events += draft->sizes.at[course];
  }
  if (events > MAX_EVENTS)
    return FAIL(error, SUBDEG_BAD_INPUT, "%s: more events than the limit of %d", path, MAX_EVENTS);
  if (unlisted)
    draft_warn(draft, "gave one lecture to the %lld course%s that --lectures does not list",
               COUNTED(unlisted));
  draft->events = (int)events;
  draft->instance.has_lectures = events > draft->courses;
  return SUBDEG_OK;
}

static subdeg_status read_lectures(const ReadOptions *options, Draft *draft, subdeg_error *error) {
  SCOPED(side_file_close) SideFile file = {0};
  TRY(side_file_open(&file, options->lectures_path, options, TITLE_COUNT, error));
  TRY(ints_reset(&draft->sizes, (size_t)draft->courses, error));
  for (;;) {
    int course, lectures;
    TRY(next_course(&file, draft, &course, error));
    if (course < 0)
      return count_events(draft, file.source.name, error);
    TRY(word_to_int(&file.source, sheet_cell(&file.sheet, file.value_column), "number of lectures",
                    1, MAX_EVENTS, &lectures, error));
    if (draft->sizes.at[course] && draft->sizes.at[course] != lectures)
      return SOURCE_FAIL(&file.source, error, "an earlier line gives this course %d lecture%s",
                         COUNTED(draft->sizes.at[course]));
    draft->sizes.at[course] = lectures;
  }
}

/* The cell lists numbers between any marks, or names between commas, semicolons or bars. */
static subdeg_status close_listed_slots(const Source *source, char *cell, int course, Draft *draft,
                                        subdeg_error *error) {
  const Instance *instance = &draft->instance;
  int slot;
  const char *marks = ",;|";
  if (find_slot(instance, cell) >= 0)
    marks = "\n"; /* which no cell holds, so it stays whole */
  else if (strpbrk(cell, ";|") && instance->slot_names.count)
    marks = ";|"; /* as the names may hold commas */
  for (char *piece; (piece = next_field(&cell, marks));) {
    bool is_name = find_slot(instance, piece) >= 0 || piece[strspn(piece, "0123456789 \t")];
    for (const char *word; (word = next_field(&piece, is_name ? "\n" : " \t"));) {
      TRY(word_to_slot(source, instance, word, &slot, error));
      ints_push_pair(&draft->unavailable, course, slot);
    }
  }
  return SUBDEG_OK;
}

static subdeg_status close_slots(SideFile *file, int course, Draft *draft, subdeg_error *error) {
  const Sheet *row = &file->sheet;
  SCOPED(text_free) Text cell = {0};
  int slot;
  if (file->header_line)
    text_printf(&cell, "%s", sheet_cell(row, file->value_column));
  else
    sheet_join(row, file->value_column, &cell);
  TRY(MEMORY_STATUS(cell, error));
  if (is_empty_cell(text_string(&cell), NULL))
    return SUBDEG_OK;
  if (is_slot_column_enough(&draft->instance, file->when))
    return close_listed_slots(row->source, cell.at, course, draft, error);
  TRY(row_to_slot(row, &draft->instance, file->when, &slot, error));
  ints_push_pair(&draft->unavailable, course, slot);
  return SUBDEG_OK;
}

static subdeg_status read_unavailable(const ReadOptions *options, Draft *draft,
                                      subdeg_error *error) {
  /* A name such as "Mon 1 June 9:00" falls into several. More would let stray cells pass. */
  enum { MOST_CELLS_OF_A_NAME = 8 };
  SCOPED(side_file_close) SideFile file = {0};
  long long rows = 0, blank_rows = 0, first_blank = 0;
  if (!draft->instance.slots)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "--unavailable needs the number of slots; give --timeslots or --slot-names");
  TRY(side_file_open(&file, options->unavailable_path, options, TITLE_SLOT, error));
  TRY(check_slot_columns(&file.source, file.header_line, &draft->instance, file.when, error));
  if (!file.header_line && draft->instance.slot_names.count)
    file.width += MOST_CELLS_OF_A_NAME;
  for (;; rows++) {
    int course;
    size_t before = draft->unavailable.count;
    TRY(next_course(&file, draft, &course, error));
    if (course < 0)
      break;
    TRY(close_slots(&file, course, draft, error));
    TRY(MEMORY_STATUS(draft->unavailable, error));
    if (draft->unavailable.count == before && !blank_rows++)
      first_blank = file.source.line;
    if (draft->unavailable.count / 2 > MAX_STORED_PAIRS)
      return SOURCE_FAIL(&file.source, error, "more unavailabilities than the limit of %lld",
                         MAX_STORED_PAIRS);
  }
  if (!rows)
    draft_warn(draft, "%s is empty, so --unavailable closes no slot", file.source.name);
  if (blank_rows)
    draft_warn(draft, "%s:%lld: a course without a slot closes none (%lld such row%s)",
               file.source.name, first_blank, COUNTED(blank_rows));
  return SUBDEG_OK;
}

subdeg_status read_side_files(const ReadOptions *options, Draft *draft, subdeg_error *error) {
  const Instance *instance = &draft->instance;
  bool has_own_events = instance->has_lectures || instance->fixed_by_user ||
                        instance->format == FORMAT_TIM || instance->format == FORMAT_EXAM;
  if (options->lectures_path && has_own_events)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "--lectures is for enrolments and plain graphs; this instance has its own events");
  if (options->lectures_path)
    TRY(read_lectures(options, draft, error));
  return options->unavailable_path ? read_unavailable(options, draft, error) : SUBDEG_OK;
}
