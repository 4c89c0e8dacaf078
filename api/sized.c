/* The public calls that take the length of each array. They check it, and then make the call that
 * trusts its caller. */
#include "api/arguments.h"
#include "model/instance.h"

static subdeg_status check_per_event(const subdeg_instance *instance, const char *what,
                                     size_t length, subdeg_error *error) {
  TRY(CHECK_NOT_NULL(instance, error));
  return check_length(what, length, (size_t)instance_events(instance), error);
}

subdeg_status subdeg_read_timetable_sized(const subdeg_instance *instance, const char *path,
                                          const subdeg_options *options, int *slots,
                                          size_t slots_length, subdeg_error *error) {
  TRY(check_per_event(instance, "slots", slots_length, error));
  return subdeg_read_timetable(instance, path, options, slots, error);
}

subdeg_status subdeg_write_timetable_sized(const subdeg_instance *instance, const int *slots,
                                           size_t slots_length, const char *path,
                                           const subdeg_options *options, subdeg_error *error) {
  TRY(check_per_event(instance, "slots", slots_length, error));
  return subdeg_write_timetable(instance, slots, path, options, error);
}

subdeg_status subdeg_decide_sized(const subdeg_instance *instance, const int *timetables,
                                  size_t timetables_length, size_t count,
                                  const subdeg_options *options, subdeg_finding **finding,
                                  subdeg_error *error) {
  size_t entries;
  TRY(CLEAR_RESULT(finding, error));
  TRY(CHECK_NOT_NULL(instance, error));
  if (__builtin_mul_overflow(count, (size_t)instance_events(instance), &entries))
    return FAIL(error, SUBDEG_BAD_INPUT, "no array holds %zu timetables", count);
  TRY(check_length("timetables", timetables_length, entries, error));
  return subdeg_decide(instance, timetables, count, options, finding, error);
}

subdeg_status subdeg_reconfigure_sized(const subdeg_instance *instance, const int *from,
                                       size_t from_length, const int *to, size_t to_length,
                                       const subdeg_options *options, subdeg_route **route,
                                       subdeg_error *error) {
  TRY(CLEAR_RESULT(route, error));
  TRY(check_per_event(instance, "from", from_length, error));
  TRY(check_per_event(instance, "to", to_length, error));
  return subdeg_reconfigure_with(instance, from, to, options, route, error);
}

subdeg_status subdeg_sample_sized(const subdeg_instance *instance, int number,
                                  const subdeg_options *options, int *slots, size_t slots_length,
                                  int *rooms, size_t rooms_length, subdeg_error *error) {
  TRY(check_per_event(instance, "slots", slots_length, error));
  if (rooms)
    TRY(check_per_event(instance, "rooms", rooms_length, error));
  return subdeg_sample_with(instance, number, options, slots, rooms, error);
}

subdeg_status subdeg_instance_set_rooms_sized(subdeg_instance *instance, const subdeg_rooms *rooms,
                                              const subdeg_room_lengths *lengths,
                                              subdeg_error *error) {
  TRY(CHECK_NOT_NULL(instance, error));
  TRY(CHECK_NOT_NULL(rooms, error));
  TRY(CHECK_NOT_NULL(lengths, error));
  TRY(check_range("number of rooms", rooms->count, 0, MAX_EVENTS, error));
  TRY(check_range("number of features", rooms->features, 0, MAX_EVENTS, error));
  size_t count = (size_t)rooms->count, courses = (size_t)instance->conflicts.nodes;
  TRY(check_length("seats", lengths->seats, rooms->seats ? count : 0, error));
  TRY(check_length("students", lengths->students, rooms->students ? courses : 0, error));
  TRY(check_length("offered", lengths->offered, count * (size_t)rooms->features, error));
  TRY(check_length("needed", lengths->needed, courses * (size_t)rooms->features, error));
  TRY(check_length("precedences", lengths->precedences, 2 * rooms->precedence_count, error));
  return subdeg_instance_set_rooms(instance, rooms, error);
}
