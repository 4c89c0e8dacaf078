#include "model/formats/reader.h"

#include "model/formats/timetables/side_files.h"
#include "model/formats/timetables/slots.h"
#include "model/text/unicode.h"

#include <string.h>

subdeg_status reader_open(Reader *reader, const char *path, const ReadOptions *options,
                          subdeg_error *error) {
  reader->options = *options;
  TRY(source_open(&reader->source, path, options->max_bytes, error));
  return detect_format(&reader->source, options, &reader->detected, error);
}

/* More slots than the file has are open to all events. Fewer would need a choice of which go. */
static subdeg_status apply_timeslots(const Reader *reader, Draft *draft, subdeg_error *error) {
  const ReadOptions *options = &reader->options;
  Instance *instance = &draft->instance;
  if (options->slot_names)
    TRY(read_slot_names(options->slot_names, &instance->slot_names, error));
  int named = instance->slot_names.count;
  int wanted = options->timeslots || instance->slots ? options->timeslots : named;
  if (options->first_slot)
    instance->slot_shift = (options->first_slot == FIRST_SLOT_ONE) - instance->slot_base;
  if (wanted && wanted < draft->instance.slots && draft->unavailable.count)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s: the file gives availability for %d timeslots; --timeslots %d can only add",
                reader->source.name, draft->instance.slots, wanted);
  if (wanted)
    instance->slots = wanted;
  if (named && named != instance->slots)
    return FAIL(error, SUBDEG_BAD_INPUT, "%s: --slot-names lists %d name%s for %d timeslot%s",
                reader->source.name, COUNTED(named), COUNTED(instance->slots));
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

static long long first_line_with_text(const char *text) {
  long long line = 1;
  for (; *text && strchr(" \t\r\n", *text); text++)
    line += *text == '\n' || (*text == '\r' && text[1] != '\n');
  return line;
}

static void warn_of_doubts(const Reader *reader, Draft *draft) {
  const Detection *detected = &reader->detected;
  if (detected->marked && detected->marked != detected->format)
    draft_warn(draft, "read as %s, but it looks like --input-format %s",
               format_name(detected->format), format_name(detected->marked));
  if (detected->is_guess && draft->instance.labels.count) /* nearly any text passes as names */
    draft_warn(draft, "read as an edge list; --input-format overrides that");
  if (reader->source.saw_latin1 && draft->instance.labels.count)
    draft_warn(draft, "the file is not UTF-8; read it as Latin-1");
}

subdeg_status reader_next(Reader *reader, Instance *instance, bool *found, subdeg_error *error) {
  Source *source = &reader->source;
  char *line;
  *found = false;
  if (reader->delivered && !reader->has_more)
    return SUBDEG_OK;
  const char *text = source_peek(source);
  if (!reader->delivered && source->at_end &&
      text + strspn(text, " \t\r\n") == source->buffer + source->end)
    return SOURCE_FAIL(source, error, "the input is empty");
  long long first_line = reader->delivered ? source->line : first_line_with_text(text);

  SCOPED(draft_free) Draft draft = {0};
  draft.instance.format = reader->detected.format;
  TRY(format_of(draft.instance.format)->parse(source, &reader->options, &draft, error));
  TRY(apply_timeslots(reader, &draft, error));
  TRY(read_side_files(&reader->options, &draft, error));
  TRY(source_line(source, &line, error));
  source_unread(source);
  reader->has_more = line != NULL;
  reader->share_read = stream_share_before(source->stream, source->end - source->next);
  choose_name(reader, first_line, &draft.instance);
  warn_of_doubts(reader, &draft);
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
