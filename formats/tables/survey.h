/* A table at first sight: how its cells are separated, its top row, and what stands below that. */
#ifndef FORMATS_TABLES_SURVEY_H
#define FORMATS_TABLES_SURVEY_H

#include "formats/read_options.h"
#include "formats/tables/profile.h"

typedef enum { UNLIKE_THE_REST, MAYBE_LIKE_THE_REST, LIKE_THE_REST } Likeness;

/* Starts as {0}, and may not move. */
typedef struct {
  Source view;
  Sheet top; /* the header, or else the first row; row names add an empty title to a header */
  bool has_header;
  bool has_known_titles; /* see known_header.h */
  bool has_title_rows, has_row_names;
  char rival_separator; /* another that is in every line, or 0 */
  int top_repeats;      /* rows that equal the top row, and that the profile leaves out */
  Likeness likeness;    /* of the top row: a lone pair of names could be titles */
  Profile profile;      /* of the rows below the header; without one, the top row comes last */
} Survey;

/* Looks at what source_peek has in view, and leaves it unread. */
subdeg_status survey_table(const Source *source, const ReadOptions *options, InputFormat format,
                           Survey *survey, subdeg_error *error);
void survey_free(Survey *survey);

char table_separator(const Source *source, const ReadOptions *options);

/* The header, or a row without cells. */
const Sheet *survey_header(const Survey *survey);

/* Whether the header is one title short, above a first column whose values all differ. */
bool may_have_row_names(const Survey *survey);

/* Whether the top row is as pandas, R or a spreadsheet titles columns: 0 1, V1 V2, Column1 Column2.
 */
bool counts_columns(const Survey *survey);

/* Whether the first column counts up from 0 or 1. */
bool counts_rows(const Survey *survey);

/* Whether the column holds ticks such as 1, x or FALSE. Some may be larger numbers: a total, or a
 * student who enrolled twice. */
bool holds_marks(const Survey *survey, int column);

/* Whether the top row has marks from that column on, and no titles: it looks like the rows below,
 * and leaves a cell empty or repeats one. */
bool top_has_marks(const Survey *survey, int from);

/* Whether the row repeats the top row, as a header does on each page. */
bool repeats_top(const Survey *survey, const Sheet *row);

#endif
