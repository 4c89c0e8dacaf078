/* Lays out a figure: a panel for each timetable, a row for each slot, and a box for each event. */
#include "api/figure/figure.h"

#include "api/figure/event_roles.h"
#include "api/figure/slot_pairing.h"
#include "connectivity/claim_json.h"
#include "formats/json/timetable_json.h"
#include "formats/writers/escape.h"

/* In pixels. */
enum {
  MARGIN = 16,
  HEADER_HEIGHT = 104, /* for the title, the caption and the legend */
  LINE_HEIGHT = 20,
  BASELINE = 13, /* of the text, below the top of its line */
  GAP = 3,       /* between boxes, and around the name in one */
  LETTER_WIDTH = 7,
  PANEL_GAP = 28,
  LEAST_PANEL_WIDTH = 120,
  NUMBER_LABEL_WIDTH = 72, /* for "slot 12" */
  NAME_LABEL_WIDTH = 124,  /* for "day 3, period 4" or a slot's name */
  LEAST_WIDTH = 700,       /* so that the caption fits */
  WIDEST_PANELS = 1200     /* all together; more saves lines, and needs a wider screen */
};

/* Raising these shows more of a large instance, in a picture that is harder to take in. */
enum {
  LONGEST_NAME = 14,
  LONGEST_TITLE = 28,
  MOST_LINES_PER_SLOT = 8,
  MOST_SLOTS = 400,
  MOST_EMPTY_SLOTS = 100 /* with more slots than this, the empty ones get no row */
};

/* The styles differ in lightness and outline, so that they survive printing in grey. */
static const struct {
  const char *name, *box, *ink;
} ROLE_STYLES[ROLES] = {
    [ROLE_OTHER] = {"other", "fill:#fff;stroke:#9aa3ab", "#222"},
    [ROLE_FORCED] = {"forced", "fill:#3d4c5a;stroke:#3d4c5a", "#fff"},
    [ROLE_REMAINING] = {"remaining", "fill:#fdeab4;stroke:#9a6b00;stroke-dasharray:3 2", "#222"},
    [ROLE_SEPARATING] = {"separating", "fill:#f9c4ad;stroke:#b83a00;stroke-width:1.6", "#222"},
    [ROLE_APART] = {"apart", "fill:#b83a00;stroke:#5e1e00;stroke-width:1.6", "#fff"},
};

typedef struct {
  const Instance *instance;
  FILE *out;
  int panels;
  Ints roles;
  Ints partner;     /* by slot of the first timetable: the slot of the second in its row */
  Lists members[2]; /* by slot: events, as keys that sort the later roles first */
  int box_width, boxes_per_line, label_width;
} Figure;

static void figure_free(Figure *figure) {
  ints_free(&figure->roles);
  ints_free(&figure->partner);
  lists_free(&figure->members[0]);
  lists_free(&figure->members[1]);
}

static subdeg_status add_panel(Figure *figure, const int *slot_of, subdeg_error *error) {
  SCOPED(ints_free) Ints pairs = {0};
  int events = instance_events(figure->instance);
  for (int event = 0; event < events; event++) {
    int rank_of_role = ROLES - 1 - figure->roles.at[event];
    int key = rank_of_role * events + event;
    ints_push_pair(&pairs, slot_of[event], key);
  }
  return lists_from_pairs(figure->instance->slots, &pairs, &figure->members[figure->panels++],
                          error);
}

/* Cuts UTF-8 text to about `most` letters, and returns how many it has then. A character of three
 * bytes or more counts as two. */
static int clip(Name *name, int most) {
  int letters = 0;
  for (char *c = name->text; *c; c++) {
    unsigned char byte = (unsigned char)*c;
    bool starts_character = (byte & 0xc0) != 0x80, starts_long_character = byte >= 0xe0;
    if (starts_character && letters >= most) {
      snprintf(c, sizeof name->text - (size_t)(c - name->text), "\u2026");
      return letters + 1;
    }
    letters += starts_character + starts_long_character;
  }
  return letters;
}

static int slot_in_row(const Figure *figure, int panel, int row) {
  return panel ? figure->partner.at[row] : row;
}

static int most_events_in_row(const Figure *figure, int row) {
  int count = 0;
  for (int panel = 0; panel < figure->panels; panel++)
    count = max_int(count, lists_length(&figure->members[panel], slot_in_row(figure, panel, row)));
  return count;
}

static void measure(Figure *figure) {
  const Instance *instance = figure->instance;
  int letters = 2, most = 1;
  for (int course = 0; course < instance->conflicts.nodes; course++) {
    Name name = course_name(instance, course);
    letters = max_int(letters, clip(&name, LONGEST_NAME));
  }
  for (int slot = 0; slot < instance->slots; slot++)
    most = max_int(most, most_events_in_row(figure, slot));
  figure->box_width = LETTER_WIDTH * letters + 2 * GAP + GAP;
  figure->label_width = instance->periods_per_day || instance->slot_names.count
                            ? NAME_LABEL_WIDTH
                            : NUMBER_LABEL_WIDTH;
  figure->boxes_per_line =
      min_int(most, WIDEST_PANELS / max_int(figure->panels, 1) / figure->box_width);
}

/* Where its boxes begin. Its labels stand to the left of that. */
static int panel_left(const Figure *figure, int panel) {
  int boxes_width = max_int(figure->boxes_per_line * figure->box_width, LEAST_PANEL_WIDTH);
  int panel_width = figure->label_width + boxes_width + PANEL_GAP;
  return MARGIN + panel * panel_width + figure->label_width;
}

static int figure_width(const Figure *figure) {
  return max_int(LEAST_WIDTH,
                 panel_left(figure, figure->panels) - figure->label_width - PANEL_GAP + MARGIN);
}

static void draw_text(const Figure *figure, int x, int y, const char *class, const char *text) {
  fprintf(figure->out, "<text x=\"%d\" y=\"%d\" class=\"%s\">", x, y, class);
  write_html_text(figure->out, text);
  fputs("</text>\n", figure->out);
}

static void draw_event_box(const Figure *figure, int x, int y, int event) {
  Name name = course_name(figure->instance, graph_node(&figure->instance->conflicts, event));
  int width = figure->box_width - GAP;
  fprintf(figure->out, "<g class=\"%s\"><title>", ROLE_STYLES[figure->roles.at[event]].name);
  write_html_text(figure->out, vertex_name(figure->instance, event).text);
  fprintf(figure->out, "</title><rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"3\"/>", x,
          y, width, LINE_HEIGHT - GAP);
  clip(&name, LONGEST_NAME);
  draw_text(figure, x + width / 2, y + BASELINE, "event", name.text);
  fputs("</g>\n", figure->out);
}

static void draw_slot(const Figure *figure, int panel, int slot, int top) {
  int across = figure->boxes_per_line, drawn = 0,
      count = lists_length(&figure->members[panel], slot);
  int periods = figure->instance->periods_per_day;
  char label[128];
  Name name = slot_name(figure->instance, slot);
  clip(&name, LONGEST_NAME + 2);
  if (periods && !figure->instance->slot_names.count)
    snprintf(label, sizeof label, "day %d, period %d",
             slot / periods + figure->instance->slot_shift,
             slot % periods + figure->instance->slot_shift);
  else
    snprintf(label, sizeof label, "%s%.100s", figure->instance->slot_names.count ? "" : "slot ",
             name.text);
  draw_text(figure, panel_left(figure, panel) - figure->label_width, top + BASELINE, "note", label);
  /* If they do not all fit, the last line says how many are left out. */
  int room = count > across * MOST_LINES_PER_SLOT ? across * (MOST_LINES_PER_SLOT - 1) : count;
  FOR_NEIGHBOURS (key, figure->members[panel], slot) {
    int x = panel_left(figure, panel) + drawn % across * figure->box_width,
        y = top + drawn / across * LINE_HEIGHT;
    if (drawn++ == room) {
      fprintf(figure->out, "<text x=\"%d\" y=\"%d\" class=\"note\">and %d more</text>\n", x,
              y + BASELINE, count - room);
      break;
    }
    draw_event_box(figure, x, y, key % instance_events(figure->instance));
  }
}

/* Returns the bottom of the last row. With `is_drawn` false it only measures. */
static int draw_slots(const Figure *figure, bool is_drawn) {
  const Instance *instance = figure->instance;
  int top = HEADER_HEIGHT, rows = 0, periods = instance->periods_per_day;
  for (int slot = 0; figure->panels && slot < instance->slots; slot++) {
    int count = most_events_in_row(figure, slot),
        lines = min_int((max_int(count, 1) - 1) / figure->boxes_per_line + 1, MOST_LINES_PER_SLOT);
    if (!count && instance->slots > MOST_EMPTY_SLOTS)
      continue;
    rows++;
    if (rows > MOST_SLOTS)
      continue;
    if (is_drawn)
      fprintf(figure->out, "<path d=\"M%d %d.5H%d\" stroke=\"%s\"/>\n", MARGIN, top,
              figure_width(figure) - MARGIN, periods && slot % periods == 0 ? "#777" : "#ddd");
    for (int panel = 0; is_drawn && panel < figure->panels; panel++)
      draw_slot(figure, panel, slot_in_row(figure, panel, slot), top + 4);
    top += lines * LINE_HEIGHT + 5;
  }
  if (is_drawn && rows > MOST_SLOTS)
    fprintf(figure->out, "<text x=\"%d\" y=\"%d\" class=\"note\">and %d more slots</text>\n",
            MARGIN, top + 17, rows - MOST_SLOTS);
  return top + (rows > MOST_SLOTS ? LINE_HEIGHT : 0);
}

static void draw_legend(const Figure *figure) {
  int counts[ROLES] = {0}, x = MARGIN;
  for (size_t event = 0; event < figure->roles.count; event++)
    counts[figure->roles.at[event]]++;
  for (int role = ROLES - 1; role >= 0; role--) {
    char label[64];
    if (!counts[role])
      continue;
    const char *meaning = role == ROLE_APART                  ? "separating, in another row"
                          : role == ROLE_OTHER && x == MARGIN ? "in all"
                                                              : ROLE_STYLES[role].name;
    int letters = snprintf(label, sizeof label, "%d %s", counts[role], meaning);
    fprintf(figure->out,
            "<g class=\"%s\"><rect x=\"%d\" y=\"60\" width=\"22\" height=\"14\" rx=\"3\"/></g>\n",
            ROLE_STYLES[role].name, x);
    draw_text(figure, x + 28, 72, "note", label);
    x += 40 + LETTER_WIDTH * letters;
  }
}

/* A format for printf, whose %s, if it has one, takes the name of the moves. */
static const char *caption_of(const Figure *figure, const char *verdict) {
  if (figure->panels == 2)
    return is_papers_space(space_of(figure->instance))
               ? "No %s lead from one timetable to the other. A row holds two equal slots."
               : "No %s lead from one timetable to the other.";
  if (strcmp(verdict, "connected") == 0)
    return "One timetable, from which %s lead to every other.";
  if (figure->panels)
    return "One timetable. It is not proved that %s reach all others.";
  return strcmp(verdict, "infeasible") == 0 ? "No timetable exists." : "No timetable was found.";
}

static void draw(const Figure *figure, const char *verdict) {
  FILE *out = figure->out;
  int width = figure_width(figure),
      height = figure->panels ? draw_slots(figure, false) + MARGIN : 64;
  Name title;
  snprintf(title.text, sizeof title.text, "%.200s", text_string(&figure->instance->name));
  clip(&title, LONGEST_TITLE);
  snprintf(title.text + strlen(title.text), 64, ": %s%s", verdict,
           figure->instance->rooms.apply ? ", with rooms" : "");
  fprintf(out,
          "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d "
          "%d\" font-family=\"sans-serif\">\n<style>\n.title{font-size:17px;font-weight:bold;"
          "fill:#222}\n.note{font-size:12px;fill:#444}\n.panel{font-size:12px;font-weight:bold;"
          "fill:#222}\n.event{font-family:monospace;font-size:11px;text-anchor:middle}\n",
          width, height, width, height);
  for (int role = 0; role < ROLES; role++)
    fprintf(out, ".%s rect{%s}\n.%s text{fill:%s}\n", ROLE_STYLES[role].name, ROLE_STYLES[role].box,
            ROLE_STYLES[role].name, ROLE_STYLES[role].ink);
  fputs("</style>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n", out);
  draw_text(figure, MARGIN, 28, "title", title.text);
  snprintf(title.text, sizeof title.text, caption_of(figure, verdict),
           move_rules(figure->instance)->moves);
  draw_text(figure, MARGIN, 48, "note", title.text);
  if (figure->panels)
    draw_legend(figure);
  for (int panel = 0; figure->panels == 2 && panel < 2; panel++)
    draw_text(figure, panel_left(figure, panel), HEADER_HEIGHT - 7, "panel",
              panel ? "The other" : "One timetable");
  draw_slots(figure, true);
  fputs("</svg>\n", out);
}

static subdeg_status add_pair(Figure *figure, const int *one, int *other, subdeg_error *error) {
  TRY(pair_slots(figure->instance, one, other, &figure->partner, error));
  for (size_t event = 0; event < figure->roles.count; event++)
    if (figure->roles.at[event] == ROLE_SEPARATING)
      figure->roles.at[event] =
          other[event] == figure->partner.at[one[event]] ? ROLE_SEPARATING : ROLE_APART;
  TRY(add_panel(figure, one, error));
  return add_panel(figure, other, error);
}

subdeg_status draw_verdict(const Instance *instance, const json_t *certificate,
                           const int *timetable, Text *svg, subdeg_error *error) {
  SCOPED(figure_free) Figure figure = {.instance = instance};
  SCOPED(ints_free) Ints one = {0};
  SCOPED(ints_free) Ints other = {0};
  TRY(list_roles(instance, certificate, &figure.roles, error));
  for (size_t side = 0; side < 2 && claimed_timetable(certificate, side); side++)
    TRY(timetable_from_json(instance, claimed_timetable(certificate, side), side ? &other : &one,
                            error));
  if (one.at && other.at)
    TRY(add_pair(&figure, one.at, other.at, error));
  else if (one.at || timetable)
    TRY(add_panel(&figure, one.at ? one.at : timetable, error));
  measure(&figure);
  figure.out = text_stream(svg);
  if (!figure.out)
    return FAIL_NO_MEMORY(error);
  draw(&figure, json_text_at(certificate, "verdict"));
  return text_stream_close(svg, figure.out, SUBDEG_OK, error);
}
