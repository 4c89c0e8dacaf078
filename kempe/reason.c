#include "kempe/reason.h"

static void describe_steps(const Remainder *remainder, Text *reason) {
  static const char *const phrases[] = {
      [STEP_FORCED] = "%d forced course%s",
      [STEP_UNBLOCKABLE] = "%d unblockable course%s",
      [STEP_DOMINATED] = "%d dominated course%s",
      [STEP_MERGE] = "%d merged twin%s",
      [STEP_PIN] = "%d pin%s proved by the SAT solver",
      [STEP_ENUMERATED] = "%d part%s searched whole",
      [STEP_ANCHOR] = "%d anchored clique%s",
      [STEP_TIGHTEN] = "%d tightening%s proved by the SAT solver",
  };
  const char *between = " Steps: ";
  for (StepKind kind = 0; kind < COUNT_OF(phrases); kind++) {
    int count = count_steps(remainder, kind);
    if (!count)
      continue;
    text_printf(reason, "%s", between);
    text_printf(reason, phrases[kind], COUNTED(count));
    between = ", ";
  }
  text_printf(reason, "%s", *between == ',' ? "." : "");
}

static void describe_verdict(const Analysis *analysis, const Connectivity *result, Text *reason) {
  int slots = analysis->problem.instance->slots;
  if (result->argument == ARGUMENT_DEGENERACY)
    text_printf(reason,
                "Every slot is available, and p = %d > deg(G) = %d (the paper's Corollary 1).",
                slots, analysis->degeneracy);
  else if (result->argument == ARGUMENT_SUBDEGENERACY)
    text_printf(reason, "p = %d > subdeg = %d (the paper's Corollary 2).", slots,
                analysis->certificate.value);
  else if (result->argument == ARGUMENT_CASES)
    text_printf(reason, "Each placement of the fixed vertices was decided by itself.");
  else if (result->argument == ARGUMENT_CLOSED_CLASS)
    text_printf(reason,
                "On the separating events, exchanges reach only %d state%s from the first "
                "timetable, up to equal slots and twins. The second is not among them.",
                COUNTED(result->states));
  else if (result->verdict == SUBDEG_CONNECTED)
    text_printf(reason, "The reduction rules remove every course.");
  else if (result->verdict == SUBDEG_DISCONNECTED)
    text_printf(reason,
                "No exchanges join these two timetables, even on the separating events alone.");
  else if (result->argument == ARGUMENT_OVERFULL)
    text_printf(reason, "No timetable exists: these courses all conflict, and forced events leave "
                        "them fewer slots than lectures.");
  else if (result->argument == ARGUMENT_SAT)
    text_printf(reason, "No timetable exists, by the SAT solver's proof.");
  else
    text_printf(reason, "Not certified, which does not mean disconnected. %s",
                result->met_deadline       ? "The time limit was met."
                : result->timetables[0].at ? "No rule applies to what remains."
                                           : "No timetable was found.");
}

void describe_reason(const Analysis *analysis, const Connectivity *result, Text *reason) {
  describe_verdict(analysis, result, reason);
  describe_steps(&result->remainder, reason);
  if (analysis->problem.instance->chosen)
    text_printf(reason, " " FIXED_NOTE);
}
