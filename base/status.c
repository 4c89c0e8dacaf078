/* Writes error messages, and keeps them safe to print. */
#include "base/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Messages quote users' text and end up in JSON and on terminals: keep them whole UTF-8 after
 * truncation, and free of control characters. */
static void make_printable(char *message, size_t capacity) {
  size_t length = strlen(message);
  if (length + 1 == capacity) {
    while (length > 0 && (unsigned char)message[length - 1] >= 0x80)
      length--;
    message[length] = '\0';
  }
  for (size_t i = 0; i < length; i++)
    if ((unsigned char)message[i] < ' ' || message[i] == 0x7f)
      message[i] = '?';
}

void error_set(subdeg_error *error, subdeg_status status, const char *format, ...) {
  if (!error)
    return;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
  make_printable(error->message, sizeof error->message);
  error->status = status;
}

bool error_add_line(subdeg_error *error, const char *line) {
  size_t used = error ? strlen(error->message) + 1 : 0;
  if (!error || used + strlen(line) >= sizeof error->message)
    return false;
  error->message[used - 1] = '\n';
  memcpy(error->message + used, line, strlen(line) + 1);
  make_printable(error->message + used, sizeof error->message);
  return true;
}

void error_add_context(subdeg_error *error, const char *format, ...) {
  if (!error)
    return;
  subdeg_error cause = *error;
  char context[sizeof error->message];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(context, sizeof context, format, arguments);
  va_end(arguments);
  char *rest = cause.message;
  error_set(error, cause.status, "%s: %s", context, strsep(&rest, "\n"));
  while (rest)
    error_add_line(error, strsep(&rest, "\n"));
}
