/* The table of all readers, and the parts of a file name that choose among them. */
#include "formats/formats.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define FORMAT_ADDRESS(name) &name##_FORMAT,
static const Format *const FORMATS[] = {&(const Format){.words = {"auto"}},
                                        FORMAT_TABLE(FORMAT_ADDRESS)};

InputFormat format_from_hint(const char *extension) {
  for (int format = 0; format < FORMAT_COUNT; format++)
    if (is_one_of(extension, FORMATS[format]->hints))
      return (InputFormat)format;
  return FORMAT_AUTO;
}

InputFormat format_from_word(const char *word) {
  for (int format = 0; format < FORMAT_COUNT; format++)
    if (is_one_of(word, FORMATS[format]->words))
      return (InputFormat)format;
  return format_from_hint(word);
}

Resemblance never_resembles(const Preview *preview) {
  (void)preview;
  return RESEMBLES_NOT;
}

void warn_of_loops(Draft *draft, long long loops) {
  if (loops)
    draft_warn(draft, "dropped %lld self-loop%s", COUNTED(loops));
}

const Format *format_of(InputFormat format) {
  return FORMATS[format];
}

const char *format_name(InputFormat format) {
  return format < FORMAT_COUNT ? FORMATS[format]->words[0] : NULL;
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
  dot = strrchr(name.stem.text, '.');
  if (dot && strcasecmp(name.extension.text, "b") == 0 && format_from_word(dot + 1))
    *dot = '\0'; /* binary DIMACS has two extensions, as in .col.b */
  return name;
}
