/* What stops a table from being taken as a plain edge list before its rows are read: another
 * reading that proves itself, or ends that are no names. */
#ifndef FORMATS_TABLES_EDGE_RIVALS_H
#define FORMATS_TABLES_EDGE_RIVALS_H

#include "formats/tables/table.h"

/* Refuses or warns. The source must be at the first row below the header. */
subdeg_status check_edge_rivals(const TableReader *table, subdeg_error *error);

#endif
