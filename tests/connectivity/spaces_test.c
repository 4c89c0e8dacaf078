/* Verdicts, moves and samples in each neighbourhood, with and without rooms. */
#include "connectivity/check/verify.h"
#include "connectivity/claim_json.h"
#include "connectivity/paths/join.h"
#include "connectivity/paths/sample.h"
#include "connectivity/reconfigure.h"
#include "formats/json/timetable_json.h"
#include "tests/connectivity/decide.h"
#include "tests/connectivity/world.h"
#include "tests/support/allocation.h"
#include "tests/support/test.h"

static subdeg_status verify(const Instance *instance, const json_t *document, subdeg_error *error) {
  Instance plain = in_space(instance, (SearchSpace){0}); /* the document must name its space */
  return verify_document(&plain, document, &(Verified){0}, error);
}

TEST(the_move_checker_accepts_exactly_the_legal_moves) {
  int outcomes[SEARCH_SPACES][2] = {{0}};
  for (int seed = 0; seed < 3000; seed++) {
    SCOPED(world_free) World world = {0};
    Random random = {(uint64_t)seed};
    int from[TINY_MAX] = {0}, to[TINY_MAX];
    const Tiny *tiny = &world.space.tiny;
    if (!world_build(&world, seed, space_number(seed)))
      continue;
    for (int round = 0; round < 20 && world.space.count; round++) {
      space_pick(&world.space, &random, from);
      memcpy(to, from, sizeof to);
      int event = random_below(&random, tiny->events), other = random_below(&random, tiny->events);
      Move move = {event, from[event], round % 4 ? from[other] : random_below(&random, tiny->slots),
                   round % 3 ? NO_PARTNER : other};
      bool is_legal = tiny_move(tiny, to, move);
      subdeg_error error = {0};
      REQUIRE((check_moves(&world.instance, from, to, &(Moves){.at = &move, .count = 1}, &error) ==
               SUBDEG_OK) == is_legal,
              "seed %d", seed);
      EXPECT(is_legal || strstr(error.message, "move 1"));
      outcomes[seed % SEARCH_SPACES][is_legal]++;
      to[event] = move.to;
      EXPECT((check_valid(&world.instance, to, NULL) == SUBDEG_OK) == tiny_allows(tiny, to));
    }
  }
  for (int space = 0; space < SEARCH_SPACES; space++)
    REQUIRE(outcomes[space][true] > 100 && outcomes[space][false] > 100, "space %d", space);
}

static void expect_proof_yields_moves(const World *world, const Connectivity *proof,
                                      Random *random) {
  SCOPED(joiner_free) Joiner joiner = {0};
  int from[TINY_MAX] = {0}, to[TINY_MAX] = {0};
  OK(joiner_init(&joiner, &world->instance, from, &error));
  for (int round = 0; round < 3; round++) {
    SCOPED(moves_free) Moves moves = {0};
    space_pick(&world->space, random, from);
    space_pick(&world->space, random, to);
    OK(join_by_proof(&joiner, &proof->remainder, proof->timetables[0].at,
                     (JoinRequest){from, to, 100000}, UNLIMITED, &moves, &error));
    tiny_replay(&world->space.tiny, from, to, &moves);
  }
}

/* Starving the enumeration leaves the work to the other arguments. */
static void expect_true_verdicts(SearchSpace space) {
  int verdicts[SUBDEG_INFEASIBLE + 1] = {0}, starved[SUBDEG_INFEASIBLE + 1] = {0};
  for (int seed = 0; seed < 3000; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(json_release) json_t *document = NULL;
    SCOPED(connectivity_free) Connectivity result = {0};
    if (!world_build(&world, seed, space) || (!world.space.count && seed % 7))
      continue;
    bool is_starved = seed / 20 % 2;
    OK(decide(&world.instance, is_starved ? 1 : AMPLE_STATES, &result, &document, &error));
    REQUIRE(result.verdict == space_verdict(&world.space) ||
                (is_starved && result.verdict == SUBDEG_UNKNOWN),
            "seed %d", seed);
    verdicts[result.verdict]++;
    starved[result.verdict] += is_starved;
    if (result.verdict == SUBDEG_DISCONNECTED)
      REQUIRE(is_apart_on(&world.space.tiny, &result.separating, result.timetables[0].at,
                          result.timetables[1].at),
              "seed %d", seed);
    if (result.verdict == SUBDEG_CONNECTED && !json_object_get(document, "ordering"))
      expect_proof_yields_moves(&world, &result, &(Random){(uint64_t)seed});
  }
  REQUIRE(verdicts[SUBDEG_DISCONNECTED] > 200 && verdicts[SUBDEG_CONNECTED] > 200 &&
              verdicts[SUBDEG_INFEASIBLE] > 30 && starved[SUBDEG_CONNECTED] > 30 &&
              starved[SUBDEG_DISCONNECTED] > 30,
          "%d and %d, starved %d and %d", verdicts[SUBDEG_CONNECTED], verdicts[SUBDEG_DISCONNECTED],
          starved[SUBDEG_CONNECTED], starved[SUBDEG_DISCONNECTED]);
}

TEST(verdicts_under_kempe_exchanges_with_rooms_match_full_enumeration) {
  expect_true_verdicts((SearchSpace){MOVES_KEMPE, true});
}

TEST(verdicts_under_single_moves_match_full_enumeration) {
  expect_true_verdicts((SearchSpace){MOVES_SINGLE, false});
}

TEST(verdicts_under_single_moves_with_rooms_match_full_enumeration) {
  expect_true_verdicts((SearchSpace){MOVES_SINGLE, true});
}

TEST(verdicts_under_swaps_match_full_enumeration) {
  expect_true_verdicts((SearchSpace){MOVES_SWAP, false});
}

TEST(verdicts_under_swaps_with_rooms_match_full_enumeration) {
  expect_true_verdicts((SearchSpace){MOVES_SWAP, true});
}

TEST(a_proof_is_carried_only_to_where_its_verdict_is_true) {
  int carried[SUBDEG_INFEASIBLE + 1] = {0};
  for (int seed = 0; seed < 1200; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(json_release) json_t *earlier = NULL;
    SCOPED(json_release) json_t *document = NULL;
    SCOPED(connectivity_free) Connectivity known = {0};
    if (!world_build(&world, seed, space_number(seed)))
      continue;
    Instance other = world.instance;
    other.neighbourhood =
        (Neighbourhood)((seed + 1 + seed / SEARCH_SPACES % 2) % NEIGHBOURHOOD_COUNT);
    OK(decide(&other, AMPLE_STATES, &known, &earlier, &error));
    OK(carry_certificate(&world.instance, earlier, &document, &error));
    if (!document)
      continue;
    REQUIRE(known.verdict == space_verdict(&world.space), "seed %d", seed);
    OK(verify(&world.instance, document, &error));
    carried[known.verdict]++;
  }
  for (int verdict = SUBDEG_CONNECTED; verdict <= SUBDEG_INFEASIBLE; verdict++)
    REQUIRE(carried[verdict] > 30, "%d of verdict %d", carried[verdict], verdict);
}

/* A certificate is offered for every other search space, as it is and as one that carries over. */
TEST(no_certificate_passes_for_a_search_space_where_it_is_false) {
  int accepted = 0, refused = 0;
  for (int seed = 0; seed < 900; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(json_release) json_t *document = NULL;
    SCOPED(connectivity_free) Connectivity result = {0};
    if (!world_build(&world, seed, (SearchSpace){MOVES_KEMPE, true}) ||
        (!world.space.count && seed % 5))
      continue;
    Instance own = in_space(&world.instance, space_number(seed));
    OK(decide(&own, seed / SEARCH_SPACES % 2 ? 3 : 200000, &result, &document, &error));
    for (int number = 0; number < SEARCH_SPACES && result.verdict != SUBDEG_UNKNOWN; number++) {
      SCOPED(space_free) Space truth = {0};
      Instance other = in_space(&world.instance, space_number(number));
      if (!space_build(&truth, tiny_from_instance(&other), 400))
        continue;
      for (int forgery = 0; forgery < 4; forgery++) {
        SCOPED(json_release) json_t *forged = json_deep_copy(document);
        json_object_set_new(forged, "version", json_integer(CONNECTIVITY_VERSION));
        json_object_del(forged, "rooms");
        json_object_del(forged, "proved_for");
        OK(put_space(forged, space_of(&other), &error));
        json_object_set_new(
            forged, "argument",
            json_string(ARGUMENT_NAMES[forgery & 2 ? ARGUMENT_WITHOUT_ROOMS : result.argument]));
        if (forgery & 1) {
          json_object_set_new(forged, "proved_for", json_object());
          OK(put_space(json_object_get(forged, "proved_for"), space_of(&result.proved), &error));
        }
        bool is_true = result.verdict == space_verdict(&truth),
             is_accepted = verify(&world.instance, forged, NULL) == SUBDEG_OK;
        REQUIRE(is_true || !is_accepted, "seed %d in space %d", seed, number);
        accepted += is_accepted;
        refused += !is_true;
      }
    }
  }
  REQUIRE(accepted > 1000 && refused > 1000, "%d, %d", accepted, refused);
}

TEST(paths_exist_exactly_within_a_component) {
  int outcomes[SEARCH_SPACES][2] = {{0}};
  for (int seed = 0; seed < 4200; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(path_free) Path path = {0};
    SCOPED(json_release) json_t *document = NULL;
    Random random = {(uint64_t)seed};
    int from[TINY_MAX] = {0}, to[TINY_MAX] = {0};
    if (!world_build(&world, seed, space_number(seed)) || world.space.count < 2)
      continue;
    space_pick(&world.space, &random, from);
    space_pick(&world.space, &random, to);
    OK(find_path(&world.instance, from, to, &(PathOptions){AMPLE, 1000, .seed = (uint64_t)seed},
                 &path, &error));
    REQUIRE(!path.separation ==
                (space_component_of(&world.space, from) == space_component_of(&world.space, to)),
            "seed %d", seed);
    if (!path.separation) {
      tiny_replay(&world.space.tiny, from, to, &path.moves);
      OK(moves_to_json(&world.instance, from, to, &path.moves, &document, &error));
    }
    OK(verify(&world.instance, document ? document : path.separation, &error));
    outcomes[seed % SEARCH_SPACES][!path.separation]++;
  }
  for (int space = 0; space < SEARCH_SPACES; space++)
    REQUIRE(outcomes[space][true] > 100 && outcomes[space][false] > 10, "space %d: %d, %d", space,
            outcomes[space][true], outcomes[space][false]);
}

TEST(samples_are_valid_and_follow_their_seed) {
  int varied = 0;
  for (int seed = 0; seed < 600; seed++) {
    SCOPED(world_free) World world = {0};
    SCOPED(ints_free) Ints first = {0};
    SCOPED(ints_free) Ints again = {0};
    SampleOptions options = {(uint64_t)seed, .budget = UNLIMITED};
    if (!world_build(&world, seed, (SearchSpace){.rooms = seed % 3}) ||
        (!world.space.count && seed % 20))
      continue;
    if (!world.space.count) {
      FAILS(draw_sample(&world.instance, options, &first, &error), SUBDEG_LIMIT, "no timetable");
      continue;
    }
    OK(draw_sample(&world.instance, options, &first, &error));
    OK(draw_sample(&world.instance, options, &again, &error));
    EXPECT(space_component_of(&world.space, first.at) > 0);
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
  SCOPED(connectivity_free) Connectivity result = {0};
  SCOPED(path_free) Path path = {0};
  int from[TINY_MAX] = {0}, to[TINY_MAX] = {0};
  TRY(decide(&world->instance, AMPLE_STATES, &result, &document, error));
  space_timetable(&world->space, 0, from);
  space_timetable(&world->space, world->space.count - 1, to);
  return find_path(&world->instance, from, to, &(PathOptions){AMPLE, .max_moves = 1000}, &path,
                   error);
}

TEST(rooms_survive_allocation_failures) {
  for (int seed = 0, wanted = 1; wanted <= 2; seed++) {
    SCOPED(world_free) World world = {0};
    if (!world_build(&world, seed, (SearchSpace){.rooms = true}) ||
        world.space.components != wanted || world.space.count < 4 || world.space.count > 12)
      continue;
    survive_allocation_failures(decide_and_join, &world);
    wanted++;
  }
}
