/* A graph as evidence: without self-loops, which say nothing of blocks, and with weights damped so
 * that a few heavy links cannot drown the rest. */
#ifndef BM_SEARCH_EVIDENCE_DAMPED_H
#define BM_SEARCH_EVIDENCE_DAMPED_H

#include "graph/graph.h"

typedef struct {
    blockmod_graph graph; /* borrows the links of the user's */
    bool is_altered;      /* loops or weights differ from the user's, and so would Q */
} bm_damped;

/* Without `keeps_sizes`, only the weights' signs remain. Call bm_damped_clear() afterwards even if
 * this fails. */
blockmod_status bm_damp(const blockmod_graph *graph, bool keeps_sizes, bm_damped *damped);
void bm_damped_clear(bm_damped *damped);

#endif
