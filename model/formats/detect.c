#include "model/formats/formats.h"

#include <limits.h>
#include <string.h>
#include <strings.h>

/* What the lines in view look like, comments aside. */
typedef struct {
  int lines, first_words, fewest_words, most_words;
  int later_single_words; /* lines after the first with one word */
  bool all_digits, zero_padded;
  InputFormat marked; /* by a keyword that no other format has */
  bool graph6_first;
} Shape;

static bool is_problem_line(const char *line) {
  static const char *const kinds[] = {"edge", "edges", "col", "band"};
  if ((line[0] != 'p' && line[0] != 'P') || !strspn(line + 1, " \t"))
    return false;
  const char *kind = line + 1 + strspn(line + 1, " \t");
  size_t length = strcspn(kind, " \t\r\n");
  const char *count = kind + length + strspn(kind + length, " \t");
  for (size_t i = 0; i < COUNT_OF(kinds); i++)
    if (length == strlen(kinds[i]) && strncasecmp(kind, kinds[i], length) == 0)
      return *count >= '0' && *count <= '9';
  return false;
}

static void observe_line(Shape *shape, const char *line, size_t length, bool whole) {
  if (shape->lines == 0) {
    if (strncasecmp(line, "Name:", strlen("Name:")) == 0)
      shape->marked = FORMAT_CTT;
    if (starts_with(line, ">>graph6<<") || starts_with(line, ">>sparse6<<"))
      shape->marked = FORMAT_GRAPH6;
    shape->graph6_first = whole ? looks_like_graph6(line, length) : strchr("~:", *line) != NULL;
  }
  if (is_problem_line(line))
    shape->marked = FORMAT_DIMACS;
  if (!whole && shape->lines > 0)
    return;
  int words = 0;
  for (const char *word = line; word < line + length; words++) {
    size_t size = strcspn(word, " \t\r\n");
    shape->all_digits &= strspn(word, "-0123456789") == size;
    shape->zero_padded |= size > 1 && *word == '0';
    word += size + strspn(word + size, " \t");
  }
  if (shape->lines++ == 0)
    shape->first_words = words;
  else
    shape->later_single_words += words == 1;
  shape->fewest_words = min_int(shape->fewest_words, words);
  shape->most_words = max_int(shape->most_words, words);
}

static Shape observe(const Source *source) {
  Shape shape = {.fewest_words = INT_MAX, .all_digits = true};
  for (const char *line = source_peek(source); !shape.marked;) {
    line += strspn(line, " \t\r\n");
    size_t length = strcspn(line, "\r\n"), trimmed = length;
    if (!length)
      break;
    while (line[trimmed - 1] == ' ' || line[trimmed - 1] == '\t')
      trimmed--;
    if (!is_comment(line))
      observe_line(&shape, line, trimmed, line[length] || source->at_end);
    line += length;
  }
  return shape;
}

static bool has_crs(const Source *source, const ReadOptions *options) {
  SCOPED(text_free) Text crs_path = {0};
  find_crs_beside(source->name, &crs_path);
  return options->crs_path || crs_path.length > 0;
}

/* Rows of numbers could be a .tim, students with their exams, or edges with weights. */
static InputFormat numeric_format(const Shape *shape, bool crs_exists) {
  if (crs_exists)
    return FORMAT_TORONTO;
  if (shape->first_words == 4 && !shape->zero_padded && shape->lines > 1 &&
      shape->later_single_words == shape->lines - 1)
    return FORMAT_TIM;
  if (shape->fewest_words == 2 && shape->most_words == 2)
    return FORMAT_EDGES;
  if (shape->zero_padded)
    return FORMAT_TORONTO;
  return shape->fewest_words == 3 && shape->most_words == 3 ? FORMAT_EDGES : FORMAT_AUTO;
}

subdeg_status detect_format(const Source *source, const ReadOptions *options, InputFormat *format,
                            subdeg_error *error) {
  Shape shape = observe(source);
  FileName name = split_file_name(source->name);
  *format = shape.marked ? shape.marked : format_from_word(name.extension.text);
  if (*format)
    return SUBDEG_OK;
  if (strcasecmp(name.extension.text, "crs") == 0)
    return SOURCE_FAIL(source, error, "a .crs file lists only exams; give the .stu file instead");
  if (strcasecmp(name.extension.text, "sol") == 0 || strcasecmp(name.extension.text, "sln") == 0)
    return SOURCE_FAIL(source, error,
                       "this looks like a timetable, not an instance; see --input-format");
  if (shape.graph6_first)
    *format = FORMAT_GRAPH6;
  else if (shape.lines > 0 && shape.all_digits)
    *format = numeric_format(&shape, has_crs(source, options));
  else
    *format = FORMAT_EDGES;
  if (!*format)
    return SOURCE_FAIL(
        source, error,
        "rows of %d to %d numbers could be an edge list, Toronto students or a .tim; "
        "choose with --input-format edges, toronto or tim",
        shape.fewest_words, shape.most_words);
  return SUBDEG_OK;
}
