/* --help and --version. */
#include "cli/help.h"

#include "cli/help_groups.h"
#include "cli/options/option_values.h"
#include "cli/output/console.h"
#include "exact/mip.h"
#include "exact/sat.h"

/* Where the help of an option starts. Further right, fewer options need a line of their own, and
 * the help has less room. */
enum { HELP_COLUMN = 26 };

void print_overview(FILE *out) {
  fputs("Usage: subdeg COMMAND [OPTIONS] ARGUMENTS\n\n"
        "Subdegeneracy and Kempe connectedness of timetabling instances and graphs.\n\nCommands:\n",
        out);
  for (const Command *command = COMMANDS; command->name; command++)
    fprintf(out, "  %-14s%s\n", command->name, command->summary);
  fprintf(out,
          "\nExample:\n  %s\n\n"
          "'subdeg COMMAND --help' lists a command's options; --version names the solvers.\n"
          "Exit status: 0 answered; 1 a check failed; 2 bad usage or input; 3 a limit was met.\n",
          COMMANDS[0].example);
}

void describe_option(const Option *option, Text *synopsis) {
  if (option->letter)
    text_printf(synopsis, "-%c, ", option->letter);
  text_printf(synopsis, "--%s%s", option->name, option->kind == OPTION_FLAG ? "" : " ");
  describe_value(option, synopsis);
}

static void print_option(const Option *option) {
  SCOPED(text_free) Text synopsis = {0};
  describe_option(option, &synopsis);
  int column = printf("  %s", text_string(&synopsis));
  if (column + 2 > HELP_COLUMN) {
    putchar('\n');
    column = 0;
  }
  printf("%*s", HELP_COLUMN - column, "");
  print_wrapped(option->help, HELP_COLUMN, HELP_COLUMN);
}

void print_command_help(const Command *command) {
  printf("Usage: subdeg %s %s [OPTIONS]\n\n", command->name, command->usage);
  print_wrapped(command->details, 0, 0);
  printf("\nExample:\n  %s\n\nDefaults are in brackets.\n", command->example);
  for (const HelpGroup *group = HELP_GROUPS; group->heading; group++) {
    if (next_in_group(group, command->bit, NULL))
      printf("\n%s:\n", group->heading);
    for (const Option *option = next_in_group(group, command->bit, NULL); option;
         option = next_in_group(group, command->bit, option))
      print_option(option);
  }
}

void print_version(void) {
  printf("subdeg %s\nSAT: %s\nILP: GLPK %s\n", SUBDEG_VERSION, sat_signature(), mip_version());
}
