/* The methods' times: a cactus plot of all, and a scatter plot of two. */
#include "cli/output/console.h"
#include "cli/results/solver_run.h"
#include "cli/study/gnuplot.h"
#include "cli/study/plots.h"

#include <math.h>
#include <string.h>

/* A curve is thinned to about so many points. More make it smoother, and the file larger. */
enum { CACTUS_POINTS = 400 };

enum { COLOURS = 7 }; /* of series_colour; later series are told apart by their dashes */
enum { PANEL_HEIGHT = 330, KEY_LINE_HEIGHT = 21 }; /* in pixels */

typedef struct {
  double fastest, slowest;
} Range;

/* Returns the time as a logarithmic axis can show it. */
static double include_time(Range *range, double seconds) {
  seconds = fmin(fmax(seconds, 1e-6), 1e9);
  *range = (Range){fmin(range->fastest, seconds), fmax(range->slowest, seconds)};
  return seconds;
}

static bool share_panel(const SolverSummary *a, const SolverSummary *b) {
  return a->is_warm == b->is_warm && a->encoding == b->encoding;
}

static bool is_same_solver(const SolverSummary *a, const SolverSummary *b) {
  size_t length = strcspn(a->name, " ");
  return length == strcspn(b->name, " ") && strncmp(a->name, b->name, length) == 0 &&
         !strstr(a->name, "(sequential)") == !strstr(b->name, "(sequential)");
}

/* A solver keeps its colour and dashes in every panel. */
static void choose_styles(const Study *study, int *style_of) {
  for (int i = 0, styles = 0; i < study->solver_count; i++) {
    int same = 0;
    while (!is_same_solver(&study->solvers[same], &study->solvers[i]))
      same++;
    style_of[i] = same < i ? style_of[same] : styles++;
  }
}

static void append_times(const SolverSummary *solver, int number, Range *range, Text *script) {
  text_printf(script, "$solver%d << END\n", number);
  size_t stride = solver->solved / CACTUS_POINTS + 1;
  for (size_t run = 0; run < solver->solved; run++) {
    double seconds = include_time(range, solver->seconds[run]);
    if (run % stride == 0 || run + 1 == solver->solved)
      text_printf(script, "%zu %g\n", run + 1, seconds);
  }
  text_printf(script, "END\n");
}

/* A panel is as wide as the instances that its methods ran on. */
static void begin_panel(const Study *study, const SolverSummary *kind, Text *script) {
  long long runs = 0;
  for (const SolverSummary *solver = study->solvers; solver < study->solvers + study->solver_count;
       solver++)
    runs = share_panel(solver, kind) && solver->runs > runs ? solver->runs : runs;
  text_printf(script, "set title \"%s, %s%s\" font ',15'\nset xrange [0:%lld]\nset xtics %s\nplot ",
              kind->encoding == NO_ENCODING ? "No encoding" : ENCODING_NAMES[kind->encoding],
              start_name(kind->is_warm), kind->is_warm ? ": " WARM_MEANING : "", runs + 1,
              runs < 10 ? "1" : "autofreq");
}

/* Draws the methods that have the start and the encoding of `kind`, and returns their number. */
static int append_panel(const Study *study, const SolverSummary *kind, const int *style_of,
                        Text *script) {
  int curves = 0;
  for (int i = 0; i < study->solver_count; i++) {
    const SolverSummary *solver = &study->solvers[i];
    if (!solver->solved || !share_panel(solver, kind))
      continue;
    if (curves++ == 0)
      begin_panel(study, kind, script);
    text_printf(script, "%s$solver%d with %s lw 2 dt %d lc rgb '%s' title ", curves > 1 ? ", " : "",
                i, solver->solved < 30 ? "linespoints pt 7 ps 0.4" : "lines",
                1 + style_of[i] / COLOURS, series_colour(style_of[i]));
    append_label(script, solver->name);
  }
  text_printf(script, "\n");
  return curves;
}

subdeg_status draw_cactus(const Study *study, Plots *plots, subdeg_error *error) {
  static const int encodings[] = {ENCODING_CORE, ENCODING_ORDER, ENCODING_AUTO, NO_ENCODING};
  SCOPED(text_free) Text script = {0};
  SCOPED(text_free) Text panels = {0};
  Range range = {INFINITY, 0};
  int style_of[MAX_SERIES], count = 0, most_curves = 0, longest_name = 0;
  choose_styles(study, style_of);
  for (int is_warm = 0; is_warm < 2; is_warm++)
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
      SolverSummary kind = {.is_warm = is_warm, .encoding = encodings[i]};
      int curves = append_panel(study, &kind, style_of, &panels);
      count += curves > 0;
      most_curves = max_int(most_curves, curves);
    }
  TRY(MEMORY_STATUS(panels, error));
  if (!count)
    return SUBDEG_OK;
  begin_plot(&script, "", "instances solved", "seconds per instance");
  for (int i = 0; i < study->solver_count; i++) {
    append_times(&study->solvers[i], i, &range, &script);
    longest_name = max_int(longest_name, (int)strlen(study->solvers[i].name));
  }
  /* The key stands to the right of each panel, and must fit there. */
  int panel_height = max_int(PANEL_HEIGHT, KEY_LINE_HEIGHT * (most_curves + 4));
  double right_margin = fmax(0.5, fmin(0.76, 0.91 - 0.0105 * longest_name));
  text_printf(&script,
              "set terminal svg size 760,%d noenhanced\nset rmargin at screen %g\n"
              "set key at graph 1.01,1\nset logscale y\nset format y '%%g'\n"
              "set yrange [%g:%g]\nset multiplot layout %d,1\n%sunset multiplot\n",
              count * panel_height, right_margin, range.fastest / 2, range.slowest * 2, count,
              panels.at);
  return finish_plot(plots, "cactus",
                     "Each method's finished runs, fastest first, in a panel for each encoding and "
                     "start. A curve that ends early met a limit, or was not chosen for the other "
                     "instances.",
                     &script, error);
}

/* Lists each distinct point once, with 0 for a run that is unsolved. */
static subdeg_status append_points(const Study *study, const SolverSummary *const pair[2],
                                   Text *script, Range *range, subdeg_error *error) {
  SCOPED(json_release) json_t *drawn = json_object();
  for (size_t row = 0; row < json_array_size(study->instances); row++) {
    const json_t *runs = json_object_get(json_array_get(study->instances, row), "runs");
    if (!json_object_get(runs, pair[0]->key) || !json_object_get(runs, pair[1]->key))
      continue;
    double times[2];
    for (int i = 0; i < 2; i++) {
      const json_t *entry = json_object_get(runs, pair[i]->key);
      times[i] = include_time(range, json_number_value(json_object_get(entry, "seconds")));
      times[i] = is_solved_in_time(entry) ? times[i] : 0;
    }
    char point[64];
    snprintf(point, sizeof point, "%.3g %.3g\n", times[0], times[1]);
    if (!json_object_get(drawn, point))
      text_printf(script, "%s", point);
    TRY(json_put(drawn, point, json_null(), error));
  }
  return SUBDEG_OK;
}

#define SCATTER_CAPTION                                                                            \
  "A point for each instance that both ran. Above the dashed line the first method is faster. "    \
  "An unsolved run lies on the grey line of its axis."

subdeg_status draw_scatter(const Study *study, const SolverSummary *const pair[2], Plots *plots,
                           subdeg_error *error) {
  SCOPED(text_free) Text script = {0};
  Range range = {INFINITY, 0};
  char title[160], labels[2][96];
  snprintf(title, sizeof title, "%s against %s", pair[0]->name, pair[1]->name);
  for (int i = 0; i < 2; i++)
    snprintf(labels[i], sizeof labels[i], "seconds, %s%s", pair[i]->name,
             pair[i]->is_warm ? " (warm)" : "");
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
                     pair[0]->is_warm || pair[1]->is_warm ? SCATTER_CAPTION " " WARM_NOTE
                                                          : SCATTER_CAPTION,
                     &script, error);
}
