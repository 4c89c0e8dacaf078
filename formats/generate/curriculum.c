/* Curriculum-based instances in the shape of the ITC2007 ones: mostly three lectures a course, a
 * few teachers with several courses, small overlapping curricula within a department, and
 * unavailability that comes in whole days. */
#include "formats/formats.h"
#include "formats/generate/generate.h"

/* In courses. These and the other figures only make the instances resemble real ones. A change to
 * any of them changes what each seed gives. */
enum { DEPARTMENT_SIZE = 12, LARGEST_CURRICULUM = 6 };

typedef struct {
  int courses, days, periods, unavailable_share;
  Random random;
  Ints lectures;
  Text course_lines, curriculum_lines, unavailable_lines;
  int total_lectures, curricula;
  long long unavailabilities;
} CurriculumPlan;

static void plan_free(CurriculumPlan *plan) {
  ints_free(&plan->lectures);
  text_free(&plan->course_lines);
  text_free(&plan->curriculum_lines);
  text_free(&plan->unavailable_lines);
}

static void plan_courses(CurriculumPlan *plan) {
  static const int lecture_counts[] = {2, 2, 3, 3, 3, 3, 3, 3, 4, 5, 5, 6};
  for (int course = 0; course < plan->courses; course++) {
    int lectures = lecture_counts[random_below(&plan->random, COUNT_OF(lecture_counts))];
    bool shares_teacher = course > 0 && random_below(&plan->random, 6) == 0;
    int teacher = shares_teacher ? random_below(&plan->random, course) : course;
    int students = 20 + random_below(&plan->random, 130);
    lectures = min_int(lectures, plan->days * plan->periods);
    plan->lectures.at[course] = lectures;
    plan->total_lectures += lectures;
    text_printf(&plan->course_lines, "c%04d t%03d %d %d %d\n", course, teacher, lectures,
                min_int(lectures, min_int(plan->days, 3)), students);
  }
}

/* A curriculum fills at most four fifths of the week. */
static void plan_curriculum(CurriculumPlan *plan) {
  int first = random_below(&plan->random, plan->courses) / DEPARTMENT_SIZE * DEPARTMENT_SIZE;
  /* From one department, and the first third of the next. */
  int choices = min_int(DEPARTMENT_SIZE + DEPARTMENT_SIZE / 3, plan->courses);
  int wanted = 2 + random_below(&plan->random, LARGEST_CURRICULUM - 1), size = 0, load = 0;
  int members[2 * DEPARTMENT_SIZE] = {0};
  for (int i = 0; i < choices; i++)
    members[i] = (first + i) % plan->courses;
  random_shuffle(&plan->random, members, choices);
  for (; size < min_int(wanted, choices); size++) {
    load += plan->lectures.at[members[size]];
    if (size > 0 && 5 * load > 4 * plan->days * plan->periods)
      break;
  }
  sort_ints(members, (size_t)size);
  text_printf(&plan->curriculum_lines, "q%03d %d", plan->curricula++, size);
  for (int i = 0; i < size; i++)
    text_printf(&plan->curriculum_lines, " c%04d", members[i]);
  text_printf(&plan->curriculum_lines, "\n");
}

/* A course always keeps room for its lectures. */
static void plan_unavailability(CurriculumPlan *plan, int course) {
  int spare = plan->days * plan->periods - plan->lectures.at[course];
  int first_day = random_below(&plan->random, plan->days);
  for (int i = 0; i < plan->days; i++) {
    bool whole_day = random_share(&plan->random, plan->unavailable_share / 4 * 3);
    for (int period = 0; period < plan->periods; period++)
      if ((random_share(&plan->random, plan->unavailable_share / 3) || whole_day) && spare-- > 0) {
        text_printf(&plan->unavailable_lines, "c%04d %d %d\n", course, (first_day + i) % plan->days,
                    period);
        plan->unavailabilities++;
      }
  }
}

subdeg_status write_curriculum(const Recipe *recipe, FILE *out, subdeg_error *error) {
  SCOPED(plan_free)
  CurriculumPlan plan = {.courses = recipe->values[0],
                         .days = recipe->values[1],
                         .periods = recipe->values[2],
                         .unavailable_share = recipe->values[3],
                         .random = {(uint64_t)recipe->seed}};
  SCOPED(text_free) Text name = {0};
  describe_recipe(recipe, ",", "=", &name);
  TRY(ints_reset(&plan.lectures, (size_t)plan.courses, error));
  plan_courses(&plan);
  while (5 * plan.curricula < 3 * plan.courses) /* three for every five courses */
    plan_curriculum(&plan);
  for (int course = 0; course < plan.courses; course++)
    plan_unavailability(&plan, course);
  if (name.failed || plan.course_lines.failed || plan.curriculum_lines.failed ||
      plan.unavailable_lines.failed)
    return FAIL_NO_MEMORY(error);
  /* So many that the lectures fill at most three quarters of them. */
  int rooms = 4 * plan.total_lectures / (3 * plan.days * plan.periods) + 1;
  fprintf(out,
          "Name: " GENERATED_MARK
          "family=%s\nCourses: %d\nRooms: %d\nDays: %d\nPeriods_per_day: %d\n"
          "Curricula: %d\nConstraints: %lld\n\nCOURSES:\n%s\nROOMS:\n",
          name.at, plan.courses, rooms, plan.days, plan.periods, plan.curricula,
          plan.unavailabilities, text_string(&plan.course_lines));
  for (int room = 0; room < rooms; room++)
    fprintf(out, "r%02d %d\n", room, 150 - 25 * (room % 5));
  fprintf(out, "\nCURRICULA:\n%s\nUNAVAILABILITY_CONSTRAINTS:\n%s\nEND.\n",
          text_string(&plan.curriculum_lines), text_string(&plan.unavailable_lines));
  return SUBDEG_OK;
}
