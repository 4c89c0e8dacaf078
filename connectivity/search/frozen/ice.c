#include "connectivity/search/frozen/ice.h"

static inline void bag_set(Bag *bag, int item, bool is_in) {
  if (is_in == (bag->place[item] != 0))
    return;
  if (is_in) {
    bag->at[bag->count++] = item;
    bag->place[item] = bag->count;
    return;
  }
  int last = bag->at[--bag->count];
  bag->at[bag->place[item] - 1] = last;
  bag->place[last] = bag->place[item];
  bag->place[item] = 0;
}

static Bag new_bag(Pool *pool, int capacity) {
  return (Bag){POOL_ARRAY(pool, int, capacity), POOL_ARRAY(pool, int, capacity), 0};
}

/* The event and the one that alone keeps it from the slot could swap. */
static inline bool is_trade(const Ice *ice, int event, int slot) {
  const Cell *cell = cell_of(ice, event, slot);
  if (!ice->trades || cell->covers != 1 || ice->slot_of[cell->reason] != slot)
    return false;
  const Cell *back = cell_of(ice, cell->reason, ice->slot_of[event]);
  return back->weight && back->covers == 1 && back->reason == event &&
         ice_adjacent(ice, event, cell->reason);
}

static inline void refresh(Ice *ice, int event, int slot) {
  const Cell *cell = cell_of(ice, event, slot);
  int number = slot * ice->events + event;
  bool is_open = cell->covers <= 1 && cell->weight && ice->in_set[event] &&
                 ice->slot_of[event] != slot && (cell->covers == 0 || is_trade(ice, event, slot));
  if (is_open == (ice->openings.place[number] != 0))
    return;
  ice->open_weight[event] += is_open ? cell->weight : -cell->weight;
  bag_set(&ice->openings, number, is_open);
}

/* Adds the cell's weight to the sums that estimates use, or takes it out. */
static inline void account(Ice *ice, int event, int slot, int sign) {
  const Cell *cell = cell_of(ice, event, slot);
  if (cell->covers == 0)
    ice->uncovered[event] += sign * cell->weight;
  else if (cell->covers == 1 && ice->in_set[event] && ice->slot_of[event] != slot)
    ice->loss[cell->reason] += sign * cell->weight;
}

static inline void cover(Ice *ice, int event, int slot, int reason, int sign) {
  Cell *cell = cell_of(ice, event, slot);
  int fewer = cell->covers - (sign < 0), lone = cell->reason;
  bool matters = fewer <= 1 && cell->weight;
  if (matters)
    account(ice, event, slot, -1);
  cell->covers += sign;
  cell->reason ^= reason;
  if (!matters)
    return;
  account(ice, event, slot, 1);
  if (ice->trades || fewer == 0)
    refresh(ice, event, slot);
  if (ice->trades && ice->in_set[event])
    refresh(ice, cell->covers == 1 ? cell->reason : lone, ice->slot_of[event]);
}

static inline void add_clash(Ice *ice, int event, int slot, int weight) {
  int clash = cell_of(ice, event, slot)->clash += weight;
  if (ice->slot_of[event] == slot)
    bag_set(&ice->clashing, event, clash > 0);
}

static inline void bar(Ice *ice, int source, int event, int slot, int sign) {
  add_clash(ice, event, slot, sign * ice->pair_weight[source * ice->events + event]);
  if (ice->in_set[source])
    cover(ice, event, slot, source, sign);
}

/* A precedence is a conflict that reaches over all the slots on the wrong side. */
static void bar_others(Ice *ice, int source, int sign) {
  int own = ice->slot_of[source];
  FOR_NEIGHBOURS (event, ice->adjacent, source)
    bar(ice, source, event, own, sign);
  FOR_NEIGHBOURS (event, ice->later, source)
    for (int slot = 0; slot <= own; slot++)
      bar(ice, source, event, slot, sign);
  FOR_NEIGHBOURS (event, ice->earlier, source)
    for (int slot = own; slot < ice->slots; slot++)
      bar(ice, source, event, slot, sign);
}

typedef struct {
  uint64_t all, free, seen, suits[ICE_ROOMS]; /* by room: the rooms that suit its occupant */
} Matching;

static bool seat(Matching *matching, uint64_t suits) {
  for (uint64_t rooms; (rooms = suits & ~matching->seen);) {
    uint64_t free = rooms & matching->free, bit = free ? free & -free : rooms & -rooms;
    int room = __builtin_ctzll(bit);
    matching->seen |= bit;
    if (free || seat(matching, matching->suits[room])) {
      matching->free &= ~bit;
      matching->suits[room] = suits;
      return true;
    }
  }
  return false;
}

/* Seats the holders that are in the set, or those that are not. Returns the rooms that are free or
 * could be made so. */
static uint64_t seat_holders(const Ice *ice, int slot, bool in_set, Matching *matching,
                             int *roomless) {
  FOR_BITS (event, ice_holders(ice, slot), ice_words(ice)) {
    matching->seen = 0;
    *roomless += ice->in_set[event] == in_set && !seat(matching, ice->suits[event]);
  }
  uint64_t open = matching->free;
  for (uint64_t before = 0; before != open;) {
    before = open;
    for (uint64_t rest = matching->all & ~open; rest; rest &= rest - 1)
      open |= matching->suits[__builtin_ctzll(rest)] & open ? rest & -rest : 0;
  }
  return open;
}

/* A swap can enter a full slot, so only for single moves do the rooms close one. */
static void reseat(Ice *ice, int slot) {
  SlotRooms *rooms = &ice->rooms[slot], before = *rooms;
  Matching matching = {.all = UINT64_MAX >> (ICE_ROOMS - ice->part->instance->rooms.count)};
  matching.free = matching.all;
  rooms->roomless = 0;
  rooms->open_to_set = seat_holders(ice, slot, true, &matching, &rooms->roomless);
  rooms->load = __builtin_popcountll(matching.all & ~matching.free);
  rooms->open = seat_holders(ice, slot, false, &matching, &rooms->roomless);
  bag_set(&ice->crowded, slot, rooms->roomless > 0);
  for (int event = 0;
       !ice->trades && rooms->open_to_set != before.open_to_set && event < ice->events; event++) {
    int change =
        !(ice->suits[event] & rooms->open_to_set) - !(ice->suits[event] & before.open_to_set);
    if (change)
      cover(ice, event, slot, ice->events + slot, change);
  }
}

static void account_losses(Ice *ice, int event, int sign) {
  for (int slot = 0; ice->in_set[event] && slot < ice->slots; slot++)
    if (cell_of(ice, event, slot)->covers == 1)
      account(ice, event, slot, sign);
}

static void take_out(Ice *ice, int event) {
  int slot = ice->slot_of[event];
  ice->set_size -= ice->in_set[event];
  bar_others(ice, event, -1);
  account_losses(ice, event, -1);
  ice->slot_of[event] = NOWHERE;
  ice->in_set[event] = false;
  for (int other = 0; ice->open_weight[event] && other < ice->slots; other++)
    refresh(ice, event, other);
  bag_set(&ice->clashing, event, false);
  flip_bit(ice_holders(ice, slot), event);
  if (ice->has_rooms)
    reseat(ice, slot);
}

static void put_in(Ice *ice, int event, int slot, bool in_set) {
  ice->set_size += in_set;
  ice->slot_of[event] = slot;
  ice->in_set[event] = in_set;
  account_losses(ice, event, 1);
  bar_others(ice, event, 1);
  for (int other = 0; in_set && ice->uncovered[event] && other < ice->slots; other++)
    refresh(ice, event, other);
  add_clash(ice, event, slot, 0);
  flip_bit(ice_holders(ice, slot), event);
  if (ice->has_rooms)
    reseat(ice, slot);
}

void ice_move(Ice *ice, int event, int slot, bool in_set) {
  take_out(ice, event);
  put_in(ice, event, slot, in_set);
}

static void set_opening_weight(Ice *ice, int number, int weight) {
  int event = number % ice->events, slot = number / ice->events,
      change = weight - ice->cells[number].weight;
  account(ice, event, slot, -1);
  ice->cells[number].weight = weight;
  account(ice, event, slot, 1);
  if (ice->openings.place[number])
    ice->open_weight[event] += change;
}

void raise_opening(Ice *ice, int cell) {
  set_opening_weight(ice, cell, ice->cells[cell].weight + 1);
}

static void add_pair_weight(Ice *ice, int source, int event, int change) {
  int own = ice->slot_of[source];
  bool is_later = lists_find(&ice->later, source, event) >= 0,
       is_earlier = lists_find(&ice->earlier, source, event) >= 0;
  ice->pair_weight[source * ice->events + event] += change;
  if (ice_adjacent(ice, source, event))
    add_clash(ice, event, own, change);
  for (int slot = 0; (is_later || is_earlier) && slot < ice->slots; slot++)
    add_clash(ice, event, slot, change * ((is_later && slot <= own) + (is_earlier && slot >= own)));
}

static void change_clash(Ice *ice, int event, int other, int change) {
  add_pair_weight(ice, event, other, change);
  add_pair_weight(ice, other, event, change);
}

void raise_clash(Ice *ice, int event, int other) {
  change_clash(ice, event, other, 1);
}

void ice_forget(Ice *ice, int parts) {
  for (int number = 0; number < ice->events * ice->slots; number++) {
    int weight = ice->cells[number].weight, added = weight - ice->first.opening;
    if (added > 0)
      set_opening_weight(ice, number, weight - 1 - (added - 1) / parts);
  }
  for (int event = 0; event < ice->events; event++)
    for (int other = 0; other < event; other++) {
      int added = ice->pair_weight[event * ice->events + other] - ice->first.clash;
      if (added > 0)
        change_clash(ice, event, other, -1 - (added - 1) / parts);
    }
  for (SlotRooms *rooms = ice->rooms; rooms < ice->rooms + ice->slots; rooms++)
    rooms->weight -= (rooms->weight - ice->first.room) / parts;
}

static subdeg_status list_relations(Ice *ice, subdeg_error *error) {
  SCOPED(ints_free) Ints conflicts = {0};
  SCOPED(ints_free) Ints earlier = {0};
  SCOPED(ints_free) Ints later = {0};
  const Subgraph *part = ice->part;
  const Rooms *rooms = &part->instance->rooms;
  for (int event = 0; event < ice->events; event++) {
    int owner = part->course[ice->course[event]];
    for (int other = 0; other < ice->events; other++) {
      ice->pair_weight[event * ice->events + other] = ice->first.clash;
      if (ice_adjacent(ice, event, other))
        ints_push_pair(&conflicts, event, other);
      if (ice->has_rooms && has_precedences(rooms) &&
          lists_find(&rooms->later, owner, part->course[ice->course[other]]) >= 0) {
        ints_push_pair(&later, event, other);
        ints_push_pair(&earlier, other, event);
      }
    }
    for (int room = 0; ice->has_rooms && room < rooms->count; room++)
      ice->suits[event] |= (uint64_t)room_suits(rooms, room, owner) << room;
  }
  TRY(lists_from_pairs(ice->events, &conflicts, &ice->adjacent, error));
  TRY(lists_from_pairs(ice->events, &earlier, &ice->earlier, error));
  return lists_from_pairs(ice->events, &later, &ice->later, error);
}

static subdeg_status allocate(Ice *ice, subdeg_error *error) {
  Pool *pool = &ice->pool;
  int events = ice->events, slots = ice->slots;
  ice->course = POOL_ARRAY(pool, int, events);
  ice->slot_of = POOL_ARRAY(pool, int, events);
  ice->in_set = POOL_ARRAY(pool, bool, events);
  ice->cells = POOL_ARRAY(pool, Cell, events * slots);
  ice->pair_weight = POOL_ARRAY(pool, int, events *events);
  ice->loss = POOL_ARRAY(pool, int, events + slots);
  ice->uncovered = POOL_ARRAY(pool, int, events);
  ice->open_weight = POOL_ARRAY(pool, int, events);
  ice->suits = POOL_ARRAY(pool, uint64_t, events);
  ice->holders = POOL_ARRAY(pool, uint64_t, (size_t)slots * ice_words(ice));
  ice->rooms = POOL_ARRAY(pool, SlotRooms, slots);
  ice->openings = new_bag(pool, events * slots);
  ice->clashing = new_bag(pool, events);
  ice->crowded = new_bag(pool, slots);
  return MEMORY_STATUS(*pool, error);
}

subdeg_status ice_init(Ice *ice, const Subgraph *part, const SlotSets *timetable, IceWeights first,
                       subdeg_error *error) {
  *ice = (Ice){part, .slots = part->slots,
               .trades = NEIGHBOURHOODS[part->space.neighbourhood].has_swaps,
               .has_rooms = part->space.rooms, .first = first};
  for (int course = 0; course < part->courses; course++)
    ice->events += part->lectures[course];
  TRY(allocate(ice, error));
  for (int course = 0, event = 0; course < part->courses; course++)
    for (int lecture = 0; lecture < part->lectures[course]; lecture++, event++) {
      ice->course[event] = course;
      ice->slot_of[event] = NOWHERE;
      for (int slot = 0; slot < ice->slots; slot++)
        set_opening_weight(ice, slot * ice->events + event,
                           has_bit(users_of(part, slot), course) ? first.opening : 0);
    }
  TRY(list_relations(ice, error));
  for (int slot = 0; slot < ice->slots; slot++)
    ice->rooms[slot] = (SlotRooms){UINT64_MAX, UINT64_MAX, .weight = first.room};
  for (int course = 0, event = 0; course < part->courses; course++)
    for (int slot = 0; slot < ice->slots; slot++)
      if (has_slot(timetable, part->course[course], part->slot[slot]))
        put_in(ice, event++, slot, true);
  return SUBDEG_OK;
}

void ice_store(const Ice *ice, SlotSets *timetable) {
  const Subgraph *part = ice->part;
  for (int course = 0; course < part->courses; course++)
    memset(slots_of(timetable, part->course[course]), 0, timetable->words * sizeof(uint64_t));
  for (int event = 0; event < ice->events; event++)
    flip_slot(timetable, part->course[ice->course[event]], part->slot[ice->slot_of[event]]);
}

void ice_free(Ice *ice) {
  lists_free(&ice->adjacent);
  lists_free(&ice->earlier);
  lists_free(&ice->later);
  pool_free(&ice->pool);
}
