/* Runs a format's parser, and then applies the options that hold for every format. */
#include "formats/parse.h"

#include "formats/timetables/side_files.h"
#include "formats/timetables/slots.h"

#include <string.h>

/* More slots than the file has are open to all events. Fewer would need a choice of which go. */
static subdeg_status apply_timeslots(const Source *source, const ReadOptions *options, Draft *draft,
                                     subdeg_error *error) {
  Instance *instance = &draft->instance;
  if (options->slot_names)
    TRY(read_slot_names(options->slot_names, options->interruptions, &instance->slot_names, error));
  int named = instance->slot_names.count;
  int wanted = options->timeslots || instance->slots ? options->timeslots : named;
  if (options->first_slot)
    instance->slot_shift = (options->first_slot == FIRST_SLOT_ONE) - instance->slot_base;
  if (wanted && wanted < draft->instance.slots && draft->unavailable.count)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s: the file gives availability for %d timeslots; --timeslots %d can only add",
                source->name, draft->instance.slots, wanted);
  if (wanted)
    instance->slots = wanted;
  if (named && named != instance->slots)
    return FAIL(error, SUBDEG_BAD_INPUT, "%s: --slot-names lists %d name%s for %d timeslot%s",
                source->name, COUNTED(named), COUNTED(instance->slots));
  return SUBDEG_OK;
}

static void warn_of_guesses(const Source *source, const Detection *detected, Draft *draft) {
  if (detected->marked && detected->marked != detected->format)
    draft_warn(draft, "read as %s, but it looks like --input-format %s",
               format_name(detected->format), format_name(detected->marked));
  if (detected->is_guess && draft->instance.labels.count) /* nearly any text passes as names */
    draft_warn(draft, "read as an edge list; --input-format overrides that");
  if (source->saw_latin1 && draft->instance.labels.count)
    draft_warn(draft, "the file is not UTF-8; read it as Latin-1");
}

subdeg_status parse_instance(Source *source, const ReadOptions *options, const Detection *detected,
                             Draft *draft, subdeg_error *error) {
  const char *text = source_peek(source);
  if (!source->repeat && source->at_end &&
      text + strspn(text, " \t\r\n") == source->buffer + source->end)
    return SOURCE_FAIL(source, error, "the input is empty");
  draft->instance.format = detected->format;
  TRY(format_of(detected->format)->parse(source, options, draft, error));
  TRY(apply_timeslots(source, options, draft, error));
  TRY(read_side_files(options, draft, error));
  warn_of_guesses(source, detected, draft);
  return SUBDEG_OK;
}
