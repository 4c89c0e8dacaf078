/* From a source to a draft: the format's parser, and what the options add to any format. */
#ifndef MODEL_FORMATS_PARSE_H
#define MODEL_FORMATS_PARSE_H

#include "model/formats/detect.h"

subdeg_status parse_instance(Source *source, const ReadOptions *options, const Detection *detected,
                             Draft *draft, subdeg_error *error);

#endif
