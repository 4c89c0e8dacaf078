/* Proposes tables with several names in a cell. */
#include "formats/inspect/proposer.h"
#include "formats/self_checks/markers.h"
#include "formats/tables/cell_lists.h"

#include <string.h>

/* The first columns that could say whose a list is. Later ones mostly describe the same rows. */
enum { MOST_OWNERS = 3 };

typedef struct {
  int column;
  const char *separator;
  bool are_names; /* its pieces are: see PIECES_ARE_NAMES */
  Shape shape;
  Names pieces;
} ListColumn;

static void list_column_free(ListColumn *lists) {
  names_free(&lists->pieces);
}

/* Leaves the separator NULL if the column has no lists. */
static subdeg_status find_lists(const ColumnProfile *cells, ListColumn *lists,
                                subdeg_error *error) {
  static const ListSign signs[] = {PIECES_ARE_NAMES, PIECES_MIX, PIECES_RECUR};
  for (size_t i = 0; i < COUNT_OF(signs) && !lists->separator; i++) {
    FoundList found;
    TRY(find_list(&cells->values, signs[i], &found, error));
    lists->separator = found.separator;
    lists->are_names = signs[i] == PIECES_ARE_NAMES;
    bool may_be_one_name = found.separator && signs[i] == PIECES_RECUR &&
                           !is_list_separator(found.separator) && !strchr(found.separator, '/');
    lists->shape = may_be_one_name ? SHAPE_SPLIT_NAMES : SHAPE_LISTS;
  }
  return lists->separator ? collect_pieces(&cells->values, lists->separator, &lists->pieces, error)
                          : SUBDEG_OK;
}

static LayoutProposal list_proposal(const Proposer *proposer, const ListColumn *lists, int owner) {
  LayoutProposal proposal = new_proposal(proposer, FORMAT_ENROLMENTS, one_column(owner),
                                         one_column(lists->column), lists->shape);
  proposal.layout.course_separator = lists->separator;
  state_fact(&proposal, "split at '%s', the cells of column %d have names in common",
             word_of_separator(lists->separator), lists->column + 1);
  return proposal;
}

/* If the lists name the rows, they may be those of neighbours. Numbers do so by chance. */
static void propose_neighbours(const Proposer *proposer, const ListColumn *lists, int owner) {
  const ColumnProfile *owners = &proposer->profile->columns[owner];
  int named_rows = 0;
  for (int i = 0; i < lists->pieces.count; i++)
    named_rows += names_find(&owners->values, names_at(&lists->pieces, i)) >= 0;
  if (2 * named_rows < lists->pieces.count)
    return;
  LayoutProposal proposal = list_proposal(proposer, lists, -1);
  proposal.layout.format = FORMAT_ADJACENCY;
  proposal.layout.courses = one_column(owner);
  add_columns(&proposal.layout.courses, lists->column, lists->column);
  proposal.shape = owners->numbers ? SHAPE_ANY_EDGES : SHAPE_ROWS;
  state_fact(&proposal, "the lists hold the names of column %d", owner + 1);
  propose_if_symmetric(proposer, proposal);
  propose(proposer, proposal);
}

static subdeg_status propose_column(const Proposer *proposer, int column, subdeg_error *error) {
  const Profile *profile = proposer->profile;
  const ColumnProfile *cells = &profile->columns[column];
  SCOPED(list_column_free) ListColumn lists = {.column = column};
  if (2 * cells->measures > cells->filled)
    return SUBDEG_OK;
  TRY(find_lists(cells, &lists, error));
  if (have_syntax(&lists.pieces))
    return SUBDEG_OK;
  for (int owner = 0, owners = 0; lists.separator && owner < profile->count; owner++) {
    const ColumnProfile *names = &profile->columns[owner];
    /* A column that repeats may hold years or classes, and not the owners. */
    bool tells_rows_apart = is_key(profile, names);
    int pairs;
    if (owner == column || !may_hold_names(names) || !(tells_rows_apart || lists.are_names) ||
        owners++ >= MOST_OWNERS)
      continue;
    TRY(count_pairs(&names->cells, &cells->cells, &pairs, NULL, error));
    LayoutProposal proposal = list_proposal(proposer, &lists, owner);
    if (!is_nearly_all(pairs, cells->filled))
      proposal.shape = SHAPE_REPEATED_PAIRS;
    propose_neighbours(proposer, &lists, owner);
    propose_both_ways(proposer, proposal, FORMAT_ENROLMENTS, lists.pieces.count);
  }
  if (lists.separator && (lists.are_names || is_list_separator(lists.separator)))
    propose(proposer, list_proposal(proposer, &lists, -1));
  return SUBDEG_OK;
}

subdeg_status propose_lists(const Proposer *proposer, subdeg_error *error) {
  for (int column = 0; column < proposer->profile->count; column++)
    TRY(propose_column(proposer, column, error));
  return SUBDEG_OK;
}
