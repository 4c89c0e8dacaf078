/* The table that both the search and the checker ask whether a rule may be used. */
#include "connectivity/rules/rule_table.h"

#include <limits.h>

const Rule RULES[] = {
    [STEP_FORCED] = {"forced", "%d forced course%s", .version = 1, .rooms = IF_SPARE},
    [STEP_UNBLOCKABLE] = {"unblockable", "%d unblockable course%s", .version = 1,
                          .rooms = IF_SPARE},
    [STEP_MERGE] = {"merge", "%d merged twin%s", .version = 1, .shortest_chain = 2,
                    .rooms = IF_SPARE},
    [STEP_PIN] = {"pin", "%d pin%s proved by the SAT solver", .version = 1, .rooms = IF_SPARE,
                  .is_one_way = true},
    [STEP_ENUMERATED] = {"enumerated", "%d part%s searched whole", .version = 1,
                         .rooms = IF_EITHER},
    [STEP_ANCHOR] = {"anchor", "%d anchored clique%s", .version = 2, .shortest_chain = INT_MAX,
                     .rooms = IF_SPARE},
    [STEP_TIGHTEN] = {"tighten", "%d tightening%s proved by the SAT solver", .version = 2,
                      .rooms = IF_SPARE},
    [STEP_DOMINATED] = {"dominated", "%d dominated course%s", .version = 2, .rooms = IF_SPARE},
    [STEP_SPARE_ROOMS] = {"spare-rooms", "%d assignment%s of home rooms", .version = 3,
                          .rooms = IF_BINDING},
    [STEP_ROOMY] = {"roomy", "%d course%s that can always find a room", .version = 3,
                    .rooms = IF_BINDING, .is_one_way = true},
    [STEP_YIELDING] = {"yielding", "%d group%s of courses that can always make way", .version = 3,
                       .rooms = IF_BINDING, .is_one_way = true},
};

bool rule_holds(const Remainder *remainder, StepKind kind) {
  const Rule *rule = &RULES[kind];
  bool suits_moves = move_rules(remainder->instance)->longest_chain >= rule->shortest_chain;
  bool suits_rooms =
      rule->rooms == IF_EITHER || rule->rooms == (remainder->rooms_bind ? IF_BINDING : IF_SPARE);
  return suits_moves && suits_rooms;
}

const Step *first_one_way_step(const Remainder *remainder) {
  for (size_t i = 0; i < remainder->step_count; i++)
    if (RULES[remainder->steps[i].kind].is_one_way)
      return &remainder->steps[i];
  return NULL;
}
