#include "model/formats/tables/cell_lists.h"

#include "model/formats/proofs/markers.h"
#include "model/instance.h"
#include "model/text/words.h"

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

bool is_list_mark(const char *separator) {
  return strchr(";|,\n", *separator) != NULL;
}

typedef struct {
  int lists;     /* cells of several pieces */
  int composed;  /* those whose pieces are all cells too */
  int touched;   /* those with one such piece */
  int printed;   /* those in square brackets */
  int recurring; /* pieces that were seen before */
  int mixed;     /* distinct pieces that stand both first and later */
  int pieces;    /* distinct ones */
  int example;
} Tally;

static subdeg_status tally_pieces(const Names *cells, const char *separator, Tally *tally,
                                  subdeg_error *error) {
  SCOPED(names_free) Names pieces = {0};
  SCOPED(ints_free) Ints places = {0};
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
      tally->recurring += is_cell || (size_t)number < places.count;
      if ((size_t)number == places.count)
        ints_push(&places, 0);
      if (places.failed || !places.at)
        return FAIL_NO_MEMORY(error);
      int place = count++ ? 2 : 1;
      tally->mixed += places.at[number] == 3 - place;
      places.at[number] |= place;
      known += is_cell;
    }
    if (count > 1 && (!tally->lists || (known && !tally->touched)))
      tally->example = i;
    tally->lists += count > 1;
    tally->composed += count > 1 && known == count;
    tally->touched += count > 1 && known;
    tally->printed += count > 1 && *names_at(cells, i) == '[' && is_in_brackets(names_at(cells, i));
  }
  tally->pieces = pieces.count;
  return SUBDEG_OK;
}

static bool shows(const Tally *tally, const char *separator, ListSign least) {
  if (is_list_mark(separator) && (*separator == ',' ? tally->composed : tally->touched))
    return true;
  if (least == PIECES_ARE_NAMES_AT_MARKS || !tally->lists)
    return false;
  if (2 * tally->composed >= tally->lists || (tally->printed == tally->lists && tally->recurring) ||
      (2 * tally->mixed >= tally->pieces && tally->pieces <= tally->lists))
    return true;
  return least == PIECES_MIX ? tally->mixed : least == PIECES_RECUR && tally->recurring;
}

subdeg_status find_list(const Names *cells, ListSign least, FoundList *found, subdeg_error *error) {
  /* The later ones are often part of a name. */
  static const char *const separators[] = {";", "|",  "\n",    ",",  "；", "，",  "、", "/",
                                           "+", "&",  " and ", "--", "->", " - ", "~",  "^",
                                           "*", "\\", " ",     ":",  "#",  "-",   "_"};
  enum { MARKS = 4 };
  *found = (FoundList){NULL, NULL};
  size_t count = least == PIECES_ARE_NAMES_AT_MARKS ? MARKS : COUNT_OF(separators);
  for (size_t i = 0; cells->count && i < count && !found->separator; i++) {
    Tally tally = {0};
    if (memmem(cells->text.at, cells->text.length, separators[i], strlen(separators[i])))
      TRY(tally_pieces(cells, separators[i], &tally, error));
    if (shows(&tally, separators[i], least))
      *found = (FoundList){separators[i], names_at(cells, tally.example)};
  }
  return SUBDEG_OK;
}
