/* Input limits. docs/formats.md states them for users. */
#ifndef MODEL_LIMITS_H
#define MODEL_LIMITS_H

#define MAX_EVENTS 100000000
#define MAX_SLOTS 1000000
#define MAX_STORED_PAIRS 1000000000LL /* conflicts between courses, or unavailabilities */
#define MAX_NAME_BYTES 1000
#define MAX_LINE_BYTES (64LL << 20)
#define MAX_INPUT_BYTES (8LL << 30) /* after decompression */

/* A vertex name is a course name with a lecture number, or a slot name. */
#define NAME_CAPACITY (MAX_NAME_BYTES + 32)

#endif
