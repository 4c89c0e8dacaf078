/* Bipartite matching by augmenting paths, one slot at a time. */
#include "model/seating.h"

#include <string.h>

/* A higher limit admits larger instances, whose tables then take gigabytes. */
static const long long MAX_ROOM_PAIRS = 100000000;

static subdeg_status list_suitable_rooms(const Instance *instance, Lists *suitable,
                                         subdeg_error *error) {
  SCOPED(ints_free) Ints pairs = {0};
  for (int course = 0; course < instance->conflicts.nodes; course++)
    for (int room = 0; room < instance->rooms.count; room++)
      if (room_suits(&instance->rooms, room, course))
        ints_push_pair(&pairs, course, room);
  return lists_from_pairs(instance->conflicts.nodes, &pairs, suitable, error);
}

subdeg_status seating_init(Seating *seating, const Instance *instance, subdeg_error *error) {
  int rooms = seating->rooms = instance->rooms.count;
  size_t places = (size_t)rooms * (size_t)instance->slots;
  if ((long long)rooms * max_int(instance->slots, instance->conflicts.nodes) > MAX_ROOM_PAIRS)
    return FAIL(error, SUBDEG_LIMIT,
                "%d rooms make more pairs with the courses or slots than the limit of %lld", rooms,
                MAX_ROOM_PAIRS);
  seating->occupant = POOL_ARRAY(&seating->pool, int, places);
  seating->load = POOL_ARRAY(&seating->pool, int, instance->slots);
  seating->crowd = POOL_ARRAY(&seating->pool, int, rooms + 1);
  seating->crowd_room = POOL_ARRAY(&seating->pool, int, rooms + 1);
  seating->reached_from = POOL_ARRAY(&seating->pool, int, rooms);
  seating->saved = POOL_ARRAY(&seating->pool, int, 2 * rooms);
  TRY(MEMORY_STATUS(seating->pool, error));
  seating->slots = instance->slots;
  seating_clear(seating);
  return list_suitable_rooms(instance, &seating->suitable, error);
}

void seating_clear(Seating *seating) {
  memset(seating->occupant, -1, (size_t)seating->rooms * (size_t)seating->slots * sizeof(int));
  memset(seating->load, 0, (size_t)seating->slots * sizeof(int));
}

void seating_clear_slot(Seating *seating, int slot) {
  memset(occupants_of(seating, slot), -1, (size_t)seating->rooms * sizeof(int));
  seating->load[slot] = 0;
}

void seating_free(Seating *seating) {
  lists_free(&seating->suitable);
  pool_free(&seating->pool);
}

/* Each course on the path moves on to the room that it reached, and leaves its own to the next. */
static void shift_along_path(Seating *seating, int *occupant, int room) {
  while (room >= 0) {
    int member = seating->reached_from[room];
    occupant[room] = seating->crowd[member];
    room = seating->crowd_room[member];
  }
}

/* A breadth-first search for an empty room. The crowd is its queue: the newcomer, and the occupant
 * of each room that suits a member. If no room is reached that is empty, the crowd has one room too
 * few, and by Hall's theorem no matching exists. */
bool seating_add(Seating *seating, int slot, int course) {
  int *occupant = occupants_of(seating, slot), size = 1;
  memset(seating->reached_from, -1, (size_t)seating->rooms * sizeof(int));
  seating->crowd[0] = course;
  seating->crowd_room[0] = -1;
  for (int member = 0; member < size && size <= seating->rooms; member++)
    FOR_NEIGHBOURS (room, seating->suitable, seating->crowd[member]) {
      if (seating->reached_from[room] >= 0)
        continue;
      seating->reached_from[room] = member;
      if (occupant[room] < 0) {
        shift_along_path(seating, occupant, room);
        seating->load[slot]++;
        return true;
      }
      seating->crowd[size] = occupant[room];
      seating->crowd_room[size++] = room;
    }
  seating->crowd_size = size;
  seating->crowded_slot = slot;
  return false;
}

int seating_room(const Seating *seating, int slot, int course) {
  const int *occupant = occupants_of(seating, slot);
  FOR_NEIGHBOURS (room, seating->suitable, course)
    if (occupant[room] == course)
      return room;
  return -1;
}

void seating_remove(Seating *seating, int slot, int course) {
  occupants_of(seating, slot)[seating_room(seating, slot, course)] = -1;
  seating->load[slot]--;
}

bool seating_exchange(Seating *seating, int a, int b, const Mover *movers, int count) {
  size_t bytes = (size_t)seating->rooms * sizeof(int);
  int load_a = seating->load[a], load_b = seating->load[b], seated = 0;
  memcpy(seating->saved, occupants_of(seating, a), bytes);
  memcpy(seating->saved + seating->rooms, occupants_of(seating, b), bytes);
  for (int i = 0; i < count; i++)
    seating_remove(seating, movers[i].from, movers[i].course);
  for (; seated < count; seated++) {
    int target = movers[seated].from == a ? b : a;
    if (!seating_add(seating, target, movers[seated].course))
      break;
  }
  if (seated == count)
    return true;
  memcpy(occupants_of(seating, a), seating->saved, bytes);
  memcpy(occupants_of(seating, b), seating->saved + seating->rooms, bytes);
  seating->load[a] = load_a;
  seating->load[b] = load_b;
  return false;
}

subdeg_status assign_rooms(const Instance *instance, const int *slot_of, Ints *room_of,
                           subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  SCOPED(seating_free) Seating seating = {0};
  TRY(timetable_unplaced(instance, room_of, error));
  TRY(seating_init(&seating, instance, error));
  for (int event = 0; event < graph->vertices; event++)
    seating_add(&seating, slot_of[event], graph_node(graph, event));
  for (int event = 0; event < graph->vertices; event++)
    room_of->at[event] = seating_room(&seating, slot_of[event], graph_node(graph, event));
  return SUBDEG_OK;
}
