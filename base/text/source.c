/* Reads a stream in blocks, cuts those into lines in place, and makes each line tidy UTF-8. */
#include "base/text/source.h"

#include "base/limits.h"
#include "base/text/binary_files.h"
#include "base/text/unicode.h"

#include <stdint.h>
#include <string.h>

enum {
  BLOCK_BYTES = 1 << 16, /* also what detection sees; more would slow down a batch of small files */
  DOS_END_OF_FILE = 0x1a
};

static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

/* Moves what is unread to the front of the buffer, and appends a block. */
static subdeg_status read_block(Source *source, subdeg_error *error) {
  size_t unread = source->end - source->next, added;
  char *buffer =
      array_grow(source->buffer, &source->capacity, unread + BLOCK_BYTES + SOURCE_PADDING, 1);
  if (!buffer)
    return FAIL_NO_MEMORY(error);
  source->buffer = buffer;
  if (source->next)
    memmove(buffer, buffer + source->next, unread);
  source->next = 0;
  source->end = unread;
  TRY(check_not_cancelled(source->interruptions, error));
  TRY(stream_read(source->stream, buffer + unread, BLOCK_BYTES, &added, error));
  source->end += added;
  memset(buffer + source->end, 0, SOURCE_PADDING);
  source->at_end = added == 0;
  return SUBDEG_OK;
}

/* The rows of a matrix are long, and it takes a few to recognise one. More would tell it more
 * surely, and delay the start of each file with long lines. */
static bool has_enough_in_view(const Source *source) {
  enum { FEWEST_LINE_ENDS = 8, MOST_BYTES = 16 * BLOCK_BYTES };
  int ends = 0;
  const char *line_end = strpbrk(source->buffer, "\r\n");
  while (line_end && ++ends < FEWEST_LINE_ENDS)
    line_end = strpbrk(line_end + 1, "\r\n");
  return source->at_end || source->end >= (ends == FEWEST_LINE_ENDS ? BLOCK_BYTES / 2 : MOST_BYTES);
}

subdeg_status source_open(Source *source, const char *path, long long max_bytes,
                          subdeg_error *error) {
  return source_open_contents(source, path, (FileContents){0}, max_bytes, error);
}

subdeg_status source_open_contents(Source *source, const char *path, FileContents contents,
                                   long long max_bytes, subdeg_error *error) {
  long long limit = max_bytes ? max_bytes : MAX_INPUT_BYTES;
  source->name = strcmp(path, "-") == 0 ? "stdin" : path;
  subdeg_status status = contents.bytes
                             ? stream_open_contents(contents, limit, &source->stream, error)
                             : stream_open(path, limit, &source->stream, error);
  if (status != SUBDEG_OK) {
    error_add_context(error, "%s", source->name);
    return status;
  }
  do
    TRY(source_locate(source, read_block(source, error), error));
  while (!has_enough_in_view(source));
  if (strncmp(source->buffer, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
    source->next = strlen(BYTE_ORDER_MARK);
  const char *binary = describe_binary_file(source->buffer, source->end);
  return binary ? SOURCE_FAIL(source, error, "this is %s", binary) : SUBDEG_OK;
}

subdeg_status source_of_bytes(Source *copy, const Source *source, const char *bytes, size_t length,
                              subdeg_error *error) {
  *copy = (Source){.name = source->name, .line = source->line, .end = length, .at_end = true};
  copy->buffer = NEW_ARRAY(char, length + SOURCE_PADDING);
  if (!copy->buffer)
    return FAIL_NO_MEMORY(error);
  memcpy(copy->buffer, bytes, length);
  return SUBDEG_OK;
}

subdeg_status source_copy_view(Source *copy, const Source *source, subdeg_error *error) {
  const char *start = source_peek(source);
  size_t length = source->end - source->next;
  while (!source->at_end && length && start[length - 1] != '\n' && start[length - 1] != '\r')
    length--;
  return source_of_bytes(copy, source, start, length, error);
}

subdeg_status source_look_ahead(Source *source, size_t count, subdeg_error *error) {
  while (source->end - source->next < count && !source->at_end)
    TRY(source_locate(source, read_block(source, error), error));
  return SUBDEG_OK;
}

subdeg_status source_bytes(Source *source, size_t count, const char **bytes, subdeg_error *error) {
  TRY(source_look_ahead(source, count, error));
  *bytes = source->end - source->next < count ? NULL : source_peek(source);
  source->next += *bytes ? count : 0;
  return SUBDEG_OK;
}

void source_close(Source *source) {
  stream_close(source->stream);
  free(source->buffer);
  text_free(&source->converted);
  *source = (Source){0};
}

/* The byte-order mark, and the space of no width. */
static bool is_invisible(unsigned character) {
  return character == 0xfeff || character == 0x200b;
}

/* The no-break, narrow and ideographic spaces, and control characters that only lay text out. */
static bool is_other_space(unsigned character) {
  return character == 0xa0 || character == 0x202f || character == 0x3000 || character == '\f' ||
         character == '\v' || character == DOS_END_OF_FILE;
}

/* The slow path, for a line with anything but printable ASCII and tabs. */
static subdeg_status tidy_line(Source *source, char **line, subdeg_error *error) {
  if (!is_utf8(*line)) {
    source->saw_latin1 = true;
    text_clear(&source->converted);
    append_latin1(&source->converted, *line);
    TRY(MEMORY_STATUS(source->converted, error));
    *line = source->converted.at;
  }
  char *to = *line;
  for (const char *from = *line; *from;) {
    unsigned character;
    size_t length = (size_t)utf8_decode(from, &character);
    if (is_other_space(character)) {
      *to++ = ' ';
    } else if ((character < ' ' && character != '\t') || character == 0x7f) {
      return FAIL(error, SUBDEG_BAD_INPUT, "found control character %u; this is not a text file",
                  character);
    } else if (!is_invisible(character)) {
      memmove(to, from, length);
      to += length;
    }
    from += length;
  }
  *to = '\0';
  return SUBDEG_OK;
}

static char *trim(Source *source, char *line, char *end) {
  for (source->leading_tabs = 0; *line == ' ' || *line == '\t'; line++)
    source->leading_tabs += *line == '\t';
  while (end > line && (end[-1] == ' ' || end[-1] == '\t'))
    *--end = '\0';
  return line;
}

/* Whether they are printable ASCII. A byte has its top bit set if it is above 127, or after the
 * subtraction if it is below the space. */
static bool are_eight_plain_bytes(const char *text) {
  const uint64_t ones = 0x0101010101010101U;
  uint64_t word;
  memcpy(&word, text, sizeof word);
  return !((word | (word - ' ' * ones)) & 0x80 * ones);
}

/* Ends the next line with a zero byte, and reads on until all of it is in view. */
static subdeg_status cut_line(Source *source, char **line, subdeg_error *error) {
  size_t length = 0;
  bool plain = true;
  for (;;) {
    const char *start = source->buffer + source->next;
    unsigned char byte;
    while (are_eight_plain_bytes(start + length))
      length += sizeof(uint64_t);
    while ((byte = (unsigned char)start[length]) != '\n' && byte != '\r' && byte) {
      plain &= (byte >= ' ' && byte < 0x80) || byte == '\t';
      length++;
    }
    size_t stop = source->next + length;
    if (!byte && stop < source->end)
      return FAIL(error, SUBDEG_BAD_INPUT, "found a zero byte; this is not a text file");
    /* A CR may be the first half of a CRLF, so the byte after it must be in view. */
    if (source->at_end || stop + (byte == '\r') < source->end)
      break;
    if (length > MAX_LINE_BYTES)
      return FAIL(error, SUBDEG_BAD_INPUT, "the line is longer than the limit of %lld bytes",
                  MAX_LINE_BYTES);
    TRY(read_block(source, error));
  }
  *line = source->buffer + source->next;
  char *stop = *line + length;
  size_t line_end_bytes = (stop[0] != '\0') + (stop[0] == '\r' && stop[1] == '\n');
  source->next += length + line_end_bytes;
  *stop = '\0';
  if (!plain)
    TRY(tidy_line(source, line, error));
  *line = trim(source, *line, plain ? stop : *line + strlen(*line));
  return SUBDEG_OK;
}

subdeg_status source_line(Source *source, char **line, subdeg_error *error) {
  if (!source->repeat) {
    source->current = NULL;
    while (!source->current || !*source->current) {
      if (source->next == source->end && !source->at_end)
        TRY(source_locate(source, read_block(source, error), error));
      if (source->next == source->end) {
        source->current = NULL;
        break;
      }
      source->line++;
      TRY(source_locate(source, cut_line(source, &source->current, error), error));
    }
  }
  source->repeat = false;
  *line = source->current;
  return SUBDEG_OK;
}

subdeg_status source_drop_lines(Source *source, long long last, subdeg_error *error) {
  while (source->line < last) {
    char *unused;
    TRY(source_look_ahead(source, 1, error));
    if (source->next == source->end)
      break;
    source->line++;
    TRY(source_locate(source, cut_line(source, &unused, error), error));
  }
  return SUBDEG_OK;
}
