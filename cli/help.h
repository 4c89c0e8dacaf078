/* --help, --version and the man page. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command_table.h"

#include <stdio.h>

/* Appends, for example, "-j, --jobs N". */
void describe_option(const Option *option, Text *synopsis);

void print_overview(FILE *out);
void print_command_help(const Command *command);
void print_man_page(void);
void print_version(void);

#endif
