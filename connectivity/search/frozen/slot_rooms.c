/* Augmenting paths on sets of rooms that fit a word. */
#include "connectivity/search/frozen/slot_rooms.h"

static RoomSet all_rooms(int rooms) {
  return UINT64_MAX >> (MOST_GRAPH_ROOMS - rooms);
}

void start_matching(RoomMatching *matching, const EventGraph *graph) {
  matching->rooms = graph->rooms;
  matching->free = all_rooms(graph->rooms);
  matching->suits = graph->suits;
}

static bool augment(RoomMatching *matching, int event) {
  for (RoomSet unseen; (unseen = matching->suits[event] & ~matching->seen);) {
    RoomSet free = unseen & matching->free;
    int room = __builtin_ctzll(free ? free : unseen);
    matching->seen |= (RoomSet)1 << room;
    if (free || augment(matching, matching->occupant[room])) {
      matching->free &= ~((RoomSet)1 << room);
      matching->occupant[room] = event;
      return true;
    }
  }
  return false;
}

bool match_event(RoomMatching *matching, int event) {
  matching->seen = 0;
  return augment(matching, event);
}

RoomSet obtainable_rooms(const RoomMatching *matching) {
  RoomSet obtainable = matching->free;
  for (RoomSet before = 0; before != obtainable;) {
    before = obtainable;
    for (RoomSet rest = all_rooms(matching->rooms) & ~obtainable; rest; rest &= rest - 1)
      if (matching->suits[matching->occupant[__builtin_ctzll(rest)]] & obtainable)
        obtainable |= rest & -rest;
  }
  return obtainable;
}

/* Warshall's transitive closure. A path ends at a free room, so none leads through one. */
void find_ways_out(const RoomMatching *matching, RoomSet ways_out[MOST_GRAPH_ROOMS]) {
  RoomSet taken = all_rooms(matching->rooms) & ~matching->free;
  for (int room = 0; room < matching->rooms; room++)
    ways_out[room] =
        taken >> room & 1 ? matching->suits[matching->occupant[room]] : (RoomSet)1 << room;
  for (RoomSet rest = taken; rest; rest &= rest - 1) {
    int through = __builtin_ctzll(rest);
    RoomSet onward = ways_out[through];
    for (int room = 0; room < matching->rooms; room++)
      ways_out[room] |= onward & -(ways_out[room] >> through & 1);
  }
}
