/* Standard output and standard error. */
#ifndef CLI_OUTPUT_CONSOLE_H
#define CLI_OUTPUT_CONSOLE_H

#include "cli/options/options.h"
#include "formats/json/document.h"

/* Makes a closed pipe or a file-size limit a write error instead of a silent death. */
void console_start(void);

/* Fails if anything written to standard output so far was lost. */
subdeg_status flush_output(subdeg_error *error);

void print_error(const subdeg_error *error);

/* A line on standard error, unless --quiet. */
void print_note(const Options *options, const char *format, ...) PRINTF_LIKE(2, 3);

/* Shows a status on standard error until the next output replaces it. */
void show_status_line(const char *line);
void clear_status_line(void);

/* Breaks text at spaces and ends it with a newline. The cursor starts at `column`. */
void print_wrapped(const char *text, int column, int indent);

/* One line. NULL stands for a failed allocation. */
subdeg_status write_json_line(FILE *out, const json_t *value, subdeg_error *error);

/* A field of a row that this program built or has validated; -1 if it is absent. */
long long json_number_at(const json_t *object, const char *key);

/* null for a negative number. */
json_t *json_optional(long long number);

#endif
