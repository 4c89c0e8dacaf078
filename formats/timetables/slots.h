/* Slots as people write them: by number, by name, or as a date and a time in two columns. */
#ifndef FORMATS_TIMETABLES_SLOTS_H
#define FORMATS_TIMETABLES_SLOTS_H

#include "base/text/sheet.h"
#include "model/instance.h"

/* `list` is a file with a name on each line, or else names between commas. */
subdeg_status read_slot_names(const char *list, const Interruptions *interruptions, Names *names,
                              subdeg_error *error);

/* The slot of that name, or -1. Case, punctuation and leading zeros count only where they tell two
 * slots apart. */
int find_slot(const Instance *instance, const char *name);

/* Reads one of `count` slots, days or periods, numbered from `base` as --first-slot shifts it. */
subdeg_status word_to_position(const Source *source, const Instance *instance, const char *word,
                               const char *what, int base, int count, int *position,
                               subdeg_error *error);

/* Reads a slot's name or number. */
subdeg_status word_to_slot(const Source *source, const Instance *instance, const char *word,
                           int *slot, subdeg_error *error);

/* Reads a day and a period of a CB-CTT instance. */
subdeg_status words_to_day_slot(const Source *source, const Instance *instance, const char *day,
                                const char *period, int *slot, subdeg_error *error);

/* Each is -1 if the header lacks it. */
typedef struct {
  int day, date, slot, time;
} SlotColumns;

SlotColumns find_slot_columns(const Sheet *header);

static inline bool has_slot_column(SlotColumns columns) {
  return columns.slot >= 0 || columns.time >= 0 || columns.date >= 0;
}

/* Whether the column of slots says it all, so that the others only comment on it. */
static inline bool is_slot_column_enough(const Instance *instance, SlotColumns columns) {
  return columns.slot >= 0 && columns.day < 0 && (columns.date < 0 || !instance->slot_names.count);
}

/* Fails, at the header's `line`, if only names could make sense of these columns. */
subdeg_status check_slot_columns(const Source *source, long long line, const Instance *instance,
                                 SlotColumns columns, subdeg_error *error);

/* Reads the slot of a row whose column of slots is not enough. */
subdeg_status row_to_slot(const Sheet *row, const Instance *instance, SlotColumns columns,
                          int *slot, subdeg_error *error);

#endif
