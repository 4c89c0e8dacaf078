/* libsubdeg: subdegeneracy and Kempe connectedness of timetabling instances.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * A program makes an instance, with a builder or from a file; asks about it, with options if the
 * defaults will not do; and frees the results, the options and the instance, in any order.
 *
 * A course has one or more lectures, and each lecture is an event. G is the conflict graph of the
 * events. H_G adds a vertex for each slot, joined to the other slots and to the events that cannot
 * use it. F is the set of fixed vertices of H_G, and the others are free. S' is the set of
 * orderings in which a free vertex that follows a free neighbour also follows all its fixed ones.
 * An ordering's value is the most earlier neighbours of any free vertex, and the subdegeneracy is
 * the least value in S'.
 *
 * Courses, events and slots are numbered from 0; the events of a course are consecutive, in the
 * order the courses were added. A timetable is an array with the slot of each event.
 *
 * The library does not print or exit, and keeps no state between calls. CaDiCaL, however, aborts
 * the process if it runs out of memory, and the solvers can overrun a time limit by seconds.
 * A limit of 0 seconds means none. Threads may share whatever a call takes as const.
 *
 * Results are allocated by the library, and later releases may add fields at their end. A failed
 * call sets its result to NULL. Each free function accepts NULL. A call that returns a status may
 * fail with SUBDEG_NO_MEMORY; its comment names the failures that are particular to it.
 *
 * A NULL handle, path or result, a NULL array that should have entries, and a negative time are
 * SUBDEG_BAD_INPUT; a call that returns a number gives -1. A call whose name ends in _sized also
 * takes the number of entries in each array, and refuses a wrong one. */
#ifndef SUBDEG_H
#define SUBDEG_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SUBDEG_VERSION "1.0.0"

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
  SUBDEG_IO_ERROR,     /* a file could not be read or written */
  SUBDEG_SOLVER_ERROR, /* the SAT or ILP solver failed */
  SUBDEG_CANCELLED     /* only after subdeg_cancel */
} subdeg_status;

/* Filled when a call fails. Calls accept NULL in its place. A message names an option as
 * subdeg_options_set takes it, between backquotes: "see `max-moves`". */
typedef struct subdeg_error {
  subdeg_status status;
  char message[1024];
} subdeg_error;

/* The version of the library that is linked. */
SUBDEG_API const char *subdeg_version(void);

/* ---- Options ---- */

/* Settings by name. A call reads those that it lists, and takes NULL for the defaults. */
typedef struct subdeg_options subdeg_options;

/* Makes options that hold the defaults. Free them with subdeg_options_free. */
SUBDEG_API subdeg_status subdeg_options_new(subdeg_options **options, subdeg_error *error);

/* Sets what the command calls --`name`, with the command's values and defaults; a flag takes "yes"
 * or "no". The names are those of the reading options, and those that the calls below list. Both
 * strings are copied. After SUBDEG_BAD_INPUT the options are as they were. */
SUBDEG_API subdeg_status subdeg_options_set(subdeg_options *options, const char *name,
                                            const char *value, subdeg_error *error);

/* The names of the reading options, from 0; NULL after the last. */
SUBDEG_API const char *subdeg_reading_option_name(int index);

/* Makes every call with these options, running or later, fail with SUBDEG_CANCELLED at its next
 * look at the clock. Any thread or signal handler may call it. */
SUBDEG_API void subdeg_cancel(subdeg_options *options);

/* No call that uses the options may still be running. Its results stay valid. */
SUBDEG_API void subdeg_options_free(subdeg_options *options);

/* Frees the result of any call that takes options, and of subdeg_describe. */
SUBDEG_API void subdeg_result_free(void *result);

/* Part of a result. */
typedef struct subdeg_list {
  const int *at;
  size_t count;
} subdeg_list;

/* Strings one after the other, each ended by a zero byte. `size` counts all the bytes. */
typedef struct subdeg_strings {
  const char *at;
  size_t size;
} subdeg_strings;

/* ---- Instances ---- */

/* Collects courses and conflicts, for one instance. */
typedef struct subdeg_builder subdeg_builder;

/* A conflict graph with its timeslots, and any unavailable slots, fixed vertices and rooms. */
typedef struct subdeg_instance subdeg_instance;

/* Starts an instance. With 0 timeslots it is a plain graph. */
SUBDEG_API subdeg_status subdeg_builder_new(int timeslots, subdeg_builder **builder,
                                            subdeg_error *error);

/* Adds a course of lectures that conflict with each other; a vertex is a course of one. The name
 * is unique, non-empty UTF-8 with no control character but tab; Unicode normal forms of a name are
 * one name. `course`, if not NULL, gets its number. */
SUBDEG_API subdeg_status subdeg_add_course(subdeg_builder *builder, const char *name, int lectures,
                                           int *course, subdeg_error *error);

/* No lecture of the one course may share a slot with a lecture of the other. Both must have been
 * added. A repeat is harmless; a course paired with itself is dropped, with a warning. */
SUBDEG_API subdeg_status subdeg_add_conflict(subdeg_builder *builder, int course, int other,
                                             subdeg_error *error);

/* No lecture of the course may take the slot. SUBDEG_BAD_INPUT unless both exist. */
SUBDEG_API subdeg_status subdeg_add_unavailable(subdeg_builder *builder, int course, int slot,
                                                subdeg_error *error);

/* The calls that add many things at once. After a failure the builder may hold some of them.
 *
 * Adds `count` courses. `names` holds as many, or is NULL for all courses of the builder,
 * which then go by their numbers. `lectures` NULL gives each one. */
SUBDEG_API subdeg_status subdeg_add_courses(subdeg_builder *builder, int count,
                                            const subdeg_strings *names, const int *lectures,
                                            subdeg_error *error);

/* subdeg_add_conflict for `count` pairs of courses, in an array of 2 * `count` entries. */
SUBDEG_API subdeg_status subdeg_add_conflicts(subdeg_builder *builder, const int *pairs,
                                              size_t count, subdeg_error *error);

/* Each course so far, in turn, conflicts with the next `degrees[course]` of `neighbours`. */
SUBDEG_API subdeg_status subdeg_add_adjacency(subdeg_builder *builder, const int *degrees,
                                              const int *neighbours, subdeg_error *error);

/* The same. `degrees` has an entry for each course, and `neighbours` as many as they add up to. */
SUBDEG_API subdeg_status subdeg_add_adjacency_sized(subdeg_builder *builder, const int *degrees,
                                                    size_t degrees_length, const int *neighbours,
                                                    size_t neighbours_length, subdeg_error *error);

/* The conflicts between the courses of an instance, whose course c is `courses[c]` here. */
SUBDEG_API subdeg_status subdeg_add_conflicts_of(subdeg_builder *builder,
                                                 const subdeg_instance *instance,
                                                 const int *courses, size_t courses_length,
                                                 subdeg_error *error);

/* `count` pairs (student, course), with students numbered from 0. A student's courses conflict. */
SUBDEG_API subdeg_status subdeg_add_enrolments(subdeg_builder *builder, const int *pairs,
                                               size_t count, subdeg_error *error);

/* Names the instance in certificates and figures, where its slots count from `first_slot`, 0 or 1.
 * `slot_names` is NULL, or has one for each slot. */
SUBDEG_API subdeg_status subdeg_builder_name(subdeg_builder *builder, const char *name,
                                             int first_slot, const subdeg_strings *slot_names,
                                             subdeg_error *error);

/* Makes the instance. Whatever the outcome, the builder can then only be freed. */
SUBDEG_API subdeg_status subdeg_builder_finish(subdeg_builder *builder, subdeg_instance **instance,
                                               subdeg_error *error);

/* Finished or not. An instance that it made stays valid. */
SUBDEG_API void subdeg_builder_free(subdeg_builder *builder);

/* Reads a file in any format that the command takes. `timeslots` 0 keeps those of the file.
 * SUBDEG_BAD_INPUT, with the line and the cause, if it is malformed or could be read in several
 * ways; SUBDEG_IO_ERROR if it cannot be read at all. */
SUBDEG_API subdeg_status subdeg_instance_read(const char *path, int timeslots,
                                              subdeg_instance **instance, subdeg_error *error);

/* Puts a vertex into F. Not for an instance in which a course has several lectures. */
SUBDEG_API subdeg_status subdeg_instance_fix(subdeg_instance *instance, int event,
                                             subdeg_error *error);

/* The number of events, which is the length of a timetable. */
SUBDEG_API int subdeg_instance_events(const subdeg_instance *instance);

/* The number of slots; 0 for a plain graph. */
SUBDEG_API int subdeg_instance_timeslots(const subdeg_instance *instance);

/* Writes the name of a vertex of H_G, where vertex events + s is slot s. Returns its length as
 * snprintf does, or -1 if there is no such vertex. */
SUBDEG_API int subdeg_vertex_name(const subdeg_instance *instance, int vertex, char *name,
                                  size_t capacity);

/* For an instance from any call. */
SUBDEG_API void subdeg_instance_free(subdeg_instance *instance);

/* What the reader or the builder doubted, one warning a line; "" for none. The instance owns it. */
SUBDEG_API const char *subdeg_instance_warnings(const subdeg_instance *instance);

/* Writes up to `capacity` of an event's neighbours in H_G: the events that it conflicts with, and
 * then its unavailable slots. Returns how many it has, or -1 if there is no such event. */
SUBDEG_API int subdeg_neighbours(const subdeg_instance *instance, int event, int *neighbours,
                                 size_t capacity);

/* The course that a cell of a table names, or -1. As in a file, blanks around the name, invisible
 * characters and the Unicode normal form do not count. */
SUBDEG_API subdeg_status subdeg_course_of_cell(const subdeg_instance *instance, const char *cell,
                                               int *course, subdeg_error *error);

typedef struct subdeg_description {
  const char *name;
  const char *digest;  /* as in its certificates */
  const char *reading; /* how a table was read; else "" */
  long long conflicts; /* between events */
  subdeg_strings vertex_names, course_names;
  subdeg_strings slot_names; /* empty unless they were named */
  int first_slot;            /* the number that the user gives to slot 0 */
  subdeg_list lectures;      /* by course */
  subdeg_list fixed;         /* F, as vertices of H_G */
} subdeg_description;

/* The names and sizes of an instance. Free the result with subdeg_result_free. */
SUBDEG_API subdeg_status subdeg_describe(const subdeg_instance *instance,
                                         subdeg_description **description, subdeg_error *error);

/* ---- Files. Each is written whole or not at all, and compressed if its name ends in .gz. ---- */

/* subdeg_instance_read with the reading options. */
SUBDEG_API subdeg_status subdeg_read(const char *path, const subdeg_options *options,
                                     subdeg_instance **instance, subdeg_error *error);

/* The same for the contents of a file. `name` stands for its path: it names the instance, appears
 * in messages, and may tell the format by its extension. */
SUBDEG_API subdeg_status subdeg_read_bytes(const char *name, const char *bytes, size_t length,
                                           const subdeg_options *options,
                                           subdeg_instance **instance, subdeg_error *error);

/* For a file of many instances, such as graph6. */
typedef struct subdeg_reader subdeg_reader;

/* Takes the reading options. They must outlive the reader, unchanged. */
SUBDEG_API subdeg_status subdeg_reader_open(const char *path, const subdeg_options *options,
                                            subdeg_reader **reader, subdeg_error *error);

/* Gives the next instance, which the caller frees. After the last, it succeeds and gives NULL.
 * After a failure the reader can only be freed. */
SUBDEG_API subdeg_status subdeg_reader_next(subdeg_reader *reader, subdeg_instance **instance,
                                            subdeg_error *error);

/* Closes the file. The instances that it gave stay valid. */
SUBDEG_API void subdeg_reader_free(subdeg_reader *reader);

/* One way to read a file, and the size of the instance that it gives. */
typedef struct subdeg_reading {
  subdeg_strings options; /* as the command takes them: "--name" and its value in turn */
  const char *description;
  int events;
  long long conflicts;
} subdeg_reading;

typedef struct subdeg_inspection {
  const subdeg_reading *readings; /* the best supported first */
  size_t reading_count;
} subdeg_inspection;

/* The ways in which a file can be read, as `subdeg inspect` finds them. Options: for reading. */
SUBDEG_API subdeg_status subdeg_inspect(const char *path, const subdeg_options *options,
                                        subdeg_inspection **inspection, subdeg_error *error);

/* Saves all of an instance as JSON, which the command and subdeg_read take. So a certificate for an
 * instance from a builder can be checked with `subdeg verify`. Whether rooms are obeyed is not
 * saved. */
SUBDEG_API subdeg_status subdeg_save(const subdeg_instance *instance, const char *path,
                                     const subdeg_options *options, subdeg_error *error);

/* The text of subdeg_save in memory, as one string. Free it with subdeg_result_free. */
SUBDEG_API subdeg_status subdeg_to_text(const subdeg_instance *instance,
                                        const subdeg_options *options, subdeg_strings **text,
                                        subdeg_error *error);

/* Makes an instance of such a text. SUBDEG_BAD_INPUT for any other. */
SUBDEG_API subdeg_status subdeg_from_text(const char *text, subdeg_instance **instance,
                                          subdeg_error *error);

/* Reads a timetable in any solution format of the command; `slots` has an entry for each event.
 * SUBDEG_BAD_INPUT if it is not valid. Options: rooms, room-count, and for reading
 * solution-format. */
SUBDEG_API subdeg_status subdeg_read_timetable(const subdeg_instance *instance, const char *path,
                                               const subdeg_options *options, int *slots,
                                               subdeg_error *error);

/* Writes a timetable in the instance's solution format. SUBDEG_BAD_INPUT, and no file, if it is not
 * valid. Options: rooms, room-count. */
SUBDEG_API subdeg_status subdeg_write_timetable(const subdeg_instance *instance, const int *slots,
                                                const char *path, const subdeg_options *options,
                                                subdeg_error *error);

/* subdeg_read_timetable. `slots_length` must be the number of events. */
SUBDEG_API subdeg_status subdeg_read_timetable_sized(const subdeg_instance *instance,
                                                     const char *path,
                                                     const subdeg_options *options, int *slots,
                                                     size_t slots_length, subdeg_error *error);

/* subdeg_write_timetable. `slots_length` must be the number of events. */
SUBDEG_API subdeg_status subdeg_write_timetable_sized(const subdeg_instance *instance,
                                                      const int *slots, size_t slots_length,
                                                      const char *path,
                                                      const subdeg_options *options,
                                                      subdeg_error *error);

/* ---- Subdegeneracy ---- */

typedef enum subdeg_solver {
  SUBDEG_LINEAR, /* elimination, which is exact and takes linear time */
  SUBDEG_SAT,    /* the linked SAT solver */
  SUBDEG_ILP,    /* the linked solver for integer programs */
  SUBDEG_SUBSETS /* a dynamic program over sets of vertices, for small instances */
} subdeg_solver;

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

/* For the result of subdeg_solve. */
SUBDEG_API void subdeg_value_free(subdeg_value *value);

typedef struct subdeg_solution {
  subdeg_value value;
  int certified;        /* more timeslots than the subdegeneracy, and a timetable exists */
  int infeasible;       /* certainly no timetable exists; 0 leaves that open */
  const char *encoding; /* that sat or ilp used; else NULL */
  int warm_start;       /* they began at the ordering and the witness */
  double seconds;       /* that the chosen solver took */
} subdeg_solution;

/* subdeg_solve. Options: solver (linear, sat, ilp or subsets), encoding, cardinality, cold,
 * time-limit, memory-limit. */
SUBDEG_API subdeg_status subdeg_solve_with(const subdeg_instance *instance,
                                           const subdeg_options *options,
                                           subdeg_solution **solution, subdeg_error *error);

/* ---- Orderings ---- */

typedef struct subdeg_score {
  subdeg_list ordering;  /* the one scored, of all vertices of H_G */
  const char *violation; /* why it is not in S'; else NULL */
  int value, gap;        /* both -1 if it is not */
  int subdegeneracy;
  int with_prefix;      /* its value with F right after the longest independent prefix */
  subdeg_list critical; /* the free vertices that set the value */
} subdeg_score;

/* Scores an ordering of the vertices of H_G, in O(n + m). Those of F that it leaves out go first.
 * SUBDEG_BAD_INPUT if it repeats a vertex or lacks a free one. */
SUBDEG_API subdeg_status subdeg_score_ordering(const subdeg_instance *instance, const int *ordering,
                                               size_t count, const subdeg_options *options,
                                               subdeg_score **score, subdeg_error *error);

/* The built-in heuristics, from 0; NULL after the last. */
SUBDEG_API const char *subdeg_heuristic_name(int index);

/* Scores the ordering of one. F goes first, or with `prefix_step` not 0 after the longest
 * independent prefix. Options: seed. */
SUBDEG_API subdeg_status subdeg_run_heuristic(const subdeg_instance *instance, const char *name,
                                              int prefix_step, const subdeg_options *options,
                                              subdeg_score **score, subdeg_error *error);

typedef struct subdeg_feasibility {
  int feasible;
  subdeg_list ordering; /* if so: one in S' that has the precedences */
  subdeg_list conflict; /* if not: pairs that no such ordering has together */
  int needed_sat;       /* 2-SAT alone did not decide */
  int checked;          /* the answer rests on no solver */
} subdeg_feasibility;

/* Has some ordering in S' these `count` pairs (before, after) of vertices of H_G? SUBDEG_LIMIT if
 * that stays open. Options: time-limit, memory-limit. */
SUBDEG_API subdeg_status subdeg_feasible(const subdeg_instance *instance, const int *precedences,
                                         size_t count, const subdeg_options *options,
                                         subdeg_feasibility **feasibility, subdeg_error *error);

/* ---- Other solvers ---- */

/* Writes the file that `subdeg export` does. The `count` precedences are for 2sat only.
 * Options: to (the extension of `path`), bound, encoding, cardinality, plain, room-count,
 * memory-limit. */
SUBDEG_API subdeg_status subdeg_export(const subdeg_instance *instance, const char *path,
                                       const int *precedences, size_t count,
                                       const subdeg_options *options, subdeg_error *error);

/* A bound is -1 where the answer gives none. */
typedef struct subdeg_decoded {
  const char *status;               /* satisfiable, unsatisfiable, cyclic or unknown */
  int lower, upper;                 /* checked */
  int claimed_lower, claimed_upper; /* on the solver's word */
  subdeg_list ordering, witness;    /* `at` is NULL unless the answer holds one */
  const char *meaning;              /* in words */
} subdeg_decoded;

/* Checks what a solver answered to an exported model. SUBDEG_CHECK_FAILED for a false answer.
 * Options: memory-limit. */
SUBDEG_API subdeg_status subdeg_decode(const subdeg_instance *instance, const char *model_path,
                                       const char *answer_path, const subdeg_options *options,
                                       subdeg_decoded **decoded, subdeg_error *error);

/* ---- Connectedness ----
 * Rooms and precedences count only after subdeg_instance_obey_rooms, or with the option rooms or
 * room-count. Those two options and moves (kempe, single or swap) are "the search space".
 *
 * The searches count their work, in units of roughly a millisecond, and a limit only stops them. So
 * the same input, seed and build give the same result under any limit that is not met. The option
 * work-limit, 0 for none, makes a result at the limit repeatable too. */

typedef enum subdeg_verdict {
  SUBDEG_UNKNOWN,      /* nothing is proved, which does not mean disconnected */
  SUBDEG_CONNECTED,    /* the moves lead from any timetable to any other */
  SUBDEG_DISCONNECTED, /* between some two timetables they do not */
  SUBDEG_INFEASIBLE    /* there is no timetable */
} subdeg_verdict;

typedef struct subdeg_proof {
  subdeg_verdict verdict;
  const char *argument;       /* what decided, as in `subdeg connectivity --json` */
  const int *timetable;       /* if connected or disconnected, else NULL */
  const int *other_timetable; /* if disconnected: one that no exchanges reach from the first */
  const char *certificate;    /* JSON for subdeg_verify or `subdeg verify` */
} subdeg_proof;

/* Decides whether Kempe exchanges connect all timetables; with fixed vertices, which never move,
 * all that agree on those. At the time limit the verdict is SUBDEG_UNKNOWN, which is no failure.
 * Exponential in the worst case. */
SUBDEG_API subdeg_status subdeg_connectivity(const subdeg_instance *instance, double seconds,
                                             subdeg_proof **proof, subdeg_error *error);

/* For the result of subdeg_connectivity. */
SUBDEG_API void subdeg_proof_free(subdeg_proof *proof);

/* A verdict in one search space, with what explains it. */
typedef struct subdeg_finding {
  subdeg_proof proof;
  const char *neighbourhood; /* kempe, single or swap */
  int rooms;                 /* not 0 if rooms and precedences were obeyed */
  const char *reason;        /* the argument in words */
  const char *figure;        /* SVG, with the option figure; else NULL */
  const char *stuck;         /* disconnected: what cannot move, in words; else NULL */
  subdeg_list separating;    /* disconnected: the events that keep the two timetables apart */
  subdeg_list remaining;     /* unknown: the courses that no rule removed */

  /* Unknown or disconnected: each change alone would let the rules prove "connected". */
  int extra_timeslots, extra_rooms; /* 0 for no advice */
  subdeg_list lifts;                /* pairs (course, slot) to make available */

  /* Unknown: timetables joined by checked moves, which prove no verdict. */
  const char *evidence;     /* JSON for subdeg_verify; NULL if none was gathered */
  int sampled;              /* timetables that were sampled, beside the caller's */
  int groups;               /* into which checked moves join them all */
  subdeg_list given_groups; /* of the caller's timetables, from 0 */

  const struct subdeg_finding *next; /* for the next in a list of moves; freed with the first */

  long long work;      /* as the option work-limit counts it */
  int more_could_help; /* unknown: a limit stopped a search that can give a verdict */
  int untried_groups;  /* of those after the first: no walk had the time; the others resisted one */
} subdeg_finding;

/* Does what `subdeg connectivity` does: a verdict, and evidence for an unknown one. `timetables`
 * holds `count` valid ones in a row, to be joined with the samples. Options: the search space,
 * where moves may be a list or "all"; time-limit and work-limit, for each of those; proof-time,
 * samples, seed, max-states; figure, as a flag. */
SUBDEG_API subdeg_status subdeg_decide(const subdeg_instance *instance, const int *timetables,
                                       size_t count, const subdeg_options *options,
                                       subdeg_finding **finding, subdeg_error *error);

/* The same. `timetables_length` must be `count` times the number of events. */
SUBDEG_API subdeg_status subdeg_decide_sized(const subdeg_instance *instance, const int *timetables,
                                             size_t timetables_length, size_t count,
                                             const subdeg_options *options,
                                             subdeg_finding **finding, subdeg_error *error);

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

/* For the result of subdeg_reconfigure. */
SUBDEG_API void subdeg_path_free(subdeg_path *path);

typedef struct subdeg_route {
  subdeg_path path;
  const int *partners; /* by move: the event that a swap brings the other way, or -1 */
  const char *stuck;   /* if no path exists: what cannot move, in words; else NULL */
  long long work;      /* as the option work-limit counts it */
} subdeg_route;

/* subdeg_reconfigure. A single move takes its event alone. Options: the search space, time-limit,
 * work-limit, seed, max-moves, max-states. */
SUBDEG_API subdeg_status subdeg_reconfigure_with(const subdeg_instance *instance, const int *from,
                                                 const int *to, const subdeg_options *options,
                                                 subdeg_route **route, subdeg_error *error);

/* subdeg_reconfigure_with. Both lengths must be the number of events. */
SUBDEG_API subdeg_status subdeg_reconfigure_sized(const subdeg_instance *instance, const int *from,
                                                  size_t from_length, const int *to,
                                                  size_t to_length, const subdeg_options *options,
                                                  subdeg_route **route, subdeg_error *error);

/* Checks any certificate or move list. SUBDEG_CHECK_FAILED says that it is not valid, and why.
 * After SUBDEG_OK the message in `error` is empty, unless the certificate proves less than it says:
 * version 1 let fixed vertices move. */
SUBDEG_API subdeg_status subdeg_verify(const subdeg_instance *instance, const char *certificate,
                                       double seconds, subdeg_error *error);

/* What a valid file proves. The fields of other kinds are 0. */
typedef struct subdeg_verified {
  const char *kind; /* value, verdict, moves or evidence */
  int subdegeneracy;
  subdeg_verdict verdict;
  size_t moves;
  int timetables, groups;
  const char *neighbourhood; /* NULL for a value */
  int rooms;
  const char *note; /* if it proves less than it says, and `verdict` is that less; else NULL */
} subdeg_verified;

/* subdeg_verify, which also tells what the certificate proves. Options: rooms, room-count,
 * time-limit. */
SUBDEG_API subdeg_status subdeg_verify_with(const subdeg_instance *instance,
                                            const char *certificate, const subdeg_options *options,
                                            subdeg_verified **verified, subdeg_error *error);

/* The same for a certificate in a file. */
SUBDEG_API subdeg_status subdeg_verify_file(const subdeg_instance *instance, const char *path,
                                            const subdeg_options *options,
                                            subdeg_verified **verified, subdeg_error *error);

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

/* The number of entries in each array of a subdeg_rooms; 0 for one that is NULL. */
typedef struct subdeg_room_lengths {
  size_t seats, students, offered, needed, precedences;
} subdeg_room_lengths;

/* subdeg_instance_set_rooms. `lengths` must fit the rooms and the courses of the instance. */
SUBDEG_API subdeg_status subdeg_instance_set_rooms_sized(subdeg_instance *instance,
                                                         const subdeg_rooms *rooms,
                                                         const subdeg_room_lengths *lengths,
                                                         subdeg_error *error);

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

/* The same. Options: seed, rooms, room-count, time-limit, work-limit. */
SUBDEG_API subdeg_status subdeg_sample_with(const subdeg_instance *instance, int number,
                                            const subdeg_options *options, int *slots, int *rooms,
                                            subdeg_error *error);

/* subdeg_sample_with. Each length must be the number of events; `rooms` may still be NULL. */
SUBDEG_API subdeg_status subdeg_sample_sized(const subdeg_instance *instance, int number,
                                             const subdeg_options *options, int *slots,
                                             size_t slots_length, int *rooms, size_t rooms_length,
                                             subdeg_error *error);

#ifdef __cplusplus
}
#endif

#endif
