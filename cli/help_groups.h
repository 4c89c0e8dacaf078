/* The headings under which --help and the man page list a command's options. */
#ifndef CLI_HELP_GROUPS_H
#define CLI_HELP_GROUPS_H

#include "cli/command_table.h"

enum { MOST_NAMES_IN_A_GROUP = 12 };

typedef struct {
  const char *heading;
  unsigned commands;
  bool is_about_input; /* many commands share it, so the man page describes it once */
  const char *names[MOST_NAMES_IN_A_GROUP + 1]; /* in the order shown; the rest are NULL */
} HelpGroup;

/* In the order shown. Ends with a NULL heading. */
extern const HelpGroup HELP_GROUPS[];

/* The options that the group shows for any of the commands: the first for NULL, and NULL after the
 * last. Each option of a command is in exactly one group. */
const Option *next_in_group(const HelpGroup *group, unsigned commands, const Option *previous);

#endif
