/* What the searches count as small. */
#ifndef CONNECTIVITY_SEARCH_SIZES_H
#define CONNECTIVITY_SEARCH_SIZES_H

/* In courses. A small part is worked on until nothing is left to try, and a larger one only for as
 * long as that gains. A higher limit decides more parts, and delays more answers of "unknown". */
enum { SMALL_PART = 64 };

/* The states of an enumeration that is tried again and again. More would end a proof sooner, but
 * most such tries fail, and each then costs them all. */
enum { QUICK_STATES = 2000 };

#endif
