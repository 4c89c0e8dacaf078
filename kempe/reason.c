#include "kempe/reason.h"

int count_steps(const Remainder *remainder, StepKind kind) {
  int count = 0;
  for (size_t i = 0; i < remainder->step_count; i++)
    count += remainder->steps[i].kind == kind;
  return count;
}

static void describe_steps(const Remainder *remainder, Text *reason) {
  static const char *const phrases[] = {
      [STEP_FORCED] = "%d forced course%s",
      [STEP_UNBLOCKABLE] = "%d unblockable course%s",
      [STEP_MERGE] = "%d merged twin%s",
      [STEP_PIN] = "%d pin%s proved by the SAT solver",
      [STEP_ENUMERATED] = "%d part%s searched whole",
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
                result->met_deadline ? "The time limit was met."
                                     : "What remains is beyond the pins and the enumeration, which "
                                       "take parts of up to 64 courses and slots.");
}

void describe_reason(const Analysis *analysis, const Connectivity *result, Text *reason) {
  describe_verdict(analysis, result, reason);
  describe_steps(&result->remainder, reason);
}
