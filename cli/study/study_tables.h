/* The summary of a study, for people and for programs. */
#ifndef CLI_STUDY_STUDY_TABLES_H
#define CLI_STUDY_STUDY_TABLES_H

#include "cli/output/table.h"
#include "cli/study/study.h"

subdeg_status write_heuristic_table(const Study *study, FILE *out, TableFormat format,
                                    subdeg_error *error);

/* Cold and warm runs are ranked apart. */
subdeg_status write_solver_tables(const Study *study, FILE *out, TableFormat format,
                                  subdeg_error *error);

/* One line on what the tables count. */
void write_study_scope(const Study *study, FILE *out);
subdeg_status write_study_json(const Study *study, FILE *out, subdeg_error *error);

#endif
