/* The table of options, in a section for each topic. It drives parsing, --help and the man page. */
#ifndef CLI_OPTIONS_OPTION_TABLE_H
#define CLI_OPTIONS_OPTION_TABLE_H

#include "cli/options/command_bits.h"
#include "cli/options/options.h"

/* The kind of an option, and the field of Options that takes its value. */
#define STORED(kind_, field) .kind = OPTION_##kind_, .offset = offsetof(Options, field)

/* Each ends with a NULL name. */
extern const Option SOLVER_OPTIONS[], OTHER_COMMANDS_OPTIONS[], CONNECTIVITY_OPTIONS[],
    READING_OPTIONS[], COMMON_OPTIONS[];

/* The first option for NULL, and NULL after the last. */
const Option *next_option(const Option *option);

#endif
