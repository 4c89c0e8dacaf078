/* Drives GLPK, which would print and abort if left to itself. Hooks take its output, and jump out
 * of it on an error or when the call is cancelled. */
#include "exact/mip.h"

#include "base/clock.h"

#include <glpk.h>
#include <limits.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  const Ilp *ilp;
  Deadline deadline;
  const Ints *start; /* may be NULL */
  bool presolves;    /* straight to branch and bound, with its presolver */
  int *row_columns;  /* GLPK's arrays count from 1 */
  double *row_values;
  bool *values; /* may be NULL */
  Answer answer;
  int failure; /* a GLPK return code that is neither an answer nor the time limit */
  char last_output[256];
  jmp_buf escape;
} GlpkRun;

/* The simplex method has no callback. So where a call can be cancelled, GLPK reports its progress
 * this often, and the hook that swallows that leaves. More often would cancel sooner, and format
 * more text for nothing. */
enum { MILLISECONDS_BETWEEN_REPORTS = 100 };

static int message_level(const GlpkRun *run) {
  const Interruptions *interruptions = run->deadline.interruptions;
  return interruptions && interruptions->can_be_cancelled ? GLP_MSG_ON : GLP_MSG_OFF;
}

static void leave_if_cancelled(GlpkRun *run) {
  if (was_cancelled(run->deadline.interruptions))
    longjmp(run->escape, 1);
}

/* Keeps GLPK silent, and remembers the line before "Error detected in file ...". */
static int swallow_output(void *argument, const char *text) {
  GlpkRun *run = argument;
  leave_if_cancelled(run);
  if (strncmp(text, "Error detected", strlen("Error detected")) != 0)
    snprintf(run->last_output, sizeof run->last_output, "%.*s", (int)strcspn(text, "\n"), text);
  return 1;
}

/* GLPK aborts when this returns. */
static void escape_abort(void *run) {
  longjmp(((GlpkRun *)run)->escape, 1);
}

static int milliseconds_left(const GlpkRun *run) {
  return (int)fmin(1000 * seconds_left(run->deadline), INT_MAX);
}

/* GLPK has a clock of its own, which runs on while the process is suspended. */
static bool stopped_too_early(const GlpkRun *run, int code) {
  enum { MILLISECONDS_OF_ROUNDING = 20 };
  return code == GLP_ETMLIM && milliseconds_left(run) > MILLISECONDS_OF_ROUNDING;
}

static void load(GlpkRun *run, glp_prob *program) {
  const Ilp *ilp = run->ilp;
  glp_add_cols(program, ilp_column_count(ilp));
  for (int column = 1; column <= ilp->binaries; column++) {
    glp_set_col_kind(program, column, GLP_BV);
    glp_set_obj_coef(program, column, ilp->binary_cost);
  }
  if (ilp->z_column) {
    glp_set_col_kind(program, ilp->z_column, GLP_IV);
    glp_set_col_bnds(program, ilp->z_column, ilp->z_largest ? GLP_DB : GLP_FX, 0, ilp->z_largest);
    glp_set_obj_coef(program, ilp->z_column, ilp->z_cost);
  }
  /* The first basis has each column at the bound that the start gives it. */
  for (size_t i = 0; run->start && i < run->start->count; i++)
    glp_set_col_stat(program, abs(run->start->at[i]), run->start->at[i] > 0 ? GLP_NU : GLP_NL);
  glp_add_rows(program, (int)ilp->lower.count);
  for (size_t row = 0; row < ilp->lower.count; row++) {
    int length = 0;
    leave_if_cancelled(run);
    for (int entry = ilp_row_start(ilp, row); entry < ilp->row_end.at[row]; entry++) {
      run->row_columns[++length] = ilp->columns.at[entry];
      run->row_values[length] = ilp->coefficients.at[entry];
    }
    glp_set_row_bnds(program, (int)row + 1, GLP_LO, ilp->lower.at[row], 0);
    glp_set_mat_row(program, (int)row + 1, length, run->row_columns, run->row_values);
  }
}

/* Sets the answer if there is one, and returns GLPK's code. */
static int branch_and_bound(GlpkRun *run, glp_prob *program) {
  glp_iocp search;
  glp_init_iocp(&search);
  search.msg_lev = message_level(run);
  search.out_frq = search.out_dly = MILLISECONDS_BETWEEN_REPORTS;
  search.tol_int = 1e-9; /* the default lets a row with a weight of 100,000 slip by 1 */
  search.presolve = run->presolves ? GLP_ON : GLP_OFF;
  if (run->start)
    search.pp_tech = GLP_PP_NONE;
  search.tm_lim = milliseconds_left(run);
  int code = search.tm_lim ? glp_intopt(program, &search) : GLP_ETMLIM;
  int status = glp_mip_status(program);
  if (status == GLP_OPT || (status == GLP_FEAS && !run->ilp->z_column))
    run->answer = ANSWER_SATISFIABLE;
  else if (status == GLP_NOFEAS && (code == 0 || code == GLP_ENOPFS))
    run->answer = ANSWER_UNSATISFIABLE;
  return run->answer == ANSWER_UNSATISFIABLE ? 0 : code;
}

/* No presolver: it ignores tm_lim and the start, and is slower on dense `core` models. */
static int optimise(GlpkRun *run, glp_prob *program) {
  glp_smcp simplex;
  glp_init_smcp(&simplex);
  simplex.msg_lev = message_level(run);
  simplex.out_frq = simplex.out_dly = MILLISECONDS_BETWEEN_REPORTS;
  simplex.meth = run->start ? GLP_PRIMAL : GLP_DUALP;
  simplex.tm_lim = milliseconds_left(run);
  int code = simplex.tm_lim ? glp_simplex(program, &simplex) : GLP_ETMLIM;
  if (code != 0)
    return code;
  if (glp_get_status(program) != GLP_NOFEAS)
    return branch_and_bound(run, program);
  run->answer = ANSWER_UNSATISFIABLE;
  return 0;
}

/* False if a hook jumped out of GLPK, whose memory can then only be freed as a whole. */
static bool run_guarded(GlpkRun *run) {
  if (setjmp(run->escape)) {
    glp_free_env();
    return false;
  }
  bool is_first_on_thread = glp_init_env() == 0;
  glp_term_hook(swallow_output, run);
  glp_error_hook(escape_abort, run);
  glp_prob *program = glp_create_prob();
  load(run, program);
  int code;
  do
    code = run->presolves ? branch_and_bound(run, program) : optimise(run, program);
  while (run->answer == ANSWER_UNKNOWN && stopped_too_early(run, code));
  run->failure = code == GLP_ETMLIM ? 0 : code;
  bool has_values = run->values && run->answer == ANSWER_SATISFIABLE;
  for (int column = 1; has_values && column <= run->ilp->binaries; column++)
    run->values[column] = glp_mip_col_val(program, column) > 0.5;
  glp_delete_prob(program);
  glp_error_hook(NULL, NULL);
  glp_term_hook(NULL, NULL);
  if (is_first_on_thread) /* or it would be lost when the thread ends */
    glp_free_env();
  return true;
}

static subdeg_status run_glpk(GlpkRun run, Answer *answer, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  const Ilp *ilp = run.ilp;
  size_t longest_row = 0;
  for (size_t row = 0; row < ilp->lower.count; row++)
    longest_row = (size_t)max_int((int)longest_row, ilp->row_end.at[row] - ilp_row_start(ilp, row));
  run.row_columns = POOL_ARRAY(&scratch, int, longest_row + 1);
  run.row_values = POOL_ARRAY(&scratch, double, longest_row + 1);
  TRY(MEMORY_STATUS(scratch, error));
  bool has_ended = run_guarded(&run);
  TRY(check_not_cancelled(run.deadline.interruptions, error));
  if (!has_ended)
    return FAIL(error, strstr(run.last_output, "memory") ? SUBDEG_NO_MEMORY : SUBDEG_SOLVER_ERROR,
                "GLPK stopped: %s", run.last_output);
  if (run.failure)
    return FAIL(error, SUBDEG_SOLVER_ERROR, "GLPK failed with code %d", run.failure);
  *answer = run.answer;
  return SUBDEG_OK;
}

subdeg_status mip_solve(const Ilp *ilp, Deadline deadline, Answer *answer, bool *values,
                        subdeg_error *error) {
  return mip_solve_from(ilp, NULL, deadline, answer, values, error);
}

subdeg_status mip_solve_from(const Ilp *ilp, const Ints *start, Deadline deadline, Answer *answer,
                             bool *values, subdeg_error *error) {
  return run_glpk((GlpkRun){.ilp = ilp, .deadline = deadline, .start = start, .values = values},
                  answer, error);
}

subdeg_status mip_refute(const Ilp *ilp, Deadline deadline, Answer *answer, subdeg_error *error) {
  return run_glpk((GlpkRun){.ilp = ilp, .deadline = deadline, .presolves = true}, answer, error);
}

const char *mip_version(void) {
  return glp_version();
}
