/* SplitMix64: integer arithmetic only, so a seed gives the same stream on every platform. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint64_t state;
} Random;

static inline uint64_t random_next(Random *random) {
  uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31);
}

/* Uniform in 0 .. bound - 1, for bound >= 1. */
static inline int random_below(Random *random, int bound) {
  return (int)(random_next(random) % (uint64_t)bound);
}

/* The same range without a division, for inner loops. It gives other numbers than random_below. */
static inline int random_pick(Random *random, int bound) {
  return (int)((random_next(random) >> 32) * (uint64_t)bound >> 32);
}

/* Scaling by a power of two is exact, so no rounding mode can change the outcome. */
static inline bool random_chance(Random *random, double probability) {
  return (double)(random_next(random) >> 11) < probability * 0x1p53;
}

static inline void random_shuffle(Random *random, int *values, int count) {
  for (int i = count - 1; i > 0; i--) {
    int j = random_below(random, i + 1), value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
}

#endif
