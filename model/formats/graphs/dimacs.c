/* DIMACS graphs, with the colour lists of the COLOR benchmarks. */
#include "model/formats/formats.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
  Source *source;
  Draft *draft;
  int colour_limit;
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

static subdeg_status next_vertex(Dimacs *dimacs, char **line, int *vertex, subdeg_error *error) {
  if (!dimacs->problem_line)
    return SOURCE_FAIL(dimacs->source, error, "expected 'p edge VERTICES EDGES' before this line");
  TRY(next_int(dimacs->source, line, "vertex", 1, dimacs->draft->courses, vertex, error));
  --*vertex;
  return SUBDEG_OK;
}

static subdeg_status read_problem(Dimacs *dimacs, char *line, subdeg_error *error) {
  Source *source = dimacs->source;
  if (dimacs->problem_line)
    return SOURCE_FAIL(source, error, "a second 'p' line");
  const char *kind = next_word(&line);
  if (kind && strcasecmp(kind, "cnf") == 0)
    return SOURCE_FAIL(source, error, "this is a CNF formula, not a graph");
  dimacs->problem_line = source->line;
  TRY(next_int(source, &line, "number of vertices", 0, MAX_EVENTS, &dimacs->draft->courses, error));
  return next_int(source, &line, "number of edges", 0, MAX_STORED_PAIRS, &dimacs->declared_edges,
                  error);
}

static subdeg_status read_edge(Dimacs *dimacs, char *line, subdeg_error *error) {
  int u, v;
  TRY(next_vertex(dimacs, &line, &u, error));
  TRY(next_vertex(dimacs, &line, &v, error));
  if (++dimacs->edge_lines > 2LL * dimacs->declared_edges)
    return SOURCE_FAIL(dimacs->source, error, "more edges than the %d that the 'p' line declares",
                       dimacs->declared_edges);
  dimacs->loops += u == v;
  ints_push_pair(&dimacs->draft->conflicts, u, v);
  return SUBDEG_OK;
}

static subdeg_status read_list(Dimacs *dimacs, char *line, subdeg_error *error) {
  int vertex, colour;
  TRY(next_vertex(dimacs, &line, &vertex, error));
  ints_push(&dimacs->listed, vertex);
  while (*line) {
    TRY(next_int(dimacs->source, &line, "colour", 1, dimacs->colour_limit, &colour, error));
    ints_push_pair(&dimacs->allowed, vertex, colour - 1);
    dimacs->draft->instance.slots = max_int(dimacs->draft->instance.slots, colour);
  }
  return SUBDEG_OK;
}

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
    if (!instance->chosen && !(instance->chosen = NEW_ARRAY(bool, dimacs->draft->courses)))
      return FAIL_NO_MEMORY(error);
    instance->chosen[vertex] = true;
  }
  return SUBDEG_OK;
}

static subdeg_status read_line(Dimacs *dimacs, char *line, subdeg_error *error) {
  if (is_comment(line))
    return SUBDEG_OK;
  const char *word = next_word(&line);
  int kind = tolower((unsigned char)word[0]), vertex;
  switch (word[1] && kind != 'c' ? 0 : kind) {
  case 'c':
    return read_comment(dimacs, line, error);
  case 'p':
    return read_problem(dimacs, line, error);
  case 'e':
    return read_edge(dimacs, line, error);
  case 'f':
    return read_list(dimacs, line, error);
  case 'n':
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

/* The declared count may be that of the lines, or of the edges if each is listed both ways. */
static subdeg_status check_edge_count(Dimacs *dimacs, subdeg_error *error) {
  if (dimacs->edge_lines == dimacs->declared_edges)
    return SUBDEG_OK;
  if (dimacs->edge_lines == 2LL * dimacs->declared_edges) {
    SCOPED(lists_free) Lists arcs = {0};
    const Ints *ends = &dimacs->draft->conflicts;
    TRY(lists_from_pairs(dimacs->draft->courses, ends, &arcs, error));
    size_t i = 0;
    while (i < ends->count && lists_find(&arcs, ends->at[i + 1], ends->at[i]) >= 0)
      i += 2;
    if (i == ends->count)
      return SUBDEG_OK;
  }
  return FAIL(error, SUBDEG_BAD_INPUT,
              "%s:%lld: the 'p' line declares %d edges but there are %lld%s", dimacs->source->name,
              dimacs->problem_line, dimacs->declared_edges, dimacs->edge_lines,
              dimacs->edge_lines < dimacs->declared_edges ? "; is the file truncated?" : "");
}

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

static subdeg_status parse_dimacs(Source *source, const ReadOptions *options, Draft *draft,
                                  subdeg_error *error) {
  SCOPED(dimacs_free) Dimacs dimacs = {.source = source, .draft = draft};
  dimacs.colour_limit = options->timeslots ? options->timeslots : MAX_SLOTS;
  draft->instance.slots = options->timeslots;
  draft->instance.label_base = draft->instance.slot_base = 1;
  for (;;) {
    char *line;
    TRY(source_line(source, &line, error));
    if (!line || (dimacs.problem_line && starts_generated_instance(line)))
      break;
    TRY(read_line(&dimacs, line, error));
  }
  source_unread(source);
  if (!dimacs.problem_line)
    return SOURCE_FAIL(source, error, "the file has no 'p edge VERTICES EDGES' line");
  TRY(check_edge_count(&dimacs, error));
  warn_of_loops(draft, dimacs.loops);
  TRY(MEMORY_STATUS(dimacs.listed, error));
  return dimacs.listed.count ? complement_lists(&dimacs, error) : SUBDEG_OK;
}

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

static Look look_for_dimacs(const Preview *preview) {
  for (const char *line = preview->first; *line; line += strspn(line, " \t\r\n")) {
    if (is_problem_line(line))
      return LOOK_MARKED;
    line += strcspn(line, "\r\n");
  }
  return LOOK_OTHER;
}

const Format DIMACS_FORMAT = {
    .words = {"dimacs", "col", "clq"}, .parse = parse_dimacs, .look = look_for_dimacs};
