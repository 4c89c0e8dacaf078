#include "cli/results/verdict_text.h"

#include "cli/output/console.h"
#include "cli/output/grid.h"
#include "cli/output/name_line.h"
#include "kempe/connectivity.h"
#include "model/json/document.h"
#include "model/json/timetable_json.h"

#include <string.h>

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

static long long timetables_in(const json_t *evidence) {
  return json_number_at(evidence, "sampled") +
         (long long)json_array_size(json_object_get(evidence, "given"));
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
  count_needs(&tally->needs, tally->verdicts);
  tally->verdicts = (Verdicts){0};
  tally->rows_so_far = 0;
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
  if (++tally->rows_so_far == tally->rows_an_instance)
    end_instance(tally);
  tally->by_paper +=
      json_says(row, "argument", "degeneracy") || json_says(row, "argument", "subdegeneracy");
  const json_t *evidence = json_object_get(row, "evidence");
  tally->by_model[has_rooms(row)]++;
  if (evidence)
    tally->by_groups[timetables_in(evidence) < 2 ? 0
                                                 : 1 + (json_number_at(evidence, "groups") > 1)]++;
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
  if (tally->by_groups[0] + tally->by_groups[1] + tally->by_groups[2])
    text_printf(
        summary,
        "Evidence on the unknown, which is no proof: %lld with all samples joined, %lld with "
        "several groups, %lld with too few samples.\n",
        tally->by_groups[1], tally->by_groups[2], tally->by_groups[0]);
  if (tally->by_model[false] && tally->by_model[true])
    text_printf(summary, "Rooms and precedences count in %lld of these rows.\n",
                tally->by_model[true]);
  else
    text_printf(summary, "%s\n", model_note(tally->by_model[true]));
  describe_needs(&tally->needs, summary);
}

/* Prints an array of names or of lifts, unless it is empty. */
static void print_items(const Options *options, const Instance *instance, const char *label,
                        const json_t *items) {
  SCOPED(name_line_free) NameLine line = {.options = options};
  for (size_t i = 0; i < json_array_size(items); i++) {
    const json_t *item = json_array_get(items, i);
    Name lift;
    snprintf(lift.text, sizeof lift.text, "%.700s@%.300s", json_text_at(item, "course"),
             slot_name(instance, (int)json_number_at(item, "slot") - instance->slot_base).text);
    name_line_add(&line, json_is_string(item) ? json_string_value(item) : lift.text);
  }
  if (json_array_size(items))
    name_line_print(&line, label);
}

static subdeg_status print_timetable(const Options *options, const char *label,
                                     const Instance *instance, const json_t *timetable,
                                     subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  if (!timetable)
    return SUBDEG_OK;
  TRY(timetable_from_json(instance, timetable, &slot_of, error));
  printf("%s:\n", label);
  return print_grid(options, instance, slot_of.at, error);
}

static void print_space(const char *label, const json_t *space) {
  if (!json_is_object(space))
    return;
  printf("%s: %lld, with %lld move%s, in %lld component%s; ", label,
         json_number_at(space, "timetables"), COUNTED(json_number_at(space, "moves")),
         COUNTED(json_number_at(space, "components")));
  if (json_number_at(space, "diameter") < 0)
    puts("no diameter within the time limit.");
  else
    printf("%s %lld.\n", json_number_at(space, "components") > 1 ? "largest diameter" : "diameter",
           json_number_at(space, "diameter"));
}

static subdeg_status print_evidence(const json_t *evidence, subdeg_error *error) {
  SCOPED(text_free) Text words = {0};
  const json_t *given = json_object_get(evidence, "given");
  long long sampled = json_number_at(evidence, "sampled"),
            groups = json_number_at(evidence, "groups");
  if (!evidence)
    return SUBDEG_OK;
  if (timetables_in(evidence) < 2) {
    printf("No evidence: it takes two timetables, and sampling found %lld.\n", sampled);
    return SUBDEG_OK;
  }
  text_printf(&words, "Evidence, not proof: %lld sampled", sampled);
  if (given)
    text_printf(&words, " and %zu given", json_array_size(given));
  if (groups == 1)
    text_printf(&words, " timetables form 1 group, joined by checked moves.");
  else
    text_printf(&words,
                " timetables form %lld groups, each joined by checked moves. A longer search may "
                "join the groups.",
                groups);
  text_printf(&words, " Samples are not uniform, and other timetables may lie apart.");
  TRY(MEMORY_STATUS(words, error));
  print_wrapped(words.at, 0, 0);
  for (size_t i = 0; groups > 1 && i < json_array_size(given); i++)
    printf("Group %lld has %s\n", json_number_at(json_array_get(given, i), "group"),
           json_text_at(json_array_get(given, i), "file"));
  return SUBDEG_OK;
}

static subdeg_status print_account(const Options *options, const Instance *instance,
                                   const json_t *row, subdeg_error *error) {
  const json_t *advice = json_object_get(row, "enough"), *pair = json_object_get(row, "timetables");
  const json_t *exploration = json_object_get(row, "exploration"),
               *bound_holds = json_object_get(exploration, "diameter_bound_holds");
  Neighbourhood moves = space_of_row(row).neighbourhood;
  printf("%s: %s%s%s\n", json_text_at(row, "instance"), json_text_at(row, "verdict"),
         moves == MOVES_KEMPE ? "" : " under ",
         moves == MOVES_KEMPE ? "" : NEIGHBOURHOODS[moves].moves);
  print_wrapped(json_text_at(row, "reason"), 0, 0);
  if (json_object_get(row, "stuck"))
    print_wrapped(json_text_at(row, "stuck"), 0, 0);
  TRY(print_evidence(json_object_get(row, "evidence"), error));
  print_space("Timetables", exploration);
  print_space("Colourings of H_G", json_object_get(exploration, "list_graph"));
  if (json_is_boolean(bound_holds))
    printf("The paper's bound on the diameter is %lld%s\n",
           json_number_at(exploration, "diameter_bound"),
           json_is_true(bound_holds) ? ", and holds." : ": this instance is a COUNTEREXAMPLE.");
  TRY(print_timetable(options, "A timetable", instance, json_object_get(row, "timetable"), error));
  print_items(options, instance, "Separating events", json_object_get(row, "separating"));
  TRY(print_timetable(options, "One timetable", instance, json_array_get(pair, 0), error));
  TRY(print_timetable(options, "The other", instance, json_array_get(pair, 1), error));
  print_items(options, instance, "Courses that remain", json_object_get(row, "remaining"));
  /* More than doubling the slots is no advice that anyone could follow. */
  long long extra = json_number_at(advice, "extra_timeslots");
  if (extra > 0 && (extra <= json_number_at(row, "timeslots") || options->verbose))
    printf("Enough to certify it: add %lld timeslot%s open to all events.\n", COUNTED(extra));
  print_items(options, instance, "Also enough: lift these unavailabilities (course@slot)",
              json_object_get(advice, "lift"));
  if (json_number_at(advice, "extra_rooms") > 0)
    printf("Enough to certify it: add %lld room%s open to all events.\n",
           COUNTED(json_number_at(advice, "extra_rooms")));
  puts(model_note(has_rooms(row)));
  return SUBDEG_OK;
}

static long long size_or_missing(const json_t *array) {
  return json_is_array(array) ? (long long)json_array_size(array) : -1;
}

void tabulate_verdict(const json_t *row, VerdictColumns columns, Table *table) {
  const json_t *advice = json_object_get(row, "enough"),
               *exploration = json_object_get(row, "exploration");
  table_text(table, "instance", json_text_at(row, "instance"));
  table_number(table, "events", json_number_at(row, "events"));
  table_number(table, "p", json_number_at(row, "timeslots"));
  table_number(table, "deg", json_number_at(row, "degeneracy"));
  table_number(table, "subdeg", json_number_at(row, "subdegeneracy"));
  if (columns.has_moves) {
    table->columns[table->next_column].width = (int)strlen("single");
    table_text(table, "moves", NEIGHBOURHOODS[space_of_row(row).neighbourhood].name);
  }
  table->columns[table->next_column].width = (int)strlen("disconnected");
  table_text(table, "verdict", json_text_at(row, "verdict"));
  table->columns[table->next_column].width = (int)strlen("subdegeneracy");
  table_text(table, "argument",
             result_status(row) == SUBDEG_OK ? json_text_at(row, "argument")
                                             : json_text_at(row, "status"));
  if (columns.is_explored) {
    static const char *const keys[] = {"timetables", "components", "diameter"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
      table_number(table, keys[i], json_number_at(exploration, keys[i]));
  } else {
    table_number(table, "pins", json_number_at(json_object_get(row, "step_counts"), "pin"));
    table_number(table, "remaining", size_or_missing(json_object_get(row, "remaining")));
    table_number(table, "slots-to-add", json_number_at(advice, "extra_timeslots"));
    if (columns.has_rooms)
      table_number(table, "rooms-to-add", json_number_at(advice, "extra_rooms"));
    table_number(table, "or-lifts", size_or_missing(json_object_get(advice, "lift")));
  }
  table_figure(table, "time", table->format == TABLE_CSV ? "%.3f" : "%5.2fs",
               json_number_value(json_object_get(row, "seconds")));
  if (!columns.is_explored) {
    table_number(table, "sampled", json_number_at(json_object_get(row, "evidence"), "sampled"));
    table_number(table, "groups", json_number_at(json_object_get(row, "evidence"), "groups"));
  }
}

subdeg_status show_verdict(const Options *options, const json_t *row, const Instance *alone,
                           Table *table, subdeg_error *error) {
  const KempeOptions *kempe = &options->kempe;
  if (alone && options->format == TABLE_PLAIN && kempe->move_count == 1)
    return print_account(options, alone, row, error);
  bool has_moves = kempe->move_count > 1 || (kempe->moves[0] != MOVES_KEMPE && !kempe->explore);
  tabulate_verdict(row, (VerdictColumns){kempe->explore, has_moves, kempe->rooms}, table);
  return table_end_row(table, error);
}
