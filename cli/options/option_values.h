/* Turns the text after an option into its value. */
#ifndef CLI_OPTIONS_OPTION_VALUES_H
#define CLI_OPTIONS_OPTION_VALUES_H

#include "cli/options/options.h"

subdeg_status store_option(const Option *option, char *value, Options *options,
                           subdeg_error *error);

#endif
