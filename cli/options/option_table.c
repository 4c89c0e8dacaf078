/* Joins the sections of the table of options into one sequence. */
#include "cli/options/option_table.h"

static const Option *const SECTIONS[] = {SOLVER_OPTIONS,       OTHER_COMMANDS_OPTIONS,
                                         CONNECTIVITY_OPTIONS, READING_OPTIONS,
                                         COMMON_OPTIONS,       NULL};

static bool is_in_section(const Option *option, const Option *section) {
  for (const Option *member = section; member->name; member++)
    if (member == option)
      return true;
  return false;
}

const Option *next_option(const Option *option) {
  if (!option)
    return SECTIONS[0];
  if (option[1].name)
    return option + 1;
  int section = 0;
  while (!is_in_section(option, SECTIONS[section]))
    section++;
  return SECTIONS[section + 1];
}
