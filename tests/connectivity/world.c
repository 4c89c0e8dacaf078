/* Draws the rooms, needs and precedences of a tiny instance. */
#include "tests/connectivity/world.h"

#include "tests/support/test.h"

/* More would test larger search spaces, and fewer of them in the same time. */
enum { MOST_TIMETABLES = 400 };

static void draw_needs(Instance *instance, Random *random) {
  Rooms *rooms = &instance->rooms;
  rooms->features = 1;
  for (int room = 0; room < rooms->count; room++) {
    ints_push(&rooms->seats, 1 + random_below(random, 3));
    ints_push(&rooms->offered, random_chance(random, 0.7));
  }
  for (int course = 0; course < instance->conflicts.nodes; course++) {
    ints_push(&rooms->students, 1 + random_chance(random, 0.3));
    ints_push(&rooms->needed, random_chance(random, 0.3));
  }
}

static void draw_precedences(Instance *instance, Random *random) {
  SCOPED(ints_free) Ints pairs = {0};
  const Graph *graph = &instance->conflicts;
  for (int i = 0; i < 2; i++) {
    int earlier = random_below(random, graph->nodes), later = random_below(random, graph->nodes);
    if (earlier != later && graph_size(graph, earlier) + graph_size(graph, later) == 2)
      ints_push_pair(&pairs, earlier, later);
  }
  OK(rooms_set_precedences(&instance->rooms, graph->nodes, &pairs, &error));
}

bool world_finish(World *world, int seed, SearchSpace space, int rooms, size_t max_timetables) {
  Random random = {(uint64_t)seed + 2000000};
  Instance *instance = &world->instance;
  int kind = random_below(&random, 4);
  instance->neighbourhood = space.neighbourhood;
  instance->rooms = (Rooms){.are_known = space.rooms, .apply = space.rooms, .count = rooms};
  if (space.rooms && kind == 1)
    draw_needs(instance, &random);
  if (space.rooms && kind == 2)
    draw_precedences(instance, &random);
  return space_build(&world->space, tiny_from_instance(instance), max_timetables);
}

bool world_build(World *world, int seed, SearchSpace space) {
  Random random = {(uint64_t)seed + 1000000};
  seed = random_below(&random, 1000000); /* so that the caller may pick the space by it */
  tight_instance(seed, 8, &world->instance);
  /* Mostly just enough rooms for the events; at times one more, plenty, or one too few. */
  int just_enough = (instance_events(&world->instance) - 1) / world->instance.slots + 1;
  int rooms = just_enough + random_chance(&random, 0.3) + (seed % 11 ? 0 : 3) - (seed % 13 == 0);
  return world_finish(world, seed, space, rooms, MOST_TIMETABLES);
}

void world_free(World *world) {
  instance_free(&world->instance);
  space_free(&world->space);
}
