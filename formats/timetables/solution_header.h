/* The header of a timetable, which says what its columns hold. */
#ifndef FORMATS_TIMETABLES_SOLUTION_HEADER_H
#define FORMATS_TIMETABLES_SOLUTION_HEADER_H

#include "formats/timetables/slots.h"

typedef struct {
  long long line; /* 0 if there is no header that names the columns */
  char separator;
  int count;
  int event, room; /* -1 for a column that it lacks */
  SlotColumns when;
  int running_slot; /* a column titled 'slot', which may count straight through the days; or -1 */
} SolutionHeader;

/* Looks among the first lines, and leaves them unread. */
subdeg_status find_solution_header(const Source *source, SolutionHeader *header,
                                   subdeg_error *error);

#endif
