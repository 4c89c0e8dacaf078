/* Resolves the names of solvers, built in or outside, and pairs them with encodings. */
#include "cli/options/methods.h"

#include "base/text/words.h"
#include "cli/options/option_values.h"

#include <string.h>
#include <strings.h>

/* Outside solvers that need no --command, with the package that installs each. */
static const struct {
  const char *name, *package, *definition;
} PROGRAMS[] = {
#define PROGRAM(name, package, command)                                                            \
  { name, package, name "=" command }
    PROGRAM("cadical", "cadical", "cadical -q {cnf}"),
    PROGRAM("kissat", "kissat", "kissat -q {cnf}"),
    PROGRAM("minisat", "minisat", "minisat -verb=0 {cnf} {answer}"),
    PROGRAM("cryptominisat", "cryptominisat", "cryptominisat5 --verb 0 {cnf}"),
    PROGRAM("picosat", "picosat", "picosat {cnf}"),
    PROGRAM("clasp", "clasp", "clasp {opb}"),
    PROGRAM("glpsol", "glpk-utils", "glpsol --lp {lp} -w {answer}"),
    PROGRAM("cbc", "coinor-cbc", "cbc {lp} solve solu {answer}"),
#undef PROGRAM
};

const char *known_solver_name(int index) {
  if (index < SOLVER_COUNT)
    return SOLVER_NAMES[index];
  int program = index - SOLVER_COUNT;
  return program < (int)COUNT_OF(PROGRAMS) ? PROGRAMS[program].name : NULL;
}

typedef struct {
  Pool *pool;
  OutsideSolver *defined; /* by --command, then the known programs as they are named */
  const OutsideSolver **chosen;
  int defined_count, chosen_count;
  unsigned built_in; /* a bit for each Solver that is chosen */
} SolverSelection;

static const OutsideSolver *find_defined(const SolverSelection *selection, const char *name) {
  for (int i = 0; i < selection->defined_count; i++)
    if (strcasecmp(name, selection->defined[i].name) == 0)
      return &selection->defined[i];
  return NULL;
}

static subdeg_status define(SolverSelection *selection, const char *definition, const char *package,
                            subdeg_error *error) {
  OutsideSolver solver = {.package = package};
  TRY(outside_solver_parse(definition, selection->pool, &solver, error));
  bool is_taken = find_defined(selection, solver.name) || strcasecmp(solver.name, "all") == 0;
  for (int i = 0; i < SOLVER_COUNT; i++)
    is_taken |= strcasecmp(solver.name, SOLVER_NAMES[i]) == 0;
  if (is_taken)
    return FAIL(error, SUBDEG_BAD_INPUT, "the name '%s' is taken", solver.name);
  selection->defined[selection->defined_count++] = solver;
  return SUBDEG_OK;
}

/* Adds a solver by its name; one that is already chosen stays where it is. */
static subdeg_status choose(SolverSelection *selection, const char *name, subdeg_error *error) {
  if (strcmp(name, "all") == 0) {
    selection->built_in = (1U << SOLVER_COUNT) - 1;
    return SUBDEG_OK;
  }
  if (!find_defined(selection, name)) {
    int index;
    TRY(parse_choice((Choices){.name_at = known_solver_name, .is_list = true}, name, &index,
                     error));
    if (index < SOLVER_COUNT) {
      selection->built_in |= 1U << index;
      return SUBDEG_OK;
    }
    index -= SOLVER_COUNT;
    TRY(define(selection, PROGRAMS[index].definition, PROGRAMS[index].package, error));
  }
  const OutsideSolver *solver = find_defined(selection, name);
  for (int i = 0; i < selection->chosen_count; i++)
    if (selection->chosen[i] == solver)
      return SUBDEG_OK;
  selection->chosen[selection->chosen_count++] = solver;
  return outside_solver_find(solver, error);
}

static subdeg_status choose_listed(SolverSelection *selection, char *list, subdeg_error *error) {
  const char *name = next_field(&list, ",");
  if (!name)
    return FAIL(error, SUBDEG_BAD_INPUT, "the list is empty");
  for (; name; name = next_field(&list, ","))
    TRY(choose(selection, name, error));
  return SUBDEG_OK;
}

/* Adds the method once for each chosen encoding, or once if it has none. */
static void add_methods(SolverOptions *solving, Method method) {
  unsigned encodings = method_has_encoding(&method) ? solving->encodings : 1U << ENCODING_AUTO;
  for (method.encoding = 0; ENCODING_NAMES[method.encoding]; method.encoding++)
    if (encodings >> method.encoding & 1)
      solving->methods[solving->method_count++] = method;
}

subdeg_status choose_methods(SolverOptions *solving, unsigned default_solvers, Pool *pool,
                             subdeg_error *error) {
  int most = solving->commands.count + (int)COUNT_OF(PROGRAMS);
  SolverSelection selection = {.pool = pool,
                               .built_in = solving->solvers.count ? 0 : default_solvers};
  selection.defined = POOL_ARRAY(pool, OutsideSolver, most);
  selection.chosen = POOL_ARRAY(pool, const OutsideSolver *, most);
  solving->methods = POOL_ARRAY(pool, Method, (SOLVER_COUNT + most) * (ENCODING_CORE + 1));
  TRY(MEMORY_STATUS(*pool, error));
  for (int i = 0; i < solving->commands.count; i++) {
    TRY(in_context("--command", define(&selection, solving->commands.at[i], NULL, error), error));
    if (!solving->solvers.count)
      TRY(in_context("--command", choose(&selection, selection.defined[i].name, error), error));
  }
  for (int i = 0; i < solving->solvers.count; i++)
    TRY(in_context("--solver", choose_listed(&selection, solving->solvers.at[i], error), error));
  if (solving->cold && solving->warm)
    return FAIL(error, SUBDEG_BAD_INPUT, "--warm and --cold exclude each other");
  /* An outside solver cannot start warm, so the linked ones start cold beside it. */
  solving->starts_cold = solving->cold || (selection.chosen_count && !solving->warm);
  if (!solving->encodings)
    solving->encodings = 1U << ENCODING_AUTO;
  for (Solver solver = 0; solver < SOLVER_COUNT; solver++)
    if (selection.built_in >> solver & 1)
      add_methods(solving, (Method){.name = SOLVER_NAMES[solver], .solver = solver});
  for (int i = 0; i < selection.chosen_count; i++) {
    const OutsideSolver *outside = selection.chosen[i];
    bool takes_ilp = outside->target == TARGET_LP || outside->target == TARGET_MPS;
    add_methods(solving, (Method){.name = outside->name,
                                  .solver = takes_ilp ? SOLVER_ILP : SOLVER_SAT,
                                  .outside = outside});
  }
  return SUBDEG_OK;
}
