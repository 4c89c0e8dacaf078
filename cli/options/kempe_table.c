#include "cli/options/option_table.h"

#include <limits.h>

static const char *const MOVE_KINDS[] = {"kempe", "single", NULL};
static const char *const SOLUTION_LAYOUTS[] = {"auto", "event-slot", "slot-room", NULL};

const Option KEMPE_OPTIONS[] = {
    {"rooms", NULL, SAMPLE | RECONFIGURE | CONNECTIVITY, STORED(FLAG, kempe.rooms),
     .help = "obey the rooms and precedences of a CB-CTT or .tim instance"},
    {"rooms", NULL, VERIFY, STORED(FLAG, kempe.rooms),
     .help = "hold moves to the rooms even if they were written without"},
    {"samples", "K", CONNECTIVITY, STORED(COUNT, kempe.samples), .high = 10000,
     .help = "timetables to sample and join for an unknown verdict (8, for up to 5 s)"},
    {"solution", "FILE", CONNECTIVITY, STORED(TEXTS, kempe.solutions),
     .help = "add a timetable of your own to the samples; may be repeated"},
    {"evidence", "FILE", CONNECTIVITY, STORED(TEXT, kempe.evidence_file),
     .help = "write those timetables and their moves, for 'subdeg verify'"},
    {"proof-time", "SECONDS", CONNECTIVITY, STORED(SECONDS, kempe.proof_time),
     .help = "the most for the proof; the samples get the rest of --time-limit"},
    {"figure", "FILE", CONNECTIVITY, STORED(TEXT, kempe.figure),
     .help = "draw the verdict's timetables as SVG"},
    {"count", "K", SAMPLE, STORED(COUNT, count), .low = 1, .high = INT_MAX,
     .help = "the number of timetables (1)"},
    {"output", "FOLDER", SAMPLE, STORED(TEXT, output), .letter = 'o',
     .help = "write a file for each (one timetable to standard output)"},
    {"moves", NULL, CONNECTIVITY, STORED(CHOICE, kempe.moves), .choices = MOVE_KINDS,
     .help = "explore Kempe exchanges or single recolourings (kempe)"},
    {"output", "FILE", CONNECTIVITY, STORED(TEXT, output), .letter = 'o',
     .help = "write the explored graph as DOT"},
    {"output", "FILE", RECONFIGURE, STORED(TEXT, output), .letter = 'o',
     .help = "write the moves, or the proof that none exist, for 'subdeg verify'"},
    {"certificate", "FILE", RECONFIGURE, STORED(TEXT, output), .help = "the same as --output"},
    {"max-moves", "N", RECONFIGURE, STORED(COUNT, kempe.max_moves), .high = INT_MAX / 4,
     .help = "the longest list of moves (100000)"},
    {"max-states", "N", CONNECTIVITY | RECONFIGURE, STORED(COUNT, kempe.max_states), .low = 1,
     .high = INT_MAX / 4, .help = "the most timetables to enumerate (200000)"},
    {"solution-format", NULL, RECONFIGURE | CONNECTIVITY, STORED(CHOICE, kempe.solution_format),
     .choices = SOLUTION_LAYOUTS, .help = "what two numbers a line mean for a .tim instance"},
    {0},
};
