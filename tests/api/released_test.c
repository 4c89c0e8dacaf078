/* The first public calls: their results, their refusals, and each allocation failing in turn. */
#include "tests/support/allocation.h"
#include "tests/support/test.h"

typedef struct {
  subdeg_builder *builder;
  subdeg_instance *instance;
  subdeg_value *value;
  subdeg_proof *proof;
  subdeg_path *path;
} Handles;

static void handles_free(Handles *handles) {
  subdeg_builder_free(handles->builder);
  subdeg_instance_free(handles->instance);
  subdeg_value_free(handles->value);
  subdeg_proof_free(handles->proof);
  subdeg_path_free(handles->path);
}

static subdeg_status use_the_whole_api(const void *unused, subdeg_error *error) {
  (void)unused;
  SCOPED(handles_free) Handles made = {0};
  TRY(subdeg_builder_new(4, &made.builder, error));
  TRY(subdeg_add_course(made.builder, "a", 2, NULL, error));
  TRY(subdeg_add_course(made.builder, "b", 1, NULL, error));
  TRY(subdeg_add_conflict(made.builder, 0, 1, error));
  TRY(subdeg_add_unavailable(made.builder, 1, 3, error));
  TRY(subdeg_builder_finish(made.builder, &made.instance, error));
  TRY(subdeg_solve(made.instance, SUBDEG_ILP, 0, &made.value, error));
  EXPECT(made.value->subdegeneracy == 2 && made.value->ordering_count == 7);
  TRY(subdeg_connectivity(made.instance, 0, &made.proof, error));
  EXPECT(made.proof->verdict == SUBDEG_CONNECTED && !made.proof->other_timetable);
  TRY(subdeg_reconfigure(made.instance, made.proof->timetable, (int[]){3, 2, 0}, 0, 100, &made.path,
                         error));
  EXPECT(made.path->exists && made.path->move_count > 0);
  TRY(subdeg_verify(made.instance, made.value->certificate, 0, error));
  TRY(subdeg_verify(made.instance, made.proof->certificate, 0, error));
  return subdeg_verify(made.instance, made.path->certificate, 0, error);
}

TEST(the_public_calls_work_and_survive_allocation_failures) {
  OK(use_the_whole_api(NULL, &error));
  survive_allocation_failures(use_the_whole_api, NULL);
}

TEST(the_public_calls_refuse_bad_arguments) {
  SCOPED(handles_free) Handles made = {0};
  FAILS(subdeg_builder_new(-1, &made.builder, &error), SUBDEG_BAD_INPUT, "out of range");
  OK(subdeg_builder_new(0, &made.builder, &error));
  OK(subdeg_add_course(made.builder, "a", 1, NULL, &error));
  FAILS(subdeg_add_course(made.builder, "a", 1, NULL, &error), SUBDEG_BAD_INPUT, "twice");
  FAILS(subdeg_add_course(made.builder, "\xff", 1, NULL, &error), SUBDEG_BAD_INPUT, "UTF-8");
  FAILS(subdeg_add_course(made.builder, "b", 0, NULL, &error), SUBDEG_BAD_INPUT, "lectures");
  FAILS(subdeg_add_conflict(made.builder, 0, 1, &error), SUBDEG_BAD_INPUT, "course 1");
  FAILS(subdeg_add_unavailable(made.builder, 0, 0, &error), SUBDEG_BAD_INPUT, "slot 0");
  OK(subdeg_builder_finish(made.builder, &made.instance, &error));
  FAILS(subdeg_add_course(made.builder, "c", 1, NULL, &error), SUBDEG_BAD_INPUT, "finished");
  FAILS(subdeg_instance_fix(made.instance, 1, &error), SUBDEG_BAD_INPUT, "event 1");
  FAILS(subdeg_connectivity(made.instance, 0, &made.proof, &error), SUBDEG_BAD_INPUT, "timeslots");
  FAILS(subdeg_verify(made.instance, "{", 0, &error), SUBDEG_BAD_INPUT, "JSON");
  EXPECT(subdeg_solve(made.instance, (subdeg_solver)9, 0, &made.value, NULL) == SUBDEG_BAD_INPUT &&
         !made.value);
  EXPECT(subdeg_vertex_name(made.instance, 1, NULL, 0) == -1);
}

TEST(the_prism_has_no_path_between_its_two_timetables) {
  SCOPED(handles_free) Handles made = {0};
  OK(subdeg_instance_read("instances/prism.col", 0, &made.instance, &error));
  OK(subdeg_connectivity(made.instance, 0, &made.proof, &error));
  EXPECT(made.proof->verdict == SUBDEG_DISCONNECTED);
  FAILS(subdeg_reconfigure(made.instance, made.proof->timetable, (int[6]){0}, 0, 9, &made.path,
                           &error),
        SUBDEG_BAD_INPUT, "clash");
  OK(subdeg_reconfigure(made.instance, made.proof->timetable, made.proof->other_timetable, 0, 100,
                        &made.path, &error));
  EXPECT(!made.path->exists && !made.path->certificate);
  OK(subdeg_verify(made.instance, made.path->separation, 0, &error));
  FAILS(subdeg_instance_obey_rooms(made.instance, 1, &error), SUBDEG_BAD_INPUT, "not modelled");
}

/* Two events that need not conflict, two slots, and one room that suits them. */
static subdeg_status use_rooms(const void *unused, subdeg_error *error) {
  (void)unused;
  SCOPED(handles_free) Handles made = {0};
  const subdeg_rooms rooms = {.count = 2, .seats = (int[]){5, 30}, .students = (int[]){10, 20}};
  int slots[2], room_of[2];
  TRY(subdeg_builder_new(2, &made.builder, error));
  TRY(subdeg_add_course(made.builder, "a", 1, NULL, error));
  TRY(subdeg_add_course(made.builder, "b", 1, NULL, error));
  TRY(subdeg_builder_finish(made.builder, &made.instance, error));
  TRY(subdeg_instance_set_rooms(made.instance, &rooms, error));
  TRY(subdeg_instance_obey_rooms(made.instance, 1, error));
  TRY(subdeg_sample(made.instance, 1, 0, 0, slots, room_of, error));
  EXPECT(slots[0] != slots[1] && room_of[0] == 1 && room_of[1] == 1);
  TRY(subdeg_connectivity(made.instance, 0, &made.proof, error));
  EXPECT(made.proof->verdict == SUBDEG_DISCONNECTED && made.proof->other_timetable);
  TRY(subdeg_verify(made.instance, made.proof->certificate, 0, error));
  TRY(subdeg_instance_obey_rooms(made.instance, 0, error));
  TRY(subdeg_reconfigure(made.instance, made.proof->timetable, made.proof->other_timetable, 0, 9,
                         &made.path, error));
  EXPECT(made.path->move_count == 2);
  TRY(subdeg_instance_obey_rooms(made.instance, 1, error));
  subdeg_status status = subdeg_verify(made.instance, made.path->certificate, 0, error);
  EXPECT(status != SUBDEG_OK);
  return status == SUBDEG_CHECK_FAILED ? SUBDEG_OK : status;
}

TEST(rooms_alone_can_disconnect_an_instance) {
  OK(use_rooms(NULL, &error));
  survive_allocation_failures(use_rooms, NULL);
}

TEST(bad_rooms_are_refused) {
  SCOPED(handles_free) Handles made = {0};
  OK(subdeg_instance_read("instances/prism.col", 0, &made.instance, &error));
  const subdeg_rooms bad[] = {{.count = -1},
                              {.count = 1, .seats = (int[]){1}},
                              {.count = 1, .seats = (int[]){-1}, .students = (int[6]){0}},
                              {.count = 1, .features = 1},
                              {.precedences = (int[]){0, 6}, .precedence_count = 1},
                              {.precedences = (int[]){2, 2}, .precedence_count = 1}};
  for (size_t i = 0; i < COUNT_OF(bad); i++)
    EXPECT(subdeg_instance_set_rooms(made.instance, &bad[i], NULL) == SUBDEG_BAD_INPUT);
  OK(subdeg_instance_set_rooms(made.instance, &(subdeg_rooms){.count = 1}, &error));
  OK(subdeg_instance_obey_rooms(made.instance, 1, &error));
  FAILS(subdeg_sample(made.instance, 1, 0, 0, (int[6]){0}, NULL, &error), SUBDEG_LIMIT,
        "3 slots of 1 room cannot hold 6 events");
}
