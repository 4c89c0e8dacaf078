/* The one list of input formats. ROW(X) gives the constant FORMAT_X, and stands for the Format
 * named X_FORMAT that its reader defines in formats/. */
#ifndef MODEL_FORMAT_TABLE_H
#define MODEL_FORMAT_TABLE_H

#define FORMAT_TABLE(ROW)                                                                          \
  ROW(CTT) /* .ctt and .ectt */                                                                    \
  ROW(TIM)                                                                                         \
  ROW(DIMACS)                                                                                      \
  ROW(TORONTO)                                                                                     \
  ROW(EDGES)                                                                                       \
  ROW(GRAPH6) /* graph6 and sparse6 */                                                             \
  ROW(EXAM)                                                                                        \
  ROW(DIMACS_BINARY)                                                                               \
  ROW(PACE)                                                                                        \
  ROW(MATRIX_MARKET)                                                                               \
  ROW(METIS)                                                                                       \
  ROW(MATRIX)                                                                                      \
  ROW(ENROLMENTS)                                                                                  \
  ROW(STUDENT_ROWS)                                                                                \
  ROW(COURSE_ROWS)                                                                                 \
  ROW(MARKS)                                                                                       \
  ROW(ADJACENCY)                                                                                   \
  ROW(COUNTED_EDGES)                                                                               \
  ROW(NEIGHBOUR_ROWS)                                                                              \
  ROW(SAVED)

#define FORMAT_CONSTANT(name) FORMAT_##name,
typedef enum { FORMAT_AUTO, FORMAT_TABLE(FORMAT_CONSTANT) FORMAT_COUNT } InputFormat;

#endif
