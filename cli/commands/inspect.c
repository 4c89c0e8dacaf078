/* The command `inspect`: how a file is read, and how else it could be. */
#include "formats/inspect/inspect.h"
#include "cli/commands/commands.h"
#include "cli/input/load.h"
#include "cli/output/console.h"
#include "formats/formats.h"

#include <string.h>

/* Enough to see whether the right column was read, and few enough for one line. */
enum { NAMES_SHOWN = 6 };

static json_t *json_readings(const Inspection *inspection) {
  SCOPED(json_release) json_t *list = json_array();
  for (int i = 0; i < inspection->reading_count; i++) {
    const Reading *reading = &inspection->readings[i];
    SCOPED(json_release) json_t *words = json_array();
    FOR_WORDS(word, reading->options) {
      if (json_array_append_new(words, json_text(word)) != 0)
        return NULL;
    }
    if (json_array_append_new(list, json_pack("{s:O, s:i, s:I, s:o, s:o}", "options", words,
                                              "events", reading->events, "conflicts",
                                              (json_int_t)reading->conflicts, "description",
                                              json_text(reading->description.at), "fact",
                                              json_text(reading->fact.text))) != 0)
      return NULL;
  }
  return json_incref(list);
}

static subdeg_status print_json(const char *path, const Inspection *inspection,
                                subdeg_error *error) {
  const Instance *instance = &inspection->instance;
  bool is_read = inspection->refusal.status == SUBDEG_OK;
  SCOPED(json_release) json_t *columns = json_array();
  SCOPED(json_release) json_t *names = json_array();
  SCOPED(json_release) json_t *warnings = json_array();
  const char *title = NULL; /* the words are a title and a role in turn */
  int failures = 0;
  FOR_WORDS(word, inspection->columns) {
    if (title)
      failures += json_array_append_new(columns, json_pack("{s:o, s:s?}", "title", json_text(title),
                                                           "role", *word ? word : NULL));
    title = title ? NULL : word;
  }
  for (int course = 0; course < min_int(instance->conflicts.nodes, NAMES_SHOWN); course++)
    failures += json_array_append_new(names, json_text(course_name(instance, course).text));
  for (const char *line = text_string(&instance->warnings); *line; line = strchr(line, '\n') + 1) {
    char warning[3 * NAME_CAPACITY];
    snprintf(warning, sizeof warning, "%.*s", (int)strcspn(line, "\n"), line);
    failures += json_array_append_new(warnings, json_text(warning));
  }
  SCOPED(json_release)
  json_t *row =
      json_pack("{s:o, s:o, s:s?, s:o, s:o, s:o, s:O, s:O, s:O, s:o, s:o}", "file", json_text(path),
                "refusal", is_read ? json_null() : json_text(inspection->refusal.message),
                "input_format", is_read ? format_name(instance->format) : NULL, "events",
                json_optional(is_read ? inspection->readings[0].events : -1), "conflicts",
                json_optional(is_read ? inspection->readings[0].conflicts : -1), "timeslots",
                json_optional(instance->slots ? instance->slots : -1), "columns", columns,
                "courses", names, "warnings", warnings, "readings", json_readings(inspection),
                "graphs", json_optional(is_read ? inspection->graphs : -1));
  return write_json_line(stdout, failures ? NULL : row, error);
}

static void print_instance(const Inspection *inspection) {
  const Instance *instance = &inspection->instance;
  const Reading *own = &inspection->readings[0];
  if (inspection->graphs > 1)
    printf("The file holds %lld graphs; 'subdeg compare' takes them all. The first has\n",
           inspection->graphs);
  printf("%d event%s, %lld conflict%s", COUNTED(own->events), COUNTED(own->conflicts));
  if (instance->slots)
    printf(", %d timeslot%s", COUNTED(instance->slots));
  printf("\nCourses:");
  for (int course = 0; course < min_int(instance->conflicts.nodes, NAMES_SHOWN); course++)
    printf("%s %s", course ? "," : "", course_name(instance, course).text);
  if (instance->conflicts.nodes > NAMES_SHOWN)
    printf(" and %d more", instance->conflicts.nodes - NAMES_SHOWN);
  putchar('\n');
  for (const char *line = text_string(&instance->warnings); *line; line = strchr(line, '\n') + 1)
    printf("Warning: %.*s\n", (int)strcspn(line, "\n"), line);
}

static subdeg_status print_text(const Inspection *inspection, subdeg_error *error) {
  bool is_read = inspection->refusal.status == SUBDEG_OK;
  if (is_read)
    printf("Read as %s\n  because %s\n", inspection->readings[0].description.at,
           inspection->readings[0].fact.text);
  else
    printf("Not read: %s\n", inspection->refusal.message);
  fputs(text_string(&inspection->rows), stdout);
  if (is_read)
    print_instance(inspection);
  int first_other = is_read ? 1 : 0; /* the reading that was taken comes first */
  for (int i = 0; i < inspection->reading_count; i++) {
    const Reading *reading = &inspection->readings[i];
    SCOPED(text_free) Text typed = {0};
    write_typed_options(reading, &typed);
    TRY(MEMORY_STATUS(typed, error));
    if (i < first_other) {
      printf("As options: %s\n", typed.at);
      continue;
    }
    if (i == first_other)
      printf("\n%s, the best supported first:\n", is_read ? "Other readings" : "Readings");
    printf("  %s\n    %s\n    %d event%s, %lld conflict%s\n    because %s\n", typed.at,
           reading->description.at, COUNTED(reading->events), COUNTED(reading->conflicts),
           reading->fact.text);
  }
  if (!inspection->reading_count && inspection->rows.length)
    puts(ASK_FOR_COLUMNS);
  return SUBDEG_OK;
}

subdeg_status run_inspect(const Options *options, subdeg_error *error) {
  const char *path = options->arguments.at[0];
  SCOPED(inspection_free) Inspection inspection = {.reading_count = 0};
  TRY(inspect_file(path, &options->reading, &inspection, error));
  TRY(options->json ? print_json(path, &inspection, error) : print_text(&inspection, error));
  return inspection.reading_count
             ? SUBDEG_OK
             : in_file(path, FAIL(error, SUBDEG_BAD_INPUT, "found no way to read it"), error);
}
