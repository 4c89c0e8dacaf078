/* Names the argument of a verdict, and says to which search spaces a verdict carries over. */
#include "connectivity/rules/verdict.h"

const char *const VERDICT_NAMES[] = {"unknown", "connected", "disconnected", "infeasible", NULL};
const char *const ARGUMENT_NAMES[] = {
    "none",        "degeneracy",    "subdegeneracy", "rules",
    "pins",        "enumeration",   "overfull",      "sat",
    "tightening",  "closed-class",  "cases",         "too-few-rooms",
    "spare-rooms", "without-rooms", "room-rules",    NULL};

Argument strongest_argument(const Remainder *remainder) {
  if (count_steps(remainder, STEP_PIN))
    return ARGUMENT_PINS;
  if (count_steps(remainder, STEP_ENUMERATED))
    return ARGUMENT_ENUMERATION;
  return count_steps(remainder, STEP_TIGHTEN) ? ARGUMENT_TIGHTENING : ARGUMENT_RULES;
}

Argument credited_argument(SearchSpace asked, const Remainder *proof, Argument own) {
  if (!asked.rooms || own == ARGUMENT_NONE)
    return own;
  if (!proof->instance->rooms.apply)
    return ARGUMENT_WITHOUT_ROOMS;
  if (!proof->step_count || proof->steps[0].kind == STEP_ENUMERATED)
    return own;
  return proof->steps[0].kind == STEP_SPARE_ROOMS ? ARGUMENT_SPARE_ROOMS : ARGUMENT_ROOM_RULES;
}

/* More moves keep "connected", fewer keep "disconnected", and rooms keep "infeasible". See "What
 * carries over" in docs/proofs/rooms.md. */
bool carries_over(subdeg_verdict verdict, SearchSpace proved, SearchSpace asked) {
  if (verdict == SUBDEG_CONNECTED)
    return proved.rooms == asked.rooms && is_subspace(proved, asked);
  if (verdict == SUBDEG_DISCONNECTED)
    return is_subspace(asked, proved);
  return verdict == SUBDEG_INFEASIBLE && asked.rooms >= proved.rooms;
}
