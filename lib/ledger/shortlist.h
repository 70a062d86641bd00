/* Scoring only the blocks that matter to a node, in a time that does not grow with their number. */
#ifndef BM_LEDGER_SHORTLIST_H
#define BM_LEDGER_SHORTLIST_H

#include "ledger/mover.h"

/* Whether the edge patterns are all sparse, as a shortlist needs. */
static inline bool bm_mover_is_sparse(const bm_mover *mover)
{
    bool is_sparse = true;
    for (uint32_t c = 0; c < mover->level->channels; c++) {
        is_sparse = is_sparse && mover->channels[c].edge.is_sparse;
    }
    return is_sparse;
}

/* Lists the node's own block first; then a spare one, which would suit a node without links; and
 * then those that its links single out. Writes their scores, padded with barred ones to the width
 * that it returns. Both arrays have room for a stride. */
size_t bm_shortlist(bm_mover *mover, uint32_t node, bm_label *blocks, float *scores);

#endif
