/* Turns the text after an option into its value. */
#ifndef CLI_OPTIONS_OPTION_VALUES_H
#define CLI_OPTIONS_OPTION_VALUES_H

#include "cli/options/options.h"

subdeg_status store_option(const Option *option, char *value, Options *options,
                           subdeg_error *error);

static inline void *option_field(const Option *option, Options *options) {
  return (char *)options + option->offset;
}

/* Gives the position of `word` among the option's choices. */
subdeg_status parse_choice(const Option *option, const char *word, int *index, subdeg_error *error);

/* Sets the bit of each choice in a comma-separated list, which may say "all". */
subdeg_status parse_choices(const Option *option, char *list, unsigned *bits, subdeg_error *error);

/* Appends what the option takes, such as "FILE" or "auto|order|core". */
void describe_value(const Option *option, Text *text);

#endif
