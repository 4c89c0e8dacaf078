/* libsubdeg: subdegeneracy and Kempe connectedness of timetabling instances.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * Courses, events and slots are numbered from 0; the events of a course are consecutive, in the
 * order the courses were added. A timetable is an array with the slot of each event.
 *
 * The library does not print or exit, and keeps no state between calls. CaDiCaL, however, aborts
 * the process if it runs out of memory, and the solvers can overrun a time limit by seconds.
 * A limit of 0 seconds means none.
 *
 * Results are allocated by the library, and later releases may add fields at their end. A failed
 * call sets its result to NULL. Each free function accepts NULL. */
#ifndef SUBDEG_H
#define SUBDEG_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SUBDEG_VERSION "0.2.0"

#ifdef __GNUC__
#define SUBDEG_API __attribute__((visibility("default")))
#else
#define SUBDEG_API
#endif

typedef enum subdeg_status {
  SUBDEG_OK = 0,
  SUBDEG_BAD_INPUT,    /* a file or an argument is wrong */
  SUBDEG_CHECK_FAILED, /* a certificate or an answer did not pass its checker */
  SUBDEG_LIMIT,        /* a time or size limit stopped the work */
  SUBDEG_NO_MEMORY,
  SUBDEG_IO_ERROR,
  SUBDEG_SOLVER_ERROR,
  SUBDEG_CANCELLED /* only after subdeg_cancel */
} subdeg_status;

/* Filled when a call fails. Calls accept NULL in its place. */
typedef struct subdeg_error {
  subdeg_status status;
  char message[1024];
} subdeg_error;

/* The version of the library that is linked. */
SUBDEG_API const char *subdeg_version(void);

/* ---- Instances ---- */

typedef struct subdeg_builder subdeg_builder;
typedef struct subdeg_instance subdeg_instance;

/* Starts an instance. With 0 timeslots it is a plain graph. */
SUBDEG_API subdeg_status subdeg_builder_new(int timeslots, subdeg_builder **builder,
                                            subdeg_error *error);

/* Adds a course of lectures that conflict with each other; a vertex is a course of one. The name
 * is unique, non-empty UTF-8 without control characters; Unicode normal forms of a name are one
 * name. `course`, if not NULL, gets its number. */
SUBDEG_API subdeg_status subdeg_add_course(subdeg_builder *builder, const char *name, int lectures,
                                           int *course, subdeg_error *error);

/* No lecture of the one course may share a slot with a lecture of the other. */
SUBDEG_API subdeg_status subdeg_add_conflict(subdeg_builder *builder, int course, int other,
                                             subdeg_error *error);
SUBDEG_API subdeg_status subdeg_add_unavailable(subdeg_builder *builder, int course, int slot,
                                                subdeg_error *error);

/* Makes the instance. Whatever the outcome, the builder can then only be freed. */
SUBDEG_API subdeg_status subdeg_builder_finish(subdeg_builder *builder, subdeg_instance **instance,
                                               subdeg_error *error);
SUBDEG_API void subdeg_builder_free(subdeg_builder *builder);

/* Reads a file in any format that the command takes. `timeslots` 0 keeps those of the file. */
SUBDEG_API subdeg_status subdeg_instance_read(const char *path, int timeslots,
                                              subdeg_instance **instance, subdeg_error *error);

/* Puts a vertex into F. Not for an instance in which a course has several lectures. */
SUBDEG_API subdeg_status subdeg_instance_fix(subdeg_instance *instance, int event,
                                             subdeg_error *error);
SUBDEG_API int subdeg_instance_events(const subdeg_instance *instance);
SUBDEG_API int subdeg_instance_timeslots(const subdeg_instance *instance);

/* Writes the name of a vertex of H_G, where vertex events + s is slot s. Returns its length as
 * snprintf does, or -1 if there is no such vertex. */
SUBDEG_API int subdeg_vertex_name(const subdeg_instance *instance, int vertex, char *name,
                                  size_t capacity);
SUBDEG_API void subdeg_instance_free(subdeg_instance *instance);

/* ---- Subdegeneracy ---- */

typedef enum subdeg_solver { SUBDEG_LINEAR, SUBDEG_SAT, SUBDEG_ILP, SUBDEG_SUBSETS } subdeg_solver;

typedef struct subdeg_value {
  int subdegeneracy;
  int degeneracy;      /* of the conflict graph */
  int elimination;     /* VertexElimination alone: the paper's lambda */
  const int *ordering; /* of all vertices of H_G: in S', and reaching the subdegeneracy */
  size_t ordering_count;
  const int *witness; /* free vertices that rule out anything less */
  size_t witness_count;
  const char *certificate; /* JSON for subdeg_verify or `subdeg verify` */
} subdeg_value;

/* Computes subdeg(F, H_G) (Muehlenthaler and Wanka, Definition 3), with a checked ordering and
 * witness, in O(n + m). Any solver but SUBDEG_LINEAR then proves the value independently; the call
 * fails with SUBDEG_LIMIT if that one does not finish. */
SUBDEG_API subdeg_status subdeg_solve(const subdeg_instance *instance, subdeg_solver solver,
                                      double seconds, subdeg_value **value, subdeg_error *error);
SUBDEG_API void subdeg_value_free(subdeg_value *value);

/* ---- Connectedness. Rooms and precedences count only after subdeg_instance_obey_rooms. ---- */

typedef enum subdeg_verdict {
  SUBDEG_UNKNOWN,
  SUBDEG_CONNECTED,
  SUBDEG_DISCONNECTED,
  SUBDEG_INFEASIBLE
} subdeg_verdict;

typedef struct subdeg_proof {
  subdeg_verdict verdict;
  const char *argument;       /* what decided, as in `subdeg connectivity --json` */
  const int *timetable;       /* if connected or disconnected, else NULL */
  const int *other_timetable; /* if disconnected: one that no exchanges reach from the first */
  const char *certificate;
} subdeg_proof;

/* Decides whether Kempe exchanges connect all timetables; with fixed vertices, which never move,
 * all that agree on those. At the time limit the verdict is SUBDEG_UNKNOWN, which is no failure.
 * Exponential in the worst case. */
SUBDEG_API subdeg_status subdeg_connectivity(const subdeg_instance *instance, double seconds,
                                             subdeg_proof **proof, subdeg_error *error);
SUBDEG_API void subdeg_proof_free(subdeg_proof *proof);

/* The event's whole Kempe chain swaps the two slots. */
typedef struct subdeg_move {
  int event, from, to;
} subdeg_move;

typedef struct subdeg_path {
  int exists; /* 0 if it is proved that no exchanges lead there */
  const subdeg_move *moves;
  size_t move_count;
  const char *certificate; /* NULL if no path exists */
  const char *separation;  /* the certificate that none does; else NULL */
} subdeg_path;

/* Finds checked exchanges from one timetable to the other, up to the order of each course's
 * lectures. SUBDEG_BAD_INPUT for an invalid timetable; SUBDEG_LIMIT if no path was found within
 * the time and `max_moves`. */
SUBDEG_API subdeg_status subdeg_reconfigure(const subdeg_instance *instance, const int *from,
                                            const int *to, double seconds, size_t max_moves,
                                            subdeg_path **path, subdeg_error *error);
SUBDEG_API void subdeg_path_free(subdeg_path *path);

/* Checks any certificate or move list. SUBDEG_CHECK_FAILED says that it is not valid, and why.
 * After SUBDEG_OK the message in `error` is empty, unless the certificate proves less than it says:
 * version 1 let fixed vertices move. */
SUBDEG_API subdeg_status subdeg_verify(const subdeg_instance *instance, const char *certificate,
                                       double seconds, subdeg_error *error);

/* ---- Rooms and sampling ---- */

/* A room holds one event a slot. It suits a course if it has the seats and the features. */
typedef struct subdeg_rooms {
  int count, features;
  const int *seats, *students;  /* by room and by course; both NULL if size does not matter */
  const unsigned char *offered; /* [room * features + feature] */
  const unsigned char *needed;  /* [course * features + feature] */
  const int *precedences;       /* pairs (earlier, later) of courses of one lecture */
  size_t precedence_count;
} subdeg_rooms;

/* Copies the rooms into the instance, in place of any that its file had. */
SUBDEG_API subdeg_status subdeg_instance_set_rooms(subdeg_instance *instance,
                                                   const subdeg_rooms *rooms, subdeg_error *error);

/* With `obey` not 0, the rooms and precedences become hard constraints for subdeg_sample,
 * subdeg_reconfigure, subdeg_connectivity and subdeg_verify. SUBDEG_BAD_INPUT unless they were set,
 * or read from a CB-CTT or .tim file. */
SUBDEG_API subdeg_status subdeg_instance_obey_rooms(subdeg_instance *instance, int obey,
                                                    subdeg_error *error);

/* Finds timetable `number`, from 0, of those that the seed stands for, by a local search of its
 * own. They are checked, agree on F, and are not uniform. `slots` and, unless it is NULL, `rooms`
 * get an entry for each event; a room is -1 where none is left, which takes rooms that are not
 * obeyed. SUBDEG_LIMIT if no timetable was found. */
SUBDEG_API subdeg_status subdeg_sample(const subdeg_instance *instance, unsigned long long seed,
                                       int number, double seconds, int *slots, int *rooms,
                                       subdeg_error *error);

#ifdef __cplusplus
}
#endif

#endif
