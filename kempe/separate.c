#include "kempe/separate.h"

#include "kempe/check/replay.h"
#include "kempe/claim_json.h"
#include "kempe/rules/placements.h"

subdeg_status separate_timetables(const Instance *instance, const int *one, const int *other,
                                  SearchLimits limits, json_t **document, subdeg_error *error) {
  SCOPED(ints_free) Ints fixed = {0};
  SCOPED(ints_free) Ints slots = {0};
  SCOPED(ints_free) Ints differing = {0};
  SCOPED(held_instance_free) Instance held = {0};
  SCOPED(connectivity_free) Connectivity result = {0};
  size_t events = (size_t)instance_events(instance);
  const Ints timetables[] = {{.at = (int *)one, .count = events},
                             {.at = (int *)other, .count = events}};
  for (size_t event = 0; event < events; event++)
    if (one[event] != other[event])
      ints_push(&differing, (int)event);
  TRY(MEMORY_STATUS(differing, error));
  TRY(hold_fixed_like(instance, one, &fixed, &slots, &held, error));
  TRY(separate_by_class(&held, timetables, 2, NULL, limits, &result, error));
  if (result.verdict != SUBDEG_DISCONNECTED)
    TRY(separate_by_class(&held, timetables, 2, &differing, limits, &result, error));
  if (result.verdict != SUBDEG_DISCONNECTED)
    return SUBDEG_OK;
  *document = document_new(CONNECTIVITY_FORMAT, CONNECTIVITY_VERSION, instance);
  if (fixed.count)
    TRY(put_placement(instance, &fixed, slots.at, *document, error));
  TRY(put_claim(&held, &result, NULL, *document, error));
  return verify_proof(instance, *document, &(ProofReplay){.trusts_searches = true}, error);
}
