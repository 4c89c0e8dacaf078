#include "encode/outside_answer.h"

#include "model/text/words.h"

#include <limits.h>
#include <math.h>
#include <string.h>

typedef struct {
  Source source;
  OutsideAnswer *answer;
  bool *assigned;
  bool is_complete; /* the format's end mark was seen */
} Parse;

/* Gets each line after the status line. */
typedef subdeg_status LineReader(Parse *parse, char *line, subdeg_error *error);

static void parse_free(Parse *parse) {
  source_close(&parse->source);
  free(parse->assigned);
}

static subdeg_status assign(Parse *parse, long long variable, bool value, subdeg_error *error) {
  OutsideAnswer *answer = parse->answer;
  if (variable < 1 || variable > answer->variables)
    return SOURCE_FAIL(&parse->source, error,
                       "the model has no variable %lld; this answer belongs to another model",
                       variable);
  if (parse->assigned[variable] && answer->values[variable] != value)
    return SOURCE_FAIL(&parse->source, error, "variable %lld is both true and false", variable);
  parse->assigned[variable] = true;
  answer->values[variable] = value;
  return SUBDEG_OK;
}

static subdeg_status read_literals(Parse *parse, char *line, subdeg_error *error) {
  long long literal;
  const char *word = next_word(&line);
  if (strcmp(word, "v") == 0)
    word = next_word(&line);
  else if (!parse_integer(word, &literal))
    return SUBDEG_OK;
  for (; word; word = next_word(&line)) {
    if (!parse_integer(word, &literal))
      return SOURCE_FAIL(&parse->source, error, "expected a literal, found '%s'", word);
    parse->is_complete = literal == 0;
    if (literal)
      TRY(assign(parse, llabs(literal), literal > 0, error));
  }
  return SUBDEG_OK;
}

/* Parsed by hand, because strtod follows the locale of the host program. */
static int nearest_bit(const char *text) {
  double value = 0, scale = 1;
  bool after_point = false, has_digit = false;
  long long exponent = 0;
  for (const char *c = text + (*text == '-'); *c; c++) {
    if (*c >= '0' && *c <= '9') {
      value = 10 * value + (*c - '0');
      scale *= after_point ? 10 : 1;
      has_digit = true;
    } else if (*c == '.' && !after_point) {
      after_point = true;
    } else if ((*c == 'e' || *c == 'E') && parse_integer(c + 1, &exponent)) {
      break;
    } else {
      return -1;
    }
  }
  value *= (*text == '-' ? -1 : 1) * pow(10, (double)exponent) / scale;
  return !has_digit ? -1 : fabs(value) < 1e-4 ? 0 : fabs(value - 1) < 1e-4 ? 1 : -1;
}

static subdeg_status assign_column(Parse *parse, long long column, const char *value,
                                   subdeg_error *error) {
  if (!value)
    return SOURCE_FAIL(&parse->source, error, "the answer is truncated: this line lacks its value");
  if (parse->answer->has_z && column == parse->answer->variables + 1LL)
    return SUBDEG_OK;
  int bit = nearest_bit(value);
  if (bit < 0 && column <= parse->answer->variables)
    return SOURCE_FAIL(&parse->source, error, "x%lld is '%s', which is neither 0 nor 1", column,
                       value);
  return assign(parse, column, bit == 1, error);
}

static subdeg_status read_glpsol_raw(Parse *parse, char *line, subdeg_error *error) {
  const char *kind = next_word(&line);
  int column;
  parse->is_complete |= strcmp(kind, "e") == 0;
  if (strcmp(kind, "j") != 0)
    return SUBDEG_OK;
  TRY(next_int(&parse->source, &line, "column", 1, INT_MAX, &column, error));
  return assign_column(parse, column, next_word(&line), error);
}

/* "NUMBER xI [*] VALUE ...", in cbc's solution file and in glpsol's report. */
static subdeg_status read_named_column(Parse *parse, char *line, subdeg_error *error) {
  long long number, column;
  parse->is_complete |= starts_with(line, "End of output");
  const char *first = next_word(&line);
  if (strcmp(first, "**") == 0)
    first = next_word(&line);
  const char *name = next_word(&line), *value = next_word(&line);
  if (!name || !parse_integer(first, &number) || name[0] != 'x' ||
      !parse_integer(name + 1, &column))
    return SUBDEG_OK;
  return assign_column(parse, column, value && strcmp(value, "*") == 0 ? next_word(&line) : value,
                       error);
}

/* The words that start a status line, with * for any one word. */
static const struct {
  const char *words;
  LineReader *read_line;
  Claim claim;
  bool has_end_mark;
} STATUS_LINES[] = {
    {"s SATISFIABLE", read_literals, CLAIM_SOLUTION, true},
    {"s UNSATISFIABLE", read_literals, CLAIM_UNSATISFIABLE, false},
    {"s UNKNOWN", read_literals, CLAIM_UNKNOWN, false},
    {"s INDETERMINATE", read_literals, CLAIM_UNKNOWN, false},
    {"c UNKNOWN", read_literals, CLAIM_UNKNOWN, false},
    {"SAT", read_literals, CLAIM_SOLUTION, true},
    {"UNSAT", read_literals, CLAIM_UNSATISFIABLE, false},
    {"INDET", read_literals, CLAIM_UNKNOWN, false},
    {"s mip * * o", read_glpsol_raw, CLAIM_OPTIMUM, true},
    {"s mip * * f", read_glpsol_raw, CLAIM_SOLUTION, true},
    {"s mip * * n", read_glpsol_raw, CLAIM_UNSATISFIABLE, false},
    {"s mip * * u", read_glpsol_raw, CLAIM_UNKNOWN, false},
    {"Status: INTEGER OPTIMAL", read_named_column, CLAIM_OPTIMUM, true},
    {"Status: INTEGER NON-OPTIMAL", read_named_column, CLAIM_SOLUTION, true},
    {"Status: INTEGER EMPTY", read_named_column, CLAIM_UNSATISFIABLE, false},
    {"Status: INTEGER UNDEFINED", read_named_column, CLAIM_UNKNOWN, false},
    {"Optimal - objective value", read_named_column, CLAIM_OPTIMUM, false},
    {"Optimal (within gap tolerance)", read_named_column, CLAIM_SOLUTION, false},
    {"Infeasible - objective value", read_named_column, CLAIM_UNSATISFIABLE, false},
    {"Integer infeasible - objective value", read_named_column, CLAIM_UNSATISFIABLE, false},
    {"Stopped on * - objective value", read_named_column, CLAIM_SOLUTION, false},
    {"Stopped on", read_named_column, CLAIM_UNKNOWN, false},
};

static bool starts_with_words(const char *line, const char *words) {
  while (*words) {
    size_t wanted = strcspn(words, " "), found = strcspn(line, " \t");
    if (*words == '*' ? found == 0 : wanted != found || strncmp(line, words, wanted) != 0)
      return false;
    words += wanted + strspn(words + wanted, " ");
    line += found + strspn(line + found, " \t");
  }
  return true;
}

static subdeg_status find_status(Parse *parse, size_t *kind, subdeg_error *error) {
  for (;;) {
    char *line;
    TRY(source_line(&parse->source, &line, error));
    if (!line)
      return SOURCE_FAIL(
          &parse->source, error,
          "found no status line; give the output of cadical or cryptominisat, or the "
          "solution file of minisat, glpsol or cbc");
    for (*kind = 0; *kind < COUNT_OF(STATUS_LINES); ++*kind)
      if (starts_with_words(line, STATUS_LINES[*kind].words))
        return SUBDEG_OK;
  }
}

subdeg_status read_outside_answer(const char *path, OutsideAnswer *answer, subdeg_error *error) {
  SCOPED(parse_free) Parse parse = {.answer = answer};
  size_t kind;
  parse.assigned = NEW_ARRAY(bool, answer->variables + 1);
  if (!parse.assigned)
    return FAIL_NO_MEMORY(error);
  TRY(source_open(&parse.source, path, 0, error));
  TRY(find_status(&parse, &kind, error));
  answer->claim = STATUS_LINES[kind].claim;
  answer->is_from_sat_solver = STATUS_LINES[kind].read_line == read_literals;
  while (answer->claim >= CLAIM_SOLUTION) {
    char *line;
    TRY(source_line(&parse.source, &line, error));
    if (!line)
      break;
    TRY(STATUS_LINES[kind].read_line(&parse, line, error));
  }
  if (STATUS_LINES[kind].has_end_mark && !parse.is_complete)
    return SOURCE_FAIL(&parse.source, error,
                       "the answer is truncated: its values stop before their end mark");
  return SUBDEG_OK;
}
