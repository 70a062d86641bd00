/* The graph as evidence: weights that may be treated like counts of independent events. */
#ifndef BM_SEARCH_EVIDENCE_OBSERVED_H
#define BM_SEARCH_EVIDENCE_OBSERVED_H

#include "ledger/level.h"

typedef struct {
    /* Borrows the links of the user's graph. It has no self-loops, which say nothing of blocks,
     * and its weights are damped, so that a few heavy links cannot drown the rest. */
    blockmod_graph graph;
    bm_level level; /* of that graph, at gamma = 1 */
    /* The level's weight that varies as much as one event does. It is a link's weight in a sparse
     * graph, and far less in a dense matrix whose cells differ little. */
    double event;
    bool is_altered; /* loops or weights differ from the user's, and so would Q */
} bm_observed;

/* The graph has links between different nodes. Call bm_observed_clear() afterwards even if this
 * fails. */
blockmod_status bm_observe(const blockmod_graph *graph, blockmod_null null, bm_observed *observed);
void bm_observed_clear(bm_observed *observed);

#endif
