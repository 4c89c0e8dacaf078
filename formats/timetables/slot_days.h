/* A timetable may give the day beside each slot, although the instance has no days. The slots can
 * then be read alone, provided that they count straight through and do not start again each day.
 * This gathers the days to check that. Starts as {0}. */
#ifndef FORMATS_TIMETABLES_SLOT_DAYS_H
#define FORMATS_TIMETABLES_SLOT_DAYS_H

#include "formats/timetables/slots.h"

typedef struct {
  Names days;
  Ints day_of;  /* by slot: its number among `days` */
  Ints line_of; /* by slot: the last line that named it, or 0 */
} SlotDays;

/* Takes note of one row. Fails if an earlier row had the slot on another day. */
subdeg_status slot_days_add(SlotDays *seen, const Source *source, const Instance *instance,
                            const char *slot_word, const char *day, subdeg_error *error);

/* Fails if a slot of another day lies between two slots of one day. */
subdeg_status slot_days_check_order(const SlotDays *seen, const Source *source,
                                    subdeg_error *error);
void slot_days_free(SlotDays *seen);

#endif
