/* The options that choose solvers, encodings and heuristics. */
#include "cli/options/option_table.h"

#include "cli/options/methods.h"
#include "cli/options/option_values.h"
#include "heuristic/heuristic.h"

static const char *heuristic_choice(int index) {
  return HEURISTICS[index].name;
}

/* The last list counts, as the last value of any other choice does. */
static subdeg_status parse_encodings(const Option *option, char *list, void *bits,
                                     subdeg_error *error) {
  (void)option;
  *(unsigned *)bits = 0;
  return parse_choice_list((Choices){.names = ENCODING_NAMES}, list, bits, error);
}

const Option SOLVER_OPTIONS[] = {
    {"solver", NULL, COMPARE | SOLVE, STORED(TEXTS, solving.solvers),
     .choice_name = known_solver_name,
     .help = "exact methods to run (compare: sat,ilp; solve: linear). The first four are built in, "
             "and 'all' names them; the others are programs on the PATH"},
    {"command", "'NAME=PROGRAM ARGS'", COMPARE | SOLVE, STORED(TEXTS, solving.commands),
     .help =
         "define a solver for --solver NAME; it runs without a shell. {cnf}, {opb}, {opb24}, {lp} "
         "or {mps} stands for the model, and {answer} for its solution file, if it prints none"},
    {"encoding", "auto,order,core", COMPARE | SOLVE, STORED(CUSTOM, solving.encodings),
     .parse = parse_encodings,
     .help = "run each solver in each of these; auto is order while that is small, else core"},
    {"encoding", NULL, EXPORT, STORED(CHOICE, solving.encoding), .choices = ENCODING_NAMES,
     .help = "the encoding of the model; auto is order"},
    {"cardinality", NULL, COMPARE | SOLVE | EXPORT, STORED(CHOICE, solving.cardinality),
     .choices = CARDINALITY_NAMES, .help = "how a CNF counts neighbours (network)"},
    {"cold", NULL, COMPARE | SOLVE, STORED(FLAG, solving.cold),
     .help = "no warm start: sat and ilp get complete formulas, and no solution to begin from. The "
             "default beside an outside solver"},
    {"warm", NULL, COMPARE | SOLVE, STORED(FLAG, solving.warm),
     .help = "keep the warm start beside outside solvers: sat and ilp then only confirm the "
             "heuristic's two certificates"},

    {"certificate", "FILE", SOLVE | CONNECTIVITY, STORED(TEXT, certificate),
     .help = "write a certificate that 'subdeg verify' checks"},
    {"heuristics", NULL, COMPARE, STORED(CHOICES, solving.heuristics),
     .choice_name = heuristic_choice,
     .help = "also rate these, or all, with and without the prefix step"},

    {"explore", NULL, CONNECTIVITY, STORED(FLAG, connectivity.explore),
     .help = "visit every timetable of a tiny instance: counts, components, diameter"},
    {0},
};
