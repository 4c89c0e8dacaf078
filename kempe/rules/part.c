#include "kempe/rules/part.h"

int part_index(const int *values, int count, int value) {
  while (count-- > 0 && values[count] != value)
    continue;
  return count;
}

subdeg_status part_around(const Remainder *remainder, int course, Part *part, bool *fits,
                          subdeg_error *error) {
  SCOPED(ints_free) Ints courses = {0};
  TRY(remainder_part(remainder, course, &courses, error));
  *part = (Part){0};
  *fits = false;
  if (courses.count > PART_MAX)
    return SUBDEG_OK;
  for (; part->courses < (int)courses.count; part->courses++) {
    part->course[part->courses] = courses.at[part->courses];
    part->lectures[part->courses] = remainder->lectures[courses.at[part->courses]];
  }
  for (int i = 0; i < part->courses; i++)
    for (int j = 0; j < part->courses; j++)
      if (remainder_linked(remainder, part->course[i], part->course[j]) &&
          lists_find(&remainder->instance->conflicts.adjacent, part->course[i], part->course[j]) >=
              0)
        part->adjacent[i] |= only(j);
  for (int slot = 0; slot < remainder->slots; slot++) {
    CourseSet users = 0;
    for (int i = 0; i < part->courses; i++)
      users |= has_slot(&remainder->allowed, part->course[i], slot) ? only(i) : 0;
    if (users && part->slots == PART_MAX)
      return SUBDEG_OK;
    if (users) {
      part->slot[part->slots] = slot;
      part->can_use[part->slots++] = users;
    }
  }
  *fits = true;
  return SUBDEG_OK;
}

Layout part_layout(const Part *part, const SlotSets *timetable) {
  Layout layout = {{0}};
  for (int slot = 0; slot < part->slots; slot++)
    for (int i = 0; i < part->courses; i++)
      layout.holders[slot] |= has_slot(timetable, part->course[i], part->slot[slot]) ? only(i) : 0;
  return layout;
}

void part_store_layout(const Part *part, const Layout *layout, SlotSets *timetable) {
  Layout stored = part_layout(part, timetable);
  for (int slot = 0; slot < part->slots; slot++)
    FOR_COURSES (i, stored.holders[slot] ^ layout->holders[slot])
      flip_slot(timetable, part->course[i], part->slot[slot]);
}

bool next_exchange(const Part *part, const Layout *layout, ExchangeCursor *cursor,
                   Exchange *exchange) {
  for (;;) {
    while (!cursor->unseen) {
      if (++cursor->from >= cursor->to) {
        cursor->from = 0;
        cursor->to++;
      }
      if (cursor->to >= part->slots)
        return false;
      cursor->unseen = (layout->holders[cursor->from] ^ layout->holders[cursor->to]) &
                       part->can_use[cursor->from] & part->can_use[cursor->to];
    }
    *exchange = part_chain(part, layout, first_of(cursor->unseen), cursor->from, cursor->to);
    cursor->unseen &= ~(exchange->leaving | exchange->entering);
    if (!exchange_violators(part, *exchange))
      return true;
  }
}

void record_exchange(const Part *part, Layout *layout, Exchange exchange, Ints *moves) {
  for (CourseSet rest = exchange.leaving | exchange.entering; rest;) {
    int course = first_of(rest), from = part->slot[exchange.from], to = part->slot[exchange.to];
    bool is_leaving = exchange.leaving & only(course);
    Exchange chain = part_chain(part, layout, course, exchange.from, exchange.to);
    push_move(moves, part->course[course], is_leaving ? from : to, is_leaving ? to : from);
    apply_exchange(layout, chain);
    rest &= ~(chain.leaving | chain.entering | only(course));
  }
}

EqualSlots part_equal_slots(const Part *part, int apart) {
  EqualSlots equal = {{0}};
  for (int slot = 0; slot < part->slots; slot++) {
    equal.before[slot] = -1;
    for (int earlier = 0; slot != apart && earlier < slot; earlier++)
      if (earlier != apart && part->can_use[earlier] == part->can_use[slot])
        equal.before[slot] = earlier;
  }
  return equal;
}

Layout sort_layout(const Part *part, const EqualSlots *equal, const Layout *layout,
                   int origin[PART_MAX]) {
  Layout sorted = {{0}};
  for (int slot = 0; slot < part->slots; slot++) {
    int place = slot, earlier;
    while ((earlier = equal->before[place]) >= 0 &&
           sorted.holders[earlier] < layout->holders[slot]) {
      sorted.holders[place] = sorted.holders[earlier];
      origin[place] = origin[earlier];
      place = earlier;
    }
    sorted.holders[place] = layout->holders[slot];
    origin[place] = slot;
  }
  return sorted;
}

int part_crowding(const Part *part, int course) {
  int crowding = 0;
  FOR_COURSES (other, part->adjacent[course] | only(course))
    crowding += part->lectures[other];
  for (int slot = 0; slot < part->slots; slot++)
    crowding -= (part->can_use[slot] & only(course)) != 0;
  return crowding;
}
