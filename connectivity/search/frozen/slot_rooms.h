/* Which rooms a newcomer to a slot could get, if those who are there change rooms for it. */
#ifndef CONNECTIVITY_SEARCH_FROZEN_SLOT_ROOMS_H
#define CONNECTIVITY_SEARCH_FROZEN_SLOT_ROOMS_H

#include "connectivity/search/frozen/event_graph.h"

/* A largest matching of some events to rooms. */
typedef struct {
  int rooms;
  RoomSet free;
  int occupant[MOST_GRAPH_ROOMS];
  const RoomSet *suits; /* by event */
  RoomSet seen;         /* by the present search for a room */
} RoomMatching;

void start_matching(RoomMatching *matching, const EventGraph *graph);

/* False, and no change, if there is no room for it. */
bool match_event(RoomMatching *matching, int event);

/* The rooms that are free, or could be made so. */
RoomSet obtainable_rooms(const RoomMatching *matching);

/* By room: where its occupant could go, and that one's occupant, and so on; and the room itself. */
void find_ways_out(const RoomMatching *matching, RoomSet ways_out[MOST_GRAPH_ROOMS]);

#endif
