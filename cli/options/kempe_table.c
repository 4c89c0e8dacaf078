#include "cli/options/option_table.h"

#include <limits.h>

static const char *const MOVE_KINDS[] = {"kempe", "single", NULL};
static const char *const SOLUTION_LAYOUTS[] = {"auto", "event-slot", "slot-room", NULL};

const Option KEMPE_OPTIONS[] = {
    {"rooms", NULL, SAMPLE, STORED(FLAG, kempe.rooms),
     .help = "obey the rooms and precedences of a CB-CTT or .tim instance"},
    {"count", "K", SAMPLE, STORED(COUNT, count), .low = 1, .high = INT_MAX,
     .help = "the number of timetables (1)"},
    {"output", "FOLDER", SAMPLE, STORED(TEXT, output), .letter = 'o',
     .help = "write a file for each (one timetable to standard output)"},
    {"moves", NULL, CONNECTIVITY, STORED(CHOICE, kempe.moves), .choices = MOVE_KINDS,
     .help = "explore Kempe exchanges or single recolourings (kempe)"},
    {"output", "FILE", CONNECTIVITY, STORED(TEXT, output), .letter = 'o',
     .help = "write the explored graph as DOT"},
    {"output", "FILE", RECONFIGURE, STORED(TEXT, output), .letter = 'o',
     .help = "write a move list that 'subdeg verify' replays"},
    {"certificate", "FILE", RECONFIGURE, STORED(TEXT, output), .help = "the same as --output"},
    {"max-moves", "N", RECONFIGURE, STORED(COUNT, kempe.max_moves), .high = INT_MAX / 4,
     .help = "the longest list of moves (100000)"},
    {"max-states", "N", CONNECTIVITY | RECONFIGURE, STORED(COUNT, kempe.max_states), .low = 1,
     .high = INT_MAX / 4, .help = "the most timetables to enumerate (200000)"},
    {"solution-format", NULL, RECONFIGURE, STORED(CHOICE, kempe.solution_format),
     .choices = SOLUTION_LAYOUTS, .help = "what two numbers a line mean for a .tim instance"},
    {0},
};
