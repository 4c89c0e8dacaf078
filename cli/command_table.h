/* Each command with its arguments and its help text. */
#ifndef CLI_COMMAND_TABLE_H
#define CLI_COMMAND_TABLE_H

#include "cli/commands/commands.h"
#include "cli/options/option_table.h"

typedef struct {
  const char *name;
  CommandBit bit;
  CommandFunction *run;
  const char *usage; /* the arguments */
  int fewest_arguments, most_arguments;
  const char *summary, *details, *example;
} Command;

/* Ends with a NULL name. */
extern const Command COMMANDS[];

#endif
