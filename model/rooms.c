/* Keeps the rooms and precedences, and says which room suits which course. */
#include "model/rooms.h"

subdeg_status rooms_set_precedences(Rooms *rooms, int courses, const Ints *pairs,
                                    subdeg_error *error) {
  SCOPED(ints_free) Ints reversed = {0};
  TRY(MEMORY_STATUS(*pairs, error));
  if (!pairs->count)
    return SUBDEG_OK;
  for (size_t i = 0; i < pairs->count; i += 2)
    ints_push_pair(&reversed, pairs->at[i + 1], pairs->at[i]);
  TRY(lists_from_pairs(courses, &reversed, &rooms->earlier, error));
  return lists_from_pairs(courses, pairs, &rooms->later, error);
}

void rooms_free(Rooms *rooms) {
  names_free(&rooms->names);
  ints_free(&rooms->seats);
  ints_free(&rooms->students);
  ints_free(&rooms->offered);
  ints_free(&rooms->needed);
  lists_free(&rooms->earlier);
  lists_free(&rooms->later);
  *rooms = (Rooms){0};
}

void rooms_replace(Rooms *rooms, int count) {
  Rooms alike = {.are_known = true,
                 .apply = rooms->apply,
                 .count = count,
                 .earlier = rooms->earlier,
                 .later = rooms->later};
  rooms->earlier = rooms->later = (Lists){0};
  rooms_free(rooms);
  *rooms = alike;
}

bool room_suits(const Rooms *rooms, int room, int course) {
  bool seats_matter = rooms->students.count && (size_t)room < rooms->seats.count;
  if (seats_matter && rooms->seats.at[room] < rooms->students.at[course])
    return false;
  size_t features = (size_t)rooms->features;
  bool features_matter = room * features < rooms->offered.count;
  if (!features_matter)
    return true;
  for (size_t feature = 0; feature < features; feature++)
    if (rooms->needed.at[course * features + feature] >
        rooms->offered.at[room * features + feature])
      return false;
  return true;
}

subdeg_status rooms_enforce(Rooms *rooms, subdeg_error *error) {
  if (!rooms->are_known)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "rooms are not modelled for this format, only for CB-CTT and .tim; give their "
                "number with --room-count, unless exams share them");
  rooms->apply = true;
  return SUBDEG_OK;
}
