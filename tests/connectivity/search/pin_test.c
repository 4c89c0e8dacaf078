/* The formula of a pin may exclude a timetable only if some way leads out of it. */
#include "connectivity/search/find_timetable.h"
#include "connectivity/search/pins/pin_proof.h"
#include "connectivity/search/pins/way_search.h"
#include "exact/sat.h"
#include "tests/connectivity/oracle.h"
#include "tests/support/sample.h"
#include "tests/support/test.h"

#include <math.h>

typedef struct {
  Instance instance;
  Remainder remainder;
  Window window;
  Pin pin;
  WindowState state;
  SlotSets timetable; /* of the whole instance */
  Random random;
} Scene;

static void scene_free(Scene *scene) {
  slot_sets_free(&scene->timetable);
  remainder_free(&scene->remainder);
  instance_free(&scene->instance);
}

/* The part around course 0 or most of it, with a timetable, and a random pin with a
 * random ranking. */
static bool scene_start(Scene *scene, int seed, bool sparse) {
  SCOPED(ints_free) Ints courses = {0};
  bool found;
  int ranking[WINDOW_COURSES];
  *scene = (Scene){.random = {(uint64_t)seed + 1}};
  if (sparse)
    sparse_instance(seed, &scene->instance);
  else
    tight_instance(seed, 9, &scene->instance);
  scene->instance.neighbourhood = (Neighbourhood)(seed / 84 % NEIGHBOURHOOD_COUNT);
  OK(remainder_init(&scene->remainder, &scene->instance, 0, &error));
  OK(remainder_part(&scene->remainder, 0, &courses, &error));
  random_shuffle(&scene->random, courses.at, (int)courses.count);
  int left_out = seed % 7 < 3 && courses.count > 3 ? 1 + seed % 2 : 0;
  OK(make_window(&scene->remainder, courses.at, (int)courses.count - left_out, &scene->window,
                 &error));
  int slot = random_below(&scene->random, scene->window.slots);
  first_permutation(ranking, scene->window.courses);
  random_shuffle(&scene->random, ranking, scene->window.courses);
  CourseSet candidates = scene->window.can_enter[slot];
  scene->pin = make_pin(&scene->window, candidates ? first_of(candidates) : 0, slot, ranking);
  OK(sample_timetable(&scene->remainder, 0, UNLIMITED, &scene->timetable, &found, &error));
  scene->state = load_window_state(&scene->window, &scene->timetable);
  return found && candidates;
}

/* A few random exchanges. `downhill` takes none that brings the pin further off. */
static void make_random_exchanges(Scene *scene, bool downhill) {
  for (int i = 0; i < 30; i++) {
    const CourseSet *holders = scene->state.holders;
    int course = random_below(&scene->random, scene->window.courses);
    int from = random_below(&scene->random, scene->window.slots),
        to = random_below(&scene->random, scene->window.slots);
    if (!((holders[from] ^ holders[to]) & only(course)))
      continue;
    WindowState next = scene->state;
    Exchange exchange = window_chain(&scene->window, &next, course, from, to);
    apply_exchange(&next, exchange);
    CourseSet after = next.holders[scene->pin.slot];
    if (!exchange_violators(&scene->window, exchange) &&
        (!downhill || ((after & pin_rivals(&scene->window, &scene->pin)) &&
                       !pin_is_nearer(&scene->pin, after, holders[scene->pin.slot]))))
      scene->state = next;
  }
}

static CourseSet with_a_free_slot(const Scene *scene) {
  CourseSet mobile = 0;
  for (int slot = 0; slot < scene->window.slots; slot++)
    if (slot != scene->pin.slot)
      mobile |= scene->window.can_enter[slot] & ~scene->state.holders[slot] &
                ~window_neighbours(&scene->window, scene->state.holders[slot]);
  return mobile;
}

/* The two built-in ways, straight from their description. */
static bool has_built_in_way(const Scene *scene) {
  const Window *window = &scene->window;
  CourseSet mobile = with_a_free_slot(scene), holders = scene->state.holders[scene->pin.slot];
  FOR_COURSES (rival, holders & pin_rivals(window, &scene->pin))
    for (int target = 0; target < window->slots; target++) {
      WindowState cleared = scene->state;
      cleared.holders[target] &= ~mobile;
      Exchange exchange = window_chain(window, &cleared, rival, scene->pin.slot, target);
      if (!(scene->state.holders[target] & only(rival)) && !exchange_violators(window, exchange) &&
          !is_too_long(window, exchange) &&
          pin_is_nearer(&scene->pin, holders, holders ^ exchange.leaving ^ exchange.entering))
        return true;
    }
  return (holders & mobile) != 0;
}

static bool formula_admits(Sat *sat, const Cnf *cnf, const Window *window,
                           const WindowState *state) {
  SCOPED(ints_free) Ints assumptions = {0};
  Answer answer;
  for (int slot = 0; slot < window->slots; slot++)
    FOR_COURSES (course, state->holders[slot])
      ints_push(&assumptions, holds_variable(window, course, slot));
  OK(sat_solve(sat, cnf, &assumptions, &answer, &error));
  return answer == ANSWER_SATISFIABLE;
}

/* The hidden danger of a pin is a formula that leaves out a stuck timetable. */
TEST(the_formula_admits_every_timetable_without_a_built_in_way) {
  int stuck = 0, excluded = 0;
  for (int seed = 0; seed < 2500; seed++) {
    SCOPED(scene_free) Scene scene;
    SCOPED(cnf_free) Cnf cnf = {0};
    SCOPED(sat_close) Sat sat = {0};
    if (!scene_start(&scene, seed, seed % 4 != 0) || !pin_rivals(&scene.window, &scene.pin))
      continue;
    OK(encode_stuck_timetable(&scene.window, &scene.pin, &cnf, &error));
    EqualSlots equal = window_equal_slots(&scene.window, scene.pin.slot);
    for (int round = 0; round < 40; round++) {
      int origin[WINDOW_SLOTS];
      make_random_exchanges(&scene, round % 4 != 0);
      if (!(scene.state.holders[scene.pin.slot] & pin_rivals(&scene.window, &scene.pin)) ||
          (round > 0 && has_built_in_way(&scene)))
        continue;
      WindowState sorted = sort_equal_slots(&scene.window, &equal, &scene.state, origin);
      bool admitted = formula_admits(&sat, &cnf, &scene.window, &sorted);
      REQUIRE(admitted || has_built_in_way(&scene), "seed %d, round %d", seed, round);
      stuck += admitted;
      excluded += !admitted;
    }
  }
  REQUIRE(stuck > 3000 && excluded > 200, "%d stuck, %d excluded", stuck, excluded);
}

static void expect_no_link_outside(const Scene *scene, const Tiny *tiny, CourseSet movers,
                                   int slot) {
  const Window *window = &scene->window;
  FOR_COURSES (mover, movers)
    for (int event = 0; event < tiny->events; event++)
      EXPECT(position_among(window->course, window->courses, tiny->course[event]) >= 0 ||
             !(tiny->list[event] >> window->slot[slot] & 1) ||
             lists_find(&scene->instance.conflicts.adjacent, window->course[mover],
                        tiny->course[event]) < 0);
}

/* Carries a way out chain by chain. */
static void expect_way_works(const Scene *scene, const Way *way, int seed) {
  const Window *window = &scene->window;
  WindowState state = scene->state;
  Tiny tiny = tiny_from_instance(&scene->instance);
  for (const Exchange *exchange = way->exchanges; exchange < way->exchanges + way->length;
       exchange++) {
    WindowState claimed = state;
    apply_exchange(&claimed, *exchange);
    for (CourseSet rest = exchange->leaving | exchange->entering; rest;) {
      Exchange chain = window_chain(window, &state, first_of(rest), exchange->from, exchange->to);
      REQUIRE(!exchange_violators(window, chain) &&
                  size_of(chain.leaving | chain.entering) <=
                      move_rules(&scene->instance)->longest_chain &&
                  ((chain.leaving ^ chain.entering) & only(first_of(rest))),
              "seed %d: illegal", seed);
      expect_no_link_outside(scene, &tiny, chain.leaving, chain.to);
      expect_no_link_outside(scene, &tiny, chain.entering, chain.from);
      apply_exchange(&state, chain);
      rest &= ~(chain.leaving | chain.entering);
    }
    REQUIRE(memcmp(&state, &claimed, sizeof state) == 0, "seed %d: not whole chains", seed);
  }
  CourseSet after = state.holders[scene->pin.slot], before = scene->state.holders[scene->pin.slot];
  long long value = 0;
  FOR_COURSES (course, before ^ after)
    value += (after & only(course) ? 1 : -1) * (1LL << size_of(scene->pin.below[course]));
  REQUIRE((after & only(scene->pin.course)) || value < 0, "seed %d: no nearer", seed);
}

static void damage(Scene *scene, Way *way) {
  Exchange *exchange = &way->exchanges[random_below(&scene->random, way->length)];
  CourseSet course = only(random_below(&scene->random, scene->window.courses));
  int choice = random_below(&scene->random, 6);
  exchange->leaving ^= choice == 0 ? course : 0;
  exchange->entering ^= choice == 1 ? course : 0;
  exchange->to = choice == 2 ? random_below(&scene->random, scene->window.slots) : exchange->to;
  way->length -= choice == 3;
}

TEST(a_way_works_wherever_its_clause_excludes_a_timetable) {
  int longer_ways = 0;
  for (int seed = 0; seed < 3000; seed++) {
    SCOPED(scene_free) Scene scene;
    if (!scene_start(&scene, seed, seed % 2))
      continue;
    for (int round = 0; round < 12; round++) {
      SCOPED(cnf_free) Cnf clause = {0};
      Way way;
      long long effort = 2000;
      make_random_exchanges(&scene, true);
      if (!find_ways(&scene.window, &scene.pin, &scene.state, &effort, &way, 1))
        continue;
      damage(&scene, &way);
      if (exclude_way(&scene.window, &scene.pin, &way, &clause, NULL) != SUBDEG_OK)
        continue;
      for (int visit = 0; visit < 4; visit++, make_random_exchanges(&scene, false)) {
        bool satisfied = false;
        for (const int *literal = clause.literals.at; *literal; literal++) {
          int course = (abs(*literal) - 1) / scene.window.slots,
              slot = (abs(*literal) - 1) % scene.window.slots;
          satisfied |= (*literal > 0) == (bool)(scene.state.holders[slot] & only(course));
        }
        if (!satisfied)
          expect_way_works(&scene, &way, seed);
        longer_ways += !satisfied && way.length > 1;
      }
    }
  }
  REQUIRE(longer_ways > 300, "%d", longer_ways);
}

TEST(a_pin_needs_all_its_rivals_in_the_window) {
  int refused = 0;
  for (int seed = 0; seed < 2000; seed++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(remainder_free) Remainder remainder = {0};
    tight_instance(seed, 9, &instance);
    OK(remainder_init(&remainder, &instance, 0, &error));
    int ranking[] = {0, 1, 2, 3}, ranked = COUNT_OF(ranking);
    int slot = next_bit(slots_of(&remainder.allowed, 0), 1, 0);
    bool lacks_rival = false;
    Window window;
    Pin pin;
    if (remainder.courses < ranked)
      continue;
    FOR_NEIGHBOURS (other, instance.conflicts.adjacent, 0)
      lacks_rival |= other >= ranked && instance_is_available(&instance, other, slot);
    Step step = {STEP_PIN, 0, .pin = {slot, .ranking = {.at = ranking, .count = (size_t)ranked}}};
    EXPECT((load_pin(&remainder, &step, &window, &pin, NULL) != SUBDEG_OK) == lacks_rival);
    refused += lacks_rival;
  }
  EXPECT(refused > 300);
}

static bool every_component_reaches(const Space *space, int course, int slot) {
  SCOPED(ints_free) Ints reaches = {0};
  int slot_of[TINY_MAX] = {0}, reaching = 0;
  OK(ints_reset(&reaches, (size_t)space->components + 1, &error));
  for (size_t number = 0; number < space->count; number++) {
    space_timetable(space, number, slot_of);
    for (int event = 0; event < space->tiny.events; event++)
      if (space->tiny.course[event] == course && slot_of[event] == slot)
        reaching += !reaches.at[space->component[number]]++;
  }
  return reaching == space->components;
}

TEST(a_proved_pin_is_true) {
  int proved = 0, false_pins = 0;
  for (int seed = 0; seed < 3000; seed++) {
    SCOPED(scene_free) Scene scene;
    SCOPED(space_free) Space space = {0};
    SCOPED(pin_proof_free) PinProof proof = {0};
    if (!scene_start(&scene, seed, false) ||
        !space_build(&space, tiny_from_instance(&scene.instance), 400))
      continue;
    bool is_true = every_component_reaches(&space, scene.window.course[scene.pin.course],
                                           scene.window.slot[scene.pin.slot]);
    OK(prove_pin(&scene.window, scene.pin.course, scene.pin.slot, 100000, UNLIMITED, &proof,
                 &error));
    REQUIRE(is_true || proof.outcome != PIN_PROVED, "seed %d", seed);
    proved += proof.outcome == PIN_PROVED;
    false_pins += !is_true;
  }
  REQUIRE(proved > 300 && false_pins > 150, "%d proved, %d false", proved, false_pins);
}
