/* Reads the names of slots, and finds the slot that a word or a row means. */
#include "formats/timetables/slots.h"

#include "base/text/unicode.h"
#include "base/text/words.h"
#include "formats/titles/titles.h"

#include <string.h>
#include <unistd.h>

/* "Mon, 09:00:00" and "mon 9.00" both give "mon 9 0". */
static Name slot_key(const char *name) {
  Name key;
  size_t length = 0;
  for (const char *c = name; *c && length + 2 < sizeof key.text; c++) {
    bool is_seconds = c - name >= 3 && c[-3] == ':' && starts_with(c, ":00");
    bool starts_run =
        c == name || is_punctuation(c[-1]) || is_decimal_digit(*c) != is_decimal_digit(c[-1]);
    c += is_seconds ? 2 : 0;
    if (is_seconds || is_punctuation(*c))
      continue;
    if (starts_run && length)
      key.text[length++] = ' ';
    while (starts_run && *c == '0' && is_decimal_digit(c[1]))
      c++;
    key.text[length++] = lower_case(*c);
  }
  key.text[length] = '\0';
  return key;
}

static subdeg_status add_slot_name(Names *names, Names *keys, const char *name,
                                   subdeg_error *error) {
  int slot;
  Name key = slot_key(name);
  if (!*key.text)
    return FAIL(error, SUBDEG_BAD_INPUT, "the name of a slot needs a letter or a digit");
  if (names->count == MAX_SLOTS)
    return FAIL(error, SUBDEG_BAD_INPUT, "more slots than the limit of %d", MAX_SLOTS);
  TRY(names_intern(keys, key.text, &slot, error));
  if (slot < names->count)
    return FAIL(error, SUBDEG_BAD_INPUT, "'%s' and '%s' name the same slot", names_at(names, slot),
                name);
  return names_intern(names, name, &slot, error);
}

static bool titles_slots(const Sheet *row) {
  for (int column = 0; column < row->count; column++) {
    Title title = read_title(row->cells[column]);
    bool fits = title.topic == TITLE_SLOT || title.topic == TITLE_DAY ||
                title.topic == TITLE_DATE || title.topic == TITLE_TIME ||
                strcmp(title.noun, "name") == 0;
    if (fits && !title.is_numbered)
      return true;
  }
  return false;
}

/* The cells of a row, such as a date and a time, make one name. A column that numbers the slots is
 * no part of it. */
static subdeg_status read_slot_file(const char *path, const Interruptions *interruptions,
                                    Names *names, Names *keys, subdeg_error *error) {
  SCOPED(source_close) Source source = {.interruptions = interruptions};
  SCOPED(sheet_free) Sheet row = {.source = &source};
  TRY(source_open(&source, path, 0, error));
  row.separator = likely_separator(source_peek(&source));
  if (row.separator == ' ')
    row.separator = ',';
  TRY(sheet_next_record(&row, error));
  SlotColumns when = find_slot_columns(&row);
  bool is_numbered = when.slot == 0 && row.count > 1 && (when.day < 0 || when.time >= 0);
  if (titles_slots(&row))
    TRY(sheet_next_record(&row, error));
  long long first = 0, number;
  is_numbered =
      is_numbered && parse_integer(sheet_cell(&row, 0), &first) && first >= 0 && first <= 1;
  while (row.count) {
    SCOPED(text_free) Text name = {0};
    if (is_numbered && (!parse_integer(row.cells[0], &number) || number != first + names->count))
      return SOURCE_FAIL(&source, error, "expected slot %lld; list the slots in order",
                         first + names->count);
    sheet_join(&row, is_numbered, &name);
    TRY(MEMORY_STATUS(name, error));
    TRY(source_locate(&source, add_slot_name(names, keys, text_string(&name), error), error));
    TRY(sheet_next_record(&row, error));
  }
  return names->count ? SUBDEG_OK : SOURCE_FAIL(&source, error, "the file names no slot");
}

subdeg_status read_slot_names(const char *list, const Interruptions *interruptions, Names *names,
                              subdeg_error *error) {
  SCOPED(names_free) Names keys = {0};
  SCOPED(text_free) Text copy = {0};
  if (!strchr(list, ',') || access(list, F_OK) == 0)
    return read_slot_file(list, interruptions, names, &keys, error);
  append_printable(&copy, list);
  TRY(MEMORY_STATUS(copy, error));
  for (char *rest = copy.at, *name; (name = next_field(&rest, ","));)
    TRY(in_context("--slot-names", add_slot_name(names, &keys, name, error), error));
  return SUBDEG_OK;
}

int find_slot(const Instance *instance, const char *name) {
  const Names *names = &instance->slot_names;
  int slot = names_find(names, name);
  if (slot >= 0 || !names->count || *name == '-') /* -1 is not the slot named 1 */
    return slot;
  Name key = slot_key(name);
  int matches = 0; /* names from a builder may differ in no more than case or punctuation */
  for (int other = 0; *key.text && other < names->count; other++)
    if (names_are_equal(slot_key(names_at(names, other)).text, key.text)) {
      slot = other;
      matches++;
    }
  return matches == 1 ? slot : -1;
}

subdeg_status word_to_position(const Source *source, const Instance *instance, const char *word,
                               const char *what, int base, int count, int *position,
                               subdeg_error *error) {
  long long number;
  int first = base + instance->slot_shift;
  if (first == 0 && parse_integer(word, &number) && number == count)
    return SOURCE_FAIL(
        source, error,
        "%s %s is out of range 0..%d; if the file counts from 1, give --first-slot 1", what, word,
        count - 1);
  TRY(word_to_int(source, word, what, first, first + count - 1, position, error));
  *position -= first;
  return SUBDEG_OK;
}

static subdeg_status refuse_name(const Source *source, const Instance *instance, const char *name,
                                 subdeg_error *error) {
  return SOURCE_FAIL(source, error, "no slot is named '%s'; the names run from '%s' to '%s'", name,
                     slot_name(instance, 0).text, slot_name(instance, instance->slots - 1).text);
}

subdeg_status word_to_slot(const Source *source, const Instance *instance, const char *word,
                           int *slot, subdeg_error *error) {
  const Names *names = &instance->slot_names;
  long long number;
  if ((*slot = find_slot(instance, word)) >= 0)
    return SUBDEG_OK;
  bool is_number = is_real_number(word);
  for (int i = 0; is_number && i < names->count; i++) /* where names are numbers, only they count */
    is_number = !parse_integer(names_at(names, i), &number);
  if (names->count && !is_number)
    return refuse_name(source, instance, word, error);
  if (*word && !is_number)
    return SOURCE_FAIL(source, error,
                       "expected a whole number for the slot, found '%s'; see --slot-names", word);
  return word_to_position(source, instance, word, "slot", instance->slot_base, instance->slots,
                          slot, error);
}

SlotColumns find_slot_columns(const Sheet *header) {
  SlotColumns columns = {.day = find_column(header, TITLE_DAY, NULL),
                         .date = find_column(header, TITLE_DATE, NULL),
                         .slot = find_column(header, TITLE_SLOT, NULL),
                         .time = find_column(header, TITLE_TIME, NULL)};
  /* A period lies within the day, where a "slot" beside it may count straight through. */
  for (int column = 0; columns.day >= 0 && column < header->count; column++)
    if (strcmp(read_title(header->cells[column]).noun, "period") == 0)
      columns.slot = column;
  return columns;
}

static bool counts_days_and_periods(const Instance *instance, SlotColumns columns) {
  return instance->periods_per_day && columns.day >= 0 && columns.slot >= 0;
}

subdeg_status check_slot_columns(const Source *source, long long line, const Instance *instance,
                                 SlotColumns columns, subdeg_error *error) {
  if (instance->slot_names.count || is_slot_column_enough(instance, columns) ||
      counts_days_and_periods(instance, columns))
    return SUBDEG_OK;
  return FAIL(error, SUBDEG_BAD_INPUT,
              "%s:%lld: the instance has no %s; list its slots with --slot-names, as in '%s', or "
              "number the slots straight through, %s",
              source->name, line, columns.slot >= 0 ? "days" : "dates or times",
              columns.slot >= 0 ? "1 1,1 2,2 1" : "2026-06-01 09:00,2026-06-01 14:00",
              columns.slot >= 0 ? "and drop the column of days" : "in one column 'slot'");
}

subdeg_status row_to_slot(const Sheet *row, const Instance *instance, SlotColumns columns,
                          int *slot, subdeg_error *error) {
  const int days[] = {columns.date, columns.day}, times[] = {columns.slot, columns.time};
  Name name, first_tried = {""};
  /* The name of a slot may be either column for the day, followed by either for the time. */
  for (size_t day = 0; day < COUNT_OF(days); day++)
    for (size_t time = 0; time < COUNT_OF(times); time++) {
      if (days[day] < 0 || times[time] < 0)
        continue;
      snprintf(name.text, sizeof name.text, "%s %s", sheet_cell(row, days[day]),
               sheet_cell(row, times[time]));
      *slot = find_slot(instance, name.text);
      if (*slot >= 0)
        return SUBDEG_OK;
      if (!*first_tried.text)
        first_tried = name;
    }
  /* A bare number or time could mean a slot of any day. */
  int only = columns.slot >= 0 ? columns.slot : columns.time >= 0 ? columns.time : columns.date;
  const char *cell = sheet_cell(row, only);
  if ((!*first_tried.text || cell[strspn(cell, "0123456789:.")]) &&
      (*slot = find_slot(instance, cell)) >= 0)
    return SUBDEG_OK;
  if (!counts_days_and_periods(instance, columns))
    return refuse_name(row->source, instance, *first_tried.text ? first_tried.text : cell, error);
  return words_to_day_slot(row->source, instance, sheet_cell(row, columns.day), cell, slot, error);
}

subdeg_status words_to_day_slot(const Source *source, const Instance *instance, const char *day,
                                const char *period, int *slot, subdeg_error *error) {
  int periods = instance->periods_per_day;
  int days = (instance->slots - 1) / periods + 1; /* --timeslots may have added part of one */
  int earlier_days;
  TRY(word_to_position(source, instance, day, "day", 0, days, &earlier_days, error));
  TRY(word_to_position(source, instance, period, "period", 0, periods, slot, error));
  *slot += earlier_days * periods;
  return *slot < instance->slots
             ? SUBDEG_OK
             : SOURCE_FAIL(source, error, "the last day has no period %s", period);
}
