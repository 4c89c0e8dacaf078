/* Turns the words of a command line into options. */
#ifndef CLI_OPTIONS_PARSE_H
#define CLI_OPTIONS_PARSE_H

#include "cli/options/option_table.h"

/* `words` follow the name of the command. Call options_free afterwards, whatever the outcome. */
subdeg_status options_parse(CommandBit command, const char *command_name, int count, char **words,
                            Options *options, subdeg_error *error);

#endif
