/* A verdict as an SVG picture: its timetables by slot, with each event's part in the proof. */
#ifndef CLI_RESULTS_FIGURE_H
#define CLI_RESULTS_FIGURE_H

#include "model/json/document.h"

/* Draws the timetables of a checked certificate, or else `timetable`, which may be NULL. */
subdeg_status draw_verdict(const Instance *instance, const json_t *certificate,
                           const int *timetable, Text *svg, subdeg_error *error);

#endif
