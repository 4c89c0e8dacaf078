/* Small seeded instances, and brute-force oracles that share no code with the library. */
#ifndef TESTS_SUPPORT_SAMPLE_H
#define TESTS_SUPPORT_SAMPLE_H

#include "base/random.h"
#include "model/draft.h"
#include "model/problem.h"

enum { SAMPLE_MAX = 24 };

/* The same graph twice: as the library holds it, and as a plain matrix over the vertices of H_G. */
typedef struct {
  Instance instance;
  Problem problem;
  int vertices;
  bool edge[SAMPLE_MAX][SAMPLE_MAX], fixed[SAMPLE_MAX];
} Sample;

/* At most `max_vertices` vertices. Seeds cycle through plain graphs, courses and timeslots, and
 * through F empty, F everything, no edges and no vertices. */
void sample_random(Sample *sample, int seed, int max_vertices);

/* `edges` is like "0-1 1-2", and `fixed` like "0 2". */
void sample_from_text(Sample *sample, int vertices, const char *edges, const char *fixed);
void sample_free(Sample *sample);

/* The value of an ordering by the definition, or -1 if it is not in S'. */
int brute_value(const Sample *sample, const int *ordering);

/* The least value over all permutations, or over those with F first. */
int brute_subdegeneracy(const Sample *sample, bool fixed_first);

/* Steps to the next permutation in lexicographic order; false after the last. */
bool next_permutation(int *values, int count);
void first_permutation(int *values, int count);

/* Reads an instance from text, as if from a file with this name. */
subdeg_status instance_from_text(const char *file_name, const char *text, Instance *instance,
                                 subdeg_error *error);

#endif
