/* The rounds of a schedule, and the account of what each search has spent. */
#include "connectivity/schedule/schedule.h"

/* Efforts stop doubling here, where they are years, so that they cannot overflow. */
enum { LAST_DOUBLING = 30 };

static bool takes_part(const Schedule *schedule, int number) {
  const Search *search = &schedule->searches[number];
  return (search->shows & schedule->wanted) && (!search->holds || search->holds(schedule->state));
}

bool can_take_turn(const Schedule *schedule, int number) {
  const Search *search = &schedule->searches[number];
  return !is_closed(schedule, number) && takes_part(schedule, number) &&
         (!search->is_ready || search->is_ready(schedule->state));
}

bool can_go_on(const Schedule *schedule) {
  if (schedule->is_answered(schedule->state))
    return false;
  for (int number = 0; number < schedule->count; number++)
    if (can_take_turn(schedule, number))
      return true;
  return false;
}

/* The efforts of all rounds so far, less what the search has spent. */
static long long ticks_due(const Schedule *schedule, int number) {
  const Search *search = &schedule->searches[number];
  long long efforts = (2LL << schedule->round) - 1;
  if (schedule->round < search->first_round)
    return 0;
  return efforts * search->first_effort * TICKS_A_UNIT - schedule->record[number].ticks;
}

static subdeg_status give_turn(Schedule *schedule, int number, Budget budget, subdeg_error *error) {
  long long due = ticks_due(schedule, number), before = ticks_so_far(budget);
  if (due <= 0)
    return SUBDEG_OK;
  Turn turn = {.budget = portion_of(with_overdraft(budget), due)};
  TRY(schedule->searches[number].take_turn(schedule->state, &turn, error));
  schedule->record[number].ticks += ticks_so_far(budget) - before;
  /* A search that the end of the run cut short has not found out that it can do no more. */
  if (!is_stopped(budget))
    schedule->record[number].closed_because = turn.closed_because;
  return SUBDEG_OK;
}

subdeg_status run_schedule(Schedule *schedule, Budget budget, subdeg_error *error) {
  while (can_go_on(schedule) && !is_spent(budget)) {
    if (can_take_turn(schedule, schedule->next))
      TRY(give_turn(schedule, schedule->next, budget, error));
    schedule->next = (schedule->next + 1) % schedule->count;
    schedule->round += schedule->next == 0 && schedule->round < LAST_DOUBLING;
  }
  return SUBDEG_OK;
}

void list_endings(const Schedule *schedule, Endings *endings) {
  bool is_running = can_go_on(schedule);
  for (int number = 0; number < schedule->count; number++) {
    const Search *search = &schedule->searches[number];
    const char *reason = schedule->record[number].closed_because;
    bool is_told = reason ? *reason != '\0' : is_running && takes_part(schedule, number);
    if (!is_told || !search->name || !(search->shows & SHOWS_A_VERDICT))
      continue;
    endings->at[endings->count].name = search->name;
    endings->at[endings->count++].closed_because = reason;
  }
}
