/* Evidence against a reading of students and courses, which holds whoever chose the layout. */
#ifndef MODEL_FORMATS_TABLES_ENROLMENT_DOUBTS_H
#define MODEL_FORMATS_TABLES_ENROLMENT_DOUBTS_H

#include "model/formats/tables/table.h"

/* Starts as {0}. */
typedef struct {
  Names students;
  Ints student_of; /* by enrolment; -1 for a course that is named without a student */
  Ints course_of;
  size_t top_row_end; /* among the enrolments */
  int rows;
  long long unmarked, zeros, blanks; /* cells of a table of marks */
} Enrolled;

/* Refuses or warns. The courses are vertices by now. */
subdeg_status question_enrolments(const TableReader *table, const Enrolled *enrolled,
                                  subdeg_error *error);

#endif
