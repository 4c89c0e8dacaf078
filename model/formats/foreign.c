#include "model/formats/foreign.h"

#include "model/json/instance_json.h"
#include "model/text/words.h"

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

const char *describe_foreign_text(const Preview *preview) {
  const char *text = preview->lines ? preview->first : source_peek(preview->source);
  if (*text == '<')
    return describe_xml(text);
  if (is_gml(text))
    return "GML" AS_EDGES;
  if (after_word(text, "*Vertices") || after_word(text, "*Network"))
    return "a Pajek network" AS_EDGES;
  if (is_dot(text))
    return "a Graphviz drawing" AS_EDGES;
  if (starts_with(text, "LEDA.GRAPH"))
    return "a LEDA graph" AS_EDGES;
  const char *inside = text + strspn(text, "[{ \t\n");
  if (inside > text && (*inside == '"' || starts_with(text, "[[")) &&
      !is_saved_instance(preview->source))
    return "JSON, but no instance that subdeg has saved; give an edge list or a CSV of enrolments";
  return NULL;
}
