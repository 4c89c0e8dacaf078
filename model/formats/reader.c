#include "model/formats/reader.h"

#include "model/formats/detect.h"
#include "model/text/unicode.h"

#include <string.h>

subdeg_status reader_open(Reader *reader, const char *path, const ReadOptions *options,
                          subdeg_error *error) {
  reader->options = *options;
  TRY(source_open(&reader->source, path, options->max_bytes, error));
  if (options->format != FORMAT_AUTO)
    return SUBDEG_OK;
  TRY(detect_format(&reader->source, options, &reader->options.format, error));
  FileName name = split_file_name(path);
  reader->is_guess = reader->options.format == FORMAT_EDGES && name.extension.text[0] &&
                     !format_from_word(name.extension.text);
  return SUBDEG_OK;
}

/* More slots than the file has are open to all events. Fewer would need a choice of which go. */
static subdeg_status apply_timeslots(const Reader *reader, Draft *draft, subdeg_error *error) {
  int wanted = reader->options.timeslots;
  if (wanted && wanted < draft->instance.slots && draft->unavailable.count)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s: the file gives availability for %d timeslots; --timeslots %d can only add",
                reader->source.name, draft->instance.slots, wanted);
  if (wanted)
    draft->instance.slots = wanted;
  return SUBDEG_OK;
}

/* In a stream, a generated instance goes by its parameters and a graph6 graph by its line. */
static void choose_name(const Reader *reader, long long line, Instance *instance) {
  bool in_stream = reader->delivered > 0 || reader->has_more;
  bool unnamed = in_stream || strcmp(reader->source.name, "stdin") == 0;
  if (unnamed && starts_with(text_string(&instance->parameters), "family=")) {
    for (const char *c = instance->parameters.at + strlen("family="); *c; c++)
      if (*c != '=')
        text_append(&instance->name, *c == ' ' ? "-" : c, 1);
    return;
  }
  append_printable(&instance->name, split_file_name(reader->source.name).stem.text);
  if (in_stream)
    text_printf(&instance->name, ":%lld", line);
}

subdeg_status reader_next(Reader *reader, Instance *instance, bool *found, subdeg_error *error) {
  Source *source = &reader->source;
  char *line;
  *found = false;
  TRY(source_line(source, &line, error));
  if (!line)
    return reader->delivered ? SUBDEG_OK : SOURCE_FAIL(source, error, "the input is empty");
  source_unread(source);
  long long first_line = source->line;

  SCOPED(draft_free) Draft draft = {0};
  draft.instance.format = reader->options.format;
  TRY(format_of(reader->options.format)->parse(source, &reader->options, &draft, error));
  TRY(apply_timeslots(reader, &draft, error));
  TRY(source_line(source, &line, error));
  source_unread(source);
  reader->has_more = line != NULL;
  reader->share_read = stream_share_before(source->stream, source->end - source->next);
  choose_name(reader, first_line, &draft.instance);
  if (reader->is_guess && draft.instance.labels.count) /* nearly any text passes as names */
    text_printf(&draft.instance.warnings, "read as an edge list; --input-format overrides that\n");
  if (source->saw_latin1 && draft.instance.labels.count)
    text_printf(&draft.instance.warnings, "the file is not UTF-8; read it as Latin-1\n");
  TRY(source_locate(source, draft_finish(&draft, instance, error), error));
  reader->delivered++;
  *found = true;
  return SUBDEG_OK;
}

void reader_close(Reader *reader) {
  source_close(&reader->source);
  reader->delivered = 0;
}

subdeg_status instance_read(const char *path, const ReadOptions *options, Instance *instance,
                            subdeg_error *error) {
  SCOPED(reader_close) Reader reader = {0};
  bool found;
  TRY(reader_open(&reader, path, options, error));
  TRY(reader_next(&reader, instance, &found, error));
  return reader.has_more
             ? SOURCE_FAIL(&reader.source, error, "a second instance starts here; expected one")
             : SUBDEG_OK;
}
