#include "kempe/check/replay_rooms.h"
#include "kempe/check/verify.h"
#include "kempe/paths/sample.h"
#include "kempe/reconfigure.h"
#include "kempe/room_proof.h"
#include "model/json/timetable_json.h"
#include "model/moves.h"
#include "model/room_check.h"
#include "tests/kempe/room_oracle.h"
#include "tests/support/allocation.h"
#include "tests/support/test.h"

static const SearchLimits AMPLE = {200000, INFINITY};

static subdeg_status verify(const Instance *instance, const json_t *document, subdeg_error *error) {
  Instance plain = without_rooms(instance); /* the document must say so itself */
  return verify_document(&plain, document, &(Verified){.replay.deadline = INFINITY}, error);
}

static subdeg_verdict true_verdict(const World *world) {
  return space_verdict(&(Space){.components = world->components});
}

static int choice_of(const json_t *document, const char *key, const char *const *names) {
  int choice = 0;
  OK(document_choice(document, key, names, &choice, &error));
  return choice;
}

TEST(the_checkers_accept_exactly_what_obeys_the_rooms) {
  int refused = 0;
  for (int seed = 0; seed < 1000; seed++) {
    SCOPED(world_free) World world = {0};
    Random random = {(uint64_t)seed};
    int from[TINY_MAX] = {0}, to[TINY_MAX];
    if (!world_build(&world, seed, true))
      continue;
    for (size_t number = 0; number < world.plain.count; number += 3) {
      space_timetable(&world.plain, number, from);
      EXPECT((check_valid(&world.instance, from, NULL) == SUBDEG_OK) == world_allows(&world, from));
    }
    for (int round = 0; round < 10 && world.valid.count; round++) {
      world_pick(&world, &random, from);
      memcpy(to, from, sizeof to);
      int event = random_below(&random, world.plain.tiny.events),
          move[] = {event, from[event], random_below(&random, world.instance.slots)};
      if (move[2] == move[1] || !tiny_exchange(&world.plain.tiny, to, event, move[2]))
        continue;
      subdeg_error error = {0};
      EXPECT((check_moves(&world.instance, from, to,
                          &(Moves){.at = &(Move){event, move[1], move[2], NO_PARTNER}, .count = 1},
                          &error) == SUBDEG_OK) == world_allows(&world, to));
      refused += strstr(error.message, "move 1") != NULL;
    }
  }
  REQUIRE(refused > 200, "%d", refused);
}

TEST(verdicts_under_rooms_match_full_enumeration) {
  int by_argument[ROOMS_TOO_FEW + 1] = {0}, only_by_rooms = 0, only_without = 0;
  for (int seed = 0; seed < 2500; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(json_release) json_t *document = NULL;
    SCOPED(text_free) Text reason = {0};
    if (!world_build(&world, seed, true) || (!world.components && seed % 7))
      continue;
    /* Starving the enumeration leaves the work to the other arguments. */
    bool is_starved = seed % (world.plain.components == 1 ? 5 : 2) == 0;
    OK(decide_with_rooms(&world.instance, is_starved ? (SearchLimits){1, INFINITY} : AMPLE,
                         &document, &reason, &error));
    OK(verify(&world.instance, document, &error));
    int verdict = choice_of(document, "verdict", VERDICT_NAMES);
    REQUIRE(verdict == (int)true_verdict(&world) || (is_starved && verdict == SUBDEG_UNKNOWN),
            "seed %d", seed);
    by_argument[choice_of(document, "argument", ROOM_ARGUMENT_NAMES)]++;
    only_by_rooms += verdict == SUBDEG_DISCONNECTED && world.plain.components == 1;
    only_without += verdict == SUBDEG_CONNECTED && world.plain.components > 1;
  }
  for (int argument = 0; argument <= ROOMS_TOO_FEW; argument++)
    REQUIRE(by_argument[argument] > 2, "%d by argument %d", by_argument[argument], argument);
  REQUIRE(only_by_rooms > 100 && only_without > 0, "%d, %d", only_by_rooms, only_without);
}

/* Every verdict with every argument, on grounds that are right as far as they go. */
static void try_forgeries(const World *world, json_t *forged, int *accepted) {
  for (int verdict = SUBDEG_CONNECTED; VERDICT_NAMES[verdict]; verdict++)
    for (int argument = 0; ROOM_ARGUMENT_NAMES[argument]; argument++) {
      json_object_set_new(forged, "verdict", json_string(VERDICT_NAMES[verdict]));
      json_object_set_new(forged, "argument", json_string(ROOM_ARGUMENT_NAMES[argument]));
      bool is_accepted = verify(&world->instance, forged, NULL) == SUBDEG_OK;
      EXPECT(!is_accepted || verdict == (int)true_verdict(world));
      *accepted += is_accepted;
    }
}

TEST(no_false_verdict_under_rooms_passes_the_checker) {
  int accepted = 0;
  for (int seed = 0; seed < 700; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(json_release) json_t *forged = NULL;
    SCOPED(text_free) Text reason = {0};
    Random random = {(uint64_t)seed};
    const Instance *instance = &world.instance;
    subdeg_proof *plain;
    int one[TINY_MAX] = {0}, other[TINY_MAX] = {0};
    if (!world_build(&world, seed, true) || !world.valid.count)
      continue;
    OK(decide_with_rooms(instance, AMPLE, &forged, &reason, &error));
    Instance roomless = without_rooms(instance);
    OK(subdeg_connectivity(&roomless, 0, &plain, &error));
    json_object_set_new(forged, "without_rooms", json_loads(plain->certificate, 0, NULL));
    subdeg_proof_free(plain);
    json_t *homes = json_object();
    for (int course = 0; course < instance->conflicts.nodes; course++)
      json_object_set_new(homes, course_name(instance, course).text,
                          json_integer(random_below(&random, instance->rooms.count)));
    json_object_set_new(forged, "home_rooms", homes);
    if (claimed_timetable(forged, 0) && json_object_get(forged, "timetables"))
      json_object_set(forged, "timetable", (json_t *)claimed_timetable(forged, 0));
    world_pick(&world, &random, one);
    world_pick(&world, &random, other);
    json_object_set_new(
        forged, "timetables",
        json_pack("[o, o]", json_timetable(instance, one), json_timetable(instance, other)));
    try_forgeries(&world, forged, &accepted);
    json_object_set_new(forged, "states", json_integer(0));
    try_forgeries(&world, forged, &accepted);
  }
  EXPECT(accepted > 100);
}

TEST(paths_under_rooms_exist_exactly_within_a_component) {
  int joined = 0, apart = 0;
  for (int seed = 0; seed < 2000; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(path_free) Path path = {0};
    Random random = {(uint64_t)seed};
    int from[TINY_MAX] = {0}, to[TINY_MAX] = {0};
    if (!world_build(&world, seed, true) || world.valid.count < 2)
      continue;
    world_pick(&world, &random, from);
    world_pick(&world, &random, to);
    OK(find_path(&world.instance, from, to, &(PathOptions){AMPLE, 1000, .seed = (uint64_t)seed},
                 &path, &error));
    REQUIRE(!path.separation ==
                (world_component_of(&world, from) == world_component_of(&world, to)),
            "seed %d", seed);
    if (path.separation)
      OK(verify(&world.instance, path.separation, &error));
    else
      world_replay(&world, from, to, &path.moves);
    *(path.separation ? &apart : &joined) += 1;
  }
  REQUIRE(joined > 300 && apart > 50, "%d, %d", joined, apart);
}

TEST(samples_are_valid_and_follow_their_seed) {
  int varied = 0;
  for (int seed = 0; seed < 600; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(ints_free) Ints first = {0};
    SCOPED(ints_free) Ints again = {0};
    SampleOptions options = {(uint64_t)seed, .deadline = INFINITY};
    if (!world_build(&world, seed, seed % 3) || (!world.valid.count && seed % 20))
      continue;
    if (!world.valid.count) {
      FAILS(draw_sample(&world.instance, options, &first, &error), SUBDEG_LIMIT, "no timetable");
      continue;
    }
    OK(draw_sample(&world.instance, options, &first, &error));
    OK(draw_sample(&world.instance, options, &again, &error));
    EXPECT(world_component_of(&world, first.at) > 0);
    EXPECT(memcmp(first.at, again.at, first.count * sizeof(int)) == 0);
    options.number++;
    OK(draw_sample(&world.instance, options, &again, &error));
    varied += memcmp(first.at, again.at, first.count * sizeof(int)) != 0;
  }
  REQUIRE(varied > 200, "%d", varied);
}

static subdeg_status decide_and_join(const void *argument, subdeg_error *error) {
  const World *world = argument;
  SCOPED(json_release) json_t *document = NULL;
  SCOPED(text_free) Text reason = {0};
  SCOPED(path_free) Path path = {0};
  int from[TINY_MAX] = {0}, to[TINY_MAX] = {0};
  TRY(decide_with_rooms(&world->instance, AMPLE, &document, &reason, error));
  TRY(verify(&world->instance, document, error));
  space_timetable(&world->plain, (size_t)world->valid.at[0], from);
  space_timetable(&world->plain, (size_t)world->valid.at[world->valid.count - 1], to);
  return find_path(&world->instance, from, to, &(PathOptions){AMPLE, .max_moves = 1000}, &path,
                   error);
}

TEST(rooms_survive_allocation_failures) {
  for (int seed = 0, wanted = 1; wanted <= 2; seed++) {
    SCOPED(world_free) World world = {0};
    if (!world_build(&world, seed, true) || world.components != wanted || world.valid.count < 4 ||
        world.valid.count > 12)
      continue;
    survive_allocation_failures(decide_and_join, &world);
    wanted++;
  }
}
