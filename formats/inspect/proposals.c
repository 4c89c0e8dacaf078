/* Keeps the best proposals, in the order of how well the cells support them. */
#include "formats/inspect/proposals.h"

int compare_proposals(const LayoutProposal *proposal, const LayoutProposal *other) {
  return proposal->strength != other->strength ? (int)proposal->strength - (int)other->strength
                                               : (int)proposal->shape - (int)other->shape;
}

void add_proposal(Proposals *proposals, const LayoutProposal *proposal) {
  int place = proposals->count;
  proposals->count += proposals->count < MOST_PROPOSALS;
  for (; place > 0 && compare_proposals(proposal, &proposals->at[place - 1]) < 0; place--)
    if (place < MOST_PROPOSALS)
      proposals->at[place] = proposals->at[place - 1];
  if (place < MOST_PROPOSALS)
    proposals->at[place] = *proposal;
}
