#include "connectivity/search/pins/pin_choice.h"

#include "connectivity/search/sizes.h"

#include <math.h>

/* In a part that is not small, a pin is tried only if its formula stays small. */
enum { LARGEST_FORMULA = 1500000 };

typedef struct {
  const Subgraph *part;
  int *crowding; /* by course: its lectures and its neighbours', less its slots; at least 1 */
  int *degree;
} CourseMeasures;

void pin_chooser_free(PinChooser *chooser) {
  free(chooser->withstood);
}

void forgive_failures(PinChooser *chooser) {
  for (int i = 0; i < chooser->whole->courses * chooser->whole->slots; i++)
    chooser->withstood[i] = 0.7 * fmin(chooser->withstood[i], 100 * FIRST_PIN_EFFORT);
}

static double *withstood(const PinChooser *chooser, const Subgraph *part, int course, int slot) {
  const Subgraph *whole = chooser->whole;
  return chooser->withstood +
         position_among(whole->course, whole->courses, part->course[course]) * whole->slots +
         position_among(whole->slot, whole->slots, part->slot[slot]);
}

static void measure_course(CourseMeasures *measures, int course) {
  const Subgraph *part = measures->part;
  int crowding = part->lectures[course];
  FOR_BITS (other, neighbours_of(part, course), part->words)
    crowding += part->lectures[other];
  for (int slot = 0; slot < part->slots; slot++)
    crowding -= has_bit(users_of(part, slot), course);
  measures->crowding[course] = max_int(crowding, 1);
  measures->degree[course] = count_bits(neighbours_of(part, course), part->words);
}

/* The course, its rivals and their neighbours: without these no rival could move. */
static int find_nucleus(const Subgraph *part, int course, int slot, uint64_t *nucleus) {
  memset(nucleus, 0, part->words * sizeof *nucleus);
  flip_bit(nucleus, course);
  FOR_BITS (rival, neighbours_of(part, course), part->words)
    if (has_bit(users_of(part, slot), rival)) {
      nucleus[rival / 64] |= (uint64_t)1 << rival % 64;
      for (size_t word = 0; word < part->words; word++)
        nucleus[word] |= neighbours_of(part, rival)[word];
    }
  return count_bits(nucleus, part->words);
}

/* Lower is better. A crowded rival is hard to move. A neighbour that cannot use the slot loses a
 * lecture and no slot, which matters most where it is nearly unblockable. */
static double rate_pin(const CourseMeasures *measures, int course, int slot) {
  const Subgraph *part = measures->part;
  double rating = 0, paths = 0;
  FOR_BITS (other, neighbours_of(part, course), part->words) {
    bool is_rival = has_bit(users_of(part, slot), other);
    rating +=
        is_rival ? 0.5 + 0.2 * measures->crowding[other] : -0.3 - 3.0 / measures->crowding[other];
    paths += is_rival ? measures->degree[other] : 0;
  }
  if (paths == 0)
    return -1000;
  bool is_large = part->courses > SMALL_PART &&
                  paths * part->slots * min_int(part->courses, WINDOW_COURSES) > LARGEST_FORMULA;
  return is_large ? INFINITY : rating;
}

/* Grows the nucleus by the course with the largest share of its neighbours inside. */
static void fill_window(const CourseMeasures *measures, uint64_t *inside, int size,
                        PinChoice *choice) {
  const Subgraph *part = measures->part;
  for (int count = count_bits(inside, part->words); count < size; count++) {
    int best = -1;
    double most = -1;
    for (int course = 0; course < part->courses; course++) {
      int links = 0;
      for (size_t word = 0; word < part->words; word++)
        links += __builtin_popcountll(inside[word] & neighbours_of(part, course)[word]);
      if (!has_bit(inside, course) && links / (measures->degree[course] + 1.0) > most) {
        most = links / (measures->degree[course] + 1.0);
        best = course;
      }
    }
    flip_bit(inside, best);
  }
  FOR_BITS (course, inside, part->words)
    choice->window[choice->window_size++] = part->course[course];
}

subdeg_status choose_pin(PinChooser *chooser, const Subgraph *part, PinChoice *choice,
                         subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  CourseMeasures measures = {part, POOL_ARRAY(&scratch, int, part->courses),
                             POOL_ARRAY(&scratch, int, part->courses)};
  uint64_t nucleus[SUBGRAPH_WORDS] = {0};
  if (!chooser->withstood)
    chooser->withstood = NEW_ARRAY(double, chooser->whole->courses * chooser->whole->slots);
  if (scratch.failed || !chooser->withstood)
    return FAIL_NO_MEMORY(error);
  for (int course = 0; course < part->courses; course++)
    measure_course(&measures, course);
  double best = INFINITY;
  int course = 0, slot = 0;
  for (int t = 0; t < part->slots && part->slots <= WINDOW_SLOTS; t++)
    FOR_BITS (user, users_of(part, t), part->equal_before[t] < 0 ? part->words : 0) {
      double rating = rate_pin(&measures, user, t) +
                      2 * log2(1 + *withstood(chooser, part, user, t) / FIRST_PIN_EFFORT) +
                      chooser->noise * random_below(&chooser->random, 1000) / 1000;
      if (rating < best && find_nucleus(part, user, t, nucleus) <= WINDOW_COURSES) {
        best = rating;
        course = user;
        slot = t;
      }
    }
  *choice = (PinChoice){.course = part->course[course],
                        .slot = part->slot[slot],
                        .withstood = withstood(chooser, part, course, slot)};
  if (!isfinite(best))
    return SUBDEG_OK;
  /* A large part starts on a small window, and widens it after a failure. */
  int size = find_nucleus(part, course, slot, nucleus);
  size = *choice->withstood > 0 ? WINDOW_COURSES
                                : max_int(SMALL_PART, min_int(size + size / 2, WINDOW_COURSES));
  fill_window(&measures, nucleus, min_int(size, part->courses), choice);
  return SUBDEG_OK;
}
