/* A matching of each slot's courses to rooms that suit them, kept up as courses come and go. */
#ifndef MODEL_SEATING_H
#define MODEL_SEATING_H

#include "model/instance.h"

/* Starts as {0}. */
typedef struct {
  int rooms, slots;
  Lists suitable; /* rooms, by course */
  int *occupant;  /* by slot and room: a course, or -1 */
  int *load;      /* by slot: its courses */

  /* After a failure: courses that one room too few suits, the newcomer first; and their slot. */
  int *crowd, crowd_size, crowded_slot;

  /* Scratch space. */
  int *crowd_room;   /* by member of the crowd: the room that it has, or -1 */
  int *reached_from; /* by room: the member of the crowd that could move there, or -1 */
  int *saved;        /* the occupants of two slots, to undo an exchange */
  Pool pool;
} Seating;

/* A course that an exchange takes out of the slot `from`. */
typedef struct {
  int course, from;
} Mover;

/* All rooms start empty. */
subdeg_status seating_init(Seating *seating, const Instance *instance, subdeg_error *error);
void seating_clear(Seating *seating);
void seating_clear_slot(Seating *seating, int slot);
void seating_free(Seating *seating);

static inline int *occupants_of(const Seating *seating, int slot) {
  return seating->occupant + (size_t)slot * (size_t)seating->rooms;
}

/* Finds the course a room, if need be by moving others of the slot. False if no matching has it.
 * O(rooms^2). */
bool seating_add(Seating *seating, int slot, int course);
void seating_remove(Seating *seating, int slot, int course);

/* Takes each mover to the other of the two slots. On failure nothing changes. */
bool seating_exchange(Seating *seating, int a, int b, const Mover *movers, int count);

/* The room of a course in a slot, or -1. */
int seating_room(const Seating *seating, int slot, int course);

/* Gives as many events of a timetable as possible a room, and the others -1. */
subdeg_status assign_rooms(const Instance *instance, const int *slot_of, Ints *room_of,
                           subdeg_error *error);

#endif
