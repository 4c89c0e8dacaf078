/* Ctrl-C, and the signals that mean the same. */
#ifndef CLI_OUTPUT_INTERRUPT_H
#define CLI_OUTPUT_INTERRUPT_H

#include <stdbool.h>

/* From now on a signal only sets a flag, so that finished work can be saved. A second one ends the
 * process. */
void defer_interrupts(void);
bool was_interrupted(void);

/* Dies of the deferred signal, if there was one, as shells expect. */
void obey_interrupt(void);

/* Names a half-written file to delete if a signal ends the process; NULL for none. */
void remove_on_interrupt(const char *path);

/* For a worker: its parent decides when it stops. */
void leave_interrupts_to_parent(void);

#endif
