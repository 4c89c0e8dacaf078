/* Timetables with the moves that join them into groups, and their file; see
 * docs/reference/moves.md. */
#ifndef FORMATS_JSON_EVIDENCE_JSON_H
#define FORMATS_JSON_EVIDENCE_JSON_H

#include "formats/json/document.h"
#include "model/moves.h"

#define EVIDENCE_FORMAT "subdeg-evidence"
#define EVIDENCE_VERSION 2 /* for moves other than Kempe exchanges, which still get 1 */

/* Starts as {0}. */
typedef struct {
  int count;
  size_t events;
  Ints slots;  /* by timetable, and then by event */
  Ints leader; /* by timetable: the first one of its group */
  Ints links;  /* (start, target, number of moves) */
  Moves moves; /* of all links, in order */
} Evidence;

subdeg_status evidence_add_timetable(Evidence *evidence, const Ints *slot_of, subdeg_error *error);

/* Merges two groups. The caller has checked the moves. */
subdeg_status evidence_add_link(Evidence *evidence, int start, int target, const Moves *moves,
                                subdeg_error *error);
void evidence_free(Evidence *evidence);

/* Lasts until the next timetable is added. */
static inline const int *evidence_timetable(const Evidence *evidence, int number) {
  return evidence->slots.at + (size_t)number * evidence->events;
}

/* Groups are numbered from 0, in the order of their first timetables. */
int evidence_group_of(const Evidence *evidence, int number);
int evidence_groups(const Evidence *evidence);

subdeg_status evidence_to_json(const Instance *instance, const Evidence *evidence,
                               json_t **document, subdeg_error *error);

/* Checks each timetable, replays each link and counts the groups again. Fills `evidence`. */
subdeg_status verify_evidence(const Instance *instance, const json_t *document, Evidence *evidence,
                              subdeg_error *error);

#endif
