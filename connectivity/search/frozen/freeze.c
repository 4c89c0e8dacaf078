#include "connectivity/search/frozen/freeze.h"

#include "base/budget.h"
#include "base/random.h"

#include <limits.h>

enum { LONGEST_BAR = 3, FORGOTTEN_PARTS = 5, TIE_BREAKS = 256 };
/* No one setting does best on all instances. The weights are those that violations start with; each
 * raise adds 1, and after `memory` raises an event, a part of what was added is forgotten. */
static const struct {
  IceWeights first;
  int memory;
} SETTINGS[FREEZE_SETTINGS] = {
    {{.clash = 30, .opening = 10, .outside = 1, .room = 20}, 100},
    {{.clash = 110, .opening = 50, .outside = 12, .room = 30}, 200},
    {{.clash = 40, .opening = 10, .outside = 2, .room = 30}, 10},
    {{.clash = 60, .opening = 28, .outside = 9, .room = 20}, 100},
};

void freezer_free(Freezer *freezer) {
  ice_free(&freezer->ice);
  *freezer = (Freezer){0};
}

/* What the cost falls by if the event leaves its place. A swap is an opening of both partners. */
static inline int relief_of(const Ice *ice, int event) {
  int slot = ice->slot_of[event];
  const Cell *cell = cell_of(ice, event, slot);
  const SlotRooms *rooms = &ice->rooms[slot];
  int relief =
      cell->clash + (rooms->roomless && !(ice->suits[event] & rooms->open) ? rooms->weight : 0);
  if (!ice->in_set[event])
    return relief + ice->first.outside;
  if (ice->has_rooms && !(ice->suits[event] & rooms->open_to_set))
    relief -= ice->loss[ice->events + slot];
  if (ice->trades)
    relief += ice->open_weight[event] - ice->uncovered[event] + (cell->covers ? 0 : cell->weight);
  return relief + ice->open_weight[event] - ice->loss[event];
}

/* The event, in the set and in the slot, would keep the other out for good. */
static inline bool would_close(const Ice *ice, int event, int slot, int other) {
  if (ice_adjacent(ice, event, other)) {
    const Cell *back = cell_of(ice, event, ice->slot_of[other]);
    return !ice->trades || back->covers != 1 || !back->weight || cell_of(ice, other, slot)->covers;
  }
  if (!ice->has_rooms || ice->trades || event == other)
    return false;
  uint64_t open = ice->rooms[slot].open_to_set, own = ice->suits[event] & open;
  return own && (ice->rooms[slot].load + 1 >= ice->part->instance->rooms.count ||
                 (!(own & (own - 1)) && (ice->suits[other] & open) == own));
}

static inline void offer(Freezer *freezer, int event, int slot, bool in_set, int change) {
  if (change > 0 || (change - 1) * TIE_BREAKS >= freezer->best.rating ||
      freezer->barred_until[slot * freezer->ice.events + event] > freezer->step)
    return;
  Choice choice = {event, slot, in_set,
                   change * TIE_BREAKS - random_pick(&freezer->random, TIE_BREAKS)};
  if (choice.rating < freezer->best.rating)
    freezer->best = choice;
}

/* The estimate is exact for single moves without rooms. It misses the swaps that a move opens. */
static inline void offer_slot(Freezer *freezer, int event, int slot, int relief, int gain,
                              bool also_outside) {
  const Ice *ice = &freezer->ice;
  const Cell *cell = cell_of(ice, event, slot);
  bool stays = slot == ice->slot_of[event];
  int change = cell->clash - relief;
  if (ice->has_rooms && !(ice->suits[event] & ice->rooms[slot].open) &&
      (!stays || ice->rooms[slot].roomless))
    change += ice->rooms[slot].weight;
  offer(freezer, event, slot, true,
        change + ice->uncovered[event] - (cell->covers ? 0 : cell->weight) - gain);
  if (also_outside)
    offer(freezer, event, slot, false, change + ice->first.outside);
}

static void offer_anywhere(Freezer *freezer, int event) {
  const Ice *ice = &freezer->ice;
  int relief = relief_of(ice, event);
  memset(freezer->gain, 0, (size_t)ice->slots * sizeof(int));
  for (int i = 0; i < ice->openings.count; i++) {
    int number = ice->openings.at[i], slot = number / ice->events;
    if (would_close(ice, event, slot, number % ice->events))
      freezer->gain[slot] += ice->cells[number].weight * (1 + ice->cells[number].covers);
  }
  for (int slot = 0; slot < ice->slots; slot++)
    if (cell_of(ice, event, slot)->weight && slot != ice->slot_of[event])
      offer_slot(freezer, event, slot, relief, freezer->gain[slot], true);
}

static inline void offer_closer(Freezer *freezer, int event, int slot, int most_gain) {
  const Ice *ice = &freezer->ice;
  const Cell *cell = cell_of(ice, event, slot);
  if (!cell->weight || (slot == ice->slot_of[event] && ice->in_set[event]))
    return;
  int relief = relief_of(ice, event), gain = 0;
  if (cell->clash - relief > most_gain)
    return;
  for (int i = 0; i < freezer->there_count; i++)
    if (would_close(ice, event, slot, freezer->there[i])) {
      const Cell *open = cell_of(ice, freezer->there[i], slot);
      gain += open->weight * (1 + open->covers);
    }
  offer_slot(freezer, event, slot, relief, gain, false);
}

static void offer_closers(Freezer *freezer, int event, int slot) {
  const Ice *ice = &freezer->ice;
  int most_gain = 0;
  freezer->there_count = 0;
  for (int i = 0; i < ice->openings.count; i++) {
    int number = ice->openings.at[i], other = number - slot * ice->events;
    if (other >= 0 && other < ice->events) {
      freezer->there[freezer->there_count++] = other;
      most_gain += ice->cells[number].weight * (1 + ice->cells[number].covers);
    }
  }
  offer(freezer, event, ice->slot_of[event], false,
        cell_of(ice, event, ice->slot_of[event])->clash + ice->first.outside -
            relief_of(ice, event));
  if (ice->has_rooms && !ice->trades) {
    for (int other = 0; other < ice->events; other++)
      offer_closer(freezer, other, slot, most_gain);
    return;
  }
  offer_closer(freezer, event, slot, most_gain);
  FOR_NEIGHBOURS (other, ice->adjacent, event)
    offer_closer(freezer, other, slot, most_gain);
}

/* One that keeps the cost is taken three times in four. */
static bool take_best(Freezer *freezer) {
  Ice *ice = &freezer->ice;
  Choice best = freezer->best;
  if (best.event < 0 || (best.rating > -TIE_BREAKS && random_pick(&freezer->random, 4) == 0))
    return false;
  freezer->barred_until[ice->slot_of[best.event] * ice->events + best.event] =
      freezer->step + 2 + random_pick(&freezer->random, LONGEST_BAR);
  ice_move(ice, best.event, best.slot, best.in_set);
  return true;
}

static int clashing_with(Freezer *freezer, int event) {
  const Ice *ice = &freezer->ice;
  int own = ice->slot_of[event], found = -1, count = 0;
  FOR_BITS (other, ice_holders(ice, own), ice_words(ice))
    found = ice_adjacent(ice, event, other) && random_pick(&freezer->random, ++count) == 0 ? other
                                                                                           : found;
  FOR_NEIGHBOURS (other, ice->later, event)
    found =
        ice->slot_of[other] <= own && random_pick(&freezer->random, ++count) == 0 ? other : found;
  FOR_NEIGHBOURS (other, ice->earlier, event)
    found =
        ice->slot_of[other] >= own && random_pick(&freezer->random, ++count) == 0 ? other : found;
  return found;
}

static int crowding(Freezer *freezer, int slot) {
  const Ice *ice = &freezer->ice;
  int found = -1, count = 0;
  FOR_BITS (event, ice_holders(ice, slot), ice_words(ice))
    found =
        !(ice->suits[event] & ice->rooms[slot].open) && random_pick(&freezer->random, ++count) == 0
            ? event
            : found;
  return found;
}

static int count_violations(const Ice *ice) {
  return ice->openings.count + ice->clashing.count + ice->crowded.count;
}

/* Repairs a random violation if that costs nothing, and else may make it weigh more. */
static void take_step(Freezer *freezer) {
  Ice *ice = &freezer->ice;
  int opening = random_pick(&freezer->random, count_violations(ice)),
      clash = opening - ice->openings.count, crowd = clash - ice->clashing.count;
  int item = crowd >= 0   ? ice->crowded.at[crowd]
             : clash >= 0 ? ice->clashing.at[clash]
                          : ice->openings.at[opening];
  freezer->best = (Choice){.event = -1, .rating = 1};
  if (clash >= 0)
    offer_anywhere(freezer, crowd >= 0 ? crowding(freezer, item) : item);
  else
    offer_closers(freezer, item % ice->events, item / ice->events);
  if (clash < 0 && ice->cells[item].covers) /* a swap also ends if this one goes elsewhere */
    offer_anywhere(freezer, item % ice->events);
  if (take_best(freezer) || random_pick(&freezer->random, 2))
    return;
  freezer->raises++;
  if (crowd >= 0)
    ice->rooms[item].weight++;
  else if (clash >= 0)
    raise_clash(ice, item, clashing_with(freezer, item));
  else
    raise_opening(ice, item);
}

subdeg_status freezer_start(Freezer *freezer, const Subgraph *part, const SlotSets *timetable,
                            int attempt, subdeg_error *error) {
  Ice *ice = &freezer->ice;
  freezer->random.state = (uint64_t)attempt;
  freezer->setting = attempt % FREEZE_SETTINGS;
  TRY(ice_init(ice, part, timetable, SETTINGS[freezer->setting].first, error));
  freezer->barred_until = POOL_ARRAY(&ice->pool, long long, ice->events * ice->slots);
  freezer->gain = POOL_ARRAY(&ice->pool, int, ice->slots);
  freezer->there = POOL_ARRAY(&ice->pool, int, ice->events);
  freezer->nearest = count_violations(ice);
  return MEMORY_STATUS(ice->pool, error);
}
void freezer_run(Freezer *freezer, Budget budget) {
  Ice *ice = &freezer->ice;
  for (; freezer->nearest && ice->set_size > 1 && !is_spent(budget); freezer->step++) {
    spend(budget, 700 + 20LL * ice->openings.count);
    take_step(freezer);
    freezer->nearest = min_int(freezer->nearest, count_violations(ice));
    if (freezer->raises >= (long long)SETTINGS[freezer->setting].memory * ice->events) {
      freezer->raises = 0;
      ice_forget(ice, FORGOTTEN_PARTS);
    }
  }
}
