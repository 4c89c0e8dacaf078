/* Recognises brackets, links and other syntax that must not be taken for names. */
#include "formats/self_checks/markers.h"

#include "base/text/words.h"

#include <string.h>

bool is_link(const char *cell) {
  static const char *const links[] = {"--", "-", "---", "->", "-->", "<-", "<->", "=>", NULL};
  return is_punctuation(*cell) && is_one_of(cell, links);
}

bool is_bare_syntax(const char *cell) {
  return *cell && !cell[strspn(cell, "-<>=:;,()[]{}")];
}

bool has_syntax(const char *cell) {
  int open_brackets = 0;
  char last = '\0';
  for (const char *c = cell; *c; c++) {
    open_brackets += (*c == '(' || *c == '[' || *c == '{') - (*c == ')' || *c == ']' || *c == '}');
    last = *c;
  }
  return open_brackets || last == ':' || last == ';' || last == ',' || is_bare_syntax(cell) ||
         starts_with(cell, "{'");
}

bool have_syntax(const Names *names) {
  /* Fewer would let more misread files pass; more would refuse real names with brackets. */
  enum { NAMES_FOR_AN_ODD_ONE = 10 };
  int odd = 0;
  for (int i = 0; i < names->count; i++) {
    if (is_bare_syntax(names_at(names, i)))
      return true;
    odd += has_syntax(names_at(names, i));
  }
  return odd > names->count / NAMES_FOR_AN_ODD_ONE;
}

bool is_in_brackets(const char *cell) {
  const char *close = *cell == '[' || *cell == '{' ? strpbrk(cell, "]}")
                      : starts_with(cell, "('")    ? strchr(cell, ')')
                                                   : NULL;
  return close && !close[1];
}

bool has_bipartite_marker(const Source *source) {
  const char *text = source_peek(source);
  text += strspn(text, " \t\r\n");
  if (*text != '%')
    return false;
  text += 1 + strspn(text + 1, " \t");
  return starts_with(text, "bip") && strchr(" \t\r\n", text[strlen("bip")]);
}
