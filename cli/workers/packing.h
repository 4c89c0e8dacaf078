/* An instance laid out in one block of memory, for a worker that was forked before it was read.
 *
 * One list of its arrays serves three passes, so that they cannot disagree: the first measures the
 * block, the second copies the arrays into it, and the third, in the worker, points the fields of
 * the struct at those copies. */
#ifndef CLI_WORKERS_PACKING_H
#define CLI_WORKERS_PACKING_H

#include "model/instance.h"

typedef struct {
  enum { PACKER_MEASURE, PACKER_PACK, PACKER_UNPACK } action;
  char *block; /* aligned for any type */
  size_t used;
} Packer;

/* Visits one array, which may be NULL, and returns where it is to be read from now on. */
void *packer_visit_array(Packer *packer, void *items, size_t bytes);

/* These visit the arrays of a struct that has itself been copied. Once unpacked, it points into the
 * block: it can be read, but neither grown nor freed. */
void packer_visit_ints(Packer *packer, Ints *ints);
void packer_visit_text(Packer *packer, Text *text);
void packer_visit_instance(Packer *packer, Instance *instance);

#endif
