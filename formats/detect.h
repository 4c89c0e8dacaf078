/* Tells the formats apart. */
#ifndef FORMATS_DETECT_H
#define FORMATS_DETECT_H

#include "formats/formats.h"

typedef struct {
  InputFormat format;
  InputFormat marked; /* what the content is unmistakably, if anything */
  bool is_guess;      /* an edge list against its extension, as nothing else fits */
  bool is_unclear;    /* after a failure: several formats fit */
} Detection;

/* Decides by options->format, else by the content where that is unmistakable, else by the
 * extension, else by the shape of the first lines. */
subdeg_status detect_format(const Source *source, const ReadOptions *options, Detection *found,
                            subdeg_error *error);

#endif
