/* Titles for the two ends of an edge. */
#ifndef FORMATS_TITLES_TITLE_PAIRS_H
#define FORMATS_TITLES_TITLE_PAIRS_H

#include "formats/titles/titles.h"

typedef enum {
  PAIR_NONE,
  PAIR_SHORT,    /* "u" and "v": as likely two names */
  PAIR_POSSIBLE, /* "left" and "right", or "gene1" and "gene2" */
  PAIR_KNOWN     /* "source" and "target", or "exam_a" and "exam_b" */
} TitlePair;

/* How well two cells, in either order, would title the ends of an edge. `stem`, if not NULL, gets
 * what they have in common. */
TitlePair read_title_pair(const char *left, const char *right, PlainTitle *stem);

/* Whether they differ as those of two like things do, such as "x" and "y", or "p1" and "p2". */
bool are_paired_titles(const char *left, const char *right);

/* Looks for a known pair among a row's cells. */
bool find_titled_columns(char *const *cells, int count, int columns[2]);

#endif
