#include "cli/options/option_table.h"

#include "cli/options/option_values.h"
#include "model/formats/formats.h"

static const char *const HEADER_ROWS[] = {"auto", "yes", "no", NULL};

static const char *format_choice(int index) {
  return format_name((InputFormat)index);
}

/* Also takes the extensions. */
static subdeg_status parse_format(const Option *option, char *value, void *field,
                                  subdeg_error *error) {
  *(int *)field = (int)format_from_word(value);
  return *(int *)field ? SUBDEG_OK : parse_choice(option, value, field, error);
}

const Option READING_OPTIONS[] = {
    {"timeslots", "P", READING, STORED(COUNT, reading.timeslots), .low = 1, .high = MAX_SLOTS,
     .help = "the number of timeslots or colours"},
    {"input-format", NULL, READING, STORED(CUSTOM, reading.format), .choice_name = format_choice,
     .parse = parse_format, .help = "the format, where content and extension leave it open"},
    {"header", NULL, READING, STORED(CHOICE, reading.header), .choices = HEADER_ROWS,
     .help = "whether a table starts with a header row"},
    {"student-column", "TITLE", READING, STORED(TEXT, reading.student_column),
     .help = "the column of students in enrolments, by title or number"},
    {"course-column", "TITLE", READING, STORED(TEXT, reading.course_column),
     .help = "the column of courses in enrolments, by title or number"},
    {"lectures", "FILE", READING, STORED(TEXT, reading.lectures_path),
     .help = "a table of courses and their numbers of lectures"},
    {"unavailable", "FILE", READING, STORED(TEXT, reading.unavailable_path),
     .help = "a table of courses and the slots closed to them"},
    {"crs", "FILE", READING, STORED(TEXT, reading.crs_path),
     .help = "the .crs file of a Toronto instance (the one beside the .stu)"},
    {"ignore-counts", NULL, READING, STORED(FLAG, reading.ignore_counts),
     .help = "only warn if a .crs file or a declared number of edges disagrees"},
    {"max-input-size", "SIZE", READING, STORED(SIZE, reading.max_bytes),
     .help = "the most to read from a file, after decompression (8G)"},

    {"time-limit", "SECONDS", SOLVING, STORED(SECONDS, time_limit), .tolerated = true,
     .help = "per instance and solver; 0 for none (60)"},
    {0},
};
