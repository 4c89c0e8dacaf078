/* Reads another solver's answer. Its status line, or else the shape of its values, says which
 * solver wrote it, and thereby how to read the lines that follow. */
#include "encode/outside_answer.h"

#include "base/text/words.h"

#include <limits.h>
#include <math.h>
#include <string.h>

typedef struct AnswerParser AnswerParser;

/* Gets each line after the status line. */
typedef subdeg_status LineReader(AnswerParser *parser, char *line, subdeg_error *error);

struct AnswerParser {
  Source source;
  OutsideAnswer *answer;
  bool *assigned;        /* by variable: the file gives its value */
  LineReader *read_line; /* NULL until a status line or values show the format */
  bool has_status, has_values;
  bool has_value_line;  /* one that starts with "v" */
  bool has_other_text;  /* neither a comment nor values, so the file is a log */
  bool awaits_end_mark; /* the format ends its values with a mark, which has not come yet */
};

static void parser_free(AnswerParser *parser) {
  source_close(&parser->source);
  free(parser->assigned);
}

static subdeg_status assign(AnswerParser *parser, long long variable, bool value,
                            subdeg_error *error) {
  OutsideAnswer *answer = parser->answer;
  if (variable < 1 || variable > answer->variables)
    return SOURCE_FAIL(&parser->source, error,
                       "the model has no variable %lld; this answer belongs to another model",
                       variable);
  if (parser->assigned[variable] && answer->values[variable] != value)
    return SOURCE_FAIL(&parser->source, error, "variable %lld is both true and false", variable);
  parser->assigned[variable] = true;
  answer->values[variable] = value;
  return SUBDEG_OK;
}

/* "-3", or "-x3" as pseudo-Boolean solvers write it. */
static bool parse_literal(const char *word, long long *literal, bool *is_named) {
  bool is_negative = *word == '-' || *word == '~';
  *is_named = word[is_negative] == 'x';
  const char *digits = word + (is_negative || *word == '+') + *is_named;
  if (*digits < '0' || *digits > '9' || !parse_integer(digits, literal))
    return false;
  *literal = is_negative ? -*literal : *literal;
  return true;
}

/* Values as SAT and pseudo-Boolean solvers give them, with or without a leading "v". */
static subdeg_status read_literals(AnswerParser *parser, char *line, subdeg_error *error) {
  long long literal;
  bool is_named;
  if (starts_with(line, "c Answer:")) /* clasp prints each better solution */
    memset(parser->assigned, 0, (size_t)parser->answer->variables + 1);
  const char *word = next_word(&line);
  if (strcmp(word, "v") == 0) {
    parser->has_value_line = true;
    word = next_word(&line);
  } else if (!parse_literal(word, &literal, &is_named)) {
    return SUBDEG_OK;
  }
  for (; word; word = next_word(&line)) {
    if (!parse_literal(word, &literal, &is_named))
      return SOURCE_FAIL(&parser->source, error, "expected a literal, found '%s'", word);
    parser->has_values = true;
    parser->awaits_end_mark = literal != 0 && !is_named;
    if (literal || is_named)
      TRY(assign(parser, llabs(literal), literal > 0, error));
  }
  return SUBDEG_OK;
}

/* How far from 0 or 1 a solver's value may lie. Less refuses honest rounding errors; more takes a
 * fractional solution for a whole one, which the checker then has to reject. */
static const double ROUNDING_TOLERANCE = 1e-4;

/* 0 or 1, or -1 if the number is near neither. Parsed by hand, because strtod follows the locale of
 * the host program. */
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
  if (has_digit && fabs(value) < ROUNDING_TOLERANCE)
    return 0;
  return has_digit && fabs(value - 1) < ROUNDING_TOLERANCE ? 1 : -1;
}

/* A stopped solver may leave fractions, which make its answer unknown and not bad input. */
static subdeg_status assign_column(AnswerParser *parser, long long column, const char *value,
                                   subdeg_error *error) {
  if (!value)
    return SOURCE_FAIL(&parser->source, error,
                       "the answer is truncated: this line lacks its value");
  if (parser->answer->has_z && column == parser->answer->variables + 1LL)
    return SUBDEG_OK;
  int bit = nearest_bit(value);
  if (bit < 0 && parser->answer->was_stopped)
    parser->answer->claim = CLAIM_UNKNOWN;
  else if (bit < 0 && column <= parser->answer->variables)
    return SOURCE_FAIL(&parser->source, error, "x%lld is '%s', which is neither 0 nor 1", column,
                       value);
  return assign(parser, column, bit == 1, error);
}

/* The file of `glpsol -w`: "j COLUMN VALUE", and "e" at the end. */
static subdeg_status read_glpsol_raw(AnswerParser *parser, char *line, subdeg_error *error) {
  const char *kind = next_word(&line);
  int column;
  if (strcmp(kind, "e") == 0)
    parser->awaits_end_mark = false;
  if (strcmp(kind, "j") != 0)
    return SUBDEG_OK;
  TRY(next_int(&parser->source, &line, "column", 1, INT_MAX, &column, error));
  return assign_column(parser, column, next_word(&line), error);
}

/* "NUMBER xI [*] VALUE ...", in cbc's solution file and in glpsol's report. */
static subdeg_status read_named_column(AnswerParser *parser, char *line, subdeg_error *error) {
  long long number, column;
  if (starts_with(line, "End of output"))
    parser->awaits_end_mark = false;
  const char *first = next_word(&line);
  if (strcmp(first, "**") == 0)
    first = next_word(&line);
  const char *name = next_word(&line), *value = next_word(&line);
  if (!name || !parse_integer(first, &number) || name[0] != 'x' ||
      !parse_integer(name + 1, &column))
    return SUBDEG_OK;
  return assign_column(parser, column, value && strcmp(value, "*") == 0 ? next_word(&line) : value,
                       error);
}

static const char PAIR_SEPARATORS[] = " \t,;=:";

/* "xI VALUE ...". Other lines are headings, or z. */
static subdeg_status read_name_and_value(AnswerParser *parser, char *line, subdeg_error *error) {
  long long column;
  const char *name = next_field(&line, PAIR_SEPARATORS);
  if (!name || name[0] != 'x' || !parse_integer(name + 1, &column))
    return SUBDEG_OK;
  return assign_column(parser, column, next_field(&line, PAIR_SEPARATORS), error);
}

static subdeg_status skip_line(AnswerParser *parser, char *line, subdeg_error *error) {
  (void)parser, (void)line, (void)error;
  return SUBDEG_OK;
}

/* The rows follow the variables, and then tables that name the variables again. */
static subdeg_status read_lp_solve(AnswerParser *parser, char *line, subdeg_error *error) {
  if (*line != 'x' && *line != 'z')
    parser->read_line = skip_line;
  return read_name_and_value(parser, line, error);
}

/* The words that start a status line, with * for any one word. */
static const struct {
  const char *words;
  LineReader *read_line;
  Claim claim;
  bool has_end_mark;
} STATUS_LINES[] = {
    {"s SATISFIABLE", read_literals, CLAIM_SOLUTION, false},
    {"s OPTIMUM FOUND", read_literals, CLAIM_OPTIMUM, false},
    {"s UNSATISFIABLE", read_literals, CLAIM_UNSATISFIABLE, false},
    {"s UNKNOWN", read_literals, CLAIM_UNKNOWN, false},
    {"s INDETERMINATE", read_literals, CLAIM_UNKNOWN, false},
    {"s UNSUPPORTED", read_literals, CLAIM_UNKNOWN, false},
    {"c UNKNOWN", read_literals, CLAIM_UNKNOWN, false},
    {"SAT", read_literals, CLAIM_SOLUTION, false},
    {"UNSAT", read_literals, CLAIM_UNSATISFIABLE, false},
    {"INDET", read_literals, CLAIM_UNKNOWN, false},
    {"INDETERMINATE", read_literals, CLAIM_UNKNOWN, false},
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
    {"Actual values of the variables:", read_lp_solve, CLAIM_SOLUTION, false},
    {"This problem is infeasible", read_lp_solve, CLAIM_UNSATISFIABLE, false},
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

static bool read_status(AnswerParser *parser, const char *line) {
  OutsideAnswer *answer = parser->answer;
  for (size_t i = 0; i < COUNT_OF(STATUS_LINES); i++)
    if (starts_with_words(line, STATUS_LINES[i].words)) {
      answer->claim = STATUS_LINES[i].claim;
      answer->was_stopped = starts_with(line, "Stopped");
      parser->read_line = STATUS_LINES[i].read_line;
      answer->origin = parser->read_line == read_literals ? FROM_SAT_SOLVER : FROM_ILP_SOLVER;
      parser->awaits_end_mark |= STATUS_LINES[i].has_end_mark;
      return true;
    }
  return false;
}

/* "x1 0", but not the literals "x1 -x2". */
static bool is_name_and_value(const char *line) {
  line += *line == '"';
  size_t digits = *line == 'x' ? strspn(line + 1, "0123456789") : 0;
  if (!digits)
    return false;
  const char *value = line + 1 + digits;
  value += strspn(value, "\" \t,;=:");
  return value > line + 1 + digits && value[strspn(value, "-~")] != 'x';
}

/* For values that no status line has announced. A log may hold a line of numbers too, so a bare
 * model must come first. */
static LineReader *recognise_values(AnswerParser *parser, const char *line) {
  if (is_name_and_value(line))
    return read_name_and_value;
  bool is_bare = !line[strspn(line, "-~x0123456789 \t")] && strpbrk(line, "0123456789");
  if (starts_with_words(line, "v *") || (is_bare && !parser->has_other_text))
    return read_literals;
  parser->has_other_text |= !starts_with_words(line, "c") && !is_comment(line);
  return NULL;
}

/* Stops early at a status that promises no values. */
static subdeg_status read_lines(AnswerParser *parser, subdeg_error *error) {
  while (parser->answer->claim >= CLAIM_SOLUTION) {
    char *line;
    TRY(source_line(&parser->source, &line, error));
    if (!line)
      break;
    if (!parser->has_status && read_status(parser, line)) {
      parser->has_status = true;
      continue;
    }
    if (!parser->read_line)
      parser->read_line = recognise_values(parser, line);
    if (parser->read_line)
      TRY(parser->read_line(parser, line, error));
  }
  return SUBDEG_OK;
}

/* A colour code is ESC [ numbers m. 0 if none starts here. */
static size_t colour_code_length(const char *text) {
  if (text[0] != '\033' || text[1] != '[')
    return 0;
  size_t last = 2 + strspn(text + 2, "0123456789;");
  return text[last] == 'm' ? last + 1 : 0;
}

/* minisat+ colours its comments, even in a file. */
static subdeg_status open_without_colours(Source *source, const char *path, subdeg_error *error) {
  SCOPED(source_close) Source file = {0};
  SCOPED(text_free) Text text = {0};
  TRY(source_open(&file, path, 0, error));
  while (file.next < file.end) {
    const char *bytes;
    size_t count = file.end - file.next;
    TRY(source_bytes(&file, count, &bytes, error));
    text_append(&text, bytes, count);
    TRY(MEMORY_STATUS(text, error));
    TRY(source_look_ahead(&file, 1, error));
  }
  size_t kept = 0, next = 0;
  while (next < text.length) {
    size_t skipped = colour_code_length(text.at + next);
    if (skipped)
      next += skipped;
    else
      text.at[kept++] = text.at[next++];
  }
  return source_of_bytes(source, &file, text_string(&text), kept, error);
}

/* z3 leaves the final 0 off its line. Nothing was cut off if every variable has its value. */
static bool lists_every_variable(const AnswerParser *parser) {
  for (int variable = 1; variable <= parser->answer->variables - parser->answer->unused; variable++)
    if (!parser->assigned[variable])
      return false;
  return parser->has_status && parser->has_value_line;
}

subdeg_status read_outside_answer(const char *path, OutsideAnswer *answer, subdeg_error *error) {
  SCOPED(parser_free) AnswerParser parser = {.answer = answer};
  parser.assigned = NEW_ARRAY(bool, answer->variables + 1);
  if (!parser.assigned)
    return FAIL_NO_MEMORY(error);
  answer->claim = CLAIM_SOLUTION; /* what values without a status line amount to */
  TRY(open_without_colours(&parser.source, path, error));
  TRY(read_lines(&parser, error));
  if (!parser.read_line)
    return SOURCE_FAIL(&parser.source, error,
                       "found no status line and no values; give a solver's output or solution "
                       "file, a line of literals, or lines such as 'x1 0'");
  if (answer->claim < CLAIM_SOLUTION)
    return SUBDEG_OK;
  bool is_whole = lists_every_variable(&parser);
  if (parser.awaits_end_mark && !is_whole)
    return SOURCE_FAIL(&parser.source, error,
                       "the answer is truncated: its values stop before their end mark");
  answer->lacks_values = parser.read_line == read_literals && !parser.has_values && !is_whole;
  if (answer->lacks_values)
    answer->claim = CLAIM_UNKNOWN;
  for (int variable = 1; variable <= answer->variables; variable++)
    answer->values[variable] &= parser.assigned[variable];
  return SUBDEG_OK;
}

subdeg_status check_answer_origin(const OutsideAnswer *answer, Target target, subdeg_error *error) {
  bool is_program = target == TARGET_LP || target == TARGET_MPS;
  if (answer->origin == (is_program ? FROM_SAT_SOLVER : FROM_ILP_SOLVER))
    return FAIL(error, SUBDEG_BAD_INPUT, "this is the answer of %s solver, but the model is %s",
                is_program ? "a SAT" : "an ILP", TARGET_NAMES[target]);
  return SUBDEG_OK;
}

void drop_unfinished_values(OutsideAnswer *answer, const Model *model) {
  if (answer->was_stopped && !model_holds(model, answer->values))
    answer->claim = CLAIM_UNKNOWN;
}
