/* The gap against each parameter that a family was swept over. */
#include "cli/output/console.h"
#include "cli/study/gnuplot.h"
#include "cli/study/plots.h"

#include <math.h>
#include <string.h>

typedef struct {
  double x;
  const json_t *instance;
} Point;

static int compare_points(const void *left, const void *right) {
  double a = ((const Point *)left)->x, b = ((const Point *)right)->x;
  return (a > b) - (a < b);
}

static const char *family_of(const json_t *instance) {
  return json_text_at(json_object_get(instance, "parameters"), "family");
}

/* With `family` NULL, takes every instance and a key of the row itself. */
static size_t collect_points(const Study *study, const char *family, const char *key,
                             Point *points) {
  size_t count = 0;
  for (size_t row = 0; row < json_array_size(study->instances); row++) {
    const json_t *instance = json_array_get(study->instances, row);
    const json_t *x =
        json_object_get(family ? json_object_get(instance, "parameters") : instance, key);
    if (json_is_number(x) && fabs(json_number_value(x)) < 1e15 &&
        json_number_at(instance, "subdegeneracy") >= 0 &&
        (!family || strcmp(family_of(instance), family) == 0))
      points[count++] = (Point){json_number_value(x), instance};
  }
  qsort(points, count, sizeof(Point), compare_points);
  return count;
}

/* Returns the largest mean, or -1 if the heuristic ran on none of the points. */
static double append_means(Text *script, const Point *points, size_t count, const char *heuristic) {
  double largest = -1;
  for (size_t begin = 0, end = 0; begin < count; begin = end) {
    double sum = 0, rated = 0;
    for (; end < count && points[end].x <= points[begin].x; end++) {
      long long gap = study_gap(points[end].instance, heuristic);
      sum += gap > 0 ? (double)gap : 0;
      rated += gap >= 0;
    }
    if (rated > 0) {
      text_printf(script, "%.10g %g\n", points[begin].x, sum / rated);
      largest = fmax(largest, sum / rated);
    }
  }
  return largest;
}

static subdeg_status draw_sweep(const Study *study, const char *family, const char *key,
                                Plots *plots, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  SCOPED(text_free) Text script = {0};
  SCOPED(text_free) Text curves = {0};
  Point *points = POOL_ARRAY(&scratch, Point, json_array_size(study->instances));
  TRY(MEMORY_STATUS(scratch, error));
  size_t count = collect_points(study, family, key, points);
  if (count == 0 || points[0].x >= points[count - 1].x)
    return SUBDEG_OK;
  char title[128];
  snprintf(title, sizeof title, "Gap against %s%s%s", key, family ? ", family " : "",
           family ? family : "");
  begin_plot(&script, title, key, "mean gap");
  double highest = 1;
  for (int i = 0; i < study->heuristic_count; i++) {
    text_printf(&script, "$means%d << END\n", i);
    double largest = append_means(&script, points, count, study->heuristics[i].name);
    text_printf(&script, "END\n");
    if (largest < 0)
      continue;
    highest = fmax(highest, largest);
    /* Heuristics come in pairs, without and with the prefix step; a pair shares its colour. */
    int pair = i / 2, with_prefix = i % 2;
    int dashes = with_prefix ? 1 : 2, point_shape = 4 + 2 * (pair % 5) + with_prefix;
    text_printf(&curves, "%s$means%d with linespoints lw 2 dt %d pt %d ps 0.6 lc rgb '%s' title ",
                curves.length ? ", " : "", i, dashes, point_shape, series_colour(pair));
    append_label(&curves, study->heuristics[i].name);
  }
  TRY(MEMORY_STATUS(curves, error));
  text_printf(&script, "set xrange [%.10g:%.10g]\nset yrange [%g:%g]\nplot %s\n", points[0].x,
              points[count - 1].x, -0.03 * highest, 1.05 * highest, text_string(&curves));
  snprintf(title, sizeof title, "sweep-%s%s%s", family ? family : "", family ? "-" : "", key);
  return finish_plot(
      plots, title,
      "The mean over the solved instances at each value. Dashed lines are without the prefix step.",
      &script, error);
}

subdeg_status draw_sweeps(const Study *study, Plots *plots, subdeg_error *error) {
  SCOPED(json_release) json_t *families = json_object();
  int before = plots->count;
  for (size_t row = 0; row < json_array_size(study->instances); row++) {
    const json_t *instance = json_array_get(study->instances, row);
    const char *family = family_of(instance), *key;
    json_t *value;
    if (json_object_get(families, family))
      continue;
    TRY(json_put(families, family, json_null(), error));
    json_object_foreach(json_object_get(instance, "parameters"), key, value) {
      if (strcmp(key, "seed") != 0)
        TRY(draw_sweep(study, family, key, plots, error));
    }
  }
  /* Where nothing was swept, size takes the parameter's place. */
  if (plots->count == before)
    TRY(draw_sweep(study, NULL, "events", plots, error));
  return plots->count == before ? draw_sweep(study, NULL, "conflicts", plots, error) : SUBDEG_OK;
}
