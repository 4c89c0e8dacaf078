/* Turns the text after an option into its value. */
#ifndef CLI_OPTIONS_OPTION_VALUES_H
#define CLI_OPTIONS_OPTION_VALUES_H

#include "cli/options/options.h"

/* `value` is NULL for a flag. It may be overwritten, and must last as long as the options. */
subdeg_status store_option(const Option *option, char *value, Options *options,
                           subdeg_error *error);

static inline void *option_field(const Option *option, Options *options) {
  return (char *)options + option->offset;
}

static inline bool has_choices(const Option *option) {
  return option->choices || option->choice_name;
}

Choices choices_of(const Option *option);

/* Appends what the option takes, such as "FILE" or "auto|order|core". */
void describe_value(const Option *option, Text *text);

#endif
