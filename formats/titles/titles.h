/* What the title of a column says about it. Case, spaces and punctuation do not count. */
#ifndef FORMATS_TITLES_TITLES_H
#define FORMATS_TITLES_TITLES_H

#include "base/text/sheet.h"

typedef enum {
  TITLE_OTHER,
  TITLE_STUDENT,
  TITLE_PERSON, /* such as "name" or "id": a student, if nothing else is */
  TITLE_COURSE,
  TITLE_VERTEX,
  TITLE_SLOT,
  TITLE_DAY,
  TITLE_DATE,
  TITLE_TIME,
  TITLE_ROOM,
  TITLE_COUNT /* of lectures */
} Topic;

typedef struct {
  Topic topic;
  const char *noun; /* as in our table, so that equal nouns are equal pointers */
  enum { AS_NAME, AS_NOUN, AS_ID, AS_CODE } precision; /* "course name", "course", "course id" */
  bool is_plural, is_numbered;                         /* "courses", "course 2" */
} Title;

Title read_title(const char *cell);

/* A cell in lower case, without what is neither a letter nor a digit; cut short if it is long. */
typedef struct {
  char text[64];
} PlainTitle;
PlainTitle plain_title(const char *cell);

/* Whether the title holds one of the `words`, which end with NULL, in any case. */
bool mentions(const char *title, const char *const *words);

/* Whether it holds a noun on that topic, as "enrolled_student_ref" does. */
bool mentions_topic(const char *title, Topic topic);

/* The most precise column on that topic, or -1. `rival`, if not NULL, gets a column with another
 * noun for it, or -1. */
int find_column(const Sheet *header, Topic topic, int *rival);

#endif
