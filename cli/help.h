/* --help and --version. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

void print_overview(FILE *out);
void print_command_help(const Command *command);
void print_version(void);

#endif
