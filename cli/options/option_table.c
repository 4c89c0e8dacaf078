#include "cli/options/option_table.h"

const Option *next_option(const Option *option) {
  static const Option *const sections[] = {SOLVER_OPTIONS,       OTHER_COMMANDS_OPTIONS,
                                           CONNECTIVITY_OPTIONS, READING_OPTIONS,
                                           COMMON_OPTIONS,       NULL};
  if (option && option[1].name)
    return option + 1;
  const Option *const *section = sections;
  for (bool is_past = !option; !is_past; section++)
    for (const Option *known = *section; known->name; known++)
      is_past |= known == option;
  return *section;
}
