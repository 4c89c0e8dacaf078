/* Names on a terminal, with runs such as slot@0..slot@19 folded. */
#ifndef CLI_OUTPUT_NAME_LINE_H
#define CLI_OUTPUT_NAME_LINE_H

#include "cli/options/options.h"

/* Starts as {.options = ...}. With --verbose nothing is folded or left out. */
typedef struct {
  const Options *options;
  Text text;
  Name first, last; /* of the open run */
  long long step;   /* between its numbers */
  size_t run_length, items, left_out;
} NameLine;

void name_line_add(NameLine *line, const char *name);

/* Prints "label: a b c". */
void name_line_print(NameLine *line, const char *label);
void name_line_free(NameLine *line);

void print_vertices(const Options *options, const char *label, const Instance *instance,
                    const Ints *vertices);

#endif
