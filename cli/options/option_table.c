#include "cli/options/options.h"
#include "cli/output/table.h"
#include "encode/export.h"
#include "exact/exact.h"

#include <limits.h>
#include <stddef.h>

enum {
  EVERY = (RECONFIGURE << 1) - 1,
  READING = EVERY & ~(GENERATE | REPORT),
  BATCH = COMPARE | CONNECTIVITY,
  SOLVING = BATCH | SOLVE | FEASIBLE | RECONFIGURE | VERIFY,
  WITH_F = READING & ~CONNECTIVITY,
};

static const char *const INPUT_FORMATS[] = {"auto",    "ctt",   "tim",    "dimacs",
                                            "toronto", "edges", "graph6", NULL};
static const char *const MOVE_KINDS[] = {"kempe", "single", NULL};
static const char *const SOLUTION_LAYOUTS[] = {"auto", "event-slot", "slot-room", NULL};
static const char *const HEADER_ROWS[] = {"auto", "yes", "no", NULL};

#define STORED(kind_, field) .kind = OPTION_##kind_, .offset = offsetof(Options, field)

const Option OPTIONS[] = {
    {"solver", NULL, COMPARE | SOLVE, STORED(CHOICES, solvers), .choices = SOLVER_NAMES,
     .help = "exact methods to run (compare: sat,ilp; solve: linear)"},
    {"encoding", NULL, COMPARE | SOLVE | EXPORT, STORED(CHOICE, encoding),
     .choices = ENCODING_NAMES,
     .help = "auto solves order while it is small, else core; it exports order"},
    {"cardinality", NULL, COMPARE | SOLVE | EXPORT, STORED(CHOICE, cardinality),
     .choices = CARDINALITY_NAMES, .help = "how a CNF counts neighbours (network)"},

    {"certificate", "FILE", SOLVE | CONNECTIVITY, STORED(TEXT, certificate),
     .help = "write a certificate that 'subdeg verify' checks"},
    {"explain", NULL, SOLVE, STORED(FLAG, explain), .help = "give the argument in words"},
    {"before", "A:B", FEASIBLE | EXPORT, STORED(TEXTS, before),
     .help = "require vertex A before vertex B; may be repeated"},
    {"before-file", "FILE", FEASIBLE | EXPORT, STORED(TEXT, before_file),
     .help = "read such pairs, one a line"},
    {"to", NULL, EXPORT, STORED(CHOICE, to), .choices = TARGET_NAMES,
     .help = "what to write (the extension of the output file)"},
    {"bound", "K", EXPORT, STORED(COUNT, bound), .high = 2 * MAX_EVENTS,
     .help = "the K in subdeg <= K"},
    {"plain", NULL, EXPORT, STORED(FLAG, plain), .help = "write the definition with no reductions"},
    {"output", "FILE", EXPORT, STORED(TEXT, output), .letter = 'o',
     .help = "the file to write (standard output)"},

    {"output", "PATH", GENERATE, STORED(TEXT, output), .letter = 'o',
     .help = "a file, or a folder for a file per instance (standard output)"},
    {"output", "PATH", REPORT, STORED(TEXT, output), .letter = 'o',
     .help = "NAME.html for a page, NAME.svg or a folder for SVG files, NAME.jsonl for the merged "
             "rows"},
    {"seed", "N", COMPARE | GENERATE, STORED(SEED, seed),
     .help = "the seed of the random choices (1)"},
    {"count", "N", GENERATE, STORED(COUNT, count), .low = 1, .high = INT_MAX,
     .help = "instances per combination, with consecutive seeds (1)"},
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
    {"heuristics", NULL, COMPARE, STORED(HEURISTICS, heuristics),
     .help = "also rate these, or all, with and without the prefix step"},

    {"explore", NULL, CONNECTIVITY, STORED(FLAG, explore),
     .help = "visit every timetable of a tiny instance: counts, components, diameter"},
    {"moves", NULL, CONNECTIVITY, STORED(CHOICE, moves), .choices = MOVE_KINDS,
     .help = "explore Kempe exchanges or single recolourings (kempe)"},
    {"output", "FILE", CONNECTIVITY, STORED(TEXT, output), .letter = 'o',
     .help = "write the explored graph as DOT"},
    {"output", "FILE", RECONFIGURE, STORED(TEXT, output), .letter = 'o',
     .help = "write a move list that 'subdeg verify' replays"},
    {"certificate", "FILE", RECONFIGURE, STORED(TEXT, output), .help = "the same as --output"},
    {"max-moves", "N", RECONFIGURE, STORED(COUNT, max_moves), .high = INT_MAX / 4,
     .help = "the longest list of moves (100000)"},
    {"max-states", "N", CONNECTIVITY | RECONFIGURE, STORED(COUNT, max_states), .low = 1,
     .high = INT_MAX / 4, .help = "the most timetables to enumerate (200000)"},
    {"solution-format", NULL, RECONFIGURE, STORED(CHOICE, solution_format),
     .choices = SOLUTION_LAYOUTS, .help = "what two numbers a line mean for a .tim instance"},
    {"write-cnf", "FOLDER", VERIFY, STORED(TEXT, cnf_folder),
     .help = "write each formula that a connectivity certificate needs unsatisfiable"},

    {"fixed", "A,B,...", WITH_F, STORED(TEXTS, fixed),
     .help = "the set F of a plain graph, by its own vertex names"},
    {"fixed-file", "FILE", WITH_F, STORED(TEXT, fixed_file),
     .help = "read those names from a file"},
    {"timeslots", "P", READING, STORED(COUNT, timeslots), .low = 1, .high = MAX_SLOTS,
     .help = "the number of timeslots or colours"},
    {"input-format", NULL, READING, STORED(INPUT_FORMAT, input_format), .choices = INPUT_FORMATS,
     .help = "the format, where content and extension leave it open"},
    {"header", NULL, READING, STORED(CHOICE, header), .choices = HEADER_ROWS,
     .help = "whether an edge list starts with a header row"},
    {"crs", "FILE", READING, STORED(TEXT, crs),
     .help = "the .crs file of a Toronto instance (the one beside the .stu)"},
    {"max-input-size", "SIZE", READING, STORED(SIZE, max_input_size),
     .help = "the most to read from a file, after decompression (8G)"},

    {"time-limit", "SECONDS", SOLVING, STORED(SECONDS, time_limit), .tolerated = true,
     .help = "per instance and solver; 0 for none (60)"},
    {"memory-limit", "SIZE", SOLVING | EXPORT | DECODE, STORED(SIZE, memory_limit),
     .tolerated = true, .help = "per solver, such as 500M or 8G; a bare number is MiB (4G)"},
    {"jobs", "N", BATCH, STORED(COUNT, jobs), .low = 1, .high = 512, .letter = 'j',
     .tolerated = true, .help = "worker processes to run at once (1)"},

    {"shard", "I/N", BATCH, STORED(SHARD, shard),
     .help = "take every Nth instance, starting with the Ith (from 1)"},
    {"resume", "FILE", BATCH, STORED(TEXT, resume),
     .help = "keep the rows in FILE, and skip those that it already holds"},

    {"json", NULL, EVERY & ~(EXPORT | GENERATE), STORED(FLAG, json),
     .help = "print one JSON object a line"},
    {"format", NULL, BATCH | REPORT, STORED(CHOICE, format), .choices = TABLE_FORMAT_NAMES,
     .help = "the style of the table"},
    {"progress", NULL, BATCH, STORED(FLAG, progress),
     .help = "show progress even if standard error is no terminal"},
    {"quiet", NULL, EVERY, STORED(FLAG, quiet), .letter = 'q',
     .help = "no warnings, progress or summary"},
    {"verbose", NULL, EVERY, STORED(FLAG, verbose), .letter = 'v', .help = "more detail"},
    {"help", NULL, EVERY, STORED(FLAG, help), .letter = 'h', .help = "show this help"},
    {0},
};
