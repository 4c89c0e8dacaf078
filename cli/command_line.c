/* Finds the command, answers --help and --version, and turns the outcome into an exit status. */
#include "cli/command_line.h"

#include "api/shared/suggest.h"
#include "cli/help.h"
#include "cli/options/parse.h"
#include "cli/output/console.h"

#include <string.h>

static subdeg_status find_command(const char *name, const Command **command, subdeg_error *error) {
  Suggestion suggestion = {.typed = name};
  for (const Command *known = COMMANDS; known->name; known++) {
    if (strcmp(name, known->name) == 0) {
      *command = known;
      return SUBDEG_OK;
    }
    suggestion_consider(&suggestion, known->name);
  }
  if (suggestion.best)
    return FAIL(error, SUBDEG_BAD_INPUT, "unknown command '%s'; did you mean '%s'?", name,
                suggestion.best);
  return FAIL(error, SUBDEG_BAD_INPUT, "expected a command, found '%s'; see 'subdeg --help'", name);
}

/* Looks at the first `count` words, up to a "--". */
static bool has_word(int count, char **words, const char *wanted) {
  for (int i = 0; i < count && strcmp(words[i], "--") != 0; i++)
    if (strcmp(words[i], wanted) == 0)
      return true;
  return false;
}

static subdeg_status dispatch(int count, char **words, subdeg_error *error) {
  if (count == 0) {
    print_overview(stderr);
    return already_reported(SUBDEG_BAD_INPUT, error);
  }
  if (has_word(count, words, "--version")) {
    print_version();
    return SUBDEG_OK;
  }
  if (has_word(1, words, "--man-page")) {
    print_man_page();
    return SUBDEG_OK;
  }
  bool wants_help =
      has_word(1, words, "help") || has_word(1, words, "--help") || has_word(1, words, "-h");
  if (wants_help && count == 1) {
    print_overview(stdout);
    return SUBDEG_OK;
  }
  const Command *command;
  SCOPED(options_free) Options options = {0};
  TRY(find_command(wants_help ? words[1] : words[0], &command, error));
  if (!wants_help)
    TRY(options_parse(command->bit, command->name, count - 1, words + 1, &options, error));
  if (wants_help || options.help) {
    print_command_help(command);
    return SUBDEG_OK;
  }
  if (options.arguments.count < command->fewest_arguments ||
      options.arguments.count > command->most_arguments)
    return FAIL(error, SUBDEG_BAD_INPUT, "usage: subdeg %s %s; see 'subdeg %s --help'",
                command->name, command->usage, command->name);
  return command->run(&options, error);
}

int run_command_line(int count, char **words) {
  subdeg_error error = {0};
  console_start();
  subdeg_status status = dispatch(count, words, &error);
  subdeg_error output_error;
  subdeg_status output_status = flush_output(&output_error);
  if (status != SUBDEG_OK && error.message[0])
    print_error(&error);
  if (output_status != SUBDEG_OK && strcmp(output_error.message, error.message) != 0)
    print_error(&output_error);
  return exit_status(worse_status(status, output_status));
}
