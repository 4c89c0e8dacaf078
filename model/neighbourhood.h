/* The moves that a search makes. Each is a Kempe chain of at most some length, or two lectures that
 * swap slots. Lectures of a course are interchangeable in all of them. */
#ifndef MODEL_NEIGHBOURHOOD_H
#define MODEL_NEIGHBOURHOOD_H

#include <stdbool.h>

typedef enum { MOVES_KEMPE, MOVES_SINGLE, MOVES_SWAP, NEIGHBOURHOOD_COUNT } Neighbourhood;

typedef struct {
  const char *name;
  const char *move;  /* what one is called; an s makes the plural */
  const char *moves; /* what a search needs to have them all */
  int longest_chain; /* INT_MAX for any */
  bool has_swaps;    /* two lectures may swap slots even if they do not conflict */
} MoveRules;
extern const MoveRules NEIGHBOURHOODS[NEIGHBOURHOOD_COUNT];

/* NULL past the last. */
const char *neighbourhood_name(int neighbourhood);

/* What a verdict depends on besides the instance and its fixed vertices. */
typedef struct {
  Neighbourhood neighbourhood;
  bool rooms;
} SearchSpace;

/* Each timetable of `inner` is one of `outer`, and moves of `outer` can do what each of its does.
 */
bool is_subspace(SearchSpace inner, SearchSpace outer);

/* The paper's search space. Only there can a search swap two equal slots whole. */
static inline bool is_papers_space(SearchSpace space) {
  return space.neighbourhood == MOVES_KEMPE && !space.rooms;
}

#endif
