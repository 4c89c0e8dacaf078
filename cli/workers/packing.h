/* An instance laid out in one block of memory, for a worker that was forked before it was read. One
 * walk over its arrays measures it, packs it and opens it. */
#ifndef CLI_WORKERS_PACKING_H
#define CLI_WORKERS_PACKING_H

#include "model/instance.h"

typedef struct {
  enum { PACKER_MEASURE, PACKER_PACK, PACKER_UNPACK } action;
  char *block; /* aligned for any type */
  size_t used;
} Packer;

/* Passes one array, which may be NULL, and returns where it is to be read from now on. */
void *packer_visit_array(Packer *packer, void *items, size_t bytes);

/* These pass the arrays of a struct that has itself been copied. Once opened, it points into the
 * block: it can be read, but neither grown nor freed. */
void packer_visit_ints(Packer *packer, Ints *ints);
void packer_visit_text(Packer *packer, Text *text);
void packer_visit_instance(Packer *packer, Instance *instance);

#endif
