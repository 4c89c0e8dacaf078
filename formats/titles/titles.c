/* The words that titles use, and what each says about its column. */
#include "formats/titles/titles.h"

#include "base/text/words.h"

#include <string.h>

static const struct {
  Topic topic;
  const char *nouns[24];
} TOPICS[] = {
    {TITLE_STUDENT,
     {"student", "stud", "stu", "pupil", "candidate", "learner", "participant", "attendee",
      "matric", "matriculation", "matrikel", "etudiant", "estudiante", "alumno", "studente"}},
    {TITLE_PERSON,
     {"user", "person", "roll", "reg", "registration", "email", "sid", "id", "name", "fullname"}},
    {TITLE_COURSE,
     {"course", "exam", "examination", "module", "subject", "class", "unit", "paper", "event",
      "crn", "kurs", "modul", "fach", "cours", "curso", "asignatura", "corso"}},
    {TITLE_VERTEX, {"vertex", "node", "lecture"}},
    {TITLE_SLOT,
     {"slot", "timeslot", "period", "colour", "color", "unavailable", "unavailableslot"}},
    {TITLE_DAY, {"day", "weekday"}},
    {TITLE_DATE, {"date", "examdate", "startdate", "datum", "fecha"}},
    {TITLE_TIME,
     {"time", "start", "starttime", "examtime", "begin", "datetime", "zeit", "uhrzeit", "hora",
      "heure"}},
    {TITLE_ROOM, {"room"}},
    {TITLE_COUNT,
     {"lectures", "lessons", "sessions", "lecturesperweek", "numberoflectures", "lecturecount",
      "numlectures", "count"}},
};

PlainTitle plain_title(const char *cell) {
  PlainTitle plain = {{0}};
  for (size_t length = 0; *cell && length + 1 < sizeof plain.text; cell++) {
    if (!is_punctuation(*cell))
      plain.text[length++] = lower_case(*cell);
  }
  return plain;
}

/* Says whether `ending` can follow a noun, and what it adds. */
static bool read_ending(const char *ending, Title *title) {
  static const struct {
    const char *text;
    int precision;
  } endings[] = {{"", AS_NOUN},      {"code", AS_CODE},   {"id", AS_ID},     {"no", AS_ID},
                 {"nr", AS_ID},      {"num", AS_ID},      {"number", AS_ID}, {"nummer", AS_ID},
                 {"ref", AS_ID},     {"key", AS_ID},      {"name", AS_NAME}, {"title", AS_NAME},
                 {"email", AS_NOUN}, {"address", AS_NOUN}};
  for (size_t i = 0; i < COUNT_OF(endings); i++) {
    if (!starts_with(ending, endings[i].text))
      continue;
    const char *rest = ending + strlen(endings[i].text);
    title->precision = endings[i].precision;
    title->is_plural = strcmp(rest, "s") == 0 || strcmp(rest, "es") == 0;
    title->is_numbered = *rest && !rest[strspn(rest, "0123456789")];
    if (!*rest || title->is_plural || title->is_numbered)
      return true;
  }
  return false;
}

/* The longest noun that fits counts, so that "studente" is not "student" with an ending. */
Title read_title(const char *cell) {
  PlainTitle plain = plain_title(cell);
  Title longest = {.topic = TITLE_OTHER, .noun = "", .precision = AS_NOUN};
  for (size_t i = 0; *plain.text >= 'a' && i < COUNT_OF(TOPICS); i++)
    for (const char *const *noun = TOPICS[i].nouns; *noun; noun++) {
      Title title = {.topic = TOPICS[i].topic, .noun = *noun};
      if (**noun == *plain.text && starts_with(plain.text, *noun) &&
          strlen(*noun) > strlen(longest.noun) && read_ending(plain.text + strlen(*noun), &title))
        longest = title;
    }
  return longest;
}

bool mentions(const char *title, const char *const *words) {
  while (*words && !strcasestr(title, *words))
    words++;
  return *words != NULL;
}

bool mentions_topic(const char *title, Topic topic) {
  for (size_t i = 0; i < COUNT_OF(TOPICS); i++)
    if (TOPICS[i].topic == topic)
      return mentions(title, TOPICS[i].nouns);
  return false;
}

/* A singular beats a plural, which may head counts or lists. Then the more precise title wins. */
static bool is_better_title(Title title, Title other) {
  return title.is_plural == other.is_plural ? title.precision > other.precision : other.is_plural;
}

int find_column(const Sheet *header, Topic topic, int *rival) {
  int best = -1, other = -1;
  Title chosen = {.noun = NULL};
  for (int column = 0; column < header->count; column++) {
    Title title = read_title(header->cells[column]);
    if (title.topic != topic || title.is_numbered)
      continue;
    bool is_better = best < 0 || is_better_title(title, chosen);
    if (best >= 0 && title.noun != chosen.noun)
      other = is_better ? best : column;
    if (is_better) {
      best = column;
      chosen = title;
    }
  }
  if (rival)
    *rival = other;
  return best;
}
