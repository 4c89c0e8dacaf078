/* Which option stands under which heading. It goes to the first group that names it. */
#include "cli/help_groups.h"

#include <string.h>

static const char COMMON[] = "Common options";

const HelpGroup HELP_GROUPS[] = {
    {COMMON, COMPARE, .names = {"solver", "heuristics", "cold", "timeslots", "time-limit", "json"}},
    {COMMON, SOLVE, .names = {"explain", "certificate", "solver", "timeslots", "fixed", "json"}},
    {COMMON, VERIFY, .names = {"timeslots", "fixed", "room-count", "rooms", "write-cnf", "json"}},
    {COMMON, FEASIBLE, .names = {"before", "before-file", "fixed", "json"}},
    {COMMON, EXPORT, .names = {"to", "bound", "output", "encoding"}},
    {COMMON, DECODE | SCORE, .names = {"timeslots", "fixed", "json"}},
    {COMMON, GENERATE, .names = {"seed", "count", "output"}},
    {COMMON, REPORT, .names = {"output", "pair", "format", "json"}},
    {COMMON, CONNECTIVITY,
     .names = {"moves", "rooms", "room-count", "timeslots", "time-limit", "certificate", "figure",
               "json"}},
    {COMMON, RECONFIGURE,
     .names = {"moves", "rooms", "room-count", "timeslots", "time-limit", "output", "json"}},
    {COMMON, SAMPLE, .names = {"count", "seed", "output", "rooms", "room-count", "timeslots"}},
    {COMMON, INSPECT, .names = {"input-format", "student-column", "course-column", "json"}},

    {"Solvers", COMPARE | SOLVE, .names = {"command", "encoding", "cardinality", "cold", "warm"}},
    {"What is written", EXPORT,
     .names = {"cardinality", "plain", "before", "before-file", "room-count"}},
    {"The shape of the instances", GENERATE,
     .names = {"vertices", "density", "fixed-share", "colours", "unavailable", "courses", "days",
               "periods", "leaves"}},
    {"Evidence for an unknown verdict", CONNECTIVITY,
     .names = {"samples", "solution", "solution-format", "evidence", "proof-time"}},
    {"Exploring a tiny instance", CONNECTIVITY, .names = {"explore", "output"}},
    {"Limits", EVERY,
     .names = {"time-limit", "work-limit", "memory-limit", "max-states", "max-moves",
               "max-input-size"}},
    {"Random choices", EVERY, .names = {"seed"}},
    {"Many instances", BATCH, .names = {"jobs", "shard", "resume"}},

    {"Slots, lectures and fixed vertices", READING, .is_about_input = true,
     .names = {"timeslots", "slot-names", "first-slot", "lectures", "unavailable", "fixed",
               "fixed-file"}},
    {"Reading a file", READING, .is_about_input = true,
     .names = {"input-format", "solution-format", "skip-lines", "crs", "ignore-counts"}},
    {"Reading a table", READING, .is_about_input = true,
     .names = {"separator", "header", "row-names", "student-column", "course-column",
               "student-separator", "course-separator", "edge-columns", "count-column",
               "empty-cells"}},

    {"Output", EVERY,
     .names = {"certificate", "json", "format", "progress", "quiet", "verbose", "help"}},
    /* Takes what no group names, so that a new option is never hidden. */
    {"Other options", EVERY, .names = {NULL}},
    {0},
};

/* Counts from 0; -1 if the group does not name it. */
static int position_in(const HelpGroup *group, const Option *option) {
  for (int i = 0; group->names[i]; i++)
    if (strcmp(group->names[i], option->name) == 0)
      return i;
  return group->names[0] ? -1 : 0;
}

static const HelpGroup *group_of(const Option *option, CommandBit command) {
  const HelpGroup *group = HELP_GROUPS;
  while (group->heading && !((group->commands & command) && position_in(group, option) >= 0))
    group++;
  return group;
}

static bool is_shown(const HelpGroup *group, unsigned commands, const Option *option) {
  for (const Command *command = COMMANDS; command->name; command++)
    if ((commands & option->commands & command->bit) && group_of(option, command->bit) == group)
      return true;
  return false;
}

/* The next after `previous` with that position in the group. Options may share a name, and all
 * share position 0 in the group that takes the rest. */
static const Option *next_at_position(const HelpGroup *group, unsigned commands, int position,
                                      const Option *previous) {
  for (const Option *option = next_option(previous); option; option = next_option(option))
    if (position_in(group, option) == position && is_shown(group, commands, option))
      return option;
  return NULL;
}

const Option *next_in_group(const HelpGroup *group, unsigned commands, const Option *previous) {
  int position = previous ? position_in(group, previous) : 0;
  const Option *next = next_at_position(group, commands, position, previous);
  while (!next && position + 1 < MOST_NAMES_IN_A_GROUP)
    next = next_at_position(group, commands, ++position, NULL);
  return next;
}
