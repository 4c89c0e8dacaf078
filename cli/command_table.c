/* The table of commands, in the order of --help. */
#include "cli/command_table.h"

#include <limits.h>

const Command COMMANDS[] = {
    {.name = "compare",
     .bit = COMPARE,
     .run = run_compare,
     .usage = "INPUT...",
     .fewest_arguments = 1,
     .most_arguments = INT_MAX,
     .summary = "heuristics against exact solvers, a row per instance",
     .details =
         "An INPUT is a file, a folder, or - for standard input. A row shows deg(G), "
         "VertexElimination alone (lambda), the paper's full heuristic, what each solver proved, "
         "both gaps, and whether p > subdeg certifies that the search space is connected.",
     .example = "subdeg compare instances/ --solver sat,ilp --time-limit 20"},
    {.name = "solve",
     .bit = SOLVE,
     .run = run_solve,
     .usage = "INPUT",
     .fewest_arguments = 1,
     .most_arguments = 1,
     .summary = "one instance: the value, an ordering and a lower witness",
     .details = "Finds the subdegeneracy, with an ordering that reaches it and a set of vertices "
                "that rules out anything less. Both are checked before they are shown.",
     .example = "subdeg solve instances/toy.ctt --explain --certificate toy.json"},
    {.name = "verify",
     .bit = VERIFY,
     .run = run_verify,
     .usage = "INPUT CERTIFICATE",
     .fewest_arguments = 2,
     .most_arguments = 2,
     .summary = "check a certificate or a move list",
     .details = "Checks any certificate, move list or evidence that subdeg writes, and names what "
                "breaks. Give the same --fixed and --timeslots as when it was written.",
     .example = "subdeg verify instances/toy.ctt toy.json"},
    {.name = "feasible",
     .bit = FEASIBLE,
     .run = run_feasible,
     .usage = "INPUT",
     .fewest_arguments = 1,
     .most_arguments = 1,
     .summary = "is there an ordering in S' with these precedences?",
     .details = "Decides by 2-SAT, and by the SAT solver with acyclicity where the 2-SAT model is "
                "cyclic. Yes comes with an ordering, no with the precedences that conflict.",
     .example = "subdeg feasible instances/star.col --before 1:2"},
    {.name = "export",
     .bit = EXPORT,
     .run = run_export,
     .usage = "INPUT --to KIND [-o FILE]",
     .fewest_arguments = 1,
     .most_arguments = 1,
     .summary = "write CNF, OPB, LP, MPS, .col or DOT for other tools",
     .details = "Writes the question subdeg <= K for another solver; LP, MPS and OPB without "
                "--bound ask for the value itself. The file's header says what its answer means.",
     .example = "subdeg export instances/toy.ctt --to cnf --bound 11 -o toy.cnf"},
    {.name = "decode",
     .bit = DECODE,
     .run = run_decode,
     .usage = "INPUT MODEL ANSWER",
     .fewest_arguments = 3,
     .most_arguments = 3,
     .summary = "turn another solver's answer into a checked witness",
     .details = "Reads what a SAT, pseudo-Boolean or ILP solver said about an exported MODEL, a "
                "bare model line, or 'name value' lines. A solution is checked; unsatisfiable is "
                "reported as that solver's claim.",
     .example = "cadical toy.cnf | subdeg decode instances/toy.ctt toy.cnf -"},
    {.name = "score",
     .bit = SCORE,
     .run = run_score,
     .usage = "INPUT ORDERING",
     .fewest_arguments = 2,
     .most_arguments = 2,
     .summary = "the value and gap of your own ordering",
     .details =
         "ORDERING lists vertex names, first to last; fixed vertices that it leaves out go first. "
         "Says whether it is in S', its value, its gap, and which vertices set the value.",
     .example = "echo 2 3 1 4 5 6 | subdeg score instances/star.col -"},
    {.name = "generate",
     .bit = GENERATE,
     .run = run_generate,
     .usage = "FAMILY --seed N",
     .fewest_arguments = 1,
     .most_arguments = 1,
     .summary = "seeded instances for studies",
     .details =
         "FAMILY is gnp (a random graph with a fixed set), lists (random list colouring), "
         "curriculum (CB-CTT) or star (lambda's gap grows without bound). VALUES is a number, a "
         "list such as 10,20, or a range FROM:TO:STEP; every combination is written.",
     .example = "subdeg generate gnp --seed 1 --density 0.1:0.5:0.1 --count 20 -o graphs/"},
    {.name = "report",
     .bit = REPORT,
     .run = run_report,
     .usage = "RESULTS... [-o FILE]",
     .fewest_arguments = 1,
     .most_arguments = INT_MAX,
     .summary = "summary and plots from compare --json",
     .details = "Merges result files or shards of compare or connectivity, and ranks the methods "
                "by instances solved and PAR-2. Plots need gnuplot.",
     .example = "subdeg compare graphs/ --heuristics all --json | subdeg report - -o study.html"},
    {.name = "connectivity",
     .bit = CONNECTIVITY,
     .run = run_connectivity,
     .usage = "INPUT...",
     .fewest_arguments = 1,
     .most_arguments = INT_MAX,
     .summary = "connected, disconnected, infeasible or unknown",
     .details =
         "Decides whether the moves of a search (--moves: Kempe exchanges, single moves, or those "
         "and swaps) connect all clash-free timetables: by the paper's corollaries, reduction "
         "rules, closed classes, frozen sets, steps proved by the SAT solver, and enumeration. An "
         "unknown verdict comes with evidence, which is no proof: sampled timetables, in groups "
         "that checked moves join. With several instances, the options that write a file name a "
         "folder. Fixed vertices never move. Rooms and precedences count only with --rooms.",
     .example = "subdeg connectivity instances/prism.col --certificate prism.json"},
    {.name = "reconfigure",
     .bit = RECONFIGURE,
     .run = run_reconfigure,
     .usage = "INPUT FROM TO",
     .fewest_arguments = 3,
     .most_arguments = 3,
     .summary = "moves from one timetable to another",
     .details =
         "FROM and TO are solution files of the instance's format, or 'event slot' lines. A move "
         "names an event and two slots; the event's whole Kempe chain swaps them. A single move "
         "takes the event alone, and a swap names its partner. Lectures of one course count as "
         "interchangeable. Both timetables walk until they meet, and the list is then shortened.",
     .example = "subdeg reconfigure instances/toy.ctt instances/toy-a.sol instances/toy-b.sol"},
    {.name = "sample",
     .bit = SAMPLE,
     .run = run_sample,
     .usage = "INPUT [--count K] [--seed N] [-o FOLDER]",
     .fewest_arguments = 1,
     .most_arguments = 1,
     .summary = "seeded timetables, in the instance's solution format",
     .details = "Each comes from a local search of its own, and is checked. They are not uniform: "
                "a timetable that the search seldom finds is seldom sampled. Fixed vertices keep "
                "the slots of the first.",
     .example = "subdeg sample instances/toy.ctt --count 4 --seed 1 --rooms -o samples"},
    {.name = "inspect",
     .bit = INSPECT,
     .run = run_inspect,
     .usage = "INPUT",
     .fewest_arguments = 1,
     .most_arguments = 1,
     .summary = "how a file is read, and how else it could be",
     .details =
         "Shows the format, the role of each column, the counts and a few courses, without "
         "solving. Each other reading comes with the options that choose it, and has been tried. "
         "COLUMNS is a title or a number from 1; several, as in 2,4 or 2-5 or 2-; two that make "
         "one name, as in 2+3; or none. A MARK is any text, or space, tab, newline or none.",
     .example = "subdeg inspect instances/students.csv"},
    {0},
};
