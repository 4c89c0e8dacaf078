/* Gathers the courses and conflicts that a reader finds, and turns them into an instance. */
#include "model/draft.h"

#include <stdarg.h>
#include <string.h>

subdeg_status draft_add_course(Draft *draft, const char *label, int lectures, subdeg_error *error) {
  if (lectures > MAX_EVENTS - draft->events)
    return FAIL(error, SUBDEG_BAD_INPUT, "more events than the limit of %d", MAX_EVENTS);
  if (!ints_reserve(&draft->sizes, draft->sizes.count + 1))
    return FAIL_NO_MEMORY(error);
  if (label) {
    int number;
    TRY(names_intern(&draft->instance.labels, label, &number, error));
    if (number != draft->courses)
      return FAIL(error, SUBDEG_BAD_INPUT, "'%s' is defined twice", label);
  }
  ints_push(&draft->sizes, lectures);
  draft->courses++;
  draft->events += lectures;
  return SUBDEG_OK;
}

int draft_find_course(const Draft *draft, const char *name) {
  Instance so_far = draft->instance;
  so_far.conflicts.nodes = draft->courses;
  return find_course(&so_far, name);
}

void draft_warn(Draft *draft, const char *format, ...) {
  char line[3 * NAME_CAPACITY];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(line, sizeof line, format, arguments);
  va_end(arguments);
  text_printf(&draft->instance.warnings, "%s\n", line);
}

static subdeg_status check_group_sizes(const Lists *members, int groups, subdeg_error *error) {
  for (int group = 0; group < groups; group++) {
    long long size = lists_length(members, group);
    if (size * (size - 1) / 2 > MAX_STORED_PAIRS)
      return FAIL(error, SUBDEG_BAD_INPUT,
                  "%lld courses that all conflict give more pairs than the limit of %lld", size,
                  MAX_STORED_PAIRS);
  }
  return SUBDEG_OK;
}

static void turn_pairs_round(Ints *pairs) {
  for (size_t i = 0; i < pairs->count; i += 2) {
    int first = pairs->at[i];
    pairs->at[i] = pairs->at[i + 1];
    pairs->at[i + 1] = first;
  }
}

/* Many students share the same pair of events, so each pair is stored only the first time. */
static subdeg_status add_group_conflicts(Draft *draft, subdeg_error *error) {
  SCOPED(lists_free) Lists members = {0};
  SCOPED(lists_free) Lists groups_of = {0};
  SCOPED(ints_free) Ints paired_with = {0}; /* by course: the latest one that it was stored with */
  Ints *pairs = &draft->memberships;
  TRY(lists_from_pairs(draft->groups, pairs, &members, error));
  TRY(check_group_sizes(&members, draft->groups, error));
  turn_pairs_round(pairs);
  TRY(lists_from_pairs(draft->courses, pairs, &groups_of, error));
  TRY(ints_reset(&paired_with, (size_t)draft->courses, error));
  for (int course = 0; course < draft->courses; course++) {
    FOR_NEIGHBOURS (group, groups_of, course)
      FOR_NEIGHBOURS (other, members, group) {
        if (other >= course)
          break;
        if (paired_with.at[other] != course)
          ints_push_pair(&draft->conflicts, course, other);
        paired_with.at[other] = course;
      }
    TRY(MEMORY_STATUS(draft->conflicts, error));
    if (draft->conflicts.count / 2 > MAX_STORED_PAIRS)
      return FAIL(error, SUBDEG_BAD_INPUT, "more conflicts than the limit of %lld",
                  MAX_STORED_PAIRS);
  }
  return SUBDEG_OK;
}

/* Slots are named like slot@3. If some course is too, they need more @ signs than it has. */
static int marks_to_avoid(const Names *labels) {
  int marks = 0;
  for (int i = 0; i < labels->count; i++) {
    const char *label = names_at(labels, i);
    if (strncmp(label, "slot@", strlen("slot@")) == 0)
      marks = max_int(marks, (int)strspn(label + strlen("slot"), "@"));
  }
  return marks;
}

subdeg_status draft_finish(Draft *draft, Instance *instance, subdeg_error *error) {
  Instance *built = &draft->instance;
  if (built->name.failed || built->parameters.failed || built->reading.failed ||
      built->warnings.failed)
    return FAIL_NO_MEMORY(error);
  if (draft->groups)
    TRY(add_group_conflicts(draft, error));
  TRY(graph_build(draft->courses, draft->sizes.at, &draft->conflicts, &built->conflicts, error));
  TRY(lists_from_pairs(draft->courses, &draft->unavailable, &built->unavailable, error));
  built->slot_marks = marks_to_avoid(&built->labels);
  *instance = *built;
  *built = (Instance){0};
  return SUBDEG_OK;
}

void draft_free(Draft *draft) {
  instance_free(&draft->instance);
  ints_free(&draft->sizes);
  ints_free(&draft->conflicts);
  ints_free(&draft->memberships);
  ints_free(&draft->unavailable);
  *draft = (Draft){0};
}
