/* Looks among the first rows for a header with titles that we know, or that the options
 * name. */
#ifndef FORMATS_TABLES_KNOWN_HEADER_H
#define FORMATS_TABLES_KNOWN_HEADER_H

#include "formats/tables/layout.h"

/* The columns of students and courses in `header`, as the options choose them or else as their
 * titles say. False if an option names a title that it lacks. `rival`, if not NULL, gets another
 * column that could hold the courses, or -1. */
bool find_enrolment_columns(const Sheet *header, const ReadOptions *options, TableLayout *layout,
                            int *rival);

/* The same for the ends of edges. */
bool find_edge_columns(const Sheet *header, const ReadOptions *options, TableLayout *layout);

/* `row` is at the start of a view of `source`. It moves to the header of a table in that format, or
 * ends with no cells. `has_title_rows` if more than comments stand above it. */
subdeg_status find_known_header(const Source *source, const ReadOptions *options,
                                InputFormat format, Sheet *row, bool *has_title_rows,
                                subdeg_error *error);

/* Whether an option needs a header to make sense. */
bool options_name_titles(const ReadOptions *options);

#endif
