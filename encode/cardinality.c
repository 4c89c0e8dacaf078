/* Both encodings of "at most k" add up unary numbers. Digit i is a literal that must hold when the
 * number exceeds i; only that direction is needed for an upper limit. A term is the number whose
 * `weight` digits all equal its literal. Numbers are cut off at `width` digits, one more than k. */
#include "encode/cardinality.h"

#include <limits.h>

/* The digits of all numbers live in one growing list. A number is a view of it: `length` digits
 * from `start`, each `stride` after the last. */
typedef struct {
  size_t start, stride;
  int length;
} Unary;

typedef struct {
  Cnf *cnf;
  Ints digits;
  long long max_clauses;
} Adder;

/* Below this many digit pairs, direct clauses are fewer than those of an odd-even merge. */
enum { DIRECT_MERGE_PAIRS = 80 };

static void adder_free(Adder *adder) {
  ints_free(&adder->digits);
}

static bool has_stopped(const Adder *adder) {
  return adder->digits.failed || adder->cnf->clauses > adder->max_clauses;
}

/* The literal for "at least `count`", or 0 for count 0, which always holds. */
static int at_least(const Adder *adder, Unary number, int count) {
  if (count == 0 || adder->digits.failed)
    return 0;
  return adder->digits.at[number.start + (size_t)(count - 1) * number.stride];
}

/* A number whose digits are the next to be pushed. */
static Unary begin_number(const Adder *adder, int length) {
  return (Unary){.start = adder->digits.count, .stride = 1, .length = length};
}

static Unary term_number(Adder *adder, Term term, int width) {
  Unary number = begin_number(adder, min_int(term.weight, width));
  ints_push(&adder->digits, term.literal);
  number.stride = 0; /* one stored digit stands for all */
  return number;
}

/* Adds "a + b >= sum implies `consequence`". */
static void imply_from_sum(Adder *adder, Unary a, Unary b, int sum, int consequence) {
  int least = max_int(0, sum - b.length), most = min_int(a.length, sum);
  for (int from_a = least; from_a <= most && !has_stopped(adder); from_a++)
    cnf_clause(adder->cnf, -at_least(adder, a, from_a), -at_least(adder, b, sum - from_a),
               consequence);
}

/* Sums below `lowest_needed` can never lead to a violation, so their digits stay unconstrained. */
static Unary merge_directly(Adder *adder, Unary a, Unary b, int width, int lowest_needed) {
  Unary sum = begin_number(adder, min_int(a.length + b.length, width));
  int unconstrained = lowest_needed > 1 ? cnf_variable(adder->cnf) : 0;
  for (int count = 1; count <= sum.length; count++) {
    if (has_stopped(adder))
      return begin_number(adder, 0);
    int digit = count < lowest_needed ? unconstrained : cnf_variable(adder->cnf);
    ints_push(&adder->digits, digit);
    if (count >= lowest_needed)
      imply_from_sum(adder, a, b, count, digit);
  }
  return sum;
}

/* The digits in the odd places (offset 0) or in the even ones (offset 1). */
static Unary every_second(Unary number, int offset) {
  return (Unary){.start = number.start + (size_t)offset * number.stride,
                 .stride = 2 * number.stride,
                 .length = (number.length + 1 - offset) / 2};
}

/* One output of a comparator: a digit that holds if both inputs do, or else if either does. An
 * input of 0 is absent, and the other then passes through. */
static int compare_digits(Cnf *cnf, int left, int right, bool needs_both) {
  if (!left || !right)
    return left ? left : right;
  int digit = cnf_variable(cnf);
  if (needs_both) {
    cnf_clause(cnf, -left, -right, digit);
  } else {
    cnf_clause(cnf, -left, digit, 0);
    cnf_clause(cnf, -right, digit, 0);
  }
  return digit;
}

/* Batcher's odd-even merge, cut off at `width` digits. */
static Unary merge(Adder *adder, Unary a, Unary b, int width) {
  a.length = min_int(a.length, width);
  b.length = min_int(b.length, width);
  if (a.length == 0 || b.length == 0 || has_stopped(adder))
    return a.length ? a : b;
  if ((long long)a.length * b.length <= DIRECT_MERGE_PAIRS)
    return merge_directly(adder, a, b, width, 1);
  Unary odd = merge(adder, every_second(a, 0), every_second(b, 0), width / 2 + 1);
  Unary even = merge(adder, every_second(a, 1), every_second(b, 1), width / 2);
  if (has_stopped(adder))
    return begin_number(adder, 0);
  Unary sum = begin_number(adder, min_int(a.length + b.length, width));
  ints_push(&adder->digits, at_least(adder, odd, 1));
  for (int count = 2; count <= sum.length; count++) {
    int pair = count / 2;
    int left = pair <= even.length ? at_least(adder, even, pair) : 0;
    int right = pair < odd.length ? at_least(adder, odd, pair + 1) : 0;
    ints_push(&adder->digits, compare_digits(adder->cnf, left, right, count % 2 == 1));
  }
  return sum;
}

/* A merge sort of the terms. */
static Unary sum_by_network(Adder *adder, const Term *terms, int count, int width) {
  if (count <= 1)
    return count ? term_number(adder, terms[0], width) : begin_number(adder, 0);
  Unary left = sum_by_network(adder, terms, count / 2, width);
  Unary right = sum_by_network(adder, terms + count / 2, count - count / 2, width);
  return merge(adder, left, right, width);
}

/* `rest` is the weight of all terms from the first on, those after `count` included. */
static Unary sum_in_sequence(Adder *adder, const Term *terms, int count, int width, int rest) {
  Unary sum = begin_number(adder, 0);
  for (int i = 0; i < count && !has_stopped(adder); i++) {
    Unary term = term_number(adder, terms[i], width);
    rest -= terms[i].weight;
    sum = i == 0 ? term : merge_directly(adder, sum, term, width, width - rest);
  }
  return sum;
}

subdeg_status add_at_most(Cnf *cnf, Cardinality kind, const Term *terms, int count, int at_most,
                          int condition, long long max_clauses, subdeg_error *error) {
  SCOPED(adder_free) Adder adder = {.cnf = cnf, .max_clauses = max_clauses};
  int total = 0, width = max_int(at_most, -1) + 1;
  for (int i = 0; i < count; i++)
    total += terms[i].weight;
  if (width == 0) {
    cnf_clause(cnf, -condition, 0, 0);
  } else if (total > at_most) {
    /* The last addition needs no digits: it only forbids the sums that are too large. */
    int split = kind == CARDINALITY_NETWORK ? count / 2 : count - 1;
    Unary left = kind == CARDINALITY_NETWORK ? sum_by_network(&adder, terms, split, width)
                                             : sum_in_sequence(&adder, terms, split, width, total);
    Unary right = sum_by_network(&adder, terms + split, count - split, width);
    imply_from_sum(&adder, left, right, width, -condition);
  }
  if (cnf->clauses > max_clauses)
    return FAIL(error, SUBDEG_LIMIT, "the formula needs more than %lld clauses; see --memory-limit",
                max_clauses);
  TRY(MEMORY_STATUS(adder.digits, error));
  return MEMORY_STATUS(cnf->literals, error);
}

/* At most `wanted` hold, and at most all the others fail. */
subdeg_status add_exactly(Cnf *cnf, Term *terms, int count, int wanted, subdeg_error *error) {
  TRY(add_at_most(cnf, CARDINALITY_SEQUENTIAL, terms, count, wanted, 0, LLONG_MAX, error));
  for (int i = 0; i < count; i++)
    terms[i].literal = -terms[i].literal;
  return add_at_most(cnf, CARDINALITY_SEQUENTIAL, terms, count, count - wanted, 0, LLONG_MAX,
                     error);
}
