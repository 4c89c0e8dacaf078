/* Input limits. docs/reference/formats.md states them for users. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

#ifndef MAX_EVENTS /* the fuzzers set smaller ones */
#define MAX_EVENTS 100000000
#define MAX_SLOTS 1000000
#define MAX_STORED_PAIRS 1000000000LL /* conflicts between courses, or unavailabilities */
#endif
#define MAX_NAME_BYTES 1000
#define MAX_LINE_BYTES (64LL << 20)
#define MAX_INPUT_BYTES (8LL << 30) /* after decompression */

/* Defaults that the command and the library share. Larger ones decide more instances, and ask more
 * of the machine. */
#define DEFAULT_MEMORY_BYTES (sizeof(void *) > 4 ? 4LL << 30 : 2LL << 30)
#define DEFAULT_MAX_STATES 200000

/* A vertex name is a course name with a lecture number, or a slot name. */
#define NAME_CAPACITY (MAX_NAME_BYTES + 32)

#endif
