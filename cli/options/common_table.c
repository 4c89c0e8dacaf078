/* The options that many commands share: seeds, workers and the style of output. */
#include "cli/options/option_table.h"

#include <limits.h>

static const char *const TABLE_FORMAT_NAMES[] = {"table", "csv", "markdown", "latex", NULL};

const Option COMMON_OPTIONS[] = {
    {"seed", "N", COMPARE | GENERATE | SAMPLE | CONNECTIVITY | RECONFIGURE, STORED(SEED, seed),
     .help = "the seed of the random choices (1)"},
    {"count", "N", GENERATE, STORED(COUNT, count), .low = 1, .high = INT_MAX,
     .help = "instances per combination, with consecutive seeds (1)"},
    {"fixed-file", "FILE", WITH_F, STORED(TEXT, fixed_file),
     .help = "read those names from a file"},
    {"memory-limit", "SIZE", SOLVING | EXPORT | DECODE, STORED(SIZE, memory_limit),
     .is_accepted_everywhere = true,
     .help = "per solver, such as 500M or 8G; a bare number is MiB (4G)"},
    {"jobs", "N", BATCH, STORED(COUNT, jobs), .low = 1, .high = MAX_JOBS, .letter = 'j',
     .is_accepted_everywhere = true, .help = "worker processes to run at once (1)"},

    {"shard", "I/N", BATCH, STORED(SHARD, shard),
     .help = "take every Nth instance, starting with the Ith (from 1)"},
    {"resume", "FILE", BATCH, STORED(TEXT, resume),
     .help = "keep the rows in FILE, and skip those that it already holds"},

    {"json", NULL, EVERY & ~(EXPORT | GENERATE), STORED(FLAG, json),
     .help = "print one JSON object a line"},
    {"format", NULL, BATCH | REPORT, STORED(CHOICE, format), .choices = TABLE_FORMAT_NAMES,
     .help = "the style of the table"},
    {"progress", NULL, BATCH | SAMPLE | RECONFIGURE, STORED(FLAG, progress),
     .help = "show progress even if standard error is no terminal"},
    {"quiet", NULL, EVERY, STORED(FLAG, quiet), .letter = 'q',
     .help = "no warnings, progress or summary"},
    {"verbose", NULL, EVERY, STORED(FLAG, verbose), .letter = 'v', .help = "more detail"},
    {"help", NULL, EVERY, STORED(FLAG, help), .letter = 'h', .help = "show this help"},
    {0},
};
