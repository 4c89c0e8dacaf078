/* The verdict on a single instance, in words: what it means, what shows it, and what would help. */
#ifndef CLI_RESULTS_VERDICT_PROSE_H
#define CLI_RESULTS_VERDICT_PROSE_H

#include "cli/options/options.h"
#include "formats/json/document.h"

/* `space` is that of the row. */
subdeg_status print_verdict_prose(const Options *options, const Instance *instance,
                                  SearchSpace space, const json_t *row, subdeg_error *error);

/* How many timetables a row's "evidence" speaks of. */
long long timetables_in(const json_t *evidence);

#endif
