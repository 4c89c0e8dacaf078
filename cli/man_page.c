/* The man page, from the same tables as --help. */
#include "cli/help.h"
#include "cli/help_groups.h"

/* One line of text. The leading \& keeps a full stop at its start from being a request. */
static void print_roff(const char *text) {
  fputs("\\&", stdout);
  for (; *text; text++) {
    if (*text == '-')
      fputs("\\-", stdout);
    else if (*text == '\'')
      fputs("\\(aq", stdout);
    else
      putchar(*text);
  }
  putchar('\n');
}

static void print_option(const Option *option) {
  SCOPED(text_free) Text synopsis = {0};
  describe_option(option, &synopsis);
  puts(".TP");
  print_roff(text_string(&synopsis));
  print_roff(option->help);
}

static void print_option_names(const HelpGroup *group, const Command *command) {
  SCOPED(text_free) Text names = {0};
  for (const Option *option = next_in_group(group, command->bit, NULL); option;
       option = next_in_group(group, command->bit, option))
    text_printf(&names, "--%s, ", option->name);
  text_printf(&names, "as under INPUT OPTIONS.");
  puts(".IP");
  print_roff(text_string(&names));
}

static void print_group(const HelpGroup *group, const Command *command) {
  printf(".PP\n.B %s\n", group->heading);
  if (group->is_about_input) {
    print_option_names(group, command);
    return;
  }
  for (const Option *option = next_in_group(group, command->bit, NULL); option;
       option = next_in_group(group, command->bit, option))
    print_option(option);
}

static void print_command(const Command *command) {
  printf(".SS subdeg %s\n", command->name);
  print_roff(command->usage);
  puts(".PP");
  print_roff(command->details);
  puts(".PP\n.EX");
  print_roff(command->example);
  puts(".EE");
  for (const HelpGroup *group = HELP_GROUPS; group->heading; group++)
    if (next_in_group(group, command->bit, NULL))
      print_group(group, command);
}

static void print_input_options(void) {
  puts(".SH INPUT OPTIONS\nEach command above names those that it takes.");
  for (const HelpGroup *group = HELP_GROUPS; group->heading; group++) {
    if (!group->is_about_input)
      continue;
    printf(".SS %s\n", group->heading);
    for (const Option *option = next_in_group(group, EVERY, NULL); option;
         option = next_in_group(group, EVERY, option))
      print_option(option);
  }
}

void print_man_page(void) {
  puts(".TH SUBDEG 1 2026-12-19 \"subdeg " SUBDEG_VERSION "\"\n"
       ".SH NAME\nsubdeg \\- subdegeneracy and Kempe connectedness of timetabling instances\n"
       ".SH SYNOPSIS\n.B subdeg\n.I command\n.RI [ options ]\n.I arguments\n"
       ".SH DESCRIPTION\nLocal search moves between timetables by Kempe exchanges.\n"
       "It can reach every clash-free timetable when there are more timeslots than the "
       "subdegeneracy of the conflict graph.\n"
       "subdeg computes and certifies that number, measures heuristics against it, and decides "
       "connectedness where it can.\n"
       "It reads CB-CTT, .tim, DIMACS, Toronto, edge lists and graph6, also gzipped or from "
       "standard input.\n"
       ".SH COMMANDS\nThe defaults of options are in brackets.");
  for (const Command *command = COMMANDS; command->name; command++)
    print_command(command);
  print_input_options();
  puts(
      ".SH EXIT STATUS\n.TP\n0\nAnswered, whatever the answer.\n.TP\n1\nA check failed, or solvers "
      "disagree.\n"
      ".TP\n2\nBad usage or input, or a failed write.\n.TP\n3\nA limit left something unanswered.\n"
      ".SH SEE ALSO\nThe manual and the examples are in share/doc/subdeg, under the installation "
      "prefix.\n.PP\n"
      "M. M\\(:uhlenthaler and R. Wanka, On the Connectedness of Clash-free Timetables, "
      "arXiv:1507.02805.");
}
