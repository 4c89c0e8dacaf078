/* Stores the value of an option by its kind. The library reads its settings with the same parsers.
 */
#include "cli/options/option_values.h"

#include <math.h>
#include <string.h>

/* Rows record the seed, and not every JSON reader keeps a larger number exact. */
static const uint64_t LARGEST_SEED = (1ULL << 53) - 1;

Choices choices_of(const Option *option) {
  return (Choices){.names = option->choices,
                   .name_at = option->choice_name,
                   .is_list = option->kind == OPTION_CHOICES || option->kind == OPTION_TEXTS};
}

void describe_value(const Option *option, Text *text) {
  if (option->value_name)
    text_printf(text, "%s", option->value_name);
  if (has_choices(option))
    describe_choices(choices_of(option), text);
}

static subdeg_status store_seed(const char *word, long long *field, subdeg_error *error) {
  uint64_t seed;
  TRY(parse_seed(word, LARGEST_SEED, &seed, error));
  *field = (long long)seed;
  return SUBDEG_OK;
}

/* No limit is stored as INFINITY. So is one too large for the timers of the solvers. */
static subdeg_status store_time_limit(const char *word, double *seconds, subdeg_error *error) {
  TRY(parse_seconds(word, seconds, error));
  if (*seconds == 0 || *seconds > INT_MAX)
    *seconds = INFINITY;
  return SUBDEG_OK;
}

static subdeg_status store_shard(char *word, Shard *shard, subdeg_error *error) {
  char *slash = strchr(word, '/');
  if (!slash)
    return FAIL(error, SUBDEG_BAD_INPUT, "expected I/N, such as 1/4, found '%s'", word);
  *slash = '\0';
  TRY(parse_count(slash + 1, 1, INT_MAX, &shard->count, error));
  return parse_count(word, 1, shard->count, &shard->number, error);
}

/* options_parse has made room for every word of the command line. */
static void add_word(Words *words, const char *word) {
  words->at[words->count++] = (char *)word;
}

subdeg_status store_option(const Option *option, char *value, Options *options,
                           subdeg_error *error) {
  void *field = option_field(option, options);
  switch (option->kind) {
  case OPTION_FLAG:
    *(bool *)field = true;
    return SUBDEG_OK;
  case OPTION_TEXT:
    *(const char **)field = value;
    return *value ? SUBDEG_OK : FAIL(error, SUBDEG_BAD_INPUT, "the value is empty");
  case OPTION_TEXTS:
    add_word(field, value);
    return SUBDEG_OK;
  case OPTION_PARAMETER:
    add_word(field, option->name);
    add_word(field, value);
    return SUBDEG_OK;
  case OPTION_COUNT:
    return parse_count(value, option->low, option->high, field, error);
  case OPTION_SEED:
    return store_seed(value, field, error);
  case OPTION_SECONDS:
    return store_time_limit(value, field, error);
  case OPTION_WORK:
    return parse_work(value, field, error);
  case OPTION_SIZE:
    return parse_byte_size(value, field, error);
  case OPTION_CHOICE:
    return parse_choice(choices_of(option), value, field, error);
  case OPTION_CHOICES:
    return parse_choice_list(choices_of(option), value, field, error);
  case OPTION_SHARD:
    return store_shard(value, field, error);
  case OPTION_CUSTOM:
    return option->parse(option, value, field, error);
  }
  return SUBDEG_OK;
}
