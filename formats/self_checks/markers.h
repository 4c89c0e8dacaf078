/* Signs that writers put around names, and what they say about a file. */
#ifndef FORMATS_SELF_CHECKS_MARKERS_H
#define FORMATS_SELF_CHECKS_MARKERS_H

#include "base/names.h"
#include "base/text/source.h"

/* What joins the ends of an edge, as in "u -- v" or "u -> v". */
bool is_link(const char *cell);

/* Whether the cell has nothing but links, brackets and separators, as "{}" or ":" has. */
bool is_bare_syntax(const char *cell);

/* That, or a name with some of it attached, as "7:" or "[3" is. */
bool has_syntax(const char *cell);

/* Whether a reading that gives these names leaves syntax unexplained. A few may just be odd. */
bool have_syntax(const Names *names);

/* Whether brackets enclose the cell as they do a printed list. "(0, 1)" is likelier a vertex. */
bool is_in_brackets(const char *cell);

/* Whether the unread text starts with KONECT's "% bip", under which each side of a graph has its
 * own numbers. */
bool has_bipartite_marker(const Source *source);

#endif
