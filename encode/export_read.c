/* Reads a model file back: its header says how to rebuild it, and its body must then match. */
#include "base/text/words.h"
#include "encode/export.h"
#include "model/digest.h"

#include <limits.h>
#include <string.h>

/* In CNF, LP, MPS or OPB. */
static bool is_model_comment(const char *line) {
  return strchr("c\\*", line[0]) && (!line[1] || line[1] == ' ' || line[1] == '\t');
}

/* Finds `word` among names[first] to names[last]. */
static subdeg_status read_choice(const Source *source, const char *word, const char *const *names,
                                 int first, int last, int *choice, subdeg_error *error) {
  for (*choice = first; word && *choice <= last; ++*choice)
    if (strcmp(word, names[*choice]) == 0)
      return SUBDEG_OK;
  return SOURCE_FAIL(source, error, "the model's header is damaged at '%s'", word ? word : "");
}

typedef struct {
  int version, target, encoding, cardinality, plain;
  bool has_digest;
} ModelHeader;

/* One key of the header with its value, as write_marks has put them. */
static subdeg_status read_field(const Source *source, const char *key, const char *value,
                                ModelHeader *header, Export *export, subdeg_error *error) {
  if (strcmp(key, "version") == 0)
    return word_to_int(source, value, "model format version", 1, MODEL_VERSION, &header->version,
                       error);
  if (strcmp(key, "to") == 0)
    return read_choice(source, value, TARGET_NAMES, TARGET_CNF, TARGET_OPB24, &header->target,
                       error);
  if (strcmp(key, "encoding") == 0)
    return read_choice(source, value, ENCODING_NAMES, ENCODING_ORDER, ENCODING_CORE,
                       &header->encoding, error);
  if (strcmp(key, "cardinality") == 0)
    return read_choice(source, value, CARDINALITY_NAMES, 0, CARDINALITY_SEQUENTIAL,
                       &header->cardinality, error);
  if (strcmp(key, "bound") == 0)
    return word_to_int(source, value, "bound", NO_BOUND, 2 * MAX_EVENTS, &export->options.bound,
                       error);
  if (strcmp(key, "plain") == 0)
    return word_to_int(source, value, "plain flag", 0, 1, &header->plain, error);
  if (strcmp(key, "digest") == 0) {
    header->has_digest =
        value && strcmp(value, instance_digest(export->problem->instance).text) == 0;
    if (header->has_digest)
      return SUBDEG_OK;
    return source_locate(
        source,
        FAIL(error, SUBDEG_CHECK_FAILED,
             "the digest does not match: this model was exported from another instance, or "
             "with other --fixed or --timeslots"),
        error);
  }
  /* What is left is half of a precedence, "vertex A before B". */
  const char *expected_key = export->precedences.count % 2 ? "before" : "vertex";
  if (strcmp(key, expected_key) != 0)
    return SOURCE_FAIL(source, error, "the model's header is damaged at '%s'", key);
  int vertex;
  TRY(word_to_int(source, value, "vertex", 1, export->problem->graph.vertices, &vertex, error));
  ints_push(&export->precedences, vertex - 1);
  return MEMORY_STATUS(export->precedences, error);
}

static subdeg_status read_header(Source *source, Export *export, subdeg_error *error) {
  ModelHeader header = {0};
  for (;;) {
    char *line;
    TRY(source_line(source, &line, error));
    if (!line || !is_model_comment(line))
      break;
    next_word(&line);
    const char *mark = next_word(&line);
    if (!mark || strcmp(mark, MODEL_MARK) != 0)
      continue;
    for (const char *key = next_word(&line); key; key = next_word(&line))
      TRY(read_field(source, key, next_word(&line), &header, export, error));
  }
  source_unread(source);
  if (!header.version || !header.has_digest || export->precedences.count % 2 ||
      (header.target != TARGET_2SAT && !header.encoding))
    return SOURCE_FAIL(source, error,
                       "the '" MODEL_MARK
                       "' header that `subdeg export` writes is missing or incomplete");
  export->version = header.version;
  export->target = (Target)header.target;
  export->options.encoding = (Encoding)header.encoding;
  export->options.cardinality = (Cardinality)header.cardinality;
  export->options.plain = header.plain;
  return SUBDEG_OK;
}

static bool have_same_words(char *left, char *right) {
  for (;;) {
    const char *a = next_word(&left), *b = next_word(&right);
    if (!a || !b || strcmp(a, b) != 0)
      return !a && !b;
  }
}

/* Comments and spacing may differ, as they change no model. */
static subdeg_status compare_body(Source *source, char *expected, subdeg_error *error) {
  for (;;) {
    char *line, *wanted;
    do
      TRY(source_line(source, &line, error));
    while (line && is_model_comment(line));
    do
      wanted = next_field(&expected, "\n");
    while (wanted && is_model_comment(wanted));
    if (!line && !wanted)
      return SUBDEG_OK;
    if (!line)
      return SOURCE_FAIL(source, error, "the model is truncated");
    if (!wanted || !have_same_words(line, wanted))
      return SOURCE_FAIL(source, error,
                         "the model was changed: this line differs from what its header describes");
  }
}

subdeg_status export_read(Export *export, const Problem *problem, const char *path,
                          size_t memory_bytes, subdeg_error *error) {
  SCOPED(source_close) Source source = {0};
  SCOPED(text_free) Text expected = {0};
  export->problem = problem;
  TRY(source_open(&source, path, 0, error));
  TRY(read_header(&source, export, error));
  TRY(source_locate(&source, export_build(export, problem, memory_bytes, error), error));
  FILE *memory = text_stream(&expected);
  if (!memory)
    return FAIL_NO_MEMORY(error);
  TRY(text_stream_close(&expected, memory, export_write(export, memory, error), error));
  return compare_body(&source, expected.at, error);
}
