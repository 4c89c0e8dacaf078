#include "cli/results/moves_needed.h"

#include "connectivity/rules/verdict.h"

static const Neighbourhood SMALLEST_FIRST[] = {MOVES_SINGLE, MOVES_SWAP, MOVES_KEMPE};

/* Rows use only earlier ones, and not those that --resume kept. */
static void carry_verdicts(Verdicts *verdicts) {
  for (Neighbourhood asked = 0; asked < NEIGHBOURHOOD_COUNT; asked++)
    for (Neighbourhood proved = 0; proved < NEIGHBOURHOOD_COUNT; proved++)
      if (verdicts->verdict[asked] == SUBDEG_UNKNOWN &&
          carries_over(verdicts->verdict[proved], (SearchSpace){proved, verdicts->rooms},
                       (SearchSpace){asked, verdicts->rooms}))
        verdicts->verdict[asked] = verdicts->verdict[proved];
}

/* Returns how many are listed with that verdict, and names them if `text` is not NULL. */
static int list_with(const Verdicts *verdicts, subdeg_verdict verdict, const char *label,
                     Text *text) {
  int count = 0;
  for (const Neighbourhood *own = SMALLEST_FIRST; own < SMALLEST_FIRST + NEIGHBOURHOOD_COUNT; own++)
    if (verdicts->is_listed[*own] && verdicts->verdict[*own] == verdict && (++count, text))
      text_printf(text, "%s%s", count == 1 ? label : "; ", NEIGHBOURHOODS[*own].moves);
  if (count && text)
    text_printf(text, ".");
  return count;
}

static const Neighbourhood *least_enough(const Verdicts *verdicts) {
  for (const Neighbourhood *own = SMALLEST_FIRST; own < SMALLEST_FIRST + NEIGHBOURHOOD_COUNT; own++)
    if (verdicts->is_listed[*own] && verdicts->verdict[*own] == SUBDEG_CONNECTED)
      return own;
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
  needs->none_enough += list_with(&verdicts, SUBDEG_DISCONNECTED, NULL, NULL) == listed;
  needs->infeasible += list_with(&verdicts, SUBDEG_INFEASIBLE, NULL, NULL) == listed;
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
  else if (list_with(verdicts, SUBDEG_DISCONNECTED, NULL, NULL) &&
           !list_with(verdicts, SUBDEG_UNKNOWN, NULL, NULL))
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
  (needs->instances == 1 ? describe_one : describe_many)(needs, text);
  text_printf(text, "\n");
}
