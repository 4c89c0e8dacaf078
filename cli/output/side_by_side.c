/* A table of courses, with their slots in each of two timetables. */
#include "cli/output/side_by_side.h"

#include "cli/output/table.h"

#include <string.h>

/* More rows show more of a large set, and push the verdict off the screen. */
enum { ROWS_SHOWN = 12 };

typedef struct {
  const Instance *instance;
  const Ints *events;
  const int *timetables[2];
  int course;    /* of the present row */
  Ints slots[2]; /* of its events in each timetable, increasing */
  Table table;
} Comparison;

static void comparison_free(Comparison *comparison) {
  ints_free(&comparison->slots[0]);
  ints_free(&comparison->slots[1]);
  table_free(&comparison->table);
}

/* Reads the course whose events start at `*next`, and moves past them. */
static subdeg_status read_course(Comparison *comparison, size_t *next, subdeg_error *error) {
  const Graph *graph = &comparison->instance->conflicts;
  const Ints *events = comparison->events;
  size_t first = *next;
  comparison->course = graph_node(graph, events->at[first]);
  while (*next < events->count && graph_node(graph, events->at[*next]) == comparison->course)
    ++*next;
  for (int side = 0; side < 2; side++) {
    Ints *slots = &comparison->slots[side];
    TRY(ints_reset(slots, *next - first, error));
    for (size_t i = 0; i < slots->count; i++)
      slots->at[i] = comparison->timetables[side][events->at[first + i]];
    sort_ints(slots->at, slots->count);
  }
  return SUBDEG_OK;
}

static bool is_placed_alike(const Comparison *comparison) {
  const Ints *slots = comparison->slots;
  return memcmp(slots[0].at, slots[1].at, slots[0].count * sizeof(int)) == 0;
}

static bool has_days(const Instance *instance) {
  return !instance->slot_names.count && instance->periods_per_day &&
         instance->periods_per_day < instance->slots;
}

static void append_slots(const Instance *instance, const Ints *slots, Text *cell) {
  for (size_t i = 0; i < slots->count; i++) {
    int slot = slots->at[i];
    text_printf(cell, "%s", i ? ", " : "");
    if (has_days(instance))
      text_printf(cell, "%d/%d", slot / instance->periods_per_day + instance->slot_shift,
                  slot % instance->periods_per_day + instance->slot_shift);
    else
      text_printf(cell, "%s", slot_name(instance, slot).text);
  }
}

static subdeg_status add_row(Comparison *comparison, subdeg_error *error) {
  static const char *const by_slot[] = {"slot in the first", "in the second"};
  static const char *const by_day[] = {"day/period in the first", "in the second"};
  const Instance *instance = comparison->instance;
  table_text(&comparison->table, instance->has_lectures ? "course" : "event",
             course_name(instance, comparison->course).text);
  for (int side = 0; side < 2; side++) {
    SCOPED(text_free) Text cell = {0};
    append_slots(instance, &comparison->slots[side], &cell);
    TRY(MEMORY_STATUS(cell, error));
    table_text(&comparison->table, (has_days(instance) ? by_day : by_slot)[side],
               text_string(&cell));
  }
  return table_end_row(&comparison->table, error);
}

subdeg_status print_side_by_side(const Options *options, const Instance *instance,
                                 const Ints *events, const int *first, const int *second,
                                 subdeg_error *error) {
  static const bool different_then_alike[] = {false, true};
  SCOPED(comparison_free)
  Comparison comparison = {.instance = instance,
                           .events = events,
                           .timetables = {first, second},
                           .table = {.out = stdout}};
  int rows = 0;
  for (size_t pass = 0; pass < COUNT_OF(different_then_alike); pass++)
    for (size_t next = 0; next < events->count;) {
      TRY(read_course(&comparison, &next, error));
      if (is_placed_alike(&comparison) != different_then_alike[pass])
        continue;
      if (++rows <= ROWS_SHOWN || options->verbose)
        TRY(add_row(&comparison, error));
    }
  table_finish(&comparison.table);
  if (rows > ROWS_SHOWN && !options->verbose)
    printf("... and %d more row%s (-v shows all)\n", COUNTED(rows - ROWS_SHOWN));
  return SUBDEG_OK;
}
