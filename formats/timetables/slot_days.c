/* Checks that a timetable's slots count straight through its days. */
#include "formats/timetables/slot_days.h"

#include <string.h>

#define SLOTS_START_AGAIN                                                                          \
  ", so the slots seem to count within a day, but the instance has no days; list its slots with "  \
  "--slot-names, as in '1 1,1 2,2 1', or number them straight through"

subdeg_status slot_days_add(SlotDays *seen, const Source *source, const Instance *instance,
                            const char *slot_word, const char *day, subdeg_error *error) {
  int slot, number;
  if (strcmp(slot_word, "-1") == 0) /* not placed */
    return SUBDEG_OK;
  if (!seen->line_of.count) {
    TRY(ints_reset(&seen->day_of, (size_t)instance->slots, error));
    TRY(ints_reset(&seen->line_of, (size_t)instance->slots, error));
  }
  TRY(word_to_slot(source, instance, slot_word, &slot, error));
  TRY(source_locate(source, names_intern(&seen->days, day, &number, error), error));
  if (seen->line_of.at[slot] && seen->day_of.at[slot] != number)
    return SOURCE_FAIL(source, error, "slot %s lies on the days '%s' and '%s'" SLOTS_START_AGAIN,
                       slot_word, names_at(&seen->days, seen->day_of.at[slot]), day);
  seen->day_of.at[slot] = number;
  seen->line_of.at[slot] = (int)source->line;
  return SUBDEG_OK;
}

subdeg_status slot_days_check_order(const SlotDays *seen, const Source *source,
                                    subdeg_error *error) {
  SCOPED(ints_free) Ints has_begun = {0};
  TRY(ints_reset(&has_begun, (size_t)seen->days.count, error));
  int today = -1;
  for (size_t slot = 0; slot < seen->line_of.count; slot++) {
    int day = seen->day_of.at[slot];
    if (!seen->line_of.at[slot] || day == today)
      continue;
    if (has_begun.at[day])
      return FAIL(error, SUBDEG_BAD_INPUT,
                  "%s:%d: a slot of '%s' lies between two of '%s'" SLOTS_START_AGAIN, source->name,
                  seen->line_of.at[slot], names_at(&seen->days, today), names_at(&seen->days, day));
    has_begun.at[day] = true;
    today = day;
  }
  return SUBDEG_OK;
}

void slot_days_free(SlotDays *seen) {
  names_free(&seen->days);
  ints_free(&seen->day_of);
  ints_free(&seen->line_of);
}
