/* What the command line says. */
#ifndef CLI_OPTIONS_OPTIONS_H
#define CLI_OPTIONS_OPTIONS_H

#include "cli/options/connectivity_options.h"
#include "cli/options/solver_options.h"
#include "formats/read_options.h"

/* Every `count`th instance, starting with instance `number`, from 1. */
typedef struct {
  int number, count;
} Shard;

/* The most workers that --jobs takes. The parent polls them from an array of this size. */
enum { MAX_JOBS = 512 };

/* A field has the name of its option. A text is NULL unless given. A choice is stored as the index
 * of its word, which is the value of the matching enum. */
typedef struct {
  Pool pool;       /* holds the arrays of the Words, and copies of values */
  Words arguments; /* what is no option */
  ReadOptions reading;
  SolverOptions solving;
  ConnectivityOptions connectivity;

  /* Limits and chance. */
  double time_limit; /* INFINITY for none */
  long long memory_limit;
  bool memory_limit_given;
  long long seed;

  /* Batches. */
  int jobs;
  Shard shard;
  const char *resume;

  /* Output. */
  bool help, quiet, verbose, json, progress, explain;
  int format; /* a TableFormat */
  const char *output, *certificate, *cnf_folder;

  /* The set F, and precedences. */
  Words fixed, before;
  const char *fixed_file, *before_file;

  /* `export`. */
  int to;    /* a Target; -1 unless given */
  int bound; /* NO_BOUND unless given */
  bool plain;

  /* `generate` and `sample`. */
  int count;
  Words parameters; /* name, value, name, value, ... */
} Options;

static inline void options_free(Options *options) {
  pool_free(&options->pool);
}

#endif
