/* The table of the paper's proof for toy, for any instance with few twin classes. */
#include "cli/output/table.h"
#include "cli/results/explain.h"
#include "model/twins.h"

#include <limits.h>

enum { MAX_CLASSES = 5 };

typedef struct {
  const Problem *classes;
  int count, node[MAX_CLASSES], order[MAX_CLASSES];
  Text name[MAX_CLASSES];
  int least;
  Table table;
} Orders;

static void orders_free(Orders *orders) {
  for (int i = 0; i < MAX_CLASSES; i++)
    text_free(&orders->name[i]);
  table_free(&orders->table);
}

/* A lone vertex with no earlier free neighbour goes before F, and then has no predecessor. */
static int predecessors(const Orders *orders, int place) {
  const Graph *graph = &orders->classes->graph;
  int node = orders->node[orders->order[place]], count = graph_size(graph, node) - 1;
  for (int i = 0; i < place; i++)
    if (lists_find(&graph->adjacent, node, orders->node[orders->order[i]]) >= 0)
      count += graph_size(graph, orders->node[orders->order[i]]);
  FOR_NEIGHBOURS (other, graph->adjacent, node)
    count += count && orders->classes->fixed[other] ? graph_size(graph, other) : 0;
  return count;
}

static subdeg_status add_row(Orders *orders, subdeg_error *error) {
  SCOPED(text_free) Text names = {0};
  int counts[MAX_CLASSES] = {0}, largest = 0;
  for (int place = 0; place < orders->count; place++) {
    text_printf(&names, "%s%s", place ? ", " : "",
                text_string(&orders->name[orders->order[place]]));
    counts[orders->order[place]] = predecessors(orders, place);
    largest = max_int(largest, counts[orders->order[place]]);
  }
  TRY(MEMORY_STATUS(names, error));
  table_text(&orders->table, "class ordering", text_string(&names));
  for (int i = 0; i < orders->count; i++)
    table_number(&orders->table, text_string(&orders->name[i]), counts[i]);
  table_number(&orders->table, "largest", largest);
  orders->least = min_int(orders->least, largest);
  return table_end_row(&orders->table, error);
}

static subdeg_status add_rows(Orders *orders, int place, unsigned used, subdeg_error *error) {
  if (place == orders->count)
    return add_row(orders, error);
  for (int i = 0; i < orders->count; i++)
    if (!(used >> i & 1)) {
      orders->order[place] = i;
      TRY(add_rows(orders, place + 1, used | 1U << i, error));
    }
  return SUBDEG_OK;
}

static subdeg_status name_class(const Problem *problem, const Twins *twins, int node, Text *name,
                                subdeg_error *error) {
  FOR_NEIGHBOURS (vertex, twins->members, node) {
    int course = graph_node(&problem->graph, vertex);
    if (vertex == graph_first(&problem->graph, course))
      text_printf(name, "%s%s", name->length ? "+" : "", node_name(problem, course).text);
  }
  return MEMORY_STATUS(*name, error);
}

subdeg_status write_class_table(FILE *out, const Problem *problem, subdeg_error *error) {
  SCOPED(twins_free) Twins twins = {0};
  SCOPED(orders_free)
  Orders orders = {.classes = &twins.classes, .least = INT_MAX, .table = {.out = out}};
  TRY(twins_find(problem, true, &twins, error));
  for (int node = 0; node < twins.classes.graph.nodes; node++) {
    if (twins.classes.fixed[node])
      continue;
    if (orders.count == MAX_CLASSES)
      return SUBDEG_OK;
    orders.node[orders.count] = node;
    TRY(name_class(problem, &twins, node, &orders.name[orders.count++], error));
  }
  if (orders.count == 0)
    return SUBDEG_OK;
  fprintf(out,
          "\nThe same by cases\nThe free vertices form %d class(es) of twins, and only the last "
          "vertex of each matters.\n"
          "F comes first, but after any lone vertex without an earlier free neighbour.\nEach class "
          "then has these predecessors:\n\n",
          orders.count);
  TRY(add_rows(&orders, 0, 0, error));
  table_finish(&orders.table);
  fprintf(out, "The least value in the last column is %d.\n", orders.least);
  return SUBDEG_OK;
}
