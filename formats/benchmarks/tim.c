/* Post-enrolment timetabling: .tim, with or without the availability and precedence matrices. */
#include "formats/formats.h"

#include <limits.h>

/* Five days of nine periods; the format has no field for it. */
enum { TIM_SLOTS = 45 };

/* The format is a run of numbers; where the lines break does not matter. */
typedef struct {
  Source *source;
  char *cursor; /* NULL after the last number */
} NumberReader;

static subdeg_status move_to_next_number(NumberReader *numbers, subdeg_error *error) {
  if (numbers->cursor && *numbers->cursor)
    return SUBDEG_OK;
  return source_line(numbers->source, &numbers->cursor, error);
}

static subdeg_status next_number(NumberReader *numbers, const char *what, int low, int high,
                                 int *value, subdeg_error *error) {
  TRY(move_to_next_number(numbers, error));
  if (!numbers->cursor)
    return SOURCE_FAIL(numbers->source, error,
                       "the file is truncated or its counts are wrong: it ends before the next %s",
                       what);
  return next_int(numbers->source, &numbers->cursor, what, low, high, value, error);
}

static subdeg_status read_numbers(NumberReader *numbers, long long count, const char *what,
                                  int high, Ints *values, subdeg_error *error) {
  int value;
  for (long long i = 0; i < count; i++) {
    TRY(next_number(numbers, what, 0, high, &value, error));
    ints_push(values, value);
  }
  return MEMORY_STATUS(*values, error);
}

/* Appends (row, column) for each entry of a 0/1 matrix that equals `wanted`. */
static subdeg_status read_matrix(NumberReader *numbers, int rows, int columns, const char *what,
                                 int wanted, Ints *entries, subdeg_error *error) {
  int value;
  for (int row = 0; columns && row < rows; row++)
    for (int column = 0; column < columns; column++) {
      TRY(next_number(numbers, what, 0, 1, &value, error));
      if (value == wanted)
        ints_push_pair(entries, row, column);
    }
  return SUBDEG_OK;
}

/* 1 puts the row's event before the column's, and -1 after it. The diagonal means nothing. */
static subdeg_status read_precedence_matrix(NumberReader *numbers, int events, Rooms *rooms,
                                            subdeg_error *error) {
  SCOPED(ints_free) Ints pairs = {0};
  int value;
  for (int row = 0; row < events; row++)
    for (int column = 0; column < events; column++) {
      TRY(next_number(numbers, "precedence entry", -1, 1, &value, error));
      if (value && row != column)
        ints_push_pair(&pairs, value > 0 ? row : column, value > 0 ? column : row);
    }
  return rooms_set_precedences(rooms, events, &pairs, error);
}

static subdeg_status count_students(const Ints *attendance, int events, Rooms *rooms,
                                    subdeg_error *error) {
  if (attendance->count)
    TRY(ints_reset(&rooms->students, (size_t)events, error));
  for (size_t i = 0; i < attendance->count; i += 2)
    rooms->students.at[attendance->at[i + 1]]++;
  return SUBDEG_OK;
}

static subdeg_status parse_tim(Source *source, const ReadOptions *options, Draft *draft,
                               subdeg_error *error) {
  (void)options;
  NumberReader numbers = {.source = source};
  Rooms *rooms = &draft->instance.rooms;
  int events, students;
  TRY(next_number(&numbers, "number of events", 0, MAX_EVENTS, &events, error));
  TRY(next_number(&numbers, "number of rooms", 0, MAX_EVENTS, &rooms->count, error));
  TRY(next_number(&numbers, "number of features", 0, MAX_EVENTS, &rooms->features, error));
  TRY(next_number(&numbers, "number of students", 0, MAX_EVENTS, &students, error));
  TRY(read_numbers(&numbers, rooms->count, "room size", INT_MAX, &rooms->seats, error));
  TRY(read_matrix(&numbers, students, events, "attendance entry", 1, &draft->memberships, error));
  TRY(count_students(&draft->memberships, events, rooms, error));
  TRY(read_numbers(&numbers, (long long)rooms->count * rooms->features, "room feature", 1,
                   &rooms->offered, error));
  TRY(read_numbers(&numbers, (long long)events * rooms->features, "event feature", 1,
                   &rooms->needed, error));
  rooms->are_known = true;
  draft->courses = events;
  draft->groups = events ? students : 0;
  draft->instance.slots = TIM_SLOTS;
  TRY(move_to_next_number(&numbers, error));
  if (!numbers.cursor) /* the files of ITC2002 end here, and those of ITC2007 go on */
    return SUBDEG_OK;
  TRY(read_matrix(&numbers, events, TIM_SLOTS, "availability entry", 0, &draft->unavailable,
                  error));
  TRY(read_precedence_matrix(&numbers, events, rooms, error));
  TRY(move_to_next_number(&numbers, error));
  if (numbers.cursor)
    return SOURCE_FAIL(source, error, "more numbers than the counts in the first line allow");
  return SUBDEG_OK;
}

static Resemblance resemblance_to_tim(const Preview *preview) {
  bool fits = preview->all_digits && !preview->zero_padded && preview->first_words == 4 &&
              preview->lines > 1 && preview->later_single_words == preview->lines - 1;
  return fits ? RESEMBLES_IN_SHAPE : RESEMBLES_NOT;
}

const Format TIM_FORMAT = {.words = {"tim"}, .parse = parse_tim, .resemblance = resemblance_to_tim};
