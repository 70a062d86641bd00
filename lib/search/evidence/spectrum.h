/* The strongest structure that the block model leaves unexplained, of whatever kind. */
#ifndef BM_SEARCH_EVIDENCE_SPECTRUM_H
#define BM_SEARCH_EVIDENCE_SPECTRUM_H

#include "search/evidence/inference.h"

/* Writes each node's place, for each end of a link, along its block's leading residual
 * eigenvector, found in `steps` passes
 * over the links. Eigenvalues of either sign count, so this shows communities and sides alike, and
 * linked blocks get matching vectors. Negative links count as such if `heeds_signs`, and otherwise
 * as links like any other. The model has been fitted. */
blockmod_status bm_residual_vector(bm_inference *inference, uint32_t steps, bool heeds_signs,
                                   float *places);

#endif
