/* Finds the columns of an enrolment table that hold the student and the courses. */
#ifndef MODEL_FORMATS_ENROLMENTS_COLUMNS_H
#define MODEL_FORMATS_ENROLMENTS_COLUMNS_H

#include "model/formats/read_options.h"
#include "model/text/source.h"

/* Starts as {0}. */
typedef struct {
  long long header_line; /* 0 if no header names the columns */
  bool has_title_rows;
  char separator;
  int width;   /* of the header */
  int student; /* -1 if each row is a student of its own */
  Ints courses;
  bool holds_lists; /* the title is "courses", so a cell may name several */
  Name student_title, course_title;
  bool is_student_unsure; /* its title is no more than "name" or "id" */
  Name rival_title;       /* of another column that could hold the courses */
  bool has_student_lists; /* "students" stands beside "course" */
} Columns;

/* Looks among the first rows, and leaves them unread. */
subdeg_status find_columns(const Source *source, const ReadOptions *options, Columns *columns,
                           subdeg_error *error);
void columns_free(Columns *columns);

/* The column that an option gives by number, from 0; -1 for a title, "none" or NULL. */
int numbered_column(const char *choice);
bool is_no_column(const char *choice);

#endif
