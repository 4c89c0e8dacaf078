#include "tests/kempe/room_oracle.h"

#include "tests/support/test.h"

enum { MOST_TIMETABLES = 600 };

static void draw_needs(World *world, Random *random) {
  Rooms *rooms = &world->instance.rooms;
  const Tiny *tiny = &world->plain.tiny;
  rooms->features = 1;
  for (int room = 0; room < rooms->count; room++) {
    ints_push(&rooms->seats, 1 + random_below(random, 3));
    ints_push(&rooms->offered, random_chance(random, 0.7));
  }
  for (int course = 0; course < world->instance.conflicts.nodes; course++) {
    ints_push(&rooms->students, 1 + random_chance(random, 0.3));
    ints_push(&rooms->needed, random_chance(random, 0.3));
  }
  for (int event = 0; event < tiny->events; event++)
    for (int room = 0; room < rooms->count; room++)
      if (rooms->students.at[tiny->course[event]] > rooms->seats.at[room] ||
          (rooms->needed.at[tiny->course[event]] && !rooms->offered.at[room]))
        world->suits[event] &= ~(1U << room);
}

static void draw_precedences(World *world, Random *random) {
  SCOPED(ints_free) Ints pairs = {0};
  const Graph *graph = &world->instance.conflicts;
  for (int i = 0; i < 2; i++) {
    int earlier = random_below(random, graph->nodes), later = random_below(random, graph->nodes);
    if (earlier == later || graph_size(graph, earlier) + graph_size(graph, later) > 2)
      continue;
    ints_push_pair(&pairs, earlier, later);
    world->before[graph_first(graph, later)] |= 1U << graph_first(graph, earlier);
  }
  OK(rooms_set_precedences(&world->instance.rooms, graph->nodes, &pairs, &error));
}

static bool can_seat(const World *world, const int *slot_of, int event, unsigned *taken) {
  if (event == world->plain.tiny.events)
    return true;
  for (unsigned open = world->suits[event] & ~taken[slot_of[event]]; open; open &= open - 1) {
    taken[slot_of[event]] ^= open & -open;
    bool is_seated = can_seat(world, slot_of, event + 1, taken);
    taken[slot_of[event]] ^= open & -open;
    if (is_seated)
      return true;
  }
  return false;
}

bool world_allows(const World *world, const int *slot_of) {
  for (int event = 0; event < world->plain.tiny.events; event++)
    for (int other = 0; other < world->plain.tiny.events; other++)
      if ((world->before[event] >> other & 1) && slot_of[other] >= slot_of[event])
        return false;
  return !world->instance.rooms.apply || can_seat(world, slot_of, 0, (unsigned[TINY_MAX]){0});
}

bool world_exchange(const World *world, int *slot_of, int event, int to) {
  int from = slot_of[event];
  if (to == from || !tiny_exchange(&world->plain.tiny, slot_of, event, to))
    return false;
  return world_allows(world, slot_of) || !tiny_exchange(&world->plain.tiny, slot_of, event, from);
}

static int *component_at(const World *world, const int *slot_of) {
  uint64_t code = 0;
  size_t number = 0;
  for (int event = 0; event < world->plain.tiny.events; event++)
    code = code << 4 | (uint64_t)slot_of[event];
  while (number < world->plain.count && world->plain.timetables[number] != code)
    number++;
  EXPECT(number < world->plain.count);
  return &world->component.at[number];
}

int world_component_of(const World *world, const int *slot_of) {
  return *component_at(world, slot_of);
}

static void flood(World *world, int *slot_of) {
  *component_at(world, slot_of) = world->components;
  for (int event = 0; event < world->plain.tiny.events; event++)
    for (int to = 0, from = slot_of[event]; to < world->plain.tiny.slots; to++)
      if (world_exchange(world, slot_of, event, to)) {
        if (!world_component_of(world, slot_of))
          flood(world, slot_of);
        EXPECT(world_exchange(world, slot_of, event, from));
      }
}

bool world_build(World *world, int seed, bool with_rooms) {
  Random random = {(uint64_t)seed + 1000000};
  Rooms *rooms = &world->instance.rooms;
  tight_instance(seed, 8, &world->instance);
  if (!space_build(&world->plain, tiny_from_instance(&world->instance), MOST_TIMETABLES))
    return false;
  int events = world->plain.tiny.events, slot_of[TINY_MAX] = {0};
  rooms->are_known = rooms->apply = with_rooms;
  rooms->count = (events - 1) / world->instance.slots + 1 + random_chance(&random, 0.3) +
                 (seed % 11 ? 0 : 3) - (seed % 13 == 0);
  for (int event = 0; event < events; event++)
    world->suits[event] = (1U << rooms->count) - 1;
  if (with_rooms && seed % 4 == 1)
    draw_needs(world, &random);
  if (with_rooms && seed % 4 == 2)
    draw_precedences(world, &random);
  OK(ints_reset(&world->component, world->plain.count, &error));
  for (size_t number = 0; number < world->plain.count; number++) {
    space_timetable(&world->plain, number, slot_of);
    if (!world_allows(world, slot_of))
      continue;
    ints_push(&world->valid, (int)number);
    if (!world->component.at[number]) {
      world->components++;
      flood(world, slot_of);
    }
  }
  return true;
}

void world_free(World *world) {
  instance_free(&world->instance);
  space_free(&world->plain);
  ints_free(&world->valid);
  ints_free(&world->component);
}

void world_pick(const World *world, Random *random, int *slot_of) {
  int number = world->valid.at[random_below(random, (int)world->valid.count)];
  space_timetable(&world->plain, (size_t)number, slot_of);
}

void world_replay(const World *world, const int *from, const int *to, const Moves *moves) {
  const Tiny *tiny = &world->plain.tiny;
  int slot_of[TINY_MAX] = {0};
  unsigned difference[TINY_MAX] = {0};
  memcpy(slot_of, from, (size_t)tiny->events * sizeof(int));
  for (size_t i = 0; i < moves->count; i++)
    EXPECT(slot_of[moves->at[i].who] == moves->at[i].from &&
           world_exchange(world, slot_of, moves->at[i].who, moves->at[i].to));
  for (int event = 0; event < tiny->events; event++)
    difference[tiny->course[event]] ^= 1U << slot_of[event] ^ 1U << to[event];
  for (int course = 0; course < TINY_MAX; course++)
    EXPECT(!difference[course]);
}
