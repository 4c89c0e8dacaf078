/* What speaks against a reading of students and courses, whoever chose the layout. */
#ifndef FORMATS_TABLES_ENROLMENT_CHECKS_H
#define FORMATS_TABLES_ENROLMENT_CHECKS_H

#include "formats/tables/table.h"

/* What all the rows held. Starts as {0}. */
typedef struct {
  Names students;
  Ints student_of; /* by enrolment; -1 for a course that is named without a student */
  Ints course_of;
  size_t top_row_end; /* among the enrolments */
  int rows;
  long long unmarked, zeros, blanks; /* cells of a table of marks */
} EnrolmentRows;

/* Refuses or warns. The courses are vertices by now. */
subdeg_status check_enrolments(const TableReader *table, const EnrolmentRows *enrolled,
                               subdeg_error *error);

#endif
