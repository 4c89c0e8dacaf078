/* METIS: "VERTICES EDGES [FMT [NCON]]", then a line of neighbours for each vertex. Nothing marks
 * the format, but each edge must be listed from both ends, which no other file does by chance. */
#include "formats/graphs/edge_lines.h"

#include <string.h>

typedef struct {
  Source *source;
  Draft *draft; /* until place_rows, its conflicts are (row, neighbour) */
  EdgeCount count;
  int vertex_fields; /* sizes and weights that open a line */
  bool has_edge_weights;
  Ints vertex_of, line_of; /* by row, which is a line that is not blank */
  long long loops;
} Metis;

static void metis_free(Metis *metis) {
  ints_free(&metis->vertex_of);
  ints_free(&metis->line_of);
}

static subdeg_status read_header(Metis *metis, subdeg_error *error) {
  Source *source = metis->source;
  char *line;
  int edges, flags = 0, weights = 1;
  TRY(next_data_line(source, &line, error));
  if (!line)
    return SOURCE_FAIL(source, error, "the file ends before 'VERTICES EDGES'");
  TRY(next_int(source, &line, "number of vertices", 0, MAX_EVENTS, &metis->draft->courses, error));
  TRY(next_int(source, &line, "number of edges", 0, MAX_STORED_PAIRS, &edges, error));
  if (*line)
    TRY(next_int(source, &line, "fmt", 0, 111, &flags, error));
  int has_sizes = flags / 100, has_weights = flags / 10 % 10, has_edge_weights = flags % 10;
  if (has_weights > 1 || has_edge_weights > 1)
    return SOURCE_FAIL(source, error, "fmt is %d, but its digits can only be 0 or 1", flags);
  if (*line)
    TRY(next_int(source, &line, "number of vertex weights", 0, MAX_EVENTS, &weights, error));
  metis->count = (EdgeCount){.line = source->line, .where = "first line", .declared = edges};
  metis->has_edge_weights = has_edge_weights;
  metis->vertex_fields = has_sizes + (has_weights ? max_int(weights, 1) : 0);
  return expect_line_end(source, &line, error);
}

static subdeg_status skip_weight(const Source *source, char **line, subdeg_error *error) {
  const char *weight = next_word(line);
  return weight && is_decimal(weight)
             ? SUBDEG_OK
             : SOURCE_FAIL(source, error, "expected a weight, as fmt in the first line says");
}

static subdeg_status read_neighbours(Metis *metis, char *line, subdeg_error *error) {
  Source *source = metis->source;
  int row = (int)metis->vertex_of.count - 1, neighbour;
  for (int i = 0; i < metis->vertex_fields; i++)
    TRY(skip_weight(source, &line, error));
  while (*line) {
    TRY(next_int(source, &line, "vertex", 1, metis->draft->courses, &neighbour, error));
    TRY(source_locate(source, draft_add_conflict(metis->draft, row, neighbour - 1, error), error));
    if (metis->has_edge_weights)
      TRY(skip_weight(source, &line, error));
  }
  return SUBDEG_OK;
}

static subdeg_status read_rows(Metis *metis, subdeg_error *error) {
  Source *source = metis->source;
  long long first_line = source->line + 1; /* of vertex 0, if all comments stood above it */
  for (;;) {
    char *line;
    TRY(source_line(source, &line, error));
    if (!line)
      return SUBDEG_OK;
    if (is_comment(line)) {
      first_line++;
      continue;
    }
    if (metis->vertex_of.count == (size_t)metis->draft->courses)
      return SOURCE_FAIL(source, error, "more lines than the %d vertices", metis->draft->courses);
    long long vertex = source->line - first_line;
    ints_push(&metis->vertex_of, vertex < MAX_EVENTS ? (int)vertex : MAX_EVENTS);
    ints_push(&metis->line_of, (int)source->line);
    TRY(MEMORY_STATUS(metis->vertex_of, error));
    TRY(MEMORY_STATUS(metis->line_of, error));
    TRY(read_neighbours(metis, line, error));
  }
}

/* A blank line is an isolated vertex, unless the other lines already make up the count. */
static subdeg_status place_rows(Metis *metis, subdeg_error *error) {
  Ints *vertex_of = &metis->vertex_of, *arcs = &metis->draft->conflicts;
  size_t vertices = (size_t)metis->draft->courses;
  if (!vertex_of->count)
    return SUBDEG_OK;
  if (vertex_of->count == vertices)
    for (size_t row = 0; row < vertices; row++)
      vertex_of->at[row] = (int)row;
  if (vertex_of->at[vertex_of->count - 1] >= metis->draft->courses)
    return SOURCE_FAIL(metis->source, error,
                       "more lines than the %zu vertices; a blank line is one", vertices);
  for (size_t i = 0; i < arcs->count; i += 2) {
    arcs->at[i] = vertex_of->at[arcs->at[i]];
    metis->loops += arcs->at[i] == arcs->at[i + 1];
  }
  return SUBDEG_OK;
}

static subdeg_status check_symmetry(Metis *metis, subdeg_error *error) {
  const Ints *arcs = &metis->draft->conflicts;
  long long mirrored;
  size_t lone = 0, row = 0;
  TRY(count_mirrored(metis->draft, &mirrored, &lone, error));
  if (!metis->vertex_of.count || mirrored == (long long)arcs->count / 2)
    return SUBDEG_OK;
  while (metis->vertex_of.at[row] != arcs->at[lone])
    row++;
  return FAIL(
      error, SUBDEG_BAD_INPUT,
      "%s:%d: vertex %d lists %d, which does not list it; the file is truncated, or not METIS",
      metis->source->name, metis->line_of.at[row], arcs->at[lone] + 1, arcs->at[lone + 1] + 1);
}

static subdeg_status check_count(Metis *metis, const ReadOptions *options, subdeg_error *error) {
  EdgeCount *count = &metis->count;
  count->listed = ((long long)metis->draft->conflicts.count / 2 - metis->loops) / 2;
  if (count->listed + metis->loops == count->declared)
    return SUBDEG_OK;
  return report_edge_count(metis->source, options, metis->draft, count, error);
}

static subdeg_status read_lines(Metis *metis, subdeg_error *error) {
  TRY(read_header(metis, error));
  TRY(read_rows(metis, error));
  return place_rows(metis, error);
}

static subdeg_status parse_metis(Source *source, const ReadOptions *options, Draft *draft,
                                 subdeg_error *error) {
  SCOPED(metis_free) Metis metis = {.source = source, .draft = draft};
  draft->instance.label_base = 1;
  TRY(read_lines(&metis, error));
  TRY(check_count(&metis, options, error)); /* first, as it takes no memory for the vertices */
  TRY(check_symmetry(&metis, error));
  warn_of_loops(draft, metis.loops);
  return SUBDEG_OK;
}

/* Drops the arcs to vertices whose lines lie beyond the view. */
static void keep_arcs_in_view(Metis *metis) {
  Ints *arcs = &metis->draft->conflicts;
  size_t kept = 0, rows = metis->vertex_of.count;
  metis->draft->courses = rows ? metis->vertex_of.at[rows - 1] + 1 : 0;
  for (size_t i = 0; i < arcs->count; i += 2)
    if (arcs->at[i + 1] < metis->draft->courses) {
      arcs->at[kept++] = arcs->at[i];
      arcs->at[kept++] = arcs->at[i + 1];
    }
  arcs->count = kept;
}

static subdeg_status try_metis(Source *view, const Preview *preview, Resemblance *resemblance) {
  SCOPED(draft_free) Draft draft = {0};
  SCOPED(metis_free) Metis metis = {.source = view, .draft = &draft};
  TRY(read_lines(&metis, NULL));
  long long rows = (long long)metis.vertex_of.count, arcs = (long long)draft.conflicts.count / 2;
  bool is_whole = preview->source->at_end;
  bool could_be_edges = preview->fewest_words == preview->most_words && preview->most_words <= 3;
  if (is_whole)
    TRY(check_count(&metis, &(ReadOptions){0}, NULL));
  /* Rows of one length need a regular graph, which the first line would show. */
  bool is_regular = rows && arcs / rows * draft.courses == 2 * metis.count.declared;
  keep_arcs_in_view(&metis);
  TRY(check_symmetry(&metis, NULL));
  bool fits = is_whole ? (long long)draft.conflicts.count / 2 == arcs && (arcs || !could_be_edges)
                       : !could_be_edges || is_regular;
  if (fits && !metis.loops)
    *resemblance = preview->has_padded_flags ? RESEMBLES_UNMISTAKABLY : RESEMBLES_IN_SHAPE;
  return SUBDEG_OK;
}

static Resemblance resemblance_to_metis(const Preview *preview) {
  bool has_header = preview->first_words >= 2 && preview->first_words <= 4;
  Resemblance resemblance = has_header ? resemblance_by_trial(preview, try_metis) : RESEMBLES_NOT;
  bool is_damaged = has_header && !resemblance && preview->has_padded_flags && preview->all_digits;
  return is_damaged ? RESEMBLES_CLOSELY : resemblance;
}

const Format METIS_FORMAT = {.words = {"metis"},
                             .hints = {"graph", "mgraph"},
                             .parse = parse_metis,
                             .resemblance = resemblance_to_metis};
