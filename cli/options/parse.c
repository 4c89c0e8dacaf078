/* Separates options from arguments, looks each up in the table, and fills in the defaults. */
#include "cli/options/parse.h"

#include "api/shared/suggest.h"
#include "cli/options/methods.h"
#include "cli/options/option_values.h"
#include "connectivity/paths/walk.h"
#include "encode/model.h"

#include <string.h>

static const Options DEFAULTS = {
    .time_limit = DEFAULT_TIME_LIMIT,
    .seed = DEFAULT_SEED,
    .jobs = 1,
    .shard = {.number = 1, .count = 1},
    .to = -1,
    .bound = NO_BOUND,
    .count = 1,
    .connectivity = {.moves = {.at = {MOVES_KEMPE}, .count = 1},
                     .max_moves = -1,
                     .max_states = DEFAULT_MAX_STATES,
                     .samples = -1},
};

/* `word` is "--name" or "-x". Several options may share a name, each for other commands. */
static subdeg_status find_option(CommandBit command, const char *command_name, const char *word,
                                 const Option **found, subdeg_error *error) {
  bool is_long = word[1] == '-';
  bool exists = false; /* for another command */
  Suggestion suggestion = {.typed = word + (is_long ? 2 : 1)};
  for (const Option *option = next_option(NULL); option; option = next_option(option)) {
    bool applies = (option->commands & command) || option->is_accepted_everywhere;
    bool matches =
        is_long ? strcmp(word + 2, option->name) == 0 : word[1] == option->letter && !word[2];
    *found = option;
    if (matches && applies)
      return SUBDEG_OK;
    exists |= matches;
    if (applies)
      suggestion_consider(&suggestion, option->name);
  }
  if (exists)
    return FAIL(error, SUBDEG_BAD_INPUT, "%s does not apply to %s; see 'subdeg %s --help'", word,
                command_name, command_name);
  if (suggestion.best)
    return FAIL(error, SUBDEG_BAD_INPUT, "unknown option '%s'; did you mean '--%s'?", word,
                suggestion.best);
  return FAIL(error, SUBDEG_BAD_INPUT, "unknown option '%s'; see 'subdeg %s --help'", word,
              command_name);
}

/* Copies "--name=value" or "-j2" and cuts it in two. `value` is NULL if there is none. */
static subdeg_status split_word(Pool *pool, const char *word, char **name, char **value,
                                subdeg_error *error) {
  bool has_attached_number = word[1] != '-' && is_decimal_digit(word[2]);
  size_t name_length = has_attached_number ? strlen("-j") : strcspn(word, "=");
  *name = POOL_ARRAY(pool, char, strlen(word) + 2); /* zeroed, so both halves are ended */
  TRY(MEMORY_STATUS(*pool, error));
  memcpy(*name, word, name_length);
  *value = NULL;
  if (word[name_length]) {
    const char *typed_value = word + name_length + (has_attached_number ? 0 : strlen("="));
    *value = memcpy(*name + name_length + 1, typed_value, strlen(typed_value) + 1);
  }
  return SUBDEG_OK;
}

/* Gives each list room for all `count` words, so that adding one cannot fail. */
static subdeg_status allocate_lists(int count, Options *options, subdeg_error *error) {
  options->arguments.at = POOL_ARRAY(&options->pool, char *, count);
  for (const Option *option = next_option(NULL); option; option = next_option(option))
    if (option->kind == OPTION_TEXTS || option->kind == OPTION_PARAMETER) {
      Words *list = option_field(option, options);
      list->at = POOL_ARRAY(&options->pool, char *, 2 * count); /* a parameter takes two */
    }
  return MEMORY_STATUS(options->pool, error);
}

/* Stores the option that is the word at `*next`, and moves past it and its value. */
static subdeg_status take_option(CommandBit command, const char *command_name, Words words,
                                 int *next, Options *options, subdeg_error *error) {
  char *name, *value;
  const Option *option;
  TRY(split_word(&options->pool, words.at[(*next)++], &name, &value, error));
  TRY(find_option(command, command_name, name, &option, error));
  if (option->kind == OPTION_FLAG && value)
    return FAIL(error, SUBDEG_BAD_INPUT, "%s takes no value", name);
  if (option->kind != OPTION_FLAG && !value) {
    if (*next == words.count)
      return FAIL(error, SUBDEG_BAD_INPUT, "%s needs a value", name);
    value = words.at[(*next)++];
  }
  if (store_option(option, value, options, error) == SUBDEG_OK)
    return SUBDEG_OK;
  error_add_context(error, "%s", name);
  return SUBDEG_BAD_INPUT;
}

/* Works out what depends on several options, or on one being absent. */
static subdeg_status complete_options(CommandBit command, Options *options, subdeg_error *error) {
  options->memory_limit_given = options->memory_limit != 0;
  options->memory_limit =
      addressable_bytes(options->memory_limit_given ? options->memory_limit : DEFAULT_MEMORY_BYTES);
  if (options->help || (command != COMPARE && command != SOLVE))
    return SUBDEG_OK;
  unsigned default_solvers =
      command == SOLVE ? 1U << SOLVER_LINEAR : 1U << SOLVER_SAT | 1U << SOLVER_ILP;
  return choose_methods(&options->solving, default_solvers, &options->pool, error);
}

subdeg_status options_parse(CommandBit command, const char *command_name, int count, char **words,
                            Options *options, subdeg_error *error) {
  *options = DEFAULTS;
  TRY(allocate_lists(count, options, error));
  bool options_have_ended = false;
  int next = 0;
  while (next < count) {
    const char *word = words[next];
    bool looks_like_option = word[0] == '-' && word[1]; /* a lone - is standard input */
    if (options_have_ended || !looks_like_option) {
      options->arguments.at[options->arguments.count++] = words[next++];
    } else if (strcmp(word, "--") == 0) {
      options_have_ended = true;
      next++;
    } else {
      TRY(take_option(command, command_name, (Words){words, count}, &next, options, error));
    }
  }
  return complete_options(command, options, error);
}
