/* The plots of a study, as SVG. Starts as {0}. */
#ifndef CLI_STUDY_PLOTS_H
#define CLI_STUDY_PLOTS_H

#include "cli/study/study.h"

/* Each costs a run of gnuplot, and a page with more is no overview. */
enum { MAX_PLOTS = 40 };

typedef struct {
  char name[128]; /* safe as a file name */
  const char *caption;
  Text svg;
} Plot;

typedef struct {
  Plot at[MAX_PLOTS];
  int count;
} Plots;

/* Leaves out a plot that would have no data. `pair` is from study_find_pair. */
subdeg_status draw_plots(const Study *study, const SolverSummary *const pair[2], Plots *plots,
                         subdeg_error *error);
void plots_free(Plots *plots);

/* For the plots' own files. */
subdeg_status draw_sweeps(const Study *study, Plots *plots, subdeg_error *error);
subdeg_status draw_cactus(const Study *study, Plots *plots, subdeg_error *error);
subdeg_status draw_scatter(const Study *study, const SolverSummary *const pair[2], Plots *plots,
                           subdeg_error *error);
void begin_plot(Text *script, const char *title, const char *x_label, const char *y_label);
const char *series_colour(int index);
subdeg_status finish_plot(Plots *plots, const char *name, const char *caption, const Text *script,
                          subdeg_error *error);

#endif
