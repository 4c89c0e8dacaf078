/* The rows of `connectivity` as a table, and their summary. */
#include "cli/results/verdict_table.h"

#include "cli/output/console.h"
#include "cli/results/verdict_prose.h"
#include "connectivity/connectivity.h"
#include "connectivity/reason.h"
#include "formats/json/document.h"
#include "formats/json/space_json.h"

#include <string.h>

static const char ADVICE_NOTE[] =
    "An instance would be connected with the slots or rooms to add, or else if some courses\n"
    "were allowed that many more slots in all. A run for one row alone names those.\n";

const char *model_note(bool with_rooms) {
  return with_rooms ? "Rooms and precedences are hard constraints here, unlike in the paper."
                    : "Rooms and precedences are outside the model, as in the paper.";
}

bool is_unknown(const json_t *row) {
  return json_says(row, "verdict", "unknown");
}

static bool has_rooms(const json_t *row) {
  return json_is_true(json_object_get(row, "rooms"));
}

static bool gives_advice(const json_t *row) {
  const json_t *advice = json_object_get(row, "enough");
  return json_number_at(advice, "extra_timeslots") > 0 || json_number_at(advice, "extra_rooms") > 0;
}

SearchSpace space_of_row(const json_t *row) {
  SearchSpace space = {0};
  read_space(row, &space, NULL);
  if (!json_object_get(row, "neighbourhood") &&
      json_says(json_object_get(row, "settings"), "moves", "single"))
    space.neighbourhood = MOVES_SINGLE;
  return space;
}

void end_instance(VerdictTally *tally) {
  count_moves_needed(&tally->needs, tally->verdicts);
  tally->verdicts = (Verdicts){0};
  tally->rows_so_far = 0;
}

static EvidenceKind kind_of_evidence(const json_t *evidence) {
  if (timetables_in(evidence) < 2)
    return TOO_FEW_SAMPLES;
  return json_number_at(evidence, "groups") > 1 ? SEVERAL_GROUPS : ONE_GROUP;
}

subdeg_status count_verdict(const json_t *row, void *verdict_tally) {
  VerdictTally *tally = verdict_tally;
  SearchSpace space = space_of_row(row);
  int verdict = SUBDEG_UNKNOWN;
  if (document_choice(row, "verdict", VERDICT_NAMES, &verdict, NULL) != SUBDEG_OK)
    verdict = SUBDEG_UNKNOWN;
  tally->by_verdict[verdict]++;
  tally->verdicts.rooms = space.rooms;
  tally->verdicts.is_listed[space.neighbourhood] = true;
  tally->verdicts.verdict[space.neighbourhood] = (subdeg_verdict)verdict;
  if (++tally->rows_so_far == tally->rows_per_instance)
    end_instance(tally);
  tally->by_paper +=
      json_says(row, "argument", "degeneracy") || json_says(row, "argument", "subdegeneracy");
  const json_t *evidence = json_object_get(row, "evidence");
  tally->by_rooms[has_rooms(row)]++;
  tally->has_advice |= gives_advice(row);
  tally->has_fixed |= strstr(json_text_at(row, "reason"), FIXED_NOTE) != NULL;
  if (evidence)
    tally->by_groups[kind_of_evidence(evidence)]++;
  if (result_status(row) != SUBDEG_OK)
    return result_status(row);
  bool lacks_diameter = json_object_get(row, "exploration") &&
                        json_number_at(json_object_get(row, "exploration"), "diameter") < 0;
  return is_unknown(row) || lacks_diameter ? SUBDEG_LIMIT : SUBDEG_OK;
}

void summarise_verdicts(const void *verdict_tally, Text *summary) {
  const VerdictTally *tally = verdict_tally;
  text_printf(summary,
              "%lld connected (%lld by the paper's corollaries), %lld disconnected, %lld "
              "infeasible, %lld unknown.\n",
              tally->by_verdict[SUBDEG_CONNECTED], tally->by_paper,
              tally->by_verdict[SUBDEG_DISCONNECTED], tally->by_verdict[SUBDEG_INFEASIBLE],
              tally->by_verdict[SUBDEG_UNKNOWN]);
  text_printf(summary, "Connected means that the moves lead from any timetable to any other.\n");
  if (tally->has_fixed)
    text_printf(summary, "%s\n", FIXED_NOTE);
  if (tally->has_advice)
    text_printf(summary, "%s", ADVICE_NOTE);
  if (tally->by_groups[TOO_FEW_SAMPLES] + tally->by_groups[ONE_GROUP] +
      tally->by_groups[SEVERAL_GROUPS])
    text_printf(
        summary,
        "Evidence on the unknown, which is no proof: %lld with all samples joined, %lld with "
        "several groups, %lld with too few samples.\n",
        tally->by_groups[ONE_GROUP], tally->by_groups[SEVERAL_GROUPS],
        tally->by_groups[TOO_FEW_SAMPLES]);
  if (tally->by_rooms[false] && tally->by_rooms[true])
    text_printf(summary, "Rooms and precedences count in %lld of these rows.\n",
                tally->by_rooms[true]);
  else
    text_printf(summary, "%s\n", model_note(tally->by_rooms[true]));
  describe_moves_needed(&tally->needs, summary);
}

static long long size_or_missing(const json_t *array) {
  return json_is_array(array) ? (long long)json_array_size(array) : -1;
}

/* Scripts read CSV, so it keeps the titles and the order of its first release. */
static const char *title_in(const Table *table, const char *for_people, const char *in_csv) {
  return table->format == TABLE_CSV ? in_csv : for_people;
}

static void tabulate_sizes(const json_t *row, Table *table) {
  table_number(table, "events", json_number_at(row, "events"));
  table_number(table, title_in(table, "slots", "p"), json_number_at(row, "timeslots"));
  table_number(table, "deg", json_number_at(row, "degeneracy"));
  table_number(table, "subdeg", json_number_at(row, "subdegeneracy"));
}

static void tabulate_answer(const json_t *row, VerdictColumns columns, Table *table) {
  if (columns.has_moves) {
    table->columns[table->next_column].width = (int)strlen("single");
    table_text(table, "moves", NEIGHBOURHOODS[space_of_row(row).neighbourhood].name);
  }
  table->columns[table->next_column].width = (int)strlen("disconnected");
  table_text(table, "verdict", json_text_at(row, "verdict"));
  table->columns[table->next_column].width = (int)strlen("subdegeneracy");
  table_text(table, title_in(table, "proved-by", "argument"),
             result_status(row) == SUBDEG_OK ? json_text_at(row, "argument")
                                             : json_text_at(row, "status"));
}

void tabulate_verdict(const json_t *row, VerdictColumns columns, Table *table) {
  const json_t *advice = json_object_get(row, "enough"),
               *exploration = json_object_get(row, "exploration");
  table_text(table, "instance", json_text_at(row, "instance"));
  if (table->format == TABLE_CSV) {
    tabulate_sizes(row, table);
    tabulate_answer(row, columns, table);
  } else {
    tabulate_answer(row, columns, table);
    tabulate_sizes(row, table);
  }
  if (columns.is_explored) {
    static const char *const keys[] = {"timetables", "components", "diameter"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
      table_number(table, keys[i], json_number_at(exploration, keys[i]));
  } else {
    table_number(table, "pins", json_number_at(json_object_get(row, "step_counts"), "pin"));
    table_number(table, title_in(table, "courses-left", "remaining"),
                 size_or_missing(json_object_get(row, "remaining")));
    table_number(table, "slots-to-add", json_number_at(advice, "extra_timeslots"));
    if (columns.has_rooms)
      table_number(table, "rooms-to-add", json_number_at(advice, "extra_rooms"));
    table_number(table, title_in(table, "or-slots-to-allow", "or-lifts"),
                 size_or_missing(json_object_get(advice, "lift")));
  }
  table_printf(table, "time", table->format == TABLE_CSV ? "%.3f" : "%5.2fs",
               json_number_value(json_object_get(row, "seconds")));
  if (!columns.is_explored) {
    table_number(table, title_in(table, "samples", "sampled"),
                 json_number_at(json_object_get(row, "evidence"), "sampled"));
    table_number(table, "groups", json_number_at(json_object_get(row, "evidence"), "groups"));
  }
}

subdeg_status show_verdict(const Options *options, const json_t *row, const Instance *alone,
                           Table *table, subdeg_error *error) {
  const ConnectivityOptions *connectivity = &options->connectivity;
  if (alone && options->format == TABLE_PLAIN && connectivity->moves.count == 1) {
    TRY(print_verdict_prose(options, alone, space_of_row(row), row, error));
    puts(model_note(has_rooms(row)));
    return SUBDEG_OK;
  }
  bool has_moves = connectivity->moves.count > 1 ||
                   (connectivity->moves.at[0] != MOVES_KEMPE && !connectivity->explore);
  tabulate_verdict(row,
                   (VerdictColumns){.is_explored = connectivity->explore,
                                    .has_moves = has_moves,
                                    .has_rooms = connectivity->rooms},
                   table);
  return table_end_row(table, error);
}
