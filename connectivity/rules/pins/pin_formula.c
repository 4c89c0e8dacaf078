#include "connectivity/rules/pins/pin_formula.h"

#include "connectivity/rules/pins/pin_counting.h"

/* A chain that is still legal this far from the rival counts as blocked. */
enum { PATH_LENGTH = 5 };

typedef struct {
  const Window *window;
  const Pin *pin;
  Cnf *cnf;
  int trapped[WINDOW_COURSES]; /* implies that the course has no free slot but the pinned one; or 0
                                */
} PinEncoder;

/* Adds "one of `courses` holds the slot" to the open clause. */
static void add_holders(const Window *window, CourseSet courses, int slot, Cnf *cnf) {
  FOR_COURSES (course, courses & window->can_use[slot])
    cnf_literal(cnf, holds_variable(window, course, slot));
}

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
    FOR_COURSES (other, window->adjacent[course] & window->can_use[slot] & (only(course) - 1))
      cnf_clause(cnf, -variable, -holds_variable(window, other, slot), 0);
  }
  return add_exactly(cnf, held, count, window->lectures[course], error);
}

/* The holders of `larger`, read as a binary number, are at least those of `smaller`. */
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

static subdeg_status encode_trapped(PinEncoder *encoder, int course, subdeg_error *error) {
  const Window *window = encoder->window;
  int trapped = encoder->trapped[course] = cnf_variable(encoder->cnf);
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
  int member = path->member[distance][course] = cnf_variable(encoder->cnf);
  cnf_clause(encoder->cnf, -member, holds_variable(encoder->window, course, slot), 0);
  if (encoder->trapped[course])
    cnf_clause(encoder->cnf, -member, encoder->trapped[course], 0);
  for (int nearer = distance - 2; nearer >= 1; nearer--)
    FOR_COURSES (other,
                 path->possible[nearer] &
                     ((distance - nearer) % 2 ? encoder->window->adjacent[course] : only(course)))
      cnf_clause(encoder->cnf, -member, -path->member[nearer][other], 0);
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

/* Either the rival is elsewhere, or it holds `target` too, or a path spoils its exchange. A member
 * that makes the chain too long is a spoiler. `first_member` gets the literals for the path's first
 * step. */
static void encode_blocked_exchange(const PinEncoder *encoder, int rival, int target,
                                    int first_member[WINDOW_COURSES]) {
  const Window *window = encoder->window;
  const Pin *pin = encoder->pin;
  SpoilerPath path = {0};
  int seconds[WINDOW_COURSES] = {0};
  CourseSet harmless = only(rival); /* at the last distance: those after which the path goes on */
  for (int distance = 1; distance <= PATH_LENGTH; distance++) {
    int slot = distance % 2 ? target : pin->slot;
    CourseSet too_near = only(rival) | (distance > 1 ? window->adjacent[rival] : 0);
    path.possible[distance] =
        window_neighbours(window, harmless) & window->can_use[slot] & ~too_near;
    FOR_COURSES (course, path.possible[distance])
      encode_path_member(encoder, &path, distance, course, slot);
    bool is_swap = distance == 2 && window->longest_chain == 2;
    if (is_swap)
      encode_second_neighbours(encoder, path.possible[1], target, seconds);
    FOR_COURSES (course, harmless) {
      cnf_literal(encoder->cnf, distance > 1 ? -path.member[distance - 1][course]
                                             : -holds_variable(window, rival, pin->slot));
      cnf_literal(encoder->cnf, distance > 1 ? 0 : holds_variable(window, rival, target));
      FOR_COURSES (next, path.possible[distance] & window->adjacent[course])
        cnf_literal(encoder->cnf, path.member[distance][next]);
      FOR_COURSES (second,
                   is_swap ? path.possible[1] & ~window->adjacent[course] & ~only(course) : 0)
        cnf_literal(encoder->cnf, seconds[second]);
      cnf_end_clause(encoder->cnf);
    }
    harmless =
        path.possible[distance] & (distance % 2 ? window->can_enter[pin->slot] & pin->below[rival]
                                                : window->can_enter[target]);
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
  PinEncoder encoder = {window, pin, cnf, {0}};
  CourseSet rivals = pin_rivals(window, pin), near = window_neighbours(window, rivals);
  CourseSet holders = rivals | (window_neighbours(window, near) & window->can_use[pin->slot]);
  EqualSlots equal = window_equal_slots(window, pin->slot);
  cnf->variables = window->courses * window->slots;
  for (int course = 0; course < window->courses; course++)
    TRY(encode_course(window, course, cnf, error));
  for (int slot = 0; slot < window->slots; slot++)
    if (equal.before[slot] >= 0)
      encode_sorted(window, equal.before[slot], slot, cnf);
  add_holders(window, rivals, pin->slot, cnf);
  cnf_end_clause(cnf);
  FOR_COURSES (course, near | holders)
    TRY(encode_trapped(&encoder, course, error));
  FOR_COURSES (course, holders)
    cnf_clause(cnf, -holds_variable(window, course, pin->slot), encoder.trapped[course], 0);
  FOR_COURSES (rival, rivals)
    TRY(encode_stuck_rival(&encoder, rival, error));
  return MEMORY_STATUS(cnf->literals, error);
}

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
