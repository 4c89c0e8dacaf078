/* Timetables and move lists in JSON; docs/reference/certificates.md describes them. */
#ifndef FORMATS_JSON_TIMETABLE_JSON_H
#define FORMATS_JSON_TIMETABLE_JSON_H

#include "formats/json/space_json.h"
#include "model/moves.h"

#define MOVES_FORMAT "subdeg-moves"
/* A list gets the oldest version that has its keys: 2 brought "rooms", and 3 other moves. */
#define MOVES_VERSION 3

/* An object from event names to slots. */
json_t *json_timetable(const Instance *instance, const int *slot_of);

/* Reads such an object and checks the timetable. */
subdeg_status timetable_from_json(const Instance *instance, const json_t *object, Ints *slot_of,
                                  subdeg_error *error);

/* The same, and it must obey the rooms if they apply. */
subdeg_status valid_timetable_from_json(const Instance *instance, const json_t *object,
                                        Ints *slot_of, subdeg_error *error);

/* Reads a slot in the input's numbering. */
subdeg_status slot_from_json(const Instance *instance, const json_t *number, int *slot,
                             subdeg_error *error);

/* An array of moves of events; and its inverse, which appends. */
json_t *json_moves(const Instance *instance, const Move *moves, size_t count);
subdeg_status moves_from_json(const Instance *instance, const json_t *list, Moves *moves,
                              subdeg_error *error);

subdeg_status moves_to_json(const Instance *instance, const int *from, const int *to,
                            const Moves *moves, json_t **document, subdeg_error *error);

/* Replays a move list, and gives its length. */
subdeg_status verify_moves(const Instance *instance, const json_t *document, size_t *count,
                           subdeg_error *error);

#endif
