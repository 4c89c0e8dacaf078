/* Each reader on good input, on each kind of bad input, and without memory. */
#include "formats/inspect/inspect.h"
#include "formats/reader.h"
#include "model/digest.h"
#include "tests/support/allocation.h"
#include "tests/support/sample.h"
#include "tests/support/test.h"

#include <unistd.h>

#define CTT_HEAD(courses, curricula, constraints)                                                  \
  "Name: x\nCourses: " #courses "\nRooms: 0\nDays: 1\nPeriods_per_day: 2\nCurricula: " #curricula  \
  "\nConstraints: " #constraints "\nCOURSES:\n"

#define MTX(kind) "%%MatrixMarket matrix " kind "\n"

/* File name, content, and the end of the file's path with the message. */
static const char *const BAD_FILES[][3] = {
    {"a.ctt", "", "a.ctt:1: the input is empty"},
    {"a.ctt", CTT_HEAD(1, 0, 0) "c t 1 1 1\n", "a.ctt:9: the file is truncated"},
    {"a.ctt", CTT_HEAD(2, 0, 0) "c t 1 1 1\nEND.\n", "a.ctt:10: the header declares 2 lines"},
    {"a.ctt", CTT_HEAD(2, 0, 0) "c t 1 1 1\nc t 1 1 1\n", "a.ctt:10: course 'c' is defined twice"},
    {"a.ctt", CTT_HEAD(1, 0, 0) "c t x 1 1\n", "a.ctt:9: expected a whole number"},
    {"a.ctt", CTT_HEAD(1, 0, 0) "c t -1 1 1\n", "a.ctt:9: number of lectures -1 is out of range"},
    {"a.ctt", CTT_HEAD(1, 1, 0) "c t 1 1 1\nCURRICULA:\nq 1 d\n", "a.ctt:11: unknown course 'd'"},
    {"a.ctt", CTT_HEAD(1, 1, 0) "c t 1 1 1\nCURRICULA:\nq 2 c\n",
     "a.ctt:11: the curriculum declares 2"},
    {"a.ctt", CTT_HEAD(1, 1, 0) "c t 1 1 1\nCURRICULA:\nq 0 c\n",
     "a.ctt:11: the curriculum declares 0"},
    {"a.ctt", CTT_HEAD(1, 0, 1) "c t 1 1 1\nUNAVAILABILITY_CONSTRAINTS:\nc 0 2\n",
     "a.ctt:11: period 2 is out of range 0..1"},
    {"a.ctt", CTT_HEAD(0, 0, 0) "END.\nmore\n", "a.ctt:10: unexpected 'more'"},
    {"a.ctt", "Name: x\nCOURSES:\n", "a.ctt:2: the header lacks 'Courses:'"},
    {"a.tim", "2 0 0 1\n1\n", "a.tim:2: the file is truncated"},
    {"a.tim", "2 0 0 1\n1\n2\n", "a.tim:3: attendance entry 2 is out of range"},
    {"a.tim", "2 0 0 1\n1\n1\n1\n", "a.tim:4: the file is truncated"},
    {"a.tim", "0 0 0 0\n1\n", "a.tim:2: more numbers"},
    {"a.col", "e 1 2\n", "a.col:1: expected 'p edge"},
    {"a.col", "c only\n", "a.col:1: the file has no 'p edge"},
    {"a.col", "p edge 2 1\ne 1 3\n", "a.col:2: vertex 3 is out of range 1..2"},
    {"a.col", "p edge 2 1\ne 0 1\n", "a.col:2: vertex 0 is out of range"},
    {"a.col", "p edge 2 1\ne 1\n", "a.col:2: the line ends before the vertex"},
    {"a.col", "p edge 3 3\ne 1 2\n", "a.col:1: the 'p' line declares 3 edges but there are 1"},
    {"a.col", "p edge 3 4\ne 1 2\ne 2 1\n",
     "a.col:1: the 'p' line declares 4 edges but there are 2"},
    {"a.col.b", "11\np edge 9 1\n\x80", "a.col.b:3: the binary file is truncated"},
    {"a.col.b", "11\np edge 1 1\n\x40", "a.col.b:3: the row of vertex 1 has a bit past"},
    {"a.col.b", "11\np edge 1 1\n\x80\x80", "a.col.b:3: more bytes than 1 vertices"},
    {"a.gr", "p tw 3 2\n1 2\n", "a.gr:1: the 'p' line declares 2 edges but there are 1"},
    {"a.gr", "p tw 3 1\n1 4\n", "a.gr:2: vertex 4 is out of range 1..3"},
    {"a.gr", "p hs 3 1\n1 2 3\n", "a.gr:2: unexpected '3'"},
    {"a.mtx", MTX("coordinate real general") "2 3 0\n",
     "a.mtx:2: the matrix is 2 by 3, not square"},
    {"a.mtx", MTX("coordinate real general") "2 2 2\n1 2 1\n", "a.mtx:2: the size line declares 2"},
    {"a.mtx", MTX("array real general") "2 2\n0\n1\n1\n", "a.mtx:5: the file is truncated"},
    {"a.mtx", MTX("array real general") "1 1\n0\n1\n", "a.mtx:4: more entries"},
    {"a.mtx", MTX("array real general") "1 1\nx\n", "a.mtx:3: expected a number for the entry"},
    {"a.mtx", MTX("coordinate real general") "2 2 1\n1 2 NaN\n", "a.mtx:3: expected a number"},
    {"a.mtx", MTX("coordinate complex general") "2 2 1\n1 2 1 1.2.3\n", "found '1.2.3'"},
    {"a.txt", "3 2 010\n9 2\n8 1 3\n", "a.txt:1: the first line declares 2 edges"},
    {"a.graph", "3 2\n2\n1 3\n1\n", "a.graph:3: vertex 2 lists 3, which does not list it"},
    {"a.graph", "3 2\n2\n1 3\n", "a.graph:1: the first line declares 2 edges but there are 1"},
    {"a.graph", "2 1 1\n2 7\n1\n", "a.graph:3: expected a weight"},
    {"a.graph", "2 1 2\n2\n1\n", "a.graph:1: fmt is 2"},
    {"a.graph", "2 1\n2\n1\n1\n", "a.graph:4: more lines than the 2 vertices"},
    {"a", "3 3\n2 3\n1 3\n1 2\n",
     "a:1: these lines fit two formats; choose with --input-format edges or metis"},
    {"a", "s1 7\ns1 8\n", "choose with --input-format toronto or edges"},
    {"a.stu", "s1 7\n8 9\n", "a.stu:2: expected a student"},
    {"a.exam", "[Exams:2]\n60, 1\n[Periods:1]\n", "a.exam:3: [Exams:2] has fewer lines"},
    {"a.exam", "[Exams:1]\n60, x\n", "a.exam:2: expected a student's number"},
    {"a.exam", "[Exams:0]\n[Rooms:0]\n", "a.exam:2: expected the section [Periods]"},
    {"a.col", "p edge 3 1\ne 1 2\ne 2 3\n",
     "a.col:1: the 'p' line declares 1 edges but there are 2"},
    {"a.col", "p edge 2 0\nf 1 0\n", "a.col:2: colour 0 is out of range"},
    {"a.col", "p edge 2 0\np edge 2 0\n", "a.col:2: a second 'p' line"},
    {"a.col", "p cnf 2 0\n", "a.col:1: this is a CNF formula"},
    {"a.col", "p edge 2 0\nq\n", "a.col:2: a line starts with 'q'"},
    {"a.stu", "1 2\n3 x\n", "a.stu:2: expected a whole number for the exam number"},
    {"a.crs", "1 2\n", "a.crs:1: a .crs file lists only exams"},
    {"a.sol", "c r 0 1\n", "a.sol:1: this looks like a timetable"},
    {"a.edges", "1 2\n3", "a.edges:2: an edge needs two labels"},
    {"a.edges", "1,2\n3,", "a.edges:2: an edge needs two labels"},
    {"a.edges", "# none\n", "a.edges:1: the input holds no edge"},
    {"a.edges", "a b\nlinear algebra logic\n", "a.edges:2: the third field is not a weight"},
    {"a.edges", "a b\n\x1b[2J c\n", "a.edges:2: found control character 27"},
    {"a.edges", "u v\nx y\n",
     "a.edges:1: 'u v' could be a header or an edge; choose with --header"},
    {"a.edges", "3 2\n0 1\n1 2\n", "a.edges:1: '3 2' could be a header"},
    {"a.txt", "1 2 3 4\n2 5\n", "a.txt:1: the rows differ in length"},
    {"a.csv", "exam1,exam2,count\nA,B,1\nB,C\n", "a.csv:3: expected a clash count in column 3"},
    {"a.csv", "exam1,exam2,shared\nA,B,1\nB,C,0\nA,C,?\n", "a.csv:4: expected a clash count"},
    {"a.adjlist", "a,b\n,c\n", "a.adjlist:2: the row has neighbours but no vertex"},
    {"a.csv", "exam1,exam2,count\nA,B,1\nB,C,NaN\n", "a.csv:3: expected a clash count"},
    {"a.counted-edges", "a b\n", "a.counted-edges:1: expected 'VERTICES EDGES'"},
    {"a.counted-edges", "3 1\n1\n", "a.counted-edges:2: expected the two ends of an edge"},
    {"a.neighbour-rows", "2\n1 3\n", "a.neighbour-rows:2: the 2 rows name 3 vertices"},
    {"a.g6", "Ihe\n", "a.g6:1: the line is truncated"},
    {"a.g6", "~?\n", "a.g6:1: the line is truncated inside"},
    {"a.g6", "A 1\n", "a.g6:1: graph6 allows only"},
    {"a.g6", "&AO\n", "a.g6:1: digraph6"},
    {"a.g6", "A_\nA_\n", "a.g6:2: a second instance"},
};

TEST(bad_input_gets_file_line_and_cause) {
  for (size_t i = 0; i < COUNT_OF(BAD_FILES); i++) {
    SCOPED(instance_free) Instance instance = {0};
    FAILS(instance_from_text(BAD_FILES[i][0], BAD_FILES[i][1], &instance, &error), SUBDEG_BAD_INPUT,
          BAD_FILES[i][2]);
  }
}

static const struct {
  const char *name, *text;
  int events, conflicts, slots;
} GOOD_FILES[] = {
    {"a.ctt", CTT_HEAD(3, 0, 0) "a t 2 1 1\nb t 1 1 1\nc u 1 1 1\nEND.", 4, 3, 2},
    {"a.ctt", CTT_HEAD(2, 1, 0) "a t 0 1 1\nb u 1 1 1\nCURRICULA:\nq 2 a b\nEND.", 1, 0, 2},
    {"a.tim", "3 0 0 1\n1 0 1\n", 3, 1, 45},
    {"a.col", "p edge 5 1\ne 1 2\n", 5, 1, 0},
    {"a.col", "p edges 2 1\ne 1 2\ne 2 1\n", 2, 1, 0},
    {"a.col", "p band 2 2\ne 1 1 7\ne 1 2 3\nn 1 4\nf 2 3\n", 2, 1, 3},
    {"a.col", "p col 0 0\n", 0, 0, 0},
    {"a", "c CoRe\np 4 1\ne 1 2\n", 4, 1, 0},
    {"a.col", "p edge 3 4\ne 2 1\ne 3 1\n", 3, 2, 0},
    {"a.gr", "p sp 3 2\na 1 2 7\na 2 1 7\n", 3, 1, 0},
    {"a", "c x\np td 4 1\n1 2\n", 4, 1, 0},
    {"a.gr", "1 2\n2 3\n", 3, 2, 0},
    {"a.graph", "1 2\n2 3\n", 3, 2, 0},
    {"a.mtx", "1 2\n2 3\n", 3, 2, 0},
    {"a.mtx", "4 4 1\n2 3\n", 4, 1, 0},
    {"a", "%MatrixMarket matrix coordinate complex hermitian\n4 4 2\n2 2 1 0\n3 1 0 1\n", 4, 1, 0},
    {"a", MTX("array real symmetric") "3 3\n5\n0.0\n1e-3\n5\n0\n5\n", 3, 1, 0},
    {"a", MTX("array integer skew-symmetric") "3 3\n1\n0\n-2\n", 3, 2, 0},
    {"a", "% x\n5 1\n\n4\n% y\n\n2\n", 5, 1, 0},
    {"a.graph", "2 1\n\n2\n\n1\n", 2, 1, 0},
    {"a.graph", "3 1 111 2\n1 5 5 2 9\n1 5 5 1 9\n1 5 5\n", 3, 1, 0},
    {"a.txt", "3 3 010\n5 2 3\n6 1 3\n7 1 2\n", 3, 3, 0},
    {"a.stu", "3 1 011 2\n5 5 2 9\n5 5 1 9\n5 5\n", 3, 1, 0},
    {"a", MTX("array real symmetric") "2 2\n1.0D+00\n0.0D+00\n-Inf\n", 2, 0, 0},
    {"a", "3\n0 1 0\n1 0 0\n0 0 0\n", 3, 1, 0},
    {"a.csv", "0,1,2\n0,1,0\n1,0,0\n0,0,0\n", 3, 1, 0},
    {"a.csv", ",0,1\n0,0,1\n1,1,0\n", 2, 1, 0},
    {"a.csv", "0,1,2,3\n1,0,1,0\n2,1,0,0\n3,0,0,0\n", 3, 1, 0},
    {"a.csv", "Shared students;;;\nExam;A;B;C\nC;0;0;7\nA;9;2,0;0\nB;2;8;0\n", 3, 1, 0},
    {"a.tsv", "\t\tA\tB\tC\n\tA\t\tx\n\tB\tx\n\tC\n", 3, 1, 0},
    {"a", "\"A\" \"B\" \"C\"\n\"A\" 0 1 1\n\"B\" 0 0 1\n\"C\" 0 0 0\n", 3, 3, 0},
    {"a.csv", "A,0,1,0\nB,1,0,0\nC,0,0,0\n", 3, 1, 0},
    {"a.csv", "0,4,0,0\n4,0,2,0\n0,2,0,0\n0,0,0,0\n", 4, 2, 0},
    {"a", "0 1 2\n1 2 3\n2 0 1\n", 3, 3, 0},
    {"a.stu", "s1 0001\ns2 0001\ns1 0002\ns2 0003\n", 3, 2, 0},
    {"a.stu", "0001 0002 0003\n\n2 4\n", 4, 4, 0},
    {"a.edges", "u v\nv w\n", 3, 2, 0},
    {"a.adjlist", "# x\na b c d\nb\nc\ne\n", 5, 3, 0},
    {"a.csv", "\"\",\"V1\",\"V2\"\n\"1\",0,1\n\"2\",1,0\n", 2, 1, 0},
    {"a.csv", "student,courses\ns1,A;B\ns2,B;C\n", 3, 2, 0},
    {"a", "3 3\na b\nb c\na c\n", 3, 3, 0},
    {"a", "% bip\n1 1\n1 2\n", 3, 2, 0},
    {"a", "1 -- 2\n2 -- 3\n3 -- 4\n4 -- 1\n", 4, 4, 0},
    {"a.counted-edges", "5 2\n1 2  2 3\n", 5, 2, 0},
    {"a.neighbour-rows", "b c\na\na\n", 3, 2, 0},
    {"a.csv", ",A,B,C,n\nA,0,1,1,2\nB,1,0,0,1\nC,1,0,0,1\nn,2,1,1,4\n", 3, 2, 0},
    {"a.edges", "7 07\n", 2, 1, 0},
    {"a.g6", ">>graph6<<@\n", 1, 0, 0},
    {"a.g6", "?\n", 0, 0, 0},
    {"a", "@", 1, 0, 0},
    {"a", ">>sparse6<<:Fa@x^\n", 7, 4, 0},
};

TEST(each_format_gives_its_events_conflicts_and_slots) {
  for (size_t i = 0; i < COUNT_OF(GOOD_FILES); i++) {
    SCOPED(instance_free) Instance instance = {0};
    OK(instance_from_text(GOOD_FILES[i].name, GOOD_FILES[i].text, &instance, &error));
    REQUIRE(instance_events(&instance) == GOOD_FILES[i].events &&
                graph_edge_count(&instance.conflicts) == GOOD_FILES[i].conflicts &&
                instance.slots == GOOD_FILES[i].slots,
            "misread: %s", GOOD_FILES[i].text);
  }
}

typedef struct {
  const char *path;
  Digest digest;
} Example;

static subdeg_status read_example(const void *argument, subdeg_error *error) {
  const Example *example = argument;
  SCOPED(instance_free) Instance instance = {0};
  TRY(instance_read(example->path, &(ReadOptions){0}, &instance, error));
  EXPECT(strcmp(instance_digest(&instance).text, example->digest.text) == 0);
  return SUBDEG_OK;
}

TEST(readers_survive_allocation_failures) {
  static const char *const paths[] = {
      "instances/guest.ectt",  "instances/availability.tim", "instances/lists.col",
      "instances/star.col",    "instances/exams.stu",        "instances/subjects.edges",
      "instances/petersen.g6", "instances/students.csv",     "instances/session.exam"};
  for (size_t i = 0; i < COUNT_OF(paths); i++) {
    SCOPED(instance_free) Instance instance = {0};
    OK(instance_read(paths[i], &(ReadOptions){0}, &instance, &error));
    survive_allocation_failures(read_example, &(Example){paths[i], instance_digest(&instance)});
  }
}

TEST(a_failed_allocation_never_changes_the_format) {
  char folder[] = "/tmp/subdeg-test-XXXXXX", path[256];
  EXPECT(mkdtemp(folder));
  for (size_t i = 0; i < COUNT_OF(GOOD_FILES); i++) {
    SCOPED(instance_free) Instance instance = {0};
    snprintf(path, sizeof path, "%s/%s", folder, GOOD_FILES[i].name);
    FILE *file = fopen(path, "w");
    EXPECT(file && fputs(GOOD_FILES[i].text, file) >= 0 && fclose(file) == 0);
    OK(instance_read(path, &(ReadOptions){0}, &instance, &error));
    survive_allocation_failures(read_example, &(Example){path, instance_digest(&instance)});
    unlink(path);
  }
  rmdir(folder);
}

static subdeg_status inspect_example(const void *path, subdeg_error *error) {
  SCOPED(inspection_free) Inspection inspection = {.reading_count = 0};
  TRY(inspect_file(path, &(ReadOptions){0}, &inspection, error));
  EXPECT(inspection.refusal.status == SUBDEG_BAD_INPUT && inspection.reading_count > 1);
  EXPECT(inspection.readings[0].events == 3 && inspection.readings[0].conflicts == 2);
  return SUBDEG_OK;
}

TEST(a_failed_allocation_never_hides_a_reading) {
  static const char *const tables[] = {"Wer,Was\nu1,A;B\nu2,B;C\nu3,A\nu4,C\n",
                                       "u1,1,1,0\nu2,0,1,1\n", "a: b\nb: a c\nc: b\n"};
  for (size_t i = 0; i < COUNT_OF(tables); i++) {
    char path[] = "/tmp/subdeg-test-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    EXPECT(file && fputs(tables[i], file) >= 0 && fclose(file) == 0);
    survive_allocation_failures(inspect_example, path);
    unlink(path);
  }
}

TEST(reading_options_are_set_by_name) {
  ReadOptions options = {0};
  for (int i = 0; read_option_name(i); i++)
    EXPECT(set_read_option(&options, read_option_name(i), "", NULL) == SUBDEG_BAD_INPUT);
  OK(set_read_option(&options, "input-format", "stu", &error));
  OK(set_read_option(&options, "ignore-counts", "yes", &error));
  OK(set_read_option(&options, "max-input-size", "2K", &error));
  EXPECT(options.format == FORMAT_TORONTO && options.ignore_counts && options.max_bytes == 2048);
  FAILS(set_read_option(&options, "colour", "1", &error), SUBDEG_BAD_INPUT, "no reading option");
}
