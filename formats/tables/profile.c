/* Counts what kinds of cell each column holds, and compares columns. */
#include "formats/tables/profile.h"

#include "base/text/words.h"
#include "formats/self_checks/markers.h"
#include "formats/titles/titles.h"
#include "model/instance.h"

#include <string.h>

/* As NumPy writes 0 and 1: 1.000000e+00. */
static bool is_long_bit(const char *cell) {
  if ((*cell != '0' && *cell != '1') || cell[1] != '.')
    return false;
  const char *rest = cell + 2 + strspn(cell + 2, "0");
  return strcmp(rest, "e+00") == 0;
}

Tick read_tick(const char *cell) {
  static const char *const no[] = {"0", "0.0", "n", "no", "f", "false", ".", NULL};
  static const char *const yes[] = {"1", "1.0", "x", "y", "yes", "t", "true", "*", "✓", "✔", NULL};
  if (is_long_bit(cell))
    return *cell == '1' ? TICK_YES : TICK_NO;
  if (strnlen(cell, 6) > 5)
    return TICK_NONE;
  return is_one_of(cell, no) ? TICK_NO : is_one_of(cell, yes) ? TICK_YES : TICK_NONE;
}

/* A date, a time, a fraction or a negative number. "7.0" and "12/345" can be names. */
static bool is_measure(const char *cell) {
  if (*cell == '-' && is_real_number(cell))
    return true;
  size_t start = strspn(cell, "0123456789");
  bool is_whole = start && strcmp(cell + start, ".0") == 0;
  int slashes = 0;
  for (const char *c = cell; *c; c++)
    slashes += *c == '/';
  return start && start <= 4 && cell[start] && !is_whole && (!slashes || slashes == 2) &&
         strchr("-/.:", cell[start]) && !cell[strspn(cell, "0123456789-+/.: TZAPM")];
}

static subdeg_status add_cell(ColumnProfile *column, int row, const char *cell,
                              subdeg_error *error) {
  Name cut;
  int value;
  long long number;
  if (strnlen(cell, MAX_NAME_BYTES + 1) > MAX_NAME_BYTES) {
    snprintf(cut.text, MAX_NAME_BYTES, "%s", cell);
    cell = cut.text;
  }
  TRY(names_intern(&column->values, cell, &value, error));
  while (column->cells.count < (size_t)row && !column->cells.failed)
    ints_push(&column->cells, -1);
  ints_push(&column->cells, value);
  column->filled++;
  column->numbers += is_real_number(cell);
  column->integers += parse_integer(cell, &number);
  column->zeros += is_zero(cell);
  column->ticks += read_tick(cell) != TICK_NONE;
  column->with_digits += strpbrk(cell, "0123456789") != NULL;
  column->measures += is_measure(cell);
  column->with_syntax += has_syntax(cell);
  return MEMORY_STATUS(column->cells, error);
}

subdeg_status profile_add_row(Profile *profile, const Sheet *row, const char *empty_cells,
                              subdeg_error *error) {
  int width = sheet_width(row);
  for (int column = 0; column < min_int(width, PROFILED_COLUMNS); column++)
    if (!is_empty_cell(row->cells[column], empty_cells))
      TRY(add_cell(&profile->columns[column], profile->rows, row->cells[column], error));
  profile->narrowest = profile->rows++ ? min_int(profile->narrowest, width) : width;
  profile->widest = max_int(profile->widest, width);
  profile->count = min_int(profile->widest, PROFILED_COLUMNS);
  profile->quoted_rows += row->starts_quoted;
  return SUBDEG_OK;
}

void profile_free(Profile *profile) {
  for (int column = 0; column < PROFILED_COLUMNS; column++) {
    names_free(&profile->columns[column].values);
    ints_free(&profile->columns[column].cells);
  }
  *profile = (Profile){.count = 0};
}

const ColumnProfile *profile_column(const Profile *profile, int column) {
  static const ColumnProfile empty;
  return column >= 0 && column < profile->count ? &profile->columns[column] : &empty;
}

bool profile_has_value(const Profile *profile, const char *value) {
  for (int column = 0; column < profile->count; column++)
    if (names_find(&profile->columns[column].values, value) >= 0)
      return true;
  return false;
}

const char *profile_cell(const ColumnProfile *column, size_t row) {
  bool is_filled = row < column->cells.count && column->cells.at[row] >= 0;
  return is_filled ? names_at(&column->values, column->cells.at[row]) : "";
}

int count_loops(const ColumnProfile *column, const ColumnProfile *other) {
  int loops = 0;
  for (size_t row = 0; row < column->cells.count; row++) {
    const char *cell = profile_cell(column, row);
    loops += *cell && strcmp(cell, profile_cell(other, row)) == 0;
  }
  return loops;
}

const char *find_joined_cells(const ColumnProfile *column, const ColumnProfile *next) {
  const char *example = NULL;
  bool are_times = true;
  for (int i = 0; i < column->values.count; i++) {
    const char *value = names_at(&column->values, i), *mark = strpbrk(value, ":,;");
    if (!mark || !mark[1] || starts_with(mark, ", ") || names_find(&next->values, value) >= 0)
      return NULL;
    Name head;
    snprintf(head.text, sizeof head.text, "%.*s", (int)(mark - value), value);
    /* "CS1: Logic" may be a course's name, beside its code in the same row. */
    bool heads_a_row_of_neighbours = column->values.count == column->filled &&
                                     names_find(&next->values, head.text) >= 0 &&
                                     strcmp(head.text, profile_cell(next, (size_t)i)) != 0;
    bool has_half_in_next = heads_a_row_of_neighbours ||
                            names_find(&next->values, mark + 1 + strspn(mark + 1, " ")) >= 0;
    example = !example && has_half_in_next ? value : example;
    are_times &= *mark == ':' && mark > value && is_decimal_digit(mark[-1]) &&
                 strspn(mark + 1, "0123456789") == 2;
  }
  return are_times || column->numbers ? NULL : example;
}

bool share_values(const ColumnProfile *column, const ColumnProfile *other) {
  const Names *few = &column->values, *many = &other->values;
  if (few->count > many->count) {
    few = many;
    many = &column->values;
  }
  enum { MOST_TRIED = 1000 }; /* enough to estimate a share, and quick for each pair of columns */
  int shared = 0, tried = min_int(few->count, MOST_TRIED);
  for (int i = 0; i < tried; i++)
    shared += names_find(many, names_at(few, i)) >= 0;
  return shared && 5 * shared >= tried;
}

subdeg_status count_pairs(const Ints *cells, const Ints *others, int *count, Ints *joined,
                          subdeg_error *error) {
  SCOPED(ints_free) Ints pairs = {0};
  SCOPED(lists_free) Lists lists = {0};
  size_t rows = cells->count < others->count ? cells->count : others->count;
  int values = 0;
  for (size_t row = 0; row < rows; row++)
    if (cells->at[row] >= 0 && others->at[row] >= 0) {
      ints_push_pair(&pairs, cells->at[row], others->at[row]);
      values = max_int(values, cells->at[row] + 1);
    }
  TRY(MEMORY_STATUS(pairs, error));
  TRY(lists_from_pairs(values, &pairs, &lists, error));
  *count = (int)lists.start[values];
  for (size_t row = 0; joined && row < rows; row++)
    ints_push(joined, cells->at[row] < 0 || others->at[row] < 0
                          ? -1
                          : (int)lists_find(&lists, cells->at[row], others->at[row]));
  return joined ? MEMORY_STATUS(*joined, error) : SUBDEG_OK;
}

/* Three or four digits and a letter at most, but not all of them years or marks up to 100. */
static bool holds_course_numbers(const ColumnProfile *column) {
  bool has_other = false;
  for (int i = 0; i < column->values.count; i++) {
    const char *value = names_at(&column->values, i);
    size_t digits = strspn(value, "0123456789");
    long number = strtol(value, NULL, 10);
    if (digits < 3 || digits > 4 || strlen(value) > digits + 1)
      return false;
    has_other |= number != 100 && (number < 1990 || number > 2100);
  }
  return has_other;
}

subdeg_status completes_name(const Profile *profile, const Sheet *header, int subject, int number,
                             bool *completes, subdeg_error *error) {
  static const char *const titles[] = {"number", "no", "nr", "num", "nbr", "nummer", NULL};
  static const char *const asides[] = {"mark", "score", "point", "room",
                                       "term", "year",  "time",  NULL};
  const ColumnProfile *left = profile_column(profile, subject),
                      *right = profile_column(profile, number);
  const char *title = sheet_cell(header, number);
  bool is_titled = is_one_of(plain_title(title).text, titles) || strcasestr(title, "catalog");
  int pairs;
  *completes = false;
  if (left->with_digits || !is_all(right, right->with_digits) ||
      !(is_titled ||
        (number == subject + 1 && holds_course_numbers(right) && !mentions(title, asides))))
    return SUBDEG_OK;
  TRY(count_pairs(&left->cells, &right->cells, &pairs, NULL, error));
  *completes = pairs > left->values.count && pairs < right->filled;
  return SUBDEG_OK;
}

subdeg_status starts_name(const Profile *profile, const Sheet *header, int student, int course,
                          bool *starts, subdeg_error *error) {
  static const char *const titles[] = {"dep", "subj", "prefix", "faculty", NULL};
  const ColumnProfile *before = profile_column(profile, course - 1),
                      *students = profile_column(profile, student);
  const ColumnProfile *courses = profile_column(profile, course);
  int codes = 0, with_courses, with_students;
  for (int i = 0; i < before->values.count; i++) {
    const char *value = names_at(&before->values, i);
    codes += value[1] && strlen(value) <= 5 && !value[strspn(value, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")];
  }
  *starts = false;
  if (course - 1 == student || before->with_digits || before->ticks ||
      !holds_course_numbers(courses) ||
      (codes < before->values.count && !mentions(sheet_cell(header, course - 1), titles)))
    return SUBDEG_OK;
  TRY(count_pairs(&before->cells, &courses->cells, &with_courses, NULL, error));
  TRY(count_pairs(&before->cells, &students->cells, &with_students, NULL, error));
  *starts = with_courses > courses->values.count && with_students > students->values.count;
  return SUBDEG_OK;
}
