/* DIMACS graphs, with the colour lists of the COLOR benchmarks. */
#include "formats/graphs/dimacs.h"

#include "formats/graphs/edge_lines.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
  Source *source;
  Draft *draft;
  const ReadOptions *options;
  long long problem_line; /* 0 before the p line */
  int declared_edges;
  long long edge_lines, loops;
  Ints listed;  /* vertices with an f line */
  Ints allowed; /* (vertex, colour) */
} Dimacs;

static void dimacs_free(Dimacs *dimacs) {
  ints_free(&dimacs->listed);
  ints_free(&dimacs->allowed);
}

static subdeg_status require_problem_line(const Dimacs *dimacs, subdeg_error *error) {
  return dimacs->problem_line ? SUBDEG_OK
                              : SOURCE_FAIL(dimacs->source, error,
                                            "expected 'p edge VERTICES EDGES' before this line");
}

static subdeg_status next_vertex(Dimacs *dimacs, char **line, int *vertex, subdeg_error *error) {
  TRY(require_problem_line(dimacs, error));
  TRY(next_int(dimacs->source, line, "vertex", 1, dimacs->draft->courses, vertex, error));
  --*vertex;
  return SUBDEG_OK;
}

static subdeg_status read_problem_line(Dimacs *dimacs, char *line, subdeg_error *error) {
  Source *source = dimacs->source;
  if (dimacs->problem_line)
    return SOURCE_FAIL(source, error, "a second 'p' line");
  const char *kind = is_decimal_digit(line[strspn(line, " \t")]) ? NULL : next_word(&line);
  if (kind && strcasecmp(kind, "cnf") == 0)
    return SOURCE_FAIL(source, error, "this is a CNF formula, not a graph");
  dimacs->problem_line = source->line;
  TRY(next_int(source, &line, "number of vertices", 0, MAX_EVENTS, &dimacs->draft->courses, error));
  return next_int(source, &line, "number of edges", 0, MAX_STORED_PAIRS, &dimacs->declared_edges,
                  error);
}

static subdeg_status read_edge(Dimacs *dimacs, char *line, subdeg_error *error) {
  TRY(require_problem_line(dimacs, error));
  dimacs->edge_lines++;
  return read_numbered_edge(dimacs->source, &line, dimacs->draft, &dimacs->loops, error);
}

static subdeg_status read_list(Dimacs *dimacs, char *line, subdeg_error *error) {
  int vertex, colour;
  int most_colours = dimacs->options->timeslots ? dimacs->options->timeslots : MAX_SLOTS;
  TRY(next_vertex(dimacs, &line, &vertex, error));
  ints_push(&dimacs->listed, vertex);
  while (*line) {
    TRY(next_int(dimacs->source, &line, "colour", 1, most_colours, &colour, error));
    ints_push_pair(&dimacs->allowed, vertex, colour - 1);
    dimacs->draft->instance.slots = max_int(dimacs->draft->instance.slots, colour);
  }
  return SUBDEG_OK;
}

/* Two kinds of comment are ours: the parameters of a generator, and vertices of F. */
static subdeg_status read_comment(Dimacs *dimacs, char *line, subdeg_error *error) {
  Instance *instance = &dimacs->draft->instance;
  const char *mark = next_word(&line);
  if (mark && strcmp(mark, GENERATED_MARK) == 0)
    for (const char *word; (word = next_word(&line));)
      text_printf(&instance->parameters, "%s%s", instance->parameters.length ? " " : "", word);
  if (!mark || strcmp(mark, FIXED_MARK) != 0)
    return SUBDEG_OK;
  while (*line) {
    int vertex;
    TRY(next_vertex(dimacs, &line, &vertex, error));
    if (!instance->fixed_by_user)
      instance->fixed_by_user = NEW_ARRAY(bool, dimacs->draft->courses);
    if (!instance->fixed_by_user)
      return FAIL_NO_MEMORY(error);
    instance->fixed_by_user[vertex] = true;
  }
  return SUBDEG_OK;
}

static subdeg_status read_line(Dimacs *dimacs, char *line, subdeg_error *error) {
  if (is_comment(line))
    return SUBDEG_OK;
  const char *word = next_word(&line);
  int kind = tolower((unsigned char)word[0]), vertex;
  if (word[1] && kind != 'c') /* only a comment may follow its tag without a blank */
    kind = 0;
  switch (kind) {
  case 'c':
    return read_comment(dimacs, line, error);
  case 'p':
    return read_problem_line(dimacs, line, error);
  case 'e':
  case 'a': /* an arc, in the shortest-path and flow challenges */
    return read_edge(dimacs, line, error);
  case 'f':
    return read_list(dimacs, line, error);
  case 'n': /* the weight of a vertex */
    return next_vertex(dimacs, &line, &vertex, error);
  case 'd':
  case 'v':
  case 'x': /* the geometry that a graph came from */
    return SUBDEG_OK;
  default:
    return SOURCE_FAIL(dimacs->source, error, "a line starts with '%s'; expected c, p, e, f or n",
                       word);
  }
}

/* The 'p' line and the 'e' lines may each give an edge once or twice. */
static subdeg_status check_edge_count(Dimacs *dimacs, subdeg_error *error) {
  long long lines = dimacs->edge_lines, declared = dimacs->declared_edges, mirrored = 0;
  if (lines == declared)
    return SUBDEG_OK;
  if (lines == 2 * declared || declared == 2 * lines)
    TRY(count_mirrored(dimacs->draft, &mirrored, NULL, error));
  if (lines == 2 * declared && mirrored == lines)
    return SUBDEG_OK;
  if (declared == 2 * lines && mirrored == dimacs->loops) {
    draft_warn(
        dimacs->draft,
        "the 'p' line declares %lld edges, twice the %lld listed; took it to count both directions",
        declared, lines);
    return SUBDEG_OK;
  }
  EdgeCount count = {
      .line = dimacs->problem_line, .where = "'p' line", .declared = declared, .listed = lines};
  return report_edge_count(dimacs->source, dimacs->options, dimacs->draft, &count, error);
}

/* The file lists the colours that a vertex may take, and an instance those that it may not. */
static subdeg_status complement_lists(Dimacs *dimacs, subdeg_error *error) {
  int slots = dimacs->draft->instance.slots;
  if (slots == 0)
    return SOURCE_FAIL(dimacs->source, error,
                       "the 'f' lines name no colour; give their number with --timeslots");
  if ((long long)dimacs->listed.count * slots > MAX_STORED_PAIRS)
    return SOURCE_FAIL(dimacs->source, error,
                       "%zu lists over %d colours are more pairs than the limit of %lld",
                       dimacs->listed.count, slots, MAX_STORED_PAIRS);
  SCOPED(lists_free) Lists allowed = {0};
  TRY(lists_from_pairs(dimacs->draft->courses, &dimacs->allowed, &allowed, error));
  for (size_t i = 0; i < dimacs->listed.count; i++) {
    for (int slot = 0; slot < slots; slot++)
      if (lists_find(&allowed, dimacs->listed.at[i], slot) < 0)
        ints_push_pair(&dimacs->draft->unavailable, dimacs->listed.at[i], slot);
    TRY(MEMORY_STATUS(dimacs->draft->unavailable, error));
  }
  return SUBDEG_OK;
}

static bool starts_generated_instance(const char *line) {
  return line[0] == 'c' && starts_with(line + 1 + strspn(line + 1, " \t"), GENERATED_MARK);
}

static subdeg_status read_lines(Dimacs *dimacs, subdeg_error *error) {
  Instance *instance = &dimacs->draft->instance;
  instance->slots = dimacs->options->timeslots;
  instance->label_base = instance->slot_base = 1;
  for (;;) {
    char *line;
    TRY(source_line(dimacs->source, &line, error));
    if (!line || (dimacs->problem_line && starts_generated_instance(line)))
      break;
    TRY(read_line(dimacs, line, error));
  }
  source_unread(dimacs->source);
  if (!dimacs->problem_line)
    return SOURCE_FAIL(dimacs->source, error, "the file has no 'p edge VERTICES EDGES' line");
  return MEMORY_STATUS(dimacs->listed, error);
}

subdeg_status parse_dimacs_preamble(Source *preamble, const ReadOptions *options, Draft *draft,
                                    int *declared_edges, subdeg_error *error) {
  SCOPED(dimacs_free) Dimacs dimacs = {.source = preamble, .draft = draft, .options = options};
  TRY(read_lines(&dimacs, error));
  *declared_edges = dimacs.declared_edges;
  return dimacs.listed.count ? complement_lists(&dimacs, error) : SUBDEG_OK;
}

static subdeg_status parse_dimacs(Source *source, const ReadOptions *options, Draft *draft,
                                  subdeg_error *error) {
  SCOPED(dimacs_free) Dimacs dimacs = {.source = source, .draft = draft, .options = options};
  TRY(read_lines(&dimacs, error));
  TRY(check_edge_count(&dimacs, error));
  warn_of_loops(draft, dimacs.loops);
  return dimacs.listed.count ? complement_lists(&dimacs, error) : SUBDEG_OK;
}

bool has_tag(const char *line, char tag) {
  return tolower((unsigned char)line[0]) == tag && strchr(" \t\n", line[1]);
}

bool is_problem_line(const char *line, const char *const *kinds) {
  if (!has_tag(line, 'p'))
    return false;
  const char *word = line + 1 + strspn(line + 1, " \t");
  size_t length = strcspn(word, " \t\n");
  char kind[16];
  snprintf(kind, sizeof kind, "%.*s", (int)length, word);
  return is_one_of(kind, kinds) && is_decimal_digit(word[length + strspn(word + length, " \t")]);
}

static const char *after_comments(const char *line) {
  while (has_tag(line, 'c'))
    line = line_after(line);
  return line;
}

static Resemblance resemblance_to_dimacs(const Preview *preview) {
  static const char *const kinds[] = {"edge", "edges", "col", "band", "sp", NULL};
  if (is_decimal_digit(*preview->first))
    return RESEMBLES_NOT; /* as a binary file starts */
  for (const char *line = preview->first; *line; line = line_after(line))
    if (is_problem_line(line, kinds))
      return RESEMBLES_UNMISTAKABLY;
  /* Without a word, "p 3 3" could be an edge with a weight. */
  const char *line = after_comments(preview->first), *next = after_comments(line_after(line));
  bool has_counts = has_tag(line, 'p') && is_decimal_digit(line[1 + strspn(line + 1, " \t")]);
  return has_counts && (has_tag(next, 'e') || !*next) ? RESEMBLES_UNMISTAKABLY : RESEMBLES_NOT;
}

const Format DIMACS_FORMAT = {
    .words = {"dimacs", "col", "clq"}, .parse = parse_dimacs, .resemblance = resemblance_to_dimacs};
