/* What a reader provides, and how to find one by name or extension. */
#ifndef FORMATS_FORMATS_H
#define FORMATS_FORMATS_H

#include "base/text/words.h"
#include "formats/preview.h"
#include "model/draft.h"

/* Reads one instance and leaves the source after it. The first starts at an untouched source. */
typedef subdeg_status Parser(Source *source, const ReadOptions *options, Draft *draft,
                             subdeg_error *error);

typedef struct {
  const char *words[8]; /* the name for --input-format, then other names and the extensions */
  const char *hints[4]; /* extensions that other formats use as well */
  Parser *parse;
  Resemblance (*resemblance)(const Preview *preview); /* of a file to this format */
} Format;

#define FORMAT_DECLARATION(name) extern const Format name##_FORMAT;
FORMAT_TABLE(FORMAT_DECLARATION)

/* The `resemblance` of a format that only an option or an extension can choose. */
Resemblance never_resembles(const Preview *preview);

/* As source_line, but passes over comments. */
static inline subdeg_status next_data_line(Source *source, char **line, subdeg_error *error) {
  do
    TRY(source_line(source, line, error));
  while (*line && is_comment(*line));
  return SUBDEG_OK;
}

/* Says how many loops the file had, if any. */
void warn_of_loops(Draft *draft, long long loops);

/* Starts the parameters of a generated instance: after "c " in DIMACS, after "Name: " in CB-CTT. */
#define GENERATED_MARK "subdeg-generated:"
/* Starts a DIMACS comment that lists vertices of F. */
#define FIXED_MARK "subdeg-fixed"

/* Looks up a format name or a file extension, in any case; FORMAT_AUTO if it is unknown. */
InputFormat format_from_word(const char *word);
/* The format that an extension hints at, or FORMAT_AUTO. */
InputFormat format_from_hint(const char *extension);
const Format *format_of(InputFormat format);

/* As --input-format has it; NULL past the last format. */
const char *format_name(InputFormat format);

/* A path without its folders and without a final .gz, split at the last dot. */
typedef struct {
  Name stem, extension;
} FileName;
FileName split_file_name(const char *path);

#endif
