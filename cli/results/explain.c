/* Writes why the value is reached and why less is impossible, with a table of counts for each. */
#include "cli/results/explain.h"

#include "cli/output/table.h"

#include <string.h>

/* Without --verbose. More make the argument complete for larger instances, and longer to read. */
enum { ROWS_SHOWN = 40, NEIGHBOURS_SHOWN = 8 };

typedef struct {
  FILE *out;
  const Problem *problem;
  int row_limit;
  int *counted; /* by node: how many of its vertices count as neighbours */
  int rows;
  Table table;
} Explanation;

static void explanation_free(Explanation *explanation) {
  table_free(&explanation->table);
  free(explanation->counted);
}

Name node_name(const Problem *problem, int node) {
  if (node < problem->instance->conflicts.nodes)
    return course_name(problem->instance, node);
  return problem_vertex_name(problem, graph_first(&problem->graph, node));
}

/* A row such as "ArcTec  11  2 of its own + 5 TecCos + 4 unavailable slots". */
static subdeg_status add_row(Explanation *explanation, int node, const char *title,
                             subdeg_error *error) {
  const Problem *problem = explanation->problem;
  bool has_lectures = problem->instance->has_lectures;
  if (++explanation->rows > explanation->row_limit)
    return SUBDEG_OK;
  SCOPED(text_free) Text parts = {0};
  int total = explanation->counted[node] - 1, slots = 0, unnamed = 0, named = 0;
  if (total)
    text_printf(&parts, " + %d of its own", total);
  FOR_NEIGHBOURS (other, problem->graph.adjacent, node) {
    int count = explanation->counted[other];
    total += count;
    if (other >= problem->instance->conflicts.nodes)
      slots += count;
    else if (count && ++named > NEIGHBOURS_SHOWN && explanation->row_limit == ROWS_SHOWN)
      unnamed += count;
    else if (count && has_lectures)
      text_printf(&parts, " + %d of %s", count, node_name(problem, other).text);
    else if (count)
      text_printf(&parts, " + '%s'", node_name(problem, other).text);
  }
  if (unnamed)
    text_printf(&parts, " + %d more", unnamed);
  if (slots)
    text_printf(&parts, " + %d unavailable slot%s", slots, slots == 1 ? "" : "s");
  TRY(MEMORY_STATUS(parts, error));
  table_text(&explanation->table, has_lectures ? "course" : "vertex",
             node_name(problem, node).text);
  table_number(&explanation->table, title, total);
  table_text(&explanation->table, "namely", parts.length ? parts.at + strlen(" + ") : "");
  return table_end_row(&explanation->table, error);
}

static void end_rows(Explanation *explanation) {
  table_finish(&explanation->table);
  if (explanation->rows > explanation->row_limit)
    fprintf(explanation->out, "... and %d more (-v shows all)\n",
            explanation->rows - explanation->row_limit);
  table_free(&explanation->table);
  explanation->table = (Table){.out = explanation->out};
  explanation->rows = 0;
}

static subdeg_status explain_upper(Explanation *explanation, const Certificate *certificate,
                                   subdeg_error *error) {
  const Problem *problem = explanation->problem;
  const Graph *graph = &problem->graph;
  SCOPED(ints_free) Ints earlier = {0};
  int value;
  TRY(ints_reset(&earlier, (size_t)graph->vertices, error));
  TRY(check_ordering(problem, &certificate->ordering, &value, earlier.at, error));
  bool shows_all = graph->nodes - problem->instance->slots <= explanation->row_limit;
  fprintf(explanation->out,
          "Why %d is reached\nThe ordering is in S', and no free vertex has more than %d earlier "
          "neighbours.\n",
          value, value);
  if (problem_free_vertex_count(problem) > 0)
    fprintf(explanation->out, "%s%s, in order:\n\n",
            problem->instance->has_lectures ? "The last lecture of each free course"
                                            : "Each free vertex",
            shows_all ? "" : " that has that many");
  for (size_t i = 0; i < certificate->ordering.count; i++) {
    int vertex = certificate->ordering.at[i], node = graph_node(graph, vertex);
    explanation->counted[node]++;
    bool is_last_of_node = explanation->counted[node] == graph_size(graph, node);
    if (is_last_of_node && !problem->fixed[node] && (shows_all || earlier.at[vertex] == value))
      TRY(add_row(explanation, node, "earlier", error));
  }
  end_rows(explanation);
  return SUBDEG_OK;
}

static subdeg_status explain_lower(Explanation *explanation, const Certificate *certificate,
                                   subdeg_error *error) {
  const Problem *problem = explanation->problem;
  int value = certificate->value;
  if (value == 0) {
    fputs("\nWhy less is impossible\nA number of neighbours is never negative.\n",
          explanation->out);
    return SUBDEG_OK;
  }
  for (int node = 0; node < problem->graph.nodes; node++)
    explanation->counted[node] = problem->fixed[node] ? graph_size(&problem->graph, node) : 0;
  for (size_t i = 0; i < certificate->witness.count; i++)
    explanation->counted[graph_node(&problem->graph, certificate->witness.at[i])]++;
  fprintf(
      explanation->out,
      "\nWhy %d is impossible\nTake the set W of these %zu free %s. In any ordering one of them "
      "comes last.\n"
      "It follows its neighbours in W, and it has one, so in S' it follows its fixed neighbours\n"
      "too. Whichever it is, that makes at least %d:\n\n",
      value - 1, certificate->witness.count,
      problem->instance->has_lectures ? "lectures" : "vertices", value);
  for (int node = 0; node < problem->graph.nodes; node++)
    if (!problem->fixed[node] && explanation->counted[node])
      TRY(add_row(explanation, node, "in W or F", error));
  end_rows(explanation);
  return SUBDEG_OK;
}

subdeg_status write_explanation(FILE *out, const Options *options, const Problem *problem,
                                const Certificate *certificate, subdeg_error *error) {
  SCOPED(explanation_free)
  Explanation explanation = {.out = out,
                             .problem = problem,
                             .row_limit = options->verbose ? MAX_EVENTS : ROWS_SHOWN,
                             .counted = NEW_ARRAY(int, problem->graph.nodes),
                             .table = {.out = out}};
  if (!explanation.counted)
    return FAIL_NO_MEMORY(error);
  TRY(explain_upper(&explanation, certificate, error));
  TRY(explain_lower(&explanation, certificate, error));
  TRY(write_class_table(out, problem, error));
  fprintf(out, "\nHence the subdegeneracy is %d.\n", certificate->value);
  return SUBDEG_OK;
}
