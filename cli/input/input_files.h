/* The files that a list of files and folders stands for. Starts as {0}. */
#ifndef CLI_INPUT_INPUT_FILES_H
#define CLI_INPUT_INPUT_FILES_H

#include "cli/options/options.h"

typedef struct {
  char **paths;
  size_t count, capacity;
  Pool pool;
} InputFiles;

/* A folder gives the instance files below it, in natural order: big_2 before big_10. */
subdeg_status input_files_collect(const Options *options, InputFiles *inputs, subdeg_error *error);
void input_files_free(InputFiles *inputs);

#endif
