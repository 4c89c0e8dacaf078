/* Tables that add lectures and unavailable slots to an instance that has neither. */
#ifndef FORMATS_TIMETABLES_SIDE_FILES_H
#define FORMATS_TIMETABLES_SIDE_FILES_H

#include "formats/read_options.h"
#include "model/draft.h"

/* Applies options->lectures_path and options->unavailable_path, where they are set. */
subdeg_status read_side_files(const ReadOptions *options, Draft *draft, subdeg_error *error);

#endif
