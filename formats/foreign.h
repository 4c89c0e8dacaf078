/* Text formats that subdeg recognises only to say what to do instead. */
#ifndef FORMATS_FOREIGN_H
#define FORMATS_FOREIGN_H

#include "formats/preview.h"

/* What the file is, and what to do; NULL if it is none of them. */
const char *describe_foreign_text(const Preview *preview);

#endif
