/* What merging two blocks costs, and each block's cheapest merge. */
#ifndef BM_SEARCH_EVIDENCE_OFFERS_H
#define BM_SEARCH_EVIDENCE_OFFERS_H

#include "search/evidence/losses.h"

typedef struct {
    double cost;
    uint32_t block;
    uint32_t partner;
} bm_offer;

/* Set the first three fields and zero the rest. Blocks with different pins or sides cost more than
 * any others. */
typedef struct {
    const bm_cells *model;
    /* The cost is either the loss over the entropy to the power 3/4, or the loss less `credit`
     * times what the labels save. */
    bool by_sharpness;
    double credit;
    bm_profiles profiles;
    bm_offer *offers;
    double *own_terms; /* x log x of each block's mass if by sharpness, and else of its size */
} bm_market;

/* Withdraws all offers. From now on only those below `dearest` are made. Costs O(K^2). */
blockmod_status bm_market_open(bm_market *market, double dearest);
void bm_market_clear(bm_market *market);

/* Prices the merges of a block with those before it, and returns the terms that took, at most. */
double bm_market_price(const bm_market *market, uint32_t block);

/* Leaves the offers of the blocks that remain in front, cheapest first. */
void bm_market_sort(const bm_market *market);

/* The cost of a merge with this loss, as the model now stands. */
double bm_market_cost(const bm_market *market, uint32_t a, uint32_t b, double loss);

#endif
