/* An instance laid out in one block of memory, for a worker that was forked before it was read. One
 * walk over its arrays measures it, packs it and opens it. */
#ifndef CLI_BATCH_CREW_PARCEL_H
#define CLI_BATCH_CREW_PARCEL_H

#include "model/instance.h"

typedef struct {
  enum { PARCEL_MEASURE, PARCEL_PACK, PARCEL_OPEN } action;
  char *block; /* aligned for any type */
  size_t used;
} Parcel;

/* Passes one array, which may be NULL, and returns where it is to be read from now on. */
void *parcel_array(Parcel *parcel, void *items, size_t bytes);

/* These pass the arrays of a struct that has itself been copied. Once opened, it points into the
 * block: it can be read, but neither grown nor freed. */
void parcel_ints(Parcel *parcel, Ints *ints);
void parcel_text(Parcel *parcel, Text *text);
void parcel_instance(Parcel *parcel, Instance *instance);

#endif
