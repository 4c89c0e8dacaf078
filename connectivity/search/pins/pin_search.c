/* Decides which pin to try, when to enumerate, and when to give a part up. */
#include "connectivity/search/pins/pin_search.h"

#include "connectivity/search/pins/pin_proof.h"
#include "connectivity/search/reduce.h"
#include "connectivity/search/sizes.h"

/* A full enumeration is costly, so it comes only after so many pins have failed in a row. */
enum { FAILURES_BEFORE_ENUMERATION = 12 };
/* More series escape more dead ends, and delay the "unknown" for a part that has no proof. */
enum { MOST_SERIES = 8 };
/* A part that is not small is given up after so much work on pins that fail in a row. Each proved
 * pin allows more. */
static const double FIRST_PATIENCE = 4e5, PATIENCE_A_PIN = 2e5;

/* Each try at a pin gets so many times the effort of the last. Faster growth reaches a hard pin in
 * fewer tries, and overshoots by more. The most only keeps it within an integer. */
static const double EFFORT_GROWTH = 3, MOST_EFFORT = 1e15;
/* What each series adds to the noise of the last. More strays further from the pins that failed,
 * and from those that look best. */
static const double NOISE_A_SERIES = 2;
/* Rating the pins of so many slots costs as much as building the part. */
enum { SLOTS_A_BUILD = 8 };

typedef enum { SERIES_GOES_ON, SERIES_DEAD_END, SERIES_GIVEN_UP } SeriesState;

void pin_search_free(PinSearch *search) {
  pin_chooser_free(&search->series.chooser);
  subgraph_free(&search->part);
  parts_free(&search->parts);
}

/* Takes the finding over, and all pins back, as no "disconnected" may follow one. */
static void report_split(PinSearch *search, Enumeration *found) {
  enumeration_free(search->split);
  *search->split = *found;
  *found = (Enumeration){0};
  remainder_rewind(search->remainder, search->steps_before_pins);
  search->is_done = true;
}

/* A split counts only before the part's first pin, because pins do not preserve it. */
static subdeg_status try_enumeration(PinSearch *search, int course, EnumerationOptions options,
                                     PartVerdict *verdict, subdeg_error *error) {
  SCOPED(enumeration_free) Enumeration found = {0};
  TRY(enumerate_part(search->remainder, course, options, &found, error));
  *verdict = found.verdict;
  if (found.verdict == PART_INFEASIBLE)
    return FAIL(error, SUBDEG_CHECK_FAILED,
                "a part of a feasible instance has no timetable; please report this");
  if (found.verdict == PART_CONNECTED)
    return remove_enumerated(search->remainder, &found, error);
  if (found.verdict == PART_SPLIT && search->remainder->step_count == search->steps_before_part)
    report_split(search, &found);
  return SUBDEG_OK;
}

static EnumerationOptions quick_enumeration(SearchLimits limits, const SlotSets *start) {
  return (EnumerationOptions){.limits = {min_int(limits.max_states, QUICK_STATES), limits.budget},
                              .start = start};
}

/* Sets the verdict to PART_CONNECTED if it adds a step. */
static subdeg_status try_pin(PinSearch *search, const Subgraph *part, const PinChoice *choice,
                             SearchLimits limits, PartVerdict *verdict, subdeg_error *error) {
  SCOPED(pin_proof_free) PinProof proof = {0};
  SCOPED(slot_sets_free) SlotSets stuck = {0};
  PinSeries *series = &search->series;
  Window window;
  double *effort = choice->effort_tried;
  *effort = fmin(EFFORT_GROWTH * *effort + FIRST_PIN_EFFORT, MOST_EFFORT);
  TRY(make_window(search->remainder, choice->window, choice->window_size, &window, error));
  int course = position_among(window.course, window.courses, choice->course);
  int slot = position_among(window.slot, window.slots, choice->slot);
  TRY(prove_pin(&window, course, slot, (long long)*effort, limits.budget, &proof, error));
  series->failed_work += proof.work;
  if (proof.outcome == PIN_PROVED) {
    discount_failures(&series->chooser);
    series->patience += PATIENCE_A_PIN;
    series->failed_work = 0;
    *verdict = PART_CONNECTED;
    SCOPED(step_free) Step step = {STEP_PIN, choice->course, .pin = proof.step};
    proof.step = (PinStep){0};
    TRY(remainder_apply(search->remainder, &step, error));
    return apply_rules(search->remainder, true, limits.budget, error);
  }
  /* No effort helps a pin that is stuck on the widest window. */
  if (proof.outcome == PIN_STUCK && window.courses == min_int(part->courses, WINDOW_COURSES))
    *effort = INFINITY;
  if (proof.outcome != PIN_STUCK || window.courses < part->courses)
    return SUBDEG_OK;
  /* A timetable of the whole part from which no way leads out may well reach only a few others. */
  TRY(slot_sets_init(&stuck, search->remainder->instance, error));
  store_window_state(&window, &proof.stuck, &stuck);
  return try_enumeration(search, choice->course, quick_enumeration(limits, &stuck), verdict, error);
}

/* Tries the most promising pin on the part around a course, or enumerates where pins
 * keep failing. */
static subdeg_status try_next_pin(PinSearch *search, int course, SearchLimits limits,
                                  PartVerdict *verdict, SeriesState *state, subdeg_error *error) {
  SCOPED(subgraph_free) Subgraph part = {0};
  PinSeries *series = &search->series;
  PinChoice choice;
  TRY(subgraph_of_part(search->remainder, course, &part, &(bool){0}, error));
  TRY(choose_pin(&series->chooser, &part, &choice, error));
  spend(limits.budget, ticks_to_build(&part) * (1 + part.slots / SLOTS_A_BUILD));
  bool is_large = part.courses > SMALL_PART;
  bool is_last = !choice.window_size || (is_large && series->failed_work > series->patience);
  if (series->failures == FAILURES_BEFORE_ENUMERATION ||
      (is_last && series->failures < FAILURES_BEFORE_ENUMERATION))
    TRY(try_enumeration(search, course, (EnumerationOptions){.limits = limits}, verdict, error));
  if (is_last)
    *state = is_large ? SERIES_GIVEN_UP : SERIES_DEAD_END;
  return is_last || *verdict != PART_UNDECIDED
             ? SUBDEG_OK
             : try_pin(search, &part, &choice, limits, verdict, error);
}

/* Makes one attempt at a step for what is left of the part around a course. */
static subdeg_status advance_series(PinSearch *search, int course, SearchLimits limits,
                                    SeriesState *state, subdeg_error *error) {
  PinSeries *series = &search->series;
  PartVerdict verdict = PART_UNDECIDED;
  *state = SERIES_GOES_ON;
  if (series->failures < 0)
    TRY(try_enumeration(search, course, quick_enumeration(limits, NULL), &verdict, error));
  else
    TRY(try_next_pin(search, course, limits, &verdict, state, error));
  series->failures = verdict == PART_CONNECTED ? -1 : series->failures + 1;
  if (verdict == PART_CONNECTED)
    *state = SERIES_GOES_ON;
  else if (verdict == PART_SPLIT && *state == SERIES_GOES_ON)
    *state = SERIES_DEAD_END;
  return SUBDEG_OK;
}

static void begin_series(PinSearch *search, int number) {
  pin_chooser_free(&search->series.chooser);
  search->series = (PinSeries){.number = number,
                               .chooser = {.whole = &search->part,
                                           .random = {(uint64_t)number},
                                           .noise = NOISE_A_SERIES * number},
                               .failures = -1,
                               .patience = FIRST_PATIENCE};
}

/* Takes the part's steps back for another series, unless it had none or was the last. */
static subdeg_status leave_dead_end(PinSearch *search, SearchLimits limits, subdeg_error *error) {
  int next = search->series.number + 1;
  PartVerdict verdict;
  search->is_in_part =
      search->remainder->step_count > search->steps_before_part && next < MOST_SERIES;
  if (!search->is_in_part)
    return SUBDEG_OK;
  remainder_rewind(search->remainder, search->steps_before_part);
  begin_series(search, next);
  if (next > 1)
    return SUBDEG_OK;
  /* The pins may have led to a dead end because the part itself is split. */
  return try_enumeration(search, search->part.course[0], (EnumerationOptions){.limits = limits},
                         &verdict, error);
}

static int first_remaining_course(const PinSearch *search) {
  for (int i = 0; i < search->part.courses; i++)
    if (search->remainder->lectures[search->part.course[i]])
      return search->part.course[i];
  return -1;
}

static subdeg_status work_on_part(PinSearch *search, SearchLimits limits, subdeg_error *error) {
  int course = first_remaining_course(search);
  SeriesState state = SERIES_GIVEN_UP;
  if (course >= 0)
    TRY(advance_series(search, course, limits, &state, error));
  if (search->is_done || is_stopped(limits.budget))
    return SUBDEG_OK;
  search->is_in_part = state != SERIES_GIVEN_UP;
  return state == SERIES_DEAD_END ? leave_dead_end(search, limits, error) : SUBDEG_OK;
}

static subdeg_status begin_next_part(PinSearch *search, subdeg_error *error) {
  search->is_done = search->next_part == search->parts.count;
  if (search->is_done)
    return SUBDEG_OK;
  int course = search->parts.at[search->next_part++].course;
  if (search->parts_probed < search->next_part)
    search->parts_probed = search->next_part;
  search->steps_before_part = search->remainder->step_count;
  begin_series(search, 0);
  return subgraph_of_part(search->remainder, course, &search->part, &search->is_in_part, error);
}

/* One hard part must not hide that a later one is split. Pins in one part do not touch another. */
static subdeg_status probe_later_part(PinSearch *search, SearchLimits limits, subdeg_error *error) {
  SCOPED(enumeration_free) Enumeration found = {0};
  if (search->parts_probed == search->parts.count)
    return SUBDEG_OK;
  int course = search->parts.at[search->parts_probed++].course;
  TRY(enumerate_part(search->remainder, course, (EnumerationOptions){.limits = limits}, &found,
                     error));
  if (found.verdict == PART_SPLIT)
    report_split(search, &found);
  return SUBDEG_OK;
}

subdeg_status search_for_pins(PinSearch *search, SearchLimits limits, subdeg_error *error) {
  SearchLimits for_a_step = {limits.max_states, with_overdraft(limits.budget)};
  if (search->next_part) {
    TRY(probe_later_part(search, for_a_step, error));
  } else {
    search->steps_before_pins = search->remainder->step_count;
    TRY(list_parts(search->remainder, &search->parts, error));
    TRY(begin_next_part(search, error));
  }
  while (!search->is_done && !is_spent(limits.budget))
    TRY(search->is_in_part ? work_on_part(search, for_a_step, error)
                           : begin_next_part(search, error));
  return SUBDEG_OK;
}
