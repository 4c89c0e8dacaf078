/* Finds runs of numbered names, and prints a list with those folded. */
#include "cli/output/name_line.h"

#include "cli/output/console.h"

#include <ctype.h>
#include <string.h>

/* Without --verbose. More names fill more of the screen. */
enum { ITEMS_SHOWN = 200 };

/* A longer number is an identifier that counts nothing, and could overflow. */
enum { MOST_DIGITS = 9 };

/* The length without the final digits. */
static size_t stem_length(const char *name) {
  size_t length = strlen(name);
  while (length > 0 && isdigit((unsigned char)name[length - 1]))
    length--;
  return length;
}

/* 1 or -1 if the names differ only by that much in their final number, else 0. */
static long long step_between(const char *name, const char *next) {
  size_t stem = stem_length(name), digits = strlen(name + stem);
  if (stem_length(next) != stem || strncmp(name, next, stem) != 0)
    return 0;
  size_t next_digits = strlen(next + stem);
  bool is_padded = name[stem] == '0' || next[stem] == '0';
  if (!digits || !next_digits || digits > MOST_DIGITS || next_digits > MOST_DIGITS ||
      (is_padded && digits != next_digits))
    return 0;
  long long step = strtoll(next + stem, NULL, 10) - strtoll(name + stem, NULL, 10);
  return llabs(step) == 1 ? step : 0;
}

/* Quotes a name that could be taken for two, or for a run. */
static void append_name(Text *text, const char *before, const char *name) {
  text_printf(text, strchr(name, ' ') || strstr(name, "..") ? "%s\"%s\"" : "%s%s", before, name);
}

static void close_run(NameLine *line) {
  if (line->items >= ITEMS_SHOWN && !line->options->verbose) {
    line->left_out += line->run_length;
  } else if (line->run_length) {
    append_name(&line->text, " ", line->first.text);
    if (line->run_length > 1)
      append_name(&line->text, line->run_length == 2 ? " " : "..", line->last.text);
    line->items++;
  }
  line->run_length = 0;
}

void name_line_add(NameLine *line, const char *name) {
  long long step =
      line->run_length && !line->options->verbose ? step_between(line->last.text, name) : 0;
  if (!step || (line->run_length > 1 && step != line->step)) {
    close_run(line);
    snprintf(line->first.text, sizeof line->first.text, "%s", name);
  }
  snprintf(line->last.text, sizeof line->last.text, "%s", name);
  line->step = step;
  line->run_length++;
}

void name_line_print(NameLine *line, const char *label) {
  close_run(line);
  if (line->left_out)
    text_printf(&line->text, " ... and %zu more (-v shows all)", line->left_out);
  int column = printf("%s: ", label);
  print_wrapped(line->text.failed ? "(out of memory)"
                : line->items     ? line->text.at + 1
                                  : "(empty)",
                column, 2);
}

void name_line_free(NameLine *line) {
  text_free(&line->text);
}

void print_vertices(const Options *options, const char *label, const Instance *instance,
                    const Ints *vertices) {
  SCOPED(name_line_free) NameLine line = {.options = options};
  for (size_t i = 0; i < vertices->count; i++)
    name_line_add(&line, vertex_name(instance, vertices->at[i]).text);
  name_line_print(&line, label);
}
