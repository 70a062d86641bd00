/* Labellings that are too fine on purpose, for sweeps to sort and merges to judge. In each, pinned
 * nodes begin in blocks of their own, so that the evidence alone decides which others join them. */
#ifndef BM_SEARCH_EVIDENCE_PROPOSALS_H
#define BM_SEARCH_EVIDENCE_PROPOSALS_H

#include "search/evidence/inference.h"

/* Makes a block of each cluster, for a search that will keep `most` blocks at most. A node with a
 * label in `start`, which may be NULL, joins the others with that label. */
blockmod_status bm_propose_clusters(bm_inference *inference, uint32_t most, const uint32_t *start);

/* Halves every block along its residual vector, whose arguments these are. A cycle shows in no two
 * halves, and three sides hardly, so `quarters` halves again along a second vector. */
blockmod_status bm_propose_parts(bm_inference *inference, uint32_t steps, bool heeds_signs,
                                 bool quarters);

#endif
