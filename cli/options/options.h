/* What the command line says. */
#ifndef CLI_OPTIONS_OPTIONS_H
#define CLI_OPTIONS_OPTIONS_H

#include "cli/options/connectivity_options.h"
#include "cli/options/solver_options.h"
#include "formats/read_options.h"

/* Choices are stored as the index of the word, which is the value of the matching enum. */
typedef struct {
  Pool pool;
  Words arguments;
  ReadOptions reading;
  SolverOptions solving;
  ConnectivityOptions connectivity;
  bool help, quiet, verbose, json, progress, explain, plain;
  const char *fixed_file, *before_file, *output, *certificate, *resume, *cnf_folder;
  Words fixed, before;
  Words parameters; /* name, value, name, value, ... */
  int format, to, jobs, bound, count;
  int shard[2]; /* I and N */
  long long seed, memory_limit;
  bool memory_limit_given;
  double time_limit;
} Options;

static inline void options_free(Options *options) {
  pool_free(&options->pool);
}

#endif
