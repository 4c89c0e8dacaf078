#include "cli/options/parse.h"

#include "api/shared/suggest.h"
#include "cli/options/methods.h"
#include "cli/options/option_values.h"
#include "encode/model.h"

#include <string.h>

static const Options DEFAULTS = {.time_limit = 60,
                                 .jobs = 1,
                                 .bound = NO_BOUND,
                                 .to = -1,
                                 .count = 1,
                                 .seed = 1,
                                 .connectivity = CONNECTIVITY_DEFAULTS,
                                 .shard = {1, 1}};

static subdeg_status find_option(CommandBit command, const char *command_name, const char *word,
                                 const Option **found, subdeg_error *error) {
  bool is_long = word[1] == '-', exists = false;
  Suggestion suggestion = {.typed = word + 1 + is_long};
  for (const Option *option = NULL; (option = next_option(option));) {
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
  bool is_long = word[1] == '-', is_attached = !is_long && word[2] >= '0' && word[2] <= '9';
  size_t length = strlen(word), name_length = is_attached ? 2 : strcspn(word, "=");
  *name = POOL_ARRAY(pool, char, length + 2);
  TRY(MEMORY_STATUS(*pool, error));
  memcpy(*name, word, name_length);
  *value = word[name_length] ? *name + name_length + 1 : NULL;
  if (*value)
    memcpy(*value, word + name_length + !is_attached, length - name_length);
  return SUBDEG_OK;
}

subdeg_status options_parse(CommandBit command, const char *command_name, int count, char **words,
                            Options *options, subdeg_error *error) {
  *options = DEFAULTS;
  options->arguments.at = POOL_ARRAY(&options->pool, char *, count);
  for (const Option *option = NULL; (option = next_option(option));)
    if (option->kind == OPTION_TEXTS || option->kind == OPTION_PARAMETER)
      ((Words *)option_field(option, options))->at = POOL_ARRAY(&options->pool, char *, 2 * count);
  TRY(MEMORY_STATUS(options->pool, error));
  bool only_arguments = false;
  for (int i = 0; i < count; i++) {
    if (only_arguments || words[i][0] != '-' || !words[i][1]) {
      options->arguments.at[options->arguments.count++] = words[i];
      continue;
    }
    if ((only_arguments = strcmp(words[i], "--") == 0))
      continue;
    char *name, *value;
    const Option *option;
    TRY(split_word(&options->pool, words[i], &name, &value, error));
    TRY(find_option(command, command_name, name, &option, error));
    if (option->kind == OPTION_FLAG && value)
      return FAIL(error, SUBDEG_BAD_INPUT, "%s takes no value", name);
    if (option->kind != OPTION_FLAG && !value && i + 1 == count)
      return FAIL(error, SUBDEG_BAD_INPUT, "%s needs a value", name);
    if (option->kind != OPTION_FLAG && !value)
      value = words[++i];
    if (store_option(option, value, options, error) != SUBDEG_OK) {
      error_add_context(error, "%s", name);
      return SUBDEG_BAD_INPUT;
    }
  }
  options->memory_limit_given = options->memory_limit != 0;
  if (!options->memory_limit)
    options->memory_limit = DEFAULT_MEMORY_BYTES;
  if ((long long)(size_t)options->memory_limit != options->memory_limit) /* on 32 bits */
    options->memory_limit = (long long)(size_t)-1;
  if ((command == COMPARE || command == SOLVE) && !options->help)
    TRY(choose_methods(&options->solving,
                       command == SOLVE ? 1U << SOLVER_LINEAR : 1U << SOLVER_SAT | 1U << SOLVER_ILP,
                       &options->pool, error));
  return SUBDEG_OK;
}
