/* Rates each pair of a course and a slot by how easy its pin looks and how much it would gain, and
 * picks a window around the best. */
#include "connectivity/search/pins/pin_choice.h"

#include "connectivity/search/sizes.h"

#include <math.h>

/* In a part that is not small, a pin is tried only if its formula stays small. */
enum { LARGEST_FORMULA = 1500000 };

/* The terms of a rating, of which the lowest wins. The costs favour pins that are easy to prove,
 * and the gains those after which the other rules apply. */
static const double COST_A_RIVAL = 0.5, COST_OF_CROWDING = 0.2;
static const double GAIN_A_NEIGHBOUR = 0.3, GAIN_IF_NEARLY_UNBLOCKABLE = 3.0;
static const double RATING_WITHOUT_RIVALS = -1000; /* such a pin needs no solver */
/* For each doubling of the effort that a pin has failed with. More tries other pins sooner, and
 * less stays with the most promising ones. */
static const double COST_OF_FAILURE = 2;
/* After a proved pin, so much of each failure is remembered, up to a limit. Less tries the failed
 * pins again sooner, which may have become easy. */
static const double FAILURE_KEPT = 0.7, LARGEST_FAILURE_KEPT = 100 * FIRST_PIN_EFFORT;
enum { NOISE_STEPS = 1000 };

typedef struct {
  const Subgraph *part;
  int *crowding; /* by course: its lectures and its neighbours', less its slots; at least 1 */
  int *degree;
} CourseMeasures;

void pin_chooser_free(PinChooser *chooser) {
  free(chooser->effort_tried);
}

void discount_failures(PinChooser *chooser) {
  for (int i = 0; i < chooser->whole->courses * chooser->whole->slots; i++)
    chooser->effort_tried[i] = FAILURE_KEPT * fmin(chooser->effort_tried[i], LARGEST_FAILURE_KEPT);
}

static double *effort_tried(const PinChooser *chooser, const Subgraph *part, int course, int slot) {
  const Subgraph *whole = chooser->whole;
  return chooser->effort_tried +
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
static int find_least_window(const Subgraph *part, int course, int slot, uint64_t *window) {
  memset(window, 0, part->words * sizeof *window);
  flip_bit(window, course);
  FOR_BITS (rival, neighbours_of(part, course), part->words)
    if (has_bit(users_of(part, slot), rival)) {
      window[rival / 64] |= (uint64_t)1 << rival % 64;
      for (size_t word = 0; word < part->words; word++)
        window[word] |= neighbours_of(part, rival)[word];
    }
  return count_bits(window, part->words);
}

/* Lower is better. A crowded rival is hard to move. A neighbour that cannot use the slot loses a
 * lecture and no slot, which matters most where it is nearly unblockable. */
static double rate_pin(const CourseMeasures *measures, int course, int slot) {
  const Subgraph *part = measures->part;
  double rating = 0;
  double paths = 0; /* the first steps from a rival, by which the formula grows */
  FOR_BITS (other, neighbours_of(part, course), part->words) {
    int crowding = measures->crowding[other];
    if (has_bit(users_of(part, slot), other)) {
      rating += COST_A_RIVAL + COST_OF_CROWDING * crowding;
      paths += measures->degree[other];
    } else {
      rating -= GAIN_A_NEIGHBOUR + GAIN_IF_NEARLY_UNBLOCKABLE / crowding;
    }
  }
  if (paths == 0)
    return RATING_WITHOUT_RIVALS;
  bool is_large = part->courses > SMALL_PART &&
                  paths * part->slots * min_int(part->courses, WINDOW_COURSES) > LARGEST_FORMULA;
  return is_large ? INFINITY : rating;
}

/* Grows the window by the course with the largest share of its neighbours inside. */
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
      double share = links / (measures->degree[course] + 1.0);
      if (!has_bit(inside, course) && share > most) {
        most = share;
        best = course;
      }
    }
    flip_bit(inside, best);
  }
  FOR_BITS (course, inside, part->words)
    choice->window[choice->window_size++] = part->course[course];
}

/* The best pin that fits a window, numbered as in the part. False if there is none. */
static bool find_best_pin(PinChooser *chooser, const CourseMeasures *measures, CourseSlot *pin) {
  const Subgraph *part = measures->part;
  uint64_t window[SUBGRAPH_WORDS];
  double best = INFINITY;
  if (part->slots > WINDOW_SLOTS)
    return false;
  for (int slot = 0; slot < part->slots; slot++) {
    if (part->equal_before[slot] >= 0) /* the first of equal slots stands for them all */
      continue;
    FOR_BITS (course, users_of(part, slot), part->words) {
      double doublings = log2(1 + *effort_tried(chooser, part, course, slot) / FIRST_PIN_EFFORT);
      double noise = chooser->noise * random_below(&chooser->random, NOISE_STEPS) / NOISE_STEPS;
      double rating = rate_pin(measures, course, slot) + COST_OF_FAILURE * doublings + noise;
      if (rating < best && find_least_window(part, course, slot, window) <= WINDOW_COURSES) {
        best = rating;
        *pin = (CourseSlot){course, slot};
      }
    }
  }
  return isfinite(best);
}

subdeg_status choose_pin(PinChooser *chooser, const Subgraph *part, PinChoice *choice,
                         subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  CourseMeasures measures = {part, POOL_ARRAY(&scratch, int, part->courses),
                             POOL_ARRAY(&scratch, int, part->courses)};
  uint64_t window[SUBGRAPH_WORDS] = {0};
  if (!chooser->effort_tried)
    chooser->effort_tried = NEW_ARRAY(double, chooser->whole->courses * chooser->whole->slots);
  if (scratch.failed || !chooser->effort_tried)
    return FAIL_NO_MEMORY(error);
  for (int course = 0; course < part->courses; course++)
    measure_course(&measures, course);
  CourseSlot pin = {0};
  bool is_found = find_best_pin(chooser, &measures, &pin);
  *choice = (PinChoice){.course = part->course[pin.course],
                        .slot = part->slot[pin.slot],
                        .effort_tried = effort_tried(chooser, part, pin.course, pin.slot)};
  if (!is_found)
    return SUBDEG_OK;
  /* A large part starts on a small window, and widens it after a failure. */
  int least = find_least_window(part, pin.course, pin.slot, window);
  int first_size = max_int(SMALL_PART, min_int(least + least / 2, WINDOW_COURSES));
  int size = *choice->effort_tried > 0 ? WINDOW_COURSES : first_size;
  fill_window(&measures, window, min_int(size, part->courses), choice);
  return SUBDEG_OK;
}
