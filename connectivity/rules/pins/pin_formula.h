/* "Some timetable is stuck": a rival holds the slot, and no known way brings the pin nearer.
 * Unsatisfiable proves the pin. docs/proofs/pins.md explains each group of clauses. */
#ifndef CONNECTIVITY_RULES_PINS_PIN_FORMULA_H
#define CONNECTIVITY_RULES_PINS_PIN_FORMULA_H

#include "connectivity/rules/pins/way.h"
#include "encode/cnf.h"

/* Two ways are built in: a holder of the slot steps to a free one; or a rival exchanges with
 * another slot, after the courses there that have a free slot have stepped to it. */
subdeg_status encode_stuck_timetable(const Window *window, const Pin *pin, Cnf *cnf,
                                     subdeg_error *error);

/* Excludes the timetables in which `way` works. SUBDEG_CHECK_FAILED if it is no way. */
subdeg_status exclude_way(const Window *window, const Pin *pin, const Way *way, Cnf *cnf,
                          subdeg_error *error);

/* The formula of a pin step that lists these ways. Checks each way. */
subdeg_status rebuild_pin_formula(const Window *window, const Pin *pin, const Ways *ways, Cnf *cnf,
                                  subdeg_error *error);

#endif
