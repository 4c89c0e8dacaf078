#include "cli/command_table.h"

#include <limits.h>

const Command COMMANDS[] = {
    {"compare", COMPARE, run_compare, "INPUT...", 1, INT_MAX,
     "heuristics against exact solvers, a row per instance",
     "An INPUT is a file, a folder, or - for standard input. A row shows deg(G), VertexElimination "
     "alone (lambda), the paper's full heuristic, what each solver proved, both gaps, and whether "
     "p > subdeg certifies that the search space is connected.",
     "subdeg compare instances/ --solver sat,ilp --time-limit 20"},
    {"solve", SOLVE, run_solve, "INPUT", 1, 1,
     "one instance: the value, an ordering and a lower witness",
     "Finds the subdegeneracy, with an ordering that reaches it and a set of vertices that rules "
     "out anything less. Both are checked before they are shown.",
     "subdeg solve instances/toy.ctt --explain --certificate toy.json"},
    {"verify", VERIFY, run_verify, "INPUT CERTIFICATE", 2, 2, "check a certificate or a move list",
     "Checks any certificate, move list or evidence that subdeg writes, and names what breaks. "
     "Give the same --fixed and --timeslots as when it was written.",
     "subdeg verify instances/toy.ctt toy.json"},
    {"feasible", FEASIBLE, run_feasible, "INPUT", 1, 1,
     "is there an ordering in S' with these precedences?",
     "Decides by 2-SAT, and by the SAT solver with acyclicity where the 2-SAT model is cyclic. Yes "
     "comes with an ordering, no with the precedences that conflict.",
     "subdeg feasible instances/star.col --before 1:2"},
    {"export", EXPORT, run_export, "INPUT --to KIND [-o FILE]", 1, 1,
     "write CNF, OPB, LP, MPS, .col or DOT for other tools",
     "Writes the question subdeg <= K for another solver; LP, MPS and OPB without --bound ask for "
     "the value itself. The file's header says what its answer means.",
     "subdeg export instances/toy.ctt --to cnf --bound 11 -o toy.cnf"},
    {"decode", DECODE, run_decode, "INPUT MODEL ANSWER", 3, 3,
     "turn another solver's answer into a checked witness",
     "Reads what a SAT, pseudo-Boolean or ILP solver said about an exported MODEL, a bare model "
     "line, or 'name value' lines. A solution is checked; unsatisfiable is reported as that "
     "solver's claim.",
     "cadical toy.cnf | subdeg decode instances/toy.ctt toy.cnf -"},
    {"score", SCORE, run_score, "INPUT ORDERING", 2, 2, "the value and gap of your own ordering",
     "ORDERING lists vertex names, first to last; fixed vertices that it leaves out go first. Says "
     "whether it is in S', its value, its gap, and which vertices set the value.",
     "echo 2 3 1 4 5 6 | subdeg score instances/star.col -"},
    {"generate", GENERATE, run_generate, "FAMILY --seed N", 1, 1, "seeded instances for studies",
     "FAMILY is gnp (a random graph with a fixed set), lists (random list colouring), curriculum "
     "(CB-CTT) or star (lambda's gap grows without bound). VALUES is a number, a list such as "
     "10,20, or a range FROM:TO:STEP; every combination is written.",
     "subdeg generate gnp --seed 1 --density 0.1:0.5:0.1 --count 20 -o graphs/"},
    {"report", REPORT, run_report, "RESULTS... [-o FILE]", 1, INT_MAX,
     "summary and plots from compare --json",
     "Merges result files or shards of compare or connectivity, and ranks the methods by instances "
     "solved and PAR-2. Plots need gnuplot.",
     "subdeg compare graphs/ --heuristics all --json | subdeg report - -o study.html"},
    {"connectivity", CONNECTIVITY, run_connectivity, "INPUT...", 1, INT_MAX,
     "connected, disconnected, infeasible or unknown",
     "Decides whether the moves of a search (--moves: Kempe exchanges, single moves, or those and "
     "swaps) connect all clash-free timetables: by the paper's corollaries, reduction rules, "
     "closed classes, frozen sets, steps proved by the SAT solver, and enumeration. An unknown "
     "verdict comes with evidence, which is no proof: sampled timetables, in groups that checked "
     "moves join. With several instances, the options that write a file name a folder. Fixed "
     "vertices never move. Rooms and precedences count only with --rooms.",
     "subdeg connectivity instances/prism.col --certificate prism.json"},
    {"reconfigure", RECONFIGURE, run_reconfigure, "INPUT FROM TO", 3, 3,
     "moves from one timetable to another",
     "FROM and TO are solution files of the instance's format, or 'event slot' lines. A move names "
     "an event and two slots; the event's whole Kempe chain swaps them. A single move takes the "
     "event alone, and a swap names its partner. Lectures of one course count as interchangeable. "
     "Both timetables walk until they meet, and the list is then shortened.",
     "subdeg reconfigure instances/toy.ctt instances/toy-a.sol instances/toy-b.sol"},
    {"sample", SAMPLE, run_sample, "INPUT [--count K] [--seed N] [-o FOLDER]", 1, 1,
     "seeded timetables, in the instance's solution format",
     "Each comes from a local search of its own, and is checked. They are not uniform: a timetable "
     "that the search seldom finds is seldom sampled. Fixed vertices keep the slots of the first.",
     "subdeg sample instances/toy.ctt --count 4 --seed 1 --rooms -o samples"},
    {"inspect", INSPECT, run_inspect, "INPUT", 1, 1, "how a file is read, and how else it could be",
     "Shows the format, the role of each column, the counts and a few courses, without solving. "
     "Each other reading comes with the options that choose it, and has been tried. COLUMNS is a "
     "title or a number from 1; several, as in 2,4 or 2-5 or 2-; two that make one name, as in "
     "2+3; or none. A MARK is any text, or space, tab, newline or none.",
     "subdeg inspect instances/students.csv"},
    {0},
};
