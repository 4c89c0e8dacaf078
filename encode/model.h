/* The question "subdeg <= bound" as clauses and weight limits over 0/1 variables. The linked
 * solvers and the exported files both come from this one model. See docs/reference/encodings.md. */
#ifndef ENCODE_MODEL_H
#define ENCODE_MODEL_H

#include "base/deadline.h"
#include "encode/cardinality.h"
#include "model/check.h"
#include "model/twins.h"

typedef enum {
  ENCODING_AUTO,
  ENCODING_ORDER, /* a solution is an ordering, and shows subdeg <= bound */
  ENCODING_CORE   /* a solution is a witness, and shows subdeg > bound */
} Encoding;

extern const char *const ENCODING_NAMES[];    /* ends with NULL */
extern const char *const CARDINALITY_NAMES[]; /* ends with NULL */

enum { NO_BOUND = -1 };

/* A relaxation has linear size and follows from the complete model. So refuting it is final, while
 * a solution counts only once it has passed the checker. It has no weight limits. */
typedef enum { MODEL_COMPLETE, MODEL_RELAXED_TO_SOLVE, MODEL_RELAXED_TO_REFUTE } ModelForm;

typedef struct {
  Encoding encoding;
  int bound;  /* NO_BOUND makes the value itself an integer variable, z */
  bool plain; /* the definition, without reductions */
  Cardinality cardinality;
  long long max_clauses; /* a larger model is refused with SUBDEG_LIMIT before it is built */
  ModelForm form;
  const Certificate *guess; /* for a relaxation, which numbers its classes by this ordering */
  const Interruptions *interruptions; /* may be NULL */
} ModelOptions;

/* If `condition` holds (0 for always), the true terms weigh at most `at_most`. Without a bound,
 * that is at_most + z in `order` and at_most - z in `core`. */
typedef struct {
  int condition, at_most, count;
  const Term *terms;
} WeightLimit;

enum { NO_CLASS = -1 };

/* A variable says "class `first` comes before class `second`", or if that is NO_CLASS, "class
 * `first` is in the witness". */
typedef struct {
  int first, second;
} VariableMeaning;

/* Of `order` to refute. Some free class is last, so each is a case, with a run of clauses. */
typedef struct {
  int is_last;     /* the variable that says so */
  int clauses_end; /* where the run stops in `cnf.literals` */
} ModelCase;

typedef struct {
  ModelOptions options;
  Twins twins;
  Cnf cnf;
  Ints meanings; /* read by model_meaning */
  Ints start;    /* of MODEL_RELAXED_TO_SOLVE: for each variable, the literal that the guess has */
  ModelCase *cases;
  int case_count;
  WeightLimit *limits;
  int limit_count;
  Term *next_term;   /* the first unused one in the array that the limits share */
  int largest_value; /* of z */
  Pool pool;
} Model;

/* The variables from 1 up to this have a meaning. Any further ones are auxiliary. */
static inline int model_meaningful_variables(const Model *model) {
  return (int)(model->meanings.count / 2);
}

static inline VariableMeaning model_meaning(const Model *model, int variable) {
  const int *pair = model->meanings.at + 2 * (size_t)(variable - 1);
  return (VariableMeaning){.first = pair[0], .second = pair[1]};
}

/* `model` starts as {0}. It always has a variable and never an empty clause, as some solvers'
 * readers demand. */
subdeg_status model_build(const Problem *problem, const ModelOptions *options, Model *model,
                          subdeg_error *error);
void model_free(Model *model);

/* Measures first, so that a formula over the limit takes no memory. */
subdeg_status model_to_cnf(const Model *model, Cnf *cnf, subdeg_error *error);

/* Whether `values`, by variable, meets the clauses; and the limits too if there is a bound. */
bool model_holds(const Model *model, const bool *values);

/* Turns a solution, indexed by variable, into an ordering or a witness of `problem`, and checks
 * that against the definition and the bound. `value` is what the checker found. */
subdeg_status model_decode(const Problem *problem, const Model *model, const bool *values,
                           Ints *vertices, int *value, subdeg_error *error);

/* For the encoders. */
subdeg_status encode_order(Model *model, subdeg_error *error);
subdeg_status encode_core(Model *model, subdeg_error *error);
int model_add_variable(Model *model, VariableMeaning meaning);

/* Records that the guess makes `literal` true, if the model has a start. */
void model_start_with(Model *model, int literal);

/* Makes the model unsatisfiable, without an empty clause. */
void model_add_contradiction(Model *model);

/* A weight limit is begun, given its terms, and ended. The end returns true if a relaxation has
 * turned the limit into a clause. */
void model_begin_limit(Model *model, int condition, int at_most);
void model_add_term(Model *model, int literal, int weight);
bool model_end_limit(Model *model);

#endif
