/* Tells the formats apart. */
#ifndef MODEL_FORMATS_DETECT_H
#define MODEL_FORMATS_DETECT_H

#include "model/formats/formats.h"

/* Decides by the content where that is unmistakable, else by the extension, else by the shape of
 * the first lines. */
subdeg_status detect_format(const Source *source, const ReadOptions *options, InputFormat *format,
                            subdeg_error *error);

#endif
