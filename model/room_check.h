/* Checks timetables against the rooms and precedences. A failure is SUBDEG_CHECK_FAILED, and names
 * the slot or the events. */
#ifndef MODEL_ROOM_CHECK_H
#define MODEL_ROOM_CHECK_H

#include "model/search_space.h"
#include "model/seating.h"

/* Some room suits each course, and the slots have a place for every event. `error` may be NULL. */
subdeg_status check_enough_rooms(const Instance *instance, subdeg_error *error);

/* check_timetable, and the rooms and precedences too if they apply. */
subdeg_status check_valid(const Instance *instance, const int *slot_of, subdeg_error *error);

/* Seats a clash-free timetable in place of any other, and checks that and the precedences. */
subdeg_status seat_timetable(const Instance *instance, const int *slot_of, Seating *seating,
                             subdeg_error *error);

/* Says what the seating's last failure was. `error` may be NULL. */
subdeg_status report_room_shortage(const Instance *instance, const Seating *seating,
                                   subdeg_error *error);

/* The precedences of one course. Events in slot -1 break none. `error` may be NULL. */
subdeg_status check_precedences_of(const Instance *instance, const int *slot_of, int course,
                                   subdeg_error *error);

#endif
