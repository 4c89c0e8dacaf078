/* The values of settings, as both the command and subdeg_options_set read them. Each parser leaves
 * its result alone when it fails, and its message leaves naming the setting to the caller. */
#ifndef API_SHARED_SETTINGS_H
#define API_SHARED_SETTINGS_H

#include "base/limits.h"
#include "base/text/words.h"
#include "model/neighbourhood.h"

#include <limits.h>
#include <stdint.h>

/* Long enough for most published instances, and short enough to wait for. */
#define DEFAULT_TIME_LIMIT 60

/* The largest values that the settings take. They keep sums and counters from overflowing. */
enum {
  LARGEST_BOUND = 2 * MAX_EVENTS,
  LARGEST_SAMPLES = 10000,
  LARGEST_MAX_STATES = INT_MAX / 4,
  LARGEST_MAX_MOVES = INT_MAX / 4
};

/* The words that a setting takes. Set one of the first two fields; both end with NULL. */
typedef struct {
  const char *const *names;
  const char *(*name_at)(int index);
  bool is_list; /* the setting takes several, between commas */
} Choices;

/* Appends "auto|order|core", or for a list "auto,order,core". */
void describe_choices(Choices choices, Text *text);

/* Gives the position of `word` among the choices. Case does not count. */
subdeg_status parse_choice(Choices choices, const char *word, int *index, subdeg_error *error);

/* Adds the bit of each choice in a list, which may say "all". Overwrites `list`. */
subdeg_status parse_choice_list(Choices choices, char *list, unsigned *bits, subdeg_error *error);

typedef struct {
  Neighbourhood at[NEIGHBOURHOOD_COUNT];
  int count;
} NeighbourhoodList;

#define EXPECTED_ONE_NEIGHBOURHOOD "expected one of single, swap and kempe"

/* In the order given and each once; "all" gives the smallest first. Overwrites `list`. */
subdeg_status parse_neighbourhoods(char *list, NeighbourhoodList *neighbourhoods,
                                   subdeg_error *error);

subdeg_status parse_seed(const char *word, uint64_t largest, uint64_t *seed, subdeg_error *error);

/* A number from 0 to "inf", which may end in "s". The decimal mark is a point in every locale. */
subdeg_status parse_seconds(const char *word, double *seconds, subdeg_error *error);

/* A machine of 32 bits cannot address all the memory that a limit may allow. */
static inline long long addressable_bytes(long long bytes) {
  bool fits = (long long)(size_t)bytes == bytes;
  return fits ? bytes : (long long)SIZE_MAX;
}

#endif
