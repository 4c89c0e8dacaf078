/* The rooms and precedences of an instance. The paper's model leaves them out. Starts as {0}. */
#ifndef MODEL_ROOMS_H
#define MODEL_ROOMS_H

#include "base/lists.h"
#include "base/names.h"

typedef struct {
  bool are_known; /* the format's rules for rooms are modelled */
  bool apply;     /* timetables and moves must obey them */
  int count;
  Names names; /* by room; empty when rooms are numbered from 0 */

  Ints seats, students; /* by room and by course; no students if size does not matter */
  int features;
  Ints offered, needed; /* 0 or 1, by room or by course, and then by feature */

  Lists earlier, later; /* by course of one lecture; NULL if there are no precedences */
} Rooms;

/* `pairs` holds (earlier course, later course). */
subdeg_status rooms_set_precedences(Rooms *rooms, int courses, const Ints *pairs,
                                    subdeg_error *error);
void rooms_free(Rooms *rooms);

/* Makes them `count` rooms that suit every course. The precedences stay. */
void rooms_replace(Rooms *rooms, int count);

/* The room has the seats and the features that the course needs. One past those that are described
 * suits every course. */
bool room_suits(const Rooms *rooms, int room, int course);

static inline bool has_precedences(const Rooms *rooms) {
  return rooms->later.start != NULL;
}

static inline bool is_in_precedence(const Rooms *rooms, int course) {
  return has_precedences(rooms) &&
         lists_length(&rooms->earlier, course) + lists_length(&rooms->later, course) > 0;
}

/* Sets `apply`. SUBDEG_BAD_INPUT unless the rooms are known. */
subdeg_status rooms_enforce(Rooms *rooms, subdeg_error *error);

#endif
