#include "model/formats/edges/doubts.h"

#include "model/formats/tables/title_pairs.h"

#include <string.h>
#include <strings.h>

static void note_width(RowShapes *shapes, int width, long long line) {
  if (!shapes->narrowest || width < shapes->narrowest) {
    shapes->narrowest = width;
    shapes->narrowest_line = line;
  }
  if (width > shapes->widest) {
    shapes->widest = width;
    shapes->widest_line = line;
  }
}

static bool is_bit(const char *field) {
  return (*field == '0' || *field == '1') && (!field[1] || strcmp(field + 1, ".0") == 0);
}

void note_row(RowShapes *shapes, char *const *fields, int count, long long line) {
  int bits = 0;
  long long number;
  for (int i = 0; i < count; i++) {
    bits += is_bit(fields[i]);
    if (i >= 2 && !shapes->text_line && *fields[i] && !is_decimal(fields[i]))
      shapes->text_line = line;
  }
  shapes->count++;
  shapes->bit_rows += bits >= 3 && bits + 1 >= count;
  shapes->integer_triples += count > 2 && !is_decimal(fields[0]) &&
                             parse_integer(fields[1], &number) && parse_integer(fields[2], &number);
  note_width(shapes, count, line);
}

void note_pairs(RowShapes *shapes, long long count, long long last_line) {
  shapes->count += count;
  if (count)
    note_width(shapes, 2, last_line - count + 1);
}

void add_shapes(RowShapes *shapes, const RowShapes *more) {
  shapes->count += more->count;
  shapes->integer_triples += more->integer_triples;
  shapes->bit_rows += more->bit_rows;
  shapes->text_line = more->text_line ? more->text_line : shapes->text_line;
  note_width(shapes, more->narrowest, more->narrowest_line);
  note_width(shapes, more->widest, more->widest_line);
}

typedef enum { VOUCHED_BY_NONE, VOUCHED_BY_EXTENSION, VOUCHED_BY_OPTION } Voucher;

static Voucher voucher_of(const EdgeReading *reading) {
  FileName name = split_file_name(reading->source->name);
  if (reading->options->format)
    return VOUCHED_BY_OPTION;
  return strncasecmp(name.extension.text, "edge", strlen("edge")) == 0 ||
                 strcasecmp(name.extension.text, "el") == 0
             ? VOUCHED_BY_EXTENSION
             : VOUCHED_BY_NONE;
}

/* A warning if the file is said to be an edge list at least as firmly as `needed`, else an error.
 */
static subdeg_status doubt(const EdgeReading *reading, Voucher needed, long long line,
                           const char *text, Draft *draft, subdeg_error *error) {
  if (voucher_of(reading) < needed)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s:%lld: %s; --input-format edges takes the first two fields of each row",
                reading->source->name, line, text);
  draft_warn(draft, "took two fields of each row as an edge, but see line %lld: %s", line, text);
  return SUBDEG_OK;
}

/* `firsts` becomes the number of labels in the first column, if the two have none in common. */
static subdeg_status compare_columns(const Draft *draft, int *firsts, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  unsigned char *sides = POOL_ARRAY(&scratch, unsigned char, draft->courses);
  TRY(MEMORY_STATUS(scratch, error));
  *firsts = 0;
  for (size_t i = 0; i < draft->conflicts.count; i++) {
    unsigned char *side = &sides[draft->conflicts.at[i]];
    *firsts += !*side && i % 2 == 0;
    if ((*side |= (unsigned char)(1 << i % 2)) == 3) {
      *firsts = 0;
      break;
    }
  }
  return SUBDEG_OK;
}

/* True for an edge between two words that no other edge has. */
static bool is_lone_pair(const Draft *draft, size_t place) {
  const Ints *ends = &draft->conflicts;
  if (ends->count <= 2 || !draft->instance.labels.count)
    return false;
  int u = ends->at[place], v = ends->at[place + 1];
  if (is_decimal(names_at(&draft->instance.labels, u)) &&
      is_decimal(names_at(&draft->instance.labels, v)))
    return false;
  for (size_t i = 0; i < ends->count; i++)
    if (i / 2 != place / 2 && (ends->at[i] == u || ends->at[i] == v))
      return false;
  return u != v;
}

/* What the first row would make of the file, if it is a header or a size line. */
static const char *other_kind(const EdgeReading *reading, const Draft *draft) {
  const char *left = reading->first->ends[0].text, *right = reading->first->ends[1].text;
  Title first = read_title(left), second = read_title(right);
  bool is_title = reading->has_header || is_lone_pair(draft, reading->first_edge);
  bool has_event = first.topic == TITLE_COURSE || second.topic == TITLE_COURSE ||
                   first.topic == TITLE_VERTEX || second.topic == TITLE_VERTEX;
  if (is_title && has_event && !first.is_numbered && !second.is_numbered) {
    if (first.topic == TITLE_SLOT || second.topic == TITLE_SLOT || second.topic == TITLE_ROOM)
      return "this looks like a timetable, or a table for --unavailable, and not like an instance";
    if (first.topic == TITLE_COUNT || second.topic == TITLE_COUNT)
      return "this looks like a table for --lectures, and not like an instance";
  }
  if (is_decimal(left) && strcmp(left, right) == 0 &&
      reading->first->weight == reading->shapes->count - !reading->has_header &&
      reading->first->weight > 1)
    return "this could be the size line of a sparse matrix (--input-format matrix-market)";
  return NULL;
}

static subdeg_status doubt_shape(const EdgeReading *reading, int firsts, Draft *draft,
                                 subdeg_error *error) {
  enum { MOST_TAGS = 4 };
  const RowShapes *shapes = reading->shapes;
  long long top = reading->first->line;
  const char *kind = other_kind(reading, draft);
  bool is_even = shapes->narrowest == shapes->widest;
  if (kind)
    return doubt(reading, VOUCHED_BY_OPTION, top, kind, draft, error);
  if (shapes->bit_rows >= 3 && shapes->bit_rows + 1 >= shapes->count)
    return doubt(reading, VOUCHED_BY_OPTION, top,
                 "these are rows of zeros and ones, as in an adjacency matrix (--input-format "
                 "matrix), which must be square",
                 draft, error);
  bool fits_header = reading->has_header && is_even && reading->first_width == shapes->widest;
  if (!fits_header && firsts && firsts <= MOST_TAGS &&
      shapes->integer_triples >= max_int(firsts + 1, 2) &&
      2 * shapes->integer_triples > shapes->count)
    return doubt(reading, VOUCHED_BY_EXTENSION, top,
                 "each line starts with a tag, as in DIMACS (--input-format dimacs), which needs "
                 "'p edge' and 'e' lines",
                 draft, error);
  const char *lists = "the rows differ in length, as do the courses of students (--input-format "
                      "student-rows) and METIS (--input-format metis)";
  if (!is_even)
    return doubt(
        reading, shapes->widest > 3 || shapes->text_line ? VOUCHED_BY_EXTENSION : VOUCHED_BY_NONE,
        shapes->widest_line > shapes->narrowest_line ? shapes->widest_line : shapes->narrowest_line,
        lists, draft, error);
  if (shapes->text_line || shapes->widest > 3)
    return doubt(reading, VOUCHED_BY_NONE, shapes->text_line ? shapes->text_line : top,
                 "it has further fields, which could be a student's courses (--input-format "
                 "student-rows) or a matrix (--input-format matrix)",
                 draft, error);
  return SUBDEG_OK;
}

/* With "--header yes", a line of counts is skipped, and with it the isolated vertices. */
static void warn_of_lost_vertices(const EdgeReading *reading, Draft *draft) {
  long long vertices, edges;
  if (reading->has_header && parse_integer(reading->first->ends[0].text, &vertices) &&
      parse_integer(reading->first->ends[1].text, &edges) && edges == reading->shapes->count &&
      vertices != draft->courses)
    draft_warn(draft, "line %lld may count %lld vertices, but the edges name %d",
               reading->first->line, vertices, draft->courses);
}

subdeg_status raise_doubts(const EdgeReading *reading, Draft *draft, subdeg_error *error) {
  const RowShapes *shapes = reading->shapes;
  int firsts;
  if (reading->has_titles && shapes->widest > reading->first_width && shapes->text_line)
    draft_warn(draft, "line %lld has more fields than the header; are the columns shifted?",
               shapes->widest_line);
  if (reading->has_titles)
    return SUBDEG_OK;
  TRY(compare_columns(draft, &firsts, error));
  TRY(doubt_shape(reading, firsts, draft, error));
  warn_of_lost_vertices(reading, draft);
  if (is_lone_pair(draft, reading->first_edge)) {
    const int *ends = draft->conflicts.at + reading->first_edge;
    draft_warn(draft, "read '%s %s' as an edge, though neither name recurs; %s",
               names_at(&draft->instance.labels, ends[0]),
               names_at(&draft->instance.labels, ends[1]),
               reading->has_header ? "is it a second header?" : "--header yes skips it");
  }
  if (firsts && shapes->count > 1 && voucher_of(reading) != VOUCHED_BY_EXTENSION)
    draft_warn(draft, "read as a bipartite graph: the two columns share no label. For students and "
                      "courses, use --input-format enrolments");
  else if (reading->has_header && reading->options->header == CHOICE_AUTO &&
           voucher_of(reading) == VOUCHED_BY_NONE)
    draft_warn(draft,
               "took '%s' and '%s' for the ends of edges; for enrolments, see --student-column and "
               "--course-column",
               reading->first->ends[0].text, reading->first->ends[1].text);
  return SUBDEG_OK;
}
