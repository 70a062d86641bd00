/* Merging the blocks whose densities of links are most alike. */
#ifndef BM_SEARCH_MULTILEVEL_WARD_H
#define BM_SEARCH_MULTILEVEL_WARD_H

#include "search/multilevel/worker.h"

/* Edges found between two blocks over edges expected, drawn slightly towards 1 so that it is never
 * 0. */
static inline double bm_density(const bm_tally *tally, uint32_t a, uint32_t b)
{
    const double found = tally->sigma[(size_t)a * tally->block_count + b];
    const double expected = tally->totals[a] * tally->totals[b] / tally->null.normaliser;
    const double prior = 1e-6 * tally->null.normaliser / tally->block_count + 0.02 * expected;
    return (found + prior) / (expected + prior);
}

/* Like bm_merge_blocks(), but by Ward's method on the square roots of the blocks' densities. */
blockmod_status bm_merge_by_density(bm_worker *worker);

#endif
