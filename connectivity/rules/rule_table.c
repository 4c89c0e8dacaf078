#include "connectivity/rules/rule_table.h"

#include <limits.h>

const Rule RULES[] = {
    [STEP_FORCED] = {"forced", "%d forced course%s", 1, IF_SPARE, true, 1},
    [STEP_UNBLOCKABLE] = {"unblockable", "%d unblockable course%s", 1, IF_SPARE, true, 1},
    [STEP_MERGE] = {"merge", "%d merged twin%s", 2, IF_SPARE, true, 1},
    [STEP_PIN] = {"pin", "%d pin%s proved by the SAT solver", 1, IF_SPARE, false, 1},
    [STEP_ENUMERATED] = {"enumerated", "%d part%s searched whole", 1, IF_EITHER, true, 1},
    [STEP_ANCHOR] = {"anchor", "%d anchored clique%s", INT_MAX, IF_SPARE, true, 2},
    [STEP_TIGHTEN] = {"tighten", "%d tightening%s proved by the SAT solver", 1, IF_SPARE, true, 2},
    [STEP_DOMINATED] = {"dominated", "%d dominated course%s", 1, IF_SPARE, true, 2},
    [STEP_SPARE_ROOMS] = {"spare-rooms", "%d assignment%s of home rooms", 1, IF_BINDING, true, 3},
    [STEP_ROOMY] = {"roomy", "%d course%s that can always find a room", 1, IF_BINDING, false, 3},
    [STEP_YIELDING] = {"yielding", "%d group%s of courses that can always make way", 1, IF_BINDING,
                       false, 3},
};

bool rule_holds(const Remainder *remainder, StepKind kind) {
  const Rule *rule = &RULES[kind];
  return move_rules(remainder->instance)->longest_chain >= rule->shortest_chain &&
         (rule->rooms == IF_EITHER || (rule->rooms == IF_BINDING) == remainder->rooms_bind);
}

const Step *first_one_way_step(const Remainder *remainder) {
  for (size_t i = 0; i < remainder->step_count; i++)
    if (!RULES[remainder->steps[i].kind].keeps_apart)
      return &remainder->steps[i];
  return NULL;
}
