#include "kempe/paths/bridge.h"

#include "kempe/rules/timetables.h"

/* A part's exchanges cost its slots times the square of its words. This bounds time and memory. */
enum { MOST_WORK = 1 << 24 };
static const double SHARE_FOR_SEARCH = 0.5;

static subdeg_status bridge_part(const Remainder *remainder, const Ints *courses,
                                 const SlotSets *from, const SlotSets *to, BridgeSearch *search,
                                 PartVerdict *verdict, Moves *moves, subdeg_error *error) {
  int nearest;
  size_t words = (courses->count + 63) / 64, work = words * words * (size_t)remainder->slots;
  TRY(walk_between(remainder, courses, from, to, &search->walk, &nearest, moves, error));
  *verdict = nearest ? PART_UNDECIDED : PART_CONNECTED;
  SearchLimits limits = {min_int(search->max_states, (int)(MOST_WORK / work)),
                         search->walk.deadline};
  if (nearest && limits.max_states)
    TRY(find_path_around(remainder, courses->at[0], from, to, share_of(limits, SHARE_FOR_SEARCH),
                         verdict, moves, error));
  search->nearest += *verdict == PART_CONNECTED ? 0 : nearest;
  return SUBDEG_OK;
}

subdeg_status search_for_bridge(const Remainder *remainder, const SlotSets *from,
                                const SlotSets *to, void *context, PartVerdict *verdict,
                                Moves *moves, subdeg_error *error) {
  BridgeSearch *search = context;
  SCOPED(ints_free) Ints courses = {0};
  SCOPED(ints_free) Ints is_done = {0};
  TRY(ints_reset(&is_done, (size_t)remainder->courses, error));
  *verdict = PART_CONNECTED;
  search->nearest = 0;
  for (int course = 0; course < remainder->courses && *verdict != PART_SPLIT; course++) {
    if (!remainder->lectures[course] || is_done.at[course] ||
        first_slot_only_in(from, to, course) < 0)
      continue;
    PartVerdict of_part;
    TRY(remainder_part(remainder, course, &courses, error));
    TRY(bridge_part(remainder, &courses, from, to, search, &of_part, moves, error));
    for (size_t i = 0; i < courses.count; i++)
      is_done.at[courses.at[i]] = true;
    if (of_part != PART_CONNECTED) /* a later part may still be split */
      *verdict = of_part;
    search->split_course = course;
  }
  return SUBDEG_OK;
}
