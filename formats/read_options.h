/* What the user may say about how to read an instance. */
#ifndef FORMATS_READ_OPTIONS_H
#define FORMATS_READ_OPTIONS_H

#include "base/deadline.h"
#include "model/instance.h"

typedef enum { CHOICE_AUTO, CHOICE_YES, CHOICE_NO } YesOrNo;

/* The words for a YesOrNo, and then NULL. */
extern const char *const YES_OR_NO[];

/* {0} is the default for each field. */
typedef struct {
  InputFormat format;
  int timeslots;
  const char *crs_path; /* Toronto; by default the .crs beside the .stu */
  bool ignore_counts;   /* where a .crs or a 'p' line disagrees with the data, only warn */
  long long max_bytes;
  const Interruptions *interruptions; /* to cancel a long read */

  /* The layout of a table. Columns go by title or by number from 1; see tables/columns.h. */
  int skipped_lines;
  const char *separator;
  YesOrNo header, row_names;
  const char *student_column, *course_column, *edge_columns, *count_column;
  const char *student_separator, *course_separator; /* within a cell */
  const char *empty_cells;                          /* words between commas, or "none" */

  const char *lectures_path, *unavailable_path;
  const char *slot_names; /* a file, or names between commas */
  enum { FIRST_SLOT_AS_IN_FORMAT, FIRST_SLOT_ZERO, FIRST_SLOT_ONE } first_slot;
} ReadOptions;

/* Sets the option that the command calls --`name`. `value` is its text, "yes" or "no" for a flag,
 * and must outlive `options`. An unknown name or a bad value is SUBDEG_BAD_INPUT. */
subdeg_status set_read_option(ReadOptions *options, const char *name, const char *value,
                              subdeg_error *error);

/* The names that it takes; NULL after the last. */
const char *read_option_name(int index);

/* The text that a separator's word stands for, as "\t" for "tab"; any other stands for itself. */
const char *separator_of_word(const char *word);
const char *word_of_separator(const char *separator);

#endif
