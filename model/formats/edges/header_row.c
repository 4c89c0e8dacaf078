#include "model/formats/edges/header_row.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static bool is_number(const char *label) {
  long long number;
  return parse_integer(label, &number);
}

static bool all_numbers(const LaterRows *later) {
  for (int i = 0; i < later->texts->count; i++)
    if (!is_number(names_at(later->texts, i)))
      return false;
  return later->codes->count > 0;
}

/* Compares without case, spaces and punctuation, so "Node 1" is "node1". */
static bool matches(const char *label, const char *title) {
  for (; *label; label++)
    if (!strchr(" _-.", *label) && tolower((unsigned char)*label) != *title++)
      return false;
  return !*title;
}

static HeaderRow judge_titles(const char *left, const char *right) {
  static const struct {
    const char *left, *right;
    HeaderRow verdict; /* HEADER_AUTO where the titles are also common vertex names */
  } titles[] = {
      {"source", "target", HEADER_YES},
      {"from", "to", HEADER_YES},
      {"src", "dst", HEADER_YES},
      {"src", "dest", HEADER_YES},
      {"source", "destination", HEADER_YES},
      {"fromnodeid", "tonodeid", HEADER_YES},
      {"sourceid", "targetid", HEADER_YES},
      {"node1", "node2", HEADER_YES},
      {"vertex1", "vertex2", HEADER_YES},
      {"id1", "id2", HEADER_YES},
      {"event1", "event2", HEADER_YES},
      {"course1", "course2", HEADER_YES},
      {"exam1", "exam2", HEADER_YES},
      {"nodea", "nodeb", HEADER_YES},
      {"eventa", "eventb", HEADER_YES},
      {"coursea", "courseb", HEADER_YES},
      {"u", "v", HEADER_AUTO},
      {"v1", "v2", HEADER_AUTO},
  };
  for (size_t i = 0; i < COUNT_OF(titles); i++)
    if (matches(left, titles[i].left) && matches(right, titles[i].right))
      return titles[i].verdict;
  return HEADER_NO;
}

bool find_titled_columns(char *const *fields, int count, int columns[2]) {
  for (int left = 0; left < count; left++)
    for (int right = 0; right < count; right++)
      if (judge_titles(fields[left], fields[right]) == HEADER_YES) {
        columns[0] = min_int(left, right);
        columns[1] = max_int(left, right);
        return true;
      }
  return false;
}

/* "VERTICES EDGES" that fits the rest, and that as an edge would bring a vertex of its own. */
static bool may_be_counts(const FirstRow *first, const LaterRows *later) {
  long long vertices, edges;
  if (!parse_integer(first->ends[0].text, &vertices) ||
      !parse_integer(first->ends[1].text, &edges) || later->texts->count || edges < 2 ||
      edges != (long long)later->codes->count / 2)
    return false;
  int largest = 0;
  for (size_t i = 0; i < later->codes->count; i++)
    largest = max_int(largest, later->codes->at[i]);
  return vertices >= largest && (vertices > largest || edges > largest || edges == vertices);
}

HeaderRow judge_first_row(const FirstRow *first, const LaterRows *later) {
  const char *left = first->ends[0].text, *right = first->ends[1].text;
  if (is_number(left) || is_number(right))
    return may_be_counts(first, later) ? HEADER_AUTO : HEADER_NO;
  if (first->has_text_weight && later->has_numeric_weights)
    return HEADER_YES;
  if (names_find(later->texts, left) >= 0 || names_find(later->texts, right) >= 0)
    return HEADER_NO;
  return all_numbers(later) ? HEADER_YES : judge_titles(left, right);
}
