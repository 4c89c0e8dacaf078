/* Writes the five conditions of "The formula" in docs/proofs/pins.md as clauses. A literal of 0
 * stands for none, and is left out of its clause. */
#include "connectivity/rules/pins/pin_formula.h"

#include "connectivity/rules/pins/pin_counting.h"

/* A chain that is still legal this far from the rival counts as blocked. A longer path would prove
 * more pins, by larger formulas. Certificates rest on the value, so it cannot be made smaller. */
enum { PATH_LENGTH = 5 };

typedef struct {
  const Window *window;
  const Pin *pin;
  Cnf *cnf;
  /* By course: a variable which implies that it has no free slot but the pinned one; or 0. */
  int trapped[WINDOW_COURSES];
} PinEncoder;

/* Adds "one of `courses` holds the slot" to the open clause. */
static void add_holders(const Window *window, CourseSet courses, int slot, Cnf *cnf) {
  FOR_COURSES (course, courses & window->can_use[slot])
    cnf_literal(cnf, holds_variable(window, course, slot));
}

/* Condition 1: the course holds as many slots as it has lectures, without a clash. */
static subdeg_status encode_course(const Window *window, int course, Cnf *cnf,
                                   subdeg_error *error) {
  Term held[WINDOW_SLOTS];
  int count = 0;
  for (int slot = 0; slot < window->slots; slot++) {
    int variable = holds_variable(window, course, slot);
    if (!(window->can_use[slot] & only(course))) {
      cnf_clause(cnf, -variable, 0, 0);
      continue;
    }
    held[count++] = (Term){variable, 1};
    FOR_COURSES (other, window->adjacent[course] & window->can_use[slot] & courses_before(course))
      cnf_clause(cnf, -variable, -holds_variable(window, other, slot), 0);
  }
  return add_exactly(cnf, held, count, window->lectures[course], error);
}

/* Condition 2: the holders of `larger`, read as a binary number, are at least those
 * of `smaller`. */
static void encode_sorted(const Window *window, int larger, int smaller, Cnf *cnf) {
  int equal_so_far = 0;
  for (int course = window->courses; course-- > 0;) {
    if (!(window->can_use[larger] & only(course)))
      continue;
    int high = holds_variable(window, course, larger),
        low = holds_variable(window, course, smaller);
    int still_equal = cnf_variable(cnf);
    cnf_clause(cnf, -equal_so_far, high, -low);
    cnf_clause(cnf, -equal_so_far, high, still_equal);
    cnf_clause(cnf, -equal_so_far, -low, still_equal);
    equal_so_far = still_equal;
  }
}

/* In each other slot of a trapped course, there is the course itself or a neighbour. */
static subdeg_status encode_trapped(PinEncoder *encoder, int course, subdeg_error *error) {
  const Window *window = encoder->window;
  int trapped = cnf_variable(encoder->cnf);
  encoder->trapped[course] = trapped;
  for (int slot = 0; slot < window->slots; slot++)
    if (is_other_slot(window, encoder->pin, course, slot)) {
      cnf_literal(encoder->cnf, -trapped);
      add_holders(window, window->adjacent[course] | only(course), slot, encoder->cnf);
      cnf_end_clause(encoder->cnf);
    }
  return limit_waste(window, encoder->pin, course, trapped, encoder->cnf, error);
}

/* A shortest path in the chain from a rival to a member that spoils the exchange. */
typedef struct {
  CourseSet possible[PATH_LENGTH + 1];         /* by distance from the rival */
  int member[PATH_LENGTH + 1][WINDOW_COURSES]; /* "this course is on the path at that distance" */
} SpoilerPath;

/* A shortest path has no chord and no repeat. */
static void encode_path_member(const PinEncoder *encoder, SpoilerPath *path, int distance,
                               int course, int slot) {
  int member = cnf_variable(encoder->cnf);
  path->member[distance][course] = member;
  cnf_clause(encoder->cnf, -member, holds_variable(encoder->window, course, slot), 0);
  if (encoder->trapped[course])
    cnf_clause(encoder->cnf, -member, encoder->trapped[course], 0);
  for (int nearer = distance - 2; nearer >= 1; nearer--) {
    bool is_in_other_slot = (distance - nearer) % 2 == 1;
    CourseSet excluded = is_in_other_slot ? encoder->window->adjacent[course] : only(course);
    FOR_COURSES (other, path->possible[nearer] & excluded)
      cnf_clause(encoder->cnf, -member, -path->member[nearer][other], 0);
  }
}

/* A swap is also spoiled by a second neighbour in the target. `seconds` gets literals for that. */
static void encode_second_neighbours(const PinEncoder *encoder, CourseSet courses, int target,
                                     int seconds[WINDOW_COURSES]) {
  FOR_COURSES (course, courses) {
    seconds[course] = cnf_variable(encoder->cnf);
    cnf_clause(encoder->cnf, -seconds[course], holds_variable(encoder->window, course, target), 0);
    cnf_clause(encoder->cnf, -seconds[course], encoder->trapped[course], 0);
  }
}

/* Adds "the path has one of `courses` at this distance" to the open clause. */
static void add_path_members(const SpoilerPath *path, int distance, CourseSet courses, Cnf *cnf) {
  FOR_COURSES (course, courses & path->possible[distance])
    cnf_literal(cnf, path->member[distance][course]);
}

/* If the rival holds the pinned slot and not the target, then a path starts. */
static void encode_path_start(const PinEncoder *encoder, const SpoilerPath *path, int rival,
                              int target) {
  const Window *window = encoder->window;
  cnf_literal(encoder->cnf, -holds_variable(window, rival, encoder->pin->slot));
  cnf_literal(encoder->cnf, holds_variable(window, rival, target));
  add_path_members(path, 1, window->adjacent[rival], encoder->cnf);
  cnf_end_clause(encoder->cnf);
}

/* After each `harmless` member at the distance before this one, the path goes on. */
static void encode_path_step(const PinEncoder *encoder, const SpoilerPath *path, int distance,
                             CourseSet harmless, int target) {
  const Window *window = encoder->window;
  int seconds[WINDOW_COURSES] = {0};
  bool ends_a_swap = distance == 2 && window->longest_chain == 2;
  CourseSet possible_seconds = ends_a_swap ? path->possible[1] : 0;
  encode_second_neighbours(encoder, possible_seconds, target, seconds);
  FOR_COURSES (course, harmless) {
    cnf_literal(encoder->cnf, -path->member[distance - 1][course]);
    add_path_members(path, distance, window->adjacent[course], encoder->cnf);
    FOR_COURSES (second, possible_seconds & ~window->adjacent[course] & ~only(course))
      cnf_literal(encoder->cnf, seconds[second]);
    cnf_end_clause(encoder->cnf);
  }
}

/* Condition 4: either the rival is elsewhere, or it holds `target` too, or a path spoils its
 * exchange. A member that makes the chain too long is a spoiler. `first_member` gets the literals
 * for the path's first step. */
static void encode_blocked_exchange(const PinEncoder *encoder, int rival, int target,
                                    int first_member[WINDOW_COURSES]) {
  const Window *window = encoder->window;
  const Pin *pin = encoder->pin;
  SpoilerPath path = {0};
  CourseSet harmless = only(rival); /* the possible members so far that are no spoilers */
  for (int distance = 1; distance <= PATH_LENGTH; distance++) {
    bool is_at_target = distance % 2 == 1;
    int slot = is_at_target ? target : pin->slot;
    CourseSet too_near = only(rival) | (distance > 1 ? window->adjacent[rival] : 0);
    path.possible[distance] =
        window_neighbours(window, harmless) & window->can_use[slot] & ~too_near;
    FOR_COURSES (course, path.possible[distance])
      encode_path_member(encoder, &path, distance, course, slot);
    if (distance == 1)
      encode_path_start(encoder, &path, rival, target);
    else
      encode_path_step(encoder, &path, distance, harmless, target);
    CourseSet may_cross =
        is_at_target ? window->can_enter[pin->slot] & pin->below[rival] : window->can_enter[target];
    harmless = path.possible[distance] & may_cross;
    if (distance >= window->longest_chain)
      break;
  }
  FOR_COURSES (course, path.possible[1])
    first_member[course] = path.member[1][course];
}

static subdeg_status encode_stuck_rival(const PinEncoder *encoder, int rival, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  Blockers blockers = {
      pool_array(&scratch, (size_t)encoder->window->slots, sizeof *blockers.literal)};
  TRY(MEMORY_STATUS(scratch, error));
  for (int slot = 0; slot < encoder->window->slots; slot++)
    if (is_other_slot(encoder->window, encoder->pin, rival, slot))
      encode_blocked_exchange(encoder, rival, slot, blockers.literal[slot]);
  return count_blockers(encoder->window, encoder->pin, rival, &blockers, encoder->cnf, error);
}

subdeg_status encode_stuck_timetable(const Window *window, const Pin *pin, Cnf *cnf,
                                     subdeg_error *error) {
  PinEncoder encoder = {.window = window, .pin = pin, .cnf = cnf};
  CourseSet rivals = pin_rivals(window, pin), near = window_neighbours(window, rivals);
  CourseSet holders = rivals | (window_neighbours(window, near) & window->can_use[pin->slot]);
  EqualSlots equal = window_equal_slots(window, pin->slot);
  cnf->variables = window->courses * window->slots;
  for (int course = 0; course < window->courses; course++)
    TRY(encode_course(window, course, cnf, error));
  for (int slot = 0; slot < window->slots; slot++)
    if (equal.before[slot] >= 0)
      encode_sorted(window, equal.before[slot], slot, cnf);
  /* A rival holds the slot. */
  add_holders(window, rivals, pin->slot, cnf);
  cnf_end_clause(cnf);
  FOR_COURSES (course, near | holders)
    TRY(encode_trapped(&encoder, course, error));
  /* Condition 3, for those holders of the slot that are near enough to matter. */
  FOR_COURSES (course, holders)
    cnf_clause(cnf, -holds_variable(window, course, pin->slot), encoder.trapped[course], 0);
  FOR_COURSES (rival, rivals)
    TRY(encode_stuck_rival(&encoder, rival, error));
  return MEMORY_STATUS(cnf->literals, error);
}

/* Condition 5. A neighbour of a holder is not in its slot anyway, so the clause leaves
 * those out. */
subdeg_status exclude_way(const Window *window, const Pin *pin, const Way *way, Cnf *cnf,
                          subdeg_error *error) {
  Precondition precondition;
  if (!way_precondition(window, pin, way, &precondition))
    return FAIL(error, SUBDEG_CHECK_FAILED, "a way is illegal, or does not bring the pin nearer");
  for (int slot = 0; slot < window->slots; slot++) {
    CourseSet held = precondition.held.holders[slot];
    FOR_COURSES (course, held)
      cnf_literal(cnf, -holds_variable(window, course, slot));
    add_holders(window, precondition.avoided.holders[slot] & ~window_neighbours(window, held), slot,
                cnf);
  }
  cnf_end_clause(cnf);
  return MEMORY_STATUS(cnf->literals, error);
}

subdeg_status rebuild_pin_formula(const Window *window, const Pin *pin, const Ways *ways, Cnf *cnf,
                                  subdeg_error *error) {
  TRY(encode_stuck_timetable(window, pin, cnf, error));
  for (size_t i = 0; i < ways->count; i++)
    TRY(exclude_way(window, pin, &ways->at[i], cnf, error));
  return SUBDEG_OK;
}
