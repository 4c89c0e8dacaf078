#include "kempe/rules/layouts.h"

#include "model/base/clock.h"
#include "model/base/random.h"

#include <string.h>

enum { STEPS_BETWEEN_CLOCKS = 1 << 16 };

typedef struct {
  const Part *part;
  const EqualSlots *equal;
  long long steps_left;
  double deadline;
  LayoutVisitor *visit;
  void *context;
  Layout layout;
  int unplaced[PART_MAX];
  int later_slots[PART_MAX + 1][PART_MAX]; /* by slot and course: its slots from that one on */
} Listing;

static bool fill_slot(Listing *listing, int slot);

/* Decides the `open` courses for one slot; those in `urgent` have no later chance. */
static bool choose_holders(Listing *listing, int slot, CourseSet open, CourseSet urgent) {
  CourseSet *holders = listing->layout.holders;
  int earlier = listing->equal->before[slot];
  if (--listing->steps_left < 0 ||
      (listing->steps_left % STEPS_BETWEEN_CLOCKS == 0 && clock_seconds() > listing->deadline))
    return false;
  if ((urgent & ~(open | holders[slot])) || (earlier >= 0 && holders[slot] > holders[earlier]))
    return true;
  if (!open)
    return fill_slot(listing, slot + 1);
  int course = first_of(open);
  open &= ~only(course);
  holders[slot] |= only(course);
  listing->unplaced[course]--;
  bool goes_on = choose_holders(listing, slot, open & ~listing->part->adjacent[course], urgent);
  holders[slot] &= ~only(course);
  listing->unplaced[course]++;
  return goes_on && choose_holders(listing, slot, open, urgent);
}

static bool fill_slot(Listing *listing, int slot) {
  const Part *part = listing->part;
  CourseSet open = 0, urgent = 0;
  for (int course = 0; course < part->courses; course++) {
    if (listing->unplaced[course] > listing->later_slots[slot][course])
      return true;
    open |= listing->unplaced[course] ? only(course) : 0;
    urgent |= listing->unplaced[course] == listing->later_slots[slot][course] ? only(course) : 0;
  }
  if (slot == part->slots)
    return listing->visit(&listing->layout, listing->context);
  open &= part->can_use[slot];
  return choose_holders(listing, slot, open, urgent & open);
}

bool visit_layouts(const Part *part, const EqualSlots *equal, long long max_steps, double deadline,
                   LayoutVisitor *visit, void *context) {
  Listing listing = {.part = part,
                     .equal = equal,
                     .steps_left = max_steps,
                     .deadline = deadline,
                     .visit = visit,
                     .context = context};
  for (int course = 0; course < part->courses; course++) {
    listing.unplaced[course] = part->lectures[course];
    for (int slot = part->slots; slot-- > 0;)
      listing.later_slots[slot][course] =
          listing.later_slots[slot + 1][course] + (int)(part->can_use[slot] >> course & 1);
  }
  return fill_slot(&listing, 0);
}

static int slots_per_word(const LayoutSet *set) {
  return 64 / max_int(set->part->courses, 1);
}

static size_t key_words(const LayoutSet *set) {
  return (size_t)(max_int(set->part->slots - 1, 0) / slots_per_word(set)) + 1;
}

static void pack(const LayoutSet *set, const Layout *layout, uint64_t *key) {
  memset(key, 0, key_words(set) * sizeof *key);
  for (int slot = 0, shift = 0; slot < set->part->slots; slot++, shift += set->part->courses) {
    if (shift + set->part->courses > 64) {
      shift = 0;
      key++;
    }
    *key |= layout->holders[slot] << shift;
  }
}

static size_t find_entry(const LayoutSet *set, const uint64_t *key) {
  size_t words = key_words(set), mask = set->table_size - 1;
  uint64_t hash = 0;
  for (size_t word = 0; word < words; word++)
    hash = random_next(&(Random){hash ^ key[word]});
  size_t entry = hash & mask;
  while (set->table[entry] &&
         memcmp(set->keys + (size_t)(set->table[entry] - 1) * words, key, words * sizeof *key) != 0)
    entry = (entry + 1) & mask;
  return entry;
}

int layout_set_find(const LayoutSet *set, const Layout *layout) {
  uint64_t key[PART_MAX] = {0};
  pack(set, layout, key);
  return set->table ? set->table[find_entry(set, key)] - 1 : -1;
}

subdeg_status layout_set_add(LayoutSet *set, const Layout *layout, subdeg_error *error) {
  size_t words = key_words(set);
  uint64_t *keys =
      array_grow(set->keys, &set->key_capacity, ((size_t)set->count + 1) * words, sizeof *keys);
  if (!keys)
    return FAIL_NO_MEMORY(error);
  set->keys = keys;
  pack(set, layout, keys + (size_t)set->count * words);
  int first_to_enter = set->count;
  if (2 * (size_t)set->count >= set->table_size) {
    free(set->table);
    set->table_size = set->table_size ? 4 * set->table_size : 64;
    set->table = NEW_ARRAY(int, set->table_size);
    if (!set->table)
      return FAIL_NO_MEMORY(error);
    first_to_enter = 0;
  }
  set->count++;
  for (int number = first_to_enter; number < set->count; number++)
    set->table[find_entry(set, keys + (size_t)number * words)] = number + 1;
  return SUBDEG_OK;
}

Layout layout_set_at(const LayoutSet *set, int number) {
  const uint64_t *key = set->keys + (size_t)number * key_words(set);
  int courses = set->part->courses, per_word = slots_per_word(set);
  CourseSet all = courses == 64 ? UINT64_MAX : only(courses) - 1;
  Layout layout = {{0}};
  for (int slot = 0; slot < set->part->slots; slot++)
    layout.holders[slot] = key[slot / per_word] >> (slot % per_word * courses) & all;
  return layout;
}

void layout_set_free(LayoutSet *set) {
  free(set->keys);
  free(set->table);
}
