/* What all plots share, and the plots of gaps and of timeslots. */
#include "cli/study/plots.h"

#include "base/limits.h"
#include "cli/output/console.h"
#include "cli/study/gnuplot.h"

#include <ctype.h>
#include <math.h>

/* Okabe and Ito's palette, which colour-blind readers can tell apart. */
const char *series_colour(int index) {
  static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                        "#e69f00", "#56b4e9", "#000000"};
  return colours[(size_t)index % COUNT_OF(colours)];
}

void begin_plot(Text *script, const char *title, const char *x_label, const char *y_label) {
  text_printf(
      script,
      "set terminal svg size 760,420 dynamic noenhanced font 'sans-serif,13' background 'white'\n"
      "set border 3 lc rgb '#666666'\nset tics nomirror out\nset grid ytics lt 1 lc rgb '#e8e8e8'\n"
      "set rmargin at screen 0.76\nset key at screen 0.77,0.86 left top Left reverse samplen "
      "2\nset title ");
  append_label(script, title);
  text_printf(script, " font ',15'\nset xlabel ");
  append_label(script, x_label);
  text_printf(script, "\nset ylabel ");
  append_label(script, y_label);
  text_printf(script, "\n");
}

subdeg_status finish_plot(Plots *plots, const char *name, const char *caption, const Text *script,
                          subdeg_error *error) {
  if (plots->count == MAX_PLOTS)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "the study needs more than %d plots; report its families apart", MAX_PLOTS);
  Plot *plot = &plots->at[plots->count++];
  for (size_t i = 0; name[i] && i + 1 < sizeof plot->name; i++)
    plot->name[i] = (unsigned char)name[i] < 0x80 && isalnum(name[i]) ? name[i] : (char)'-';
  plot->caption = caption;
  return run_gnuplot(script, &plot->svg, error);
}

static const struct {
  const char *label, *colour;
  long long low, high;
} GAP_BINS[] = {
    {"gap 0", "#0072b2", 0, 0},
    {"gap 1", "#fdd49e", 1, 1},
    {"gap 2-3", "#fc8d59", 2, 3},
    {"gap 4-7", "#d7301f", 4, 7},
    {"gap 8+", "#7f0000", 8, MAX_EVENTS * 2LL},
    {"unsolved", "#bbbbbb", GAP_UNSOLVED, GAP_UNSOLVED},
};

static subdeg_status draw_gaps(const Study *study, Plots *plots, subdeg_error *error) {
  SCOPED(text_free) Text script = {0};
  begin_plot(&script, "Gap to the exact subdegeneracy", "share of instances (per cent)", "");
  text_printf(&script,
              "unset grid\nset lmargin at screen 0.2\nset xrange [0:100]\nset yrange "
              "[%d.5:0.5]\nset ytics scale 0 (",
              study->heuristic_count);
  for (int i = 0; i < study->heuristic_count; i++) {
    append_label(&script, study->heuristics[i].name);
    text_printf(&script, " %d%s", i + 1,
                i + 1 < study->heuristic_count ? ", " : ")\n$shares << END\n");
  }
  for (int i = 0; i < study->heuristic_count; i++) {
    const HeuristicSummary *heuristic = &study->heuristics[i];
    long long so_far = 0;
    text_printf(&script, "%d 0", i + 1);
    for (size_t bin = 0; bin < COUNT_OF(GAP_BINS); bin++) {
      for (size_t row = 0; row < json_array_size(study->instances); row++) {
        long long gap = study_gap(json_array_get(study->instances, row), heuristic->name);
        so_far += gap >= GAP_BINS[bin].low && gap <= GAP_BINS[bin].high;
      }
      text_printf(&script, " %g",
                  100.0 * (double)so_far / (double)(heuristic->solved + heuristic->unsolved));
    }
    text_printf(&script, "\n");
  }
  text_printf(&script, "END\nset style fill solid noborder\nplot ");
  for (size_t bin = 0; bin < COUNT_OF(GAP_BINS); bin++)
    text_printf(
        &script,
        "$shares using %zu:1:%zu:%zu:($1-0.36):($1+0.36) with boxxyerror lc rgb '%s' title '%s'%s",
        bin + 2, bin + 2, bin + 3, GAP_BINS[bin].colour, GAP_BINS[bin].label,
        bin + 1 < COUNT_OF(GAP_BINS) ? ", " : "\n");
  return finish_plot(
      plots, "gaps",
      "How far each heuristic is from the exact value. Instances that no solver finished are grey.",
      &script, error);
}

static subdeg_status draw_timeslots(const Study *study, Plots *plots, subdeg_error *error) {
  SCOPED(text_free) Text script = {0};
  SCOPED(json_release) json_t *drawn = json_object();
  long long most_slots = 0, most_value = 0;
  begin_plot(&script, "Subdegeneracy against timeslots", "timeslots p", "subdegeneracy");
  text_printf(&script, "$points << END\n-9 -9 0\n-9 -9 1\n"); /* no series may be empty */
  for (size_t row = 0; row < json_array_size(study->instances); row++) {
    const json_t *instance = json_array_get(study->instances, row);
    long long slots = json_number_at(instance, "timeslots"),
              value = json_number_at(instance, "subdegeneracy");
    char point[64];
    snprintf(point, sizeof point, "%lld %lld %d\n", slots, value,
             json_is_true(json_object_get(instance, "certified")));
    if (slots < 1 || slots > MAX_SLOTS || value < 0 || json_object_get(drawn, point))
      continue;
    TRY(json_put(drawn, point, json_null(), error));
    text_printf(&script, "%s", point);
    most_slots = slots > most_slots ? slots : most_slots;
    most_value = value > most_value ? value : most_value;
  }
  if (!most_slots)
    return SUBDEG_OK;
  text_printf(&script,
              "END\nset xrange [0:%g]\nset yrange [0:%g]\n"
              "plot x lc rgb '#666666' dt 2 title 'subdeg = p', "
              "$points using 1:($3 > 0 ? $2 : -9) pt 7 ps 0.6 lc rgb '%s' title 'certified', "
              "$points using 1:($3 > 0 ? -9 : $2) pt 2 ps 0.6 lc rgb '%s' title 'not certified'\n",
              1.1 * (double)most_slots + 1, 1.1 * fmax((double)most_value, (double)most_slots) + 1,
              series_colour(0), series_colour(1));
  return finish_plot(plots, "timeslots",
                     "Below the dashed line, p exceeds the subdegeneracy, which certifies "
                     "connectedness wherever a timetable exists.",
                     &script, error);
}

subdeg_status draw_plots(const Study *study, const SolverSummary *const pair[2], Plots *plots,
                         subdeg_error *error) {
  TRY(draw_gaps(study, plots, error));
  TRY(draw_sweeps(study, plots, error));
  TRY(draw_cactus(study, plots, error));
  if (pair[0])
    TRY(draw_scatter(study, pair, plots, error));
  return draw_timeslots(study, plots, error);
}

void plots_free(Plots *plots) {
  for (int i = 0; i < plots->count; i++)
    text_free(&plots->at[i].svg);
}
