/* What an option is. */
#ifndef CLI_OPTIONS_OPTION_H
#define CLI_OPTIONS_OPTION_H

#include "base/memory.h"

typedef struct {
  char **at;
  int count;
} Words;

/* Each kind with the type of the field that holds its value. */
typedef enum {
  OPTION_FLAG,      /* bool */
  OPTION_TEXT,      /* const char * */
  OPTION_TEXTS,     /* Words: the option may be repeated */
  OPTION_PARAMETER, /* Words: its name and its value, for `generate` to read */
  OPTION_COUNT,     /* int, from `low` to `high` */
  OPTION_SEED,      /* long long */
  OPTION_SECONDS,   /* double; INFINITY for no limit */
  OPTION_WORK,      /* long long, in units of work */
  OPTION_SIZE,      /* long long, in bytes */
  OPTION_CHOICE,    /* int: the index of the word */
  OPTION_CHOICES,   /* unsigned: a bit for each word in a comma-separated list */
  OPTION_SHARD,     /* Shard */
  OPTION_CUSTOM     /* whatever `parse` makes */
} OptionKind;

/* The tables give the first three fields by position. */
typedef struct Option {
  const char *name;       /* without its dashes */
  const char *value_name; /* NULL for a flag, and where `choices` speak for themselves */
  unsigned commands;      /* the CommandBit of each that takes it */
  OptionKind kind;
  size_t offset;    /* of its field in Options */
  const char *help; /* with the default in brackets */
  const char *const *choices;
  const char *(*choice_name)(int index); /* in place of `choices`; NULL after the last */
  subdeg_status (*parse)(const struct Option *option, char *value, void *field,
                         subdeg_error *error);
  int low, high;
  char letter;                 /* of the short form, or 0 */
  bool is_accepted_everywhere; /* also by the commands on which it has no effect */
} Option;

#endif
