/* Parses choices, lists of moves, seeds and seconds. */
#include "api/shared/settings.h"

#include "api/shared/suggest.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *choice_at(Choices choices, int index) {
  return choices.name_at ? choices.name_at(index) : choices.names[index];
}

void describe_choices(Choices choices, Text *text) {
  const char *separator = choices.is_list ? "," : "|";
  for (int i = 0; choice_at(choices, i); i++)
    text_printf(text, "%s%s", i ? separator : "", choice_at(choices, i));
}

subdeg_status parse_choice(Choices choices, const char *word, int *index, subdeg_error *error) {
  Suggestion suggestion = {.typed = word};
  for (int i = 0; choice_at(choices, i); i++) {
    if (strcasecmp(word, choice_at(choices, i)) == 0) {
      *index = i;
      return SUBDEG_OK;
    }
    suggestion_consider(&suggestion, choice_at(choices, i));
  }
  SCOPED(text_free) Text known = {0};
  describe_choices(choices, &known);
  if (suggestion.best)
    text_printf(&known, "; did you mean '%s'?", suggestion.best);
  return FAIL(error, SUBDEG_BAD_INPUT, "'%s' is not one of %s", word, text_string(&known));
}

subdeg_status parse_choice_list(Choices choices, char *list, unsigned *bits, subdeg_error *error) {
  unsigned chosen = 0;
  for (const char *word; (word = next_field(&list, ","));) {
    if (strcmp(word, "all") == 0) {
      for (int i = 0; choice_at(choices, i); i++)
        chosen |= 1U << i;
    } else {
      int index;
      TRY(parse_choice(choices, word, &index, error));
      chosen |= 1U << index;
    }
  }
  if (!chosen)
    return FAIL(error, SUBDEG_BAD_INPUT, "the list is empty");
  *bits |= chosen;
  return SUBDEG_OK;
}

subdeg_status parse_neighbourhoods(char *list, NeighbourhoodList *neighbourhoods,
                                   subdeg_error *error) {
  if (strcmp(list, "all") == 0) {
    *neighbourhoods = (NeighbourhoodList){.at = {MOVES_SINGLE, MOVES_SWAP, MOVES_KEMPE},
                                          .count = NEIGHBOURHOOD_COUNT};
    return SUBDEG_OK;
  }
  NeighbourhoodList parsed = {0};
  bool is_listed[NEIGHBOURHOOD_COUNT] = {0};
  for (const char *word; (word = next_field(&list, ","));) {
    int index;
    TRY(parse_choice((Choices){.name_at = neighbourhood_name}, word, &index, error));
    if (!is_listed[index])
      parsed.at[parsed.count++] = (Neighbourhood)index;
    is_listed[index] = true;
  }
  if (!parsed.count)
    return FAIL(error, SUBDEG_BAD_INPUT, EXPECTED_ONE_NEIGHBOURHOOD);
  *neighbourhoods = parsed;
  return SUBDEG_OK;
}

subdeg_status parse_seed(const char *word, uint64_t largest, uint64_t *seed, subdeg_error *error) {
  /* parse_integer judges the spelling and the sign, but stops counting at 2^63. */
  long long signed_number;
  bool is_whole = parse_integer(word, &signed_number) && signed_number >= 0;
  errno = 0;
  unsigned long long number = strtoull(word, NULL, 10);
  if (!is_whole || errno == ERANGE || number > largest)
    return FAIL(error, SUBDEG_BAD_INPUT, "expected a whole number from 0 to %llu, found '%s'",
                (unsigned long long)largest, word);
  *seed = number;
  return SUBDEG_OK;
}

subdeg_status parse_seconds(const char *word, double *seconds, subdeg_error *error) {
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (!plain)
    return FAIL_NO_MEMORY(error);
  char *unit;
  double number = strtod_l(word, &unit, plain);
  freelocale(plain);
  bool has_number = unit != word && number >= 0; /* false for "nan" too */
  bool ends_well = !*unit || strcmp(unit, "s") == 0;
  if (!has_number || !ends_well)
    return FAIL(error, SUBDEG_BAD_INPUT, "expected a number of seconds, found '%s'", word);
  *seconds = number;
  return SUBDEG_OK;
}
