/* Runs gnuplot as a child process, without a shell. */
#ifndef CLI_STUDY_GNUPLOT_H
#define CLI_STUDY_GNUPLOT_H

#include "base/memory.h"

/* Appends what the script draws. */
subdeg_status run_gnuplot(const Text *script, Text *drawing, subdeg_error *error);

/* Appends a quoted label. gnuplot can run commands, so all but harmless characters become _. */
void append_label(Text *script, const char *label);

#endif
