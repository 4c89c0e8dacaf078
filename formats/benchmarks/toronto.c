/* Toronto examinations: a .stu line lists one student's exams, and the .crs lists the exams with
 * their enrolments. Those totals are what shows that a .stu is complete. In another layout, a line
 * is a student such as "s1" and one exam. */
#include "formats/graphs/neighbour_rows.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef struct {
  Draft *draft;
  Names numbers;  /* exam numbers without padding, by exam */
  Names students; /* where lines name them */
  Ints declared;  /* by exam: its students, as the .crs has them */
  Ints crs_line;  /* by exam: where it does */
} Toronto;

static void toronto_free(Toronto *toronto) {
  names_free(&toronto->numbers);
  names_free(&toronto->students);
  ints_free(&toronto->declared);
  ints_free(&toronto->crs_line);
}

/* Appends the path of the .crs file beside `stu_path`, or nothing if there is none. */
static void find_crs_beside(const char *stu_path, Text *crs_path) {
  static const char *const endings[] = {".crs", ".CRS", ".Crs", ".crs.gz", ".CRS.GZ", ".CRS.gz"};
  const char *slash = strrchr(stu_path, '/');
  int folder_length = slash ? (int)(slash + 1 - stu_path) : 0;
  for (size_t i = 0; i < COUNT_OF(endings); i++) {
    text_printf(crs_path, "%.*s%s%s", folder_length, stu_path, split_file_name(stu_path).stem.text,
                endings[i]);
    if (access(text_string(crs_path), F_OK) == 0)
      return;
    text_clear(crs_path);
  }
}

static subdeg_status find_exam(Toronto *toronto, const Source *source, const char *word,
                               bool may_add, int *exam, subdeg_error *error) {
  int number;
  char unpadded[16];
  TRY(word_to_int(source, word, "exam number", 0, 999999999, &number, error));
  snprintf(unpadded, sizeof unpadded, "%d", number);
  *exam = names_find(&toronto->numbers, unpadded);
  if (*exam >= 0)
    return SUBDEG_OK;
  if (!may_add)
    return SOURCE_FAIL(source, error,
                       "unknown exam '%s': the .crs file does not list it; for a student and an "
                       "exam a line, use --input-format enrolments",
                       word);
  TRY(names_intern(&toronto->numbers, unpadded, exam, error));
  return source_locate(source, draft_add_course(toronto->draft, word, 1, error), error);
}

static subdeg_status read_exams(Toronto *toronto, const char *path, const ReadOptions *options,
                                subdeg_error *error) {
  SCOPED(source_close) Source source = {.interruptions = options->interruptions};
  TRY(source_open(&source, path, options->max_bytes, error));
  for (;;) {
    char *line;
    int known = toronto->draft->courses, exam, students;
    TRY(source_line(&source, &line, error));
    if (!line)
      break;
    const char *word = next_word(&line);
    TRY(find_exam(toronto, &source, word, true, &exam, error));
    if (exam < known)
      return SOURCE_FAIL(&source, error, "exam '%s' is listed twice", word);
    TRY(next_int(&source, &line, "number of students", 0, MAX_EVENTS, &students, error));
    TRY(expect_line_end(&source, &line, error));
    ints_push(&toronto->declared, students);
    ints_push(&toronto->crs_line, (int)source.line);
  }
  TRY(MEMORY_STATUS(toronto->declared, error));
  return MEMORY_STATUS(toronto->crs_line, error);
}

static subdeg_status read_student(Toronto *toronto, Source *source, char *line, int student,
                                  bool has_crs, subdeg_error *error) {
  if (toronto->students.count || (student == 0 && !is_decimal_digit(*line))) {
    const char *name = next_word(&line);
    if (is_decimal_digit(*name) || !*line)
      return SOURCE_FAIL(source, error, "expected a student, such as s1, and an exam");
    TRY(source_locate(source, names_intern(&toronto->students, name, &student, error), error));
  }
  for (const char *word; (word = next_word(&line));) {
    int exam;
    TRY(find_exam(toronto, source, word, !has_crs, &exam, error));
    draft_add_member(toronto->draft, student, exam);
  }
  return MEMORY_STATUS(toronto->draft->memberships, error);
}

/* Two numbers on every line, and none in both places, are likelier a student and an exam. */
static subdeg_status check_for_pairs(Draft *draft, subdeg_error *error) {
  enum { FIRST = 1, SECOND = 2 };
  SCOPED(ints_free) Ints places = {0}; /* by exam: where in a line it has stood, as those bits */
  const Ints *members = &draft->memberships;
  bool are_pairs = members->count == 4 * (size_t)draft->groups && draft->groups > 1;
  TRY(ints_reset(&places, (size_t)draft->courses, error));
  for (size_t i = 0; are_pairs && i < members->count / 2; i++) {
    int line = members->at[2 * i], exam = members->at[2 * i + 1];
    places.at[exam] |= i % 2 ? SECOND : FIRST;
    are_pairs = line == (int)(i / 2) && places.at[exam] != (FIRST | SECOND);
  }
  if (are_pairs)
    draft_warn(draft, "read each line as two exams; if it is a student and an exam, use "
                      "--input-format enrolments");
  return SUBDEG_OK;
}

static subdeg_status read_students(Toronto *toronto, Source *source, bool has_crs,
                                   subdeg_error *error) {
  for (int student = 0; student < MAX_EVENTS; student++) {
    char *line;
    TRY(next_data_line(source, &line, error));
    if (!line)
      return has_crs || toronto->students.count ? SUBDEG_OK
                                                : check_for_pairs(toronto->draft, error);
    TRY(read_student(toronto, source, line, student, has_crs, error));
  }
  return SOURCE_FAIL(source, error, "more students than the limit of %d", MAX_EVENTS);
}

static subdeg_status check_enrolments(const Toronto *toronto, const char *crs_path,
                                      const char *stu_path, bool only_warn, subdeg_error *error) {
  Draft *draft = toronto->draft;
  SCOPED(pool_free) Pool scratch = {0};
  long long *enrolled = POOL_ARRAY(&scratch, long long, draft->courses);
  TRY(MEMORY_STATUS(scratch, error));
  TRY(MEMORY_STATUS(draft->memberships, error));
  for (size_t i = 1; i < draft->memberships.count; i += 2)
    enrolled[draft->memberships.at[i]]++;
  for (size_t exam = 0; exam < toronto->declared.count; exam++) {
    int declared = toronto->declared.at[exam];
    const char *name = names_at(&draft->instance.labels, (int)exam);
    if (enrolled[exam] == declared)
      continue;
    if (!only_warn)
      return FAIL(error, SUBDEG_BAD_INPUT,
                  "%s:%d: exam '%s' has %d students here but %lld in %s; is a file truncated? "
                  "--ignore-counts reads it as it is",
                  crs_path, toronto->crs_line.at[exam], name, declared, enrolled[exam], stu_path);
    draft_warn(draft, "exam '%s' has %lld student%s, but %d in the .crs file", name,
               COUNTED(enrolled[exam]), declared);
    break;
  }
  return SUBDEG_OK;
}

static subdeg_status parse_toronto(Source *source, const ReadOptions *options, Draft *draft,
                                   subdeg_error *error) {
  SCOPED(toronto_free) Toronto toronto = {.draft = draft};
  SCOPED(text_free) Text beside = {0};
  find_crs_beside(source->name, &beside);
  TRY(MEMORY_STATUS(beside, error));
  const char *crs_path = options->crs_path ? options->crs_path : text_string(&beside);
  if (*crs_path)
    TRY(read_exams(&toronto, crs_path, options, error));
  else
    text_printf(&draft->instance.warnings,
                "no .crs file (see --crs): exams without students, or lost lines, go unnoticed\n");
  TRY(read_students(&toronto, source, *crs_path, error));
  if (draft->courses == 2 && names_find(&toronto.numbers, "0") >= 0 &&
      names_find(&toronto.numbers, "1") >= 0)
    DRAFT_WARN_IMPLAUSIBLE(draft, "the only exams are 0 and 1, as if the file were a matrix");
  return check_enrolments(&toronto, crs_path, source->name, options->ignore_counts, error);
}

/* True if each line is like "s12 0345". */
static bool names_students(const Preview *preview) {
  for (const char *line = preview->first; *line; line = line_after(line)) {
    size_t digits = strspn(line + 1, "0123456789");
    const char *exam = line + 1 + digits + strspn(line + 1 + digits, " \t");
    if (!strchr("sS", *line) || !digits || exam[strspn(exam, "0123456789")] != '\n')
      return false;
  }
  return preview->fewest_words == 2;
}

static Resemblance resemblance_to_toronto(const Preview *preview) {
  bool is_numbers = preview->lines && preview->all_digits;
  if (!is_numbers && !names_students(preview))
    return RESEMBLES_NOT;
  SCOPED(text_free) Text beside = {0};
  find_crs_beside(preview->source->name, &beside);
  if (beside.failed)
    return RESEMBLANCE_NO_MEMORY;
  bool are_pairs = preview->fewest_words == 2 && preview->most_words == 2;
  if (preview->options->crs_path || beside.length)
    return RESEMBLES_CLOSELY;
  /* Rows such as 0110 are a matrix without separators. */
  bool are_bits = preview->most_words == 1 && preview->lines > 1 &&
                  !strpbrk(line_after(preview->first), "23456789");
  if (preview->zero_padded && !are_pairs && !are_bits) {
    InputFormat symmetric; /* as rows of neighbours, which may be padded too */
    if (find_symmetric_format(preview->source, preview->options, preview->source->at_end,
                              &symmetric, NULL) != SUBDEG_OK)
      return RESEMBLANCE_NO_MEMORY;
    return symmetric ? RESEMBLES_NOT : RESEMBLES_CLOSELY;
  }
  return is_numbers ? RESEMBLES_NOT : RESEMBLES_IN_SHAPE;
}

const Format TORONTO_FORMAT = {
    .words = {"toronto", "stu"}, .parse = parse_toronto, .resemblance = resemblance_to_toronto};
