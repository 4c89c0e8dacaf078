/* The options of `connectivity`, `reconfigure` and `sample`. */
#include "cli/options/option_table.h"

#include "base/text/words.h"
#include "formats/solution.h"

#include <limits.h>

/* Only `connectivity` takes several. */
static subdeg_status parse_moves(const Option *option, char *list, void *field,
                                 subdeg_error *error) {
  NeighbourhoodList *moves = field;
  TRY(parse_neighbourhoods(list, moves, error));
  if (moves->count > 1 && option->commands != CONNECTIVITY)
    return FAIL(error, SUBDEG_BAD_INPUT, EXPECTED_ONE_NEIGHBOURHOOD);
  return SUBDEG_OK;
}

/* --room-count implies --rooms. */
static subdeg_status parse_room_count(const Option *option, char *word, void *field,
                                      subdeg_error *error) {
  ConnectivityOptions *connectivity = field;
  TRY(parse_count(word, option->low, option->high, &connectivity->room_count, error));
  connectivity->rooms = true;
  return SUBDEG_OK;
}

const Option CONNECTIVITY_OPTIONS[] = {
    {"moves", NULL, CONNECTIVITY, STORED(CUSTOM, connectivity.moves), .parse = parse_moves,
     .choice_name = neighbourhood_name,
     .help = "the search's moves: Kempe exchanges, single moves, or those and swaps (kempe). A "
             "list, or 'all', gives a row for each"},
    {"moves", NULL, RECONFIGURE, STORED(CUSTOM, connectivity.moves), .parse = parse_moves,
     .choice_name = neighbourhood_name,
     .help = "Kempe exchanges, single moves, or those and swaps (kempe)"},
    {"room-count", "N", SAMPLE | RECONFIGURE | CONNECTIVITY | VERIFY | EXPORT,
     STORED(CUSTOM, connectivity), .parse = parse_room_count, .low = 1, .high = MAX_EVENTS,
     .help = "--rooms, with N rooms that suit every event in place of the file's"},
    {"rooms", NULL, SAMPLE | RECONFIGURE | CONNECTIVITY, STORED(FLAG, connectivity.rooms),
     .help = "obey the rooms and precedences of a CB-CTT or .tim instance"},
    {"rooms", NULL, VERIFY, STORED(FLAG, connectivity.rooms),
     .help = "hold moves to the rooms even if they were written without"},
    {"work-limit", "N", SAMPLE | RECONFIGURE | CONNECTIVITY, STORED(WORK, connectivity.work_limit),
     .help = "stop after N units of work, about 1000 a second; repeats exactly (none)"},
    {"samples", "K", CONNECTIVITY, STORED(COUNT, connectivity.samples), .high = LARGEST_SAMPLES,
     .help = "timetables to sample and join for an unknown verdict (8, for about 5 s)"},
    {"solution", "FILE", CONNECTIVITY, STORED(TEXTS, connectivity.solutions),
     .help = "add a timetable of your own to the samples; may be repeated"},
    {"evidence", "FILE", CONNECTIVITY, STORED(TEXT, connectivity.evidence_file),
     .help = "write those timetables and their moves, for 'subdeg verify'"},
    {"proof-time", "SECONDS", CONNECTIVITY, STORED(SECONDS, connectivity.proof_time),
     .help = "stop the proof then; the samples go on until --time-limit"},
    {"figure", "FILE", CONNECTIVITY, STORED(TEXT, connectivity.figure),
     .help = "draw the verdict's timetables as SVG"},
    {"count", "K", SAMPLE, STORED(COUNT, count), .low = 1, .high = INT_MAX,
     .help = "the number of timetables (1)"},
    {"output", "FOLDER", SAMPLE, STORED(TEXT, output), .letter = 'o',
     .help = "write a file for each (one timetable to standard output)"},

    {"output", "FILE", CONNECTIVITY, STORED(TEXT, output), .letter = 'o',
     .help = "write the explored graph as DOT"},
    {"output", "FILE", RECONFIGURE, STORED(TEXT, output), .letter = 'o',
     .help = "write the moves, or the proof that none exist, for 'subdeg verify'"},
    {"certificate", "FILE", RECONFIGURE, STORED(TEXT, output), .help = "the same as --output"},
    {"max-moves", "N", RECONFIGURE, STORED(COUNT, connectivity.max_moves),
     .high = LARGEST_MAX_MOVES,
     .help = "the longest list of moves (100000, and 100 more for each event)"},
    {"max-states", "N", CONNECTIVITY | RECONFIGURE, STORED(COUNT, connectivity.max_states),
     .low = 1, .high = LARGEST_MAX_STATES, .help = "the most timetables to enumerate (200000)"},
    {"solution-format", NULL, RECONFIGURE | CONNECTIVITY,
     STORED(CHOICE, connectivity.solution_format), .choices = SOLUTION_LAYOUTS,
     .help = "what two numbers a line mean for a .tim instance"},
    {0},
};
