/* What every public call with options does before and after its work: check the arguments, apply
 * the search space, watch for cancelling, and hand the caller a result that one call can free. */
#ifndef API_CALL_H
#define API_CALL_H

#include "api/arguments.h"
#include "api/options.h"
#include "base/clock.h"
#include "formats/json/document.h"

typedef struct {
  const subdeg_options *options; /* never NULL */
  Instance instance;             /* borrowed, and in the search space of the options */
  void *result;                  /* zeroed; NULL for a call that has none */
  Pool *parts;                   /* what the result points to */
  subdeg_options defaults;
} Call;

/* `options` may be NULL. On success, call_end or call_result must follow. */
subdeg_status call_begin(Call *call, const Instance *instance, const subdeg_options *options,
                         size_t result_size, subdeg_error *error);

/* The same for a call that has no instance, or takes it as it is. */
subdeg_status call_begin_without_instance(Call *call, const subdeg_options *options,
                                          size_t result_size, subdeg_error *error);

/* Turns the status of the work into that of the call. Returns the result, or frees it. */
void *call_result(Call *call, subdeg_status *status, subdeg_error *error);

/* call_result for a call without a result. Returns the status of the call. */
static inline subdeg_status call_end(Call *call, subdeg_status status, subdeg_error *error) {
  subdeg_result_free(call_result(call, &status, error));
  return status;
}

/* The whole body of a call that has a result. It declares `call`, and evaluates `work`, which
 * fills `call.result` and gives a status. `error` must be in scope. */
#define RETURN_RESULT(instance, options, result, work)                                             \
  do {                                                                                             \
    Call call;                                                                                     \
    TRY(CLEAR_RESULT(result, error));                                                              \
    TRY(call_begin(&call, instance, options, sizeof **(result), error));                           \
    subdeg_status status = (work);                                                                 \
    *(result) = call_result(&call, &status, error);                                                \
    return status;                                                                                 \
  } while (0)

/* The default options, but for the time limit that a call without options was given. */
subdeg_options options_with_limit(double seconds);

static inline const Interruptions *call_interruptions(const Call *call) {
  return &call->options->interruptions;
}

/* The time limit from now, and the flag for cancelling. */
Deadline call_deadline(const Call *call);

/* These copy into the result. call_result reports a failure of any. */
void *result_array(Call *call, size_t count, size_t item_size);
subdeg_list result_list(Call *call, const Ints *ints);
subdeg_strings result_strings(Call *call, const Text *text);
const char *result_string(Call *call, const char *string);
const char *result_json(Call *call, const json_t *document);

/* Moves the contents of `built` to the heap. */
subdeg_status move_instance_to_heap(Instance *built, subdeg_instance **instance,
                                    subdeg_error *error);

/* Copies the caller's vertices of H_G. */
subdeg_status copy_vertices(const Instance *instance, const int *given, size_t count,
                            Ints *vertices, subdeg_error *error);

/* Into an array of the caller's, which must be long enough. */
void copy_out(const Ints *ints, int *array);

/* Refuses a plain graph. */
subdeg_status require_slots(const Instance *instance, subdeg_error *error);

/* Refuses a key that occurs twice, as the readers of files do. */
subdeg_status parse_json(const char *text, json_t **document, subdeg_error *error);

#endif
