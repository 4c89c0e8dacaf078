/* Listing and storing the timetables of a part. */
#ifndef KEMPE_RULES_LAYOUTS_H
#define KEMPE_RULES_LAYOUTS_H

#include "kempe/rules/part.h"

/* Returns false to end the listing. */
typedef bool LayoutVisitor(const Layout *layout, void *context);

/* Visits each timetable whose equal slots are sorted. Returns false if the visitor, the deadline or
 * the number of search steps ended it early. */
bool visit_layouts(const Part *part, const EqualSlots *equal, long long max_steps, double deadline,
                   LayoutVisitor *visit, void *context);

/* Timetables, numbered as they were added. Starts as {.part = ...}. */
typedef struct {
  const Part *part;
  int count;
  uint64_t *keys; /* the holders of all slots, packed */
  size_t key_capacity;
  int *table; /* open addressing; an entry is a number plus one */
  size_t table_size;
} LayoutSet;

/* Returns -1 for a layout that is not in the set. */
int layout_set_find(const LayoutSet *set, const Layout *layout);

/* The layout must be new. */
subdeg_status layout_set_add(LayoutSet *set, const Layout *layout, subdeg_error *error);
Layout layout_set_at(const LayoutSet *set, int number);
void layout_set_free(LayoutSet *set);

#endif
