/* First whether a larger limit could help, and then the searches one by one. */
#include "connectivity/explain_unknown.h"

bool could_more_help(const UnknownVerdict *unknown) {
  for (int i = 0; i < unknown->endings.count; i++)
    if (!unknown->endings.at[i].closed_because)
      return unknown->limit != NULL;
  return false;
}

static void list_searches(const Endings *endings, bool closed_ones, const char *label, Text *text) {
  bool has_any = false;
  for (int i = 0; i < endings->count; i++) {
    const char *reason = endings->at[i].closed_because;
    if ((reason != NULL) != closed_ones)
      continue;
    text_printf(text, "%s%s", has_any ? "; " : label, endings->at[i].name);
    if (reason)
      text_printf(text, " (%s)", reason);
    has_any = true;
  }
  if (has_any)
    text_printf(text, ".");
}

void explain_unknown(const UnknownVerdict *unknown, Text *text) {
  if (could_more_help(unknown)) {
    text_printf(text, "The %s was met%s. A larger limit could help.", unknown->limit,
                unknown->has_timetable ? "" : " before a timetable was found");
    list_searches(&unknown->endings, false, " Still open: ", text);
  } else {
    text_printf(text, "%s A larger limit of time or work would not help.",
                !unknown->has_timetable ? "No timetable was found."
                : unknown->rooms_bind   ? "The rooms may bind, and no rule applies to what remains."
                                        : "No rule applies to what remains.");
  }
  list_searches(&unknown->endings, true, " Ended: ", text);
}
