/* What the searches count as small. */
#ifndef CONNECTIVITY_SEARCH_SIZES_H
#define CONNECTIVITY_SEARCH_SIZES_H

enum { SMALL_PART = 64 /* courses */, QUICK_STATES = 2000 };

#endif
