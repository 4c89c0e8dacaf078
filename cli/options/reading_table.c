/* The options that say how to read an instance, and the time limit. */
#include "cli/options/option_table.h"

#include "cli/options/option_values.h"
#include "formats/formats.h"

static const char *format_choice(int index) {
  return format_name((InputFormat)index);
}

/* The library knows these options. For a bad choice, the command has the better message. */
static subdeg_status parse_reading(const Option *option, char *value, void *reading,
                                   subdeg_error *error) {
  int unused;
  subdeg_status status = set_read_option(reading, option->name, value, error);
  if (status != SUBDEG_OK && has_choices(option))
    TRY(parse_choice(choices_of(option), value, &unused, error));
  return status;
}

/* The commands, kind and parser of an option that set_read_option knows by its name. */
#define BY_NAME READING, STORED(CUSTOM, reading), .parse = parse_reading

const Option READING_OPTIONS[] = {
    {"timeslots", "P", BY_NAME, .help = "the number of timeslots or colours"},
    {"input-format", NULL, BY_NAME, .choice_name = format_choice,
     .help = "the format, where content and extension leave it open"},
    {"skip-lines", "N", BY_NAME, .help = "pass over so many lines, such as a title"},
    {"separator", "MARK", BY_NAME, .help = "what stands between the columns of a table"},
    {"header", NULL, BY_NAME, .choices = YES_OR_NO,
     .help = "whether a table starts with a header row"},
    {"row-names", NULL, BY_NAME, .choices = YES_OR_NO,
     .help = "whether the header leaves out the first column, as R's does"},
    {"student-column", "COLUMNS", BY_NAME,
     .help = "the students, by title or number: 2, 2-5, 2- or none"},
    {"course-column", "COLUMNS", BY_NAME,
     .help = "the courses, likewise; 2+3 joins two columns into one name"},
    {"student-separator", "MARK", BY_NAME, .help = "what stands between students in a cell"},
    {"course-separator", "MARK", BY_NAME,
     .help = "what stands between courses in a cell, such as ';' or space"},
    {"edge-columns", "COLUMNS", BY_NAME, .help = "the two ends in an edge list, as in 2,3"},
    {"count-column", "COLUMN", BY_NAME, .help = "its clash counts, of which 0 is no conflict"},
    {"empty-cells", "WORDS", BY_NAME,
     .help = "what stands for an empty cell, or none (NA,-,N/A,#N/A,NaN,NULL)"},
    {"lectures", "FILE", BY_NAME, .help = "a table of courses and their numbers of lectures"},
    {"unavailable", "FILE", BY_NAME, .help = "a table of courses and the slots closed to them"},
    {"slot-names", "LIST", BY_NAME,
     .help = "the slots' names, between commas or one a line in a file"},
    {"first-slot", "N", BY_NAME,
     .help = "whether your timetables and --unavailable count from 0 or from 1"},
    {"crs", "FILE", BY_NAME,
     .help = "the .crs file of a Toronto instance (the one beside the .stu)"},
    {"ignore-counts", NULL, READING, STORED(FLAG, reading.ignore_counts),
     .help = "only warn if a .crs file or a declared number of edges disagrees"},
    {"max-input-size", "SIZE", BY_NAME,
     .help = "the most to read from a file, after decompression (8G)"},

    {"time-limit", "SECONDS", SOLVING, STORED(SECONDS, time_limit), .is_accepted_everywhere = true,
     .help = "per instance and solver; 0 for none (60)"},
    {0},
};
