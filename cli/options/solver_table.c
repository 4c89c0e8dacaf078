#include "cli/options/option_table.h"

#include "exact/exact.h"
#include "heuristic/heuristic.h"

static const char *heuristic_choice(int index) {
  return HEURISTICS[index].name;
}

const Option SOLVER_OPTIONS[] = {
    {"solver", NULL, COMPARE | SOLVE, STORED(CHOICES, solving.solvers), .choices = SOLVER_NAMES,
     .help = "exact methods to run (compare: sat,ilp; solve: linear)"},
    {"encoding", NULL, COMPARE | SOLVE | EXPORT, STORED(CHOICE, solving.encoding),
     .choices = ENCODING_NAMES,
     .help = "auto solves order while it is small, else core; it exports order"},
    {"cardinality", NULL, COMPARE | SOLVE | EXPORT, STORED(CHOICE, solving.cardinality),
     .choices = CARDINALITY_NAMES, .help = "how a CNF counts neighbours (network)"},
    {"cold", NULL, COMPARE | SOLVE, STORED(FLAG, solving.cold),
     .help = "no warm start: sat and ilp get complete formulas, and no solution to begin from"},

    {"certificate", "FILE", SOLVE | CONNECTIVITY, STORED(TEXT, certificate),
     .help = "write a certificate that 'subdeg verify' checks"},
    {"heuristics", NULL, COMPARE, STORED(CHOICES, solving.heuristics),
     .choice_name = heuristic_choice,
     .help = "also rate these, or all, with and without the prefix step"},

    {"explore", NULL, CONNECTIVITY, STORED(FLAG, kempe.explore),
     .help = "visit every timetable of a tiny instance: counts, components, diameter"},
    {0},
};
