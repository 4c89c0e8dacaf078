/* An instance as a search space: which timetables are valid, and which moves are allowed. */
#ifndef MODEL_SEARCH_SPACE_H
#define MODEL_SEARCH_SPACE_H

#include "model/instance.h"

static inline SearchSpace space_of(const Instance *instance) {
  return (SearchSpace){instance->neighbourhood, instance->rooms.apply};
}

/* The copy borrows everything, and is not freed. */
static inline Instance in_space(const Instance *instance, SearchSpace space) {
  Instance meant = *instance;
  meant.neighbourhood = space.neighbourhood;
  meant.rooms.apply = space.rooms;
  return meant;
}

static inline Instance without_rooms(const Instance *instance) {
  return in_space(instance, (SearchSpace){instance->neighbourhood, false});
}

/* Gives the instance `count` rooms that suit every event. They apply only once enforced. */
static inline subdeg_status set_room_count(Instance *instance, int count, subdeg_error *error) {
  if (instance->format == FORMAT_EXAM)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "rooms are not modelled for this format, as its exams share them");
  rooms_replace(&instance->rooms, count);
  return SUBDEG_OK;
}

static inline const MoveRules *move_rules(const Instance *instance) {
  return &NEIGHBOURHOODS[instance->neighbourhood];
}

#endif
