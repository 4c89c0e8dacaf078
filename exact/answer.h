/* What a solver says about a formula or a program. */
#ifndef EXACT_ANSWER_H
#define EXACT_ANSWER_H

typedef enum { ANSWER_UNKNOWN, ANSWER_SATISFIABLE, ANSWER_UNSATISFIABLE } Answer;

#endif
