/* Chooses a file's format: by the options, an unmistakable start, the extension, or its shape. */
#include "formats/detect.h"

#include "formats/foreign.h"

#include <string.h>
#include <strings.h>

/* Of one file to each format. */
typedef struct {
  Resemblance of[FORMAT_COUNT];
  InputFormat best, rival; /* the first two that it resembles most; FORMAT_AUTO for none */
} Resemblances;

static subdeg_status compare_formats(const Preview *preview, Resemblances *formats,
                                     subdeg_error *error) {
  for (InputFormat format = FORMAT_AUTO + 1; format < FORMAT_COUNT; format++) {
    Resemblance resemblance = formats->of[format] = format_of(format)->resemblance(preview);
    if (resemblance == RESEMBLANCE_NO_MEMORY)
      return FAIL_NO_MEMORY(error);
    if (resemblance > formats->of[formats->best]) {
      formats->best = format;
      formats->rival = FORMAT_AUTO;
    } else if (formats->best && !formats->rival && resemblance == formats->of[formats->best]) {
      formats->rival = format;
    }
    if (resemblance == RESEMBLES_UNMISTAKABLY)
      break;
  }
  return SUBDEG_OK;
}

/* Edge lists go by every extension. A hint that the lines do not bear out counts only where they
 * start with counts and fit nothing else, so that a damaged file gets its own format's message. */
static InputFormat format_by_extension(const Preview *preview, const char *extension,
                                       const Resemblances *formats) {
  InputFormat hinted = format_from_hint(extension);
  const char *first = preview->first;
  bool has_counts = first[strspn(first, "0123456789 \t")] == '\n' ||
                    (starts_with(first, "p ") && preview->first_words > 3);
  return hinted && !formats->of[hinted] && (formats->best || !has_counts)
             ? FORMAT_AUTO
             : format_from_word(extension);
}

static InputFormat format_by_options(const ReadOptions *options, const char *extension) {
  if (!options->edge_columns && !options->count_column)
    return FORMAT_AUTO;
  return format_from_word(extension) == FORMAT_ADJACENCY ? FORMAT_ADJACENCY : FORMAT_EDGES;
}

static subdeg_status choose_by_shape(const Preview *preview, const char *extension,
                                     const Resemblances *formats, Detection *found,
                                     subdeg_error *error) {
  const Source *source = preview->source;
  if (strcasecmp(extension, "crs") == 0)
    return SOURCE_FAIL(source, error, "a .crs file lists only exams; give the .stu file instead");
  if (strcasecmp(extension, "sol") == 0 || strcasecmp(extension, "sln") == 0)
    return SOURCE_FAIL(source, error,
                       "this looks like a timetable, not an instance; see --input-format");
  found->is_unclear = formats->rival != FORMAT_AUTO;
  if (formats->rival)
    return SOURCE_FAIL(source, error,
                       "these lines fit two formats; choose with --input-format %s or %s",
                       format_name(formats->best), format_name(formats->rival));
  found->format = formats->best ? formats->best : FORMAT_EDGES;
  found->is_guess = found->format == FORMAT_EDGES && *extension &&
                    !is_one_of(extension, (const char *[]){"txt", "tsv", "dat", NULL});
  return SUBDEG_OK;
}

subdeg_status detect_format(const Source *source, const ReadOptions *options, Detection *found,
                            subdeg_error *error) {
  SCOPED(preview_free) Preview preview = {0};
  Resemblances formats = {.best = FORMAT_AUTO};
  *found = (Detection){.format = options->format};
  TRY(preview_take(&preview, source, options, error));
  const char *foreign = describe_foreign_text(&preview);
  if (foreign)
    return SOURCE_FAIL(source, error, "this is %s", foreign);
  TRY(compare_formats(&preview, &formats, error));
  FileName name = split_file_name(source->name);
  found->marked = formats.of[formats.best] == RESEMBLES_UNMISTAKABLY ? formats.best : FORMAT_AUTO;
  if (!found->format)
    found->format = found->marked ? found->marked : format_by_options(options, name.extension.text);
  if (!found->format)
    found->format = format_by_extension(&preview, name.extension.text, &formats);
  return found->format ? SUBDEG_OK
                       : choose_by_shape(&preview, name.extension.text, &formats, found, error);
}
