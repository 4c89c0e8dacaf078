/* ITC2007 examinations. Durations are availability, exclusions are conflicts, and exams that must
 * coincide are one event, named by the first of them. */
#include "formats/formats.h"

#include <limits.h>
#include <string.h>
#include <strings.h>

enum { EXAMS, PERIODS, ROOMS, PERIOD_RULES, ROOM_RULES, WEIGHTS, SECTIONS };

typedef struct {
  Source *source;
  Draft *draft;
  int lines[SECTIONS]; /* read so far */
  Names students;
  Ints durations, period_lengths; /* by exam and by period, in minutes */
  Ints leader; /* a union-find forest, by exam: an earlier one that it coincides with, or itself */
  long long orderings; /* AFTER constraints, which the model leaves out */
  long long loops;
} ExamReader;

static void exams_free(ExamReader *exams) {
  names_free(&exams->students);
  ints_free(&exams->durations);
  ints_free(&exams->period_lengths);
  ints_free(&exams->leader);
}

static const char SEPARATORS[] = ",; \t";

static subdeg_status next_number(const ExamReader *exams, char **line, const char *what, int high,
                                 int *number, subdeg_error *error) {
  return word_to_int(exams->source, next_field(line, SEPARATORS), what, 0, high, number, error);
}

static int find_leader(ExamReader *exams, int exam) {
  int *leader = exams->leader.at;
  while (leader[exam] != exam) {
    leader[exam] = leader[leader[exam]]; /* halves the path for the next time */
    exam = leader[exam];
  }
  return exam;
}

static subdeg_status read_exam(ExamReader *exams, char *line, subdeg_error *error) {
  int exam = exams->lines[EXAMS], duration, student;
  TRY(next_number(exams, &line, "duration", INT_MAX, &duration, error));
  ints_push(&exams->durations, duration);
  ints_push(&exams->leader, exam);
  for (const char *word; (word = next_field(&line, SEPARATORS));) {
    if (!*word || word[strspn(word, "0123456789")])
      return SOURCE_FAIL(exams->source, error, "expected a student's number, found '%s'", word);
    TRY(source_locate(exams->source,
                      names_intern(&exams->students, word + strspn(word, "0"), &student, error),
                      error));
    draft_add_member(exams->draft, student, exam);
  }
  TRY(MEMORY_STATUS(exams->durations, error));
  return MEMORY_STATUS(exams->leader, error);
}

static subdeg_status read_period(ExamReader *exams, char *line, subdeg_error *error) {
  int length, penalty;
  next_field(&line, SEPARATORS); /* the date */
  next_field(&line, SEPARATORS); /* the time */
  TRY(next_number(exams, &line, "length of the period", INT_MAX, &length, error));
  TRY(next_number(exams, &line, "penalty of the period", INT_MAX, &penalty, error));
  ints_push(&exams->period_lengths, length);
  return MEMORY_STATUS(exams->period_lengths, error);
}

static subdeg_status read_room(ExamReader *exams, char *line, subdeg_error *error) {
  int capacity;
  return next_number(exams, &line, "room capacity", INT_MAX, &capacity, error);
}

static subdeg_status read_period_rule(ExamReader *exams, char *line, subdeg_error *error) {
  int first, second, last = exams->lines[EXAMS] - 1;
  TRY(next_number(exams, &line, "exam", last, &first, error));
  const char *rule = next_field(&line, SEPARATORS);
  TRY(next_number(exams, &line, "exam", last, &second, error));
  if (strcasecmp(rule, "EXCLUSION") == 0) {
    exams->loops += first == second;
    if (first != second)
      ints_push_pair(&exams->draft->conflicts, first, second);
  } else if (strcasecmp(rule, "EXAM_COINCIDENCE") == 0) {
    first = find_leader(exams, first);
    second = find_leader(exams, second);
    exams->leader.at[max_int(first, second)] = min_int(first, second);
  } else if (strcasecmp(rule, "AFTER") == 0) {
    exams->orderings++;
  } else {
    return SOURCE_FAIL(exams->source, error,
                       "expected EXCLUSION, EXAM_COINCIDENCE or AFTER, found '%s'", rule);
  }
  return expect_line_end(exams->source, &line, error);
}

static subdeg_status read_room_rule(ExamReader *exams, char *line, subdeg_error *error) {
  int exam;
  return next_number(exams, &line, "exam", exams->lines[EXAMS] - 1, &exam, error);
}

static const struct {
  const char *title;
  int most; /* 0 if the title gives no count */
  subdeg_status (*read_line)(ExamReader *, char *, subdeg_error *);
} PARTS[SECTIONS] = {
    [EXAMS] = {"Exams", MAX_EVENTS, read_exam},
    [PERIODS] = {"Periods", MAX_SLOTS, read_period},
    [ROOMS] = {"Rooms", MAX_EVENTS, read_room},
    [PERIOD_RULES] = {"PeriodHardConstraints", 0, read_period_rule},
    [ROOM_RULES] = {"RoomHardConstraints", 0, read_room_rule},
    [WEIGHTS] = {"InstitutionalWeightings", 0, NULL},
};

/* Starts at its title and stops at the next. Only a later title shows that no rule was lost. */
static subdeg_status read_section(ExamReader *exams, int section, char **line,
                                  subdeg_error *error) {
  const char *title = PARTS[section].title, *marks = "[]:, \t";
  int declared = 0, *count = &exams->lines[section], most = PARTS[section].most;
  if (!*line)
    return SOURCE_FAIL(exams->source, error, "the file is truncated: it ends before [%s]", title);
  const char *found = **line == '[' ? next_field(line, marks) : NULL;
  if (!found || strcasecmp(found, title) != 0)
    return SOURCE_FAIL(exams->source, error, "expected the section [%s]", title);
  if (most)
    TRY(word_to_int(exams->source, next_field(line, marks), "count", section == PERIODS, most,
                    &declared, error));
  TRY(next_data_line(exams->source, line, error));
  while (*line && **line != '[' && (!most || *count < declared)) {
    if (PARTS[section].read_line)
      TRY(PARTS[section].read_line(exams, *line, error));
    TRY(next_data_line(exams->source, line, error));
    if (*count < INT_MAX)
      ++*count;
  }
  if (*count < declared || (*line && **line != '['))
    return SOURCE_FAIL(exams->source, error, "[%s:%d] has %s lines than that", title, declared,
                       *count < declared ? "fewer" : "more");
  return SUBDEG_OK;
}

/* Leaves in `durations` the longest of each event. */
static subdeg_status make_events(ExamReader *exams, subdeg_error *error) {
  Draft *draft = exams->draft;
  Ints *event_of = &draft->instance.event_of_exam;
  int *durations = exams->durations.at;
  TRY(ints_reset(event_of, exams->leader.count, error));
  for (int exam = 0; exam < exams->lines[EXAMS]; exam++) {
    int leader = find_leader(exams, exam);
    if (leader != exam) {
      int event = event_of->at[exam] = event_of->at[leader];
      durations[event] = max_int(durations[event], durations[exam]);
      continue;
    }
    int event = event_of->at[exam] = draft->courses;
    durations[event] = durations[exam];
    char label[16];
    snprintf(label, sizeof label, "%d", exam);
    TRY(draft_add_course(draft, label, 1, error));
  }
  return SUBDEG_OK;
}

/* An event whose exams conflict fits no period. */
static void note_contradiction(ExamReader *exams, bool *is_impossible, int exam, int other) {
  int event = exams->draft->instance.event_of_exam.at[exam];
  if (!is_impossible[event])
    draft_warn(exams->draft,
               "exams %d and %d must coincide, yet they conflict: no timetable exists",
               min_int(exam, other), max_int(exam, other));
  is_impossible[event] = true;
}

/* Turns the exams in the draft's pairs into their events. */
static subdeg_status merge_conflicts(ExamReader *exams, bool *is_impossible, subdeg_error *error) {
  Draft *draft = exams->draft;
  const int *event_of = draft->instance.event_of_exam.at;
  SCOPED(lists_free) Lists exams_of = {0};
  SCOPED(ints_free) Ints taken = {0}; /* by event: this student's exam in it, plus one */
  TRY(lists_from_pairs(draft->groups, &draft->memberships, &exams_of, error));
  TRY(ints_reset(&taken, (size_t)draft->courses, error));
  for (int student = 0; student < draft->groups; student++) {
    FOR_NEIGHBOURS (exam, exams_of, student) {
      if (taken.at[event_of[exam]])
        note_contradiction(exams, is_impossible, exam, taken.at[event_of[exam]] - 1);
      taken.at[event_of[exam]] = exam + 1;
    }
    FOR_NEIGHBOURS (exam, exams_of, student)
      taken.at[event_of[exam]] = 0;
  }
  for (size_t i = 1; i < draft->memberships.count; i += 2)
    draft->memberships.at[i] = event_of[draft->memberships.at[i]];
  TRY(MEMORY_STATUS(draft->conflicts, error));
  for (size_t i = 0; i < draft->conflicts.count; i += 2) {
    int *pair = draft->conflicts.at + i;
    if (event_of[pair[0]] == event_of[pair[1]])
      note_contradiction(exams, is_impossible, pair[0], pair[1]);
    pair[0] = event_of[pair[0]];
    pair[1] = event_of[pair[1]];
  }
  return SUBDEG_OK;
}

static subdeg_status close_short_periods(ExamReader *exams, const bool *is_impossible,
                                         subdeg_error *error) {
  Draft *draft = exams->draft;
  int periods = draft->instance.slots = exams->lines[PERIODS];
  if ((long long)draft->courses * periods > MAX_STORED_PAIRS)
    return SOURCE_FAIL(exams->source, error,
                       "%d exams in %d periods are more pairs than the limit of %lld",
                       draft->courses, periods, MAX_STORED_PAIRS);
  for (int event = 0; event < draft->courses; event++)
    for (int period = 0; period < periods; period++)
      if (is_impossible[event] || exams->period_lengths.at[period] < exams->durations.at[event])
        ints_push_pair(&draft->unavailable, event, period);
  return SUBDEG_OK;
}

static subdeg_status parse_exam(Source *source, const ReadOptions *options, Draft *draft,
                                subdeg_error *error) {
  (void)options;
  SCOPED(exams_free) ExamReader exams = {.source = source, .draft = draft};
  SCOPED(pool_free) Pool scratch = {0};
  char *line;
  TRY(next_data_line(source, &line, error));
  for (int section = 0; section < WEIGHTS; section++)
    TRY(read_section(&exams, section, &line, error));
  if (line) /* the last section may be missing */
    TRY(read_section(&exams, WEIGHTS, &line, error));
  if (line)
    return SOURCE_FAIL(source, error, "unexpected '%s' after the last section", line);
  TRY(make_events(&exams, error));
  bool *is_impossible = POOL_ARRAY(&scratch, bool, draft->courses);
  TRY(MEMORY_STATUS(scratch, error));
  TRY(merge_conflicts(&exams, is_impossible, error));
  warn_of_loops(draft, exams.loops);
  if (exams.orderings || exams.lines[ROOM_RULES])
    draft_warn(draft,
               "left out of the model: %lld AFTER constraint%s, %d room constraint%s and the "
               "rooms' capacities",
               COUNTED(exams.orderings), COUNTED(exams.lines[ROOM_RULES]));
  return close_short_periods(&exams, is_impossible, error);
}

static Resemblance resemblance_to_exam(const Preview *preview) {
  return strncasecmp(preview->first, "[Exams:", strlen("[Exams:")) == 0 ? RESEMBLES_UNMISTAKABLY
                                                                        : RESEMBLES_NOT;
}

const Format EXAM_FORMAT = {
    .words = {"exam"}, .parse = parse_exam, .resemblance = resemblance_to_exam};
