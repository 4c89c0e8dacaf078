#include "cli/options/option_values.h"

#include "api/shared/suggest.h"
#include "base/text/words.h"

#include <limits.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#define BAD_VALUE(error, ...) FAIL(error, SUBDEG_BAD_INPUT, __VA_ARGS__)

static const char *choice_at(const Option *option, int index) {
  return option->choice_name ? option->choice_name(index) : option->choices[index];
}

void describe_value(const Option *option, Text *text) {
  bool is_list = option->kind == OPTION_CHOICES || option->kind == OPTION_TEXTS;
  if (option->value_name)
    text_printf(text, "%s", option->value_name);
  for (int i = 0; (option->choices || option->choice_name) && choice_at(option, i); i++)
    text_printf(text, "%s%s", i == 0 ? "" : is_list ? "," : "|", choice_at(option, i));
}

subdeg_status parse_choice(const Option *option, const char *word, int *index,
                           subdeg_error *error) {
  Suggestion suggestion = {.typed = word};
  for (*index = 0; choice_at(option, *index); ++*index) {
    if (strcasecmp(word, choice_at(option, *index)) == 0)
      return SUBDEG_OK;
    suggestion_consider(&suggestion, choice_at(option, *index));
  }
  SCOPED(text_free) Text choices = {0};
  describe_value(option, &choices);
  if (suggestion.best)
    text_printf(&choices, "; did you mean '%s'?", suggestion.best);
  return BAD_VALUE(error, "'%s' is not one of %s", word, text_string(&choices));
}

subdeg_status parse_choices(const Option *option, char *list, unsigned *bits, subdeg_error *error) {
  const char *word = next_field(&list, ",");
  if (!word)
    return BAD_VALUE(error, "the list is empty");
  for (; word; word = next_field(&list, ",")) {
    int index = 0;
    if (strcmp(word, "all") == 0) {
      for (; choice_at(option, index); index++)
        *bits |= 1U << index;
    } else {
      TRY(parse_choice(option, word, &index, error));
      *bits |= 1U << index;
    }
  }
  return SUBDEG_OK;
}

static subdeg_status parse_seconds(const char *word, double *seconds, subdeg_error *error) {
  char *unit;
  *seconds = strtod(word, &unit);
  if (unit == word || !(*seconds >= 0) || (*unit && strcmp(unit, "s") != 0))
    return BAD_VALUE(error, "expected a number of seconds, found '%s'", word);
  if (*seconds == 0 || *seconds > INT_MAX)
    *seconds = INFINITY;
  return SUBDEG_OK;
}

static subdeg_status parse_shard(char *word, int shard[2], subdeg_error *error) {
  char *slash = strchr(word, '/');
  if (!slash)
    return BAD_VALUE(error, "expected I/N, such as 1/4, found '%s'", word);
  *slash = '\0';
  TRY(parse_count(slash + 1, 1, INT_MAX, &shard[1], error));
  return parse_count(word, 1, shard[1], &shard[0], error);
}

static subdeg_status parse_seed(const char *word, long long *seed, subdeg_error *error) {
  const long long largest = (1LL << 53) - 1; /* what every JSON reader keeps exact */
  if (!parse_integer(word, seed) || *seed < 0 || *seed > largest)
    return BAD_VALUE(error, "expected a whole number from 0 to %lld, found '%s'", largest, word);
  return SUBDEG_OK;
}

subdeg_status store_option(const Option *option, char *value, Options *options,
                           subdeg_error *error) {
  void *field = option_field(option, options);
  Words *words = field;
  switch (option->kind) {
  case OPTION_FLAG:
    *(bool *)field = true;
    return SUBDEG_OK;
  case OPTION_TEXT:
    *(const char **)field = value;
    return *value ? SUBDEG_OK : BAD_VALUE(error, "the value is empty");
  case OPTION_PARAMETER:
    words->at[words->count++] = (char *)option->name;
    /* fall through */
  case OPTION_TEXTS:
    words->at[words->count++] = value;
    return SUBDEG_OK;
  case OPTION_COUNT:
    return parse_count(value, option->low, option->high, field, error);
  case OPTION_SEED:
    return parse_seed(value, field, error);
  case OPTION_SECONDS:
    return parse_seconds(value, field, error);
  case OPTION_SIZE:
    return parse_byte_size(value, field, error);
  case OPTION_CUSTOM:
    return option->parse(option, value, field, error);
  case OPTION_CHOICE:
    return parse_choice(option, value, field, error);
  case OPTION_CHOICES:
    return parse_choices(option, value, field, error);
  case OPTION_SHARD:
    return parse_shard(value, field, error);
  }
  return SUBDEG_OK;
}
