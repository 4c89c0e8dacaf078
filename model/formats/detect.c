#include "model/formats/detect.h"

#include <strings.h>

static InputFormat first_with_look(const Preview *preview, Look look) {
  for (int format = FORMAT_AUTO + 1; format < FORMAT_COUNT; format++)
    if (format_of((InputFormat)format)->look(preview) == look)
      return (InputFormat)format;
  return FORMAT_AUTO;
}

subdeg_status detect_format(const Source *source, const ReadOptions *options, InputFormat *format,
                            subdeg_error *error) {
  Preview preview = preview_of(source, options);
  FileName name = split_file_name(source->name);
  *format = first_with_look(&preview, LOOK_MARKED);
  if (!*format)
    *format = format_from_word(name.extension.text);
  if (*format)
    return SUBDEG_OK;
  if (strcasecmp(name.extension.text, "crs") == 0)
    return SOURCE_FAIL(source, error, "a .crs file lists only exams; give the .stu file instead");
  if (strcasecmp(name.extension.text, "sol") == 0 || strcasecmp(name.extension.text, "sln") == 0)
    return SOURCE_FAIL(source, error,
                       "this looks like a timetable, not an instance; see --input-format");
  *format = first_with_look(&preview, LOOK_FITS);
  if (!*format && !(preview.lines && preview.all_digits))
    *format = FORMAT_EDGES;
  if (!*format)
    return SOURCE_FAIL(
        source, error,
        "rows of %d to %d numbers could be an edge list, Toronto students or a .tim; "
        "choose with --input-format edges, toronto or tim",
        preview.fewest_words, preview.most_words);
  return SUBDEG_OK;
}
