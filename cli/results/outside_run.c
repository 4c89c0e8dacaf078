/* One invocation of an outside solver, and the diagnosis if it gives no answer. */
#include "cli/results/outside_run.h"

#include "base/text/words.h"
#include "cli/workers/keeper.h"
#include "encode/outside_answer.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>

/* What a program may print: a long log, and a line for each variable. More would let a runaway
 * program fill more of the disk. */
enum { LOG_BYTES = 64 << 20, BYTES_PER_VALUE = 100 };

typedef struct {
  OutsideRun *run;
  Keeper keeper;
  Text model_path, answer_path, output_path;
  Pool pool;
  char **arguments;
  ProgramReport report;
} Invocation;

static void invocation_free(Invocation *invocation) {
  keeper_close(&invocation->keeper);
  text_free(&invocation->model_path);
  text_free(&invocation->answer_path);
  text_free(&invocation->output_path);
  pool_free(&invocation->pool);
}

/* A word of the command with the paths in place of {cnf}, {answer} and the like. NULL without
 * memory. */
static char *fill_marks(Invocation *invocation, const char *word) {
  SCOPED(text_free) Text filled = {0};
  const char *mark = model_mark(invocation->run->solver->target);
  while (*word) {
    bool is_model = starts_with(word, mark);
    if (is_model || starts_with(word, ANSWER_MARK)) {
      text_printf(&filled, "%s", is_model ? invocation->model_path.at : invocation->answer_path.at);
      word += strlen(is_model ? mark : ANSWER_MARK);
    } else {
      text_append(&filled, word++, 1);
    }
  }
  char *kept = filled.failed ? NULL : POOL_ARRAY(&invocation->pool, char, filled.length + 1);
  return kept ? memcpy(kept, text_string(&filled), filled.length) : NULL;
}

static subdeg_status prepare(Invocation *invocation, Deadline deadline, subdeg_error *error) {
  const OutsideSolver *solver = invocation->run->solver;
  TRY(keeper_name_folder(&invocation->keeper, error));
  /* Many solvers tell a format by the extension. */
  text_printf(&invocation->model_path, "%s/model.%s", invocation->keeper.folder.at,
              TARGET_NAMES[is_opb(solver->target) ? TARGET_OPB : solver->target]);
  text_printf(&invocation->answer_path, "%s/answer.sol", invocation->keeper.folder.at);
  text_printf(&invocation->output_path, "%s/output", invocation->keeper.folder.at);
  invocation->arguments = POOL_ARRAY(&invocation->pool, char *, solver->words.count + 1);
  if (invocation->model_path.failed || invocation->answer_path.failed ||
      invocation->output_path.failed || !invocation->arguments)
    return FAIL_NO_MEMORY(error);
  for (int i = 0; i < solver->words.count; i++) {
    invocation->arguments[i] = fill_marks(invocation, solver->words.at[i]);
    if (!invocation->arguments[i])
      return FAIL_NO_MEMORY(error);
  }
  return keeper_start(&invocation->keeper, invocation->arguments,
                      invocation->run->context->options->memory_limit, deadline, error);
}

/* `file` may be NULL. */
static subdeg_status close_file(FILE *file, const Text *path, subdeg_status status,
                                subdeg_error *error) {
  bool is_whole = file && !ferror(file);
  is_whole &= file && fclose(file) == 0;
  if (status != SUBDEG_OK || is_whole)
    return status;
  return FAIL(error, SUBDEG_SOLVER_ERROR, "%s: cannot write: %s", path->at, strerror(errno));
}

static subdeg_status write_model(Invocation *invocation, const Model *model, OutsideAnswer *answer,
                                 subdeg_error *error) {
  SCOPED(model_file_free) ModelFile file = {0};
  TRY(model_file_build(model, invocation->run->solver->target, &file, error));
  TRY(model_file_mention_all(&file, error));
  answer->variables = file.variables;
  answer->unused = cnf_unused_at_end(&file.cnf);
  FILE *out = fopen(invocation->model_path.at, "w");
  if (out)
    model_file_begin(&file, out);
  return close_file(out, &invocation->model_path,
                    out ? model_file_finish(&file, out, error) : SUBDEG_OK, error);
}

static subdeg_status run_program(Invocation *invocation, int variables, subdeg_error *error) {
  long long most_bytes = LOG_BYTES + (long long)BYTES_PER_VALUE * variables;
  FILE *out = fopen(invocation->output_path.at, "w");
  subdeg_status status =
      out ? keeper_run(&invocation->keeper, out, most_bytes, &invocation->report, error)
          : SUBDEG_OK;
  TRY(close_file(out, &invocation->output_path, status, error));
  if (invocation->report.outcome == PROGRAM_PRINTED_TOO_MUCH)
    return FAIL(error, SUBDEG_SOLVER_ERROR, "it printed more than %lld MiB", most_bytes >> 20);
  return SUBDEG_OK;
}

/* minisat says no more than the last of these; at a limit of its own it leaves out the rule. */
static bool mentions_lack_of_memory(const OutputTail *words) {
  static const char *const signs[] = {"bad_alloc", "out of memory",          "out-of-memory",
                                      "no memory", "cannot allocate memory", "=\nINDETERMINATE"};
  for (size_t i = 0; i < COUNT_OF(signs); i++)
    if (strcasestr(words->text, signs[i]))
      return true;
  return false;
}

static bool lacked_memory(const ProgramReport *report) {
  return mentions_lack_of_memory(&report->errors) || mentions_lack_of_memory(&report->output);
}

/* Cuts off the blanks at the end, and returns the start of the last line. */
static const char *trim_to_last_line(char *text) {
  size_t length = strlen(text);
  while (length > 0 && strchr(" \r\n", text[length - 1]))
    length--;
  text[length] = '\0';
  const char *line_end = strrchr(text, '\n');
  return line_end ? line_end + 1 : text;
}

static subdeg_status explain_crash(Invocation *invocation, subdeg_error *error) {
  ProgramReport *report = &invocation->report;
  bool lacks_memory = lacked_memory(report);
  char *words = lacks_memory && !mentions_lack_of_memory(&report->errors) ? report->output.text
                                                                          : report->errors.text;
  int ending = report->ending;
  const char *last_line = trim_to_last_line(words);
  subdeg_status status = lacks_memory ? SUBDEG_NO_MEMORY : SUBDEG_SOLVER_ERROR;
  invocation->run->has_crashed = !lacks_memory;
  if (WIFSIGNALED(ending))
    return FAIL(error, status, "it died: %s%s%s", strsignal(WTERMSIG(ending)), *words ? ": " : "",
                last_line);
  return FAIL(error, status, "it exited with status %d and no answer%s%s", WEXITSTATUS(ending),
              *words ? ": " : "", last_line);
}

static subdeg_status read_answer(Invocation *invocation, OutsideAnswer *answer,
                                 subdeg_error *error) {
  if (WIFSIGNALED(invocation->report.ending))
    return explain_crash(invocation, error);
  struct stat facts;
  bool has_file = stat(invocation->answer_path.at, &facts) == 0 && facts.st_size > 0;
  const char *path = has_file ? invocation->answer_path.at : invocation->output_path.at;
  subdeg_error cause;
  subdeg_status status = read_outside_answer(path, answer, &cause);
  if (status == SUBDEG_OK)
    status = check_answer_origin(answer, invocation->run->solver->target, &cause);
  if ((status != SUBDEG_OK || answer->claim == CLAIM_UNKNOWN) && lacked_memory(&invocation->report))
    return explain_crash(invocation, error);
  /* By custom 10, 20 and 30 stand for answers, though only the text counts. */
  int code = WEXITSTATUS(invocation->report.ending);
  if (status != SUBDEG_OK && code != 0 && code != 10 && code != 20 && code != 30)
    return explain_crash(invocation, error);
  if (status != SUBDEG_OK) {
    /* The folder will be gone by the time the user reads the message. */
    bool has_folder = starts_with(cause.message, path);
    return FAIL(error, status == SUBDEG_NO_MEMORY ? status : SUBDEG_SOLVER_ERROR, "%s",
                cause.message + (has_folder ? invocation->keeper.folder.length + 1 : 0));
  }
  if (answer->lacks_values)
    return FAIL(error, SUBDEG_SOLVER_ERROR, "no answer: it says satisfiable, but prints no values");
  return SUBDEG_OK;
}

subdeg_status ask_outside_solver(const Model *model, Deadline deadline, Answer *answer,
                                 bool *values, void *listener, subdeg_error *error) {
  SCOPED(invocation_free) Invocation invocation = {.run = listener};
  OutsideAnswer said = {0};
  *answer = ANSWER_UNKNOWN;
  invocation.run->gave_up = false;
  TRY(prepare(&invocation, deadline, error));
  TRY(write_model(&invocation, model, &said, error));
  TRY(run_program(&invocation, said.variables, error));
  if (invocation.report.outcome == PROGRAM_OVERRAN)
    return SUBDEG_OK;
  said.values = POOL_ARRAY(&invocation.pool, bool, said.variables + 1);
  TRY(MEMORY_STATUS(invocation.pool, error));
  TRY(read_answer(&invocation, &said, error));
  drop_unfinished_values(&said, model);
  memcpy(values, said.values, (size_t)model->cnf.variables + 1);
  invocation.run->gave_up = said.claim == CLAIM_UNKNOWN;
  if (!invocation.run->gave_up)
    *answer = said.claim == CLAIM_UNSATISFIABLE ? ANSWER_UNSATISFIABLE : ANSWER_SATISFIABLE;
  return SUBDEG_OK;
}
