/* Reads vertex names, which may themselves hold the marks that separate them. */
#include "formats/name_list.h"

#include "base/text/words.h"

#include <stdint.h>
#include <string.h>

static subdeg_status add_vertex(const Instance *instance, const char *name, Ints *vertices,
                                subdeg_error *error) {
  int vertex = find_vertex(instance, name);
  if (vertex < 0 && instance->has_lectures && find_course(instance, name) >= 0)
    return FAIL(error, SUBDEG_BAD_INPUT, "'%s' is a course; name a lecture, such as '%s#1'", name,
                name);
  if (vertex < 0)
    return FAIL(error, SUBDEG_BAD_INPUT, "unknown vertex '%s'", name);
  ints_push(vertices, vertex);
  return MEMORY_STATUS(*vertices, error);
}

/* A piece between commas is one name if the instance has it, and else words. */
static subdeg_status add_piece(const Instance *instance, char *piece, Ints *vertices,
                               subdeg_error *error) {
  if (find_vertex(instance, piece) >= 0)
    return add_vertex(instance, piece, vertices, error);
  for (const char *name; (name = next_field(&piece, " \t"));)
    TRY(add_vertex(instance, name, vertices, error));
  return SUBDEG_OK;
}

subdeg_status parse_vertex_names(const Instance *instance, char *text, Ints *vertices,
                                 subdeg_error *error) {
  if (find_vertex(instance, text) >= 0)
    return add_vertex(instance, text, vertices, error);
  bool quoted = strchr(text, '"') != NULL;
  for (char *piece; (piece = next_field(&text, quoted ? ",; \t" : ",;\t"));)
    TRY((quoted ? add_vertex(instance, piece, vertices, error)
                : add_piece(instance, piece, vertices, error)));
  return SUBDEG_OK;
}

/* Names may hold the separator themselves, so each place is tried. */
static int split_in_two(const Instance *instance, char *text, int pair[2]) {
  int readings = 0;
  for (char *cut = text; (cut = strpbrk(cut, ":<")); cut++) {
    char separator = *cut;
    *cut = '\0';
    int before = find_vertex(instance, text), after = find_vertex(instance, cut + 1);
    *cut = separator;
    if (before >= 0 && after >= 0) {
      pair[0] = before;
      pair[1] = after;
      readings++;
    }
  }
  return readings;
}

subdeg_status parse_precedence(const Instance *instance, char *text, Ints *pairs,
                               subdeg_error *error) {
  int pair[2] = {0}, readings = split_in_two(instance, text, pair);
  if (readings > 1)
    return FAIL(error, SUBDEG_BAD_INPUT, "'%s' splits in several ways; put the names in quotes",
                text);
  if (readings == 1) {
    ints_push_pair(pairs, pair[0], pair[1]);
    return MEMORY_STATUS(*pairs, error);
  }
  size_t before = pairs->count;
  bool quoted = strchr(text, '"') != NULL;
  for (char *piece; (piece = next_field(&text, quoted ? ":<,; \t" : ":<,;\t"));)
    TRY(add_piece(instance, piece, pairs, error));
  if (pairs->count != before + 2)
    return FAIL(error, SUBDEG_BAD_INPUT, "a precedence is two vertices, as in A:B; found %zu",
                pairs->count - before);
  return SUBDEG_OK;
}

/* Parses the next line that is no comment; `found` is false at the end. */
static subdeg_status read_line(const Instance *instance, Source *source, NameParser *parse,
                               Ints *vertices, bool *found, subdeg_error *error) {
  char *line;
  do
    TRY(source_line(source, &line, error));
  while (line && is_comment(line) && find_vertex(instance, line) < 0);
  *found = line != NULL;
  return line ? source_locate(source, parse(instance, line, vertices, error), error) : SUBDEG_OK;
}

static subdeg_status read_lines(const Instance *instance, const char *path, NameParser *parse,
                                Ints *vertices, subdeg_error *error) {
  SCOPED(source_close) Source source = {0};
  TRY(source_open(&source, path, 0, error));
  for (bool found = true; found;)
    TRY(read_line(instance, &source, parse, vertices, &found, error));
  return SUBDEG_OK;
}

subdeg_status read_vertex_names(const Instance *instance, const char *path, Ints *vertices,
                                subdeg_error *error) {
  return read_lines(instance, path, parse_vertex_names, vertices, error);
}

subdeg_status read_precedences(const Instance *instance, const char *path, Ints *pairs,
                               subdeg_error *error) {
  return read_lines(instance, path, parse_precedence, pairs, error);
}

subdeg_status read_json_names(const Instance *instance, Source *source, JsonNameReader *read,
                              Ints *numbers, subdeg_error *error) {
  SCOPED(source_close) Source copy = {0};
  SCOPED(json_release) json_t *exact = NULL;
  SCOPED(json_release) json_t *tidied = NULL;
  TRY(source_look_ahead(source, SIZE_MAX, error));
  TRY(source_copy_view(&copy, source, error));
  TRY(document_parse(&copy, &exact, error));
  subdeg_status status = as_bad_input(read(instance, exact, numbers, error), error);
  if (status == SUBDEG_BAD_INPUT) {
    numbers->count = 0;
    TRY(document_parse_tidied(source, &tidied, error));
    status = as_bad_input(read(instance, tidied, numbers, error), error);
  }
  return in_context(source->name, status, error);
}

static subdeg_status read_json_ordering(const Instance *instance, const json_t *document,
                                        Ints *ordering, subdeg_error *error) {
  return document_vertices(document, "ordering", instance, ordering, error);
}

subdeg_status read_ordering(const Instance *instance, const char *path, Ints *ordering,
                            subdeg_error *error) {
  SCOPED(source_close) Source source = {0};
  SCOPED(ints_free) Ints seen = {0};
  TRY(source_open(&source, path, 0, error));
  if (source_starts_json(&source))
    return read_json_names(instance, &source, read_json_ordering, ordering, error);
  TRY(ints_reset(&seen, (size_t)instance_events(instance) + (size_t)instance->slots, error));
  size_t checked = 0;
  for (bool found = true; found;) {
    TRY(read_line(instance, &source, parse_vertex_names, ordering, &found, error));
    for (; checked < ordering->count; checked++)
      if (seen.at[ordering->at[checked]]++)
        return SOURCE_FAIL(&source, error, "the ordering lists '%s' twice",
                           vertex_name(instance, ordering->at[checked]).text);
  }
  return SUBDEG_OK;
}
