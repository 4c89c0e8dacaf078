/* Archives, workbooks and other files that people mistake for text. */
#ifndef BASE_TEXT_BINARY_FILES_H
#define BASE_TEXT_BINARY_FILES_H

#include <stddef.h>

/* Says what a file with this start is, and what to do instead; NULL if it is none of them. */
const char *describe_binary_file(const char *bytes, size_t length);

#endif
