/* Reads a timetable that is just as write_solution left it: a line "event slot" for each event, in
 * order. Names then count byte for byte, so that even the oddest ones come back. Other files are
 * tidied first, and their names could be taken for comments, headers or each other. */
#ifndef FORMATS_TIMETABLES_AS_WRITTEN_H
#define FORMATS_TIMETABLES_AS_WRITTEN_H

#include "base/text/source.h"
#include "model/instance.h"

/* `is_read` says whether the file is such a one; if not, `slot_of` holds nothing of use. Either way
 * the source stays unread. */
subdeg_status read_as_written(const Instance *instance, Source *source, int *slot_of, bool *is_read,
                              subdeg_error *error);

#endif
