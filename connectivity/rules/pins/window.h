/* The courses on which a pin is proved: a whole part, or those near the pin. In bit masks, with
 * courses and slots numbered from 0. */
#ifndef CONNECTIVITY_RULES_PINS_WINDOW_H
#define CONNECTIVITY_RULES_PINS_WINDOW_H

#include "connectivity/rules/subgraph.h"
#include "model/moves.h"

/* A set of the window's courses is one integer, as wide as the compiler has them. */
#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 CourseSet;
#else
typedef uint64_t CourseSet;
#endif
/* Windows and their states lie on the stack, so more slots would make each of them larger. */
enum { WINDOW_COURSES = 8 * sizeof(CourseSet), WINDOW_SLOTS = 512 };

typedef struct {
  int courses, slots;
  int longest_chain;                              /* of the neighbourhood */
  int course[WINDOW_COURSES], slot[WINDOW_SLOTS]; /* their numbers in the instance, increasing */
  int lectures[WINDOW_COURSES];
  CourseSet adjacent[WINDOW_COURSES];
  CourseSet can_use[WINDOW_SLOTS]; /* by slot */
  /* By slot: its users with no neighbour outside the window that can use it too. Only they may move
   * there, so that a chain within the window is a whole chain. */
  CourseSet can_enter[WINDOW_SLOTS];
} Window;

/* A timetable of a window. */
typedef struct {
  CourseSet holders[WINDOW_SLOTS]; /* by slot */
} WindowState;

/* The courses in `leaving` go from `from` to `to`, and those in `entering` the other way. */
typedef struct {
  int from, to;
  CourseSet leaving, entering;
} Exchange;

/* `courses` are distinct and remain. SUBDEG_LIMIT if they or their slots are too many. */
subdeg_status make_window(const Remainder *remainder, const int *courses, int count, Window *window,
                          subdeg_error *error);

/* The lectures of a course and its neighbours, less its slots. */
int window_crowding(const Window *window, int course);

WindowState load_window_state(const Window *window, const SlotSets *timetable);
void store_window_state(const Window *window, const WindowState *state, SlotSets *timetable);

/* The set of just this course. */
static inline CourseSet only(int course) {
  return (CourseSet)1 << course;
}

/* The courses with a smaller number. */
static inline CourseSet courses_before(int course) {
  return only(course) - 1;
}

/* Two shifts, as one by 64 is undefined where a set has only 64 bits. */
static inline uint64_t upper_half(CourseSet set) {
  return (uint64_t)(set >> 32 >> 32);
}

/* The set is not empty. */
static inline int first_of(CourseSet set) {
  uint64_t lower_half = (uint64_t)set;
  return lower_half ? __builtin_ctzll(lower_half) : 64 + __builtin_ctzll(upper_half(set));
}

static inline int size_of(CourseSet set) {
  return __builtin_popcountll((uint64_t)set) + __builtin_popcountll(upper_half(set));
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `course` is a declarator */
#define FOR_COURSES(course, set)                                                                   \
  for (CourseSet course##_rest = (set); course##_rest; course##_rest = 0)                          \
    for (int course = 0; course##_rest && (course = first_of(course##_rest), true);                \
         course##_rest &= course##_rest - 1)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline CourseSet window_neighbours(const Window *window, CourseSet set) {
  CourseSet neighbours = 0;
  for (; set; set &= set - 1)
    neighbours |= window->adjacent[first_of(set)];
  return neighbours;
}

/* The Kempe chain of a course that holds one of the two slots. A course that holds both is in no
 * chain, as its two lectures only change places. */
static inline Exchange window_chain(const Window *window, const WindowState *state, int course,
                                    int from, int to) {
  CourseSet candidates = state->holders[from] ^ state->holders[to], chain = only(course);
  for (CourseSet added = chain; added; chain |= added)
    added = window_neighbours(window, added) & candidates & ~chain;
  return (Exchange){from, to, chain & state->holders[from], chain & state->holders[to]};
}

/* The members that would land in a slot that they cannot enter. */
static inline CourseSet exchange_violators(const Window *window, Exchange exchange) {
  return (exchange.leaving & ~window->can_enter[exchange.to]) |
         (exchange.entering & ~window->can_enter[exchange.from]);
}

static inline bool is_too_long(const Window *window, Exchange exchange) {
  return size_of(exchange.leaving | exchange.entering) > window->longest_chain;
}

/* Applying an exchange twice restores the state. */
static inline void apply_exchange(WindowState *state, Exchange exchange) {
  state->holders[exchange.from] ^= exchange.leaving | exchange.entering;
  state->holders[exchange.to] ^= exchange.leaving | exchange.entering;
}

/* Appends a move (course, from, to), numbered as in the instance, for each chain of the exchange,
 * and applies it. */
void record_exchange(const Window *window, WindowState *state, Exchange exchange, Moves *moves);

/* Slots are equal when the same courses can use and enter them; the window cannot tell
 * them apart. */
typedef struct {
  int before[WINDOW_SLOTS]; /* by slot: the nearest earlier one that is equal, or -1 */
} EqualSlots;

/* The slot `apart`, if not -1, counts as equal to no other. */
EqualSlots window_equal_slots(const Window *window, int apart);

/* Orders equal slots by their holders, largest first. Slot s of the result is slot origin[s]. */
WindowState sort_equal_slots(const Window *window, const EqualSlots *equal,
                             const WindowState *state, int origin[WINDOW_SLOTS]);

#endif
