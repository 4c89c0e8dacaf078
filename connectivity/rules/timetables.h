/* Timetables as sets of slots: completing one, and exchanging in one. */
#ifndef CONNECTIVITY_RULES_TIMETABLES_H
#define CONNECTIVITY_RULES_TIMETABLES_H

#include "connectivity/rules/remainder.h"
#include "model/moves.h"

/* Converts a slot for each event. `sets` starts as {0}. */
subdeg_status sets_from_slots(const Instance *instance, const int *slot_of, SlotSets *sets,
                              subdeg_error *error);

/* Extends a timetable of the remainder after its first `steps` steps, none a pin, to
 * a clash-free timetable of the instance. It obeys the rooms only if no rule for them is among the
 * steps. */
subdeg_status complete_timetable(const Remainder *remainder, size_t steps,
                                 const SlotSets *timetable, Ints *slot_of, subdeg_error *error);

/* The Kempe chain of a course among the courses that remain. Starts as {0}. */
typedef struct {
  Ints courses;
  int from, to;
  bool *is_member;
} Chain;

subdeg_status chain_init(Chain *chain, const Remainder *remainder, subdeg_error *error);
void chain_free(Chain *chain);

/* The course must hold exactly one of the two slots. Returns whether the exchange is legal. */
bool find_chain(Chain *chain, const Remainder *remainder, const SlotSets *timetable, Move move);
void exchange_chain(const Chain *chain, SlotSets *timetable);

/* The first slot that the course has in `these` but not in `those`, or -1. */
int first_slot_only_in(const SlotSets *these, const SlotSets *those, int course);
void copy_slot_sets(const Remainder *remainder, const SlotSets *from, SlotSets *to);

/* Merges the slots of a merge step's two courses, or parts them again. */
void toggle_merged_slots(const Step *step, SlotSets *timetable);

/* Does a remaining neighbour of the course hold the slot? */
bool neighbour_holds(const Remainder *remainder, const SlotSets *timetable, int course, int slot);

#endif
