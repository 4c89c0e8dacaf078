#include "cli/command.h"

#include <limits.h>

const Command COMMANDS[] = {
    {"compare", COMPARE, run_compare, "INPUT...", 1, INT_MAX,
     "heuristics against exact solvers, a row per instance",
     "An INPUT is a file, a folder, or - for standard input. A row shows deg(G), VertexElimination "
     "alone (lambda), the paper's full heuristic, what each solver proved, both gaps, and whether "
     "p > subdeg certifies that the search space is connected.",
     "subdeg compare instances/ --solver sat,ilp --time-limit 20"},
    {0},
};
