/* Whether an edge list, once read, explains every cell of its table. */
#ifndef FORMATS_TABLES_EDGE_CHECKS_H
#define FORMATS_TABLES_EDGE_CHECKS_H

#include "formats/tables/edge_sides.h"

/* Refuses or warns. The draft's conflicts are vertices by now, and without a header the top row
 * is the last of them. */
subdeg_status check_edges(const TableReader *table, const EdgeRows *rows, subdeg_error *error);

#endif
