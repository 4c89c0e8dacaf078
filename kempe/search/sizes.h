/* What the searches count as small. */
#ifndef KEMPE_SEARCH_SIZES_H
#define KEMPE_SEARCH_SIZES_H

enum { SMALL_PART = 64 /* courses */, QUICK_STATES = 2000 };

#endif
