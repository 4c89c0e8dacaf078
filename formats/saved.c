/* An instance that the library has saved. */
#include "formats/formats.h"
#include "formats/json/instance_json.h"

static subdeg_status parse_saved(Source *source, const ReadOptions *options, Draft *draft,
                                 subdeg_error *error) {
  (void)options;
  SCOPED(json_release) json_t *document = NULL;
  TRY(document_parse(source, &document, error));
  TRY(in_context(source->name, instance_from_json(document, draft, error), error));
  text_clear(&draft->instance.name); /* as for any file, it goes by the file's */
  return SUBDEG_OK;
}

static Resemblance resemblance_to_saved(const Preview *preview) {
  return is_saved_instance(preview->source) ? RESEMBLES_UNMISTAKABLY : RESEMBLES_NOT;
}

const Format SAVED_FORMAT = {
    .words = {"subdeg"}, .parse = parse_saved, .resemblance = resemblance_to_saved};
