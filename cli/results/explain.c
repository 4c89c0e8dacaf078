#include "cli/results/explain.h"

#include "cli/output/table.h"

enum { ROWS_SHOWN = 40, NEIGHBOURS_SHOWN = 8 };

typedef struct {
  FILE *out;
  const Problem *problem;
  int row_limit;
  int *counted; /* by node: how many of its vertices count as neighbours */
  int rows;
  Table table;
} Account;

static void account_free(Account *account) {
  table_free(&account->table);
  free(account->counted);
}

Name node_name(const Problem *problem, int node) {
  if (node < problem->instance->conflicts.nodes)
    return course_name(problem->instance, node);
  return problem_vertex_name(problem, graph_first(&problem->graph, node));
}

/* A row such as "ArcTec  11  2 of its own + 5 TecCos + 4 unavailable slots". */
static subdeg_status add_row(Account *account, int node, const char *title, subdeg_error *error) {
  const Problem *problem = account->problem;
  bool has_lectures = problem->instance->has_lectures;
  if (++account->rows > account->row_limit)
    return SUBDEG_OK;
  SCOPED(text_free) Text parts = {0};
  int total = account->counted[node] - 1, slots = 0, unnamed = 0, named = 0;
  if (total)
    text_printf(&parts, " + %d of its own", total);
  FOR_NEIGHBOURS (other, problem->graph.adjacent, node) {
    int count = account->counted[other];
    total += count;
    if (other >= problem->instance->conflicts.nodes)
      slots += count;
    else if (count && ++named > NEIGHBOURS_SHOWN && account->row_limit == ROWS_SHOWN)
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
  table_text(&account->table, has_lectures ? "course" : "vertex", node_name(problem, node).text);
  table_number(&account->table, title, total);
  table_text(&account->table, "namely", parts.length ? parts.at + 3 : "");
  return table_end_row(&account->table, error);
}

static void end_rows(Account *account) {
  table_finish(&account->table);
  if (account->rows > account->row_limit)
    fprintf(account->out, "... and %d more (-v shows all)\n", account->rows - account->row_limit);
  table_free(&account->table);
  account->table = (Table){.out = account->out};
  account->rows = 0;
}

static subdeg_status explain_upper(Account *account, const Certificate *certificate,
                                   subdeg_error *error) {
  const Problem *problem = account->problem;
  const Graph *graph = &problem->graph;
  SCOPED(ints_free) Ints earlier = {0};
  int value;
  TRY(ints_reset(&earlier, (size_t)graph->vertices, error));
  TRY(check_ordering(problem, &certificate->ordering, &value, earlier.at, error));
  bool shows_all = graph->nodes - problem->instance->slots <= account->row_limit;
  fprintf(account->out,
          "Why %d is reached\nThe ordering is in S', and no free vertex has more than %d earlier "
          "neighbours.\n",
          value, value);
  if (problem_free_vertex_count(problem) > 0)
    fprintf(account->out, "%s%s, in order:\n\n",
            problem->instance->has_lectures ? "The last lecture of each free course"
                                            : "Each free vertex",
            shows_all ? "" : " that has that many");
  for (size_t i = 0; i < certificate->ordering.count; i++) {
    int vertex = certificate->ordering.at[i], node = graph_node(graph, vertex);
    if (++account->counted[node] == graph_size(graph, node) && !problem->fixed[node] &&
        (shows_all || earlier.at[vertex] == value))
      TRY(add_row(account, node, "earlier", error));
  }
  end_rows(account);
  return SUBDEG_OK;
}

static subdeg_status explain_lower(Account *account, const Certificate *certificate,
                                   subdeg_error *error) {
  const Problem *problem = account->problem;
  int value = certificate->value;
  if (value == 0) {
    fputs("\nWhy less is impossible\nA number of neighbours is never negative.\n", account->out);
    return SUBDEG_OK;
  }
  for (int node = 0; node < problem->graph.nodes; node++)
    account->counted[node] = problem->fixed[node] ? graph_size(&problem->graph, node) : 0;
  for (size_t i = 0; i < certificate->witness.count; i++)
    account->counted[graph_node(&problem->graph, certificate->witness.at[i])]++;
  fprintf(
      account->out,
      "\nWhy %d is impossible\nTake the set W of these %zu free %s. In any ordering one of them "
      "comes last.\n"
      "It follows its neighbours in W, and it has one, so in S' it follows its fixed neighbours\n"
      "too. Whichever it is, that makes at least %d:\n\n",
      value - 1, certificate->witness.count,
      problem->instance->has_lectures ? "lectures" : "vertices", value);
  for (int node = 0; node < problem->graph.nodes; node++)
    if (!problem->fixed[node] && account->counted[node])
      TRY(add_row(account, node, "in W or F", error));
  end_rows(account);
  return SUBDEG_OK;
}

subdeg_status write_explanation(FILE *out, const Options *options, const Problem *problem,
                                const Certificate *certificate, subdeg_error *error) {
  SCOPED(account_free)
  Account account = {out,
                     problem,
                     options->verbose ? MAX_EVENTS : ROWS_SHOWN,
                     NEW_ARRAY(int, problem->graph.nodes),
                     0,
                     {.out = out}};
  if (!account.counted)
    return FAIL_NO_MEMORY(error);
  TRY(explain_upper(&account, certificate, error));
  TRY(explain_lower(&account, certificate, error));
  TRY(write_class_table(out, problem, error));
  fprintf(out, "\nHence the subdegeneracy is %d.\n", certificate->value);
  return SUBDEG_OK;
}
