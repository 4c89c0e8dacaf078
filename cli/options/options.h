/* The command line. One table drives parsing, --help and the man page. */
#ifndef CLI_OPTIONS_OPTIONS_H
#define CLI_OPTIONS_OPTIONS_H

#include "model/base/memory.h"

typedef enum {
  COMPARE = 1 << 0,
  SOLVE = 1 << 1,
  VERIFY = 1 << 2,
  FEASIBLE = 1 << 3,
  EXPORT = 1 << 4,
  DECODE = 1 << 5,
  SCORE = 1 << 6,
  GENERATE = 1 << 7,
  REPORT = 1 << 8,
  CONNECTIVITY = 1 << 9,
  RECONFIGURE = 1 << 10,
} CommandBit;

typedef struct {
  char **at;
  int count;
} Words;

/* Choices are stored as the index of the word, which is the value of the matching enum. */
typedef struct {
  Pool pool;
  Words arguments;
  bool help, quiet, verbose, json, progress, explain, plain, explore;
  int input_format, timeslots, header;
  const char *crs, *fixed_file, *before_file, *output, *certificate, *resume, *cnf_folder;
  Words fixed, before;
  Words parameters;             /* name, value, name, value, ... */
  unsigned solvers, heuristics; /* a bit for each choice; `solvers` is 0 by default */
  int encoding, cardinality, format, to, moves, solution_format;
  int jobs, bound, count, max_moves, max_states;
  int shard[2]; /* I and N */
  long long seed, memory_limit, max_input_size;
  bool memory_limit_given;
  double time_limit;
} Options;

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
  OPTION_HEURISTICS,
  OPTION_INPUT_FORMAT,
  OPTION_SHARD,
  OPTION_PARAMETER
} OptionKind;

typedef struct {
  const char *name;
  const char *value_name; /* NULL for a flag, and where `choices` speak for themselves */
  unsigned commands;
  OptionKind kind;
  size_t offset;
  const char *help;
  const char *const *choices;
  int low, high;
  char letter;
  bool tolerated; /* also accepted by the commands on which it has no effect */
} Option;

/* Ends with a NULL name. */
extern const Option OPTIONS[];

subdeg_status options_parse(CommandBit command, const char *command_name, int count, char **words,
                            Options *options, subdeg_error *error);
void options_free(Options *options);

/* Appends what the option takes, such as "FILE" or "auto|order|core". */
void describe_value(const Option *option, Text *text);

#endif
