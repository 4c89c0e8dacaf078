/* Finds the smallest neighbourhood that is proved to connect each instance, and says so. */
#include "cli/results/moves_needed.h"

#include "connectivity/rules/verdict.h"

static const Neighbourhood SMALLEST_FIRST[] = {MOVES_SINGLE, MOVES_SWAP, MOVES_KEMPE};

/* Fills an unknown from a proof in another neighbourhood. The rows themselves do that only from
 * earlier rows, and not from those that --resume kept. */
static void carry_verdicts(Verdicts *verdicts) {
  for (Neighbourhood asked = 0; asked < NEIGHBOURHOOD_COUNT; asked++)
    for (Neighbourhood proved = 0; proved < NEIGHBOURHOOD_COUNT; proved++)
      if (verdicts->verdict[asked] == SUBDEG_UNKNOWN &&
          carries_over(verdicts->verdict[proved], (SearchSpace){proved, verdicts->rooms},
                       (SearchSpace){asked, verdicts->rooms}))
        verdicts->verdict[asked] = verdicts->verdict[proved];
}

static bool has_verdict(const Verdicts *verdicts, Neighbourhood moves, subdeg_verdict verdict) {
  return verdicts->is_listed[moves] && verdicts->verdict[moves] == verdict;
}

static int count_with(const Verdicts *verdicts, subdeg_verdict verdict) {
  int count = 0;
  for (Neighbourhood moves = 0; moves < NEIGHBOURHOOD_COUNT; moves++)
    count += has_verdict(verdicts, moves, verdict);
  return count;
}

/* Appends the label and the neighbourhoods with that verdict, unless there are none. */
static void list_with(const Verdicts *verdicts, subdeg_verdict verdict, const char *label,
                      Text *text) {
  int count = 0;
  for (int i = 0; i < NEIGHBOURHOOD_COUNT; i++)
    if (has_verdict(verdicts, SMALLEST_FIRST[i], verdict)) {
      text_printf(text, "%s%s", count ? "; " : label, NEIGHBOURHOODS[SMALLEST_FIRST[i]].moves);
      count++;
    }
  if (count)
    text_printf(text, ".");
}

/* The smallest neighbourhood that is proved to connect the instance, or NULL. */
static const Neighbourhood *least_enough(const Verdicts *verdicts) {
  for (int i = 0; i < NEIGHBOURHOOD_COUNT; i++)
    if (has_verdict(verdicts, SMALLEST_FIRST[i], SUBDEG_CONNECTED))
      return &SMALLEST_FIRST[i];
  return NULL;
}

void count_moves_needed(MovesNeeded *needs, Verdicts verdicts) {
  int listed = 0;
  for (int i = 0; i < NEIGHBOURHOOD_COUNT; i++)
    listed += verdicts.is_listed[i];
  if (listed < 2)
    return;
  carry_verdicts(&verdicts);
  needs->last = verdicts;
  needs->instances++;
  needs->none_enough += count_with(&verdicts, SUBDEG_DISCONNECTED) == listed;
  needs->infeasible += count_with(&verdicts, SUBDEG_INFEASIBLE) == listed;
  if (least_enough(&verdicts))
    needs->least_enough[*least_enough(&verdicts)]++;
}

static void describe_one(const MovesNeeded *needs, Text *text) {
  const Verdicts *verdicts = &needs->last;
  const Neighbourhood *enough = least_enough(verdicts);
  if (needs->infeasible)
    text_printf(text, "No moves can help your search, as there is no timetable.");
  else if (!enough)
    text_printf(text, "None of these moves is %senough for your search.",
                needs->none_enough ? "" : "proved ");
  else if (count_with(verdicts, SUBDEG_DISCONNECTED) && !count_with(verdicts, SUBDEG_UNKNOWN))
    text_printf(text, "Your search needs %s.", NEIGHBOURHOODS[*enough].moves);
  else
    text_printf(text, "For your search, %s are enough.", NEIGHBOURHOODS[*enough].moves);
  list_with(verdicts, SUBDEG_DISCONNECTED, " Not enough: ", text);
  list_with(verdicts, SUBDEG_UNKNOWN, " Unknown: ", text);
}

static void describe_many(const MovesNeeded *needs, Text *text) {
  long long open = needs->instances - needs->none_enough - needs->infeasible;
  text_printf(text, "The least that is proved enough for your search:");
  for (const Neighbourhood *own = SMALLEST_FIRST; own < SMALLEST_FIRST + NEIGHBOURHOOD_COUNT;
       own++) {
    open -= needs->least_enough[*own];
    if (needs->last.is_listed[*own] || needs->least_enough[*own])
      text_printf(text, " %s on %lld,", NEIGHBOURHOODS[*own].moves, needs->least_enough[*own]);
  }
  text_printf(text, " of %lld instances. None is enough on %lld, and %lld remain%s open.",
              needs->instances, needs->none_enough, open, open == 1 ? "s" : "");
}

void describe_moves_needed(const MovesNeeded *needs, Text *text) {
  if (!needs->instances)
    return;
  if (needs->instances == 1)
    describe_one(needs, text);
  else
    describe_many(needs, text);
  text_printf(text, "\n");
}
