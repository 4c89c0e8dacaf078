/* The public options, by the names that the command gives them. */
#include "api/options.h"

#include "api/arguments.h"
#include "base/text/words.h"
#include "connectivity/paths/walk.h"
#include "encode/model_file.h"
#include "exact/method.h"
#include "formats/solution.h"

#include <errno.h>
#include <limits.h>
#include <locale.h>
#include <string.h>

typedef struct Setting Setting;
typedef subdeg_status Setter(const Setting *setting, char *value, void *field, subdeg_error *error);

struct Setting {
  const char *name;
  size_t offset;
  Setter *set;
  const char *const *choices;
  int low, high;
};

static subdeg_status set_count(const Setting *setting, char *value, void *field,
                               subdeg_error *error) {
  return parse_count(value, setting->low, setting->high, field, error);
}

static subdeg_status set_long_count(const Setting *setting, char *value, void *field,
                                    subdeg_error *error) {
  int count;
  TRY(set_count(setting, value, &count, error));
  *(long long *)field = count;
  return SUBDEG_OK;
}

static subdeg_status set_seed(const Setting *setting, char *value, void *field,
                              subdeg_error *error) {
  (void)setting;
  char *end;
  errno = 0;
  unsigned long long seed = strtoull(value, &end, 10);
  if (!is_decimal_digit(*value) || *end || errno)
    return FAIL(error, SUBDEG_BAD_INPUT, "expected a whole number from 0 to %llu, found '%s'",
                ULLONG_MAX, value);
  *(uint64_t *)field = seed;
  return SUBDEG_OK;
}

/* The decimal mark is a point, whatever locale the program has chosen. */
static subdeg_status set_seconds(const Setting *setting, char *value, void *field,
                                 subdeg_error *error) {
  (void)setting;
  char *end;
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (!plain)
    return FAIL_NO_MEMORY(error);
  double seconds = strtod_l(value, &end, plain);
  freelocale(plain);
  if (end == value || *end || !(seconds >= 0))
    return FAIL(error, SUBDEG_BAD_INPUT, "expected a number of seconds, found '%s'", value);
  *(double *)field = seconds;
  return SUBDEG_OK;
}

static subdeg_status set_work(const Setting *setting, char *value, void *field,
                              subdeg_error *error) {
  (void)setting;
  return parse_work(value, field, error);
}

static subdeg_status set_size(const Setting *setting, char *value, void *field,
                              subdeg_error *error) {
  (void)setting;
  long long bytes;
  TRY(parse_byte_size(value, &bytes, error));
  *(long long *)field = (long long)(size_t)bytes == bytes ? bytes : (long long)SIZE_MAX;
  return SUBDEG_OK;
}

static subdeg_status set_choice(const Setting *setting, char *value, void *field,
                                subdeg_error *error) {
  SCOPED(text_free) Text known = {0};
  for (int choice = 0; setting->choices[choice]; choice++)
    if (strcmp(value, setting->choices[choice]) == 0) {
      *(int *)field = choice;
      return SUBDEG_OK;
    }
  for (int choice = 0; setting->choices[choice]; choice++)
    text_printf(&known, "%s%s", choice ? "|" : "", setting->choices[choice]);
  return FAIL(error, SUBDEG_BAD_INPUT, "'%s' is not one of %s", value, text_string(&known));
}

static subdeg_status set_moves(const Setting *setting, char *value, void *field,
                               subdeg_error *error) {
  (void)setting;
  const char *names[NEIGHBOURHOOD_COUNT + 1];
  for (int i = 0; i <= NEIGHBOURHOOD_COUNT; i++)
    names[i] = neighbourhood_name(i);
  NeighbourhoodList list = {0};
  char all[] = "single,swap,kempe", *rest = strcmp(value, "all") == 0 ? all : value;
  unsigned seen = 0;
  for (char *word; (word = next_field(&rest, ","));) {
    int choice;
    TRY(set_choice(&(Setting){.choices = names}, word, &choice, error));
    if (!(seen >> choice & 1))
      list.at[list.count++] = (Neighbourhood)choice;
    seen |= 1U << choice;
  }
  if (!list.count)
    return FAIL(error, SUBDEG_BAD_INPUT, "the list is empty");
  *(NeighbourhoodList *)field = list;
  return SUBDEG_OK;
}

#define FIELD(name) offsetof(subdeg_options, name)

static const Setting SETTINGS[] = {
    {"time-limit", FIELD(time_limit), .set = set_seconds},
    {"work-limit", FIELD(work_limit), .set = set_work},
    {"memory-limit", FIELD(memory_limit), .set = set_size},
    {"seed", FIELD(seed), .set = set_seed},
    {"solver", FIELD(solver), set_choice, .choices = SOLVER_NAMES},
    {"encoding", FIELD(encoding), set_choice, .choices = ENCODING_NAMES},
    {"cardinality", FIELD(cardinality), set_choice, .choices = CARDINALITY_NAMES},
    {"cold", FIELD(cold), set_choice, .choices = YES_OR_NO},
    {"to", FIELD(target), set_choice, .choices = TARGET_NAMES},
    {"bound", FIELD(bound), set_count, .high = 2 * MAX_EVENTS},
    {"plain", FIELD(plain), set_choice, .choices = YES_OR_NO},
    {"moves", FIELD(moves), .set = set_moves},
    {"rooms", FIELD(rooms), set_choice, .choices = YES_OR_NO},
    {"room-count", FIELD(room_count), set_count, .low = 1, .high = MAX_EVENTS},
    {"proof-time", FIELD(proof_time), .set = set_seconds},
    {"samples", FIELD(samples), set_count, .high = 10000},
    {"figure", FIELD(figure), set_choice, .choices = YES_OR_NO},
    {"max-states", FIELD(max_states), set_count, .low = 1, .high = INT_MAX / 4},
    {"max-moves", FIELD(max_moves), set_long_count, .high = INT_MAX / 4},
    {"solution-format", FIELD(solution_format), set_choice, .choices = SOLUTION_LAYOUTS},
};

subdeg_options default_options(void) {
  return (subdeg_options){.time_limit = 60,
                          .memory_limit = DEFAULT_MEMORY_BYTES,
                          .seed = DEFAULT_SEED,
                          .solver = SOLVER_LINEAR,
                          .target = -1,
                          .bound = NO_BOUND,
                          .moves = {{MOVES_KEMPE}, 1},
                          .max_states = DEFAULT_MAX_STATES,
                          .samples = -1,
                          .max_moves = -1};
}

bool is_option_name(const char *name) {
  for (size_t i = 0; i < COUNT_OF(SETTINGS); i++)
    if (strcmp(name, SETTINGS[i].name) == 0)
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
  char *copy = POOL_ARRAY(&options->texts, char, strlen(value) + 1);
  if (!copy)
    return FAIL_NO_MEMORY(error);
  memcpy(copy, value, strlen(value) + 1);
  for (const Setting *setting = SETTINGS; setting < SETTINGS + COUNT_OF(SETTINGS); setting++)
    if (strcmp(name, setting->name) == 0)
      return in_context(name, setting->set(setting, copy, (char *)options + setting->offset, error),
                        error);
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
