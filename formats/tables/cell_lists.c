/* Splits a cell into names, and finds the separator that the cells of a column use. */
#include "formats/tables/cell_lists.h"

#include "base/text/words.h"
#include "formats/self_checks/markers.h"
#include "model/instance.h"

#include <string.h>

const char *open_list(char **cell, const char *separator) {
  char *text = *cell;
  if (strcmp(separator, ANY_SEPARATOR) == 0)
    separator = strpbrk(text, ";|") ? ";|" : ",";
  size_t length = strlen(text);
  if (*separator == ' ' && length && text[length - 1] == ';') /* nauty closes a list so */
    text[--length] = '\0';
  if ((*separator == ',' || *separator == ' ') && is_in_brackets(text)) {
    char *close = text + length - 1;
    *close = '\0';
    for (char *c = text[1] == '\'' ? text : close; (c = strchr(c, '\''));)
      *c = '"';
    ++*cell;
  }
  return strcmp(separator, " ") == 0 ? " \t" : separator;
}

char *next_piece(char **cursor, const char *separator) {
  if (!separator[1] || strcmp(separator, ";|") == 0 || strcmp(separator, " \t") == 0)
    return next_field(cursor, separator);
  char *piece = *cursor, *end = strstr(piece, separator);
  if (!*piece)
    return NULL;
  *cursor = end ? end + strlen(separator) : piece + strlen(piece);
  if (end)
    *end = '\0';
  return trimmed(piece);
}

subdeg_status collect_pieces(const Names *cells, const char *separator, Names *pieces,
                             subdeg_error *error) {
  for (int i = 0, number; i < cells->count; i++) {
    Name copy;
    char *rest = memcpy(copy.text, names_at(cells, i), strlen(names_at(cells, i)) + 1);
    const char *marks = open_list(&rest, separator);
    for (const char *piece; (piece = next_piece(&rest, marks));)
      if (*piece)
        TRY(names_intern(pieces, piece, &number, error));
  }
  return SUBDEG_OK;
}

bool is_list_separator(const char *separator) {
  return strchr(";|,\n", *separator) != NULL;
}

/* What splitting the cells of a column at one separator gives. */
typedef struct {
  int lists;     /* cells of several pieces */
  int composed;  /* those whose pieces are all cells too */
  int touched;   /* those with one such piece */
  int printed;   /* those in square brackets */
  int recurring; /* pieces that were seen before */
  int mixed;     /* distinct pieces that stand both first and later */
  int pieces;    /* distinct ones */
  int example;   /* a cell to show to the user */
} PieceCounts;

static subdeg_status count_pieces(const Names *cells, const char *separator, PieceCounts *counts,
                                  subdeg_error *error) {
  SCOPED(names_free) Names pieces = {0};
  enum { FIRST = 1, LATER = 2 };
  SCOPED(ints_free) Ints places = {0}; /* by piece: where in a cell it has stood, as those bits */
  for (int i = 0; i < cells->count; i++) {
    if (!strstr(names_at(cells, i), separator))
      continue;
    Name copy;
    char *rest = memcpy(copy.text, names_at(cells, i), strlen(names_at(cells, i)) + 1);
    const char *marks = open_list(&rest, separator);
    int count = 0, known = 0, number;
    for (const char *piece; (piece = next_piece(&rest, marks));) {
      if (!*piece)
        continue;
      bool is_cell = names_find(cells, piece) >= 0;
      TRY(names_intern(&pieces, piece, &number, error));
      counts->recurring += is_cell || (size_t)number < places.count;
      if ((size_t)number == places.count)
        ints_push(&places, 0);
      if (places.failed || !places.at)
        return FAIL_NO_MEMORY(error);
      int place = count++ ? LATER : FIRST;
      counts->mixed += places.at[number] == (place == FIRST ? LATER : FIRST);
      places.at[number] |= place;
      known += is_cell;
    }
    if (count > 1 && (!counts->lists || (known && !counts->touched)))
      counts->example = i;
    counts->lists += count > 1;
    counts->composed += count > 1 && known == count;
    counts->touched += count > 1 && known;
    counts->printed +=
        count > 1 && *names_at(cells, i) == '[' && is_in_brackets(names_at(cells, i));
  }
  counts->pieces = pieces.count;
  return SUBDEG_OK;
}

static bool shows_sign(const PieceCounts *counts, const char *separator, ListSign least) {
  if (is_list_separator(separator) && (*separator == ',' ? counts->composed : counts->touched))
    return true;
  if (least == PIECES_ARE_SURE_NAMES || !counts->lists)
    return false;
  if (2 * counts->composed >= counts->lists ||
      (counts->printed == counts->lists && counts->recurring) ||
      (2 * counts->mixed >= counts->pieces && counts->pieces <= counts->lists))
    return true;
  return least == PIECES_MIX ? counts->mixed : least == PIECES_RECUR && counts->recurring;
}

subdeg_status find_list(const Names *cells, ListSign least, FoundList *found, subdeg_error *error) {
  /* The later ones are often part of a name. */
  static const char *const separators[] = {";", "|",  "\n",    ",",  "；", "，",  "、", "/",
                                           "+", "&",  " and ", "--", "->", " - ", "~",  "^",
                                           "*", "\\", " ",     ":",  "#",  "-",   "_"};
  enum { LIST_SEPARATORS = 4 }; /* the first ones, which seldom are */
  *found = (FoundList){NULL, NULL};
  size_t count = least == PIECES_ARE_SURE_NAMES ? LIST_SEPARATORS : COUNT_OF(separators);
  for (size_t i = 0; cells->count && i < count && !found->separator; i++) {
    PieceCounts counts = {0};
    if (memmem(cells->text.at, cells->text.length, separators[i], strlen(separators[i])))
      TRY(count_pieces(cells, separators[i], &counts, error));
    if (shows_sign(&counts, separators[i], least))
      *found = (FoundList){separators[i], names_at(cells, counts.example)};
  }
  return SUBDEG_OK;
}
