/* Cuts a window out of a remainder, and converts its states. See "Windows"
 * in docs/proofs/pins.md. */
#include "connectivity/rules/pins/window.h"

static subdeg_status check_size(int count, int most, const char *what, subdeg_error *error) {
  return count <= most
             ? SUBDEG_OK
             : FAIL(error, SUBDEG_LIMIT, "the window of a pin takes at most %d %s", most, what);
}

static void add_links(const Remainder *remainder, int member, Window *window) {
  FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, window->course[member]) {
    if (!remainder_linked(remainder, window->course[member], other))
      continue;
    int inside = position_among(window->course, window->courses, other);
    if (inside >= 0) {
      window->adjacent[member] |= only(inside);
      continue;
    }
    /* A neighbour outside the window might hold any slot of its list. */
    for (int slot = 0; slot < window->slots; slot++)
      if (has_slot(&remainder->allowed, other, window->slot[slot]))
        window->can_enter[slot] &= ~only(member);
  }
}

subdeg_status make_window(const Remainder *remainder, const int *courses, int count, Window *window,
                          subdeg_error *error) {
  TRY(check_size(count, WINDOW_COURSES, "courses", error));
  *window =
      (Window){.courses = count, .longest_chain = move_rules(remainder->instance)->longest_chain};
  for (int i = 0; i < count; i++)
    window->course[i] = courses[i];
  sort_ints(window->course, (size_t)count);
  for (int slot = 0; slot < remainder->slots; slot++) {
    CourseSet users = 0;
    for (int i = 0; i < count; i++)
      users |= has_slot(&remainder->allowed, window->course[i], slot) ? only(i) : 0;
    if (!users)
      continue;
    TRY(check_size(window->slots + 1, WINDOW_SLOTS, "slots", error));
    window->can_use[window->slots] = window->can_enter[window->slots] = users;
    window->slot[window->slots++] = slot;
  }
  for (int i = 0; i < count; i++) {
    window->lectures[i] = remainder->lectures[window->course[i]];
    add_links(remainder, i, window);
  }
  return SUBDEG_OK;
}

void store_window_state(const Window *window, const WindowState *state, SlotSets *timetable) {
  WindowState stored = load_window_state(window, timetable);
  for (int slot = 0; slot < window->slots; slot++)
    FOR_COURSES (i, stored.holders[slot] ^ state->holders[slot])
      flip_slot(timetable, window->course[i], window->slot[slot]);
}

WindowState load_window_state(const Window *window, const SlotSets *timetable) {
  WindowState state = {{0}};
  for (int slot = 0; slot < window->slots; slot++)
    for (int i = 0; i < window->courses; i++)
      state.holders[slot] |=
          has_slot(timetable, window->course[i], window->slot[slot]) ? only(i) : 0;
  return state;
}

void record_exchange(const Window *window, WindowState *state, Exchange exchange, Moves *moves) {
  for (CourseSet rest = exchange.leaving | exchange.entering; rest;) {
    int course = first_of(rest), from = window->slot[exchange.from], to = window->slot[exchange.to];
    bool is_leaving = exchange.leaving & only(course);
    Exchange chain = window_chain(window, state, course, exchange.from, exchange.to);
    push_move(moves,
              move_of(window->course[course], is_leaving ? from : to, is_leaving ? to : from));
    apply_exchange(state, chain);
    rest &= ~(chain.leaving | chain.entering | only(course));
  }
}

EqualSlots window_equal_slots(const Window *window, int apart) {
  EqualSlots equal = {{0}};
  for (int slot = 0; slot < window->slots; slot++) {
    equal.before[slot] = -1;
    for (int earlier = 0; slot != apart && earlier < slot; earlier++)
      if (earlier != apart && window->can_use[earlier] == window->can_use[slot] &&
          window->can_enter[earlier] == window->can_enter[slot])
        equal.before[slot] = earlier;
  }
  return equal;
}

WindowState sort_equal_slots(const Window *window, const EqualSlots *equal,
                             const WindowState *state, int origin[WINDOW_SLOTS]) {
  WindowState sorted = {{0}};
  for (int slot = 0; slot < window->slots; slot++) {
    int place = slot, earlier;
    while ((earlier = equal->before[place]) >= 0 &&
           sorted.holders[earlier] < state->holders[slot]) {
      sorted.holders[place] = sorted.holders[earlier];
      origin[place] = origin[earlier];
      place = earlier;
    }
    sorted.holders[place] = state->holders[slot];
    origin[place] = slot;
  }
  return sorted;
}

int window_crowding(const Window *window, int course) {
  int crowding = 0;
  FOR_COURSES (other, window->adjacent[course] | only(course))
    crowding += window->lectures[other];
  for (int slot = 0; slot < window->slots; slot++)
    crowding -= (window->can_use[slot] & only(course)) != 0;
  return crowding;
}
