/* The table of the paper's proof for toy, for any instance with few twin classes. */
#include "cli/output/table.h"
#include "cli/results/explain.h"
#include "model/twins.h"

#include <limits.h>

/* The table has a row for each ordering of the classes: 120 for five, and 720 for six. */
enum { MAX_CLASSES = 5 };

typedef struct {
  const Problem *classes;
  int count;              /* of the free classes */
  int node[MAX_CLASSES];  /* of each, in `classes` */
  int order[MAX_CLASSES]; /* by place: the class, in the ordering of the present row */
  Text name[MAX_CLASSES];
  int least; /* of the rows' largest counts */
  Table table;
} ClassOrderings;

static void orderings_free(ClassOrderings *orderings) {
  for (int i = 0; i < MAX_CLASSES; i++)
    text_free(&orderings->name[i]);
  table_free(&orderings->table);
}

/* A lone vertex with no earlier free neighbour goes before F, and then has no predecessor. */
static int predecessors(const ClassOrderings *orderings, int place) {
  const Graph *graph = &orderings->classes->graph;
  int node = orderings->node[orderings->order[place]], count = graph_size(graph, node) - 1;
  for (int i = 0; i < place; i++)
    if (lists_find(&graph->adjacent, node, orderings->node[orderings->order[i]]) >= 0)
      count += graph_size(graph, orderings->node[orderings->order[i]]);
  if (count == 0)
    return 0;
  FOR_NEIGHBOURS (other, graph->adjacent, node)
    if (orderings->classes->fixed[other])
      count += graph_size(graph, other);
  return count;
}

static subdeg_status add_row(ClassOrderings *orderings, subdeg_error *error) {
  SCOPED(text_free) Text names = {0};
  int counts[MAX_CLASSES] = {0}, largest = 0;
  for (int place = 0; place < orderings->count; place++) {
    text_printf(&names, "%s%s", place ? ", " : "",
                text_string(&orderings->name[orderings->order[place]]));
    counts[orderings->order[place]] = predecessors(orderings, place);
    largest = max_int(largest, counts[orderings->order[place]]);
  }
  TRY(MEMORY_STATUS(names, error));
  table_text(&orderings->table, "class ordering", text_string(&names));
  for (int i = 0; i < orderings->count; i++)
    table_number(&orderings->table, text_string(&orderings->name[i]), counts[i]);
  table_number(&orderings->table, "largest", largest);
  orderings->least = min_int(orderings->least, largest);
  return table_end_row(&orderings->table, error);
}

/* Fills the places from `place` on in every way. `used` has a bit for each class before them. */
static subdeg_status add_rows(ClassOrderings *orderings, int place, unsigned used,
                              subdeg_error *error) {
  if (place == orderings->count)
    return add_row(orderings, error);
  for (int i = 0; i < orderings->count; i++)
    if (!(used >> i & 1)) {
      orderings->order[place] = i;
      TRY(add_rows(orderings, place + 1, used | 1U << i, error));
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
  SCOPED(orderings_free)
  ClassOrderings orderings = {.classes = &twins.classes, .least = INT_MAX, .table = {.out = out}};
  TRY(twins_find(problem, true, &twins, error));
  for (int node = 0; node < twins.classes.graph.nodes; node++) {
    if (twins.classes.fixed[node])
      continue;
    if (orderings.count == MAX_CLASSES)
      return SUBDEG_OK;
    orderings.node[orderings.count] = node;
    TRY(name_class(problem, &twins, node, &orderings.name[orderings.count++], error));
  }
  if (orderings.count == 0)
    return SUBDEG_OK;
  fprintf(out,
          "\nThe same by cases\nThe free vertices form %d class(es) of twins, and only the last "
          "vertex of each matters.\n"
          "F comes first, but after any lone vertex without an earlier free neighbour.\nEach class "
          "then has these predecessors:\n\n",
          orderings.count);
  TRY(add_rows(&orderings, 0, 0, error));
  table_finish(&orderings.table);
  fprintf(out, "The least value in the last column is %d.\n", orderings.least);
  return SUBDEG_OK;
}
