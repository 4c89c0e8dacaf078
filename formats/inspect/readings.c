/* Reads the file once for each proposal, and keeps those that pass and give a new graph. */
#include "formats/inspect/readings.h"

#include "formats/graphs/edge_lines.h"
#include "formats/inspect/propose.h"
#include "formats/parse.h"
#include "formats/self_checks/markers.h"
#include "formats/self_checks/symmetry.h"

#include <string.h>

enum {
  /* How much of a file the proposals look at. A table that is sorted by course needs much of it. */
  SURVEYED_BYTES = 16 << 20,
  /* From here on, a pass over the file is slow enough to spare it for weaker readings. */
  LARGE_BYTES = 1 << 20
};

void reading_free(Reading *reading) {
  text_free(&reading->options);
  text_free(&reading->description);
}

subdeg_status open_copy(const Source *file, const ReadOptions *options, Source *copy,
                        Detection *detected, subdeg_error *error) {
  /* A copy reads no further block, which is where a source looks for that itself. */
  TRY(check_not_cancelled(options->interruptions, error));
  TRY(source_copy_view(copy, file, error));
  TRY(source_drop_lines(copy, options->skipped_lines, error));
  return detect_format(copy, options, detected, error);
}

subdeg_status finish_reading(Draft *draft, Instance *instance, Reading *reading,
                             subdeg_error *error) {
  TRY(draft_finish(draft, instance, error));
  reading->events = instance_events(instance);
  reading->conflicts = graph_edge_count(&instance->conflicts);
  reading->digest = instance_digest(instance);
  text_printf(&reading->description, "%s",
              instance->reading.length ? instance->reading.at : format_name(instance->format));
  TRY(MEMORY_STATUS(reading->options, error));
  return MEMORY_STATUS(reading->description, error);
}

subdeg_status apply_reading(const Reading *reading, ReadOptions *options, subdeg_error *error) {
  const char *name = NULL;
  options->format = FORMAT_AUTO;
  options->student_column = options->course_column = options->edge_columns = NULL;
  options->count_column = options->student_separator = options->course_separator = NULL;
  FOR_WORDS(word, reading->options) {
    if (name)
      TRY(set_read_option(options, name + strlen("--"), word, error));
    name = name ? NULL : word;
  }
  return SUBDEG_OK;
}

void write_typed_options(const Reading *reading, Text *text) {
  FOR_WORDS(word, reading->options) {
    bool is_plain = true;
    for (const char *c = word; *c; c++)
      is_plain &= !is_punctuation(*c) || strchr("-+,./:_", *c);
    text_printf(text, "%s%s", word == reading->options.at ? "" : " ", is_plain ? "" : "'");
    for (const char *c = word; *c; c++)
      text_append(text, *c == '\'' ? "'\\''" : c, *c == '\'' ? 4 : 1);
    text_printf(text, "%s", is_plain ? "" : "'");
  }
}

/* With the two sides swapped, a few "students" take thousands of "courses" each. Such a graph is
 * too large to build on the off chance. */
static subdeg_status has_too_many_pairs(const Draft *draft, bool *has_too_many,
                                        subdeg_error *error) {
  /* Higher bounds would try more such readings, and make a refusal slower. */
  enum { FEW_PAIRS = 1000000, PAIRS_AN_ENROLMENT = 20 };
  SCOPED(ints_free) Ints sizes = {0};
  long long pairs = 0;
  TRY(ints_reset(&sizes, (size_t)draft->groups, error));
  for (size_t i = 0; i < draft->memberships.count; i += 2)
    pairs += sizes.at[draft->memberships.at[i]]++;
  *has_too_many = draft->groups < draft->courses && pairs > FEW_PAIRS &&
                  pairs > PAIRS_AN_ENROLMENT * (long long)draft->memberships.count / 2;
  return SUBDEG_OK;
}

/* Sets the fact that proves a matrix or rows of neighbours, or leaves it empty. */
static subdeg_status find_symmetry(const Draft *draft, Fact *fact, subdeg_error *error) {
  PairListing listing;
  long long mirrored;
  *fact = (Fact){""};
  if (draft->instance.format == FORMAT_MATRIX) {
    TRY(count_mirrored(draft, &mirrored, NULL, error));
    if (mirrored == (long long)draft->conflicts.count / 2)
      *fact = (Fact){"the matrix is symmetric"};
    return SUBDEG_OK;
  }
  TRY(find_pair_listing(draft, true, &listing, error));
  if (listing == LISTED_TWICE)
    *fact = (Fact){"each name has a row, and each edge is listed from both ends"};
  else if (listing == LISTED_ONCE)
    *fact = (Fact){"each name has a row, and each edge is listed once, in the order of the rows"};
  return SUBDEG_OK;
}

/* Reads the file with the options that the proposal stands for. SUBDEG_BAD_INPUT unless that
 * explains every cell, and bears out what the proposal claims. */
static subdeg_status try_proposal(const Source *file, const ReadOptions *given,
                                  const LayoutProposal *proposal, Reading *reading) {
  SCOPED(source_close) Source copy = {0};
  SCOPED(draft_free) Draft draft = {0};
  SCOPED(instance_free) Instance instance = {0};
  ReadOptions options = *given;
  Detection detected;
  char *rest;
  bool expects_conflicts = proposal->strength != STRENGTH_NO_CONFLICTS, is_too_large;
  write_layout_options(&proposal->layout, &reading->options);
  TRY(MEMORY_STATUS(reading->options, NULL));
  TRY(apply_reading(reading, &options, NULL));
  TRY(open_copy(file, &options, &copy, &detected, NULL));
  TRY(parse_instance(&copy, &options, &detected, &draft, NULL));
  TRY(source_line(&copy, &rest, NULL));
  TRY(has_too_many_pairs(&draft, &is_too_large, NULL));
  reading->fact = proposal->fact;
  if (proposal->needs_symmetry)
    TRY(find_symmetry(&draft, &reading->fact, NULL));
  /* A header may claim millions of vertices, so no graph is built before it has an edge. */
  bool has_pairs = draft.conflicts.count || draft.memberships.count;
  /* A proof outweighs a reader's doubts. */
  bool is_in_doubt = draft.is_implausible && expects_conflicts && !proposal->needs_symmetry;
  if (is_in_doubt || rest || is_too_large || !has_pairs || !*reading->fact.text ||
      have_syntax(&draft.instance.labels))
    return SUBDEG_BAD_INPUT;
  TRY(finish_reading(&draft, &instance, reading, NULL));
  return reading->conflicts || !expects_conflicts ? SUBDEG_OK : SUBDEG_BAD_INPUT;
}

static bool gives_new_graph(const Reading *reading, const Reading *others, int count) {
  for (int i = 0; i < count; i++)
    if (strcmp(others[i].digest.text, reading->digest.text) == 0)
      return false;
  return true;
}

static subdeg_status propose_for_start(const Source *file, const ReadOptions *options,
                                       Proposals *proposals) {
  SCOPED(source_close) Source start = {0};
  Source part = *file;
  if (part.end - part.next > SURVEYED_BYTES) {
    part.at_end = false;
    part.end = part.next + SURVEYED_BYTES;
  }
  TRY(source_copy_view(&start, &part, NULL));
  TRY(source_drop_lines(&start, options->skipped_lines, NULL));
  return propose_layouts(&start, options, proposals, NULL);
}

static void proposals_free(Proposals **proposals) {
  free(*proposals);
}

subdeg_status find_readings(const Source *file, const ReadOptions *options, int wanted,
                            Reading *readings, int *count, subdeg_error *error) {
  SCOPED(proposals_free) Proposals *proposals = NEW_ARRAY(Proposals, 1);
  const LayoutProposal *best = NULL; /* the first that passed */
  if (!proposals || propose_for_start(file, options, proposals) == SUBDEG_NO_MEMORY)
    return FAIL_NO_MEMORY(error);
  for (int i = 0; i < proposals->count && *count < wanted; i++) {
    const LayoutProposal *proposal = &proposals->at[i];
    SCOPED(reading_free) Reading reading = {.events = 0};
    if (best && file->end > LARGE_BYTES && compare_proposals(best, proposal) < 0)
      break;
    subdeg_status status = try_proposal(file, options, proposal, &reading);
    if (status == SUBDEG_NO_MEMORY)
      return FAIL_NO_MEMORY(error);
    TRY(check_not_cancelled(options->interruptions, error));
    best = !best && status == SUBDEG_OK ? proposal : best;
    if (status == SUBDEG_OK && gives_new_graph(&reading, readings, *count)) {
      readings[(*count)++] = reading;
      reading = (Reading){.events = 0};
    }
  }
  return SUBDEG_OK;
}
