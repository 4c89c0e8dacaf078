/* The command `generate`: writes seeded instances for every combination of a family's parameters.
 */
#include "formats/generate/generate.h"
#include "cli/commands/commands.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "formats/formats.h"

#include <math.h>
#include <string.h>

/* Of one parameter. It only catches a mistyped range before that fills the disk. */
enum { MAX_VALUES = 100000 };

typedef struct {
  const Options *options;
  Recipe recipe;
  Ints values[MAX_PARAMETERS]; /* to take in turn; empty after the family's last parameter */
  const char *folder;          /* NULL when all goes into `file` */
  OutputFile file;
  long long written;
} Sweep;

static void sweep_free(Sweep *sweep) {
  for (int i = 0; i < MAX_PARAMETERS; i++)
    ints_free(&sweep->values[i]);
  output_discard(&sweep->file);
}

/* A share is stored as a whole number of 1 / SHARE_UNIT, and so is `low`. */
static subdeg_status parse_value(const Parameter *parameter, const char *word, int low, int *value,
                                 subdeg_error *error) {
  char *end;
  double unit = parameter->is_share ? SHARE_UNIT : 1, number = strtod(word, &end) * unit;
  bool is_number = end != word && !*end;
  bool is_in_range = number > low - 0.5 && number <= parameter->high;
  bool is_whole = fabs(number - round(number)) <= 1e-6; /* but for rounding errors */
  if (!is_number || !is_in_range || !is_whole)
    return FAIL(error, SUBDEG_BAD_INPUT, "--%s: expected a %s from %.7g to %.9g, found '%s'",
                parameter->name, parameter->is_share ? "share" : "whole number", low / unit,
                parameter->high / unit, word);
  *value = (int)lround(number);
  return SUBDEG_OK;
}

/* A comma-separated list of values and FROM:TO[:STEP] ranges. */
static subdeg_status parse_values(const Parameter *parameter, char *list, Ints *values,
                                  subdeg_error *error) {
  values->count = 0;
  for (char *range; (range = strsep(&list, ","));) {
    int from, to, step = parameter->is_share ? SHARE_UNIT / 10 : 1;
    TRY(parse_value(parameter, strsep(&range, ":"), parameter->low, &from, error));
    to = from;
    if (range)
      TRY(parse_value(parameter, strsep(&range, ":"), from, &to, error));
    if (range)
      TRY(parse_value(parameter, range, 1, &step, error));
    if (values->count + (size_t)((to - from) / step) >= MAX_VALUES)
      return FAIL(error, SUBDEG_BAD_INPUT, "--%s: more than %d values", parameter->name,
                  MAX_VALUES);
    for (; from <= to; from += step)
      ints_push(values, from);
  }
  return MEMORY_STATUS(*values, error);
}

static subdeg_status choose_values(Sweep *sweep, subdeg_error *error) {
  const Family *family = sweep->recipe.family;
  const Words *given = &sweep->options->parameters;
  SCOPED(text_free) Text known = {0};
  for (int i = 0; family->parameters[i].name; i++) {
    ints_push(&sweep->values[i], family->parameters[i].usual);
    TRY(MEMORY_STATUS(sweep->values[i], error));
    text_printf(&known, " --%s", family->parameters[i].name);
  }
  for (int word = 0; word < given->count; word += 2) {
    int i = 0;
    while (family->parameters[i].name && strcmp(family->parameters[i].name, given->at[word]) != 0)
      i++;
    if (!family->parameters[i].name)
      return FAIL(error, SUBDEG_BAD_INPUT, "%s has no --%s; it takes%s", family->name,
                  given->at[word], text_string(&known));
    TRY(parse_values(&family->parameters[i], given->at[word + 1], &sweep->values[i], error));
  }
  return SUBDEG_OK;
}

static subdeg_status write_instance(Sweep *sweep, subdeg_error *error) {
  const Family *family = sweep->recipe.family;
  sweep->written++;
  if (!sweep->folder) {
    TRY(family->write(&sweep->recipe, sweep->file.stream, error));
    return ferror(sweep->file.stream) ? output_commit(&sweep->file, error) : SUBDEG_OK;
  }
  SCOPED(text_free) Text path = {0};
  SCOPED(output_discard) OutputFile file = {0};
  text_printf(&path, "%s/", sweep->folder);
  describe_recipe(&sweep->recipe, "-", "", &path);
  text_printf(&path, ".%s", family->extension);
  TRY(MEMORY_STATUS(path, error));
  TRY(output_open(&file, sweep->options, path.at, error));
  TRY(family->write(&sweep->recipe, file.stream, error));
  return output_commit(&file, error);
}

/* An instance for each seed, with the values that the recipe holds. */
static subdeg_status write_each_seed(Sweep *sweep, subdeg_error *error) {
  for (int i = 0; i < sweep->options->count; i++) {
    sweep->recipe.seed = sweep->options->seed + i;
    TRY(write_instance(sweep, error));
  }
  return SUBDEG_OK;
}

/* Tries every value of this parameter and of the later ones. */
static subdeg_status write_combinations(Sweep *sweep, int parameter, subdeg_error *error) {
  const Ints *values = &sweep->values[parameter];
  if (values->count == 0)
    return write_each_seed(sweep, error);
  for (size_t i = 0; i < values->count; i++) {
    sweep->recipe.values[parameter] = values->at[i];
    TRY(write_combinations(sweep, parameter + 1, error));
  }
  return SUBDEG_OK;
}

static bool wants_folder(const Sweep *sweep) {
  const char *output = sweep->options->output;
  bool several = sweep->options->count > 1;
  for (int i = 0; i < MAX_PARAMETERS; i++)
    several |= sweep->values[i].count > 1;
  if (!output || is_standard_output(output))
    return false;
  return names_folder(output) || (several && !starts_with(output, "/dev/") &&
                                  !format_from_word(split_file_name(output).extension.text));
}

static subdeg_status find_family(const char *name, const Family **found, subdeg_error *error) {
  SCOPED(text_free) Text known = {0};
  for (const Family *family = FAMILIES; family->name; family++) {
    if (strcmp(family->name, name) == 0) {
      *found = family;
      return SUBDEG_OK;
    }
    text_printf(&known, " %s", family->name);
  }
  return FAIL(error, SUBDEG_BAD_INPUT, "unknown family '%s'; there are:%s", name,
              text_string(&known));
}

subdeg_status run_generate(const Options *options, subdeg_error *error) {
  SCOPED(sweep_free) Sweep sweep = {.options = options};
  TRY(find_family(options->arguments.at[0], &sweep.recipe.family, error));
  TRY(choose_values(&sweep, error));
  sweep.folder = wants_folder(&sweep) ? options->output : NULL;
  TRY(sweep.folder ? make_folder(sweep.folder, error)
                   : output_open(&sweep.file, options, options->output, error));
  TRY(write_combinations(&sweep, 0, error));
  if (!sweep.folder)
    return output_commit(&sweep.file, error);
  print_note(options, "wrote %lld instance%s to %s", COUNTED(sweep.written), sweep.folder);
  return SUBDEG_OK;
}
