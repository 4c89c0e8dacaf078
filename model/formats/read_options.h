/* What the user may say about how to read an instance. */
#ifndef MODEL_FORMATS_READ_OPTIONS_H
#define MODEL_FORMATS_READ_OPTIONS_H

#include "model/instance.h"

typedef enum { HEADER_AUTO, HEADER_YES, HEADER_NO } HeaderRow;

/* {0} is the default for each field. */
typedef struct {
  InputFormat format;
  int timeslots;
  HeaderRow header;     /* edge lists, enrolments and matrices */
  const char *crs_path; /* Toronto; by default the .crs beside the .stu */
  bool ignore_counts;   /* where a .crs or a 'p' line disagrees with the data, only warn */
  const char *student_column, *course_column; /* a title, or a number from 1 */
  const char *lectures_path, *unavailable_path;
  long long max_bytes;
} ReadOptions;

#endif
