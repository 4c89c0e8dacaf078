/* Full enumeration under rooms, by trying every assignment of rooms. */
#ifndef TESTS_KEMPE_ROOM_ORACLE_H
#define TESTS_KEMPE_ROOM_ORACLE_H

#include "tests/kempe/oracle.h"

/* Starts as {0}. */
typedef struct {
  Instance instance;
  Space plain;                                /* without rooms */
  unsigned suits[TINY_MAX], before[TINY_MAX]; /* by event: rooms; events that must be earlier */
  Ints valid;                                 /* numbers in `plain` */
  Ints component;                             /* by such a number; 0 unless valid */
  int components;
} World;

/* A seeded tiny instance. Seeds cycle through a count of rooms, sizes and features, and
 * precedences. False if it has too many timetables. */
bool world_build(World *world, int seed, bool with_rooms);
void world_free(World *world);

bool world_allows(const World *world, const int *slot_of);
int world_component_of(const World *world, const int *slot_of);
void world_pick(const World *world, Random *random, int *slot_of);

/* Makes the exchange if it is legal and ends in a valid timetable. */
bool world_exchange(const World *world, int *slot_of, int event, int to);

/* Fails the test unless moves of events lead there, up to the order of each course's lectures. */
void world_replay(const World *world, const int *from, const int *to, const Moves *moves);

#endif
