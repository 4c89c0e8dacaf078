/* Opens a file, detects its format, and delivers its instances one by one. */
#include "formats/reader.h"

#include "base/text/unicode.h"
#include "formats/inspect/inspect.h"
#include "formats/parse.h"

#include <string.h>
#include <sys/stat.h>

enum {
  /* How much of a refused table is searched for other readings. More delays the refusal; with less,
   * a table that is sorted by course shows too few courses. */
  EXPLAINED_BYTES = 16 << 20,
  /* What detection sees below skipped lines: as much as it does at the start of a file. */
  DETECTED_BYTES = 1 << 16
};

static bool can_reopen(const char *path) {
  struct stat status;
  return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static subdeg_status open_source(const Reader *reader, Source *source, subdeg_error *error) {
  source->interruptions = reader->options.interruptions;
  return source_open_contents(source, reader->path, reader->contents, reader->options.max_bytes,
                              error);
}

/* Adds the readings on offer to the refusal in `error`. */
static subdeg_status explain(Reader *reader, subdeg_error *error) {
  Source *start = &reader->start;
  subdeg_status status = SUBDEG_OK;
  if (!start->buffer) {
    status = open_source(reader, start, NULL);
    if (status == SUBDEG_OK)
      status = source_look_ahead(start, EXPLAINED_BYTES, NULL);
  }
  if (status == SUBDEG_NO_MEMORY)
    return FAIL_NO_MEMORY(error);
  return status == SUBDEG_OK ? explain_refusal(start, &reader->options, error) : SUBDEG_BAD_INPUT;
}

subdeg_status reader_open(Reader *reader, const char *path, const ReadOptions *options,
                          subdeg_error *error) {
  reader->options = *options;
  reader->path = path;
  TRY(open_source(reader, &reader->source, error));
  /* A pipe is read once, so its start is kept for `explain`. */
  if (!reader->contents.bytes && !can_reopen(path)) {
    TRY(source_copy_view(&reader->start, &reader->source, error));
    reader->start.at_end = reader->source.at_end;
  }
  TRY(source_drop_lines(&reader->source, options->skipped_lines, error));
  if (options->skipped_lines)
    TRY(source_look_ahead(&reader->source, DETECTED_BYTES, error));
  subdeg_status status = detect_format(&reader->source, options, &reader->detected, error);
  return status == SUBDEG_BAD_INPUT && reader->detected.is_unclear ? explain(reader, error)
                                                                   : status;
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

subdeg_status reader_next(Reader *reader, Instance *instance, bool *found, subdeg_error *error) {
  Source *source = &reader->source;
  char *line;
  *found = false;
  if (reader->delivered && !reader->has_more)
    return SUBDEG_OK;
  const char *text = source_peek(source);
  long long first_line =
      reader->delivered ? source->line : source->line + first_line_with_text(text);

  SCOPED(draft_free) Draft draft = {0};
  subdeg_status status = parse_instance(source, &reader->options, &reader->detected, &draft, error);
  if (status == SUBDEG_BAD_INPUT && draft.is_unclear) {
    draft_free(&draft);
    return explain(reader, error);
  }
  TRY(status);
  TRY(source_line(source, &line, error));
  source_unread(source);
  reader->has_more = line != NULL;
  reader->share_read = stream_share_before(source->stream, source->end - source->next);
  choose_name(reader, first_line, &draft.instance);
  TRY(source_locate(source, draft_finish(&draft, instance, error), error));
  reader->delivered++;
  *found = true;
  return SUBDEG_OK;
}

void reader_close(Reader *reader) {
  source_close(&reader->source);
  source_close(&reader->start);
  reader->delivered = 0;
}

/* Names the line of the second instance, and how many there are. */
static subdeg_status refuse_several(Reader *reader, subdeg_error *error) {
  enum { MOST_COUNTED = 10000 }; /* a generator may go on for hours */
  long long line = reader->source.line;
  for (bool found = true; found && reader->delivered < MOST_COUNTED;) {
    SCOPED(instance_free) Instance instance = {0};
    TRY(reader_next(reader, &instance, &found, error));
  }
  return FAIL(error, SUBDEG_BAD_INPUT,
              "%s:%lld: a second instance starts here; expected one, but the file holds %s%lld "
              "graphs. 'subdeg compare' takes them all",
              reader->source.name, line, reader->has_more ? "more than " : "", reader->delivered);
}

subdeg_status instance_read(const char *path, const ReadOptions *options, Instance *instance,
                            subdeg_error *error) {
  return instance_read_contents(path, (FileContents){0}, options, instance, error);
}

subdeg_status instance_read_contents(const char *path, FileContents contents,
                                     const ReadOptions *options, Instance *instance,
                                     subdeg_error *error) {
  SCOPED(reader_close) Reader reader = {.contents = contents};
  bool found;
  TRY(reader_open(&reader, path, options, error));
  TRY(reader_next(&reader, instance, &found, error));
  return reader.has_more ? refuse_several(&reader, error) : SUBDEG_OK;
}
