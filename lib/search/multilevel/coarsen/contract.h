/* Contracting groups of nodes into the nodes of a coarser level. */
#ifndef BM_SEARCH_MULTILEVEL_COARSEN_CONTRACT_H
#define BM_SEARCH_MULTILEVEL_COARSEN_CONTRACT_H

#include "search/multilevel/worker.h"

/* Makes the level whose nodes are the groups, none of which is empty. The tally of any labelling of
 * the groups is the same on both levels. A stopped worker leaves out the remaining links.
 * Call bm_level_clear() afterwards even if this fails. */
blockmod_status bm_contract(bm_worker *worker, const bm_level *fine, const uint32_t *group_of,
                            uint32_t group_count, bm_level *coarse);

#endif
