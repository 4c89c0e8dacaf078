/* Computes both degeneracies, and applies the paper's corollaries: with more slots than the
 * subdegeneracy it builds the timetable that they need. See docs/proofs/corollaries.md. */
#include "exact/analysis.h"

#include "base/clock.h"
#include "exact/linear.h"

static subdeg_status find_degeneracy(const Instance *instance, int *degeneracy,
                                     subdeg_error *error) {
  SCOPED(problem_free) Problem plain = {0};
  SCOPED(certificate_free) Certificate certificate = {0};
  TRY(problem_without_fixed(instance, &plain, error));
  TRY(solve_linear(&plain, &certificate, NULL, error));
  *degeneracy = certificate.value;
  return SUBDEG_OK;
}

static bool some_course_lacks_slots(const Instance *instance, subdeg_error *obstacle) {
  for (int course = 0; course < instance->conflicts.nodes; course++) {
    int slots = instance_available_count(instance, course);
    int lectures = graph_size(&instance->conflicts, course);
    if (slots >= lectures)
      continue;
    if (slots == 0)
      error_set(obstacle, SUBDEG_OK, "'%s' has no available slot",
                course_name(instance, course).text);
    else
      error_set(obstacle, SUBDEG_OK, "'%s' has %d lectures but %d available slot%s",
                course_name(instance, course).text, lectures, COUNTED(slots));
    return true;
  }
  return false;
}

/* Gives the lectures of `course` its first open slots. `closed_for` is by slot: the latest course
 * to which it was closed, plus one, so that it need not be cleared. */
static bool place_course(const Instance *instance, int course, int *slot_of, int *closed_for) {
  const Graph *graph = &instance->conflicts;
  FOR_NEIGHBOURS (slot, instance->unavailable, course)
    closed_for[slot] = course + 1;
  FOR_NEIGHBOURS (other, graph->adjacent, course)
    for (int event = graph_first(graph, other); event < graph_first(graph, other + 1); event++)
      if (slot_of[event] >= 0)
        closed_for[slot_of[event]] = course + 1;
  int event = graph_first(graph, course), end = graph_first(graph, course + 1);
  for (int slot = 0; slot < instance->slots && event < end; slot++)
    if (closed_for[slot] != course + 1)
      slot_of[event++] = slot;
  return event == end;
}

/* Places the events in the order of the certificate: those of F, or else all that are left. False,
 * with the obstacle, if one finds no slot. */
static bool place_in_order(const Instance *instance, Analysis *analysis, bool only_fixed,
                           int *closed_for) {
  const Ints *ordering = &analysis->certificate.ordering;
  int *slot_of = analysis->timetable.at;
  for (size_t i = 0; i < ordering->count; i++) {
    int event = ordering->at[i];
    bool is_slot = event >= instance_events(instance);
    if (is_slot || slot_of[event] >= 0)
      continue;
    if (only_fixed && !problem_is_fixed(&analysis->problem, event))
      continue;
    if (!place_course(instance, graph_node(&instance->conflicts, event), slot_of, closed_for)) {
      error_set(&analysis->obstacle, SUBDEG_OK,
                "events that have no other choice take every slot available to '%s'",
                vertex_name(instance, event).text);
      return false;
    }
  }
  return true;
}

/* Greedy, F first. With p > subdeg only F and the independent prefix can get stuck, and they face
 * nothing but forced events; so a failure there proves that no timetable exists. */
static subdeg_status place_greedily(const Instance *instance, Analysis *analysis,
                                    subdeg_error *error) {
  bool enough_slots = instance->slots > analysis->certificate.value;
  SCOPED(ints_free) Ints closed_for = {0};
  TRY(ints_reset(&closed_for, (size_t)instance->slots, error));
  TRY(timetable_unplaced(instance, &analysis->timetable, error));
  analysis->infeasible = !place_in_order(instance, analysis, true, closed_for.at);
  if (analysis->infeasible || !enough_slots)
    return SUBDEG_OK;
  analysis->infeasible = !place_in_order(instance, analysis, false, closed_for.at);
  if (analysis->infeasible)
    return SUBDEG_OK;
  TRY(check_timetable(instance, analysis->timetable.at, error));
  analysis->certified = true;
  return SUBDEG_OK;
}

subdeg_status analyse(const Instance *instance, Analysis *analysis, subdeg_error *error) {
  TRY(problem_from_instance(instance, &analysis->problem, error));
  double start = clock_seconds();
  TRY(solve_linear(&analysis->problem, &analysis->certificate, &analysis->elimination, error));
  analysis->seconds = clock_seconds() - start;
  analysis->degeneracy = analysis->certificate.value;
  if (instance->slots || instance->fixed_by_user)
    TRY(find_degeneracy(instance, &analysis->degeneracy, error));
  analysis->can_certify = instance->slots && !instance->fixed_by_user;
  analysis->infeasible = instance->slots && some_course_lacks_slots(instance, &analysis->obstacle);
  if (analysis->can_certify && !analysis->infeasible)
    TRY(place_greedily(instance, analysis, error));
  return SUBDEG_OK;
}

void analysis_free(Analysis *analysis) {
  problem_free(&analysis->problem);
  certificate_free(&analysis->certificate);
  ints_free(&analysis->timetable);
}
