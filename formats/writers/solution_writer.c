/* The solution formats of CB-CTT and the ITC, and "event slot" for any other instance. */
#include "formats/writers/solution_writer.h"

#include "base/text/words.h"
#include "formats/solution.h"
#include "model/seating.h"

#include <string.h>

const char *solution_extension(const Instance *instance) {
  return instance->format == FORMAT_TIM ? "sln" : "sol";
}

/* In double quotes, as in CSV, if it holds one of the `special` characters, or if a file that
 * starts with it would seem to have a byte-order mark, or to be a PDF. */
static void write_name(FILE *out, const char *name, const char *special, char end) {
  bool is_quoted =
      strpbrk(name, special) || starts_with(name, "\ufeff") || starts_with(name, "%PDF");
  fputs(is_quoted ? "\"" : "", out);
  for (; *name; name++)
    fprintf(out, *name == '"' && is_quoted ? "\"%c" : "%c", *name);
  fputs(is_quoted ? "\"" : "", out);
  fputc(end, out);
}

static void write_lecture(FILE *out, const Instance *instance, int event, int slot, int room) {
  write_name(out, course_name(instance, graph_node(&instance->conflicts, event)).text, "\"", ' ');
  write_name(out, instance->rooms.names.count ? names_at(&instance->rooms.names, room) : "-", "\"",
             ' ');
  fprintf(out, "%d %d\n", slot / instance->periods_per_day + instance->slot_shift,
          slot % instance->periods_per_day + instance->slot_shift);
}

/* A column of slots that could be the entries' numbers needs a header to tell the two apart. */
static subdeg_status write_slots_and_rooms(FILE *out, const Instance *instance, const int *slot_of,
                                           const int *room_of, subdeg_error *error) {
  SCOPED(ints_free) Ints seen = {0};
  const int *event_of = instance->format == FORMAT_EXAM ? instance->event_of_exam.at : NULL;
  int entries = event_of ? (int)instance->event_of_exam.count : instance_events(instance);
  bool is_ambiguous = entries > 0;
  TRY(ints_reset(&seen, (size_t)entries, error));
  for (int entry = 0; entry < entries && is_ambiguous; entry++) {
    int slot = slot_of[event_of ? event_of[entry] : entry] + instance->slot_shift;
    is_ambiguous = slot < entries && !seen.at[slot]++;
  }
  if (is_ambiguous)
    fputs(event_of ? "period, room\n" : "slot room\n", out);
  for (int entry = 0; entry < entries; entry++) {
    int event = event_of ? event_of[entry] : entry;
    fprintf(out, event_of ? "%d, %d\n" : "%d %d\n", slot_of[event] + instance->slot_shift,
            room_of[event]);
  }
  return SUBDEG_OK;
}

subdeg_status write_solution(FILE *out, const Instance *instance, const int *slot_of,
                             subdeg_error *error) {
  SCOPED(ints_free) Ints room_of = {0};
  TRY(assign_rooms(instance, slot_of, &room_of, error));
  for (size_t event = 0; event < room_of.count; event++)
    room_of.at[event] = max_int(room_of.at[event], 0);
  if (lists_slots_and_rooms(instance))
    return write_slots_and_rooms(out, instance, slot_of, room_of.at, error);
  for (int event = 0; event < instance_events(instance); event++)
    if (instance->periods_per_day) {
      write_lecture(out, instance, event, slot_of[event], room_of.at[event]);
    } else {
      write_name(out, vertex_name(instance, event).text, " \t,;\"", ' ');
      write_name(out, slot_name(instance, slot_of[event]).text, " \t,;\"", '\n');
    }
  return SUBDEG_OK;
}
