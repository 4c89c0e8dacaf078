/* The options of `solve`, `feasible`, `export`, `report`, `generate` and `verify` alone. */
#include "cli/options/option_table.h"

#include "encode/export.h"

const Option OTHER_COMMANDS_OPTIONS[] = {
    {"explain", NULL, SOLVE, STORED(FLAG, explain), .help = "give the argument in words"},
    {"before", "A:B", FEASIBLE | EXPORT, STORED(TEXTS, before),
     .help = "require vertex A before vertex B; may be repeated"},
    {"before-file", "FILE", FEASIBLE | EXPORT, STORED(TEXT, before_file),
     .help = "read such pairs, one a line"},
    {"to", NULL, EXPORT, STORED(CHOICE, to), .choices = TARGET_NAMES,
     .help = "what to write (the extension of the output file)"},
    {"bound", "K", EXPORT, STORED(COUNT, bound), .high = LARGEST_BOUND,
     .help = "the K in subdeg <= K"},
    {"plain", NULL, EXPORT, STORED(FLAG, plain), .help = "write the definition with no reductions"},
    {"output", "FILE", EXPORT, STORED(TEXT, output), .letter = 'o',
     .help = "the file to write (standard output)"},

    {"output", "PATH", GENERATE, STORED(TEXT, output), .letter = 'o',
     .help = "a file, or a folder for a file per instance (standard output)"},
    {"output", "PATH", REPORT, STORED(TEXT, output), .letter = 'o',
     .help = "NAME.html for a page, NAME.svg or a folder for SVG files, NAME.jsonl for the merged "
             "rows"},
    {"pair", "A,B", REPORT, STORED(TEXT, solving.pair),
     .help = "the methods of the scatter plot, such as 'sat order,minisat core' (the best two)"},
    {"vertices", "VALUES", GENERATE, STORED(PARAMETER, parameters),
     .help = "gnp, lists: the number of vertices (20)"},
    {"density", "VALUES", GENERATE, STORED(PARAMETER, parameters),
     .help = "gnp, lists: the probability of an edge (0.3)"},
    {"fixed-share", "VALUES", GENERATE, STORED(PARAMETER, parameters),
     .help = "gnp: the share of the vertices in F (0.25)"},
    {"colours", "VALUES", GENERATE, STORED(PARAMETER, parameters),
     .help = "lists: the number of colours (8)"},
    {"unavailable", "VALUES", GENERATE, STORED(PARAMETER, parameters),
     .help = "lists, curriculum: about what share of the slots an event lacks (0.3, 0.25)"},
    {"courses", "VALUES", GENERATE, STORED(PARAMETER, parameters),
     .help = "curriculum: the number of courses (80)"},
    {"days", "VALUES", GENERATE, STORED(PARAMETER, parameters),
     .help = "curriculum: the number of days (5)"},
    {"periods", "VALUES", GENERATE, STORED(PARAMETER, parameters),
     .help = "curriculum: periods per day (5)"},
    {"leaves", "VALUES", GENERATE, STORED(PARAMETER, parameters),
     .help = "star: the number of fixed leaves (10)"},
    {"write-cnf", "FOLDER", VERIFY, STORED(TEXT, cnf_folder),
     .help = "write each formula that a connectivity certificate needs unsatisfiable"},

    {"fixed", "A,B,...", WITH_F, STORED(TEXTS, fixed),
     .help = "the set F of a plain graph, by its own vertex names"},
    {0},
};
