/* A verdict as an SVG picture: its timetables by slot, with each event's part in the proof. */
#ifndef API_FIGURE_FIGURE_H
#define API_FIGURE_FIGURE_H

#include "formats/json/document.h"

/* Draws the timetables of a checked certificate, or else `timetable`, which may be NULL. */
subdeg_status draw_verdict(const Instance *instance, const json_t *certificate,
                           const int *timetable, Text *svg, subdeg_error *error);

#endif
