/* The whole reconfiguration graph of a tiny instance, with no symmetry taken out. */
#ifndef CONNECTIVITY_SEARCH_EXPLORE_H
#define CONNECTIVITY_SEARCH_EXPLORE_H

#include "connectivity/rules/orbit.h"

typedef struct {
  bool of_list_graph; /* the colourings of H_G in place of the timetables */
  SearchLimits limits;
} ExploreOptions;

/* Starts as {0}. */
typedef struct {
  Subgraph graph; /* a course for each event, and for each slot vertex of H_G */
  StateSet states;
  Lists moves;    /* by state: those that one move leads to */
  int components; /* up to the order of each course's lectures */
  int placements; /* of the fixed vertices, which never move; no move joins two of them */
  int diameter;   /* the largest over the components; -1 if time ran out */
} Exploration;

/* SUBDEG_LIMIT for an instance that is not tiny. */
subdeg_status explore(const Instance *instance, const ExploreOptions *options, Exploration *result,
                      subdeg_error *error);
void exploration_free(Exploration *result);

#endif
