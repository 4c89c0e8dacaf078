/* One parser for each format, and how to tell the formats apart. */
#ifndef MODEL_FORMATS_FORMATS_H
#define MODEL_FORMATS_FORMATS_H

#include "model/draft.h"
#include "model/formats/read_options.h"
#include "model/text/words.h"

/* Reads one instance and leaves the source after it. */
typedef subdeg_status Parser(Source *source, const ReadOptions *options, Draft *draft,
                             subdeg_error *error);
Parser parse_ctt, parse_tim, parse_dimacs, parse_toronto, parse_edges, parse_graph6;

/* Starts the parameters of a generated instance: after "c " in DIMACS, after "Name: " in CB-CTT. */
#define GENERATED_MARK "subdeg-generated:"
/* Starts a DIMACS comment that lists vertices of F. */
#define FIXED_MARK "subdeg-fixed"

/* Looks up a format name or a file extension, in any case; FORMAT_AUTO if it is unknown. */
InputFormat format_from_word(const char *word);
Parser *format_parser(InputFormat format);

/* As --input-format has it; NULL past the last format. */
const char *format_name(InputFormat format);

/* A path without its folders and without a final .gz, split at the last dot. */
typedef struct {
  Name stem, extension;
} FileName;
FileName split_file_name(const char *path);

/* Decides by the content where that is unmistakable, else by the extension, else by the shape of
 * the first lines. */
subdeg_status detect_format(const Source *source, const ReadOptions *options, InputFormat *format,
                            subdeg_error *error);

/* Appends the path of the .crs file beside `stu_path`, or nothing if there is none. */
void find_crs_beside(const char *stu_path, Text *crs_path);

/* True if `line` has the alphabet and the length of a graph6 or sparse6 graph. */
bool looks_like_graph6(const char *line, size_t length);

#endif
