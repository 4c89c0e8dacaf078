/* Messages, the status line, wrapped text and lines of JSON. */
#include "cli/output/console.h"

#include "base/text/unicode.h"
#include "cli/output/json_line.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

/* Of wrapped text. Wider takes fewer lines, and is broken again by a narrow terminal. */
enum { LINE_WIDTH = 88 };

static bool status_line_shown;
static int output_errno; /* of the first failed flush */

void console_start(void) {
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  signal(SIGCHLD, SIG_DFL); /* if it is inherited as ignored, children leave no exit status */
}

subdeg_status flush_output(subdeg_error *error) {
  if (fflush(stdout) == 0 && !ferror(stdout))
    return SUBDEG_OK;
  if (!output_errno)
    output_errno = errno ? errno : EIO;
  return FAIL(error, SUBDEG_IO_ERROR, "cannot write to standard output: %s",
              strerror(output_errno));
}

static void print_message(const char *prefix, const char *message) {
  SCOPED(text_free) Text printable = {0};
  append_printable(&printable, message);
  clear_status_line();
  fprintf(stderr, "%s%s\n", prefix, printable.failed ? message : text_string(&printable));
}

void print_error(const subdeg_error *error) {
  subdeg_error copy = *error;
  char *rest = copy.message;
  print_message("subdeg: ", strsep(&rest, "\n"));
  while (rest)
    print_message("", strsep(&rest, "\n"));
}

void print_note(const Options *options, const char *format, ...) {
  char message[2048];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  if (!options->quiet)
    print_message("subdeg: ", message);
}

void show_status_line(const char *line) {
  status_line_shown = isatty(STDERR_FILENO);
  fprintf(stderr, status_line_shown ? "\r%s\033[K" : "%s\n", line);
}

void clear_status_line(void) {
  if (status_line_shown)
    fputs("\r\033[K", stderr);
  status_line_shown = false;
}

void print_wrapped(const char *text, int column, int indent) {
  for (bool first = true; *text; first = false) {
    int length = (int)strcspn(text, " ");
    if (!first && column + 1 + length > LINE_WIDTH)
      column = printf("\n%*s", indent, "") - 1;
    else if (!first)
      column += printf(" ");
    column += printf("%.*s", length, text);
    text += length + (text[length] == ' ');
  }
  putchar('\n');
}

subdeg_status write_json_line(FILE *out, const json_t *value, subdeg_error *error) {
  SCOPED(text_free) Text line = {0};
  append_json(&line, value);
  text_append(&line, "\n", 1);
  TRY(MEMORY_STATUS(line, error));
  fwrite(line.at, 1, line.length, out);
  return SUBDEG_OK;
}

long long json_number_at(const json_t *object, const char *key) {
  const json_t *number = json_object_get(object, key);
  return json_is_integer(number) ? json_integer_value(number) : -1;
}

json_t *json_optional(long long number) {
  return number < 0 ? json_null() : json_integer(number);
}
