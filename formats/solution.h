/* Timetables, as solvers write them. */
#ifndef FORMATS_SOLUTION_H
#define FORMATS_SOLUTION_H

#include "model/instance.h"

static inline bool lists_slots_and_rooms(const Instance *instance) {
  return instance->format == FORMAT_TIM || instance->format == FORMAT_EXAM;
}

/* Two numbers a line can mean two things for such an instance. */
typedef enum { SOLUTION_AUTO, SOLUTION_EVENT_SLOT, SOLUTION_SLOT_ROOM } SolutionLayout;
extern const char *const SOLUTION_LAYOUTS[];

/* Gives each event its slot. Reads "course room day period", "slot room" for each event of a .tim
 * or each exam, "event slot", columns under a header, or JSON with a "timetable". An invalid
 * timetable is SUBDEG_BAD_INPUT. */
subdeg_status read_solution(const Instance *instance, const char *path, SolutionLayout layout,
                            Ints *slot_of, subdeg_error *error);

#endif
