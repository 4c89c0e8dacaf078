/* Writes each clause and each weight limit of a model as one inequality. */
#include "encode/ilp.h"

/* Adds weight * literal. A negated variable is 1 - x, whose constant moves to the other side. */
static void add_entry(Ilp *ilp, int literal, int weight, int *lower) {
  ints_push(&ilp->columns, abs(literal));
  ints_push(&ilp->coefficients, literal > 0 ? weight : -weight);
  if (literal < 0)
    *lower -= weight;
}

static void end_row(Ilp *ilp, int lower) {
  ints_push(&ilp->row_end, (int)ilp->columns.count);
  ints_push(&ilp->lower, lower);
}

/* A clause says that its literals sum to at least 1. */
static void add_clause_rows(const Cnf *cnf, Ilp *ilp) {
  int lower = 1;
  for (size_t i = 0; i < cnf->literals.count; i++) {
    if (cnf->literals.at[i]) {
      add_entry(ilp, cnf->literals.at[i], 1, &lower);
    } else {
      end_row(ilp, lower);
      lower = 1;
    }
  }
}

/* A false condition must lift the limit by the most that the row can exceed it. A row that cannot
 * exceed it is left out. */
static void add_limit_row(const WeightLimit *limit, Ilp *ilp) {
  int excess = -limit->at_most + (ilp->z_cost < 0 ? ilp->z_largest : 0);
  for (int i = 0; i < limit->count; i++)
    excess += limit->terms[i].weight;
  if (excess <= 0)
    return;
  int lower = -limit->at_most;
  for (int i = 0; i < limit->count; i++)
    add_entry(ilp, limit->terms[i].literal, -limit->terms[i].weight, &lower);
  if (limit->condition)
    add_entry(ilp, -limit->condition, excess, &lower);
  if (ilp->z_column)
    add_entry(ilp, ilp->z_column, ilp->z_cost, &lower);
  end_row(ilp, lower);
}

/* The row "column >= 0", which always holds. */
static void add_idle_row(Ilp *ilp, int column) {
  int lower = 0;
  add_entry(ilp, column, 1, &lower);
  end_row(ilp, lower);
}

static subdeg_status memory_status(const Ilp *ilp, subdeg_error *error) {
  bool failed =
      ilp->row_end.failed || ilp->lower.failed || ilp->columns.failed || ilp->coefficients.failed;
  return failed ? FAIL_NO_MEMORY(error) : SUBDEG_OK;
}

subdeg_status model_to_ilp(const Model *model, Ilp *ilp, subdeg_error *error) {
  ilp->binaries = model->cnf.variables;
  if (model->options.bound == NO_BOUND) {
    ilp->z_column = ilp->binaries + 1;
    ilp->z_largest = model->largest_value;
    ilp->z_cost = model->options.encoding == ENCODING_ORDER ? 1 : -1;
  } else if (model->options.encoding == ENCODING_CORE && model->options.form == MODEL_COMPLETE) {
    /* Witnesses are closed under union. Asking for the largest leads the search straight to it. */
    ilp->binary_cost = -1;
  }
  add_clause_rows(&model->cnf, ilp);
  for (int i = 0; i < model->limit_count; i++)
    add_limit_row(&model->limits[i], ilp);
  if (ilp->lower.count == 0)
    add_idle_row(ilp, 1);
  return memory_status(ilp, error);
}

subdeg_status ilp_mention_all(Ilp *ilp, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  bool *occurs = POOL_ARRAY(&scratch, bool, ilp_column_count(ilp) + 1);
  TRY(MEMORY_STATUS(scratch, error));
  for (size_t entry = 0; entry < ilp->columns.count; entry++)
    occurs[ilp->columns.at[entry]] = true;
  for (int column = 1; column <= ilp->binaries; column++)
    if (!occurs[column])
      add_idle_row(ilp, column);
  return memory_status(ilp, error);
}

void ilp_free(Ilp *ilp) {
  ints_free(&ilp->row_end);
  ints_free(&ilp->lower);
  ints_free(&ilp->columns);
  ints_free(&ilp->coefficients);
  *ilp = (Ilp){0};
}
