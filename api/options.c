/* The public options, by the names that the command gives them. */
#include "api/options.h"

#include "api/arguments.h"
#include "connectivity/paths/walk.h"
#include "encode/model_file.h"
#include "exact/method.h"
#include "formats/solution.h"

#include <string.h>

typedef enum {
  SETTING_COUNT,      /* an int from `low` to `high` */
  SETTING_LONG_COUNT, /* the same, in a long long */
  SETTING_SEED,
  SETTING_SECONDS,
  SETTING_WORK,
  SETTING_MEMORY,
  SETTING_CHOICE, /* stored as the index of the word */
  SETTING_MOVES
} SettingKind;

typedef struct {
  const char *name;
  SettingKind kind;
  size_t offset; /* of its field in subdeg_options */
  const char *const *choices;
  int low, high;
} Setting;

#define STORED(kind_, field) .kind = SETTING_##kind_, .offset = offsetof(subdeg_options, field)

/* The reading options are in a table of their own, behind set_read_option. */
static const Setting SETTINGS[] = {
    {"time-limit", STORED(SECONDS, time_limit)},
    {"work-limit", STORED(WORK, work_limit)},
    {"memory-limit", STORED(MEMORY, memory_limit)},
    {"seed", STORED(SEED, seed)},
    {"solver", STORED(CHOICE, solver), .choices = SOLVER_NAMES},
    {"encoding", STORED(CHOICE, encoding), .choices = ENCODING_NAMES},
    {"cardinality", STORED(CHOICE, cardinality), .choices = CARDINALITY_NAMES},
    {"cold", STORED(CHOICE, cold), .choices = YES_OR_NO},
    {"to", STORED(CHOICE, target), .choices = TARGET_NAMES},
    {"bound", STORED(COUNT, bound), .high = LARGEST_BOUND},
    {"plain", STORED(CHOICE, plain), .choices = YES_OR_NO},
    {"moves", STORED(MOVES, moves)},
    {"rooms", STORED(CHOICE, rooms), .choices = YES_OR_NO},
    {"room-count", STORED(COUNT, room_count), .low = 1, .high = MAX_EVENTS},
    {"proof-time", STORED(SECONDS, proof_time)},
    {"samples", STORED(COUNT, samples), .high = LARGEST_SAMPLES},
    {"figure", STORED(CHOICE, figure), .choices = YES_OR_NO},
    {"max-states", STORED(COUNT, max_states), .low = 1, .high = LARGEST_MAX_STATES},
    {"max-moves", STORED(LONG_COUNT, max_moves), .high = LARGEST_MAX_MOVES},
    {"solution-format", STORED(CHOICE, solution_format), .choices = SOLUTION_LAYOUTS},
};

static const Setting *find_setting(const char *name) {
  for (size_t i = 0; i < COUNT_OF(SETTINGS); i++)
    if (strcmp(name, SETTINGS[i].name) == 0)
      return &SETTINGS[i];
  return NULL;
}

static subdeg_status store_setting(const Setting *setting, char *value, subdeg_options *options,
                                   subdeg_error *error) {
  void *field = (char *)options + setting->offset;
  int count;
  long long bytes;
  switch (setting->kind) {
  case SETTING_COUNT:
    return parse_count(value, setting->low, setting->high, field, error);
  case SETTING_LONG_COUNT:
    TRY(parse_count(value, setting->low, setting->high, &count, error));
    *(long long *)field = count;
    return SUBDEG_OK;
  case SETTING_SEED:
    return parse_seed(value, UINT64_MAX, field, error);
  case SETTING_SECONDS:
    return parse_seconds(value, field, error);
  case SETTING_WORK:
    return parse_work(value, field, error);
  case SETTING_MEMORY:
    TRY(parse_byte_size(value, &bytes, error));
    *(long long *)field = addressable_bytes(bytes);
    return SUBDEG_OK;
  case SETTING_CHOICE:
    return parse_choice((Choices){.names = setting->choices}, value, field, error);
  case SETTING_MOVES:
    return parse_neighbourhoods(value, field, error);
  }
  return SUBDEG_OK;
}

subdeg_options default_options(void) {
  return (subdeg_options){.time_limit = DEFAULT_TIME_LIMIT,
                          .memory_limit = DEFAULT_MEMORY_BYTES,
                          .seed = DEFAULT_SEED,
                          .solver = SOLVER_LINEAR,
                          .target = -1,
                          .bound = NO_BOUND,
                          .moves = {.at = {MOVES_KEMPE}, .count = 1},
                          .max_states = DEFAULT_MAX_STATES,
                          .samples = -1,
                          .max_moves = -1};
}

bool is_option_name(const char *name) {
  if (find_setting(name))
    return true;
  for (int i = 0; read_option_name(i); i++)
    if (strcmp(name, read_option_name(i)) == 0)
      return true;
  return false;
}

subdeg_status subdeg_options_new(subdeg_options **options, subdeg_error *error) {
  TRY(CLEAR_RESULT(options, error));
  *options = NEW_ARRAY(subdeg_options, 1);
  if (!*options)
    return FAIL_NO_MEMORY(error);
  **options = default_options();
  (*options)->interruptions.can_be_cancelled = true;
  (*options)->reading.interruptions = &(*options)->interruptions;
  return SUBDEG_OK;
}

subdeg_status subdeg_options_set(subdeg_options *options, const char *name, const char *value,
                                 subdeg_error *error) {
  TRY(CHECK_NOT_NULL(options, error));
  if (!name || !value)
    return FAIL(error, SUBDEG_BAD_INPUT, "an option needs a name and a value");
  if (!is_option_name(name))
    return FAIL(error, SUBDEG_BAD_INPUT, "'%s' is no option%s", name,
                *name == '-' ? "; leave out the leading dashes" : "");
  /* Some reading options keep pointing at their value. */
  char *copy = POOL_ARRAY(&options->texts, char, strlen(value) + 1);
  if (!copy)
    return FAIL_NO_MEMORY(error);
  memcpy(copy, value, strlen(value) + 1);
  const Setting *setting = find_setting(name);
  if (setting)
    return in_context(name, store_setting(setting, copy, options, error), error);
  /* On a copy, so that a failure changes nothing. */
  ReadOptions reading = options->reading;
  TRY(in_context(name, set_read_option(&reading, name, copy, error), error));
  options->reading = reading;
  return SUBDEG_OK;
}

const char *subdeg_reading_option_name(int index) {
  return read_option_name(index);
}

void subdeg_cancel(subdeg_options *options) {
  if (options)
    atomic_store(&options->interruptions.is_cancelled, true);
}

void subdeg_options_free(subdeg_options *options) {
  if (options)
    pool_free(&options->texts);
  free(options);
}
