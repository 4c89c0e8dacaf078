/* Iterative deepening on the length of a way. To move a rival, it first moves a course that spoils
 * the rival's exchange, and so on. */
#include "connectivity/search/pins/way_search.h"

/* An exchange that the search wants to make, once what blocks it has moved away. */
typedef struct Goal {
  int course, from, to;
  const struct Goal *serves; /* NULL for the move of a rival out of the pinned slot */
  int depth;                 /* the goals that wait, this one included */
} Goal;

typedef struct {
  const Window *window;
  const Pin *pin;
  WindowState state;  /* after the exchanges of `way` */
  CourseSet at_start; /* the holders of the pinned slot before them */
  int longest;        /* of the ways that this round looks for */
  long long effort;   /* that is left */
  Way way;            /* in the making */
  Way *found;
  int found_count, capacity;
} WaySearch;

static CourseSet rivals(const WaySearch *search) {
  return search->state.holders[search->pin->slot] & search->window->adjacent[search->pin->course];
}

static bool has_progressed(const WaySearch *search) {
  return (search->state.holders[search->pin->slot] & only(search->pin->course)) ||
         pin_is_nearer(search->pin, search->at_start, search->state.holders[search->pin->slot]);
}

static bool is_over(const WaySearch *search) {
  return search->effort <= 0 || search->found_count == search->capacity;
}

/* The members on a shortest path in the chain from `start` to a violator, `start` left out.
 * The exchange stays illegal until one of them has moved. */
static CourseSet path_to_violator(const Window *window, int start, CourseSet chain,
                                  CourseSet violators) {
  CourseSet layers[WINDOW_COURSES]; /* by distance from `start` */
  CourseSet seen = only(start), path = 0;
  int depth = 0;
  layers[0] = seen;
  while (!(layers[depth] & violators)) {
    layers[depth + 1] = window_neighbours(window, layers[depth]) & chain & ~seen;
    depth++;
    seen |= layers[depth];
  }
  for (CourseSet choices = violators; depth > 0; depth--) {
    int member = first_of(layers[depth] & choices);
    path |= only(member);
    choices = window->adjacent[member];
  }
  return path;
}

/* Members of which one must move before the chain of `start` is short enough. */
static CourseSet surplus_members(const Window *window, int start, Exchange exchange) {
  CourseSet near = window->adjacent[start] & exchange.entering;
  if (window->longest_chain == 1)
    return only(first_of(near));
  return size_of(near) > 1
             ? near
             : near | (window_neighbours(window, near) & exchange.leaving & ~only(start));
}

static void pursue(WaySearch *search, const Goal *goal);

/* Tries each target but `not_to`, unless a goal that waits already wants this lecture moved. */
static void try_moving(WaySearch *search, int course, int from, int not_to, const Goal *serves) {
  for (const Goal *open = serves; open; open = open->serves)
    if (open->course == course && open->from == from)
      return;
  for (int to = 0; to < search->window->slots && !is_over(search); to++)
    if (to != not_to && (search->window->can_enter[to] & ~search->state.holders[to] & only(course)))
      pursue(search, &(Goal){course, from, to, serves, serves ? serves->depth + 1 : 1});
}

static void move_a_rival(WaySearch *search) {
  if (search->way.length >= search->longest)
    return;
  FOR_COURSES (rival, rivals(search))
    try_moving(search, rival, search->pin->slot, NO_SLOT, NULL);
}

static void make_exchange(WaySearch *search, Exchange exchange, const Goal *next) {
  apply_exchange(&search->state, exchange);
  search->way.exchanges[search->way.length++] = exchange;
  if (has_progressed(search))
    search->found[search->found_count++] = search->way;
  else if (next)
    pursue(search, next);
  else
    move_a_rival(search); /* another rival took the slot, and may be easier to move */
  search->way.length--;
  apply_exchange(&search->state, exchange);
}

static void pursue(WaySearch *search, const Goal *goal) {
  const Window *window = search->window;
  const CourseSet *holders = search->state.holders;
  if (!(holders[goal->from] & ~holders[goal->to] & only(goal->course)))
    return;
  search->effort--;
  Exchange exchange = window_chain(window, &search->state, goal->course, goal->from, goal->to);
  CourseSet violators = exchange_violators(window, exchange);
  bool is_long = is_too_long(window, exchange);
  if (!violators && !is_long)
    make_exchange(search, exchange, goal->serves);
  /* A rival's exchange is also spoiled by a course of higher rank that would take its place. */
  if (!violators && !goal->serves)
    violators = exchange.entering & ~search->pin->below[goal->course];
  if ((!violators && !is_long) || search->way.length + goal->depth >= search->longest)
    return;
  CourseSet chain = exchange.leaving | exchange.entering;
  CourseSet in_the_way = is_long ? surplus_members(window, goal->course, exchange)
                                 : path_to_violator(window, goal->course, chain, violators);
  FOR_COURSES (member, in_the_way) {
    bool is_leaving = exchange.leaving & only(member);
    try_moving(search, member, is_leaving ? goal->from : goal->to,
               is_leaving ? goal->to : goal->from, goal);
  }
}

int find_ways(const Window *window, const Pin *pin, const WindowState *state, long long *effort,
              Way *ways, int capacity) {
  WaySearch search = {.window = window,
                      .pin = pin,
                      .state = *state,
                      .effort = *effort,
                      .found = ways,
                      .capacity = capacity};
  search.at_start = state->holders[pin->slot];
  for (search.longest = 1; search.longest <= LONGEST_WAY; search.longest++) {
    if (search.found_count > 0 || is_over(&search))
      break;
    move_a_rival(&search);
  }
  *effort = search.effort;
  return search.found_count;
}
