/* The argument behind a certificate, in words. */
#ifndef CLI_RESULTS_EXPLAIN_H
#define CLI_RESULTS_EXPLAIN_H

#include "cli/options/options.h"
#include "model/check.h"

#include <stdio.h>

subdeg_status write_explanation(FILE *out, const Options *options, const Problem *problem,
                                const Certificate *certificate, subdeg_error *error);

/* Tabulates every order of the free twin classes, if there are few. */
subdeg_status write_class_table(FILE *out, const Problem *problem, subdeg_error *error);

/* The course of a node, or its one vertex. */
Name node_name(const Problem *problem, int node);

#endif
