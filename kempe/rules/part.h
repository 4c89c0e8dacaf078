/* A small connected part of a remainder, in bit masks. Its courses and slots are numbered from 0.
 */
#ifndef KEMPE_RULES_PART_H
#define KEMPE_RULES_PART_H

#include "kempe/rules/remainder.h"
#include "model/moves.h"

enum { PART_MAX = 64 };

typedef uint64_t CourseSet;

typedef struct {
  int courses, slots;
  int course[PART_MAX], slot[PART_MAX]; /* their numbers in the instance */
  int lectures[PART_MAX];
  CourseSet adjacent[PART_MAX];
  CourseSet can_use[PART_MAX]; /* by slot */
} Part;

/* A timetable of a part. */
typedef struct {
  CourseSet holders[PART_MAX]; /* by slot */
} Layout;

/* The courses in `leaving` go from `from` to `to`, and those in `entering` the other way. */
typedef struct {
  int from, to;
  CourseSet leaving, entering;
} Exchange;

/* The part that holds `course`. `fits` is false if it has more than PART_MAX courses or slots. */
subdeg_status part_around(const Remainder *remainder, int course, Part *part, bool *fits,
                          subdeg_error *error);

/* The position of `value` among `count` values, or -1. */
int part_index(const int *values, int count, int value);

/* The lectures of a course and its neighbours, less its slots. */
int part_crowding(const Part *part, int course);

Layout part_layout(const Part *part, const SlotSets *timetable);
void part_store_layout(const Part *part, const Layout *layout, SlotSets *timetable);

static inline CourseSet only(int course) {
  return (CourseSet)1 << course;
}

static inline int first_of(CourseSet set) {
  return __builtin_ctzll(set);
}

static inline int size_of(CourseSet set) {
  return __builtin_popcountll(set);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `course` is a declarator */
#define FOR_COURSES(course, set)                                                                   \
  for (CourseSet course##_rest = (set); course##_rest; course##_rest = 0)                          \
    for (int course = 0; course##_rest && (course = first_of(course##_rest), true);                \
         course##_rest &= course##_rest - 1)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline CourseSet part_neighbours(const Part *part, CourseSet set) {
  CourseSet neighbours = 0;
  for (; set; set &= set - 1)
    neighbours |= part->adjacent[first_of(set)];
  return neighbours;
}

/* The Kempe chain of a course that holds one of the two slots. A course that holds both is in no
 * chain, as its two lectures only trade places. */
static inline Exchange part_chain(const Part *part, const Layout *layout, int course, int from,
                                  int to) {
  CourseSet candidates = layout->holders[from] ^ layout->holders[to], chain = only(course);
  for (CourseSet added = chain; added; chain |= added)
    added = part_neighbours(part, added) & candidates & ~chain;
  return (Exchange){from, to, chain & layout->holders[from], chain & layout->holders[to]};
}

/* The members that would land in a slot unavailable to them. */
static inline CourseSet exchange_violators(const Part *part, Exchange exchange) {
  return (exchange.leaving & ~part->can_use[exchange.to]) |
         (exchange.entering & ~part->can_use[exchange.from]);
}

/* Applying an exchange twice restores the layout. */
static inline void apply_exchange(Layout *layout, Exchange exchange) {
  layout->holders[exchange.from] ^= exchange.leaving | exchange.entering;
  layout->holders[exchange.to] ^= exchange.leaving | exchange.entering;
}

/* The legal exchanges of a layout, one after another. Starts as {0}. */
typedef struct {
  int from, to;
  CourseSet unseen;
} ExchangeCursor;
bool next_exchange(const Part *part, const Layout *layout, ExchangeCursor *cursor,
                   Exchange *exchange);

/* Appends a move (course, from, to), numbered as in the instance, for each chain of the exchange,
 * and applies it. */
void record_exchange(const Part *part, Layout *layout, Exchange exchange, Ints *moves);

/* Slots are equal when the same courses can use them; Kempe exchanges can then swap them whole. */
typedef struct {
  int before[PART_MAX]; /* by slot: the nearest earlier one that is equal, or -1 */
} EqualSlots;

/* The slot `apart`, if not -1, counts as equal to no other. */
EqualSlots part_equal_slots(const Part *part, int apart);

/* Orders equal slots by their holders, largest first. Slot s of the result is slot origin[s]. */
Layout sort_layout(const Part *part, const EqualSlots *equal, const Layout *layout,
                   int origin[PART_MAX]);

#endif
