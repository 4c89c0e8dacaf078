/* Several names in one cell. */
#ifndef FORMATS_TABLES_CELL_LISTS_H
#define FORMATS_TABLES_CELL_LISTS_H

#include "base/names.h"

/* Splits at semicolons and bars, or at commas in a cell without those. */
#define ANY_SEPARATOR "auto"

/* Prepares a cell for next_piece, and gives the separator for that. Drops the brackets of a list
 * such as ['A', 'B']. */
const char *open_list(char **cell, const char *separator);

/* The next trimmed name, or NULL. */
char *next_piece(char **cursor, const char *separator);

/* Adds the names in the `cells` to `pieces`. */
subdeg_status collect_pieces(const Names *cells, const char *separator, Names *pieces,
                             subdeg_error *error);

/* Whether the separator is seldom part of a name: a semicolon, a bar, a comma or a line end. */
bool is_list_separator(const char *separator);

/* What speaks for lists, from the weakest sign to the strongest. */
typedef enum {
  PIECES_RECUR,         /* as in "MATH 101" and "MATH 102" too */
  PIECES_MIX,           /* one comes first in a cell, and later in another */
  PIECES_ARE_NAMES,     /* they are also whole cells, or most of them mix */
  PIECES_ARE_SURE_NAMES /* and are split at a list separator */
} ListSign;

typedef struct {
  const char *separator; /* NULL if the sign is not there */
  const char *example;
} FoundList;

/* Looks for a separator at which the distinct `cells` of a column show that sign at least.
 */
subdeg_status find_list(const Names *cells, ListSign least, FoundList *found, subdeg_error *error);

#endif
