/* From a source to a draft: the format's parser, and what the options add to any format. */
#ifndef FORMATS_PARSE_H
#define FORMATS_PARSE_H

#include "formats/detect.h"

subdeg_status parse_instance(Source *source, const ReadOptions *options, const Detection *detected,
                             Draft *draft, subdeg_error *error);

#endif
