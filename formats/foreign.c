/* The signs by which GraphML, GML, DOT and other formats that are not read give themselves away. */
#include "formats/foreign.h"

#include "base/text/words.h"
#include "formats/json/instance_json.h"

#include <string.h>
#include <strings.h>

#define AS_EDGES "; save the graph as an edge list or as DIMACS, as NetworkX, igraph and Gephi can"
#define AS_ENROLMENTS "; export a CSV with a student and a course on each row"

static const char *describe_xml(const char *text) {
  static const char *const roots[][2] = {
      {"<graphml", "GraphML" AS_EDGES},
      {"<gexf", "GEXF" AS_EDGES},
      {"<HighSchoolTimetableArchive",
       "XHSTT XML, whose events have durations; export a CSV with a class or teacher as the "
       "student, and an event as the course"},
      {"<problem", "ITC2019 XML, whose classes overlap in time and are not slots" AS_ENROLMENTS},
      {"<Workbook", "a spreadsheet in XML; save the sheet as CSV"},
      {"<html", "a web page; download the raw file"},
      {"<!DOCTYPE html", "a web page; download the raw file"},
      {"<?xml", "XML" AS_ENROLMENTS ", or an edge list"},
  };
  for (size_t i = 0; i < COUNT_OF(roots); i++)
    if (strcasestr(text, roots[i][0]))
      return roots[i][1];
  return NULL;
}

/* The text after `word` and the blanks that follow it, or NULL if it starts otherwise. */
static const char *after_word(const char *text, const char *word) {
  size_t length = strlen(word);
  if (strncasecmp(text, word, length) != 0 || !strchr(" \t\n[{", text[length]))
    return NULL;
  return text + length + strspn(text + length, " \t\n");
}

static bool is_gml(const char *line) {
  while (after_word(line, "Creator") || after_word(line, "Version") || after_word(line, "comment"))
    line = line_after(line);
  const char *rest = after_word(line, "graph");
  return rest && *rest == '[';
}

static bool is_dot(const char *line) {
  const char *rest = after_word(line, "strict");
  line = rest ? rest : line;
  rest = after_word(line, "graph");
  rest = rest ? rest : after_word(line, "digraph");
  if (!rest)
    return false;
  rest += strcspn(rest, "{\n");
  rest += *rest == '\n';
  return *rest == '{' && !strchr("'}", rest[1]); /* NetworkX writes {} after an edge */
}

/* The text after a comment in the style of C, with which igraph opens a DOT file. */
static const char *after_block_comment(const char *text) {
  const char *end = starts_with(text, "/*") ? strstr(text, "*/") : NULL;
  return end ? end + strlen("*/") + strspn(end + strlen("*/"), " \t\n") : text;
}

/* "Graph 1, order 8." and the like, which listg and showg write for people and other programs. */
static bool is_nauty_listing(const char *text) {
  const char *number = after_word(text + (*text == '!'), "Graph");
  const char *rest = number ? number + strspn(number, "0123456789") : NULL;
  const char *assignment = strstr(text, " := Graph<");
  return (rest > number && (starts_with(rest, ", order ") || starts_with(rest, ".\nn="))) ||
         (assignment && assignment < line_after(text));
}

/* LGL has "# VERTEX" above each list of neighbours, so its comments name what other lines do. */
static bool is_lgl(const char *text) {
  /* Comments such as "# 2" may also number the parts of an edge list, but not this many. */
  enum { FEWEST_VERTICES = 3, MOST_LINES = 200 };
  int vertices = 0, lines = 0;
  bool is_any_listed = false;
  for (const char *line = text; *line && lines < MOST_LINES; line = line_after(line), lines++) {
    char listed[64];
    if (!starts_with(line, "# ")) {
      if (line == text)
        return false;
      continue;
    }
    const char *name = line + strlen("# ");
    int length = (int)strcspn(name, " \t\r\n");
    if (!length || !strchr("\r\n", name[length]))
      return false;
    vertices++;
    snprintf(listed, sizeof listed, "\n%.*s", length, name);
    const char *earlier = strstr(text, listed);
    is_any_listed |= earlier && earlier < line && strchr(" \r\n", earlier[strlen(listed)]);
  }
  return vertices >= FEWEST_VERTICES && is_any_listed;
}

/* TGF numbers and names its vertices, and has a lone # before its edges. */
static bool is_tgf(const char *text) {
  enum { FEWEST_VERTICES = 3 }; /* fewer lines count up by chance; more would miss small files */
  const char *line = text;
  long long first = strtoll(text, NULL, 10), vertices = 0;
  bool has_name = false;
  for (; is_decimal_digit(*line) && first <= 1; line = line_after(line), vertices++) {
    char *rest;
    if (strtoll(line, &rest, 10) != first + vertices)
      return false;
    has_name |= !is_decimal_digit(rest[strspn(rest, " \t,;|")]);
  }
  if (vertices < FEWEST_VERTICES || !has_name || *line != '#' || !strchr("\r\n", line[1]))
    return false;
  line = line_after(line);
  line += strspn(line, "0123456789");
  return *line == ' ' && is_decimal_digit(line[1]);
}

/* A list of pairs or a dictionary of neighbours, as Python prints it. */
static bool is_printed_object(const char *text) {
  const char *after_key = text + strcspn(text, ":\n");
  return starts_with(text, "[(") || starts_with(text, "{(") ||
         (*text == '{' && (starts_with(after_key, ": [") || starts_with(after_key, ": {")));
}

const char *describe_foreign_text(const Preview *preview) {
  const char *text = preview->lines ? preview->first : source_peek(preview->source);
  if (*text == '<')
    return describe_xml(text);
  if (is_gml(text))
    return "GML" AS_EDGES;
  if (after_word(text, "*Vertices") || after_word(text, "*Network"))
    return "a Pajek network" AS_EDGES;
  if (is_dot(after_block_comment(text)))
    return "a Graphviz drawing" AS_EDGES;
  if (starts_with(text, "LEDA.GRAPH"))
    return "a LEDA graph" AS_EDGES;
  if (is_nauty_listing(text))
    return "a listing by nauty; give the graph6 file itself";
  if (is_tgf(source_peek(preview->source)))
    return "a TGF file" AS_EDGES;
  if (is_lgl(source_peek(preview->source)))
    return "an LGL file" AS_EDGES;
  const char *inside = text + strspn(text, "[{ \t\n");
  if (inside > text && (*inside == '"' || starts_with(text, "[[") || starts_with(text, "[\n[")) &&
      !is_saved_instance(preview->source))
    return "JSON, but no instance that subdeg has saved; give an edge list or a CSV of enrolments";
  return is_printed_object(text) ? "a printed Python object" AS_EDGES : NULL;
}
