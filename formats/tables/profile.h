/* What the columns of a table hold, as far as it is in view. Starts as {0}. */
#ifndef FORMATS_TABLES_PROFILE_H
#define FORMATS_TABLES_PROFILE_H

#include "base/names.h"
#include "base/text/sheet.h"

/* Comparing the columns takes time with the square of this. Further ones are read all the same. */
enum { PROFILED_COLUMNS = 64 };

typedef struct {
  Names values;
  Ints cells; /* by row: one of the values, or -1; rows past its end have -1 too */
  int filled; /* cells; the others count those of a kind */
  int numbers, integers, zeros, ticks, with_digits;
  int measures;    /* dates, times, fractions and negative numbers */
  int with_syntax; /* see has_syntax */
} ColumnProfile;

typedef struct {
  ColumnProfile columns[PROFILED_COLUMNS];
  int count; /* of those in use */
  int rows, quoted_rows;
  int narrowest, widest;
} Profile;

/* `empty_cells` is as for is_empty_cell. */
subdeg_status profile_add_row(Profile *profile, const Sheet *row, const char *empty_cells,
                              subdeg_error *error);
void profile_free(Profile *profile);

/* An empty one for a column that the profile lacks. */
const ColumnProfile *profile_column(const Profile *profile, int column);

/* Whether the column has cells, and `count` is all of them. */
static inline bool is_all(const ColumnProfile *column, int count) {
  return column->filled && count == column->filled;
}

/* Each row has a value of its own. */
static inline bool is_key(const Profile *profile, const ColumnProfile *column) {
  return profile->rows > 1 && column->values.count == profile->rows;
}

/* In any column. */
bool profile_has_value(const Profile *profile, const char *value);

/* The cell in that row; "" if it is empty. */
const char *profile_cell(const ColumnProfile *column, size_t row);

/* Allows for a twentieth, since real tables repeat a row now and then. */
static inline bool is_nearly_all(long long count, long long all) {
  return 20 * count >= 19 * all;
}

/* Whether a third of the cells have syntax. Fewer are likelier odd names than the writer's work. */
static inline bool holds_syntax(const ColumnProfile *column) {
  return column->filled && 3LL * column->with_syntax >= column->filled;
}

/* The rows that have the same value in both columns. */
int count_loops(const ColumnProfile *column, const ColumnProfile *other);

/* A cell such as "Ann:Art" if all in `column` are like that, and some half is a value of `next`:
 * then they are two cells that the separator did not part. Else NULL. */
const char *find_joined_cells(const ColumnProfile *column, const ColumnProfile *next);

/* Whether a fifth of the values in the smaller column are in the other too. */
bool share_values(const ColumnProfile *column, const ColumnProfile *other);

/* Counts the distinct pairs that the rows have in two columns. `joined`, if not NULL, gets a number
 * below that count for each row's pair, or -1. */
subdeg_status count_pairs(const Ints *cells, const Ints *others, int *count, Ints *joined,
                          subdeg_error *error);

/* Whether `number` seems to complete `subject`, as "101" does "MATH". */
subdeg_status completes_name(const Profile *profile, const Sheet *header, int subject, int number,
                             bool *completes, subdeg_error *error);

/* Whether the column before that of the courses seems to start their names, as "MATH" does "101".
 */
subdeg_status starts_name(const Profile *profile, const Sheet *header, int student, int course,
                          bool *starts, subdeg_error *error);

typedef enum { TICK_NONE, TICK_NO, TICK_YES } Tick;

/* Of cells such as 1, x, no and FALSE. */
Tick read_tick(const char *cell);

#endif
