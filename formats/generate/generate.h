/* Seeded instance families. Only integer arithmetic decides, so a seed gives the same bytes on
 * every platform. */
#ifndef FORMATS_GENERATE_GENERATE_H
#define FORMATS_GENERATE_GENERATE_H

#include "base/memory.h"
#include "base/random.h"

#include <stdio.h>

enum { MAX_PARAMETERS = 6, SHARE_UNIT = 1000000 };

typedef struct {
  const char *name;
  bool is_share; /* counted in millionths */
  int low, high, usual;
} Parameter;

typedef struct Family Family;

/* Names one instance. */
typedef struct {
  const Family *family;
  int values[MAX_PARAMETERS];
  long long seed;
} Recipe;

/* Writes the instance with its recipe, and with F where it has one. */
typedef subdeg_status Generator(const Recipe *recipe, FILE *out, subdeg_error *error);

struct Family {
  const char *name, *extension;
  Generator *write;
  Parameter parameters[MAX_PARAMETERS]; /* end with a NULL name */
};

/* Ends with a NULL name. */
extern const Family FAMILIES[];

/* Appends, for example, "gnp" then ",vertices=20" and so on up to ",seed=1". */
void describe_recipe(const Recipe *recipe, const char *between, const char *equals, Text *text);

static inline bool random_share(Random *random, int millionths) {
  return random_below(random, SHARE_UNIT) < millionths;
}

Generator write_curriculum;

#endif
