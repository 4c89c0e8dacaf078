/* Parses the definition of an outside solver, and looks for its program. */
#include "cli/options/outside_solver.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LONGEST_NAME = 32 }; /* so that the titles of its columns fit */

const char *model_mark(Target target) {
  static const char *const marks[TARGET_DOT + 1] = {[TARGET_CNF] = "{cnf}",
                                                    [TARGET_LP] = "{lp}",
                                                    [TARGET_MPS] = "{mps}",
                                                    [TARGET_OPB] = "{opb}",
                                                    [TARGET_OPB24] = "{opb24}"};
  return marks[target];
}

/* As in a shell, a backslash escapes anything outside quotes, a few characters inside double
 * quotes, and nothing inside single ones. `quote` is the open one, or 0. */
static bool is_escape(const char *text, char quote) {
  if (text[0] != '\\' || !text[1])
    return false;
  return !quote || (quote == '"' && strchr("\"\\$`", text[1]));
}

/* Writes the words one after the other into `out`, which has room for `text`. */
static subdeg_status split_words(const char *text, char *out, Words *words, subdeg_error *error) {
  static const char blanks[] = " \t\r\n";
  text += strspn(text, blanks);
  while (*text) {
    char quote = 0;
    words->at[words->count++] = out;
    for (; *text && (quote || !strchr(blanks, *text)); text++) {
      if (is_escape(text, quote))
        *out++ = *++text;
      else if (*text == quote)
        quote = 0;
      else if (!quote && (*text == '"' || *text == '\''))
        quote = *text;
      else
        *out++ = *text;
    }
    if (quote)
      return FAIL(error, SUBDEG_BAD_INPUT, "a quote (%c) is never closed", quote);
    *out++ = '\0';
    text += strspn(text, blanks);
  }
  return SUBDEG_OK;
}

static bool has_mark(const Words *words, const char *mark) {
  for (int i = 1; mark && i < words->count; i++)
    if (strstr(words->at[i], mark))
      return true;
  return false;
}

/* The mark among the arguments, such as {cnf}, says which kind of model the solver takes. */
static subdeg_status find_marks(OutsideSolver *solver, subdeg_error *error) {
  int kinds = 0;
  for (Target target = 0; TARGET_NAMES[target]; target++)
    if (has_mark(&solver->words, model_mark(target))) {
      solver->target = target;
      kinds++;
    }
  if (kinds != 1)
    return FAIL(
        error, SUBDEG_BAD_INPUT,
        "expected a program, with exactly one of {cnf}, {opb}, {opb24}, {lp} and {mps} among its "
        "arguments");
  return SUBDEG_OK;
}

subdeg_status outside_solver_parse(const char *definition, Pool *pool, OutsideSolver *solver,
                                   subdeg_error *error) {
  size_t size = strlen(definition) + 1;
  size_t length =
      strspn(definition, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.+-");
  if (length == 0 || length > LONGEST_NAME || definition[length] != '=' ||
      strchr("_.+-", definition[0]))
    return FAIL(error, SUBDEG_BAD_INPUT,
                "expected 'NAME=program arguments', found '%s'; a name is a letter or digit, then "
                "up to %d more or _.+-",
                definition, LONGEST_NAME - 1);
  char *copy = POOL_ARRAY(pool, char, size);
  solver->words.at = POOL_ARRAY(pool, char *, size);
  TRY(MEMORY_STATUS(*pool, error));
  solver->name = memcpy(copy, definition, length);
  solver->command = definition + length + 1;
  TRY(in_context(solver->name,
                 split_words(solver->command, copy + length + 1, &solver->words, error), error));
  return in_context(solver->name, find_marks(solver, error), error);
}

static bool is_program(const char *path) {
  struct stat facts;
  return stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && access(path, X_OK) == 0;
}

subdeg_status outside_solver_find(const OutsideSolver *solver, subdeg_error *error) {
  const char *program = solver->words.at[0], *folders = getenv("PATH");
  if (strchr(program, '/'))
    return is_program(program)
               ? SUBDEG_OK
               : FAIL(error, SUBDEG_BAD_INPUT, "%s: '%s' is missing or may not be run",
                      solver->name, program);
  /* As execvp searches: an empty entry is the current folder. */
  const char *folder = folders ? folders : "/bin:/usr/bin";
  while (folder) {
    SCOPED(text_free) Text path = {0};
    int length = (int)strcspn(folder, ":");
    text_printf(&path, "%.*s%s%s", length, folder, length ? "/" : "", program);
    TRY(MEMORY_STATUS(path, error));
    if (is_program(path.at))
      return SUBDEG_OK;
    folder = folder[length] ? folder + length + 1 : NULL;
  }
  return FAIL(error, SUBDEG_BAD_INPUT, "%s: the program '%s' is not on the PATH%s%s", solver->name,
              program, solver->package ? "; it comes with the package " : "",
              solver->package ? solver->package : "");
}
