/* Writes H_G as a DIMACS graph, and as a Graphviz picture of its certificate. */
#include "encode/graph_files.h"

#include "encode/writers.h"
#include "formats/formats.h"
#include "model/digest.h"

/* Version 1 had no line that says so, and did not state the courses. */
enum { GRAPH_VERSION = 2 };

/* The edges do not tell two lectures of one course from two courses that are twins. Under single
 * moves that decides the verdict, as only lectures are interchangeable. */
static subdeg_status write_courses(FILE *out, const Instance *instance, subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  SCOPED(text_free) Text name = {0};
  for (int course = 0; course < graph->nodes && can_write(out); course++) {
    text_clear(&name);
    append_quoted(&name, course_name(instance, course).text);
    TRY(MEMORY_STATUS(name, error));
    fprintf(out, "c course %d %d %s\n", graph_first(graph, course) + 1, graph_size(graph, course),
            name.at);
  }
  return SUBDEG_OK;
}

/* For a checker of verdicts under rooms. Rooms count from 0, as in certificates. */
static void write_rooms(FILE *out, const Instance *instance) {
  const Rooms *rooms = &instance->rooms;
  fprintf(out, "c rooms %d\n", rooms->count);
  for (int event = 0; event < instance_events(instance) && can_write(out); event++) {
    int course = graph_node(&instance->conflicts, event);
    for (int room = 0; room < rooms->count; room++)
      if (!room_suits(rooms, room, course))
        fprintf(out, "c unsuitable %d %d\n", event + 1, room);
    if (has_precedences(rooms))
      FOR_NEIGHBOURS (later, rooms->later, course)
        fprintf(out, "c before %d %d\n", event + 1, graph_first(&instance->conflicts, later) + 1);
  }
}

subdeg_status write_col(FILE *out, const Problem *problem, size_t memory_bytes,
                        subdeg_error *error) {
  const Instance *instance = problem->instance;
  SCOPED(problem_free) Problem expanded = {0};
  SCOPED(text_free) Text name = {0};
  TRY(problem_expand(problem, memory_bytes, &expanded, error));
  const Graph *graph = &expanded.graph;
  long long edges =
      graph_edge_count(graph) + (long long)instance->slots * (instance->slots - 1) / 2;
  if (edges > MAX_STORED_PAIRS)
    return FAIL(error, SUBDEG_LIMIT, "H_G has %lld edges, more than the limit of %lld", edges,
                MAX_STORED_PAIRS);
  fprintf(out, "c %s of the instance with digest %s\n", instance->slots ? "H_G" : "The graph",
          instance_digest(instance).text);
  fprintf(out, "c subdeg-graph %d\n", GRAPH_VERSION);
  for (int vertex = 0; vertex < graph->vertices; vertex++) {
    text_clear(&name);
    append_quoted(&name, vertex_name(instance, vertex).text);
    TRY(MEMORY_STATUS(name, error));
    fprintf(out, "c vertex %d %s\n", vertex + 1, name.at);
  }
  if (instance->slots)
    TRY(write_courses(out, instance, error));
  fprintf(out, "p edge %d %lld\n", graph->vertices, edges);
  for (int vertex = 0; vertex < graph->vertices; vertex++)
    if (expanded.fixed[vertex])
      fprintf(out, "c " FIXED_MARK " %d\n", vertex + 1);
  if (instance->rooms.are_known)
    write_rooms(out, instance);
  for (int u = 0; u < graph->vertices && can_write(out); u++) {
    FOR_NEIGHBOURS (v, graph->adjacent, u)
      if (u < v)
        fprintf(out, "e %d %d\n", u + 1, v + 1);
    if (u >= instance_events(instance)) /* the clique of the slots, which is not stored */
      for (int v = u + 1; v < graph->vertices; v++)
        fprintf(out, "e %d %d\n", u + 1, v + 1);
  }
  return SUBDEG_OK;
}

void write_dot_text(FILE *out, const char *text) {
  for (; *text; text++) {
    if (*text == '&')
      fputs("&amp;", out);
    else
      fprintf(out, *text == '"' || *text == '\\' ? "\\%c" : "%c", *text);
  }
}

subdeg_status write_dot(FILE *out, const Problem *problem, const Certificate *certificate,
                        size_t memory_bytes, subdeg_error *error) {
  const Ints *ordering = &certificate->ordering;
  SCOPED(problem_free) Problem expanded = {0};
  SCOPED(pool_free) Pool scratch = {0};
  int value;
  int *earlier = POOL_ARRAY(&scratch, int, ordering->count);
  bool *in_witness = POOL_ARRAY(&scratch, bool, ordering->count);
  bool *placed = POOL_ARRAY(&scratch, bool, ordering->count);
  TRY(MEMORY_STATUS(scratch, error));
  TRY(problem_expand(problem, memory_bytes, &expanded, error));
  TRY(check_ordering(problem, ordering, &value, earlier, error));
  for (size_t i = 0; i < certificate->witness.count; i++)
    in_witness[certificate->witness.at[i]] = true;
  fputs("digraph subdeg {\n  label=\"", out);
  write_dot_text(out, text_string(&problem->instance->name));
  fprintf(out,
          ": subdeg = %d\\nBoxes are F; red is the lower witness. Edges follow the ordering; "
          "those inside F are left out.\";\n  node [style=filled, fillcolor=white];\n  edge "
          "[color=gray60];\n",
          value);
  for (size_t i = 0; i < ordering->count && can_write(out); i++) {
    int vertex = ordering->at[i];
    fprintf(out, "  v%d [label=\"", vertex + 1);
    write_dot_text(out, problem_vertex_name(problem, vertex).text);
    if (expanded.fixed[vertex])
      fprintf(out, "\\nposition %zu\", shape=box, fillcolor=gray90];\n", i + 1);
    else
      fprintf(out, "\\nposition %zu, %d earlier\"%s];\n", i + 1, earlier[vertex],
              in_witness[vertex] ? ", color=red3, fillcolor=mistyrose, penwidth=2" : "");
    FOR_NEIGHBOURS (other, expanded.graph.adjacent, vertex)
      if (placed[other] && !(expanded.fixed[vertex] && expanded.fixed[other]))
        fprintf(out, "  v%d -> v%d;\n", other + 1, vertex + 1);
    placed[vertex] = true;
  }
  fputs("}\n", out);
  return SUBDEG_OK;
}
