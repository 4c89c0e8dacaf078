/* The command's output: a whole file, or standard output. Starts as {0}; one may be open at a time.
 */
#ifndef CLI_OUTPUT_OUTPUT_FILE_H
#define CLI_OUTPUT_OUTPUT_FILE_H

#include "cli/options/options.h"
#include "formats/writers/whole_file.h"

typedef WholeFile OutputFile;

/* True for "-". */
bool is_standard_output(const char *path);

/* `path` NULL or "-" is standard output. Refuses to replace one of the command's inputs. */
subdeg_status output_open(OutputFile *file, const Options *options, const char *path,
                          subdeg_error *error);
subdeg_status output_commit(OutputFile *file, subdeg_error *error);

/* Drops what was not committed. */
void output_discard(OutputFile *file);

subdeg_status write_json_file(const Options *options, const char *path, const json_t *document,
                              subdeg_error *error);

subdeg_status write_text_file(const Options *options, const char *path, const char *text,
                              subdeg_error *error);

/* True for an existing folder, or a path that ends in a slash. */
bool names_folder(const char *path);

/* Creates the folder unless it exists. */
subdeg_status make_folder(const char *path, subdeg_error *error);

#endif
