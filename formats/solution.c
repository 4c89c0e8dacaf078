/* Reads a timetable in any of its layouts, and blames a fault on the line that caused it. */
#include "formats/solution.h"

#include "base/text/sheet.h"
#include "base/text/words.h"
#include "formats/json/timetable_json.h"
#include "formats/name_list.h"
#include "formats/timetables/as_written.h"
#include "formats/timetables/slot_days.h"
#include "formats/timetables/solution_header.h"
#include "model/check.h"

#include <limits.h>
#include <string.h>
#include <strings.h>

const char *const SOLUTION_LAYOUTS[] = {"auto", "event-slot", "slot-room", NULL};

enum { MOST_FIELDS = 4 }; /* "course room day period" */

/* A line that is "event slot" or "slot room". Only all such lines together show which. */
typedef struct {
  int line, first, second;
} NumberedRow;

typedef struct {
  const Instance *instance;
  Source source;
  SolutionLayout layout;
  int *slot_of;
  Ints placed;     /* by course: the lectures that lines without a lecture number have taken */
  Ints event_line; /* by event: the last line that placed it */
  Ints line_of;    /* by entry; 0 until a line names it */
  NumberedRow *rows;
  size_t row_count, row_capacity;
} SolutionReader;

static void solution_free(SolutionReader *solution) {
  source_close(&solution->source);
  ints_free(&solution->placed);
  ints_free(&solution->line_of);
  ints_free(&solution->event_line);
  free(solution->rows);
}

/* A timetable has an entry for each event, or for each exam: those that coincide share an event. */
static int entry_count(const Instance *instance) {
  return instance->format == FORMAT_EXAM ? (int)instance->event_of_exam.count
                                         : instance_events(instance);
}

static subdeg_status place(SolutionReader *solution, int entry, int slot, subdeg_error *error) {
  const Instance *instance = solution->instance;
  bool is_exam = instance->format == FORMAT_EXAM;
  int event = is_exam ? instance->event_of_exam.at[entry] : entry;
  if (solution->line_of.at[entry])
    return SOURCE_FAIL(&solution->source, error, "'%s' was already placed in line %d",
                       vertex_name(instance, event).text, solution->line_of.at[entry]);
  if (solution->event_line.at[event] && solution->slot_of[event] != slot)
    return SOURCE_FAIL(&solution->source, error, "exam %d must coincide with the exam in line %d",
                       entry, solution->event_line.at[event]);
  solution->line_of.at[entry] = solution->event_line.at[event] = (int)solution->source.line;
  solution->slot_of[event] = slot;
  return SUBDEG_OK;
}

/* A course's name stands for its next lecture. */
static subdeg_status place_named(SolutionReader *solution, const char *name, bool is_course,
                                 int slot, subdeg_error *error) {
  const Instance *instance = solution->instance;
  if (instance->format == FORMAT_EXAM) {
    int exam;
    TRY(word_to_int(&solution->source, name, "exam", 0, entry_count(instance) - 1, &exam, error));
    return place(solution, exam, slot, error);
  }
  int event = is_course ? -1 : find_vertex(instance, name), course = find_course(instance, name);
  if (event >= 0 && event < instance_events(instance))
    return place(solution, event, slot, error);
  if (course < 0)
    return SOURCE_FAIL(&solution->source, error, "unknown %s '%s'", is_course ? "course" : "event",
                       name);
  if (solution->placed.at[course] == graph_size(&instance->conflicts, course))
    return SOURCE_FAIL(&solution->source, error, "'%s' has only %d lecture%s", name,
                       COUNTED(solution->placed.at[course]));
  return place(solution, graph_first(&instance->conflicts, course) + solution->placed.at[course]++,
               slot, error);
}

static subdeg_status keep_numbered_row(SolutionReader *solution, const char *const fields[],
                                       subdeg_error *error) {
  const Source *source = &solution->source;
  NumberedRow row = {.line = (int)source->line};
  TRY(word_to_int(source, fields[0], "first number", -1, INT_MAX, &row.first, error));
  TRY(word_to_int(source, fields[1], "second number", -1, INT_MAX, &row.second, error));
  NumberedRow *rows =
      array_grow(solution->rows, &solution->row_capacity, solution->row_count + 1, sizeof row);
  if (!rows)
    return FAIL_NO_MEMORY(error);
  solution->rows = rows;
  rows[solution->row_count++] = row;
  return SUBDEG_OK;
}

/* For a row of `count` fields that fits no layout. */
static subdeg_status refuse_row(const SolutionReader *solution, int count, subdeg_error *error) {
  const Instance *instance = solution->instance;
  const char *own_layout = "", *advice = "";
  if (instance->periods_per_day)
    own_layout = "'course room day period' or ";
  else if (lists_slots_and_rooms(instance))
    own_layout = "'slot room' or ";
  if (instance->slot_names.count)
    advice = ", with a slot that --slot-names lists";
  else if (count > 2)
    advice = "; for days and times, see --slot-names";
  return SOURCE_FAIL(&solution->source, error, "expected %s'event slot'%s", own_layout, advice);
}

static subdeg_status read_row(SolutionReader *solution, const char *const fields[], int count,
                              subdeg_error *error) {
  const Instance *instance = solution->instance;
  const Source *source = &solution->source;
  int slot;
  if (count == 4 && instance->periods_per_day) {
    TRY(words_to_day_slot(source, instance, fields[2], fields[3], &slot, error));
    return place_named(solution, fields[0], true, slot, error);
  }
  if (count != 2)
    return refuse_row(solution, count, error);
  if (lists_slots_and_rooms(instance) && solution->layout != SOLUTION_EVENT_SLOT)
    return keep_numbered_row(solution, fields, error);
  if (strcmp(fields[1], "-1") == 0 && find_slot(instance, "-1") < 0)
    return place_named(solution, fields[0], false, -1, error);
  TRY(word_to_slot(source, instance, fields[1], &slot, error));
  return place_named(solution, fields[0], false, slot, error);
}

static bool is_event_or_course(const Instance *instance, const char *name) {
  long long exam;
  return instance->format == FORMAT_EXAM
             ? parse_integer(name, &exam)
             : find_course(instance, name) >= 0 || find_vertex(instance, name) >= 0;
}

/* Both names may hold separators, so each cut is tried. `is_placed` if exactly one fits. */
static subdeg_status read_named_slot(SolutionReader *solution, const char *line, bool *is_placed,
                                     subdeg_error *error) {
  const Instance *instance = solution->instance;
  Name start, event;
  int readings = 0, slot = -1;
  if (lists_slots_and_rooms(instance) && !line[strspn(line, "0123456789,; \t")])
    return SUBDEG_OK; /* a slot and a room */
  for (const char *cut = line; (cut = strpbrk(cut, ",; \t")) && cut - line <= MAX_NAME_BYTES;
       cut += strspn(cut, ",; \t")) {
    snprintf(start.text, sizeof start.text, "%.*s", (int)(cut - line), line);
    char *rest = start.text;
    bool cuts_into_quotes = *line == '"' && cut[-1] != '"';
    char *name = cuts_into_quotes ? NULL : next_field(&rest, "\n");
    const char *when = cut + strspn(cut, ",; \t");
    int found = name && is_event_or_course(instance, name) ? find_slot(instance, when) : -1;
    if (found >= 0 && !readings++) {
      snprintf(event.text, sizeof event.text, "%s", name);
      slot = found;
    }
  }
  *is_placed = readings == 1;
  return *is_placed ? place_named(solution, event.text, false, slot, error) : SUBDEG_OK;
}

static bool is_header(const char *const fields[], int count) {
  static const char *const last_titles[] = {"slot", "timeslot", "period",
                                            "room", "colour",   "color"};
  for (size_t i = 0; count > 1 && i < COUNT_OF(last_titles); i++)
    if (strcasecmp(fields[count - 1], last_titles[i]) == 0)
      return true;
  return false;
}

/* Names may hold commas or spaces, so the separator is the one before the last number. */
static const char *separators_of(const char *line) {
  const char *end = line + strlen(line);
  while (end > line && !strchr(",; \t", end[-1]))
    end--;
  bool has_tab = end > line && end[-1] == '\t';
  while (end > line && strchr(" \t", end[-1]))
    end--;
  if (end > line && (end[-1] == ',' || end[-1] == ';'))
    return end[-1] == ',' ? "," : ";";
  bool is_only_tab = has_tab && strchr(line, '\t') == strrchr(line, '\t');
  return is_only_tab ? "\t" : " \t";
}

static subdeg_status read_rows(SolutionReader *solution, subdeg_error *error) {
  bool is_first = true; /* only the first row can be a header */
  for (;;) {
    char *line;
    const char *fields[MOST_FIELDS + 1];
    TRY(source_line(&solution->source, &line, error));
    if (!line)
      return SUBDEG_OK;
    bool looks_like_comment = is_comment(line), is_placed = false;
    bool has_names = solution->instance->slot_names.count > 0;
    if (has_names)
      TRY(read_named_slot(solution, line, &is_placed, error));
    is_first &= !is_placed;
    if (is_placed)
      continue;
    bool may_be_titles = has_names && !strpbrk(line, "0123456789");
    const char *separators = separators_of(line);
    int count = 0;
    while (count <= MOST_FIELDS && (fields[count] = next_field(&line, separators)))
      count++;
    if (count == 0 || !*fields[0] ||
        (looks_like_comment && !is_event_or_course(solution->instance, fields[0])))
      continue;
    may_be_titles = may_be_titles && !is_event_or_course(solution->instance, fields[0]);
    if (!is_first || !(may_be_titles || is_header(fields, count)))
      TRY(read_row(solution, fields, count, error));
    else if (solution->layout == SOLUTION_AUTO)
      solution->layout =
          strcasecmp(fields[count - 1], "room") == 0 ? SOLUTION_SLOT_ROOM : SOLUTION_EVENT_SLOT;
    is_first = false;
  }
}

/* Hands each row on in one of the layouts that need no header. */
static subdeg_status read_titled_rows(SolutionReader *solution, const SolutionHeader *header,
                                      subdeg_error *error) {
  const Instance *instance = solution->instance;
  SCOPED(sheet_free) Sheet sheet = {.source = &solution->source, .separator = header->separator};
  SCOPED(slot_days_free) SlotDays days = {0};
  SlotColumns when = header->when;
  bool are_days_remarks = when.day >= 0 && header->running_slot >= 0 &&
                          !instance->periods_per_day && !instance->slot_names.count;
  if (are_days_remarks) {
    when.day = -1;
    when.slot = header->running_slot;
  }
  bool is_one_column = is_slot_column_enough(instance, when);
  bool has_events = header->event >= 0;
  TRY(check_slot_columns(sheet.source, header->line, instance, when, error));
  if (!has_events && !(lists_slots_and_rooms(instance) && is_one_column))
    return FAIL(error, SUBDEG_BAD_INPUT, "%s:%lld: the header has no column 'event'",
                solution->source.name, header->line);
  for (;;) {
    TRY(sheet_next_record(&sheet, error));
    if (!sheet.count)
      return slot_days_check_order(&days, sheet.source, error);
    const char *event = sheet_cell(&sheet, header->event), *slot = sheet_cell(&sheet, when.slot);
    const char *by_slot[] = {has_events ? event : slot, has_events ? slot : "0"};
    if (sheet.count > header->count)
      return SOURCE_FAIL(sheet.source, error, "the row has more cells than the header");
    if (are_days_remarks)
      TRY(slot_days_add(&days, sheet.source, instance, slot, sheet_cell(&sheet, header->when.day),
                        error));
    if (is_one_column) {
      TRY(read_row(solution, by_slot, 2, error));
    } else {
      int found;
      TRY(row_to_slot(&sheet, instance, when, &found, error));
      TRY(place_named(solution, event, false, found, error));
    }
  }
}

/* Rows in a usual order need not be separated as their header is. */
static bool is_usual_order(const Instance *instance, const SolutionHeader *header) {
  SlotColumns when = header->when;
  if (header->count == 2 && when.slot >= 0)
    return !instance->slot_names.count && (header->event == 0 || header->room == 1);
  return header->count == 4 && header->event == 0 && when.day == 2 && when.slot == 3 &&
         instance->periods_per_day && !instance->slot_names.count;
}

static subdeg_status read_table(SolutionReader *solution, subdeg_error *error) {
  SolutionHeader header;
  TRY(find_solution_header(&solution->source, &header, error));
  if (!header.line)
    return read_rows(solution, error);
  TRY(source_drop_lines(&solution->source, header.line, error));
  bool is_usual = is_usual_order(solution->instance, &header);
  if (solution->layout == SOLUTION_AUTO || !is_usual)
    solution->layout = header.event < 0 ? SOLUTION_SLOT_ROOM : SOLUTION_EVENT_SLOT;
  return is_usual ? read_rows(solution, error) : read_titled_rows(solution, &header, error);
}

/* Event numbers never repeat, and slot numbers stay below the number of slots. */
static subdeg_status guess_layout(SolutionReader *solution, subdeg_error *error) {
  SCOPED(ints_free) Ints seen = {0};
  int events = entry_count(solution->instance);
  bool could_be_events = true, could_be_slots = true;
  TRY(ints_reset(&seen, (size_t)events, error));
  for (size_t i = 0; i < solution->row_count; i++) {
    int first = solution->rows[i].first;
    could_be_events &= first >= 0 && first < events && !seen.at[first]++;
    could_be_slots &= first < solution->instance->slots + solution->instance->slot_shift;
  }
  if (could_be_events && could_be_slots && solution->row_count)
    return SOURCE_FAIL(
        &solution->source, error,
        "the lines could be 'event slot' or 'slot room'; choose with --solution-format");
  solution->layout = could_be_events ? SOLUTION_EVENT_SLOT : SOLUTION_SLOT_ROOM;
  return SUBDEG_OK;
}

static subdeg_status place_numbered_rows(SolutionReader *solution, subdeg_error *error) {
  if (solution->layout == SOLUTION_AUTO)
    TRY(guess_layout(solution, error));
  for (size_t i = 0; i < solution->row_count; i++) {
    NumberedRow row = solution->rows[i];
    bool names_event = solution->layout == SOLUTION_EVENT_SLOT;
    int event = names_event ? row.first : (int)i;
    int slot = names_event ? row.second : row.first;
    solution->source.line = row.line; /* for messages */
    if (event < 0 || event >= entry_count(solution->instance))
      return SOURCE_FAIL(&solution->source, error, "the instance has only %d events",
                         entry_count(solution->instance));
    char word[16];
    snprintf(word, sizeof word, "%d", slot);
    if (slot >= 0)
      TRY(word_to_position(&solution->source, solution->instance, word, "slot", 0,
                           solution->instance->slots, &slot, error));
    TRY(place(solution, event, slot, error));
  }
  int listed = (int)solution->row_count;
  if (solution->instance->format == FORMAT_EXAM && solution->layout == SOLUTION_SLOT_ROOM &&
      listed < entry_count(solution->instance))
    return SOURCE_FAIL(&solution->source, error, "'%d' is not placed", listed);
  return SUBDEG_OK;
}

static subdeg_status read_json_solution(const Instance *instance, const json_t *document,
                                        Ints *slot_of, subdeg_error *error) {
  const json_t *inner = json_object_get(document, "timetable");
  return timetable_from_json(instance, json_is_object(inner) ? inner : document, slot_of, error);
}

/* CB-CTT and the ITC formats have layouts of their own, in which names are plain words. */
static subdeg_status try_as_written(SolutionReader *solution, Ints *slot_of, bool *is_read,
                                    subdeg_error *error) {
  const Instance *instance = solution->instance;
  *is_read = false;
  if (instance->periods_per_day || lists_slots_and_rooms(instance))
    return SUBDEG_OK;
  TRY(read_as_written(instance, &solution->source, slot_of->at, is_read, error));
  for (int event = 0; event < instance_events(instance); event++)
    if (*is_read)
      solution->event_line.at[event] = event + 1;
    else
      slot_of->at[event] = -1;
  return SUBDEG_OK;
}

subdeg_status read_solution(const Instance *instance, const char *path, SolutionLayout layout,
                            Ints *slot_of, subdeg_error *error) {
  SCOPED(solution_free) SolutionReader solution = {.instance = instance, .layout = layout};
  TRY(source_open(&solution.source, path, 0, error));
  TRY(timetable_unplaced(instance, slot_of, error));
  TRY(ints_reset(&solution.placed, (size_t)instance->conflicts.nodes, error));
  TRY(ints_reset(&solution.line_of, (size_t)entry_count(instance), error));
  TRY(ints_reset(&solution.event_line, slot_of->count, error));
  solution.slot_of = slot_of->at;
  bool is_read;
  TRY(try_as_written(&solution, slot_of, &is_read, error));
  if (!is_read && source_starts_json(&solution.source))
    return read_json_names(instance, &solution.source, read_json_solution, slot_of, error);
  if (!is_read) {
    TRY(read_table(&solution, error));
    TRY(place_numbered_rows(&solution, error));
  }
  int culprit;
  subdeg_status status = find_timetable_fault(instance, slot_of->at, &culprit, error);
  if (status == SUBDEG_CHECK_FAILED && solution.event_line.at[culprit])
    solution.source.line = solution.event_line.at[culprit];
  return source_locate(&solution.source, as_bad_input(status, error), error);
}
