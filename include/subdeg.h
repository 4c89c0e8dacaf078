/* libsubdeg: subdegeneracy and Kempe connectedness of timetabling instances.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef SUBDEG_H
#define SUBDEG_H

#define SUBDEG_VERSION "0.1.0"

typedef enum subdeg_status {
  SUBDEG_OK = 0,
  SUBDEG_BAD_INPUT,    /* a file or an argument is wrong */
  SUBDEG_CHECK_FAILED, /* a certificate or an answer did not pass its checker */
  SUBDEG_LIMIT,        /* a time or size limit stopped the work */
  SUBDEG_NO_MEMORY,
  SUBDEG_IO_ERROR,
  SUBDEG_SOLVER_ERROR
} subdeg_status;

/* Filled when a call fails. Calls accept NULL in its place. */
typedef struct subdeg_error {
  subdeg_status status;
  char message[1024];
} subdeg_error;

typedef struct subdeg_instance subdeg_instance;

typedef enum subdeg_verdict {
  SUBDEG_UNKNOWN,
  SUBDEG_CONNECTED,
  SUBDEG_DISCONNECTED,
  SUBDEG_INFEASIBLE
} subdeg_verdict;

#endif
