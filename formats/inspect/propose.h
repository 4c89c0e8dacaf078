/* Finds the ways to cut a file into cells, and has layouts proposed for each. */
#ifndef FORMATS_INSPECT_PROPOSE_H
#define FORMATS_INSPECT_PROPOSE_H

#include "formats/inspect/proposals.h"

/* Looks at what source_peek has in view. Of the options, those that say how to find the
 * cells count, and the columns of students and courses. */
subdeg_status propose_layouts(const Source *source, const ReadOptions *options,
                              Proposals *proposals, subdeg_error *error);

#endif
