#include "model/formats/formats.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static const struct {
  Parser *parse;
  const char *words[6];
} FORMATS[] = {
    [FORMAT_AUTO] = {NULL, {"auto"}},
    [FORMAT_CTT] = {parse_ctt, {"ctt", "ectt", "cbctt"}},
    [FORMAT_TIM] = {parse_tim, {"tim"}},
    [FORMAT_DIMACS] = {parse_dimacs, {"dimacs", "col", "clq"}},
    [FORMAT_TORONTO] = {parse_toronto, {"toronto", "stu"}},
    [FORMAT_EDGES] = {parse_edges, {"edges", "edgelist", "edge", "el", "csv"}},
    [FORMAT_GRAPH6] = {parse_graph6, {"graph6", "sparse6", "g6", "s6"}},
};

InputFormat format_from_word(const char *word) {
  for (size_t format = 0; format < COUNT_OF(FORMATS); format++)
    for (const char *const *known = FORMATS[format].words; *known; known++)
      if (strcasecmp(word, *known) == 0)
        return (InputFormat)format;
  return FORMAT_AUTO;
}

Parser *format_parser(InputFormat format) {
  return FORMATS[format].parse;
}

const char *format_name(InputFormat format) {
  return (size_t)format < COUNT_OF(FORMATS) ? FORMATS[format].words[0] : NULL;
}

FileName split_file_name(const char *path) {
  FileName name = {0};
  const char *slash = strrchr(path, '/');
  snprintf(name.stem.text, sizeof name.stem.text, "%s", slash ? slash + 1 : path);
  char *dot = strrchr(name.stem.text, '.');
  if (dot && dot > name.stem.text && strcasecmp(dot, ".gz") == 0) {
    *dot = '\0';
    dot = strrchr(name.stem.text, '.');
  }
  if (dot && dot > name.stem.text) {
    memcpy(name.extension.text, dot + 1, strlen(dot));
    *dot = '\0';
  }
  return name;
}
