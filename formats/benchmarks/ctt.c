/* Curriculum-based course timetabling: .ctt and .ectt. */
#include "formats/formats.h"

#include <string.h>
#include <strings.h>

/* The header counts the lines of each section, and gives two more numbers. */
enum { COURSES, ROOMS, CURRICULA, UNAVAILABLE, ROOM_CONSTRAINTS, SECTIONS };
enum { DAYS = SECTIONS, PERIODS, COUNTS };

typedef struct {
  Source *source;
  Draft *draft;
  int declared[COUNTS]; /* -1 until the header gives it */
  Names teachers;
  Names idle_courses; /* those without lectures, which may be named but have no events */
} CttReader;

static void ctt_free(CttReader *ctt) {
  names_free(&ctt->teachers);
  names_free(&ctt->idle_courses);
}

/* `course` is -1 for a course without lectures. */
static subdeg_status next_course(CttReader *ctt, char **cursor, int *course, subdeg_error *error) {
  const char *name = next_word(cursor);
  if (!name)
    return SOURCE_FAIL(ctt->source, error, "the line ends before a course name");
  *course = names_find(&ctt->draft->instance.labels, name);
  if (*course < 0 && names_find(&ctt->idle_courses, name) < 0)
    return SOURCE_FAIL(ctt->source, error, "unknown course '%s'", name);
  return SUBDEG_OK;
}

/* A teacher's courses all conflict, so each teacher is a group. */
static subdeg_status add_course(CttReader *ctt, const char *name, const char *teacher, int lectures,
                                subdeg_error *error) {
  int number;
  if (names_find(&ctt->idle_courses, name) >= 0 ||
      names_find(&ctt->draft->instance.labels, name) >= 0)
    return FAIL(error, SUBDEG_BAD_INPUT, "course '%s' is defined twice", name);
  if (lectures == 0)
    return names_intern(&ctt->idle_courses, name, &number, error);
  TRY(names_intern(&ctt->teachers, teacher, &number, error));
  draft_add_member(ctt->draft, number, ctt->draft->courses);
  return draft_add_course(ctt->draft, name, lectures, error);
}

static subdeg_status read_course(CttReader *ctt, char *line, subdeg_error *error) {
  const char *name = next_word(&line), *teacher = next_word(&line);
  int lectures, unused; /* working days and students belong to soft constraints */
  TRY(next_int(ctt->source, &line, "number of lectures", 0, MAX_EVENTS, &lectures, error));
  TRY(next_int(ctt->source, &line, "number of working days", 0, MAX_EVENTS, &unused, error));
  TRY(next_int(ctt->source, &line, "number of students", 0, MAX_EVENTS, &unused, error));
  return source_locate(ctt->source, add_course(ctt, name, teacher, lectures, error), error);
}

/* Capacity is a soft constraint, so every room suits every course. */
static subdeg_status read_room(CttReader *ctt, char *line, subdeg_error *error) {
  Rooms *rooms = &ctt->draft->instance.rooms;
  const char *name = next_word(&line);
  int capacity, number;
  TRY(next_int(ctt->source, &line, "room capacity", 0, MAX_EVENTS, &capacity, error));
  TRY(source_locate(ctt->source, names_intern(&rooms->names, name, &number, error), error));
  if (rooms->count == rooms->names.count)
    text_printf(&ctt->draft->instance.warnings, "line %lld repeats a room, which counts once\n",
                ctt->source->line);
  rooms->count = rooms->names.count;
  return SUBDEG_OK;
}

static subdeg_status read_curriculum(CttReader *ctt, char *line, subdeg_error *error) {
  int size, course, group = ctt->draft->groups;
  next_word(&line); /* its name */
  TRY(next_int(ctt->source, &line, "number of courses", 0, MAX_EVENTS, &size, error));
  for (int i = 0; i < size; i++) {
    if (!*line)
      return SOURCE_FAIL(ctt->source, error, "the curriculum declares %d courses but lists %d",
                         size, i);
    TRY(next_course(ctt, &line, &course, error));
    if (course >= 0)
      draft_add_member(ctt->draft, group, course);
  }
  if (*line)
    return SOURCE_FAIL(ctt->source, error, "the curriculum declares %d courses but lists more",
                       size);
  return SUBDEG_OK;
}

static subdeg_status read_unavailability(CttReader *ctt, char *line, subdeg_error *error) {
  int course, day, period;
  TRY(next_course(ctt, &line, &course, error));
  TRY(next_int(ctt->source, &line, "day", 0, ctt->declared[DAYS] - 1, &day, error));
  TRY(next_int(ctt->source, &line, "period", 0, ctt->declared[PERIODS] - 1, &period, error));
  if (course >= 0)
    ints_push_pair(&ctt->draft->unavailable, course, day * ctt->declared[PERIODS] + period);
  return expect_line_end(ctt->source, &line, error);
}

/* These are soft, so only the name of the course is checked. */
static subdeg_status read_room_constraint(CttReader *ctt, char *line, subdeg_error *error) {
  int course;
  return next_course(ctt, &line, &course, error);
}

/* The key of each count in the header, and the title and reader of its section if it has one. */
static const struct {
  const char *key, *ectt_key, *title;
  subdeg_status (*read_line)(CttReader *, char *, subdeg_error *);
} HEADER_COUNTS[COUNTS] = {
    [COURSES] = {"Courses", NULL, "COURSES:", read_course},
    [ROOMS] = {"Rooms", NULL, "ROOMS:", read_room},
    [CURRICULA] = {"Curricula", NULL, "CURRICULA:", read_curriculum},
    [UNAVAILABLE] = {"Constraints", "UnavailabilityConstraints",
                     "UNAVAILABILITY_CONSTRAINTS:", read_unavailability},
    [ROOM_CONSTRAINTS] = {"RoomConstraints", NULL, "ROOM_CONSTRAINTS:", read_room_constraint},
    [DAYS] = {"Days", NULL, NULL, NULL},
    [PERIODS] = {"Periods_per_day", NULL, NULL, NULL},
};

static bool is_title(const char *line) {
  for (int section = 0; section < SECTIONS; section++)
    if (strcasecmp(line, HEADER_COUNTS[section].title) == 0)
      return true;
  return strcasecmp(line, "END.") == 0;
}

static subdeg_status next_line(CttReader *ctt, char **line, subdeg_error *error) {
  TRY(source_line(ctt->source, line, error));
  return *line ? SUBDEG_OK
               : SOURCE_FAIL(ctt->source, error, "the file is truncated: it ends before 'END.'");
}

/* The format has no comments, so a generator leaves its parameters in the name. */
static void read_name(CttReader *ctt, char *value) {
  const char *name = next_word(&value);
  if (name && starts_with(name, GENERATED_MARK))
    for (const char *c = name + strlen(GENERATED_MARK); *c; c++)
      text_append(&ctt->draft->instance.parameters, *c == ',' ? " " : c, 1);
}

/* A section may be empty, but there is at least one day of one period. */
static subdeg_status read_count(CttReader *ctt, char *value, const char *key, int kind,
                                subdeg_error *error) {
  bool is_section = kind < SECTIONS;
  return next_int(ctt->source, &value, key, is_section ? 0 : 1, is_section ? MAX_EVENTS : MAX_SLOTS,
                  &ctt->declared[kind], error);
}

static subdeg_status read_header_line(CttReader *ctt, char *line, subdeg_error *error) {
  if (!strchr(line, ':'))
    return SOURCE_FAIL(ctt->source, error, "expected a header line like 'Days: 5', found '%s'",
                       line);
  const char *key = next_field(&line, ":");
  if (strcasecmp(key, "Name") == 0)
    read_name(ctt, line);
  for (int kind = 0; kind < COUNTS; kind++)
    if (strcasecmp(key, HEADER_COUNTS[kind].key) == 0 ||
        (HEADER_COUNTS[kind].ectt_key && strcasecmp(key, HEADER_COUNTS[kind].ectt_key) == 0))
      return read_count(ctt, line, key, kind, error);
  return SUBDEG_OK;
}

static subdeg_status read_header(CttReader *ctt, char **line, subdeg_error *error) {
  for (int kind = 0; kind < COUNTS; kind++)
    ctt->declared[kind] = kind == ROOM_CONSTRAINTS ? 0 : -1;
  TRY(next_line(ctt, line, error));
  while (!is_title(*line)) {
    if (!is_comment(*line))
      TRY(read_header_line(ctt, *line, error));
    TRY(next_line(ctt, line, error));
  }
  for (int kind = 0; kind < COUNTS; kind++)
    if (ctt->declared[kind] < 0)
      return SOURCE_FAIL(ctt->source, error, "the header lacks '%s:'", HEADER_COUNTS[kind].key);
  long long slots = (long long)ctt->declared[DAYS] * ctt->declared[PERIODS];
  if (slots > MAX_SLOTS)
    return SOURCE_FAIL(ctt->source, error, "%lld timeslots are more than the limit of %d", slots,
                       MAX_SLOTS);
  ctt->draft->instance.slots = (int)slots;
  ctt->draft->instance.periods_per_day = ctt->declared[PERIODS];
  return SUBDEG_OK;
}

/* Starts at a title and stops at the next. An empty section may be left out. */
static subdeg_status read_section(CttReader *ctt, int section, char **line, subdeg_error *error) {
  long long count = 0;
  if (strcasecmp(*line, HEADER_COUNTS[section].title) == 0) {
    TRY(next_line(ctt, line, error));
    for (; !is_title(*line); count++) {
      TRY(HEADER_COUNTS[section].read_line(ctt, *line, error));
      TRY(next_line(ctt, line, error));
    }
  }
  if (count != ctt->declared[section])
    return SOURCE_FAIL(ctt->source, error, "the header declares %d lines for %s but there are %lld",
                       ctt->declared[section], HEADER_COUNTS[section].title, count);
  return SUBDEG_OK;
}

static subdeg_status parse_ctt(Source *source, const ReadOptions *options, Draft *draft,
                               subdeg_error *error) {
  (void)options;
  SCOPED(ctt_free) CttReader ctt = {.source = source, .draft = draft};
  char *line;
  draft->instance.has_lectures = true;
  draft->instance.rooms.are_known = true;
  TRY(read_header(&ctt, &line, error));
  for (int section = 0; section < SECTIONS; section++)
    TRY(read_section(&ctt, section, &line, error));
  if (strcasecmp(line, "END.") != 0)
    return SOURCE_FAIL(source, error, "expected 'END.', found '%s'", line);
  TRY(source_line(source, &line, error));
  if (line && strncasecmp(line, "Name:", strlen("Name:")) != 0)
    return SOURCE_FAIL(source, error, "unexpected '%s' after 'END.'", line);
  source_unread(source);
  return SUBDEG_OK;
}

static Resemblance resemblance_to_ctt(const Preview *preview) {
  return strncasecmp(preview->first, "Name:", strlen("Name:")) == 0 ? RESEMBLES_UNMISTAKABLY
                                                                    : RESEMBLES_NOT;
}

const Format CTT_FORMAT = {
    .words = {"ctt", "ectt", "cbctt"}, .parse = parse_ctt, .resemblance = resemblance_to_ctt};
