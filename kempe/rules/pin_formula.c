#include "kempe/rules/pin_formula.h"

#include "kempe/rules/pin_counting.h"

/* A chain that is still legal this far from the rival counts as blocked. */
enum { PATH_LENGTH = 5 };

typedef struct {
  const Part *part;
  const Pin *pin;
  Cnf *cnf;
  int trapped[PART_MAX]; /* implies that the course has no free slot but the pinned one; or 0 */
} Stuck;

/* Adds "one of `courses` holds the slot" to the open clause. */
static void add_holders(const Part *part, CourseSet courses, int slot, Cnf *cnf) {
  FOR_COURSES (course, courses & part->can_use[slot])
    cnf_literal(cnf, holds_variable(part, course, slot));
}

static subdeg_status encode_course(const Part *part, int course, Cnf *cnf, subdeg_error *error) {
  Term held[PART_MAX];
  int count = 0;
  for (int slot = 0; slot < part->slots; slot++) {
    int variable = holds_variable(part, course, slot);
    if (!(part->can_use[slot] & only(course))) {
      cnf_clause(cnf, -variable, 0, 0);
      continue;
    }
    held[count++] = (Term){variable, 1};
    FOR_COURSES (other, part->adjacent[course] & part->can_use[slot] & (only(course) - 1))
      cnf_clause(cnf, -variable, -holds_variable(part, other, slot), 0);
  }
  return add_exactly(cnf, held, count, part->lectures[course], error);
}

/* The holders of `larger`, read as a binary number, are at least those of `smaller`. */
static void encode_sorted(const Part *part, int larger, int smaller, Cnf *cnf) {
  int equal_so_far = 0;
  for (int course = part->courses; course-- > 0;) {
    if (!(part->can_use[larger] & only(course)))
      continue;
    int high = holds_variable(part, course, larger), low = holds_variable(part, course, smaller);
    int still_equal = cnf_variable(cnf);
    cnf_clause(cnf, -equal_so_far, high, -low);
    cnf_clause(cnf, -equal_so_far, high, still_equal);
    cnf_clause(cnf, -equal_so_far, -low, still_equal);
    equal_so_far = still_equal;
  }
}

static subdeg_status encode_trapped(Stuck *stuck, int course, subdeg_error *error) {
  const Part *part = stuck->part;
  int trapped = stuck->trapped[course] = cnf_variable(stuck->cnf);
  for (int slot = 0; slot < part->slots; slot++)
    if (is_other_slot(part, stuck->pin, course, slot)) {
      cnf_literal(stuck->cnf, -trapped);
      add_holders(part, part->adjacent[course] | only(course), slot, stuck->cnf);
      cnf_end_clause(stuck->cnf);
    }
  return limit_waste(part, stuck->pin, course, trapped, stuck->cnf, error);
}

/* A shortest path in the chain from a rival to a member that spoils the exchange. */
typedef struct {
  CourseSet possible[PATH_LENGTH + 1];   /* by distance from the rival */
  int member[PATH_LENGTH + 1][PART_MAX]; /* "this course is on the path at that distance" */
} Path;

/* A shortest path has no chord and no repeat. */
static void encode_path_member(const Stuck *stuck, Path *path, int distance, int course, int slot) {
  int member = path->member[distance][course] = cnf_variable(stuck->cnf);
  cnf_clause(stuck->cnf, -member, holds_variable(stuck->part, course, slot), 0);
  if (stuck->trapped[course])
    cnf_clause(stuck->cnf, -member, stuck->trapped[course], 0);
  for (int nearer = distance - 2; nearer >= 1; nearer--)
    FOR_COURSES (other,
                 path->possible[nearer] &
                     ((distance - nearer) % 2 ? stuck->part->adjacent[course] : only(course)))
      cnf_clause(stuck->cnf, -member, -path->member[nearer][other], 0);
}

/* Either the rival is elsewhere, or it holds `target` too, or a path spoils its exchange.
 * `first_member` gets the literals for the path's first step. */
static void encode_blocked_exchange(const Stuck *stuck, int rival, int target,
                                    int first_member[PART_MAX]) {
  const Part *part = stuck->part;
  const Pin *pin = stuck->pin;
  Path path = {0};
  CourseSet harmless = only(rival); /* at the last distance: those after which the path goes on */
  for (int distance = 1; distance <= PATH_LENGTH; distance++) {
    int slot = distance % 2 ? target : pin->slot;
    CourseSet too_near = only(rival) | (distance > 1 ? part->adjacent[rival] : 0);
    path.possible[distance] = part_neighbours(part, harmless) & part->can_use[slot] & ~too_near;
    FOR_COURSES (course, path.possible[distance])
      encode_path_member(stuck, &path, distance, course, slot);
    FOR_COURSES (course, harmless) {
      cnf_literal(stuck->cnf, distance > 1 ? -path.member[distance - 1][course]
                                           : -holds_variable(part, rival, pin->slot));
      cnf_literal(stuck->cnf, distance > 1 ? 0 : holds_variable(part, rival, target));
      FOR_COURSES (next, path.possible[distance] & part->adjacent[course])
        cnf_literal(stuck->cnf, path.member[distance][next]);
      cnf_end_clause(stuck->cnf);
    }
    harmless =
        path.possible[distance] &
        (distance % 2 ? part->can_use[pin->slot] & pin->below[rival] : part->can_use[target]);
  }
  FOR_COURSES (course, path.possible[1])
    first_member[course] = path.member[1][course];
}

static subdeg_status encode_stuck_rival(const Stuck *stuck, int rival, subdeg_error *error) {
  Blockers blockers = {{{0}}};
  for (int slot = 0; slot < stuck->part->slots; slot++)
    if (is_other_slot(stuck->part, stuck->pin, rival, slot))
      encode_blocked_exchange(stuck, rival, slot, blockers.literal[slot]);
  return count_blockers(stuck->part, stuck->pin, rival, &blockers, stuck->cnf, error);
}

subdeg_status encode_stuck_timetable(const Part *part, const Pin *pin, Cnf *cnf,
                                     subdeg_error *error) {
  Stuck stuck = {part, pin, cnf, {0}};
  CourseSet rivals = pin_rivals(part, pin), near = part_neighbours(part, rivals);
  CourseSet holders = rivals | (part_neighbours(part, near) & part->can_use[pin->slot]);
  EqualSlots equal = part_equal_slots(part, pin->slot);
  cnf->variables = part->courses * part->slots;
  for (int course = 0; course < part->courses; course++)
    TRY(encode_course(part, course, cnf, error));
  for (int slot = 0; slot < part->slots; slot++)
    if (equal.before[slot] >= 0)
      encode_sorted(part, equal.before[slot], slot, cnf);
  add_holders(part, rivals, pin->slot, cnf);
  cnf_end_clause(cnf);
  FOR_COURSES (course, near | holders)
    TRY(encode_trapped(&stuck, course, error));
  FOR_COURSES (course, holders)
    cnf_clause(cnf, -holds_variable(part, course, pin->slot), stuck.trapped[course], 0);
  FOR_COURSES (rival, rivals)
    TRY(encode_stuck_rival(&stuck, rival, error));
  return MEMORY_STATUS(cnf->literals, error);
}

subdeg_status exclude_way(const Part *part, const Pin *pin, const Way *way, Cnf *cnf,
                          subdeg_error *error) {
  Precondition precondition;
  if (!way_precondition(part, pin, way, &precondition))
    return FAIL(error, SUBDEG_CHECK_FAILED, "a way is illegal, or does not bring the pin nearer");
  for (int slot = 0; slot < part->slots; slot++) {
    CourseSet held = precondition.held.holders[slot];
    FOR_COURSES (course, held)
      cnf_literal(cnf, -holds_variable(part, course, slot));
    add_holders(part, precondition.avoided.holders[slot] & ~part_neighbours(part, held), slot, cnf);
  }
  cnf_end_clause(cnf);
  return MEMORY_STATUS(cnf->literals, error);
}

subdeg_status rebuild_pin_formula(const Part *part, int course, int slot, const Ints *data,
                                  Cnf *cnf, subdeg_error *error) {
  Pin pin = make_pin(part, course, slot, data->at);
  TRY(encode_stuck_timetable(part, &pin, cnf, error));
  for (size_t position = (size_t)part->courses; position < data->count;) {
    Way way = load_way(data, &position);
    TRY(exclude_way(part, &pin, &way, cnf, error));
  }
  return SUBDEG_OK;
}
