/* Lists of vertex names, as in a fixed set or an ordering. */
#ifndef FORMATS_NAME_LIST_H
#define FORMATS_NAME_LIST_H

#include "formats/json/document.h"

typedef subdeg_status NameParser(const Instance *, char *, Ints *, subdeg_error *);

/* Appends the vertices of H_G named in `text`, which it overwrites. Commas, semicolons or spaces
 * separate names; double quotes protect them. */
subdeg_status parse_vertex_names(const Instance *instance, char *text, Ints *vertices,
                                 subdeg_error *error);

/* The same for each line of a file that is not a comment. */
subdeg_status read_vertex_names(const Instance *instance, const char *path, Ints *vertices,
                                subdeg_error *error);

/* Reads names that may not repeat, or the "ordering" of a JSON object such as a certificate. */
subdeg_status read_ordering(const Instance *instance, const char *path, Ints *ordering,
                            subdeg_error *error);

typedef subdeg_status JsonNameReader(const Instance *, const json_t *, Ints *, subdeg_error *);

/* Has `read` fill `numbers` from a JSON object that the user may have written. The names in it are
 * tried exactly, and then tidied, as those of an instance from a text file were. */
subdeg_status read_json_names(const Instance *instance, Source *source, JsonNameReader *read,
                              Ints *numbers, subdeg_error *error);

/* Appends the pair "A:B", "A<B", "A,B" or "A B". */
subdeg_status parse_precedence(const Instance *instance, char *text, Ints *pairs,
                               subdeg_error *error);
subdeg_status read_precedences(const Instance *instance, const char *path, Ints *pairs,
                               subdeg_error *error);

#endif
