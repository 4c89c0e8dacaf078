/* Prints one row of `connectivity` as prose, with its meaning first and its proof after. */
#include "cli/results/verdict_prose.h"

#include "cli/output/console.h"
#include "cli/output/grid.h"
#include "cli/output/name_line.h"
#include "cli/output/side_by_side.h"
#include "formats/json/timetable_json.h"

#include <string.h>

long long timetables_in(const json_t *evidence) {
  return json_number_at(evidence, "sampled") +
         (long long)json_array_size(json_object_get(evidence, "given"));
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

static subdeg_status print_meaning(const Instance *instance, SearchSpace space, const json_t *row,
                                   subdeg_error *error) {
  SCOPED(text_free) Text words = {0};
  const char *moves = NEIGHBOURHOODS[space.neighbourhood].moves;
  if (json_says(row, "verdict", "connected"))
    text_printf(&words, "A search by %s can get from any timetable to any other%s.", moves,
                instance->fixed_by_user ? " that has the fixed vertices in the same slots" : "");
  else if (json_says(row, "verdict", "disconnected"))
    text_printf(&words, "A search by %s cannot reach every timetable, however long it runs.",
                moves);
  else if (json_says(row, "verdict", "infeasible"))
    text_printf(&words, "No search can succeed, because no timetable meets all the constraints.");
  else
    text_printf(&words, "A search by %s may or may not reach every timetable; neither is proved.",
                moves);
  TRY(MEMORY_STATUS(words, error));
  print_wrapped(words.at, 0, 0);
  return SUBDEG_OK;
}

/* A row's "stuck" lists the events again, and ends with a sentence on how they are stuck. */
static const char *last_sentence(const char *text) {
  for (const char *stop; (stop = strstr(text, ". "));)
    text = stop + strlen(". ");
  return text;
}

static subdeg_status print_separation(const Options *options, const Instance *instance,
                                      const json_t *row, subdeg_error *error) {
  SCOPED(ints_free) Ints events = {0};
  SCOPED(ints_free) Ints first = {0};
  SCOPED(ints_free) Ints second = {0};
  const json_t *pair = json_object_get(row, "timetables");
  TRY(document_vertices(row, "separating", instance, &events, error));
  TRY(timetable_from_json(instance, json_array_get(pair, 0), &first, error));
  TRY(timetable_from_json(instance, json_array_get(pair, 1), &second, error));
  sort_ints(events.at, events.count);
  printf("Two timetables are kept apart by %zu separating event%s:\n", COUNTED(events.count));
  TRY(print_side_by_side(options, instance, &events, first.at, second.at, error));
  if (json_object_get(row, "stuck"))
    print_wrapped(last_sentence(json_text_at(row, "stuck")), 0, 0);
  return SUBDEG_OK;
}

static subdeg_status print_both_timetables(const Options *options, const Instance *instance,
                                           const json_t *row, subdeg_error *error) {
  const json_t *pair = json_object_get(row, "timetables");
  if (!options->verbose) {
    puts("-v shows the whole timetables, and --figure draws them.");
    return SUBDEG_OK;
  }
  print_items(options, instance, "Separating events", json_object_get(row, "separating"));
  TRY(print_timetable(options, "The first timetable", instance, json_array_get(pair, 0), error));
  return print_timetable(options, "The second", instance, json_array_get(pair, 1), error);
}

static void print_exploration(const json_t *exploration) {
  const json_t *bound_holds = json_object_get(exploration, "diameter_bound_holds");
  print_space("Timetables", exploration);
  print_space("Colourings of H_G", json_object_get(exploration, "list_graph"));
  if (json_is_boolean(bound_holds))
    printf("The paper's bound on the diameter is %lld%s\n",
           json_number_at(exploration, "diameter_bound"),
           json_is_true(bound_holds) ? ", and holds." : ": this instance is a COUNTEREXAMPLE.");
}

static void print_advice(const Options *options, const Instance *instance, const json_t *row) {
  const json_t *advice = json_object_get(row, "enough");
  long long slots = json_number_at(advice, "extra_timeslots"),
            rooms = json_number_at(advice, "extra_rooms");
  /* More than doubling the slots is no advice that anyone could follow. */
  if (slots > 0 && (slots <= json_number_at(row, "timeslots") || options->verbose))
    printf("It would be connected with %lld more timeslot%s, open to all events.\n",
           COUNTED(slots));
  print_items(options, instance, "It would be connected if these were allowed (course@slot)",
              json_object_get(advice, "lift"));
  if (rooms > 0)
    printf("It would be connected with %lld more room%s, open to all events.\n", COUNTED(rooms));
}

subdeg_status print_verdict_prose(const Options *options, const Instance *instance,
                                  SearchSpace space, const json_t *row, subdeg_error *error) {
  /* --explore gives "disconnected" without two timetables. */
  bool is_separated =
      json_says(row, "verdict", "disconnected") && json_object_get(row, "separating");
  printf("%s: %s", json_text_at(row, "instance"), json_text_at(row, "verdict"));
  if (space.neighbourhood != MOVES_KEMPE)
    printf(" under %s", NEIGHBOURHOODS[space.neighbourhood].moves);
  putchar('\n');
  TRY(print_meaning(instance, space, row, error));
  if (is_separated)
    TRY(print_separation(options, instance, row, error));
  print_advice(options, instance, row);
  print_wrapped(json_text_at(row, "reason"), printf("Reason: "), 0);
  TRY(print_evidence(json_object_get(row, "evidence"), error));
  print_exploration(json_object_get(row, "exploration"));
  TRY(print_timetable(options, "A timetable", instance, json_object_get(row, "timetable"), error));
  if (is_separated)
    TRY(print_both_timetables(options, instance, row, error));
  print_items(options, instance, "Courses that remain", json_object_get(row, "remaining"));
  return SUBDEG_OK;
}
