/* Draws tiny instances, lists their timetables, and floods those by the definition of each move. */
#include "tests/connectivity/oracle.h"

#include "tests/support/sample.h"
#include "tests/support/test.h"

static void draw_instance(Random *random, int events, int slots, double density, double gaps,
                          double lectures, Instance *instance) {
  SCOPED(draft_free) Draft draft = {.instance = {.slots = slots, .has_lectures = true}};
  for (int course = 0; draft.events < events; course++) {
    OK(draft_add_course(
        &draft, NULL, min_int(1 + random_chance(random, lectures), events - draft.events), &error));
    for (int other = 0; other < course; other++)
      if (random_chance(random, density))
        ints_push_pair(&draft.conflicts, course, other);
    int order[TINY_MAX], kept = random_chance(random, 0.05) ? 1 : draft.sizes.at[course] + 1;
    first_permutation(order, slots);
    random_shuffle(random, order, slots);
    for (int i = kept; i < slots; i++)
      if (random_chance(random, gaps))
        ints_push_pair(&draft.unavailable, course, order[i]);
  }
  OK(draft_finish(&draft, instance, &error));
}

void tight_instance(int seed, int max_events, Instance *instance) {
  Random random = {(uint64_t)seed};
  int events = max_events - random_below(&random, 4), slots = 3 + random_below(&random, 4);
  draw_instance(&random, events, slots, 0.05 + 0.1 * slots + 0.05 * (seed % 4),
                0.5 + 0.2 * (seed % 3), seed % 5 ? 0 : 0.3, instance);
}

void sparse_instance(int seed, Instance *instance) {
  Random random = {(uint64_t)seed};
  int slots = 3 + seed % 3;
  draw_instance(&random, TINY_MAX - seed % 5, slots, 0.08 * slots + 0.02 * (seed % 4),
                0.1 * (1 + seed % 4), seed % 2 ? 0 : 0.25, instance);
}

void symmetric_instance(int seed, int max_events, Instance *instance) {
  Random random = {(uint64_t)seed};
  int slots = 3 + random_below(&random, 2), split = 2 + random_below(&random, slots - 1);
  int planted[2][TINY_MAX] = {{0}};
  SCOPED(draft_free) Draft draft = {.instance = {.slots = slots, .has_lectures = true}};
  for (int course = 0; draft.events < max_events - seed % 2; course++) {
    bool is_double = seed % 4 == 3 && course < 2;
    OK(draft_add_course(&draft, NULL, 1 + is_double, &error));
    planted[0][course] = course % slots;
    planted[1][course] = (course + course / slots + random_chance(&random, 0.1)) % slots;
    for (int other = 0; other < course; other++)
      if (planted[0][course] != planted[0][other] && planted[1][course] != planted[1][other] &&
          random_chance(&random, is_double ? 0.5 : 0.93))
        ints_push_pair(&draft.conflicts, course, other);
    bool is_early = planted[0][course] < split;
    if (!is_double && is_early == (planted[1][course] < split) && random_chance(&random, 0.6))
      for (int slot = 0; slot < slots; slot++)
        if ((slot < split) != is_early)
          ints_push_pair(&draft.unavailable, course, slot);
  }
  OK(draft_finish(&draft, instance, &error));
}

static void add_rooms(const Rooms *rooms, Tiny *tiny) {
  for (int event = 0; event < tiny->events; event++) {
    int course = tiny->course[event];
    for (int room = 0; room < rooms->count; room++)
      if ((size_t)room >= rooms->seats.count ||
          (rooms->seats.at[room] >= rooms->students.at[course] &&
           rooms->offered.at[room] >= rooms->needed.at[course]))
        tiny->suits[event] |= 1U << room;
    for (int other = 0; rooms->earlier.start && other < tiny->events; other++)
      tiny->before[event] |=
          (unsigned)(lists_find(&rooms->earlier, course, tiny->course[other]) >= 0) << other;
  }
}

/* Makes an event of each lecture. NULL stands for the instance's own lectures and lists. */
static Tiny expand(const Instance *instance, const int *lectures, const SlotSets *allowed) {
  Tiny tiny = {.slots = instance->slots, .space = space_of(instance)};
  for (int course = 0; course < instance->conflicts.nodes; course++)
    for (int i = 0; i < (lectures ? lectures[course] : graph_size(&instance->conflicts, course));
         i++) {
      int event = tiny.events++;
      tiny.course[event] = course;
      for (int slot = 0; slot < tiny.slots; slot++)
        tiny.list[event] |= (unsigned)(allowed ? has_slot(allowed, course, slot)
                                               : instance_is_available(instance, course, slot))
                            << slot;
      for (int other = 0; other < event; other++)
        if (tiny.course[other] == course ||
            lists_find(&instance->conflicts.adjacent, course, tiny.course[other]) >= 0) {
          tiny.adjacent[event] |= 1U << other;
          tiny.adjacent[other] |= 1U << event;
        }
    }
  if (tiny.space.rooms)
    add_rooms(&instance->rooms, &tiny);
  return tiny;
}

Tiny tiny_from_instance(const Instance *instance) {
  return expand(instance, NULL, NULL);
}

Tiny tiny_from_remainder(const Remainder *remainder) {
  return expand(remainder->instance, remainder->lectures, &remainder->allowed);
}

static uint64_t pack(const Tiny *tiny, const int *slot_of) {
  uint64_t code = 0;
  for (int event = 0; event < tiny->events; event++)
    code = code << 4 | (uint64_t)slot_of[event];
  return code;
}

void space_timetable(const Space *space, size_t number, int *slot_of) {
  uint64_t code = space->timetables[number];
  for (int event = space->tiny.events; event-- > 0; code >>= 4)
    slot_of[event] = (int)(code & 15);
}

static size_t number_of(const Space *space, const int *slot_of) {
  uint64_t code = pack(&space->tiny, slot_of);
  size_t low = 0;
  size_t high = space->count;
  while (low + 1 < high) {
    size_t middle = (low + high) / 2;
    if (space->timetables[middle] <= code)
      low = middle;
    else
      high = middle;
  }
  EXPECT(space->count && space->timetables[low] == code);
  return low;
}

int space_component_of(const Space *space, const int *slot_of) {
  return space->component[number_of(space, slot_of)];
}

void space_pick(const Space *space, Random *random, int *slot_of) {
  space_timetable(space, (size_t)random_below(random, (int)space->count), slot_of);
}

/* The events of the slot from `event` on all get a room that is not `taken`. */
static bool can_seat(const Tiny *tiny, const int *slot_of, int slot, int event, unsigned taken) {
  while (event < tiny->events && slot_of[event] != slot)
    event++;
  if (event == tiny->events)
    return true;
  for (unsigned open = tiny->suits[event] & ~taken; open; open &= open - 1)
    if (can_seat(tiny, slot_of, slot, event + 1, taken | (open & -open)))
      return true;
  return false;
}

bool tiny_allows(const Tiny *tiny, const int *slot_of) {
  for (int event = 0; event < tiny->events; event++) {
    if (!(tiny->list[event] >> slot_of[event] & 1))
      return false;
    for (unsigned rest = tiny->adjacent[event]; rest; rest &= rest - 1)
      if (slot_of[__builtin_ctz(rest)] == slot_of[event])
        return false;
    for (unsigned rest = tiny->before[event]; rest; rest &= rest - 1)
      if (slot_of[__builtin_ctz(rest)] >= slot_of[event])
        return false;
  }
  for (int slot = 0; tiny->space.rooms && slot < tiny->slots; slot++)
    if (!can_seat(tiny, slot_of, slot, 0, 0))
      return false;
  return true;
}

static void list_timetables(Space *space, int *slot_of, int event, size_t max_count) {
  const Tiny *tiny = &space->tiny;
  if (event == tiny->events) {
    if (tiny->space.rooms && !tiny_allows(tiny, slot_of))
      return;
    space->timetables =
        array_grow(space->timetables, &space->capacity, space->count + 1, sizeof(uint64_t));
    space->timetables[space->count++] = pack(tiny, slot_of);
    return;
  }
  for (slot_of[event] = 0; slot_of[event] < tiny->slots && space->count <= max_count;
       slot_of[event]++) {
    bool fits = tiny->list[event] >> slot_of[event] & 1;
    for (int other = 0; other < event; other++)
      fits &= !(tiny->adjacent[event] >> other & 1) || slot_of[other] != slot_of[event];
    if (fits)
      list_timetables(space, slot_of, event + 1, max_count);
  }
}

/* 0 if a member cannot use its new slot. */
static unsigned chain_of(const Tiny *tiny, const int *slot_of, Move move) {
  unsigned pair = 0, chain = 1U << move.who;
  for (int other = 0; other < tiny->events; other++)
    pair |= (unsigned)(slot_of[other] == move.from || slot_of[other] == move.to) << other;
  for (unsigned done = 0; done != chain;) {
    int member = __builtin_ctz(chain & ~done);
    if (!(tiny->list[member] >> (move.from + move.to - slot_of[member]) & 1))
      return 0;
    done |= 1U << member;
    chain |= tiny->adjacent[member] & pair;
  }
  return chain;
}

/* Takes each mover to the other slot of the move. Doing it twice restores the timetable. */
static void shift(int *slot_of, unsigned movers, Move move) {
  for (; movers; movers &= movers - 1)
    slot_of[__builtin_ctz(movers)] = move.from + move.to - slot_of[__builtin_ctz(movers)];
}

bool tiny_move(const Tiny *tiny, int *slot_of, Move move) {
  bool has_partner = move.partner != NO_PARTNER,
       is_kempe = tiny->space.neighbourhood == MOVES_KEMPE;
  if (slot_of[move.who] != move.from || move.from == move.to ||
      (has_partner &&
       (tiny->space.neighbourhood != MOVES_SWAP || slot_of[move.partner] != move.to)))
    return false;
  unsigned movers = is_kempe ? chain_of(tiny, slot_of, move)
                             : 1U << move.who | (has_partner ? 1U << move.partner : 0);
  shift(slot_of, movers, move);
  if (movers && (is_papers_space(tiny->space) || tiny_allows(tiny, slot_of)))
    return true;
  shift(slot_of, movers, move);
  return false;
}

void tiny_replay(const Tiny *tiny, const int *from, const int *to, const Moves *moves) {
  int slot_of[TINY_MAX] = {0};
  unsigned difference[TINY_MAX] = {0};
  memcpy(slot_of, from, (size_t)tiny->events * sizeof(int));
  for (size_t i = 0; i < moves->count; i++)
    EXPECT(tiny_move(tiny, slot_of, moves->at[i]));
  for (int event = 0; event < tiny->events; event++)
    difference[tiny->course[event]] ^= 1U << slot_of[event] ^ 1U << to[event];
  for (int course = 0; course < TINY_MAX; course++)
    EXPECT(!difference[course]);
}

static void reach(Space *space, const int *slot_of, Ints *stack) {
  size_t next = number_of(space, slot_of);
  if (!space->component[next])
    ints_push(stack, (int)next);
  space->component[next] = space->components;
}

static void try_move(Space *space, int *slot_of, Move move, Ints *stack) {
  if (!tiny_move(&space->tiny, slot_of, move))
    return;
  reach(space, slot_of, stack);
  tiny_move(&space->tiny, slot_of, undoing(move));
}

/* Gives a new component all that moves reach from the timetable `root`. */
static void flood(Space *space, size_t root, Ints *stack) {
  const Tiny *tiny = &space->tiny;
  space->component[root] = ++space->components;
  for (ints_push(stack, (int)root); stack->count;) {
    int slot_of[TINY_MAX] = {0};
    space_timetable(space, (size_t)stack->at[--stack->count], slot_of);
    for (int event = 0; event < tiny->events; event++) {
      int from = slot_of[event];
      for (int to = 0; to < tiny->slots; to++)
        try_move(space, slot_of, move_of(event, from, to), stack);
      for (int other = 0; other < event && tiny->space.neighbourhood != MOVES_KEMPE; other++) {
        Move swap = {event, from, slot_of[other], other};
        try_move(space, slot_of, swap, stack);
        if (tiny->course[other] != tiny->course[event])
          continue;
        shift(slot_of, 1U << event | 1U << other, swap); /* the same timetable */
        reach(space, slot_of, stack);
        shift(slot_of, 1U << event | 1U << other, swap);
      }
    }
  }
}

bool space_build(Space *space, Tiny tiny, size_t max_count) {
  SCOPED(ints_free) Ints stack = {0};
  int slot_of[TINY_MAX] = {0};
  space->tiny = tiny;
  list_timetables(space, slot_of, 0, max_count);
  if (space->count > max_count)
    return false;
  space->component = NEW_ARRAY(int, space->count);
  for (size_t root = 0; root < space->count; root++)
    if (!space->component[root])
      flood(space, root, &stack);
  return true;
}

void space_free(Space *space) {
  free(space->timetables);
  free(space->component);
}

subdeg_verdict space_verdict(const Space *space) {
  return space->components == 0   ? SUBDEG_INFEASIBLE
         : space->components == 1 ? SUBDEG_CONNECTED
                                  : SUBDEG_DISCONNECTED;
}

bool is_apart_on(const Tiny *whole, const Ints *events, const int *one, const int *other) {
  SCOPED(space_free) Space induced = {0};
  Tiny tiny = {.events = (int)events->count, .slots = whole->slots, .space = whole->space};
  int restricted[2][TINY_MAX] = {{0}};
  for (int i = 0; i < tiny.events; i++) {
    tiny.list[i] = whole->list[events->at[i]];
    tiny.course[i] = whole->course[events->at[i]];
    tiny.suits[i] = whole->suits[events->at[i]];
    for (int j = 0; j < tiny.events; j++) {
      tiny.adjacent[i] |= (whole->adjacent[events->at[i]] >> events->at[j] & 1) << j;
      tiny.before[i] |= (whole->before[events->at[i]] >> events->at[j] & 1) << j;
    }
    restricted[0][i] = one[events->at[i]];
    restricted[1][i] = other[events->at[i]];
  }
  EXPECT(space_build(&induced, tiny, SIZE_MAX));
  return space_component_of(&induced, restricted[0]) != space_component_of(&induced, restricted[1]);
}
