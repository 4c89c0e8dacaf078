/* The moves that a search makes. Each is a Kempe chain of at most some length, or two lectures that
 * trade slots. Lectures of a course are interchangeable in all of them. */
#ifndef MODEL_NEIGHBOURHOOD_H
#define MODEL_NEIGHBOURHOOD_H

#include <stdbool.h>

typedef enum { MOVES_KEMPE, MOVES_SINGLE, MOVES_SWAP, NEIGHBOURHOOD_COUNT } Neighbourhood;

#endif
