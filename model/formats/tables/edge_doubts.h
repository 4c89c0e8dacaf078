/* Nearly any table passes as an edge list. These checks ask whether it is something else. */
#ifndef MODEL_FORMATS_TABLES_EDGE_DOUBTS_H
#define MODEL_FORMATS_TABLES_EDGE_DOUBTS_H

#include "model/formats/tables/edge_sides.h"

/* Refuses or warns. The draft's conflicts are vertices by now, and without a header the top row
 * is the last of them. */
subdeg_status question_edges(const TableReader *table, const EdgeRows *rows, subdeg_error *error);

#endif
