/* Writes a timetable in the usual solution format of its instance, which read_solution takes. */
#ifndef FORMATS_WRITERS_SOLUTION_WRITER_H
#define FORMATS_WRITERS_SOLUTION_WRITER_H

#include "model/instance.h"

/* Without the dot. */
const char *solution_extension(const Instance *instance);

/* Gives as many events as it can a suitable room of their own, and the others the first room. The
 * caller checks the stream for errors. */
subdeg_status write_solution(FILE *out, const Instance *instance, const int *slot_of,
                             subdeg_error *error);

#endif
