/* Seeded tiny instances in any search space, with their full enumeration. */
#ifndef TESTS_CONNECTIVITY_WORLD_H
#define TESTS_CONNECTIVITY_WORLD_H

#include "tests/connectivity/oracle.h"

enum { SEARCH_SPACES = 2 * NEIGHBOURHOOD_COUNT };

static inline SearchSpace space_number(int number) {
  return (SearchSpace){(Neighbourhood)(number % NEIGHBOURHOOD_COUNT),
                       number / NEIGHBOURHOOD_COUNT % 2};
}

/* Starts as {0}. */
typedef struct {
  Instance instance;
  Space space;
} World;

/* Seeds cycle through a count of rooms, sizes and features, and precedences. False if it has too
 * many timetables. */
bool world_build(World *world, int seed, SearchSpace space);

/* The same for an instance that `world` already has, with `rooms` rooms. */
bool world_finish(World *world, int seed, SearchSpace space, int rooms, size_t max_timetables);
void world_free(World *world);

#endif
