/* Rows of neighbours prove themselves by how they list each pair of vertices. */
#ifndef FORMATS_SELF_CHECKS_SYMMETRY_H
#define FORMATS_SELF_CHECKS_SYMMETRY_H

#include "model/draft.h"

typedef enum {
  LISTED_UNEVENLY,
  LISTED_ONCE, /* always in the earlier of its two rows, or always in the later */
  LISTED_TWICE /* from both ends */
} PairListing;

/* In draft->conflicts, a pair (v, v) opens the row of v, and pairs (v, neighbour) follow. Each
 * neighbour needs one row of its own. Unless `is_whole`, these are only the first rows of a file,
 * and neighbours without a row do not count. */
subdeg_status find_pair_listing(const Draft *draft, bool is_whole, PairListing *listing,
                                subdeg_error *error);

#endif
