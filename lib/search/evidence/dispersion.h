/* How much a graph's weights vary about the null model. */
#ifndef BM_SEARCH_EVIDENCE_DISPERSION_H
#define BM_SEARCH_EVIDENCE_DISPERSION_H

#include "ledger/level.h"

/* The sum of squared residuals over the sum of weights, in the unit of the graph's level. That is
 * 1 for Poisson counts. Arcs that mirror each other tell one thing twice, so their covariance
 * counts too. The graph has no self-loops. Costs O(n + m). */
double bm_dispersion(const blockmod_graph *graph, const bm_level *level);

#endif
