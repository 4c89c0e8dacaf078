/* Explains an infeasible verdict that rests on courses with too few slots between them.
 *
 * A certificate's "overfull" speaks of what its steps leave, where one course stands for all the
 * twins that it has absorbed. Users get the courses of their own instance. */
#ifndef CONNECTIVITY_EXPLAIN_INFEASIBLE_H
#define CONNECTIVITY_EXPLAIN_INFEASIBLE_H

#include "formats/json/document.h"

/* The names of all courses that a checked certificate counts, in the instance's order. NULL if
 * memory ran out. */
json_t *json_overfull_courses(const Instance *instance, const json_t *certificate);

/* Appends a sentence that names those courses, and says why they lack slots. */
void describe_overfull_courses(const Instance *instance, const json_t *certificate, Text *reason);

#endif
