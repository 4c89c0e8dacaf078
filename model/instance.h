/* A timetabling instance, or a plain graph when it has no timeslots.
 *
 * Courses are the nodes of `conflicts` and events are its vertices. In formats without courses
 * each event is a course of its own. Inside the library events and slots count from 0; only names
 * carry the input's numbering. In H_G, vertex `events + s` is slot s. */
#ifndef MODEL_INSTANCE_H
#define MODEL_INSTANCE_H

#include "base/limits.h"
#include "base/names.h"
#include "model/format_table.h"
#include "model/graph.h"
#include "model/neighbourhood.h"
#include "model/rooms.h"

typedef struct subdeg_instance {
  Graph conflicts;
  int slots;
  InputFormat format;
  Lists unavailable;   /* slots, by course */
  bool *fixed_by_user; /* by course: whether the user has put it in F; NULL if none is */

  Names labels;        /* by course; empty when courses are numbered from label_base */
  Names slot_names;    /* by slot, if the user has named them; no part of the digest */
  int label_base;      /* the input's number for the first course */
  int slot_base;       /* the input's number for the first slot */
  int slot_shift;      /* added to that in the user's timetables, but in no certificate */
  int slot_marks;      /* further @ signs in slot names, to keep them apart from labels */
  bool has_lectures;   /* events are named course#1, course#2, ... */
  int periods_per_day; /* CB-CTT only, else 0 */
  Ints event_of_exam;  /* ITC2007 examinations only: coinciding exams share an event */

  Rooms rooms;
  Neighbourhood neighbourhood; /* with the rooms and F, this makes the search space */
  Text name;
  Text parameters; /* "key=value" words that a generator left in the file */
  Text reading;    /* for a table: how it was read, in one line */
  Text warnings;   /* one a line */
} Instance;

/* Releases the contents and leaves {0}. */
void instance_free(Instance *instance);

static inline int instance_events(const Instance *instance) {
  return instance->conflicts.vertices;
}

static inline int instance_available_count(const Instance *instance, int course) {
  return instance->slots - lists_length(&instance->unavailable, course);
}

static inline bool instance_is_available(const Instance *instance, int course, int slot) {
  return lists_find(&instance->unavailable, course, slot) < 0;
}

/* Makes a timetable, a slot for each event, in which none is placed yet. */
subdeg_status timetable_unplaced(const Instance *instance, Ints *slot_of, subdeg_error *error);

/* Returned by value, so that one printf can take several. */
typedef struct {
  char text[NAME_CAPACITY];
} Name;

Name course_name(const Instance *instance, int course);

/* The same into `text`, which has NAME_CAPACITY bytes. Returns the length. */
size_t write_course_name(const Instance *instance, int course, char *text);

/* Takes a vertex of H_G: an event, or a slot, which is named like slot@3. */
Name vertex_name(const Instance *instance, int vertex);

/* A slot as people read it: its name, such as "Mon 09:00", or else its number. */
Name slot_name(const Instance *instance, int slot);

/* The inverses of course_name and vertex_name; -1 for an unknown name. */
int find_course(const Instance *instance, const char *name);
int find_vertex(const Instance *instance, const char *name);

/* Adds a vertex to F. Refused for lectures, whose F follows from availability. */
subdeg_status instance_fix(Instance *instance, int vertex, subdeg_error *error);

#endif
