/* The reading options by name, for the command and the library alike. */
#include "formats/formats.h"

#include <limits.h>
#include <string.h>
#include <strings.h>

const char *const YES_OR_NO[] = {"auto", "yes", "no", NULL};

typedef subdeg_status Setter(const char *value, void *field, subdeg_error *error);

static subdeg_status set_text(const char *value, void *field, subdeg_error *error) {
  *(const char **)field = value;
  return *value ? SUBDEG_OK : FAIL(error, SUBDEG_BAD_INPUT, "the value is empty");
}

static subdeg_status set_timeslots(const char *value, void *field, subdeg_error *error) {
  return parse_count(value, 1, MAX_SLOTS, field, error);
}

static subdeg_status set_lines(const char *value, void *field, subdeg_error *error) {
  return parse_count(value, 0, INT_MAX, field, error);
}

static subdeg_status set_first_slot(const char *value, void *field, subdeg_error *error) {
  TRY(parse_count(value, 0, 1, field, error));
  *(int *)field += FIRST_SLOT_ZERO;
  return SUBDEG_OK;
}

static subdeg_status set_choice(const char *value, void *field, subdeg_error *error) {
  for (int choice = 0; YES_OR_NO[choice]; choice++)
    if (strcasecmp(value, YES_OR_NO[choice]) == 0) {
      *(YesOrNo *)field = (YesOrNo)choice;
      return SUBDEG_OK;
    }
  return FAIL(error, SUBDEG_BAD_INPUT, "'%s' is not one of auto|yes|no", value);
}

static subdeg_status set_flag(const char *value, void *field, subdeg_error *error) {
  YesOrNo choice;
  TRY(set_choice(value, &choice, error));
  *(bool *)field = choice == CHOICE_YES;
  return SUBDEG_OK;
}

static subdeg_status set_format(const char *value, void *field, subdeg_error *error) {
  *(InputFormat *)field = format_from_word(value);
  return *(InputFormat *)field || strcasecmp(value, "auto") == 0
             ? SUBDEG_OK
             : FAIL(error, SUBDEG_BAD_INPUT, "'%s' is no input format", value);
}

static subdeg_status set_size(const char *value, void *field, subdeg_error *error) {
  return parse_byte_size(value, field, error);
}

static subdeg_status set_separator(const char *value, void *field, subdeg_error *error) {
  const char *separator = separator_of_word(value);
  if (strlen(separator) != 1 || strchr("\"\r\n", *separator) || !is_punctuation(*separator))
    return FAIL(error, SUBDEG_BAD_INPUT, "expected a punctuation mark, space or tab, found '%s'",
                value);
  return set_text(value, field, error);
}

#define FIELD(name) offsetof(ReadOptions, name)

static const struct {
  const char *name;
  Setter *set;
  size_t offset;
} OPTIONS[] = {
    {"timeslots", set_timeslots, FIELD(timeslots)},
    {"input-format", set_format, FIELD(format)},
    {"skip-lines", set_lines, FIELD(skipped_lines)},
    {"separator", set_separator, FIELD(separator)},
    {"header", set_choice, FIELD(header)},
    {"row-names", set_choice, FIELD(row_names)},
    {"student-column", set_text, FIELD(student_column)},
    {"course-column", set_text, FIELD(course_column)},
    {"edge-columns", set_text, FIELD(edge_columns)},
    {"count-column", set_text, FIELD(count_column)},
    {"student-separator", set_text, FIELD(student_separator)},
    {"course-separator", set_text, FIELD(course_separator)},
    {"empty-cells", set_text, FIELD(empty_cells)},
    {"lectures", set_text, FIELD(lectures_path)},
    {"unavailable", set_text, FIELD(unavailable_path)},
    {"slot-names", set_text, FIELD(slot_names)},
    {"first-slot", set_first_slot, FIELD(first_slot)},
    {"crs", set_text, FIELD(crs_path)},
    {"ignore-counts", set_flag, FIELD(ignore_counts)},
    {"max-input-size", set_size, FIELD(max_bytes)},
};

subdeg_status set_read_option(ReadOptions *options, const char *name, const char *value,
                              subdeg_error *error) {
  for (size_t i = 0; i < COUNT_OF(OPTIONS); i++)
    if (strcmp(name, OPTIONS[i].name) == 0)
      return OPTIONS[i].set(value, (char *)options + OPTIONS[i].offset, error);
  return FAIL(error, SUBDEG_BAD_INPUT, "'%s' is no reading option", name);
}

const char *read_option_name(int index) {
  return (size_t)index < COUNT_OF(OPTIONS) ? OPTIONS[index].name : NULL;
}

static const struct {
  const char *word, *separator;
} SEPARATOR_WORDS[] = {
    {"space", " "}, {"tab", "\t"}, {"newline", "\n"}, {"none", ""}, {"\\t", "\t"}};

const char *separator_of_word(const char *word) {
  for (size_t i = 0; i < COUNT_OF(SEPARATOR_WORDS); i++)
    if (strcmp(word, SEPARATOR_WORDS[i].word) == 0)
      return SEPARATOR_WORDS[i].separator;
  return word;
}

const char *word_of_separator(const char *separator) {
  for (size_t i = 0; i < COUNT_OF(SEPARATOR_WORDS); i++)
    if (strcmp(separator, SEPARATOR_WORDS[i].separator) == 0)
      return SEPARATOR_WORDS[i].word;
  return separator;
}
