/* The graphs of the PACE challenges: "p tw VERTICES EDGES", then edges without a tag. */
#include "formats/graphs/dimacs.h"
#include "formats/graphs/edge_lines.h"

static subdeg_status next_line(Source *source, char **line, subdeg_error *error) {
  do
    TRY(source_line(source, line, error));
  while (*line && (**line == 'c' || is_comment(*line)));
  return SUBDEG_OK;
}

static subdeg_status parse_pace(Source *source, const ReadOptions *options, Draft *draft,
                                subdeg_error *error) {
  char *line;
  int declared;
  long long loops = 0;
  TRY(next_line(source, &line, error));
  if (!line || !has_tag(line, 'p'))
    return SOURCE_FAIL(source, error, "expected 'p tw VERTICES EDGES'");
  next_word(&line);
  next_word(&line); /* the problem of that year */
  TRY(next_int(source, &line, "number of vertices", 0, MAX_EVENTS, &draft->courses, error));
  TRY(next_int(source, &line, "number of edges", 0, MAX_STORED_PAIRS, &declared, error));
  TRY(expect_line_end(source, &line, error));
  EdgeCount count = {.line = source->line, .where = "'p' line", .declared = declared};
  draft->instance.label_base = 1;
  for (;; count.listed++) {
    TRY(next_line(source, &line, error));
    if (!line)
      break;
    TRY(read_numbered_edge(source, &line, draft, &loops, error));
    TRY(expect_line_end(source, &line, error));
  }
  warn_of_loops(draft, loops);
  return report_edge_count(source, options, draft, &count, error);
}

static Resemblance resemblance_to_pace(const Preview *preview) {
  static const char *const problems[] = {"tw", "td", "tdp", "tww", "cep", "ds", "vc", NULL};
  const char *line = preview->first;
  while (*line == 'c')
    line = line_after(line);
  return is_problem_line(line, problems) ? RESEMBLES_UNMISTAKABLY : RESEMBLES_NOT;
}

const Format PACE_FORMAT = {
    .words = {"pace"}, .hints = {"gr"}, .parse = parse_pace, .resemblance = resemblance_to_pace};
