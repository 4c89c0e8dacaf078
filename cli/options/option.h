/* What an option is. */
#ifndef CLI_OPTIONS_OPTION_H
#define CLI_OPTIONS_OPTION_H

#include "base/memory.h"

typedef struct {
  char **at;
  int count;
} Words;

typedef enum {
  OPTION_FLAG,
  OPTION_TEXT,
  OPTION_TEXTS, /* may be repeated */
  OPTION_COUNT, /* an int from `low` to `high` */
  OPTION_SEED,
  OPTION_SECONDS,
  OPTION_SIZE,
  OPTION_CHOICE,
  OPTION_CHOICES, /* a comma-separated list */
  OPTION_CUSTOM,  /* by `parse` */
  OPTION_SHARD,
  OPTION_PARAMETER
} OptionKind;

typedef struct Option {
  const char *name;
  const char *value_name; /* NULL for a flag, and where `choices` speak for themselves */
  unsigned commands;
  OptionKind kind;
  size_t offset;
  const char *help;
  const char *const *choices;
  const char *(*choice_name)(int index); /* in place of `choices`; NULL after the last */
  subdeg_status (*parse)(const struct Option *option, char *value, void *field,
                         subdeg_error *error);
  int low, high;
  char letter;
  bool is_accepted_everywhere; /* also accepted by the commands on which it has no effect */
} Option;

#endif
