/* How a file is read, and how else it could be. */
#ifndef FORMATS_INSPECT_INSPECT_H
#define FORMATS_INSPECT_INSPECT_H

#include "formats/inspect/readings.h"

/* What to say below the columns of a table that has no reading. */
#define ASK_FOR_COLUMNS                                                                            \
  "No reading explains every cell. Which columns hold the students and courses "                   \
  "(--student-column, "                                                                            \
  "--course-column), or the ends of the edges (--edge-columns)?"

/* Starts as {0}. */
typedef struct {
  subdeg_error refusal; /* its status is SUBDEG_OK if the file is read with the options given */
  Instance instance;    /* if so, the first in the file, and the first of the readings is its own */
  long long graphs;     /* and how many the file holds */
  Reading readings[MOST_READINGS]; /* the best supported first */
  int reading_count;
  Text rows;    /* of a table: its first lines as columns, under their numbers and roles */
  Text columns; /* of a table that is read: title and role in turn; a zero byte ends each */
} Inspection;

/* Holds the whole file in memory. A file that is refused is no failure here. */
subdeg_status inspect_file(const char *path, const ReadOptions *options, Inspection *inspection,
                           subdeg_error *error);
void inspection_free(Inspection *inspection);

/* Adds the first rows and the best readings of a refused file to the message in `error`. `start`
 * has the file in view, or as much of it as can be had. Returns the status for `error`. */
subdeg_status explain_refusal(const Source *start, const ReadOptions *options, subdeg_error *error);

#endif
