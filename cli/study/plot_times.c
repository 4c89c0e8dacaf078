/* The methods' times: a cactus plot of all, and a scatter plot of two. */
#include "cli/batch/worker.h"
#include "cli/output/console.h"
#include "cli/study/gnuplot.h"
#include "cli/study/plots.h"

#include <math.h>
#include <string.h>

enum { CACTUS_POINTS = 400, COLOURS = 7, KEY_LINES = 16 };

typedef struct {
  double fastest, slowest;
} Range;

/* Returns the time as a logarithmic axis can show it. */
static double include_time(Range *range, double seconds) {
  seconds = fmin(fmax(seconds, 1e-6), 1e9);
  *range = (Range){fmin(range->fastest, seconds), fmax(range->slowest, seconds)};
  return seconds;
}

/* Makes room in the key for many methods and for long names. */
static void fit_key(const Study *study, Text *script) {
  int longest = 0;
  for (int i = 0; i < study->solver_count; i++)
    longest = max_int(longest, (int)strlen(study->solvers[i].name));
  double edge = fmax(0.5, fmin(0.76, 0.91 - 0.0105 * longest));
  text_printf(script, "set rmargin at screen %g\nset key at screen %g,0.86\n", edge, edge + 0.01);
  if (study->solver_count > KEY_LINES)
    text_printf(script, "set terminal svg size 760,%d noenhanced\n",
                420 * study->solver_count / KEY_LINES);
}

subdeg_status draw_cactus(const Study *study, Plots *plots, subdeg_error *error) {
  SCOPED(text_free) Text script = {0};
  SCOPED(text_free) Text curves = {0};
  Range range = {INFINITY, 0};
  begin_plot(&script, "Solver times", "instances solved", "seconds per instance");
  fit_key(study, &script);
  for (int i = 0; i < study->solver_count; i++) {
    const SolverSummary *solver = &study->solvers[i];
    if (!solver->solved)
      continue;
    text_printf(&script, "$solver%d << END\n", i);
    for (size_t run = 0; run < solver->solved; run++) {
      double seconds = include_time(&range, solver->seconds[run]);
      if (run % (solver->solved / CACTUS_POINTS + 1) == 0 || run + 1 == solver->solved)
        text_printf(&script, "%zu %g\n", run + 1, seconds);
    }
    text_printf(&script, "END\n");
    text_printf(&curves, "%s$solver%d with %s lw 2 dt %d lc rgb '%s' title ",
                curves.length ? ", " : "", i,
                solver->solved < 30 ? "linespoints pt 7 ps 0.4" : "lines", 1 + i / COLOURS,
                series_colour(i));
    append_label(&curves, solver->name);
  }
  TRY(MEMORY_STATUS(curves, error));
  if (!curves.length)
    return SUBDEG_OK;
  text_printf(&script,
              "set logscale y\nset format y '%%g'\nset xrange [0:%zu]\nset yrange [%g:%g]\n",
              json_array_size(study->instances) + 1, range.fastest / 2, range.slowest * 2);
  text_printf(&script, "%splot %s\n", json_array_size(study->instances) < 10 ? "set xtics 1\n" : "",
              curves.at);
  return finish_plot(plots, "cactus",
                     "Each method's finished runs, fastest first. A curve that ends early met a "
                     "limit, or was not chosen for the other instances.",
                     &script, error);
}

/* Lists each distinct point once, with 0 for a run that is unsolved. */
static subdeg_status append_points(const Study *study, const SolverSummary *const pair[2],
                                   Text *script, Range *range, subdeg_error *error) {
  SCOPED(json_release) json_t *drawn = json_object();
  for (size_t row = 0; row < json_array_size(study->instances); row++) {
    const json_t *runs = json_object_get(json_array_get(study->instances, row), "runs");
    if (!json_object_get(runs, pair[0]->name) || !json_object_get(runs, pair[1]->name))
      continue;
    double times[2];
    for (int i = 0; i < 2; i++) {
      const json_t *entry = json_object_get(runs, pair[i]->name);
      times[i] = include_time(range, json_number_value(json_object_get(entry, "seconds")));
      times[i] = result_status(entry) == SUBDEG_OK ? times[i] : 0;
    }
    char point[64];
    snprintf(point, sizeof point, "%.3g %.3g\n", times[0], times[1]);
    if (!json_object_get(drawn, point))
      text_printf(script, "%s", point);
    TRY(json_put(drawn, point, json_null(), error));
  }
  return SUBDEG_OK;
}

subdeg_status draw_scatter(const Study *study, const SolverSummary *const pair[2], Plots *plots,
                           subdeg_error *error) {
  SCOPED(text_free) Text script = {0};
  Range range = {INFINITY, 0};
  char title[160], labels[2][96];
  snprintf(title, sizeof title, "%s against %s", pair[0]->name, pair[1]->name);
  for (int i = 0; i < 2; i++)
    snprintf(labels[i], sizeof labels[i], "seconds, %s", pair[i]->name);
  begin_plot(&script, title, labels[0], labels[1]);
  /* No series may be empty, so each gets a point outside the picture. */
  text_printf(&script, "$points << END\n1e-9 1e-9\n1e-9 0\n");
  TRY(append_points(study, pair, &script, &range, error));
  if (range.slowest == 0)
    return SUBDEG_OK;
  double low = pow(10, floor(log10(range.fastest / 1.2))), edge = 3 * range.slowest;
  text_printf(&script,
              "END\nedge = %g\nat(t) = t > 0 ? t : edge\nset logscale xy\nset format xy '%%g'\n"
              "set size square\nset grid xtics ytics\nset xrange [%g:1.4 * edge]\n"
              "set yrange [%g:1.4 * edge]\n"
              "set arrow from graph 0, first edge to edge, edge nohead lc rgb '#bbbbbb'\n"
              "set arrow from edge, graph 0 to edge, edge nohead lc rgb '#bbbbbb'\n"
              "plot x lc rgb '#666666' dt 2 title 'equal time', "
              "$points using ($1 * $2 > 0 ? $1 : 1e-9):(at($2)) pt 7 ps 0.5 lc rgb '%s' "
              "title 'both solved', "
              "$points using ($1 * $2 > 0 ? 1e-9 : at($1)):(at($2)) pt 2 ps 0.7 lc rgb '%s' "
              "title 'unsolved'\n",
              edge, low, low, series_colour(0), series_colour(1));
  return finish_plot(plots, "scatter",
                     "A point for each instance that both ran. Above the dashed line the first "
                     "method is faster. An unsolved run lies on the grey line of its axis.",
                     &script, error);
}
