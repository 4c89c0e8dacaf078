/* Sets of any size, as arrays of words. */
#ifndef CONNECTIVITY_RULES_BITS_H
#define CONNECTIVITY_RULES_BITS_H

#include "base/memory.h"

#include <stdint.h>
#include <string.h>

static inline bool has_bit(const uint64_t *set, int bit) {
  return (set[(unsigned)bit / 64] >> ((unsigned)bit % 64)) & 1;
}

static inline void flip_bit(uint64_t *set, int bit) {
  set[(unsigned)bit / 64] ^= (uint64_t)1 << (unsigned)bit % 64;
}

/* The lowest member within one word of a set, which is not zero. `bits &= bits - 1` then
 * drops it. */
static inline int lowest_member(size_t word, uint64_t bits) {
  return 64 * (int)word + __builtin_ctzll(bits);
}

static inline int count_bits(const uint64_t *set, size_t words) {
  int count = 0;
  for (size_t word = 0; word < words; word++)
    count += __builtin_popcountll(set[word]);
  return count;
}

/* The first member from `bit` on, or -1. */
static inline int next_bit(const uint64_t *set, size_t words, int bit) {
  uint64_t mask = UINT64_MAX << (unsigned)bit % 64;
  for (size_t word = (size_t)bit / 64; word < words; word++, mask = UINT64_MAX)
    if (set[word] & mask)
      return lowest_member(word, set[word] & mask);
  return -1;
}

/* 0 if the sets are equal. Any others are in a fixed order, as with memcmp. */
static inline int compare_bits(const uint64_t *set, const uint64_t *other, size_t words) {
  for (size_t word = 0; word < words; word++)
    if (set[word] != other[word])
      return set[word] < other[word] ? -1 : 1;
  return 0;
}

static inline void copy_bits(uint64_t *to, const uint64_t *from, size_t words) {
  memcpy(to, from, words * sizeof *to);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `bit` is a declarator */
#define FOR_BITS(bit, set, words) for (int bit = -1; (bit = next_bit(set, words, bit + 1)) >= 0;)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
