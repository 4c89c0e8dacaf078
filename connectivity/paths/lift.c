/* Follows the steps forwards with both timetables, and then undoes them one by one. Each step that
 * is undone turns the moves on its remainder into moves on the one before, as the proof of its rule
 * in docs/proofs/ says. */
#include "connectivity/paths/lift.h"

#include "base/budget.h"
#include "connectivity/paths/pin_moves.h"
#include "connectivity/paths/yielding_moves.h"
#include "connectivity/rules/anchor.h"
#include "connectivity/rules/timetables.h"
#include "connectivity/rules/verdict.h"

enum { FROM, TO };
enum { TICKS_A_MOVE = 15 }; /* for each course that comes back */

/* By end: the moves that took it to a step's pin or anchor, or through its enumerated part. */
typedef struct {
  Moves of[2];
} Detours;

/* The chain of each move of a list, one after the other: its length, and then its courses. */
typedef Ints TracedChains;

typedef struct {
  const LiftOptions *options;
  Remainder remainder; /* follows the proof forwards, and then back */
  SlotSets ends[2];    /* the two timetables, as the current remainder sees them */
  SlotSets current;    /* where the lifted moves have led so far */
  Chain chain;
  Seating seating;  /* for trying one slot, if the rooms apply */
  Detours *detours; /* by step */
  size_t step_count;
  Moves moves;                        /* on the remainder after the step in hand */
  Moves lifted;                       /* on the one before it */
  TracedChains chains, lifted_chains; /* of those; empty if they were not traced */
  int *returned_neighbour;            /* by course: the last neighbour to come back, plus 1 */
} Lifting;

static void lifting_free(Lifting *lift) {
  remainder_free(&lift->remainder);
  slot_sets_free(&lift->ends[FROM]);
  slot_sets_free(&lift->ends[TO]);
  slot_sets_free(&lift->current);
  chain_free(&lift->chain);
  seating_free(&lift->seating);
  for (size_t i = 0; lift->detours && i < lift->step_count; i++) {
    moves_free(&lift->detours[i].of[FROM]);
    moves_free(&lift->detours[i].of[TO]);
  }
  free(lift->detours);
  moves_free(&lift->moves);
  moves_free(&lift->lifted);
  ints_free(&lift->chains);
  ints_free(&lift->lifted_chains);
  free(lift->returned_neighbour);
}

static void toggle_merge(Lifting *lift, const Step *step) {
  toggle_merged_slots(step, &lift->ends[FROM]);
  toggle_merged_slots(step, &lift->ends[TO]);
}

static subdeg_status move_ends_to_pin(Lifting *lift, const Step *step, Moves *detours,
                                      subdeg_error *error) {
  Window window;
  Pin pin;
  TRY(load_pin(&lift->remainder, step, &window, &pin, error));
  for (int end = FROM; end <= TO; end++) {
    WindowState state = load_window_state(&window, &lift->ends[end]);
    TRY(move_to_pin(&window, &pin, &step->pin.ways, lift->options->max_moves, &state, &detours[end],
                    error));
    store_window_state(&window, &state, &lift->ends[end]);
    flip_slot(&lift->ends[end], step->course, step->pin.slot);
  }
  return SUBDEG_OK;
}

/* Makes both ends into timetables of the remainder after the step. */
static subdeg_status follow_step(Lifting *lift, const Step *step, Moves *detours,
                                 subdeg_error *error) {
  PartVerdict verdict = PART_CONNECTED;
  if (step->kind == STEP_PIN)
    return move_ends_to_pin(lift, step, detours, error);
  if (step->kind == STEP_ENUMERATED)
    TRY(find_path_around(&lift->remainder, step->course, &lift->ends[FROM], &lift->ends[TO],
                         (SearchLimits){step->enumerated.timetables, lift->options->budget},
                         &verdict, &detours[FROM], error));
  for (int end = FROM; end <= TO; end++)
    TRY(carry_timetable(&lift->remainder, step, &lift->ends[end], &detours[end], error));
  return verdict == PART_CONNECTED ? SUBDEG_OK : FAIL_AT_LIMIT(lift->options->budget, error);
}

static void exchange(Lifting *lift, SlotSets *timetable, Move move) {
  find_chain(&lift->chain, &lift->remainder, timetable, move);
  exchange_chain(&lift->chain, timetable);
}

static void make_move(Lifting *lift, Move move) {
  exchange(lift, &lift->current, move);
  push_move(&lift->lifted, move);
  ints_push(&lift->lifted_chains, (int)lift->chain.courses.count);
  for (size_t i = 0; i < lift->chain.courses.count; i++)
    ints_push(&lift->lifted_chains, lift->chain.courses.at[i]);
}

/* The chain at `*position`, which then moves past it. The result borrows from `chains`. */
static Ints next_traced_chain(const TracedChains *chains, size_t *position) {
  Ints chain = {.at = chains->at + *position + 1, .count = (size_t)chains->at[*position]};
  *position += 1 + chain.count;
  return chain;
}

/* Most chains pass the course by, and need not be traced again. */
static bool repeat_if_far(Lifting *lift, int course, Move move, const Ints *chain) {
  for (size_t i = 0; i < chain->count; i++)
    if (lift->returned_neighbour[chain->at[i]] == course + 1)
      return false;
  push_move(&lift->lifted, move);
  ints_push(&lift->lifted_chains, (int)chain->count);
  for (size_t i = 0; i < chain->count; i++) {
    flip_slot(&lift->current, chain->at[i], move.from);
    flip_slot(&lift->current, chain->at[i], move.to);
    ints_push(&lift->lifted_chains, chain->at[i]);
  }
  return true;
}

/* The course could hold the slot, beside the others that do. */
static bool is_open(Lifting *lift, int course, int slot) {
  const Remainder *remainder = &lift->remainder;
  if (!has_slot(&remainder->allowed, course, slot) ||
      neighbour_holds(remainder, &lift->current, course, slot))
    return false;
  if (!remainder->rooms_bind)
    return true;
  seating_clear_slot(&lift->seating, 0);
  for (int other = 0; other < remainder->courses; other++)
    if (other != course && remainder->lectures[other] && has_slot(&lift->current, other, slot))
      seating_add(&lift->seating, 0, other);
  return seating_add(&lift->seating, 0, course);
}

/* Goes to an open slot but `closing`, preferably one that the course wants in the end. */
static subdeg_status go_to_open_slot(Lifting *lift, int course, int held, int closing,
                                     subdeg_error *error) {
  int target = NO_SLOT;
  for (int slot = 0; slot < lift->remainder.slots; slot++) {
    bool is_wanted = has_slot(&lift->ends[TO], course, slot);
    if (slot == closing || (target != NO_SLOT && !is_wanted) ||
        has_slot(&lift->current, course, slot) || !is_open(lift, course, slot))
      continue;
    target = slot;
    if (is_wanted)
      break;
  }
  if (target == NO_SLOT)
    return FAIL_CHECK(error, "a removed course has no open slot; please report this");
  make_move(lift, move_of(course, held, target));
  return SUBDEG_OK;
}

/* Gets a course out of a slot that a move of the others closes, unless it can join their chain. */
static subdeg_status step_aside(Lifting *lift, int course, Move move, subdeg_error *error) {
  Remainder *remainder = &lift->remainder;
  const int slots[] = {move.from, move.to};
  /* By side: the course holds that slot; the chain would take it along from there; and the slot is
   * open to it once the others have moved. */
  bool holds[2], can_join[2], is_open_after[2];
  bool may_be_hit = false;
  for (int side = 0; side < 2; side++) {
    holds[side] = has_slot(&lift->current, course, slots[side]);
    can_join[side] =
        holds[side] && neighbour_holds(remainder, &lift->current, course, slots[!side]);
    may_be_hit |= remainder->rooms_bind ? holds[side] : can_join[side];
  }
  if (!may_be_hit)
    return SUBDEG_OK;
  /* Try the move without the course, to see which of the two slots it leaves open. */
  int lectures = remainder->lectures[course];
  remainder->lectures[course] = 0;
  exchange(lift, &lift->current, move);
  for (int side = 0; side < 2; side++)
    is_open_after[side] = is_open(lift, course, slots[side]);
  exchange_chain(&lift->chain, &lift->current);
  remainder->lectures[course] = lectures;
  for (int side = 0; side < 2; side++) {
    if (!holds[side] || is_open_after[side])
      continue;
    /* Only a Kempe exchange can take one more course along. */
    bool goes_along = can_join[side] && is_open_after[!side] && !spare_slot(remainder->instance);
    int closing = is_open_after[!side] ? NO_SLOT : slots[!side];
    if (!goes_along)
      TRY(go_to_open_slot(lift, course, slots[side], closing, error));
  }
  return SUBDEG_OK;
}

/* Once the rest has arrived, each slot that the course still lacks is open to it. */
static void bring_course_to_end(Lifting *lift, int course) {
  for (int i = 0; i < lift->remainder.lectures[course]; i++) {
    int from = first_slot_only_in(&lift->current, &lift->ends[TO], course);
    if (from == NO_SLOT)
      break;
    int to = first_slot_only_in(&lift->ends[TO], &lift->current, course);
    make_move(lift, move_of(course, from, to));
  }
}

/* Replays the moves with the step's course back, and then takes that to its own slots. */
static subdeg_status lift_over_course(Lifting *lift, const Step *step, subdeg_error *error) {
  copy_slot_sets(&lift->remainder, &lift->ends[FROM], &lift->current);
  FOR_NEIGHBOURS (other, lift->remainder.instance->conflicts.adjacent, step->course)
    lift->returned_neighbour[other] = step->course + 1;
  bool knows_chains = lift->chains.count && always_fits(step) && !lift->remainder.rooms_bind;
  for (size_t i = 0, next = 0; i < lift->moves.count; i++) {
    Move move = lift->moves.at[i];
    if (knows_chains) {
      Ints chain = next_traced_chain(&lift->chains, &next);
      if (repeat_if_far(lift, step->course, move, &chain))
        continue;
    }
    if (always_fits(step))
      TRY(step_aside(lift, step->course, move, error));
    /* The lecture that a merged course moves may be one of its twin's. */
    if (step->kind == STEP_MERGE && move.who == step->course &&
        has_slot(&lift->current, step->merge.twin, move.from))
      move.who = step->merge.twin;
    make_move(lift, move);
  }
  bring_course_to_end(lift, step->course);
  return SUBDEG_OK;
}

/* Each chain is traced without the group, which then clears the way for it. */
static subdeg_status lift_over_group(Lifting *lift, const Step *step, subdeg_error *error) {
  YieldingGroup yielding = {&lift->remainder, step->yielding.group, &lift->current, &lift->lifted};
  copy_slot_sets(&lift->remainder, &lift->ends[FROM], &lift->current);
  for (size_t i = 0; i < lift->moves.count; i++) {
    TRY(remainder_repeat(&lift->remainder, step, error));
    find_chain(&lift->chain, &lift->remainder, &lift->current, lift->moves.at[i]);
    remainder_undo(&lift->remainder);
    TRY(yield_to_chain(&yielding, &lift->chain, error));
    make_move(lift, lift->moves.at[i]);
  }
  return yield_to_goal(&yielding, &lift->ends[TO], error);
}

/* The path goes out along one detour, and back along the other. */
static void add_detours(Lifting *lift, const Step *step, const Moves *detours) {
  push_moves(&lift->lifted, detours[FROM].at, detours[FROM].count);
  push_moves(&lift->lifted, lift->moves.at, lift->moves.count);
  if (step->kind == STEP_ENUMERATED)
    return;
  /* Both ends return to where they were before the step. */
  for (int end = FROM; end <= TO; end++) {
    if (step->kind == STEP_PIN)
      flip_slot(&lift->ends[end], step->course, step->pin.slot);
    for (size_t i = detours[end].count; i-- > 0;) {
      Move back = undoing(detours[end].at[i]);
      exchange(lift, &lift->ends[end], back);
      if (end == TO)
        push_move(&lift->lifted, back);
    }
  }
}

/* The remainder has just undone the step. */
static subdeg_status lift_over_step(Lifting *lift, const Step *step, const Moves *detours,
                                    subdeg_error *error) {
  if (!always_fits(step))
    lift->chains.count = 0;
  if (step->kind == STEP_FORCED || step->kind == STEP_TIGHTEN || step->kind == STEP_SPARE_ROOMS)
    return SUBDEG_OK;
  lift->lifted.count = lift->lifted_chains.count = 0;
  if (step->kind == STEP_MERGE)
    toggle_merge(lift, step);
  if (step->kind == STEP_YIELDING)
    TRY(lift_over_group(lift, step, error));
  else if (step->kind == STEP_MERGE || always_fits(step))
    TRY(lift_over_course(lift, step, error));
  else
    add_detours(lift, step, detours);
  /* The lifted lists are the input of the next step, and the old ones lend it their memory. */
  Moves older = lift->moves;
  lift->moves = lift->lifted;
  lift->lifted = older;
  TRY(MEMORY_STATUS(lift->lifted_chains, error));
  if (always_fits(step)) {
    Ints older_chains = lift->chains;
    lift->chains = lift->lifted_chains;
    lift->lifted_chains = older_chains;
  }

  spend(lift->options->budget,
        lift->remainder.courses + TICKS_A_MOVE * (long long)lift->moves.count);
  if (is_spent(lift->options->budget))
    return FAIL_AT_LIMIT(lift->options->budget, error);
  return check_move_count(&lift->moves, lift->options->max_moves, error);
}

subdeg_status lift_moves(const Remainder *proof, const int *from, const int *to,
                         const LiftOptions *options, Moves *moves, subdeg_error *error) {
  const Instance *instance = proof->instance;
  SCOPED(lifting_free) Lifting lift = {.options = options, .step_count = proof->step_count};
  lift.detours = NEW_ARRAY(Detours, lift.step_count);
  lift.returned_neighbour = NEW_ARRAY(int, proof->courses);
  if (!lift.detours || !lift.returned_neighbour)
    return FAIL_NO_MEMORY(error);
  TRY(remainder_init(&lift.remainder, instance, 0, error));
  TRY(sets_from_slots(instance, from, &lift.ends[FROM], error));
  TRY(sets_from_slots(instance, to, &lift.ends[TO], error));
  TRY(slot_sets_init(&lift.current, instance, error));
  TRY(chain_init(&lift.chain, &lift.remainder, error));
  if (instance->rooms.apply)
    TRY(seating_init(&lift.seating, instance, error));
  for (size_t i = 0; i < proof->step_count; i++) {
    const Step *step = &proof->steps[i];
    TRY(follow_step(&lift, step, lift.detours[i].of, error));
    TRY(remainder_repeat(&lift.remainder, step, error));
  }
  if (options->within)
    push_moves(&lift.moves, options->within->at, options->within->count);
  for (size_t i = proof->step_count; i-- > 0;) {
    remainder_undo(&lift.remainder);
    TRY(lift_over_step(&lift, &proof->steps[i], lift.detours[i].of, error));
  }
  TRY(check_move_count(&lift.moves, options->max_moves, error));
  take_moves(moves, &lift.moves);
  return SUBDEG_OK;
}
