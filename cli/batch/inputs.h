/* The files that a list of files and folders stands for. Starts as {0}. */
#ifndef CLI_BATCH_INPUTS_H
#define CLI_BATCH_INPUTS_H

#include "cli/options/options.h"

typedef struct {
  char **paths;
  size_t count, capacity;
  Pool pool;
} Inputs;

/* A folder gives the instance files below it, in natural order: big_2 before big_10. */
subdeg_status inputs_collect(const Options *options, Inputs *inputs, subdeg_error *error);
void inputs_free(Inputs *inputs);

#endif
