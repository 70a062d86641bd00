/* Telling whether a graph has any local structure to cluster. */
#ifndef BM_SEARCH_MULTILEVEL_COARSEN_LOCALITY_H
#define BM_SEARCH_MULTILEVEL_COARSEN_LOCALITY_H

#include "ledger/level.h"

/* Says no for a graph whose nodes have many links but almost no short cycles, like a large planted
 * graph. Its clusters would be arbitrary, slow to find and barely smaller than the graph. */
blockmod_status bm_has_locality(const bm_level *level, bool *has_locality);

/* Says yes only where clusters are so good that a search may start from them alone. */
blockmod_status bm_has_strong_locality(const bm_level *level, bool *has_locality);

#endif
