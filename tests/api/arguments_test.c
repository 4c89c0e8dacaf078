/* What the public calls do with NULL, negative numbers and wrong lengths, and how they word it. */
#include "tests/support/allocation.h"
#include "tests/support/test.h"

#include <math.h>

typedef struct {
  subdeg_options *options;
  subdeg_builder *builder;
  subdeg_instance *instance, *copy;
  subdeg_finding *finding;
  subdeg_route *route;
} Handles;

static void handles_free(Handles *made) {
  subdeg_options_free(made->options);
  subdeg_builder_free(made->builder);
  subdeg_instance_free(made->instance);
  subdeg_instance_free(made->copy);
  subdeg_result_free(made->finding);
  subdeg_result_free(made->route);
}

/* Three courses without conflicts, and two slots. */
static subdeg_status start_building(Handles *made, subdeg_error *error) {
  TRY(subdeg_builder_new(2, &made->builder, error));
  return subdeg_add_courses(made->builder, 3, NULL, NULL, error);
}

static subdeg_status read_text(const char *text, Handles *made, subdeg_error *error) {
  return subdeg_read_bytes("table.csv", text, strlen(text), made->options, &made->instance, error);
}

#define REFUSES_NULL(call, argument) FAILS(call, SUBDEG_BAD_INPUT, "'" argument "' is NULL")

TEST(a_null_builder_or_options_is_an_error) {
  subdeg_instance *instance;
  REFUSES_NULL(subdeg_options_new(NULL, &error), "options");
  REFUSES_NULL(subdeg_options_set(NULL, "seed", "1", &error), "options");
  subdeg_cancel(NULL);
  REFUSES_NULL(subdeg_builder_new(1, NULL, &error), "builder");
  REFUSES_NULL(subdeg_add_course(NULL, "a", 1, NULL, &error), "builder");
  REFUSES_NULL(subdeg_add_courses(NULL, 0, NULL, NULL, &error), "builder");
  REFUSES_NULL(subdeg_add_conflict(NULL, 0, 1, &error), "builder");
  REFUSES_NULL(subdeg_add_conflicts(NULL, NULL, 0, &error), "builder");
  REFUSES_NULL(subdeg_add_conflicts_of(NULL, NULL, NULL, 0, &error), "builder");
  REFUSES_NULL(subdeg_add_adjacency(NULL, NULL, NULL, &error), "builder");
  REFUSES_NULL(subdeg_add_adjacency_sized(NULL, NULL, 0, NULL, 0, &error), "builder");
  REFUSES_NULL(subdeg_add_enrolments(NULL, NULL, 0, &error), "builder");
  REFUSES_NULL(subdeg_add_unavailable(NULL, 0, 0, &error), "builder");
  REFUSES_NULL(subdeg_builder_name(NULL, "a", 0, NULL, &error), "builder");
  REFUSES_NULL(subdeg_builder_finish(NULL, &instance, &error), "builder");
  REFUSES_NULL(subdeg_reader_next(NULL, &instance, &error), "reader");
}

TEST(a_null_instance_is_an_error_and_clears_the_result) {
  int slots[1] = {0};
  subdeg_value *value = &(subdeg_value){0};
  subdeg_proof *proof;
  subdeg_path *path;
  subdeg_score *score;
  subdeg_strings *text;
  subdeg_description *description;
  subdeg_feasibility *feasibility;
  subdeg_decoded *decoded;
  REFUSES_NULL(subdeg_solve(NULL, SUBDEG_LINEAR, 0, &value, &error), "instance");
  EXPECT(!value);
  REFUSES_NULL(subdeg_connectivity(NULL, 0, &proof, &error), "instance");
  REFUSES_NULL(subdeg_reconfigure(NULL, slots, slots, 0, 1, &path, &error), "instance");
  REFUSES_NULL(subdeg_verify(NULL, "{}", 0, &error), "instance");
  REFUSES_NULL(subdeg_sample(NULL, 1, 0, 0, slots, NULL, &error), "instance");
  REFUSES_NULL(subdeg_sample_sized(NULL, 0, NULL, slots, 1, NULL, 0, &error), "instance");
  REFUSES_NULL(subdeg_score_ordering(NULL, slots, 1, NULL, &score, &error), "instance");
  REFUSES_NULL(subdeg_run_heuristic(NULL, "elimination", 0, NULL, &score, &error), "instance");
  REFUSES_NULL(subdeg_feasible(NULL, NULL, 0, NULL, &feasibility, &error), "instance");
  REFUSES_NULL(subdeg_export(NULL, "a.col", NULL, 0, NULL, &error), "instance");
  REFUSES_NULL(subdeg_decode(NULL, "a", "b", NULL, &decoded, &error), "instance");
  REFUSES_NULL(subdeg_describe(NULL, &description, &error), "instance");
  REFUSES_NULL(subdeg_save(NULL, "a", NULL, &error), "instance");
  REFUSES_NULL(subdeg_to_text(NULL, NULL, &text, &error), "instance");
  REFUSES_NULL(subdeg_read_timetable(NULL, "a", NULL, slots, &error), "instance");
  REFUSES_NULL(subdeg_write_timetable(NULL, slots, "a", NULL, &error), "instance");
  REFUSES_NULL(subdeg_course_of_cell(NULL, "a", slots, &error), "instance");
  REFUSES_NULL(subdeg_instance_fix(NULL, 0, &error), "instance");
  REFUSES_NULL(subdeg_instance_set_rooms(NULL, &(subdeg_rooms){0}, &error), "instance");
  REFUSES_NULL(subdeg_instance_obey_rooms(NULL, 1, &error), "instance");
  EXPECT(subdeg_instance_events(NULL) == -1 && subdeg_instance_timeslots(NULL) == -1);
  EXPECT(subdeg_vertex_name(NULL, 0, NULL, 0) == -1 && subdeg_neighbours(NULL, 0, NULL, 0) == -1);
  EXPECT(!*subdeg_instance_warnings(NULL));
}

TEST(a_null_path_text_array_or_result_is_an_error) {
  SCOPED(handles_free) Handles made = {0};
  int slots[3] = {0};
  subdeg_reader *reader;
  subdeg_inspection *inspection;
  subdeg_decoded *decoded;
  subdeg_verified *verified;
  subdeg_score *score;
  OK(start_building(&made, &error));
  REFUSES_NULL(subdeg_add_conflicts(made.builder, NULL, 1, &error), "pairs");
  REFUSES_NULL(subdeg_add_enrolments(made.builder, NULL, 1, &error), "pairs");
  REFUSES_NULL(subdeg_add_adjacency(made.builder, NULL, slots, &error), "degrees");
  REFUSES_NULL(subdeg_add_adjacency(made.builder, (int[]){1, 0, 0}, NULL, &error), "neighbours");
  OK(subdeg_builder_finish(made.builder, &made.instance, &error));
  const subdeg_instance *instance = made.instance;
  REFUSES_NULL(subdeg_instance_read(NULL, 0, &made.copy, &error), "path");
  REFUSES_NULL(subdeg_read_bytes("a", NULL, 1, NULL, &made.copy, &error), "bytes");
  REFUSES_NULL(subdeg_reader_open(NULL, NULL, &reader, &error), "path");
  REFUSES_NULL(subdeg_inspect(NULL, NULL, &inspection, &error), "path");
  REFUSES_NULL(subdeg_from_text(NULL, &made.copy, &error), "text");
  REFUSES_NULL(subdeg_save(instance, NULL, NULL, &error), "path");
  REFUSES_NULL(subdeg_export(instance, NULL, NULL, 0, NULL, &error), "path");
  REFUSES_NULL(subdeg_export(instance, "a.2sat", NULL, 1, NULL, &error), "precedences");
  REFUSES_NULL(subdeg_decode(instance, NULL, "b", NULL, &decoded, &error), "model_path");
  REFUSES_NULL(subdeg_decode(instance, "a", NULL, NULL, &decoded, &error), "answer_path");
  REFUSES_NULL(subdeg_read_timetable(instance, NULL, NULL, slots, &error), "path");
  REFUSES_NULL(subdeg_write_timetable(instance, slots, NULL, NULL, &error), "path");
  REFUSES_NULL(subdeg_write_timetable(instance, NULL, "a", NULL, &error), "slots");
  REFUSES_NULL(subdeg_verify(instance, NULL, 0, &error), "certificate");
  REFUSES_NULL(subdeg_verify_file(instance, NULL, NULL, &verified, &error), "path");
  REFUSES_NULL(subdeg_run_heuristic(instance, NULL, 0, NULL, &score, &error), "name");
  REFUSES_NULL(subdeg_score_ordering(instance, NULL, 3, NULL, &score, &error), "ordering");
  REFUSES_NULL(subdeg_decide(instance, NULL, 1, NULL, &made.finding, &error), "timetables");
  REFUSES_NULL(subdeg_reconfigure_with(instance, slots, NULL, NULL, &made.route, &error), "to");
  REFUSES_NULL(subdeg_sample_with(instance, 0, NULL, NULL, NULL, &error), "slots");
  REFUSES_NULL(subdeg_solve_with(instance, NULL, NULL, &error), "solution");
  REFUSES_NULL(subdeg_instance_set_rooms(made.instance, NULL, &error), "rooms");
}

TEST(negative_times_and_degrees_are_errors) {
  SCOPED(handles_free) Handles made = {0};
  const double times[] = {-1, -INFINITY, NAN};
  int slots[3] = {0};
  subdeg_value *value;
  subdeg_proof *proof;
  subdeg_path *path;
  OK(start_building(&made, &error));
  FAILS(subdeg_add_adjacency(made.builder, (int[]){1, -1, 0}, (int[]){1}, &error), SUBDEG_BAD_INPUT,
        "negative degree -1");
  OK(subdeg_builder_finish(made.builder, &made.instance, &error));
  const subdeg_instance *instance = made.instance;
  for (size_t i = 0; i < COUNT_OF(times); i++) {
    double time = times[i];
    FAILS(subdeg_solve(instance, SUBDEG_SAT, time, &value, &error), SUBDEG_BAD_INPUT, "seconds");
    FAILS(subdeg_connectivity(instance, time, &proof, &error), SUBDEG_BAD_INPUT, "seconds");
    FAILS(subdeg_reconfigure(instance, slots, slots, time, 1, &path, &error), SUBDEG_BAD_INPUT,
          "seconds");
    FAILS(subdeg_verify(instance, "{}", time, &error), SUBDEG_BAD_INPUT, "seconds");
    FAILS(subdeg_sample(instance, 1, 0, time, slots, NULL, &error), SUBDEG_BAD_INPUT, "seconds");
  }
}

#define REFUSES_LENGTH(call, array) FAILS(call, SUBDEG_BAD_INPUT, "'" array "' has length")

TEST(the_sized_calls_take_only_the_right_lengths) {
  SCOPED(handles_free) Handles made = {0};
  const int degrees[] = {1, 1, 0}, neighbours[] = {1, 2}, target[] = {1, 0, 1};
  const subdeg_rooms rooms = {.count = 2, .seats = (int[]){1, 1}, .students = (int[]){1, 1, 1}};
  int slots[3], room_of[3];
  OK(start_building(&made, &error));
  subdeg_builder *builder = made.builder;
  REFUSES_LENGTH(subdeg_add_adjacency_sized(builder, degrees, 2, neighbours, 2, &error), "degrees");
  REFUSES_LENGTH(subdeg_add_adjacency_sized(builder, degrees, 3, neighbours, 1, &error),
                 "neighbours");
  OK(subdeg_add_adjacency_sized(builder, degrees, 3, neighbours, 2, &error));
  OK(subdeg_builder_finish(builder, &made.instance, &error));
  subdeg_instance *path = made.instance;
  REFUSES_LENGTH(subdeg_instance_set_rooms_sized(
                     path, &rooms, &(subdeg_room_lengths){.seats = 2, .students = 2}, &error),
                 "students");
  OK(subdeg_instance_set_rooms_sized(path, &rooms,
                                     &(subdeg_room_lengths){.seats = 2, .students = 3}, &error));
  REFUSES_LENGTH(subdeg_sample_sized(path, 0, NULL, slots, 2, NULL, 0, &error), "slots");
  REFUSES_LENGTH(subdeg_sample_sized(path, 0, NULL, slots, 3, room_of, 2, &error), "rooms");
  OK(subdeg_sample_sized(path, 0, NULL, slots, 3, room_of, 3, &error));
  EXPECT(slots[0] != slots[1] && slots[1] != slots[2]);
  REFUSES_LENGTH(subdeg_read_timetable_sized(path, "a", NULL, slots, 2, &error), "slots");
  REFUSES_LENGTH(subdeg_write_timetable_sized(path, slots, 2, "a", NULL, &error), "slots");
  REFUSES_LENGTH(subdeg_decide_sized(path, slots, 3, 2, NULL, &made.finding, &error), "timetables");
  OK(subdeg_decide_sized(path, slots, 3, 1, NULL, &made.finding, &error));
  REFUSES_LENGTH(subdeg_reconfigure_sized(path, slots, 3, target, 2, NULL, &made.route, &error),
                 "to");
  OK(subdeg_reconfigure_sized(path, slots, 3, target, 3, NULL, &made.route, &error));
  EXPECT(made.finding->proof.verdict == SUBDEG_CONNECTED && made.route->path.exists);
}

TEST(messages_and_warnings_name_options_as_a_caller_sets_them) {
  SCOPED(handles_free) Handles made = {0};
  OK(subdeg_options_new(&made.options, &error));
  FAILS(subdeg_options_set(made.options, "--seed", "1", &error), SUBDEG_BAD_INPUT, "dashes");
  FAILS(read_text("student,course\n-,Art\n", &made, &error), SUBDEG_BAD_INPUT, "`empty-cells`");
  OK(read_text("student,course\na,Art\na,--rooms\nb,--Rooms\nb,-\n", &made, &error));
  const char *warnings = subdeg_instance_warnings(made.instance);
  EXPECT(strstr(warnings, "`empty-cells`") && strstr(warnings, "'--rooms'"));
  FAILS(subdeg_instance_obey_rooms(made.instance, 1, &error), SUBDEG_BAD_INPUT, "`room-count`");
  FAILS(subdeg_export(made.instance, "/dev/null", NULL, 0, NULL, &error), SUBDEG_BAD_INPUT, "`to`");
}

static subdeg_status copy_a_table(const void *unused, subdeg_error *error) {
  (void)unused;
  SCOPED(handles_free) Handles made = {0};
  int course, neighbour;
  TRY(read_text("student,course\nAda,Fine Art\nAda ,Logic\n", &made, error));
  TRY(subdeg_course_of_cell(made.instance, " Fine\u00a0Art\u200b", &course, error));
  EXPECT(course == 0);
  TRY(subdeg_course_of_cell(made.instance, "fine art", &course, error));
  EXPECT(course == -1);
  TRY(start_building(&made, error));
  TRY(subdeg_add_conflicts_of(made.builder, made.instance, (int[]){2, 0}, 2, error));
  TRY(subdeg_builder_finish(made.builder, &made.copy, error));
  EXPECT(subdeg_neighbours(made.copy, 0, &neighbour, 1) == 1 && neighbour == 2);
  return SUBDEG_OK;
}

TEST(a_table_in_memory_goes_through_the_file_reader) {
  OK(copy_a_table(NULL, &error));
  survive_allocation_failures(copy_a_table, NULL);
}
