/* The public calls that build an instance in memory. */
#include "api/call.h"
#include "base/text/unicode.h"
#include "formats/formats.h"
#include "formats/labels.h"

#include <string.h>

struct subdeg_builder {
  Draft draft;
  long long loops; /* conflicts of a course with itself, for a warning */
  bool is_finished;
};

static subdeg_status check_open(const subdeg_builder *builder, subdeg_error *error) {
  TRY(CHECK_NOT_NULL(builder, error));
  return builder->is_finished ? FAIL(error, SUBDEG_BAD_INPUT, "the builder is finished")
                              : SUBDEG_OK;
}

subdeg_status subdeg_builder_new(int timeslots, subdeg_builder **builder, subdeg_error *error) {
  TRY(CLEAR_RESULT(builder, error));
  TRY(check_range("number of timeslots", timeslots, 0, MAX_SLOTS, error));
  *builder = NEW_ARRAY(subdeg_builder, 1);
  if (!*builder)
    return FAIL_NO_MEMORY(error);
  (*builder)->draft.instance.slots = timeslots;
  return SUBDEG_OK;
}

/* A cell of a table may hold a tab. */
static bool is_printable_name(const char *name) {
  for (const char *c = name; *c; c++)
    if (((unsigned char)*c < ' ' && *c != '\t') || *c == 0x7f)
      return false;
  return *name && is_utf8(name);
}

static subdeg_status check_name(const char *name, subdeg_error *error) {
  return name && is_printable_name(name)
             ? SUBDEG_OK
             : FAIL(error, SUBDEG_BAD_INPUT,
                    "a name must be non-empty UTF-8 without control characters");
}

/* `name` NULL numbers the course. */
static subdeg_status add_course(subdeg_builder *builder, const char *name, int lectures,
                                subdeg_error *error) {
  TRY(check_open(builder, error));
  Draft *draft = &builder->draft;
  TRY(check_range("number of lectures", lectures, 1, MAX_EVENTS, error));
  int expected_names = name ? draft->courses : 0;
  if (draft->instance.labels.count != expected_names)
    return FAIL(error, SUBDEG_BAD_INPUT, "either all courses have names, or none has");
  TRY(draft_add_course(draft, name, lectures, error));
  draft->instance.has_lectures |= lectures > 1;
  return SUBDEG_OK;
}

subdeg_status subdeg_add_course(subdeg_builder *builder, const char *name, int lectures,
                                int *course, subdeg_error *error) {
  TRY(check_name(name, error));
  TRY(add_course(builder, name, lectures, error));
  if (course)
    *course = builder->draft.courses - 1;
  return SUBDEG_OK;
}

static subdeg_status check_names(const subdeg_strings *names, int count, subdeg_error *error) {
  long long found = 0;
  TRY(CHECK_ARRAY(names->at, names->size, error));
  if (names->size && names->at[names->size - 1])
    return FAIL(error, SUBDEG_BAD_INPUT, "the last name lacks its zero byte");
  for (size_t at = 0; at < names->size; at += strlen(names->at + at) + 1) {
    TRY(check_name(names->at + at, error));
    found++;
  }
  return found == count ? SUBDEG_OK
                        : FAIL(error, SUBDEG_BAD_INPUT, "expected %d name%s, found %lld",
                               COUNTED(count), found);
}

subdeg_status subdeg_add_courses(subdeg_builder *builder, int count, const subdeg_strings *names,
                                 const int *lectures, subdeg_error *error) {
  const char *name = names ? names->at : NULL;
  TRY(check_open(builder, error));
  TRY(check_range("number of courses", count, 0, MAX_EVENTS, error));
  if (names)
    TRY(check_names(names, count, error));
  for (int i = 0; i < count; i++) {
    TRY(add_course(builder, name, lectures ? lectures[i] : 1, error));
    name = name ? name + strlen(name) + 1 : NULL;
  }
  return SUBDEG_OK;
}

static subdeg_status check_course(const subdeg_builder *builder, int course, subdeg_error *error) {
  TRY(check_open(builder, error));
  return check_range("course", course, 0, builder->draft.courses - 1, error);
}

subdeg_status subdeg_add_conflict(subdeg_builder *builder, int course, int other,
                                  subdeg_error *error) {
  TRY(check_course(builder, other, error));
  TRY(check_course(builder, course, error));
  builder->loops += course == other;
  return draft_add_conflict(&builder->draft, course, other, error);
}

subdeg_status subdeg_add_conflicts(subdeg_builder *builder, const int *pairs, size_t count,
                                   subdeg_error *error) {
  TRY(check_open(builder, error));
  TRY(CHECK_ARRAY(pairs, count, error));
  for (size_t i = 0; i < count; i++)
    TRY(subdeg_add_conflict(builder, pairs[2 * i], pairs[2 * i + 1], error));
  return SUBDEG_OK;
}

/* There is a degree for each course. */
static subdeg_status add_up_degrees(const subdeg_builder *builder, const int *degrees, size_t *sum,
                                    subdeg_error *error) {
  *sum = 0;
  for (int course = 0; course < builder->draft.courses; course++) {
    TRY(CHECK_NOT_NULL(degrees, error));
    if (degrees[course] < 0)
      return FAIL(error, SUBDEG_BAD_INPUT, "course %d has the negative degree %d", course,
                  degrees[course]);
    *sum += (size_t)degrees[course];
  }
  return SUBDEG_OK;
}

subdeg_status subdeg_add_adjacency(subdeg_builder *builder, const int *degrees,
                                   const int *neighbours, subdeg_error *error) {
  size_t sum;
  TRY(check_open(builder, error));
  TRY(add_up_degrees(builder, degrees, &sum, error));
  if (!neighbours)
    return CHECK_ARRAY(neighbours, sum, error);
  for (int course = 0; course < builder->draft.courses; course++)
    for (int i = 0; i < degrees[course]; i++)
      TRY(subdeg_add_conflict(builder, course, *neighbours++, error));
  return SUBDEG_OK;
}

subdeg_status subdeg_add_adjacency_sized(subdeg_builder *builder, const int *degrees,
                                         size_t degrees_length, const int *neighbours,
                                         size_t neighbours_length, subdeg_error *error) {
  size_t sum;
  TRY(check_open(builder, error));
  TRY(check_length("degrees", degrees_length, (size_t)builder->draft.courses, error));
  TRY(add_up_degrees(builder, degrees, &sum, error));
  TRY(check_length("neighbours", neighbours_length, sum, error));
  return subdeg_add_adjacency(builder, degrees, neighbours, error);
}

subdeg_status subdeg_add_conflicts_of(subdeg_builder *builder, const subdeg_instance *instance,
                                      const int *courses, size_t courses_length,
                                      subdeg_error *error) {
  TRY(check_open(builder, error));
  TRY(CHECK_NOT_NULL(instance, error));
  TRY(CHECK_ARRAY(courses, courses_length, error));
  TRY(check_length("courses", courses_length, (size_t)instance->conflicts.nodes, error));
  for (int course = 0; (size_t)course < courses_length; course++)
    FOR_NEIGHBOURS (other, instance->conflicts.adjacent, course)
      if (other < course)
        TRY(subdeg_add_conflict(builder, courses[course], courses[other], error));
  return SUBDEG_OK;
}

subdeg_status subdeg_add_enrolments(subdeg_builder *builder, const int *pairs, size_t count,
                                    subdeg_error *error) {
  TRY(check_open(builder, error));
  TRY(CHECK_ARRAY(pairs, count, error));
  for (size_t i = 0; i < count; i++) {
    TRY(check_range("student", pairs[2 * i], 0, MAX_EVENTS - 1, error));
    TRY(check_course(builder, pairs[2 * i + 1], error));
    draft_add_member(&builder->draft, pairs[2 * i], pairs[2 * i + 1]);
  }
  return MEMORY_STATUS(builder->draft.memberships, error);
}

subdeg_status subdeg_add_unavailable(subdeg_builder *builder, int course, int slot,
                                     subdeg_error *error) {
  TRY(check_open(builder, error));
  TRY(check_range("slot", slot, 0, builder->draft.instance.slots - 1, error));
  TRY(check_course(builder, course, error));
  ints_push_pair(&builder->draft.unavailable, course, slot);
  return MEMORY_STATUS(builder->draft.unavailable, error);
}

static subdeg_status copy_slot_names(const subdeg_strings *given, int count, Names *slots,
                                     subdeg_error *error) {
  TRY(check_names(given, count, error));
  const char *name = given->at;
  for (int slot = 0; slot < count; slot++) {
    int first_with_name;
    TRY(names_intern(slots, name, &first_with_name, error));
    if (first_with_name != slot)
      return FAIL(error, SUBDEG_BAD_INPUT, "two slots are named '%s'", name);
    name += strlen(name) + 1;
  }
  return SUBDEG_OK;
}

subdeg_status subdeg_builder_name(subdeg_builder *builder, const char *name, int first_slot,
                                  const subdeg_strings *slot_names, subdeg_error *error) {
  SCOPED(names_free) Names slots = {0};
  TRY(check_open(builder, error));
  Instance *instance = &builder->draft.instance;
  TRY(check_name(name, error));
  TRY(check_range("first slot", first_slot, 0, 1, error));
  if (slot_names)
    TRY(copy_slot_names(slot_names, instance->slots, &slots, error));
  names_free(&instance->slot_names);
  instance->slot_names = slots;
  slots = (Names){0};
  instance->slot_base = first_slot;
  text_clear(&instance->name);
  text_append(&instance->name, name, strlen(name));
  return MEMORY_STATUS(instance->name, error);
}

subdeg_status subdeg_builder_finish(subdeg_builder *builder, subdeg_instance **instance,
                                    subdeg_error *error) {
  SCOPED(instance_free) Instance built = {0};
  TRY(CLEAR_RESULT(instance, error));
  TRY(check_open(builder, error));
  Draft *draft = &builder->draft;
  builder->is_finished = true;
  warn_of_loops(draft, builder->loops);
  if (draft->groups)
    TRY(warn_of_lookalikes(&draft->instance.labels, "courses", draft, error));
  TRY(draft_finish(draft, &built, error));
  return move_instance_to_heap(&built, instance, error);
}

void subdeg_builder_free(subdeg_builder *builder) {
  if (builder)
    draft_free(&builder->draft);
  free(builder);
}
