/* Fills a table with the courses of each slot, on as many lines as they need. */
#include "cli/output/grid.h"

#include "cli/output/table.h"

#include <string.h>

/* The days share the width. With more days than this, a column would be too narrow for a name, and
 * each slot gets a row instead. */
enum { GRID_WIDTH = 80, MOST_DAYS = 14 };

/* Without --verbose. More shows more of a timetable, and pushes the verdict off the screen. */
enum { LINES_PER_PERIOD = 4, ROWS_SHOWN = 60 };

typedef struct {
  const Instance *instance;
  int days, periods; /* one day if the instance has none */
  int most_lines;
  Lists courses; /* by slot */
  Ints shown;    /* by slot: how many of them */
  Table table;
} Grid;

static void grid_free(Grid *grid) {
  lists_free(&grid->courses);
  ints_free(&grid->shown);
  table_free(&grid->table);
}

static int unshown(const Grid *grid, int slot) {
  return slot < grid->instance->slots ? lists_length(&grid->courses, slot) - grid->shown.at[slot]
                                      : 0;
}

/* Takes as many of the slot's courses as fit on one line of its cell. */
static void fill_cell(Grid *grid, int slot, Text *cell) {
  size_t width = (size_t)(GRID_WIDTH / grid->days - 2);
  for (; unshown(grid, slot); grid->shown.at[slot]++) {
    Name name =
        course_name(grid->instance,
                    grid->courses.items[grid->courses.start[slot] + (size_t)grid->shown.at[slot]]);
    if (cell->length && cell->length + 1 + strlen(name.text) > width)
      return;
    text_printf(cell, strchr(name.text, ' ') ? "%s\"%s\"" : "%s%s", cell->length ? " " : "",
                name.text);
  }
}

static subdeg_status add_line(Grid *grid, int period, int line, bool *has_more,
                              subdeg_error *error) {
  bool has_days = grid->days > 1;
  const Instance *instance = grid->instance;
  if (instance->slot_names.count)
    table_text(&grid->table, "slot", line ? " " : slot_name(instance, period).text);
  else
    table_printf(&grid->table, has_days ? "period" : "slot", line ? " " : "%d",
                 period + instance->slot_base + instance->slot_shift);
  *has_more = false;
  for (int day = 0; day < grid->days; day++) {
    SCOPED(text_free) Text cell = {0};
    int slot = day * grid->periods + period;
    char title[32];
    if (line < grid->most_lines)
      fill_cell(grid, slot, &cell);
    else if (unshown(grid, slot))
      text_printf(&cell, "(%d more)", unshown(grid, slot));
    TRY(MEMORY_STATUS(cell, error));
    *has_more |= line < grid->most_lines && unshown(grid, slot);
    snprintf(title, sizeof title, has_days ? "day %d" : "events", day + instance->slot_shift);
    table_text(&grid->table, title, cell.length ? cell.at : line ? " " : "-");
  }
  return table_end_row(&grid->table, error);
}

subdeg_status print_grid(const Options *options, const Instance *instance, const int *slot_of,
                         subdeg_error *error) {
  SCOPED(ints_free) Ints pairs = {0};
  SCOPED(grid_free)
  Grid grid = {.instance = instance,
               .days = 1,
               .periods = instance->slots,
               .most_lines = options->verbose ? MAX_EVENTS : LINES_PER_PERIOD,
               .table = {.out = stdout}};
  if (!instance->slot_names.count && instance->periods_per_day &&
      instance->slots <= MOST_DAYS * instance->periods_per_day) {
    grid.periods = instance->periods_per_day;
    grid.days = (instance->slots - 1) / grid.periods + 1;
  }
  for (int event = 0; event < instance_events(instance); event++)
    ints_push_pair(&pairs, slot_of[event], graph_node(&instance->conflicts, event));
  TRY(lists_from_pairs(instance->slots, &pairs, &grid.courses, error));
  TRY(ints_reset(&grid.shown, (size_t)instance->slots, error));
  int rows = 0;
  for (int period = 0; period < grid.periods; period++) {
    bool is_unused_slot = grid.days == 1 && !unshown(&grid, period);
    if (is_unused_slot)
      continue;
    rows++;
    bool has_more = rows <= ROWS_SHOWN || options->verbose;
    for (int line = 0; has_more; line++)
      TRY(add_line(&grid, period, line, &has_more, error));
  }
  table_finish(&grid.table);
  if (rows > ROWS_SHOWN && !options->verbose)
    printf("... and %d more row%s (-v shows all)\n", COUNTED(rows - ROWS_SHOWN));
  return SUBDEG_OK;
}
